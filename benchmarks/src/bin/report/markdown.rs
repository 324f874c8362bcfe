//! Names, figures and tables as text.

use benchmarks::Library::{
    self, Boost, Cgal, Checked, Inari, InariDecorated, Macro, Operators, Sleef,
};

pub fn title(library: Library) -> &'static str {
    match library {
        Macro => "interval!",
        Checked => "checked",
        InariDecorated => "inari, decorated",
        Operators => "operators",
        Inari => "inari",
        Cgal => "CGAL",
        Boost => "Boost",
        Sleef => "SLEEF",
    }
}

/// Three digits.
pub fn figure(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

pub fn markdown(heading: &str, head: &[String], rows: &[Vec<String>]) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let rule = format!("| --- |{}\n", " ---: |".repeat(head.len() - 1));
    let rows: String = rows.iter().map(|row| line(row)).collect();
    format!("## {heading}\n\n{}{rule}{rows}", line(head))
}

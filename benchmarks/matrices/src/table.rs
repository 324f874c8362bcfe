//! Tables with a column for each size.

use crate::data::SIZES;

#[derive(Clone, Copy)]
pub enum Cell {
    Seconds(f64),
    Number(f64),
    Width(f64),
    NotRun,
}

impl Cell {
    fn text(self) -> String {
        match self {
            Self::Seconds(seconds) => {
                let units = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)];
                let (name, unit) =
                    units.into_iter().find(|&(_, unit)| seconds >= unit).unwrap_or(("ns", 1e-9));
                format!("{} {name}", three_digits(seconds / unit))
            }
            Self::Number(value) => three_digits(value),
            Self::Width(width) => format!("{width:.3e}"),
            Self::NotRun => "–".into(),
        }
    }
}

fn three_digits(value: f64) -> String {
    let decimals = [99.95, 9.995, 0.9995].into_iter().filter(|&limit| value < limit).count();
    format!("{value:.decimals$}")
}

/// The figures for one size, each with the name of its row.
pub type Column = Vec<(&'static str, Cell)>;

pub fn markdown(heading: &str, columns: &[Column]) -> String {
    let head: String = SIZES.iter().map(|n| format!(" {n} |")).collect();
    let mut text =
        format!("### {heading}\n\n| n |{head}\n| --- |{}\n", " ---: |".repeat(SIZES.len()));
    for (row, (name, _)) in columns[0].iter().enumerate() {
        let cells: String =
            columns.iter().map(|column| format!(" {} |", column[row].1.text())).collect();
        text += &format!("| {name} |{cells}\n");
    }
    text
}

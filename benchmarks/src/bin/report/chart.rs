//! The geometric means as bars, in SVG.

use crate::results::{Build, Entrant, Results};
use crate::tables::{figure, title};
use benchmarks::Library::{self, Boost, Cgal, Inari, Macro, Operators};
use benchmarks::Task;

const ROW: usize = 24;
const BARS_START: f64 = 110.0;
const LONGEST_BAR: f64 = 440.0;

const GROUPS: [(&str, Task, &[Library]); 2] = [
    ("One expression a call", Task::Call, &[Macro, Operators, Inari, Cgal, Boost]),
    ("Loops over 1,024 elements", Task::Loop, &[Macro, Cgal, Boost]),
];

pub fn draw(results: &Results) -> String {
    let mut rows = Vec::new();
    for (heading, task, libraries) in GROUPS {
        rows.push(format!(
            r#"<text x="10" font-weight="bold">{heading}: ns for each evaluation, native build</text>"#
        ));
        let time = |library| results.geometric_mean(task, Entrant(library, Build::Native));
        let longest = libraries.iter().copied().map(time).fold(0.0, f64::max);
        for &library in libraries {
            let width = time(library) / longest * LONGEST_BAR;
            let colour = if matches!(library, Macro | Operators) { "#1f6feb" } else { "#8c959f" };
            rows.push(format!(
                r#"<text x="20">{}</text><rect x="{BARS_START}" y="-13" width="{width:.1}" height="16" fill="{colour}"/><text x="{:.1}">{}</text>"#,
                title(library),
                BARS_START + width + 6.0,
                figure(time(library)),
            ));
        }
    }
    let height = (rows.len() + 1) * ROW;
    let body: String = (rows.iter().zip(1..))
        .map(|(row, line)| format!("<g transform=\"translate(0 {})\">{row}</g>\n", line * ROW))
        .collect();
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="620" height="{height}" font-family="sans-serif" font-size="14">
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"#
    )
}

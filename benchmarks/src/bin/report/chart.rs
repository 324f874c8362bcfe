//! The leading ratios as bars, in SVG.

use crate::comparisons::SUMMARY;
use crate::page::Page;
use crate::tables::{PROGRAM_RATIOS_HEADING, SUMMARY_HEADING};
use anyhow::Result;
use benchmarks::table::{Row, figure};

const WIDTH: usize = 720;
const ROW: usize = 22;
const BARS_START: f64 = 290.0;
const LONGEST_BAR: f64 = 380.0;

struct Bar {
    name: String,
    ratio: f64,
}

/// Each group has its own scale, and a line where the peer is level.
fn group(heading: &str, bars: &[Bar]) -> Vec<String> {
    let scale = LONGEST_BAR / bars.iter().map(|bar| bar.ratio).fold(1.0, f64::max);
    let level = BARS_START + scale;
    let row = |Bar { name, ratio }: &Bar| {
        let colour = if *ratio < 1.0 { "#cf222e" } else { "#1f6feb" };
        format!(
            r#"<text x="20">{name}</text><rect x="{BARS_START}" y="-13" width="{:.1}" height="16" fill="{colour}"/><path d="M{level:.1} -16v{ROW}" stroke="black"/><text x="{:.1}">{}</text>"#,
            ratio * scale,
            BARS_START + ratio.max(1.0) * scale + 6.0,
            figure(*ratio),
        )
    };
    let heading = format!(r#"<text x="10" font-weight="bold">{heading}</text>"#);
    std::iter::once(heading).chain(bars.iter().map(row)).collect()
}

/// Of the first column. A row that has no figure yet has no bar.
fn bars(rows: Vec<Row>) -> Vec<Bar> {
    let bar = |Row { name, cells }| Some(Bar { name, ratio: cells.first()?.parse().ok()? });
    rows.into_iter().filter_map(bar).collect()
}

/// From the page, since one subject measures only a part of the ratios.
pub fn draw(page: &Page) -> Result<String> {
    let mut means = bars(page.table(SUMMARY_HEADING)?.rows);
    means.retain(|bar| SUMMARY.iter().any(|of| of.is_in_chart && of.name() == bar.name));
    let programs = bars(page.table(PROGRAM_RATIOS_HEADING)?.rows);
    let rows = [
        group(
            "Times as fast: default flags against the peers' native builds (the line is at 1)",
            &means,
        ),
        group("Each program, against CGAL", &programs),
    ]
    .concat();
    let height = (rows.len() + 1) * ROW;
    let body: String = (rows.iter().zip(1..))
        .map(|(row, line)| format!("<g transform=\"translate(0 {})\">{row}</g>\n", line * ROW))
        .collect();
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="14">
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"#
    ))
}

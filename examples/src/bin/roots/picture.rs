//! Draws the curve of each equation, every box that the search examines, and the roots.

use crate::{DOMAIN, crossing};
use interval_dsl::solve::Search;
use interval_dsl::{Interval, Model};
use std::collections::BTreeSet;
use std::ops::ControlFlow;

/// Pixels to a side.
const SIZE: u32 = 384;

pub fn svg() -> String {
    // A box may wait through several reports.
    let mut boxes = BTreeSet::new();
    let found = Search::new()
        .on_progress(|progress| {
            boxes.extend(progress.open_boxes().map(outline));
            ControlFlow::Continue(())
        })
        .roots(crossing::model(), &DOMAIN);
    let boxes: String = boxes.into_iter().collect();
    let dot = |root: &Vec<Interval>| {
        let (x, y) = (column(root[0].mid()), row(root[1].mid()));
        format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3.5\" fill=\"#d02020\"/>\n")
    };
    let (dots, curves): (String, _) = (found.proved.iter().map(dot).collect(), curves());
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{SIZE}" height="{SIZE}">
<rect width="100%" height="100%" fill="white"/>
<g fill="#1f4fbf" fill-opacity="0.06" stroke="#1f4fbf" stroke-width="0.6">
{boxes}</g>
<path stroke="#555" shape-rendering="crispEdges" d="{curves}"/>
{dots}</svg>
"##
    )
}

fn column(x: f64) -> f64 {
    (x - DOMAIN[0].inf()) / DOMAIN[0].diam() * f64::from(SIZE)
}

fn row(y: f64) -> f64 {
    (DOMAIN[1].sup() - y) / DOMAIN[1].diam() * f64::from(SIZE)
}

fn outline(x: &[Interval]) -> String {
    let [left, right] = [x[0].inf(), x[0].sup()].map(column);
    let [bottom, top] = [x[1].inf(), x[1].sup()].map(row);
    format!("<path d=\"M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}z\"/>\n")
}

/// A path through each pixel in which an equation may hold.
fn curves() -> String {
    let pixel = |side: Interval, index: u32| {
        side.inf() + Interval::new(index.into(), (index + 1).into()) * side.diam() / f64::from(SIZE)
    };
    let is_inked = |x: u32, y: u32| {
        let mut values = [Interval::ENTIRE; 2];
        crossing::model()
            .values(&[pixel(DOMAIN[0], x), pixel(DOMAIN[1], SIZE - 1 - y)], &mut values);
        values.iter().any(|value| value.contains(0.0))
    };
    let mut path = String::new();
    for x in 0..SIZE {
        let inked: Vec<_> = (0..SIZE).filter(|&y| is_inked(x, y)).collect();
        for run in inked.chunk_by(|above, below| above + 1 == *below) {
            path += &format!("M{x}.5 {}v{}", run[0], run.len());
        }
    }
    path
}

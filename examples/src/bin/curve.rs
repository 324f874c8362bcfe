//! Draws an implicit curve to an SVG file. A pixel stays white only if it is proved to hold no
//! point of the curve, so no thin branch or lone point is missed.

use interval_dsl::{Interval, interval};
use std::num::NonZeroUsize;
use std::thread;

/// Pixels to a side.
const SIZE: usize = 384;

/// The picture runs from `-REACH` to `REACH`, so that the edges of its pixels are exact.
const REACH: f64 = 1.5;

/// Each pixel is tested in this many parts to a side, which keeps the line thin.
const PARTS: usize = 4;

interval! {
    /// A rose of six petals, a circle, and a lone point where the function never changes sign.
    VOID curve(const INTERVAL x[], INTERVAL y, INTERVAL values[]) {
        for (INT i = 0; i < x.len(); i++) {
            INTERVAL r2 = Sqr(x[i]) + Sqr(y);
            INTERVAL rose = Power(r2, 4) - 1.5 * Sqr(x[i] * (Sqr(x[i]) - 3 * Sqr(y)));
            values[i] = rose * (r2 - 1.75) * (Sqr(x[i] - 1.3) + Sqr(y - 1.3));
        }
    }
}

/// The `index`th of `count` equal parts of a side.
fn part(index: usize, count: usize) -> Interval {
    interval!(#![exact_reals] INTERVAL(index, index + 1) * (2 * REACH) / count - REACH)
}

/// For each row from the bottom, whether each pixel may hold a point of the curve.
fn pixels() -> Vec<Vec<bool>> {
    let x: Vec<_> = (0..SIZE * PARTS).map(|column| part(column, SIZE * PARTS)).collect();
    let row = |row: usize| {
        let (mut values, mut inked) = (x.clone(), vec![false; SIZE]);
        for strip in row * PARTS..(row + 1) * PARTS {
            curve(&x, part(strip, SIZE * PARTS), &mut values);
            for (inked, parts) in inked.iter_mut().zip(values.chunks(PARTS)) {
                *inked |= parts.iter().any(|value| value.contains(0.0));
            }
        }
        inked
    };
    let share = SIZE.div_ceil(thread::available_parallelism().map_or(1, NonZeroUsize::get));
    let mut rows = vec![Vec::new(); SIZE];
    thread::scope(|scope| {
        for (band, rows) in rows.chunks_mut(share).enumerate() {
            scope
                .spawn(move || (band * share..).zip(rows).for_each(|(at, inked)| *inked = row(at)));
        }
    });
    rows
}

fn svg(pixels: &[Vec<bool>]) -> String {
    let mut path = String::new();
    for (y, row) in pixels.iter().rev().enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            if run[0] {
                path += &format!("M{x} {y}.5h{}", run.len());
            }
            x += run.len();
        }
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{SIZE}" height="{SIZE}">
<rect width="100%" height="100%" fill="white"/>
<path stroke="#1f4fbf" shape-rendering="crispEdges" d="{path}"/>
</svg>
"##
    )
}

fn main() -> std::io::Result<()> {
    let file = std::env::args().nth(1).unwrap_or_else(|| "curve.svg".to_owned());
    std::fs::write(&file, svg(&pixels()))?;
    println!("wrote {file}");
    Ok(())
}

#[test]
fn no_pixel_of_the_curve_is_missed() {
    let pixels = pixels();
    let is_inked = |x: f64, y: f64| {
        let [column, row] = [x, y].map(|at| ((at + REACH) / (2.0 * REACH) * SIZE as f64) as usize);
        pixels[row][column]
    };
    for angle in (0..6283).map(|step| f64::from(step) / 1000.0) {
        for radius in [1.5_f64.sqrt() * (3.0 * angle).cos().abs(), 1.75_f64.sqrt()] {
            assert!(is_inked(radius * angle.cos(), radius * angle.sin()), "at {angle}");
        }
    }
    assert!(is_inked(1.3, 1.3));
    assert!(pixels.concat().iter().filter(|&&inked| inked).count() < SIZE * SIZE / 20);
}

#[test]
fn the_manual_shows_this_picture() {
    assert!(svg(&pixels()).lines().eq(include_str!("../../../docs/curve.svg").lines()));
}

//! The methods beyond PROFIL's, the domains of all, and decorated intervals.

mod any_bits;
mod decorated;
mod decorated_text;
mod domains;
mod elementary;
#[allow(dead_code)]
#[path = "../runtime/inputs.rs"]
mod inputs;
mod integers;
mod relations;
mod tightest;

use inputs::{Operand, grid};

/// Every interval whose bounds are at or beside the edge of a domain or of a step.
fn near_edges() -> Vec<Operand> {
    let beside = |r: f64| [r.next_down(), r, r.next_up()];
    let mut magnitudes = vec![0.0, 5e-324, 2.5, 4503599627370495.5, 1e16, f64::MAX, f64::INFINITY];
    magnitudes.extend([0.5, 1.0, 1.5].map(beside).as_flattened());
    grid(&magnitudes)
}

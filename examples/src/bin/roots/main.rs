//! Encloses all real roots of a polynomial by the interval Newton method, and proves simple ones
//! unique.

#[cfg(test)]
mod tests;

use interval_dsl::{Interval, interval};
use std::collections::VecDeque;

interval! {
    /// The coefficients run from the highest power down.
    INTERVAL value(const REAL c[], INTERVAL x) {
        INTERVAL sum = 0;
        for (INT i = 0; i < c.len(); i++) sum = sum * x + c[i];
        return sum;
    }

    INTERVAL slope(const REAL c[], INTERVAL x) {
        INTERVAL sum = 0;
        for (INT i = 0; i + 1 < c.len(); i++) sum = sum * x + MulBounds(c.len() - 1 - i, c[i]);
        return sum;
    }

    /// Holds every root in `x`. If it lies in the interior of a bounded `x`, there is exactly one.
    INTERVAL newton(const REAL c[], INTERVAL x) {
        INTERVAL m = Mid(x), d = slope(c, x);
        return 0 <= d ? "[entire]" : m - value(c, m) / d;
    }

    /// Narrows `x` around its root for as long as that helps.
    INTERVAL refine(const REAL c[], INTERVAL x) {
        INTERVAL before;
        do before = x; while (Intersection(x, x, newton(c, x)) && x != before);
        return x;
    }
}

#[derive(Debug)]
struct Roots {
    /// Each holds exactly one root.
    proved: Vec<Interval>,
    /// Every other root is in one of these. A multiple root always is, and so is one on a cut
    /// or on the edge of the domain.
    undecided: Vec<Interval>,
}

/// Ends a search that can decide nothing, as for the zero polynomial.
const MAX_CUTS: usize = 20_000;

/// Where to cut `x` in two, unless it is too narrow for that to help.
fn cut(x: Interval) -> Option<f64> {
    let (lo, hi) = (x.inf().max(f64::MIN), x.sup().min(f64::MAX));
    // Off centre, because a root on the cut is interior to neither part.
    let at = 0.5129 * lo + 0.4871 * hi;
    (hi - lo > 1e-6 * at.abs().max(1.0)).then_some(at)
}

/// The same numbers in ascending order, with parts that touch joined.
fn merged(mut parts: Vec<Interval>) -> Vec<Interval> {
    parts.sort_by(|a, b| a.inf().total_cmp(&b.inf()));
    parts.dedup_by(|next, last| {
        let touches = next.inf() <= last.sup();
        if touches {
            *last = last.hull(*next);
        }
        touches
    });
    parts
}

fn roots(c: &[f64], domain: Interval) -> Roots {
    let (mut proved, mut undecided, mut cuts) = (Vec::new(), Vec::new(), 0);
    // Widest first, so that one hard spot does not use up the cuts that the others need.
    let mut open = VecDeque::from([domain]);
    while let Some(x) = open.pop_front() {
        if x.is_empty() || !value(c, x).contains(0.0) {
            continue;
        }
        let step = newton(c, x);
        if step.intersection(x).is_empty() {
            continue;
        }
        // An unbounded side has no edge, so being interior to it proves nothing.
        if x.mag().is_finite() && step.interior(x) {
            proved.push(refine(c, x));
        } else if let Some(at) = cut(x).filter(|_| cuts < MAX_CUTS) {
            cuts += 1;
            open.extend([Interval::new(x.inf(), at), Interval::new(at, x.sup())]);
        } else {
            undecided.push(x);
        }
    }
    proved.sort_by(|a, b| a.inf().total_cmp(&b.inf()));
    Roots { proved, undecided: merged(undecided) }
}

/// (x² - 2)(x + 3)(x - 1)(x - 2)(x² + 1)
const POLYNOMIAL: [f64; 8] = [1.0, 0.0, -8.0, 6.0, 5.0, -6.0, 14.0, -12.0];

fn main() {
    let domain = Interval::new(-10.0, 10.0);
    let Roots { proved, undecided } = roots(&POLYNOMIAL, domain);
    println!("The polynomial with the coefficients {POLYNOMIAL:?} has, in {domain}:");
    proved.iter().for_each(|root| println!("  exactly one root in {root:.15}"));
    undecided.iter().for_each(|part| println!("  perhaps roots in {part:.15}"));
    println!("  and no other");
}

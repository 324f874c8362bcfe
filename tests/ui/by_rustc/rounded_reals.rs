#![deny(unused_must_use)]

use interval_dsl::{Interval, interval};

fn main() {
    let (x, r) = (Interval::PI, 3.0);
    interval! { INTERVAL y = x * (1 / r); }
    interval! { #![exact_reals] y = Power(y, 1 / r); }
    interval! { #![strict] BOOL inside = x.subset(y); }
    assert!(inside);
}

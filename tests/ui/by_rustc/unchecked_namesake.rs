#![allow(dead_code)]
use interval_dsl::{Interval, interval};

fn root(x: Interval) -> Interval {
    x.sqrt()
}

struct Owner;

impl Owner {
    interval! {
        #![strict]
        INTERVAL root(INTERVAL x) { return Sqrt(x); }
        INTERVAL twice(INTERVAL x) { return 2 * root(x); }
    }
}

fn main() {
    let root = |x: Interval| x.sqrt();
    interval! {
        INTERVAL root(INTERVAL x) { return Sqrt(x); }
        INTERVAL y(-1, 1);
        try { y = root(y); } catch (...) {}
    }
}

use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let _ = interval!(a % 2);
}

fn _quotient(n: usize) -> interval_dsl::Interval {
    interval!(#![exact_reals] INTERVAL(1, 2) * ((n + 1) / 2))
}

//! Encloses the global minimum of the six-hump camel function, which has six local ones.

use interval_dsl::solve::{self, Minimum};
use interval_dsl::{Interval, interval};

interval! {
    #![exact_literals]

    #[differentiable]
    INTERVAL camel(INTERVAL x, INTERVAL y) {
        return (4 - 2.1 * Sqr(x) + Power(x, 4) / 3) * Sqr(x) + x * y + 4 * (Sqr(y) - 1) * Sqr(y);
    }
}

fn minimum() -> Minimum {
    solve::minimise(camel::model(), &[Interval::new(-3.0, 3.0), Interval::new(-2.0, 2.0)])
}

fn main() {
    println!("{:.10}", minimum());
}

#[test]
fn both_global_minima_are_found() {
    let least = minimum();
    assert!(least.value.contains(-1.031_628_453_489_877) && least.boxes.len() == 2, "{least}");
}

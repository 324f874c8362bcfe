//! Rump's polynomial (1988): `f64` gives an answer with no right digit and no warning, and the
//! enclosure shows that it cannot be trusted.

use interval_dsl::{Interval, interval};

const A: f64 = 77617.0;
const B: f64 = 33096.0;

/// One text for both types: a captured `f64` is a `REAL`, and a captured `Interval` an `INTERVAL`.
macro_rules! rump {
    ($a:ident, $b:ident) => {
        interval!(
            333.75 * Power($b, 6)
                + Sqr($a) * (11 * Sqr($a) * Sqr($b) - Power($b, 6) - 121 * Power($b, 4) - 2)
                + 5.5 * Power($b, 8)
                + $a / (2 * $b)
        )
    };
}

fn estimate(a: f64, b: f64) -> f64 {
    rump!(a, b)
}

fn enclose(a: Interval, b: Interval) -> Interval {
    rump!(a, b)
}

/// At this point all terms but the last add up to -2.
fn true_value() -> Interval {
    interval!("-54767/66192")
}

fn main() {
    println!("Rump's polynomial at ({A}, {B})");
    println!("  f64 says      {:e}", estimate(A, B));
    println!(
        "  the enclosure {:.3e}: not even the sign is known",
        enclose(Interval::point(A), Interval::point(B))
    );
    println!("  the truth is  {:.15}", true_value());
    println!("At (1.5, 2.5) nothing cancels, and the enclosure proves it");
    println!("  f64 says      {}", estimate(1.5, 2.5));
    println!("  the enclosure {}", enclose(Interval::point(1.5), Interval::point(2.5)));
}

#[test]
fn the_enclosure_holds_what_f64_misses() {
    let enclosure = enclose(Interval::point(A), Interval::point(B));
    assert!(true_value().subset(enclosure) && enclosure.contains(0.0) && enclosure.diam() < 1e23);
    assert!(true_value().distance_to(estimate(A, B)) > 1.0);
}

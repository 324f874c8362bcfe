//! Prints the cost of derivatives.

use benchmarks::table::{Row, Table, figure};
use benchmarks::timing::seconds;
use interval_dsl::{Interval, interval};
use std::hint::black_box;

interval! {
    #[differentiable]
    INTERVAL camel(INTERVAL x, INTERVAL y) {
        return (4 - 2.1 * Sqr(x) + Power(x, 4) / 3) * Sqr(x) + x * y + (4 * Sqr(y) - 4) * Sqr(y);
    }
    INTERVAL camel_by_hand(INTERVAL x, INTERVAL y, INTERVAL &dx, INTERVAL &dy) {
        INTERVAL u = Sqr(x), v = Sqr(y), w = Power(x, 4);
        dx = (8 - 8.4 * u + 2 * w) * x + y;
        dy = x + (16 * v - 8) * y;
        return (4 - 2.1 * u + w / 3) * u + x * y + (4 * v - 4) * v;
    }
    #[differentiable]
    INTERVAL valley(INTERVAL x, INTERVAL y) { return 100 * Sqr(y - Sqr(x)) + Sqr(1 - x); }
    INTERVAL valley_by_hand(INTERVAL x, INTERVAL y, INTERVAL &dx, INTERVAL &dy) {
        INTERVAL t = y - Sqr(x), u = 1 - x;
        dx = -400 * x * t - 2 * u;
        dy = 200 * t;
        return 100 * Sqr(t) + Sqr(u);
    }
    #[differentiable]
    INTERVAL rosenbrock(const INTERVAL x[]) {
        INTERVAL sum = 0;
        for (INT i = 0; i < x.len() - 1; i++) sum += valley(x[i], x[i + 1]);
        return sum;
    }
    #[differentiable]
    INTERVAL griewank(const INTERVAL x[]) {
        INTERVAL sum = 0, product = 1;
        for (INT i = 0; i < x.len(); i++) {
            sum += Sqr(x[i]);
            product *= Cos(x[i] / Sqrt(INTERVAL(i + 1)));
        }
        return 1 + sum / 4000 - product;
    }
}

fn row(name: &str, value: f64, both: f64, by_hand: Option<f64>) -> Row {
    let mut row = Row::of_figures(name, [value * 1e9, both * 1e9, both / value]);
    row.cells.push(by_hand.map_or(String::new(), |time| figure(both / time)));
    row
}

fn main() {
    let side = |at: i32| Interval::new(0.3, 0.4) + f64::from(at) / 100.0;
    let x: Vec<_> = (0..100).map(side).collect();
    let mut gradient = x.clone();
    macro_rules! of_two {
        ($name:literal, $f:ident, $by_hand:ident) => {{
            let point = || black_box([x[0], x[1]]);
            let value = seconds(|| {
                let [x, y] = point();
                $f(x, y)
            });
            let both = seconds(|| {
                let [x, y] = point();
                $f::derivatives(x, y)
            });
            let by_hand = seconds(|| {
                let ([x, y], [mut dx, mut dy]) = (point(), [Interval::ZERO; 2]);
                ($by_hand(x, y, &mut dx, &mut dy), dx, dy)
            });
            row($name, value, both, Some(by_hand))
        }};
    }
    macro_rules! of_slice {
        ($name:literal, $f:ident) => {{
            let both = seconds(|| $f::derivatives(black_box(&x), black_box(&mut gradient)));
            row($name, seconds(|| $f(black_box(&x))), both, None)
        }};
    }
    let rows = [
        of_two!("Rosenbrock, 2 variables", valley, valley_by_hand),
        of_two!("six-hump camel, 2 variables", camel, camel_by_hand),
        of_slice!("Rosenbrock, 100 variables", rosenbrock),
        of_slice!("Griewank, 100 variables", griewank),
    ];
    let head = Row::new("function", ["value, ns", "with gradient, ns", "÷ value", "÷ by hand"]);
    println!("{}", Table::new("Derivatives", head, rows));
}

//! Prints the cost of derivatives. With `--write` it also puts the table in the manual.

use interval_dsl::{Interval, interval};
use std::hint::black_box;
use std::time::Instant;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/derivatives.md");
const MARK: &str = "<!-- The benchmark writes what follows. -->\n";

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

/// The least of some rounds, since other programs can only add to a time.
fn nanoseconds<T>(mut run: impl FnMut() -> T) -> f64 {
    const CALLS: u32 = 1000;
    let round = |_| {
        let start = Instant::now();
        (0..CALLS).for_each(|_| drop(black_box(run())));
        start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
    };
    (0..100).map(round).fold(f64::INFINITY, f64::min)
}

fn row(name: &str, value: f64, both: f64, by_hand: Option<f64>) -> String {
    let by_hand = by_hand.map_or(String::new(), |time| format!("{:.2}", both / time));
    format!("| {name} | {value:.1} | {both:.1} | {:.2} | {by_hand} |\n", both / value)
}

fn main() -> std::io::Result<()> {
    let side = |at: i32| Interval::new(0.3, 0.4) + f64::from(at) / 100.0;
    let x: Vec<_> = (0..100).map(side).collect();
    let mut gradient = x.clone();
    macro_rules! of_two {
        ($name:literal, $f:ident, $by_hand:ident) => {{
            let point = || black_box([x[0], x[1]]);
            let value = nanoseconds(|| {
                let [x, y] = point();
                $f(x, y)
            });
            let both = nanoseconds(|| {
                let [x, y] = point();
                $f::derivatives(x, y)
            });
            let by_hand = nanoseconds(|| {
                let ([x, y], [mut dx, mut dy]) = (point(), [Interval::ZERO; 2]);
                ($by_hand(x, y, &mut dx, &mut dy), dx, dy)
            });
            row($name, value, both, Some(by_hand))
        }};
    }
    macro_rules! of_slice {
        ($name:literal, $f:ident) => {{
            let both = nanoseconds(|| $f::derivatives(black_box(&x), black_box(&mut gradient)));
            row($name, nanoseconds(|| $f(black_box(&x))), both, None)
        }};
    }
    let table = [
        "| function | value, ns | with gradient, ns | ÷ value | ÷ by hand |\n".to_owned(),
        "| --- | ---: | ---: | ---: | ---: |\n".to_owned(),
        of_two!("Rosenbrock, 2 variables", valley, valley_by_hand),
        of_two!("six-hump camel, 2 variables", camel, camel_by_hand),
        of_slice!("Rosenbrock, 100 variables", rosenbrock),
        of_slice!("Griewank, 100 variables", griewank),
    ]
    .concat();
    print!("{table}");
    if std::env::args().any(|argument| argument == "--write") {
        let page = std::fs::read_to_string(PAGE)?;
        let (text, _) = page.split_once(MARK).ok_or(std::io::ErrorKind::InvalidData)?;
        std::fs::write(PAGE, format!("{text}{MARK}\n{table}"))?;
    }
    Ok(())
}

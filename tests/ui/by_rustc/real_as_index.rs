use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let (x, at) = ([a; 4], 1.0);
    let _ = interval!(x[at] * a);
}

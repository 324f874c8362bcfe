use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let mut b = a;
    interval! { while (b < 10.0) b = b * a; }
}

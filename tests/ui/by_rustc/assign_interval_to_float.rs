use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let mut r = 0.0_f64;
    interval! { for (INT i = 0; i < 4; i++) r = a * i; }
}

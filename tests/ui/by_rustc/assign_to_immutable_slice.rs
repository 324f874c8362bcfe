use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let x = [a; 4];
    interval! { for (INT i = 0; i < 4; i++) x[i] = x[i] * a; }
}

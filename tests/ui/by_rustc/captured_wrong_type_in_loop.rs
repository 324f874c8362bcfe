use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let (name, mut b) = ("two", a);
    interval! { for (INT i = 0; i < 4; i++) b = b * name; }
}

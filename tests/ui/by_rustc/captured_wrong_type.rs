use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let name = "two";
    let _ = interval!(a * name + a * name);
}

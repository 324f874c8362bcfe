use interval_dsl::{Interval, interval};

fn main() {
    let a = Interval::new(1.0, 2.0);
    let (names, mut b) = (["two"; 4], a);
    interval! { for (INT i = 0; i < 4; i++) b += a * names[i]; }
}

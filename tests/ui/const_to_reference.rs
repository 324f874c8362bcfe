use interval_dsl::{Interval, interval};

fn widen(x: &mut Interval) {
    *x = x.succ();
}

fn main() {
    interval! {
        VOID square(INTERVAL &x) { x = x * x; }
        const INTERVAL a(2);
        square(a);
        widen(&mut a);
    }
}

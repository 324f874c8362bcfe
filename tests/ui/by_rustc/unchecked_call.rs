use interval_dsl::{Interval, interval};

fn g(x: Interval) -> Interval {
    x.sqrt()
}

fn norm(x: &[Interval]) -> Interval {
    g(x[0] * x[0])
}

fn main() {
    let (a, list) = (Interval::new(-1.0, 1.0), vec![Interval::PI]);
    interval! {
        INTERVAL x = a;
        try {
            x = g(x);
            x = g(list[0]);
            x = g(a + 1);
            x = norm(&list);
            x = a.sqrt();
            x = { g(x) };
        } catch (...) {}
    }
}

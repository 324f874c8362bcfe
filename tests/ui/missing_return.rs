use interval_dsl::{Interval, interval};

interval! {
    INTERVAL f(INTERVAL x) {
        if (0 <= x) return x;
    }
}

fn main() {
    println!("{}", f(Interval::ENTIRE));
}

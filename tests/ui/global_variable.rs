use interval_dsl::interval;

interval! {
    INT calls = 0;
    const REAL limit = std::f64::consts::PI;
    INTERVAL last(0);
    const INT n = 3;

    INTERVAL f(INTERVAL x) { calls++; return x * calls + limit + n; }
    VOID show() { print(last); }
    INTERVAL g(INTERVAL x, INT n) { return x * n; }
}

fn print(_: interval_dsl::Interval) {}

fn main() {}

use interval_dsl::interval;

interval! {
    INT calls = 0;
    const REAL limit = std::f64::consts::PI;
    const INT n = 3;

    INTERVAL f(INTERVAL x) { calls++; return x * calls + limit + n; }
    INTERVAL g(INTERVAL x, INT n) { return x * n; }
}

fn main() {}

use interval_dsl::interval;

interval! {
    INTERVAL Scale(INTERVAL x, REAL by = 2.0) { return x * by; }
    REAL Scale(REAL x) { return x; }
    CONST INTERVAL &Same(CONST INTERVAL &x) { return x; }
    INTERVAL *First(INTERVAL *x) { return x[0]; }
    INTERVAL Apply(INTERVAL (*f)(INTERVAL), INTERVAL x) { return f(x); }
    INTERVAL Sum(const std::vector<INTERVAL> &x) { return x[0]; }
    REAL Corner(REAL a[][3]) { return a[0][0]; }
    REAL Any(INT n, ...) { return n; }
    unsigned int Count(long double r, float s) { return 1; }
    INTERVAL &Later(INTERVAL &x);
    REAL Width(INTERVAL box) { return 0; }
    Untyped(INTERVAL x) { return x; }
    INTERVAL Method(INTERVAL x) const { return x; }
}

fn main() {}

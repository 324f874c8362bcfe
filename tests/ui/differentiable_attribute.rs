interval_dsl::interval! {
    #[differentiable(z)] INTERVAL unknown(INTERVAL x) { return x; }
    #[differentiable(c)] INTERVAL number(INTERVAL x, REAL c) { return c * x; }
    #[differentiable] INTERVAL changes(INTERVAL x[]) { return x[0]; }
    #[differentiable] REAL no_result(INTERVAL x) { return Mid(x); }
}

fn main() {}

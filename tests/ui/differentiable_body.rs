use interval_dsl::Interval;

interval_dsl::interval! {
    #[differentiable] INTERVAL branch(INTERVAL x) { return Inf(x) > 0 ? x : -x; }
    #[differentiable] INTERVAL middle(INTERVAL x) { return x - Mid(x); }
    #[differentiable] INTERVAL rust(INTERVAL x) { return { Interval::sqr(x) }; }
    #[differentiable] INTERVAL later(INTERVAL x) {
        INTERVAL a = 1, b = 1;
        for (INT i = 0; i < 3; i++) { a = Hull(b, 0); b = x; }
        return a;
    }
    #[cfg_attr(all(), cfg(any()))] INTERVAL maybe(INTERVAL x) { return x; }
    #[differentiable] INTERVAL unsure(INTERVAL x) { return maybe(x); }
}

fn main() {
    let _ = (branch::derivatives(Interval::ONE), middle::model());
}

use interval_dsl::{Interval, interval};

interval! {
    #[differentiable] INTERVAL shifted(INTERVAL x, INTERVAL p) { return x - p; }
    #[differentiable] VOID two(INTERVAL x, INTERVAL y[], INTERVAL z[]) { y[0] = x; z[0] = x; }
    #[differentiable] INTERVAL dot(const INTERVAL x[], const INTERVAL c[]) { return x[0] * c[0]; }
    #[differentiable] INTERVAL counts(INTERVAL x, INT &calls) { calls++; return x; }

    INTERVAL helper(INTERVAL p) { return Interval::sqrt(p); }
    #[differentiable(x)] INTERVAL unchecked(INTERVAL x, INTERVAL p) { return x - helper(p); }
    #[differentiable(x)] INTERVAL data(INTERVAL x, INTERVAL p) { return x - { Interval::sqrt(p) }; }

    #[cfg(any())] INTERVAL elsewhere(INTERVAL x) { return x; }
    #[differentiable] INTERVAL absent(INTERVAL x) { return elsewhere(x); }
}

fn elsewhere(x: Interval) -> Interval {
    x.sqrt()
}

fn main() {
    let _ = shifted::model(Interval::ONE);
    let _ = two::model();
    let _ = dot::model();
    let _ = counts::model(&mut 0);
}

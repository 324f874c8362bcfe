use interval_dsl::interval;

interval! {
    #[differentiable] INTERVAL half(CONST INTERVAL_VECTOR &x) { return Norm(Lower(x, 1)); }
    #[differentiable] INTERVAL small(INTERVAL x) { INTERVAL_VECTOR v(1); v(1) = x; return Norm(v); }
}

interval! {
    #[differentiable] INTERVAL corner(CONST INTERVAL_MATRIX &A, INTERVAL t) { return A(1, 1) * t; }
}

fn main() {}

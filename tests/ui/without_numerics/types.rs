use interval_dsl::interval;

interval! {
    INTERVAL_VECTOR Step(CONST INTERVAL_VECTOR &v, MATRIX &A) {
        INTERVAL_VECTOR w(Dimension(v));
        w(1) = A(1, 1) * v(1);
        return w;
    }
}

fn main() {
    interval! { VECTOR v(3); POLYNOMIAL q; }
    let _ = v;
}

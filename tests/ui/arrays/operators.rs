use interval_dsl::interval;

interval! {
    VOID mistakes(INTERVAL_MATRIX &A, INTERVAL_VECTOR &v, VECTOR &p, CONST VECTOR &fixed) {
        A = A + v;
        v = v + 1;
        v = v * A;
        v = 1 / v;
        v = A * outside;
        v = 0;
        p = v;
        p *= INTERVAL(1, 2);
        v = A;
        v++;
        fixed = p;
        fixed(1) = 2;
        INTERVAL a = v;
        a = v(1, 2);
        a = A(1);
        a = v[0];
        a = v(1.5);
        a = Sin(v);
        if (v > v) return;
        if (v == A) return;
        if (p) return;
    }
}

fn main() {}

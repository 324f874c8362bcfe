use interval_dsl::interval;

interval! {
    VOID change(INTERVAL_VECTOR &v) { Clear(v); }

    VECTOR mistakes(INTERVAL_MATRIX &A, INTERVAL_VECTOR &v, VECTOR &p) {
        INT n = Dimension(A);
        n = RowDimension(v);
        Resize(A, 3);
        Clear(v + v);
        n = Clear(v);
        REAL r = Min(v);
        r = Norm(A);
        A = Inverse(A);
        v = AddBounds(v, p);
        Intersection(p, v, v);
        change(p);
        MATRIX B(3);
        VECTOR w(2, 3);
        POLYNOMIAL q;
        return v;
    }

    VOID of_slice(VECTOR v[]) {}
}

fn main() {}

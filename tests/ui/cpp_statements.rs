use interval_dsl::interval;

interval! {
    VOID f(INTERVAL x, INTERVAL v[]) {
        static INT calls = 0;
        static const REAL half = 0.5;
        INTERVAL *p = new INTERVAL[3];
        REAL table[3] = {1, 2, 3};
        v(1) = x;
        x = v(1);
        w(1) = x;
        x = node->value;
        cout << x << endl;
        x = 1, 5;
        x = (float) 1;
        if (x == 0) throw Error("zero");
        delete[] p;
        goto done;
    done:
        return;
    }

    INTERVAL g(INTERVAL a, INTERVAL b, INTEGER_VECTOR &order, FUNCTION &h) {
        INTERVAL_AUTODIFF y = a * order(1);
        let twice = |x| 2 * x;
        if (a == b) return [twice(a), y];
        return (a, b);
    }
}

fn main() {
    interval! {
        #![exact_reals]
        #![rounded_reals]
        INTERVAL a = 1;
        return (a, a);
    }
}

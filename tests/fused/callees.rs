//! A call means what Rust resolves its name to, also where the invocation defines that name.

use interval_dsl::{Interval, interval};

const A: Interval = Interval::new(1.0, 2.0);

fn h(x: Interval) -> Interval {
    x + 10.0
}

#[test]
#[allow(dead_code)]
fn a_closure_hides_the_function() {
    let h = |x: Interval| x + 100.0;
    interval! { INTERVAL h(INTERVAL x) { return x * x; } INTERVAL y = h(A) * A; }
    assert_eq!(y, Interval::new(101.0, 204.0));
}

#[test]
#[allow(dead_code)]
fn and_its_result_keeps_its_type() {
    let h = |x: Interval| x.sup() / 20.0;
    interval! {
        INTERVAL h(INTERVAL x) { return x * std::convert::identity(1.0); }
        INTERVAL y = (h(A) * h(A)) * A * A;
    }
    assert_eq!(y, A * (0.1 * 0.1) * A);
}

#[test]
fn in_an_impl_a_name_is_a_free_function() {
    struct Owner;
    impl Owner {
        interval! {
            INTERVAL h(INTERVAL x) { return x * x; }
            INTERVAL g(INTERVAL x) { return h(x) * x; }
        }
    }
    assert_eq!((Owner::h(A), Owner::g(A)), (Interval::new(1.0, 4.0), Interval::new(11.0, 24.0)));
}

#[test]
#[allow(dead_code)]
fn a_macro_may_define_the_name() {
    macro_rules! negation {
        ($name:ident) => {
            fn $name(x: Interval) -> Interval {
                -x
            }
        };
    }
    interval! {
        INTERVAL h(INTERVAL x) { return x * x; }
        INTERVAL g(INTERVAL x) { negation!(h); return h(x) * x; }
        INTERVAL y;
        { negation!(h); y = h(A) * A; }
    }
    assert_eq!([y, g(A)], [Interval::new(-4.0, -1.0); 2]);
}

#[test]
#[allow(dead_code)]
fn so_may_a_closure_that_takes_references() {
    let add = |t: &mut Interval, u: &Interval| *t -= *u;
    interval! {
        VOID add(INTERVAL &t, const INTERVAL &u) { t += u * u; }
        INTERVAL y = A;
        add(y, y);
    }
    assert_eq!(y, Interval::new(-1.0, 1.0));
}

#[test]
fn a_function_need_not_return() {
    interval! {
        INTERVAL spin(INTERVAL x) { for (;;) x = x * x; }
        INTERVAL y = A * A;
        if (Inf(y) > 9.0) y = spin(A) * A;
    }
    assert_eq!(y, Interval::new(1.0, 4.0));
}

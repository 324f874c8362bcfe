//! A `const` reference sees what the function writes through another parameter, as in C++.

use interval_dsl::{Interval, interval};

interval! {
    VOID g(INTERVAL &r, const INTERVAL &u) { r = u * u; r = r + u; }
    VOID passing_on(const INTERVAL &u, INTERVAL &r) { g(r, u); }
    VOID divide(INTERVAL x[], const INTERVAL &by) { for (INT i = 0; i < x.len(); i++) x[i] /= by; }

    REAL repeated(INT n, INTERVAL &r, const INTERVAL &u) {
        r = r * u;
        { INTERVAL u = 0; r += u.hull(u); r += u; }
        return n == 0 ? u.sup() : repeated(n - 1, r, u);
    }

    INTERVAL same(INTERVAL t) { g(t, t); return t; }
    INTERVAL through(INTERVAL t) { passing_on(t, t); return t; }
    VOID elements(INTERVAL x[], INT i, INT j) { g(x[i], x[j]); }
    VOID by_second(INTERVAL x[]) { divide(x, x[1]); }
    REAL recursive(INTERVAL t) { return repeated(1, t, t); }
}

const T: Interval = Interval::new(2.0, 3.0);

#[test]
fn one_variable() {
    assert_eq!([same(T), through(T)], [Interval::new(8.0, 18.0); 2]);
    assert_eq!(recursive(T), 81.0);
}

#[test]
fn two_elements_that_may_be_one() {
    for (j, expected) in [(0, Interval::new(8.0, 18.0)), (1, Interval::new(6.0, 12.0))] {
        let mut x = [T; 2];
        elements(&mut x, 0, j);
        assert_eq!(x, [expected, T]);
    }
}

#[test]
fn a_slice_and_its_element() {
    let mut x = [Interval::point(4.0); 7];
    by_second(&mut x);
    assert_eq!(x, [1.0, 1.0, 4.0, 4.0, 4.0, 4.0, 4.0]);
}

#[test]
fn a_place_of_rusts() {
    let (mut pair, k) = ((T, [T; 2]), 1_u8);
    interval! {
        VOID twice(INTERVAL &r, const INTERVAL &u) { r += u; r += u; }
        twice(pair.0, pair.0);
        twice(pair.1[1], pair.1[k]);
        twice(pair.1[0], 1.0);
    }
    let quadrupled = Interval::new(8.0, 12.0);
    assert_eq!(pair, (quadrupled, [T + 2.0, quadrupled]));
}

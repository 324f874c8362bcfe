//! A Rust variable takes its type from a call in the block, as it does from one in Rust.

use interval_dsl::{Interval, interval};

const A: Interval = Interval::new(1.0, 2.0);

#[test]
fn from_the_parameter_of_a_method() {
    let (y, zero, n) = ("[3,4]".parse().unwrap(), Default::default(), "2".parse().unwrap());
    let rows = [[Default::default()]];
    interval! {
        INTERVAL x = A, wide = x.hull(y).hull(zero), square = x.powi(n);
        for (INT i = 0; i < 1; i++) x = x.hull(rows[i][0]) * 3;
    }
    assert_eq!(
        [wide, square, x],
        [(0, 4), (1, 4), (0, 6)].map(|(lo, hi)| Interval::new(lo.into(), hi.into()))
    );
}

#[test]
fn but_a_literal_may_still_become_any_number() {
    let (n, r, mut powers) = (2, 1.5, [A; 3]);
    powers[n] = interval! { INTERVAL x = A; x.powi(n) * x.max(r) };
    assert_eq!((powers[n], r), (Interval::new(1.5, 8.0), 1.5_f32));
}

#[test]
fn from_a_reference_parameter() {
    let (mut v, mut w) = (Default::default(), [Default::default(); 2]);
    interval! {
        VOID add(INTERVAL &t, INTERVAL u) { t += u * u; }
        add(v, A);
        for (INT i = 0; i < 2; i++) add(w[i], A);
    }
    assert_eq!([v, w[1]], [Interval::new(1.0, 4.0); 2]);
}

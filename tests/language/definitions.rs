//! Functions that the macro defines.

use crate::iv;
use interval_dsl::{Interval, interval};

interval! {
    INTERVAL Slope(const INTERVAL &x);

    /// A documented function.
    #[inline]
    #[must_use]
    pub INTERVAL f(INTERVAL x, REAL c) { return x * x - c; }

    INTERVAL Slope(const INTERVAL &x) { return 2 * x; }

    BOOL Newton(INTERVAL &x, const REAL c, INT &steps) {
        INTERVAL old;
        do {
            old = x;
            steps++;
            if (!Intersection(x, x, Mid(x) - f(Mid(x), c) / Slope(x))) return FALSE;
        } while (x != old);
        return TRUE;
    }

    VOID axpy(const REAL &a, const INTERVAL x[], INTERVAL y[]) {
        for (INT i = 0; i < x.len(); i++) y[i] += a * x[i];
    }

    REAL widths(INTERVAL x[], REAL each[], const INT order[]) {
        axpy(1, SCALED, x);
        for (INT i = 0; i < order.len(); i++) each[i] = Diam(x[order[i]]);
        return each[0];
    }

    INT factorial(INT n) { return n < 2 ? 1 : n * factorial(n - 1); }

    INTERVAL always(INTERVAL x) { if (TRUE) return x * x; }
}

const SCALED: [Interval; 2] = [Interval::new(0.0, 1.0), Interval::new(0.0, 2.0)];

#[test]
fn a_profil_routine_pastes_in_whole() {
    let (mut x, mut steps) = (iv(1, 2), 0);
    assert!(Newton(&mut x, 2.0, &mut steps));
    assert!(Interval::SQRT_2.subset(x) && x.diam() < 1e-15 && steps < 8, "{x:?} in {steps}");
    assert!(!Newton(&mut iv(2, 3), 2.0, &mut steps));
}

#[test]
fn parameters_have_their_rust_types() {
    let (mut y, mut each) = ([iv(0, 1); 2], [0.0; 2]);
    axpy(&2.0, &[iv(1, 2); 2], &mut y);
    assert_eq!(y, [iv(2, 5); 2]);
    assert_eq!((widths(&mut y, &mut each, &[1, 0]), each), (5.0, [5.0, 4.0]));
    assert_eq!((factorial(5), always(iv(1, 2))), (120, iv(1, 4)));
}

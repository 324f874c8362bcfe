//! The ways to call the macro.

use crate::iv;
use interval_dsl::{Interval, interval, interval_scope};

#[test]
fn statements_declare_rust_variables() {
    let b = iv(2, 3);
    interval! { INTERVAL a(1.0); a += b; }
    interval!(< INTERVAL c(1.0); c += b; >);
    a *= 2.0;
    assert_eq!((a, c), (iv(6, 8), iv(3, 4)));
}

#[test]
fn a_last_expression_is_the_value_and_hides_the_variables() {
    let (a, t) = (iv(3, 4), "untouched");
    assert_eq!(interval!(a * a - 2.0 * a), iv(1, 10));
    assert_eq!(interval! { INTERVAL t = a / 2; t * t }, iv(2.25, 4));
    assert_eq!(interval!(<a + 1>), iv(4, 5));
    assert_eq!(t, "untouched");
}

interval_scope! {
    fn bare(b: Interval) -> Interval {
        interval!< INTERVAL a(1.0); a += b; >
        interval!< a *= 2; >;
        a
    }

    mod deep {
        use interval_dsl::{Interval, interval};

        pub fn doubled(all: &[Interval]) -> Vec<Interval> {
            all.iter().map(|x| if x.inf() > 0.0 { interval!< x * 2 > + 1.0 } else { *x }).collect::<Vec<_>>()
        }
    }
}

#[test]
fn the_scope_takes_bare_angle_brackets_at_any_depth() {
    assert_eq!(bare(iv(2, 3)), iv(6, 8));
    assert_eq!(deep::doubled(&[iv(1, 2), iv(-1, 0)]), [iv(3, 5), iv(-1, 0)]);
    interval_scope! {
        let a = iv(1, 2);
        let positive = interval!< (Inf(a) > 0) >;
        interval!< REAL r = 0; if (Sup(a) > 1) { r = 7; } >
    }
    assert_eq!((positive, r), (true, 7.0));
}

#[test]
fn its_names_never_clash_with_the_users() {
    #[allow(dead_code)]
    struct Option;
    #[allow(dead_code)]
    mod core {}
    let [__interval_v0, __interval_gate, __interval_frame, __interval_code] = [iv(1, 2); 4];
    interval! {
        INTERVAL X = __interval_v0 * __interval_gate, Some_1 = X * __interval_frame;
        for (INT I = 0; I < 2; I++) Some_1 += __interval_code * X;
    }
    assert_eq!((X, Some_1), (iv(1, 4), iv(3, 24)));
}

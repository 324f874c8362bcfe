//! Rust values inside a block.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::collections::VecDeque;

struct Body {
    position: (Interval, Interval),
    mass: f32,
}

impl Body {
    const GRAVITY: f64 = 10.0;

    fn weight(&self) -> f64 {
        f64::from(self.mass) * Self::GRAVITY
    }

    fn fall(&mut self, time: Interval) {
        interval! { self.position.1 -= Self::GRAVITY * Sqr(time) / 2; }
    }
}

#[test]
fn paths_fields_and_calls_are_rusts() {
    let mut body = Body { position: (iv(1, 2), iv(20, 20)), mass: 0.5 };
    body.fall(iv(1, 2));
    assert_eq!(body.position.1, iv(0, 15));
    assert_eq!(
        interval!(body.position.0 * body.mass * body.weight() / Body::GRAVITY),
        iv(0.25, 0.5)
    );
}

#[test]
fn references_and_all_numbers_read() {
    let (a, r, small, count, signed) = (&&iv(1, 2), &2.0, 0.5_f32, 3_usize, &-1_i8);
    assert_eq!(interval!(a * r * small * count * signed + **a), iv(-5, -1));
    assert_eq!(interval!(*a * u64::MAX), **a * 2_f64.powi(64));
}

#[test]
#[allow(clippy::cast_possible_truncation)]
fn casts_are_rusts() {
    let (a, r) = (iv(1, 2), 2.75);
    assert_eq!(interval!(a * r as i64 + -r as i32 + Sup(a * r) as i8), iv(5, 7));
    assert_eq!(interval!(a * 0.1 as f32), a * f64::from(0.1_f32));
}

#[test]
fn integers_divide_as_in_cpp() {
    let (a, n, d) = (iv(1, 2), 7, 2);
    assert_eq!(interval!(a * a * (n / d)), iv(3, 12));
    assert_eq!(interval!(a * a * n / d), iv(3.5, 14));
    assert_eq!(interval!(a * a * REAL(REAL(n) / d)), iv(3.5, 14));
}

#[test]
fn mutable_places_of_every_type_are_assigned() {
    let (mut a, mut r, mut small, mut count, mut truth) = (iv(1, 2), 0.0, 0.0_f32, 0_u8, false);
    let mut boxed = Box::new(iv(0, 0));
    interval! {
        for (INT i = 0; i < 2; i++) {
            a *= a;
            r += Sup(a);
            count++;
            truth = 10 <= a;
        }
        small = Sup(a * 0.5);
        *boxed = a * 2;
    }
    assert_eq!((a, r, small, count, truth, *boxed), (iv(1, 16), 20.0, 8.0, 2, true, iv(2, 32)));
}

#[test]
fn calls_run_once_in_order_and_see_earlier_assignments() {
    let mut seen = Vec::new();
    let mut note = |x: Interval| {
        seen.push(x);
        x
    };
    interval! {
        INTERVAL a(1, 2);
        a = note(a) * note(a + 1);
        a *= a;
        INTERVAL b = note(a) * a + note(INTERVAL(0));
    }
    assert_eq!(seen, [iv(1, 2), iv(2, 3), iv(4, 36), iv(0, 0)]);
    assert_eq!(b, iv(16, 1296));
}

#[test]
fn a_call_may_change_a_variable() {
    fn widen(x: &mut Interval) {
        *x += iv(0, 1);
    }
    let mut outer = iv(1, 1);
    interval! {
        INTERVAL a = outer * 2;
        widen(&mut a);
        widen(&mut outer);
        a = a * outer;
    }
    assert_eq!(a, iv(2, 6));
}

#[test]
fn statements_take_effect_in_order_whatever_aliases() {
    let (mut x, i, j) = ([iv(1, 2); 2], 1, std::hint::black_box(1));
    let mut a = iv(2, 2);
    let p = &mut a;
    interval! {
        x[i] = x[j] * 3;
        x[j] *= x[i];
        x[0] = x[1] * 2;
        p = *p * 3;
        *p = p * *p;
        a = a * 2;
    }
    assert_eq!((x, a), ([iv(18, 72), iv(9, 36)], iv(72, 72)));
}

#[test]
fn other_containers_give_the_same() {
    let (queue, rows) = (VecDeque::from([iv(1, 2); 5]), vec![vec![iv(1, 3); 2]; 5]);
    let (small, counts, boxed): (_, _, Box<[f64]>) = ([0.5_f32; 5], [2_u8; 5], Box::new([2.0; 5]));
    interval! {
        INTERVAL sum = 0;
        for (INT i = 0; i < 5; i++) sum += queue[i] * boxed[i];
        for (INT i = 0; i < 5; i++) sum += rows[i][1] * 2;
        for (INT i = 0; i < 5; i++) sum += INTERVAL(small[i]) * counts[i];
    }
    assert_eq!(sum, iv(25, 55));
}

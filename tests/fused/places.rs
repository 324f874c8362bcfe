//! Nothing is assumed of a Rust place from its spelling: a region does what the plain form does.

use interval_dsl::{Interval, interval};
use std::cell::{Cell, LazyCell, RefCell};
use std::collections::VecDeque;
use std::hint::black_box;
use std::ops::{Deref, DerefMut};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

fn point(r: impl Into<f64>) -> Interval {
    black_box(Interval::point(r.into()))
}

fn panic_of<T>(run: impl FnOnce() -> T) -> String {
    let payload = catch_unwind(AssertUnwindSafe(run)).err().expect("a panic");
    let text = payload.downcast_ref::<&str>().map(ToString::to_string);
    text.or_else(|| payload.downcast_ref().cloned()).unwrap()
}

struct Arrow {
    x: Interval,
    y: Interval,
}

impl Arrow {
    fn len(&self) -> Interval {
        (self.x.sqr() + self.y.sqr()).sqrt()
    }
}

/// Derefs to `data[start..end]`.
struct Window {
    data: Vec<Interval>,
    start: usize,
    end: usize,
}

impl Deref for Window {
    type Target = [Interval];

    fn deref(&self) -> &[Interval] {
        &self.data[self.start..self.end]
    }
}

impl DerefMut for Window {
    fn deref_mut(&mut self) -> &mut [Interval] {
        &mut self.data[self.start..self.end]
    }
}

#[test]
fn a_users_len_is_called_each_time() {
    let (mut v, mut s) = (Arrow { x: point(3), y: point(4) }, point(0));
    interval! { for (INT i = 0; i < 3; i++) { v.x *= 2; v.y *= 2; s += v.len(); } }
    assert_eq!(s, 70.0);
}

#[test]
fn so_is_that_of_a_trait_on_arrays() {
    trait Largest {
        fn len(&self) -> f64;
    }
    impl Largest for [f64; 2] {
        fn len(&self) -> f64 {
            self[0].max(self[1])
        }
    }
    let (mut v, mut s) = ([1.0, 0.0], point(1));
    interval! { for (INT i = 0; i < 3; i++) { v[0] = 2 + i; s = s * v.len(); } }
    assert_eq!(s, 24.0);
}

#[test]
fn and_that_of_a_trait_on_a_pointer() {
    trait Norm {
        fn len(&self) -> f64;
    }
    impl Norm for Box<[f64]> {
        fn len(&self) -> f64 {
            self[0].hypot(self[1])
        }
    }
    let (mut v, mut s): (Box<[f64]>, _) = (Box::new([3.0, 4.0]), point(0));
    interval! { for (INT i = 0; i < 3; i++) { v[0] *= 2; v[1] *= 2; s += v.len() * INTERVAL(1); } }
    assert_eq!(s, 70.0);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_row_may_be_longer_than_an_int() {
    let (m, a, mut s) = ([vec![(); usize::MAX]], Interval::new(1.0, 2.0), point(0));
    interval! { for (INT i = 0; i < 1; i++) s = (a + i) * m[i].len(); }
    assert_eq!(s, Interval::new(2_f64.powi(64), 2_f64.powi(65)));
}

#[test]
fn a_constant_may_have_a_drop() {
    struct Record(Interval, #[allow(dead_code)] Vec<u8>);
    const TABLE: [Record; 2] = [const { Record(Interval::point(3.0), Vec::new()) }; 2];
    let (a, mut s) = (point(2), point(0));
    interval! { for (INT i = 0; i < 2; i++) s += a * TABLE[i].0; }
    assert_eq!(s, 12.0);
}

#[test]
fn a_deref_may_be_for_one_lifetime() {
    struct Named<'a>(Interval, &'a str);
    impl Deref for Named<'static> {
        type Target = str;

        fn deref(&self) -> &str {
            self.1
        }
    }
    let name = String::new();
    let (p, mut s) = ([Named(point(3), &name)], point(2));
    interval! { for (INT i = 0; i < 1; i++) s *= p[i].0; }
    assert_eq!(s, 6.0);
}

#[test]
fn a_deref_sees_what_the_loop_writes() {
    let (mut w, mut s) = (Window { data: [1, 2, 3].map(point).into(), start: 0, end: 3 }, point(0));
    interval! { for (INT i = 0; i < 3; i++) { s += w[0] * w[0]; w.start++; } }
    assert_eq!(s, 14.0);

    let x = point(1);
    (w.start, w.end) = (0, 0);
    interval! { for (INT i = 0; i < 3; i++) { w.end++; w[i] = x * i; } }
    interval! { for (INT i = 1; i < 3; i++) w[i] = w.data[i - 1] * 2 + w[i]; }
    assert_eq!(w.data, [0.0, 1.0, 4.0]);
}

#[test]
fn one_place_has_one_value_under_every_spelling() {
    #[derive(Clone, Copy)]
    union Both {
        first: Interval,
        second: Interval,
    }
    let (a, mut t) = (point(10), ((0, point(1)),));
    assert_eq!(interval! { t.0.1 = a * a; (t.0).1 * a }, 1000.0);
    let mut both = Both { first: a };
    // SAFETY: the two fields have one type.
    let product = unsafe {
        interval! { both.first = a * a; both.second * a }
    };
    assert_eq!(product, 1000.0);
}

#[test]
fn two_names_of_a_static_are_one_place() {
    static mut SUM: Interval = Interval::point(1.0);
    mod other {
        pub(super) static mut SUM: super::Interval = super::Interval::point(1.0);
    }
    use other::SUM as ALIAS;
    // SAFETY: only this thread names them.
    #[allow(static_mut_refs)]
    unsafe {
        interval! { for (INT i = 0; i < 3; i++) { other::SUM *= 2; SUM *= ALIAS; } }
        assert_eq!(SUM, 64.0);
    }
}

#[test]
fn what_a_test_guards_is_not_read() {
    static NEVER: LazyLock<Arrow> = LazyLock::new(|| panic!("forced"));
    let lazy: LazyCell<Vec<f64>> = LazyCell::new(|| panic!("forced"));
    let (has, n, big, x, mut y) = black_box((false, 0, u128::MAX, point(1), point(5)));
    let (p, q) = black_box((std::ptr::null::<f64>(), std::ptr::null::<Arrow>()));
    // SAFETY: no path reads the pointers.
    unsafe {
        interval! { if (has) y = *p * x; }
        interval! { for (INT i = 0; i < n; i++) y = (*q).x * x; }
    }
    interval! { if (n > 0) y = x * big; }
    interval! { for (INT i = 0; i < n; i++) y = NEVER.x * lazy[i] + lazy.len(); }
    assert_eq!(y, 5.0);
}

#[test]
fn integers_overflow_in_every_lane() {
    for done in 0..6 {
        let (k, x, mut y) = (black_box(i64::MAX - done), [point(1); 8], [point(-1); 8]);
        let run = || interval! { for (INT i = 0; i < 8; i++) y[i] = x[i] * ((i + k) % 10); };
        assert!(panic_of(run).contains("overflow"));
        assert_eq!(y.iter().filter(|y| **y != -1.0).count() as i64, done + 1);
    }
}

#[test]
fn an_int_holds_no_more_than_an_i64() {
    let (big, x) = black_box((u64::MAX, point(1)));
    assert!(panic_of(|| interval! { INT k = big; x * k }).contains("does not fit"));
    assert!(panic_of(|| interval! { INT k = Max(big, 1); x * x * k }).contains("does not fit"));
}

#[test]
fn no_call_runs_after_a_panic() {
    let (a, nan, calls) = (point(2), black_box(f64::NAN), Cell::new(0));
    let next = || calls.replace(calls.get() + 1);
    assert!(panic_of(|| interval!(a * a * nan + next() * a)).contains("NaN"));
    assert!(panic_of(|| interval!(a * Sup(a * a / 0) + next() * a)).contains("inf"));
    assert_eq!(calls.get(), 0);
    assert_eq!(interval!(a * a + next() * a + next() * a), 6.0);
}

#[test]
fn the_first_panic_is_the_one_raised() {
    let (a, nan, n, x) = black_box((point(2), f64::NAN, 0, [1.0]));
    assert!(panic_of(|| interval!(a * nan + 1 / n * a)).contains("NaN"));
    assert!(panic_of(|| interval!(a * nan + x[n + 1] * a)).contains("NaN"));
}

#[test]
fn what_compiles_plain_compiles_fused() {
    let (q, mut s) = (VecDeque::from([2.0]), point(1));
    interval! { for (INT i = 0; i < 3; i++) { REAL r = q[0]; s *= r; } }
    assert_eq!(s, 8.0);

    let shared = RefCell::new((vec![point(1); 3], vec![point(2); 3]));
    let mut guard = shared.borrow_mut();
    interval! { for (INT i = 0; i < 3; i++) guard.0[i] = guard.1[i] * 2; }
    assert_eq!(guard.0, [4.0; 3]);
}

#[test]
fn a_closure_captures_no_more_than_the_block_names() {
    let mut table = (vec![vec![point(1); 5]; 2], 3.0);
    table.0.iter_mut().for_each(|row| {
        interval! {
            for (INT i = 0; i < row.len(); i++) row[i] *= table.1;
        }
    });
    std::thread::scope(|scope| {
        for part in table.0[0].chunks_mut(2) {
            scope.spawn(|| interval! { for (INT i = 0; i < part.len(); i++) part[i] *= 2; });
        }
    });
    assert_eq!(table.0, [[6.0; 5], [3.0; 5]]);
}

#[test]
fn a_users_trait_does_not_reach_the_gate() {
    #[allow(dead_code)]
    trait Greedy: Sized {
        #[allow(clippy::wrong_self_convention)]
        fn is_open(self) -> bool {
            true
        }
        fn element_type(self) -> *const Interval {
            std::ptr::null()
        }
    }
    impl<T> Greedy for T {}
    let (x, mut s) = ([2.0_f32; 4], point(1));
    interval! { for (INT i = 0; i < 4; i++) s *= x[i]; }
    assert_eq!(s, 16.0);
}

//! A caller's flush-to-zero changes no answer of a model.

use interval_dsl::{Interval, Model, interval};

/// Runs `work` as after a C library has set flush-to-zero, and sees that it stays set.
#[cfg(all(target_arch = "x86_64", not(miri)))]
pub fn flushing<T>(work: impl FnOnce() -> T) -> T {
    use std::hint::black_box;

    const DEFAULT: u32 = 0x1f80;
    const FLUSH: u32 = 0x8040;
    fn exchange(word: u32) -> u32 {
        let mut words = [0, word];
        // SAFETY: it writes only `words`, and changes only the flushing and the sticky flags.
        unsafe { std::arch::asm!("stmxcsr [{0}]", "ldmxcsr [{0}+4]", in(reg) words.as_mut_ptr()) };
        words[0]
    }
    // The portable path promises nothing.
    if interval_dsl::interval_explain!(INTERVAL(1)).starts_with("portable") {
        return work();
    }
    exchange(DEFAULT | FLUSH);
    let result = black_box(black_box(work)());
    assert_eq!(exchange(DEFAULT) & FLUSH, FLUSH);
    result
}

#[cfg(not(all(target_arch = "x86_64", not(miri))))]
pub fn flushing<T>(work: impl FnOnce() -> T) -> T {
    work()
}

interval! {
    #[differentiable] INTERVAL product(INTERVAL x, INTERVAL y) { return x * y * 1e300 - 1e-20; }
    #[differentiable] INTERVAL kink(INTERVAL x) { return IAbs(x); }
    #[differentiable] INTERVAL ramp(INTERVAL x) { return Max(x, 0); }
    #[differentiable] INTERVAL twice(INTERVAL x) { return x + x; }
}

#[test]
fn narrowing_keeps_a_root_whose_product_is_subnormal() {
    let mut x = [Interval::point(1e-160), Interval::new(0.0, 1.0)];
    assert!(flushing(|| product::model().narrow(&mut x)));
    assert!(x[1].contains(1e-160) && x[1].sup() < 2e-160, "{x:?}");
}

#[test]
fn a_kink_shows_between_subnormals() {
    let x = Interval::new(-1e-310, 1e-320);
    let expected = (Interval::new(0.0, 1e-310), [Interval::new(-1.0, 1.0)]);
    assert_eq!(flushing(|| kink::derivatives(x)), Some(expected));
    let expected = (Interval::new(0.0, 1e-320), [Interval::new(0.0, 1.0)]);
    assert_eq!(flushing(|| ramp::derivatives(x)), Some(expected));
}

#[test]
fn values_keep_subnormals() {
    let (x, mut y, mut checked) = ([Interval::point(1e-310)], [Interval::ZERO], [Interval::ZERO]);
    flushing(|| twice::model().values(&x, &mut y));
    assert!(flushing(|| twice::model().checked_values(&x, &mut checked)));
    assert_eq!([y, checked], [[Interval::point(2.0 * 1e-310)]; 2]);
}

#[test]
fn the_setting_comes_back_after_a_panic() {
    let too_few = || product::model().narrow(&mut [Interval::ONE]);
    assert!(flushing(|| std::panic::catch_unwind(too_few)).is_err());
}

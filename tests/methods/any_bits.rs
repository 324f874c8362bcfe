//! Generated code calls methods on lanes that hold no interval, and ignores the results.

use interval_dsl::{__private::domain, Interval};
use oracle::{Generator, SPECIAL_MAGNITUDES};
use std::hint::black_box;

fn from_fields(fields: [f64; 2]) -> Interval {
    // SAFETY: `Interval` is `repr(C)` with two `f64` fields. Its invariant is about the meaning of
    // results, and no `unsafe` code relies on it.
    unsafe { std::mem::transmute(fields) }
}

fn call_each(x: Interval, y: Interval, z: Interval) {
    macro_rules! call {
        ($owner:ident $arguments:tt: $($name:ident)*) => { $(black_box(&$owner::$name $arguments);)* };
    }
    call!(Interval(x): ln asin acos atan asinh acosh atanh recip mag wid rad mid_rad);
    call!(Interval(x): exp2 exp10 log2 exp_m1 ln_1p erf erfc is_entire is_singleton is_common);
    call!(Interval(x): floor ceil trunc round round_ties_even sign);
    call!(Interval(x, y): atan2 hypot cancel_minus cancel_plus div_to_pair overlap);
    call!(Interval(x, y): less strict_less precedes strict_precedes disjoint);
    call!(Interval(x, y, z): mul_add);
    call!(domain(x): recip sqrt log ln_1p arc_sin ar_cosh ar_tanh ar_coth tan cot);
    call!(domain(x): floor ceil trunc round round_ties_even sign);
    call!(domain(x, y): div pow atan2);
    call!(domain(x, i64::MIN): powi root);
}

#[test]
fn nothing_panics() {
    let magnitudes = SPECIAL_MAGNITUDES.into_iter().chain([f64::NAN]);
    let special: Vec<_> = magnitudes.flat_map(|r| [r, -r]).collect();
    let mut generator = Generator::new(1788);
    let mut field = || match generator.below(4) {
        0 => f64::from_bits(generator.bits()),
        1 => generator.real(),
        _ => generator.pick(&special),
    };
    for _ in 0..30_000 {
        let [x, y, z] = [(); 3].map(|()| from_fields([field(), field()]));
        call_each(x, y, z);
    }
}

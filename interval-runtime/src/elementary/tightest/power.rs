//! A quick way to small integer powers. What it cannot round goes to the routine in integers.
//!
//! A number is a head of 26 bits and a tail of at most about 2⁻²⁵ of that, so two heads multiply
//! exactly. With `u = 2⁻⁷⁸`, each of the four roundings in a product's tail errs by at most about
//! `u` of the product and that of their sum by `2u`, fused or not: less than `8u` in all. A
//! reciprocal errs by less than `4u`. A power holds `n` bases and `n - 1` products, so for
//! `n <= 64` it errs by less than `64 * 12u < 2⁻⁶⁸`.

use super::estimate::Estimate;
use super::lanes::{Arithmetic, Job, Lanes, Pair, Sum, power_of_two, run_widest};
use crate::Interval;

const EXPONENTS: core::ops::RangeInclusive<u64> = 2..=64;
const RADIUS: f64 = power_of_two(-67);
/// Between two to this power and its reciprocal, no tail loses anything that counts to underflow.
const LARGEST_SCALE: u64 = 800;

#[inline(always)]
fn product<V: Lanes>(x: Sum<V>, y: Sum<V>) -> Sum<V> {
    let exact = x.head * y.head;
    let rest = x.head.mul_add(y.tail, x.tail * (y.head + y.tail));
    let head = (exact + rest).leading_half();
    Sum { head, tail: (exact - head) + rest }
}

/// `x`, or if `n` is negative its reciprocal.
#[inline(always)]
fn base<V: Lanes>(x: V, n: i64) -> Sum<V> {
    let (one, head) = (V::splat(1.0), x.leading_half());
    let tail = x - head;
    if n > 0 {
        return Sum { head, tail };
    }
    let quotient = (one / x).leading_half();
    Sum { head: quotient, tail: ((one - quotient * head) - quotient * tail) / x }
}

/// The powers as they are stored, and the mask of the lanes in which they are right.
#[inline(always)]
fn powers<V: Lanes>(stored: V, n: i64) -> [V; 2] {
    let (x, count) = (stored.negate_lower(), n.unsigned_abs());
    let base = base(x, n);
    let mut power = base;
    for bit in (0..count.ilog2()).rev() {
        power = product(power, power);
        if count >> bit & 1 == 1 {
            power = product(power, base);
        }
    }
    let scale = (LARGEST_SCALE >> count.next_power_of_two().ilog2()) as i32;
    let (least, most) = (V::splat(power_of_two(-scale)), V::splat(power_of_two(scale)));
    // On one side of zero every power is monotonic.
    let is_valid = (least.at_most(x.abs()).and(x.abs().at_most(most)))
        .and(V::splat(0.0).less(x * x.swap_pairs()));
    let sum = power.head.add_exactly(power.tail);
    let values = Estimate { sum, radius: sum.head.abs() * V::splat(RADIUS) }.bracket(is_valid);
    let (lower, upper) = (values.below.negate(), values.above);
    let (lower, upper) = (lower.max(lower.swap_pairs()), upper.max(upper.swap_pairs()));
    [V::lower_lanes().select(lower, upper), values.is_known]
}

/// As [`Interval::power_rounded_once`].
pub(crate) fn power(x: Interval, n: i64) -> Interval {
    if EXPONENTS.contains(&n.unsigned_abs()) {
        let [image, is_known] = powers(Pair::of(x), n);
        if is_known.mask_bits() == 0b11 {
            return image.interval();
        }
    }
    x.power_rounded_once(n)
}

struct Powers<'a, const N: usize> {
    values: &'a mut [Interval; N],
    exponent: i64,
}

impl<const N: usize> Job for Powers<'_, N> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let (bases, mut known) = (*self.values, 0);
        for (at, chunk) in self.values.chunks_exact_mut(V::INTERVALS).enumerate() {
            let [images, is_known] = powers(V::load(chunk), self.exponent);
            images.store(chunk);
            known |= is_known.mask_bits() << (2 * V::INTERVALS * at);
        }
        for at in (0..N).filter(|at| known >> (2 * at) & 0b11 != 0b11) {
            self.values[at] = bases[at].power_rounded_once(self.exponent);
        }
    }
}

/// Replaces each interval by its [`power`], unless the exponent is too large or small for that.
#[inline]
pub(crate) fn try_power_each<const N: usize>(values: &mut [Interval; N], exponent: i64) -> bool {
    let is_quick = EXPONENTS.contains(&exponent.unsigned_abs());
    if is_quick {
        run_widest::<N>(Powers { values, exponent });
    }
    is_quick
}

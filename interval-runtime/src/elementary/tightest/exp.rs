//! The exponential function.
//!
//! With `x = k ln 2 / 128 + r` for the nearest whole `k`, `exp x = 2^(k/128) exp r`.

use core::f64::consts::LOG2_E;

use super::each::Function;
use super::estimate::{Bracket, Estimate};
use super::fixed::Fixed;
use super::lanes::{Arithmetic, Lanes, Pair, SHIFTER, Sum, power_of_two};
use super::slow;
use super::tables::{LN_2_HEAD, LN_2_TAIL, POWERS_OF_TWO};
use crate::Interval;
use crate::elementary::Value;

/// Up to this magnitude, the value and its neighbours are normal numbers.
const NORMAL_LIMIT: f64 = 708.0;
/// From this magnitude, the value is beyond the positive finite `f64`.
pub(super) const LIMIT: f64 = 746.0;
/// Below this magnitude, the value is less than a step from 1.
const TINY: f64 = power_of_two(-54);
pub(super) const STEPS_PER_UNIT: f64 = 128.0 * LOG2_E;
const RADIUS: f64 = power_of_two(-67);

/// `power * exp r`, where `power` is a row of the table.
#[inline(always)]
pub(super) fn estimate<V: Arithmetic>(x: V, k: V, power: Sum<V>) -> Estimate<V> {
    let c = V::splat;
    let exact = k.mul_add(c(-LN_2_HEAD / 128.0), x);
    let rest = k * c(-LN_2_TAIL / 128.0);
    let r = exact + rest;
    let square = r * r;
    let high = square.mul_add(c(1.0 / 720.0), r.mul_add(c(1.0 / 120.0), c(1.0 / 24.0)));
    let series = square.mul_add(high, r.mul_add(c(1.0 / 6.0), c(0.5)));

    // exp r = 1 + short + small, and `short` has so few bits that `head` is exact.
    let short = exact.round_to(power_of_two(-26));
    let small = square.mul_add(series, (exact - short) + rest);
    let head = power.head.mul_add(short, power.head);
    let tail = (power.head + power.tail).mul_add(small, power.tail.mul_add(short, power.tail));
    Estimate { sum: head.add_exactly(tail), radius: c(RADIUS) }
}

/// `exp x` is `significand` times a power of two.
struct Scaled<V> {
    significand: Estimate<V>,
    /// The low 32 bits of each lane hold the exponent.
    exponent: V,
}

impl<V: Lanes> Scaled<V> {
    #[inline(always)]
    fn new(x: V) -> Self {
        let shifted = x.mul_add(V::splat(STEPS_PER_UNIT), V::splat(SHIFTER));
        let k = shifted - V::splat(SHIFTER);
        let significand = estimate(x, k, shifted.look_up(&POWERS_OF_TWO));
        Self { significand, exponent: shifted.shift_right(7) }
    }
}

pub(super) struct Exp;

impl Function for Exp {
    #[inline(always)]
    fn bracket<V: Lanes>(x: V) -> Bracket<V> {
        let Scaled { significand: Estimate { sum, radius }, exponent } = Scaled::new(x);
        // Only the head is scaled: of the tail, just the sign and the ratio to the radius count.
        let sum = Sum { head: sum.head.add_bits(exponent.shift_left(52)), ..sum };
        // At 0, no operation rounds.
        let radius = radius.and(V::splat(0.0).less(x.abs()));
        let values = Estimate { sum, radius }.bracket(x.abs().at_most(V::splat(NORMAL_LIMIT)));

        // The tails of a Gaussian make this common.
        let underflows = x.at_most(V::splat(-LIMIT));
        Bracket {
            below: underflows.select(V::splat(0.0), values.below),
            above: underflows.select(V::bits(1), values.above),
            is_known: values.is_known.or(underflows),
        }
    }

    #[inline(always)]
    fn image<V: Lanes>(_: V, values: Bracket<V>) -> V {
        values.rising()
    }

    #[cold]
    fn settle(x: Interval) -> Interval {
        if x.is_empty() {
            return x;
        }
        Self::bracket(Pair::of(x).negate_lower()).completed(x, at).rising().interval()
    }
}

/// For `x` above `-LIMIT`, other than 0.
fn at(x: f64) -> Value {
    if x.abs() < TINY {
        let next = if x < 0.0 { 1_f64.next_down() } else { 1_f64.next_up() };
        Value { below: next.min(1.0), above: next.max(1.0) }
    } else if x.abs() < LIMIT {
        at_any_scale(x).unwrap_or_else(|| slow::exp(x))
    } else {
        Value { below: f64::MAX, above: f64::INFINITY }
    }
}

/// The value may be subnormal or overflow. Rounding it down twice is the same as once.
fn at_any_scale(x: f64) -> Option<Value> {
    let Scaled { significand, exponent } = Scaled::new(Pair::splat(x));
    let unscaled = significand.bracket(Pair::bits(u64::MAX)).first()?;
    let below = Fixed::from_f64(unscaled.below).to_f64_down(exponent.first().to_bits() as i32);
    Some(Value { below, above: below.next_up() })
}

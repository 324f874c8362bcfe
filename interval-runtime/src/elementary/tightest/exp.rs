//! The exponential function.
//!
//! With `x = k ln 2 / 128 + r` for the nearest whole `k`, `exp x = 2^(k/128) exp r`.

use core::f64::consts::LOG2_E;

use super::each::Function;
use super::estimate::{Bracket, Estimate};
use super::lanes::{Arithmetic, Lanes, Pair, SHIFTER, Sum, power_of_two};
use super::slow;
use super::tables::{LN_2_HEAD, LN_2_TAIL, POWERS_OF_TWO};
use crate::Interval;
use crate::elementary::Value;

/// Up to this magnitude, the value and its neighbours are normal numbers.
pub(super) const LIMIT: f64 = 708.0;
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

pub(super) struct Exp;

impl Function for Exp {
    #[inline(always)]
    fn bracket<V: Lanes>(x: V) -> Bracket<V> {
        let shifted = x.mul_add(V::splat(STEPS_PER_UNIT), V::splat(SHIFTER));
        let k = shifted - V::splat(SHIFTER);
        let Estimate { sum, radius } = estimate(x, k, shifted.look_up(&POWERS_OF_TWO));
        // Only the head is scaled: of the tail, just the sign and the ratio to the radius count.
        let head = sum.head.add_bits(shifted.shift_right(7).shift_left(52));
        // At 0, no operation rounds.
        let radius = radius.and(V::splat(0.0).less(x.abs()));
        Estimate { sum: Sum { head, ..sum }, radius }.bracket(x.abs().at_most(V::splat(LIMIT)))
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

/// For `x` other than 0.
fn at(x: f64) -> Value {
    if x.abs() < slow::LEAST_EXPONENT {
        let next = if x < 0.0 { 1_f64.next_down() } else { 1_f64.next_up() };
        Value { below: next.min(1.0), above: next.max(1.0) }
    } else if x.abs() < slow::GREATEST_EXPONENT {
        slow::exp(x)
    } else if x < 0.0 {
        Value { below: 0.0, above: 0_f64.next_up() }
    } else {
        Value { below: f64::MAX, above: f64::INFINITY }
    }
}

//! Rounds to nearest, finds the sign of the error, and steps up where the result fell short.

use super::Lanes;
use super::lanes::Mask;

/// Between these magnitudes no product or quotient, nor any term of its residual, leaves the
/// normal range.
const TINY: f64 = 1e-135;
const HUGE: f64 = 1e135;

/// A way to find the error of a product.
pub(crate) trait Residual: Copy {
    /// Whether it is one fused multiply-add.
    const IS_FUSED: bool;

    /// `c - a * b` with the right sign, and +0 if it is zero, for a product close to `c`.
    fn minus_product(self, c: Lanes, a: Lanes, b: Lanes) -> Lanes;

    /// As [`Lanes::swap_if_negative`].
    #[inline(always)]
    fn swap_if_negative(self, x: Lanes, r: Lanes) -> Lanes {
        x.swap_if_negative(r)
    }
}

/// Dekker's product: the halves have 26 bits, so each term and partial sum is exact.
#[derive(Clone, Copy)]
pub(crate) struct Dekker;

impl Residual for Dekker {
    const IS_FUSED: bool = false;

    #[inline(always)]
    fn minus_product(self, c: Lanes, a: Lanes, b: Lanes) -> Lanes {
        let (a_high, b_high) = (a.round_to_high_half(), b.round_to_high_half());
        let (a_low, b_low) = (a - a_high, b - b_high);
        ((c - a_high * b_high) - (a_high * b_low + a_low * b_high)) - a_low * b_low
    }
}

/// `a + b` rounded up, for all operands.
#[inline(always)]
pub(crate) fn add_up(a: Lanes, b: Lanes) -> Lanes {
    let sum = a + b;
    // Taking away the operand of larger magnitude is exact (Dekker), so that test decides. The
    // other may miss but never misfires, as rounding is monotonic. An overflow to -inf passes
    // both and steps to -MAX; an infinite or NaN operand passes neither.
    sum.step_up((sum - a).lt(b) | (sum - b).lt(a))
}

/// `a * b` rounded up, for `b >= 0`.
#[inline(always)]
pub(crate) fn mul_up<R: Residual>(way: R, a: Lanes, b: Lanes) -> Option<Lanes> {
    let product = a * b;
    let short = way.minus_product(product, a, b).sign();
    // Either test keeps the residual clear of underflow and overflow.
    let exact_residual = if R::IS_FUSED { product.has_middling_exponent() } else { moderate(a, b) };
    exact_residual.all().then_some(product.step_up(short))
}

/// The interval product: in each lane, the larger of `x * lo` and `x * hi`.
#[inline(always)]
pub(crate) fn hull_of_products<R: Residual>(way: R, x: Lanes, y: Lanes) -> Option<Lanes> {
    let [neg_lo, hi] = y.to_array();
    let (lo, hi) = (Lanes::splat(neg_lo).neg(), Lanes::splat(hi));
    let (for_lo, for_hi) = (way.swap_if_negative(x, lo), way.swap_if_negative(x, hi));
    if R::IS_FUSED {
        let (by_lo, by_hi) = (mul_up(way, for_lo, lo.abs()), mul_up(way, for_hi, hi.abs()));
        return Some(by_lo?.max(by_hi?));
    }
    // Dekker's product is dear. Unless both operands hold zero, the signs tell which one wins.
    let lo_wins = for_hi.sign() ^ hi.sign();
    let winner = mul_up(way, lo_wins.select(for_lo, for_hi), lo_wins.select(lo, hi).abs());
    winner.filter(|_| (x.sign() | y.sign()).any())
}

/// `a / b` rounded up. Declines a negative `b`.
#[inline(always)]
pub(crate) fn div_up<R: Residual>(way: R, a: Lanes, b: Lanes) -> Option<Lanes> {
    let quotient = a / b;
    let short = Lanes::splat(0.0).lt(way.minus_product(a, quotient, b));
    moderate(a, b).all().then_some(quotient.step_up(short))
}

/// `(-√lo, √hi)` rounded up, from `(lo, hi)`. Declines a negative bound.
#[inline(always)]
pub(crate) fn sqrt_outward<R: Residual>(way: R, bounds: Lanes) -> Option<Lanes> {
    let signs = Lanes::new(-1.0, 1.0);
    let root = bounds.sqrt();
    let short = Lanes::splat(0.0).lt(way.minus_product(bounds, root, root) * signs);
    moderate(bounds, bounds).all().then_some((root * signs).step_up(short))
}

/// Whether `|a|` and `b` are between `TINY` and `HUGE`.
#[inline(always)]
fn moderate(a: Lanes, b: Lanes) -> Mask {
    // A sum keeps the NaN that a maximum may drop.
    Lanes::splat(TINY).lt(a.abs().min(b)) & (a.abs() + b).lt(Lanes::splat(HUGE))
}

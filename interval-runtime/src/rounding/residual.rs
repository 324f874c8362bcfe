//! Rounds to nearest, finds the sign of the error, and steps up where the result fell short.

use super::Lanes;
use super::lanes::Mask;

/// Between these magnitudes no product or quotient, nor any term of its residual, leaves the
/// normal range.
const TINY: f64 = 1e-135;
const HUGE: f64 = 1e135;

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
pub(crate) fn mul_up(a: Lanes, b: Lanes) -> Option<Lanes> {
    let product = a * b;
    let short = Lanes::splat(0.0).lt(a.mul_sub(b, product));
    moderate(a, b).all().then_some(product.step_up(short))
}

/// `a / b` rounded up. Declines a negative `b`.
#[inline(always)]
pub(crate) fn div_up(a: Lanes, b: Lanes) -> Option<Lanes> {
    let quotient = a / b;
    let short = quotient.mul_sub(b, a).lt(Lanes::splat(0.0));
    moderate(a, b).all().then_some(quotient.step_up(short))
}

/// `(-√lo, √hi)` rounded up, from `(lo, hi)`. Declines a negative bound.
#[inline(always)]
pub(crate) fn sqrt_outward(bounds: Lanes) -> Option<Lanes> {
    let signs = Lanes::new(-1.0, 1.0);
    let root = bounds.sqrt();
    let short = (root.mul_sub(root, bounds) * signs).lt(Lanes::splat(0.0));
    moderate(bounds, bounds)
        .all()
        .then_some((root * signs).step_up(short))
}

/// Whether `|a|` and `b` are between `TINY` and `HUGE`.
#[inline(always)]
fn moderate(a: Lanes, b: Lanes) -> Mask {
    // A sum keeps the NaN that a maximum may drop.
    Lanes::splat(TINY).lt(a.abs().min(b)) & (a.abs() + b).lt(Lanes::splat(HUGE))
}

impl Lanes {
    /// `self * b - near` with the right sign, where `near` is within a few steps of the product.
    #[inline(always)]
    fn mul_sub(self, b: Self, near: Self) -> Self {
        if let Some(fused) = self.fused_mul_sub(b, near) {
            return fused;
        }
        // Dekker's product: the halves have 26 bits, so each term and partial sum is exact.
        let (a_high, b_high) = (self.round_to_high_half(), b.round_to_high_half());
        let (a_low, b_low) = (self - a_high, b - b_high);
        ((a_high * b_high - near) + (a_high * b_low + a_low * b_high)) + a_low * b_low
    }
}

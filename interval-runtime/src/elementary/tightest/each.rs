//! Applying a function to one interval, or to several at once.
//!
//! A loop may pass any bits in the lanes that it has masked off, so nothing here or below may
//! panic on an interval that breaks the invariant.

use core::marker::PhantomData;

use super::estimate::Bracket;
use super::exp::Exp;
use super::lanes::{Job, Lanes, Pair, run_widest};
use super::log::Log;
use super::wave::{Angles, Cos, Sin};
use crate::Interval;

/// A function of intervals. `stored` holds them as memory does, with the lower bounds negated.
pub(super) trait Function {
    /// The values at the bounds, where the kernel can tell them.
    fn bracket<V: Lanes>(bounds: V) -> Bracket<V>;

    /// The images, as stored, of the intervals whose values are known at both bounds.
    fn image<V: Lanes>(stored: V, values: Bracket<V>) -> V;

    /// The image of any interval.
    fn settle(x: Interval) -> Interval;
}

#[inline(always)]
pub(super) fn image_of<F: Function>(x: Interval) -> Interval {
    let stored = Pair::of(x);
    let values = F::bracket(stored.negate_lower());
    if values.is_known.mask_bits() == 0b11 {
        F::image(stored, values).interval()
    } else {
        F::settle(x)
    }
}

#[inline(always)]
fn store_images<F: Function, V: Lanes>(stored: V, values: Bracket<V>, images: &mut [Interval]) {
    F::image(stored, values).store(images);
    let known = values.is_known.mask_bits();
    if known != (1 << (2 * V::INTERVALS)) - 1 {
        let mut arguments = [Interval::EMPTY; 4];
        stored.store(&mut arguments);
        settle_unknown(F::settle, &arguments, known, images);
    }
}

#[cold]
#[inline(never)]
fn settle_unknown(
    settle: fn(Interval) -> Interval,
    arguments: &[Interval],
    known: u32,
    images: &mut [Interval],
) {
    for (at, (image, &x)) in images.iter_mut().zip(arguments).enumerate() {
        if known >> (2 * at) & 0b11 != 0b11 {
            *image = settle(x);
        }
    }
}

struct Map<'a, F, const N: usize>(&'a mut [Interval; N], PhantomData<F>);

impl<F: Function, const N: usize> Job for Map<'_, F, N> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        for chunk in self.0.chunks_exact_mut(V::INTERVALS) {
            let stored = V::load(chunk);
            store_images::<F, V>(stored, F::bracket(stored.negate_lower()), chunk);
        }
    }
}

struct SinCos<'a, const N: usize> {
    sines: &'a mut [Interval; N],
    cosines: &'a mut [Interval; N],
}

impl<const N: usize> Job for SinCos<'_, N> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        for start in (0..N).step_by(V::INTERVALS) {
            let chunk = start..start + V::INTERVALS;
            let stored = V::load(&self.sines[chunk.clone()]);
            let angles = Angles::new(stored.negate_lower());
            let (sines, cosines) = (Sin::at(&angles), Cos::at(&angles));
            store_images::<Sin, V>(stored, sines, &mut self.sines[chunk.clone()]);
            store_images::<Cos, V>(stored, cosines, &mut self.cosines[chunk]);
        }
    }
}

/// Replaces each interval by its [`exp`](Interval::exp).
#[inline]
pub(crate) fn exp_each<const N: usize>(values: &mut [Interval; N]) {
    run_widest::<N>(Map(values, PhantomData::<Exp>));
}

/// Replaces each interval by its [`log`](Interval::log).
#[inline]
pub(crate) fn ln_each<const N: usize>(values: &mut [Interval; N]) {
    run_widest::<N>(Map(values, PhantomData::<Log>));
}

/// Replaces each interval by its [`sin`](Interval::sin).
#[inline]
pub(crate) fn sin_each<const N: usize>(values: &mut [Interval; N]) {
    run_widest::<N>(Map(values, PhantomData::<Sin>));
}

/// Replaces each interval by its [`cos`](Interval::cos).
#[inline]
pub(crate) fn cos_each<const N: usize>(values: &mut [Interval; N]) {
    run_widest::<N>(Map(values, PhantomData::<Cos>));
}

/// Replaces each interval in `sines` by its sine, and writes its cosine to `cosines`.
#[inline]
pub(crate) fn sin_cos_each<const N: usize>(sines: &mut [Interval; N], cosines: &mut [Interval; N]) {
    run_widest::<N>(SinCos { sines, cosines });
}

//! The stack memory through which Rust and a region's assembly exchange values.

use super::{Deferred, Int};
use crate::Interval;
use core::mem::MaybeUninit;

/// One vector register's worth. Writing it as a vector keeps the store in one piece, so that
/// the assembly's load can be forwarded from it.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
type Lanes = core::arch::x86_64::__m128d;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
type Lanes = [f64; 2];

/// An interval or a `REAL` as `(-lo, hi)`, an integer, or an address.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub union Slot {
    lanes: Lanes,
    pair: [f64; 2],
    pub(super) int: i64,
    pub(super) address: *mut (),
}

impl Slot {
    #[inline]
    pub(super) fn pair(neg_lo: f64, hi: f64) -> Self {
        let pair = [neg_lo, hi];
        // SAFETY: both fields are two `f64`s.
        let lanes = unsafe { Self { pair }.lanes };
        Self { lanes }
    }
}

/// Aligns a frame or a pool of constants for one interval to a register.
#[repr(C, align(16))]
pub struct Align16<T>(pub T);

/// Aligns a frame or a pool of constants for two intervals to a register.
#[repr(C, align(32))]
pub struct Align32<T>(pub T);

/// Aligns a frame or a pool of constants for four intervals to a register.
#[repr(C, align(64))]
pub struct Align64<T>(pub T);

/// `N` slots of 16 bytes.
#[repr(C)]
pub struct Frame<const N: usize>([MaybeUninit<Slot>; N]);

impl<const N: usize> Frame<N> {
    /// A frame with nothing in it.
    #[inline]
    #[must_use]
    pub fn uninit() -> Self {
        Self([const { MaybeUninit::uninit() }; N])
    }

    /// Hands an interval or a `REAL` to the assembly.
    #[inline]
    pub fn put_pair(&mut self, index: usize, slot: Option<Slot>) {
        let Some(slot) = slot else { return };
        // SAFETY: `MaybeUninit<Lanes>` takes any bytes, and a slot is large and aligned enough.
        self.set_lanes(index, unsafe { (&raw const slot).cast::<MaybeUninit<Lanes>>().read() });
    }

    /// Hands integers or addresses to the assembly.
    #[inline]
    pub fn put_words<const COUNT: usize>(&mut self, indices: [usize; COUNT], slots: [Slot; COUNT]) {
        for at in 0..COUNT {
            self.0[indices[at]].write(slots[at]);
        }
    }

    /// Takes these slots from another frame. A call would keep both frames in memory, so an
    /// optimised build must inline it.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn copy<const M: usize, const COUNT: usize>(
        &mut self,
        from: &Frame<M>,
        indices: [usize; COUNT],
    ) {
        for &index in &indices {
            self.set_lanes(index, from.lanes(index));
        }
    }

    /// A slot, to pass in a register.
    #[inline]
    #[must_use]
    pub fn lanes(&self, index: usize) -> MaybeUninit<Lanes> {
        // SAFETY: `MaybeUninit<Lanes>` takes any bytes, and a slot is large and aligned enough.
        unsafe { self.0[index].as_ptr().cast::<MaybeUninit<Lanes>>().read() }
    }

    /// Fills a slot from a register.
    #[inline]
    pub fn set_lanes(&mut self, index: usize, lanes: MaybeUninit<Lanes>) {
        // SAFETY: likewise.
        unsafe { self.0[index].as_mut_ptr().cast::<MaybeUninit<Lanes>>().write(lanes) }
    }

    /// What the assembly is given.
    #[inline]
    pub fn address(&mut self) -> *mut () {
        core::ptr::from_mut(self).cast()
    }

    /// Takes a result.
    ///
    /// # Safety
    /// The slot must hold a value of the type asked for.
    #[inline]
    #[must_use]
    pub unsafe fn get<T: Output>(&mut self, index: usize) -> T {
        // SAFETY: the caller's promise.
        unsafe { T::read(self.0[index].assume_init_ref()) }
    }
}

/// A type that assembly can leave in a slot.
pub trait Output {
    /// # Safety
    /// The slot must hold a value of this type.
    unsafe fn read(slot: &Slot) -> Self;
}

macro_rules! output {
    ($($type:ty: $field:ident => $value:expr,)*) => {$(
        impl Output for $type {
            #[inline]
            unsafe fn read(slot: &Slot) -> Self {
                // SAFETY: the caller's promise, and this is the field that holds such a value.
                let $field = unsafe { slot.$field };
                $value
            }
        }
    )*};
}

output! {
    Interval: pair => Interval::from_raw(pair[0], pair[1]),
    f64: pair => pair[1],
    Int: int => int.into(),
    bool: int => int != 0,
}

/// A result that Rust computed if it is a number, and the assembly if it is an interval.
pub trait Settle {
    /// The result's type.
    type Output;
    /// Picks the one that counts.
    fn settle(self, fused: impl FnOnce() -> Interval) -> Self::Output;
}

impl Settle for Deferred {
    type Output = Interval;

    #[inline]
    fn settle(self, fused: impl FnOnce() -> Interval) -> Interval {
        fused()
    }
}

impl<T: Output> Settle for T {
    type Output = T;

    #[inline]
    fn settle(self, _: impl FnOnce() -> Interval) -> T {
        self
    }
}

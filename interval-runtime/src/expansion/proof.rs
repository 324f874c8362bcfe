//! Proofs that a Rust place is plain memory: naming it runs no code and follows no raw pointer.
//!
//! None of the closures here is ever called. Each only shows what rustc makes of a place.

use core::marker::PhantomData;
use core::ops::Deref;

/// Whether a closure captures a local variable.
///
/// `|| { let _ = w.x; }` reads nothing, so it captures `w` only if it must call `w.deref()`. It
/// thus tells a plain field from any other, and borrows no more than the user's code does.
#[inline]
#[must_use]
pub fn captures<F>(_: F) -> bool {
    size_of::<F>() != 0
}

/// The type of a place, named in code that never runs.
#[inline]
#[must_use]
pub fn type_at<T: ?Sized>(_: &T) -> PhantomData<T> {
    PhantomData
}

/// A question about a type. An inherent method answers where it applies, and else [`Otherwise`].
pub struct TypeOf<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> TypeOf<T> {
    /// The type of the place in `|| TypeOf::place(&place)`.
    #[inline]
    #[must_use]
    pub fn result(_: impl FnOnce() -> Self) -> Self {
        Self(PhantomData)
    }

    /// The type of the place.
    #[inline]
    #[must_use]
    pub fn place(_: &T) -> Self {
        Self(PhantomData)
    }
}

impl<T: Deref + ?Sized> TypeOf<T> {
    /// Never.
    #[inline]
    #[must_use]
    pub fn holds_its_fields(self) -> bool {
        false
    }
}

macro_rules! raw {
    ($($pointer:ty),*) => {$(
        impl<T: ?Sized> TypeOf<$pointer> {
            /// Always.
            #[inline]
            #[must_use]
            pub fn is_raw_pointer(self) -> bool {
                true
            }
        }
    )*};
}

raw!(*const T, *mut T);

/// The answers of [`TypeOf`] for all other types.
#[allow(clippy::wrong_self_convention)]
pub trait Otherwise: Sized {
    /// Whether a field of a `const` or `static` of this type is read without running code.
    fn holds_its_fields(self) -> bool;

    /// Never.
    #[inline]
    fn is_raw_pointer(self) -> bool {
        false
    }
}

impl<T: ?Sized> Otherwise for TypeOf<T> {
    #[inline]
    fn holds_its_fields(self) -> bool {
        // Each mention of a `const` makes a value, and drops it.
        !core::mem::needs_drop::<T>()
    }
}

/// The bytes of a place.
#[derive(Clone, Copy)]
pub struct Span {
    pub(super) start: usize,
    pub(super) size: usize,
}

impl Span {
    /// No bytes.
    pub const NOWHERE: Self = Self { start: 0, size: 0 };

    #[inline]
    pub(super) fn of<T: ?Sized>(place: &T) -> Self {
        Self { start: core::ptr::from_ref(place).addr(), size: size_of_val(place) }
    }

    /// Whether they share no byte.
    #[inline]
    #[must_use]
    pub fn is_apart_from(self, other: Self) -> bool {
        self.start + self.size <= other.start || other.start + other.size <= self.start
    }
}

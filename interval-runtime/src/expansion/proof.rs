//! Proofs that a Rust place is plain memory: naming it runs no code and follows no raw pointer.
//!
//! None of the closures here is ever called. Each only shows what rustc makes of a place.

use core::marker::PhantomData;

/// Whether a closure captures a local variable.
///
/// `|| { let _ = w.x; }` reads nothing, so it captures `w` only if it must call `w.deref()`. It
/// thus tells a plain field from any other, and borrows no more than the user's code does.
#[inline]
#[must_use]
pub fn captures<F>(_: F) -> bool {
    size_of::<F>() != 0
}

/// Whether a name is mentioned without running code, given `|| TypeOf::place(&name)`. Each mention
/// of a `const` makes a value, and drops it.
#[inline]
#[must_use]
pub fn is_at_hand<T: ?Sized>(mention: impl FnOnce() -> TypeOf<T>) -> bool {
    captures(mention) || !core::mem::needs_drop::<T>()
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

    /// Whether a field of a `const` or `static` of this type is read without running code, given a
    /// closure that names that field of a value as for [`captures`].
    #[inline]
    #[must_use]
    pub fn holds_its_field<'a, F>(self, _: impl FnOnce(&'a T) -> F) -> bool
    where
        T: 'a,
    {
        size_of::<F>() == 0 && !core::mem::needs_drop::<T>()
    }
}

macro_rules! raw {
    ($($pointer:ty),*) => {$(
        impl<T: ?Sized> TypeOf<$pointer> {
            /// Always.
            #[inline]
            #[must_use]
            pub fn __interval_is_raw_pointer(self) -> bool {
                true
            }
        }
    )*};
}

raw!(*const T, *mut T);

/// The answer of [`TypeOf`] for all other types.
pub trait Otherwise: Sized {
    /// Never.
    #[inline]
    fn __interval_is_raw_pointer(self) -> bool {
        false
    }
}

impl<T: ?Sized> Otherwise for TypeOf<T> {}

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

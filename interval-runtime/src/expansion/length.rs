//! Whether `x.len()` on a standard container is the slice's own method.
//!
//! Rust looks for `len` on each pointer on the way to the slice, and a trait of the user's may
//! answer on any of them. So an expansion types the same call on each in turn, in a closure that
//! never runs. A trait of ours answers last, and gives the next type to try.
//!
//! [`OnUnique`] and [`OnOther`] are in scope by turns. The first finds a user's `len(&mut self)`,
//! with which the second would be ambiguous.
#![allow(clippy::len_without_is_empty)]

use super::container::{Contiguous, with_pointers};
#[cfg(feature = "std")]
use std::vec::Vec;

/// No trait of the user's has come first.
pub struct Standard;

/// One has, or there are more pointers than turns.
pub struct Claimed;

/// How the search has ended.
pub trait Verdict {
    /// Whether `len()` is the slice's.
    const IS_STANDARD: bool;
}

impl Verdict for Standard {
    const IS_STANDARD: bool = true;
}

impl Verdict for Claimed {
    const IS_STANDARD: bool = false;
}

/// The type on which the search goes on.
pub struct Next<T>(T);

/// Waits for one turn.
pub struct Later<T>(T);

macro_rules! idle {
    ($([$($generic:ident)?] $type:ty => $next:ty),*) => {$(
        impl<$($generic)?> $type {
            /// Never runs.
            #[must_use]
            pub fn len(self) -> Next<$next> {
                super::unreachable()
            }
        }
    )*};
}

idle!([] Standard => Standard, [] Claimed => Claimed, [T] Later<T> => T);

/// Answers after every `len` that takes the same `&mut`, by value or by `&`.
pub trait OnUnique<'a> {
    /// What Rust would try next.
    type Inner;

    /// Never runs.
    fn len(&mut self) -> Next<Self::Inner> {
        super::unreachable()
    }
}

/// Likewise for the other types on the way.
pub trait OnOther<'a> {
    /// What Rust would try next.
    type Inner;

    /// Never runs.
    fn len(&mut self) -> Next<Self::Inner> {
        super::unreachable()
    }
}

/// What stands for a standard container in the search.
pub trait Layer<'a>: Contiguous + 'a {
    /// For itself, on a turn of [`OnUnique`].
    type Start;
    /// For a `&` to it, on a turn of [`OnOther`].
    type Shared;
    /// The start for a `&mut` to it.
    type Unique;
    /// The start for a `&mut &mut` to it.
    type TwiceUnique;
}

/// One that is no `&mut`.
pub trait Direct<'a>: Layer<'a> {
    /// For itself, on a turn of [`OnOther`].
    type Own;
}

macro_rules! direct {
    ([$($generics:tt)*] $type:ty { start: $start:ty, own: $own:ty, shared: $shared:ty }) => {
        impl<'a, $($generics)*> Layer<'a> for $type {
            type Start = $start;
            type Shared = $shared;
            type Unique = &'a mut Self;
            type TwiceUnique = Later<&'a mut &'a mut Self>;
        }

        impl<'a, $($generics)*> Direct<'a> for $type {
            type Own = $own;
        }
    };
    ([$($generics:tt)*] $type:ty { start: $start:ty, own: $own:ty, inner: $inner:ty }) => {
        direct!([$($generics)*] $type { start: $start, own: $own, shared: &'a Self });

        impl<'a, $($generics)*> OnOther<'a> for $type {
            type Inner = $inner;
        }
    };
}

// Their own method comes before that of any trait.
direct!([T: 'a] [T] { start: Standard, own: Standard, shared: Standard });
#[cfg(feature = "std")]
direct!([T: 'a] Vec<T> { start: Standard, own: Standard, shared: Standard });

direct!([T: 'a, const N: usize] [T; N] { start: &'a mut Self, own: Self, inner: Standard });
direct!(['r: 'a, C: Layer<'a> + ?Sized] &'r C { start: Later<C::Shared>, own: C::Shared, inner: C::Start });

macro_rules! pointers {
    (shared: $($shared:ty),*; unique: $($unique:ty),*) => { pointers!($($shared,)* $($unique,)*); };
    ($($pointer:ty,)*) => {$(
        direct!(['r: 'a, C: Layer<'a> + ?Sized] $pointer { start: &'a mut Self, own: Self, inner: C::Start });
    )*};
}

with_pointers!(pointers);

impl<'a, 'r: 'a, C: Layer<'a> + ?Sized> Layer<'a> for &'r mut C {
    type Start = C::Unique;
    type Shared = &'a Self;
    type Unique = C::TwiceUnique;
    type TwiceUnique = Claimed;
}

impl<'a, C: Direct<'a> + ?Sized> OnUnique<'a> for &mut C {
    type Inner = C::Own;
}

impl<'a, C: Direct<'a> + ?Sized> OnOther<'a> for &mut &mut C {
    type Inner = C::Unique;
}

/// The result of one call of `len`.
pub struct Answer<R>(pub R);

impl<T> Answer<Next<T>> {
    /// The next type to try.
    pub fn __interval_next(self) -> T {
        self.0.0
    }
}

impl Answer<Next<Standard>> {
    /// After the last turn.
    #[must_use]
    pub fn __interval_verdict(self) -> Standard {
        Standard
    }
}

/// For any other result.
pub trait OtherAnswer: Sized {
    /// The end.
    fn __interval_next(self) -> Claimed {
        Claimed
    }

    /// The end.
    fn __interval_verdict(self) -> Claimed {
        Claimed
    }
}

impl<R> OtherAnswer for Answer<R> {}

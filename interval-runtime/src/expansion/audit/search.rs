//! The proof that a method with a standard name is the standard one.
//!
//! Rust tries a receiver `T` as `T`, `&T` and `&mut T`, and then goes on to its target. A user's
//! trait may answer on any of these before the standard method does. So an expansion calls the name
//! on each of them, in code that never runs, beside a trait of ours that answers on all. If one of
//! the user's answers too, the call is ambiguous, and does not compile.

use super::standard::Idle;
use crate::expansion::unreachable;
use core::marker::PhantomData;

/// The method takes the receiver as it is.
pub struct Own;

/// It takes a `&T`.
pub struct Shared<T: ?Sized>(PhantomData<T>);

/// It takes a `&mut T`.
pub struct Unique<T: ?Sized>(PhantomData<T>);

/// It belongs to the target of `T`, where the way goes on with `Next`.
pub struct Through<T, Next>(PhantomData<(T, Next)>);

/// The way from a receiver to its method.
pub trait Way {
    /// The way from `P`, which is a `&` to that receiver.
    type BehindShared<P>: Way;
    /// Likewise for a `&mut`.
    type BehindUnique<P>: Way;
}

macro_rules! ways {
    ($([$($generics:tt)*] $way:ty => $shared:ty, $unique:ty;)*) => {$(
        impl<$($generics)*> Way for $way {
            type BehindShared<P> = $shared;
            type BehindUnique<P> = $unique;
        }
    )*};
}

ways! {
    [] Own => Through<P, Self>, Through<P, Self>;
    [T: ?Sized] Shared<T> => Own, Through<P, Self>;
    [T: ?Sized] Unique<T> => Through<P, Self>, Own;
    [T, Next] Through<T, Next> => Through<P, Self>, Through<P, Self>;
}

macro_rules! turns {
    ($([$($generics:tt)*] $way:ty => $turn:ty;)*) => {$(
        impl<$($generics)*> $way {
            /// Three receivers to try, and the rest of the way. Never runs.
            #[must_use]
            pub fn __interval_turn(self) -> $turn {
                unreachable()
            }
        }
    )*};
}

turns! {
    [] Own => (Idle, Idle, Idle, Own);
    [T] Shared<T> => (T, Idle, Idle, Own);
    [T] Shared<[T]> => (Idle, Idle, Idle, Own);
    ['a, T: 'a] Unique<T> => (T, &'a T, Idle, Own);
    ['a, T: 'a] Unique<[T]> => (Idle, &'a [T], Idle, Own);
    ['a, T: 'a, Next] Through<T, Next> => (T, &'a T, &'a mut T, Next);
}

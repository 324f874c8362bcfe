//! What a type is known to hold.

use super::Opaque;
use crate::expansion::unreachable;
use crate::{Decorated, Interval};
use core::cell::{Cell, RefCell, RefMut};
use core::marker::PhantomData;
use core::ops::{self, Deref};

/// Text, or no value at all.
pub struct Nothing;

/// Numbers and truths.
pub struct Number;

/// An interval, or a container of them.
pub struct Intervals;

/// What may hold one, behind a `&mut` or in a cell.
pub struct Changed;

/// An argument. Unlike a receiver, it shows whether the call may change it.
pub struct Argument<T: ?Sized>(PhantomData<T>);

/// Marks the type as that of an argument.
#[must_use]
pub fn as_argument<T: ?Sized>(_: PhantomData<T>) -> PhantomData<Argument<T>> {
    PhantomData
}

/// What a statement may change besides its arguments.
pub struct State<T: ?Sized>(PhantomData<T>);

/// Marks the type as such.
#[must_use]
pub fn as_state<T: ?Sized>(_: PhantomData<T>) -> PhantomData<State<T>> {
    PhantomData
}

/// A type that holds no interval.
pub trait Plain {
    type Class;
}

/// A type that holds intervals.
pub trait Carries {}

/// One through which they can be changed, given a `&mut` to it.
pub trait Owns {}

/// One through which they can be changed as it is.
pub trait Lends {}

macro_rules! plain {
    ($class:ty: $($type:ty),*) => {$(
        impl Plain for $type {
            type Class = $class;
        }
    )*};
}

plain!(Number: f32, f64, bool, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
plain!(Nothing: (), <fn() -> ! as Returns>::Output, char, str, ops::RangeFull);
#[cfg(feature = "std")]
plain!(Nothing: std::string::String);

/// Names the type `!`.
pub trait Returns {
    type Output;
}

impl<T> Returns for fn() -> T {
    type Output = T;
}

impl Carries for Interval {}
impl Carries for Decorated {}

/// Each holds what its `T` holds.
macro_rules! around {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Plain for $type where T: Plain {
            type Class = T::Class;
        }

        impl<$($generics)*> Carries for $type where T: Carries {}
    )*};
}

around! {
    [T: ?Sized] Argument<T>;
    [T: ?Sized] State<T>;
    [T: ?Sized] &T;
    [T: ?Sized] &mut T;
    [T] [T];
    [T, const N: usize] [T; N];
    [T] Option<T>;
    [T, E] Result<T, E>;
    [T] ops::Range<T>;
    [T] ops::RangeFrom<T>;
    [T] ops::RangeTo<T>;
    [T] ops::RangeInclusive<T>;
    [T] ops::RangeToInclusive<T>;
    [T] core::slice::Iter<'_, T>;
}

#[cfg(feature = "std")]
around! {
    [T] std::vec::Vec<T>;
    [T] std::collections::VecDeque<T>;
    [T: ?Sized] std::boxed::Box<T>;
    [T: ?Sized] std::rc::Rc<T>;
    [T: ?Sized] std::sync::Arc<T>;
}

impl Owns for Interval {}
impl Owns for Decorated {}

/// Each `Owns` if its `T` has the first bound, and `Lends` if it has the second.
macro_rules! access {
    ($($owns:ident, $lends:ident: $([$($generics:tt)*] $type:ty),*;)*) => {$($(
        impl<$($generics)*> Owns for $type where T: $owns {}
        impl<$($generics)*> Lends for $type where T: $lends {}
    )*)*};
}

access! {
    Owns, Owns: [T: ?Sized] &mut T, [T] Cell<T>, [T] RefCell<T>, [T: ?Sized] RefMut<'_, T>,
        [T] core::slice::IterMut<'_, T>;
    Owns, Lends: [T] [T], [T, const N: usize] [T; N], [T] Option<T>, [T, E] Result<T, E>;
    Lends, Lends: [T: ?Sized] &T, [T: ?Sized] Argument<T>;
}

#[cfg(feature = "std")]
access! {
    Owns, Lends: [T] std::vec::Vec<T>, [T] std::collections::VecDeque<T>,
        [T: ?Sized] std::boxed::Box<T>, [K, T, S] std::collections::HashMap<K, T, S>,
        [K, T] std::collections::BTreeMap<K, T>;
    Lends, Lends: [T: ?Sized] std::rc::Rc<T>, [T: ?Sized] std::sync::Arc<T>;
}

macro_rules! tuples {
    ($(($($part:ident),*))*) => {$(
        impl<T: Plain, $($part: Plain),*> Plain for (T, $($part),*) {
            type Class = Number;
        }

        impl<T: Carries, $($part),*> Carries for (T, $($part),*) {}
        access!(Owns, Lends: [T, $($part),*] (T, $($part),*););
    )*};
}

tuples!(()(A)(A, B)(A, B, C));

/// Finds the class of `T`. Each rung has the method for some types, and leads to the next.
pub struct Classify<T: ?Sized, const RUNG: u8 = 0>(PhantomData<T>);

impl<T: ?Sized> Classify<T> {
    /// The first rung.
    #[must_use]
    pub fn new(of_type: PhantomData<T>) -> Self {
        Self(of_type)
    }
}

macro_rules! rungs {
    ($($rung:literal $(then $next:literal)?: [$($bound:tt)*] $type:ty => $class:ty;)*) => {$(
        impl<T: ?Sized $($bound)*> Classify<$type, $rung> {
            /// Never runs.
            #[must_use]
            pub fn __interval_class(&self) -> $class {
                unreachable()
            }
        }

        $(impl<T: ?Sized> Deref for Classify<T, $rung> {
            type Target = Classify<T, $next>;

            fn deref(&self) -> &Self::Target {
                &Classify(PhantomData)
            }
        })?
    )*};
}

rungs! {
    0 then 1: [+ Plain] T => T::Class;
    1 then 2: [+ Lends] T => Changed;
    2 then 3: [+ Carries] T => Intervals;
    3 then 4: [] Argument<&mut T> => Changed;
    4: [] T => Opaque;
}

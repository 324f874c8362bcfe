//! The standard containers: those whose `x[i]` is element `i` of a slice, and runs no other code.
//!
//! The traits are not exported, so no user can add to the list.

use super::view::NoArray;
use core::cell::{Ref, RefMut};
#[cfg(feature = "std")]
use std::{
    boxed::Box,
    rc::Rc,
    sync::{Arc, MutexGuard, RwLockReadGuard, RwLockWriteGuard},
    vec::Vec,
};

pub trait Contiguous {
    type Element;
    /// A type on which `len()` finds a user's trait if it does so on this one.
    type StandIn;
    fn elements(&self) -> &[Self::Element];
}

pub trait ContiguousMut: Contiguous {
    fn elements_mut(&mut self) -> &mut [Self::Element];
}

macro_rules! owners {
    ($([$($generics:tt)*] $type:ty => $stand_in:ty;)*) => {$(
        impl<$($generics)*> Contiguous for $type {
            type Element = T;
            type StandIn = $stand_in;

            #[inline]
            fn elements(&self) -> &[T] {
                self
            }
        }

        impl<$($generics)*> ContiguousMut for $type {
            #[inline]
            fn elements_mut(&mut self) -> &mut [T] {
                self
            }
        }
    )*};
}

owners! {
    [T] [T] => NoArray;
    [T, const N: usize] [T; N] => Self;
}

#[cfg(feature = "std")]
owners! {
    [T] Vec<T> => NoArray;
}

macro_rules! pointers {
    (shared: $($shared:ty),*; unique: $($unique:ty),*) => {
        pointers!($($shared,)* $($unique,)*);
        $(impl<C: ContiguousMut + ?Sized> ContiguousMut for $unique {
            #[inline]
            fn elements_mut(&mut self) -> &mut [C::Element] {
                C::elements_mut(self)
            }
        })*
    };
    ($($pointer:ty,)*) => {$(
        impl<C: Contiguous + ?Sized> Contiguous for $pointer {
            type Element = C::Element;
            type StandIn = C::StandIn;

            #[inline]
            fn elements(&self) -> &[C::Element] {
                C::elements(self)
            }
        }
    )*};
}

pointers!(shared: &C, Ref<'_, C>; unique: &mut C, RefMut<'_, C>);

#[cfg(feature = "std")]
pointers!(
    shared: Rc<C>, Arc<C>, RwLockReadGuard<'_, C>;
    unique: Box<C>, MutexGuard<'_, C>, RwLockWriteGuard<'_, C>
);

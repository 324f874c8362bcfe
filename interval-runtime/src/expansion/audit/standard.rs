//! The standard methods that compute nothing from an interval, and how Rust comes to each.

use super::search::{Own, Shared, Through, Unique, Way};
use crate::Interval;
use core::cell::{Cell, Ref, RefCell, RefMut};
use core::iter::{Cloned, Copied, Rev};
use core::{array, slice};
#[cfg(feature = "std")]
use {
    core::hash::{BuildHasher, Hash},
    std::collections::{BTreeMap, HashMap, VecDeque},
    std::{boxed::Box, rc::Rc, sync::Arc, vec::Vec},
};

/// A type that has the standard method `M`.
pub trait Has<M> {
    /// What Rust tries before it comes to that method.
    type Way: Way;
}

/// A method that a pointer has only from its target.
pub trait Inherited {}

macro_rules! names {
    (inherited: $($inherited:ident)*; others: $($other:ident)*) => {
        $(impl Inherited for name::$inherited {})*
        names!($($inherited)* $($other)*);
    };
    ($($name:ident)*) => {
        /// A type for each method.
        #[allow(non_camel_case_types, missing_docs)]
        pub mod name {
            $(pub struct $name;)*
        }

        /// Is ambiguous with a user's trait that answers too. rustc's error shows this name.
        #[allow(missing_docs, clippy::wrong_self_convention)]
        pub trait RenameYourMethodOrPutTheCallInBraces: Sized {
            $(fn $name(self) -> Idle { Idle })*
        }

        #[allow(missing_docs, clippy::should_implement_trait, clippy::wrong_self_convention)]
        impl Idle {
            $(#[must_use] pub fn $name(self) -> Idle { Idle })*
        }
    };
}

/// A receiver on which no trait can answer first.
pub struct Idle;

impl<T> RenameYourMethodOrPutTheCallInBraces for T {}

names! {
    inherited: as_mut as_ref as_slice back borrow borrow_mut clear cloned contains_key copied count
        expect extend_from_slice fill first first_mut front get get_mut insert is_empty is_err
        is_none is_ok is_some iter last last_mut len next nth ok pop pop_back pop_front push
        push_back push_front remove replace resize rev reverse set swap swap_remove take to_vec
        truncate unwrap unwrap_or;
    others: clone into_iter to_owned to_string
}

macro_rules! methods {
    ($($generics:tt $type:ty { $($way:ty: $($name:ident)*;)* })*) => {
        $($($(methods!(@one $generics $type, $way, $name);)*)*)*
    };
    (@one [$($generics:tt)*] $type:ty, $way:ty, $name:ident) => {
        impl<$($generics)*> Has<name::$name> for $type {
            type Way = $way;
        }
    };
}

methods! {
    [] Interval { Own: is_empty; Shared<Self>: clone to_owned to_string; }
    [] &Interval { Own: to_string; }
    [T] [T] {
        Shared<Self>: first get is_empty iter last len to_vec;
        Unique<Self>: fill first_mut get_mut last_mut reverse swap;
    }
    [T: Clone] [T] { Shared<Self>: to_owned; }
    [T, const N: usize] [T; N] {
        Own: into_iter;
        Shared<Self>: as_slice;
        Through<Self, Shared<[T]>>: first get is_empty iter last len to_vec;
        Through<Self, Unique<[T]>>: fill first_mut get_mut last_mut reverse swap;
    }
    [T: Clone, const N: usize] [T; N] { Shared<Self>: clone to_owned; }
    [T] Option<T> {
        Own: expect into_iter unwrap unwrap_or;
        Shared<Self>: as_ref as_slice is_none is_some iter;
        Unique<Self>: as_mut insert replace take;
    }
    [T: Clone] Option<T> { Shared<Self>: clone to_owned; }
    [T] Option<&T> { Own: cloned copied; }
    [T] Option<&mut T> { Own: cloned copied; }
    [T, E] Result<T, E> {
        Own: expect into_iter ok unwrap unwrap_or;
        Shared<Self>: as_ref is_err is_ok iter;
        Unique<Self>: as_mut;
    }
    [T: Clone, E: Clone] Result<T, E> { Shared<Self>: clone to_owned; }
    [T] Cell<T> { Shared<Self>: replace set swap; Unique<Self>: get_mut; }
    [T: Copy] Cell<T> { Shared<Self>: get; }
    [T: Default] Cell<T> { Shared<Self>: take; }
    [T] RefCell<T> { Shared<Self>: borrow borrow_mut replace swap; Unique<Self>: get_mut; }
    [T: Default] RefCell<T> { Shared<Self>: take; }
    [T: Has<name::clone> + ?Sized] &T { Own: clone; }
    [T: Has<name::to_owned> + ?Sized] &T { Own: to_owned; }
    [T] &[T] { Own: into_iter; }
}

#[cfg(feature = "std")]
methods! {
    [T] Vec<T> {
        Own: into_iter;
        Shared<Self>: as_slice is_empty len;
        Unique<Self>: clear insert pop push remove swap_remove truncate;
        Through<Self, Shared<[T]>>: first get iter last to_vec;
        Through<Self, Unique<[T]>>: fill first_mut get_mut last_mut reverse swap;
    }
    [T: Clone] Vec<T> { Shared<Self>: clone to_owned; Unique<Self>: extend_from_slice resize; }
    [T] &Vec<T> { Own: into_iter; }
    [T] VecDeque<T> {
        Own: into_iter;
        Shared<Self>: back front get is_empty iter len;
        Unique<Self>: clear get_mut insert pop_back pop_front push_back push_front remove swap
            truncate;
    }
    [T: Clone] VecDeque<T> { Shared<Self>: clone to_owned; Unique<Self>: resize; }
    [K, V, S] HashMap<K, V, S> { Shared<Self>: is_empty iter len; Unique<Self>: clear; }
    [K: Eq + Hash, V, S: BuildHasher] HashMap<K, V, S> {
        Shared<Self>: contains_key get;
        Unique<Self>: get_mut insert remove;
    }
    [K, V] BTreeMap<K, V> {
        Shared<Self>: contains_key get is_empty iter len;
        Unique<Self>: clear get_mut insert remove;
    }
}

/// An iterator that only hands out elements.
pub trait Moves: Iterator {}

macro_rules! iterators {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Moves for $type where Self: Iterator {}

        methods! {
            [$($generics)*] $type {
                Own: cloned copied count into_iter last rev;
                Unique<Self>: next nth;
            }
        }
    )*};
}

iterators! {
    [T] slice::Iter<'_, T>;
    [T, const N: usize] array::IntoIter<T, N>;
    ['a, T: Copy + 'a, I: Moves<Item = &'a T>] Copied<I>;
    ['a, T: Clone + 'a, I: Moves<Item = &'a T>] Cloned<I>;
    [I: Moves + DoubleEndedIterator] Rev<I>;
}

#[cfg(feature = "std")]
iterators! {
    [T] std::vec::IntoIter<T>;
    [T] std::collections::vec_deque::IntoIter<T>;
    [T] std::collections::vec_deque::Iter<'_, T>;
}

macro_rules! pointers {
    ($($type:ty => $way:ty;)*) => {$(
        impl<T: Has<M> + ?Sized, M: Inherited> Has<M> for $type {
            type Way = $way;
        }
    )*};
}

pointers! {
    &T => <T::Way as Way>::BehindShared<Self>;
    &mut T => <T::Way as Way>::BehindUnique<Self>;
    Ref<'_, T> => Through<Self, T::Way>;
    RefMut<'_, T> => Through<Self, T::Way>;
}

#[cfg(feature = "std")]
pointers! {
    Box<T> => Through<Self, T::Way>;
    Rc<T> => Through<Self, T::Way>;
    Arc<T> => Through<Self, T::Way>;
}

// These pointers cannot be cloned, so their target is.
methods! {
    [T: Has<name::clone>] &mut T { Through<Self, T::Way>: clone; }
    [T: Has<name::clone>] Ref<'_, T> { Through<Self, T::Way>: clone; }
    [T: Has<name::clone>] RefMut<'_, T> { Through<Self, T::Way>: clone; }
}

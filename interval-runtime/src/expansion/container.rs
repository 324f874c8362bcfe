//! The standard containers: those whose `x[i]` is element `i` of a slice, and runs no other code.
//!
//! The traits are not exported, so no user can add to the list.

#[cfg(feature = "std")]
use std::vec::Vec;

pub trait Contiguous {
    type Element;
    fn elements(&self) -> &[Self::Element];
}

pub trait ContiguousMut: Contiguous {
    fn elements_mut(&mut self) -> &mut [Self::Element];
}

macro_rules! owners {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Contiguous for $type {
            type Element = T;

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
    [T] [T];
    [T, const N: usize] [T; N];
}

#[cfg(feature = "std")]
owners! {
    [T] Vec<T>;
}

macro_rules! pointers {
    (shared: $($shared:ty),*; unique: $($unique:ty),*) => {
        pointers!($($shared,)* $($unique,)*);
        $(impl<'r, C: ContiguousMut + ?Sized> ContiguousMut for $unique {
            #[inline]
            fn elements_mut(&mut self) -> &mut [C::Element] {
                C::elements_mut(self)
            }
        })*
    };
    ($($pointer:ty,)*) => {$(
        impl<'r, C: Contiguous + ?Sized> Contiguous for $pointer {
            type Element = C::Element;

            #[inline]
            fn elements(&self) -> &[C::Element] {
                C::elements(self)
            }
        }
    )*};
}

/// Gives the macro the standard pointers that are no references, to a `C` for `'r`.
macro_rules! with_pointers {
    ($each:ident) => {
        $each!(shared: core::cell::Ref<'r, C>; unique: core::cell::RefMut<'r, C>);

        #[cfg(feature = "std")]
        $each!(
            shared: std::rc::Rc<C>, std::sync::Arc<C>, std::sync::RwLockReadGuard<'r, C>;
            unique: std::boxed::Box<C>, std::sync::MutexGuard<'r, C>, std::sync::RwLockWriteGuard<'r, C>
        );
    };
}
pub(super) use with_pointers;

pointers!(shared: &'r C; unique: &'r mut C);
with_pointers!(pointers);

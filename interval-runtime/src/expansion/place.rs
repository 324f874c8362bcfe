//! Assigning to a Rust place.

use super::int::fit;
use super::{Int, IntoInterval, IntoReal};
use crate::Interval;

/// Borrows a variable, or reborrows it if it is a `&mut`, as a method call does.
pub trait Place {
    /// The place to assign to.
    #[inline]
    fn __interval_place(&mut self) -> &mut Self {
        self
    }
}

impl<T: ?Sized> Place for T {}

/// A Rust type that takes a `V` by assignment.
#[diagnostic::on_unimplemented(
    message = "cannot assign this value to a place of type `{Self}`",
    label = "the value does not fit this place",
    note = "an `Interval` takes any number, a float takes a `REAL` or an `INT`, and a shared reference takes nothing",
    note = "`Mid(a)`, `Inf(a)` and `Sup(a)` pick a `REAL` from an interval"
)]
pub trait Assign<V> {
    /// Converts and stores the value.
    fn assign(&mut self, value: V);
}

macro_rules! assign {
    ([$($bound:tt)*] $value:ident: $source:ty => $target:ty = $converted:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($bound)*> Assign<$source> for $target {
            #[inline]
            #[track_caller]
            fn assign(&mut self, $value: $source) {
                *self = $converted;
            }
        }
    };
    ($($integer:ty),*) => {$(assign!([] value: Int => $integer = fit(value));)*};
}

assign!([V: IntoInterval] value: V => Interval = value.into_interval());
assign!([V: IntoReal] value: V => f64 = value.into_real());
assign!([V: IntoReal] value: V => f32 = value.into_real() as f32);
assign!([] value: bool => bool = value);
assign!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

#[diagnostic::do_not_recommend]
impl<V, T: Assign<V>> Assign<V> for &mut T {
    #[inline]
    #[track_caller]
    fn assign(&mut self, value: V) {
        (**self).assign(value);
    }
}

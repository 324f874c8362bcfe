//! Reading a Rust value as one of the language's four types.

use super::Int;
use super::int::does_not_fit;
use crate::Interval;

/// A Rust value that reads as a `T`.
///
/// `T` is a parameter, and each family of types has one blanket implementation, so that `T` is
/// known at once even for `let r = 0.5`, whose own type Rust settles last.
#[diagnostic::on_unimplemented(
    message = "`interval!` cannot compute with a value of type `{Self}`",
    label = "expected an `Interval`, a float, an integer or a `bool`",
    note = "convert the value in Rust first; braces, as in `f({{ x + y }})`, keep an argument plain Rust"
)]
pub trait Capture<T> {
    /// The value.
    fn capture(&self) -> T;
}

macro_rules! family {
    ($family:ident => $read:ty: $($member:ty),* => |$value:ident| $convert:expr) => {
        pub trait $family {
            fn read(&self) -> $read;
        }

        $(impl $family for $member {
            #[inline]
            #[track_caller]
            fn read(&self) -> $read {
                let $value = *self;
                $convert
            }
        })*

        family!(@through $family $read: &T, &mut T);

        #[diagnostic::do_not_recommend]
        impl<T: $family + ?Sized> Capture<$read> for T {
            #[inline]
            #[track_caller]
            fn capture(&self) -> $read {
                self.read()
            }
        }
    };
    (@through $family:ident $read:ty: $($reference:ty),*) => {$(
        impl<T: $family + ?Sized> $family for $reference {
            #[inline]
            #[track_caller]
            fn read(&self) -> $read {
                (**self).read()
            }
        }
    )*};
}

family!(IntervalLike => Interval: Interval => |interval| interval);
family!(RealLike => f64: f32, f64 => |real| Into::<f64>::into(real));
family!(BoolLike => bool: bool => |truth| truth);
family!(IntLike => Int: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => |integer| widen(integer));

#[inline]
#[track_caller]
fn widen<T: TryInto<Int> + Copy + core::fmt::Display>(integer: T) -> Int {
    match integer.try_into() {
        Ok(wide) => wide,
        Err(_) => does_not_fit(integer, "i128"),
    }
}

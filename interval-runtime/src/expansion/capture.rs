//! Reading a Rust value as one of the language's four types.

use super::int::does_not_fit;
use super::{Int, Span};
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

    /// The value, or `None` where [`capture`](Self::capture) panics.
    fn peek(&self) -> Option<T>;

    /// Where the value is, behind any references.
    fn span(&self) -> Span;

    /// Seals the trait, since a region takes reading a value to run no code of the user's.
    fn sealed(_: Seal);
}

pub struct Seal;

macro_rules! family {
    ($family:ident => $read:ty: $($member:ty),* => |$value:ident| $convert:expr) => {
        pub trait $family {
            /// The error is a number too large for an `Int`.
            fn read(&self) -> Result<$read, u128>;
            fn place(&self) -> Span;
        }

        $(impl $family for $member {
            #[inline]
            fn read(&self) -> Result<$read, u128> {
                let $value = *self;
                $convert
            }

            #[inline]
            fn place(&self) -> Span {
                Span::of(self)
            }
        })*

        family!(@through $family $read: &T, &mut T);

        #[diagnostic::do_not_recommend]
        impl<T: $family + ?Sized> Capture<$read> for T {
            #[inline]
            #[track_caller]
            fn capture(&self) -> $read {
                match self.read() {
                    Ok(value) => value,
                    Err(integer) => does_not_fit(integer, "i128"),
                }
            }

            #[inline]
            fn peek(&self) -> Option<$read> {
                self.read().ok()
            }

            #[inline]
            fn span(&self) -> Span {
                self.place()
            }

            fn sealed(_: Seal) {}
        }
    };
    (@through $family:ident $read:ty: $($reference:ty),*) => {$(
        impl<T: $family + ?Sized> $family for $reference {
            #[inline]
            fn read(&self) -> Result<$read, u128> {
                (**self).read()
            }

            #[inline]
            fn place(&self) -> Span {
                (**self).place()
            }
        }
    )*};
}

family!(IntervalLike => Interval: Interval => |interval| Ok(interval));
family!(RealLike => f64: f32, f64 => |real| Ok(Into::<f64>::into(real)));
family!(BoolLike => bool: bool => |truth| Ok(truth));
family!(IntLike => Int: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => |integer| widen(integer).ok_or(integer as u128));

#[inline]
fn widen(integer: impl TryInto<Int>) -> Option<Int> {
    integer.try_into().ok()
}

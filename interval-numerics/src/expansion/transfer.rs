//! Vectors and matrices on their way from Rust and to it.

use super::array::{Array, Arrays, Entry};
use interval_runtime::Interval;
use interval_runtime::expansion::{Finish, Int, IntOperations, Pass};
use nalgebra::{DMatrix, DVector};

/// A vector or a matrix as the value of an expression.
pub struct Owned<A>(pub A);

impl<A> Finish for Owned<A> {
    type Output = A;

    #[inline]
    fn finish(self) -> A {
        self.0
    }
}

#[diagnostic::do_not_recommend]
impl<A> Pass<A> for Owned<A> {
    #[inline]
    fn pass(self) -> A {
        self.0
    }
}

/// A Rust value that can be assigned to an `A`.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot be copied to this vector or matrix",
    label = "expected nalgebra's `DVector` or `DMatrix`, of `f64` or of the same elements",
    note = "`Initialize(x, value)` sets every element to one number"
)]
pub trait Source<A> {
    /// A deep copy. A real becomes a point.
    fn copied(&self) -> A;
}

/// The Rust value in `VECTOR v(…)`: a size, or a vector to copy.
#[diagnostic::on_unimplemented(
    message = "a vector cannot be made from a `{Self}`",
    label = "expected a size, or nalgebra's `DVector` of `f64` or of the same elements"
)]
pub trait SizeOrSource<A> {
    /// The new vector.
    fn made(&self) -> A;
}

macro_rules! sources {
    ($trait:ident::$method:ident: $($type:ident),*) => {
        $(
            #[diagnostic::do_not_recommend]
            impl<T: Entry> $trait<$type<T>> for $type<T> {
                fn $method(&self) -> Self {
                    self.clone()
                }
            }

            #[diagnostic::do_not_recommend]
            impl $trait<$type<Interval>> for $type<f64> {
                #[track_caller]
                fn $method(&self) -> $type<Interval> {
                    points(self)
                }
            }
        )*
        sources!(@through $trait::$method: &S, &mut S);
    };
    (@through $trait:ident::$method:ident: $($reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<A, S: $trait<A>> $trait<A> for $reference {
            #[track_caller]
            fn $method(&self) -> A {
                S::$method(self)
            }
        }
    )*};
}

sources!(Source::copied: DVector, DMatrix);
sources!(SizeOrSource::made: DVector);

macro_rules! sizes {
    ($($integer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Entry> SizeOrSource<DVector<T>> for $integer {
            #[track_caller]
            fn made(&self) -> DVector<T> {
                let mut vector = Arrays::empty();
                Arrays::resize(&mut vector, Int::try_from(*self).unwrap_or(Int::MAX).narrow(), 1);
                vector
            }
        }
    )*};
}

sizes!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

#[track_caller]
fn points<A: Array<Entry = Interval>>(reals: &impl Array<Entry = f64>) -> A {
    let mut points = A::of_zeros(reals.size().rows, reals.size().columns);
    for (point, &real) in points.entries_mut().iter_mut().zip(reals.entries()) {
        *point = Interval::point(real);
    }
    points
}

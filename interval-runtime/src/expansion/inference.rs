//! Gives a method's argument the type of the parameter, if nothing at all is known of its own.
//!
//! `let y = text.parse().unwrap();` needs that. But `let n = 3;` must stay free to become any integer.
//! Only a coercion tells the two apart. rustc resolves [`never`]'s result to `!` at once for any
//! type but a wholly unknown one. A `!` coerces to anything, and an unknown type only to itself.
//!
//! None of this ever runs.

use core::marker::PhantomData;

/// Names `!`, which stable Rust spells only as a result.
pub trait Function {
    /// The result.
    type Output;
}

impl<R> Function for fn() -> R {
    type Output = R;
}

type Never = <fn() -> ! as Function>::Output;

/// Every type, once rustc knows something of it.
pub trait Known {
    /// `!`.
    type Never;
}

impl<T: ?Sized> Known for T {
    type Never = Never;
}

/// `!`, or a type that is unknown for as long as `T` is.
#[must_use]
pub fn never<T: Known + ?Sized>(_: PhantomData<T>) -> PhantomData<T::Never> {
    PhantomData
}

/// Something to coerce.
#[must_use]
pub fn value<T>(_: PhantomData<T>) -> T {
    super::unreachable()
}

/// `Coerced` is `!` if `T` is unknown, and else free.
pub struct Argument<T: ?Sized, Coerced>(PhantomData<Coerced>, PhantomData<T>);

/// The last parameter settles the type of the second, after its coercion.
#[must_use]
pub fn argument<T: ?Sized, C>(of: PhantomData<T>, _: C, _: PhantomData<Never>) -> Argument<T, C> {
    Argument(PhantomData, of)
}

impl<T: ?Sized> Argument<T, ()> {
    /// Leaves a known type as it is.
    pub fn __interval_expect<Parameter>(self, _: PhantomData<Parameter>) {}
}

/// For an unknown type.
pub trait Undecided<T>: Sized {
    /// Makes it the parameter's.
    fn __interval_expect(self, _: PhantomData<T>) {}
}

impl<T> Undecided<T> for Argument<T, Never> {}

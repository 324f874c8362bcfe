//! `INT` arithmetic, which panics on overflow in every build.

/// An `INT` inside an expression. Variables and results are `i64`; the extra width lets a
/// captured `u64` of any size stand for a `REAL`.
pub type Int = i128;

/// The operations that only an `INT` has.
pub trait IntOperations {
    /// The value as a variable holds it.
    fn narrow(self) -> i64;
    /// `self % divisor`.
    #[must_use]
    fn remainder(self, divisor: Self) -> Self;
    /// The value as a slice index.
    fn index(self) -> usize;
    /// The value in the integer type that Rust would give the literal `_like`.
    fn integer<T: TryFrom<Int>>(self, _like: T) -> T;
    /// Panics as an overflow does.
    fn overflow() -> !;
    /// Panics as a division by zero does.
    fn zero_divisor() -> !;
}

impl IntOperations for Int {
    #[inline]
    #[track_caller]
    fn narrow(self) -> i64 {
        self.integer(0)
    }

    #[inline]
    #[track_caller]
    fn remainder(self, divisor: Self) -> Self {
        checked(self.narrow().checked_rem(nonzero(divisor)))
    }

    #[inline]
    #[track_caller]
    fn index(self) -> usize {
        match usize::try_from(self) {
            Ok(index) => index,
            Err(_) => bad_index(self),
        }
    }

    #[inline]
    #[track_caller]
    fn integer<T: TryFrom<Int>>(self, _like: T) -> T {
        fit(self)
    }

    #[cold]
    #[track_caller]
    fn overflow() -> ! {
        panic!("INT arithmetic overflowed 64 bits")
    }

    #[cold]
    #[track_caller]
    fn zero_divisor() -> ! {
        panic!("attempt to divide an INT by zero")
    }
}

#[inline]
#[track_caller]
pub(super) fn fit<T: TryFrom<Int>>(value: Int) -> T {
    match T::try_from(value) {
        Ok(value) => value,
        Err(_) => does_not_fit(value, core::any::type_name::<T>()),
    }
}

#[inline]
#[track_caller]
pub(super) fn checked(result: Option<i64>) -> Int {
    match result {
        Some(value) => value.into(),
        None => Int::overflow(),
    }
}

#[inline]
#[track_caller]
pub(super) fn nonzero(divisor: Int) -> i64 {
    if divisor == 0 {
        Int::zero_divisor()
    }
    divisor.narrow()
}

#[cold]
#[track_caller]
fn bad_index(index: Int) -> ! {
    panic!("index out of bounds: the index is {index}")
}

#[cold]
#[track_caller]
pub(super) fn does_not_fit(value: impl core::fmt::Display, target: &str) -> ! {
    panic!("the integer {value} does not fit in `{target}`")
}

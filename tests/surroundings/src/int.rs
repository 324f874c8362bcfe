//! The language's integer rules, in ordinary Rust.

use crate::Panic;
use std::panic::panic_any;

/// A Rust integer's exact value.
pub fn read(value: impl TryInto<i128>) -> i128 {
    value.try_into().unwrap_or_else(|_| panic_any(Panic::IntegerRange))
}

/// The value in the type that it is assigned to.
pub fn fit<T: TryFrom<i128>>(value: i128) -> T {
    T::try_from(value).unwrap_or_else(|_| panic_any(Panic::IntegerRange))
}

/// The value as an index.
pub fn index(value: i128) -> usize {
    usize::try_from(value).unwrap_or_else(|_| panic_any(Panic::Index))
}

/// `left operator right`, where the operands and the result must fit `i64`.
pub fn apply(left: i128, operator: char, right: i128) -> i128 {
    let (left, right): (i64, i64) = (fit(left), fit(right));
    let result = match operator {
        '+' => left.checked_add(right),
        '-' => left.checked_sub(right),
        '*' => left.checked_mul(right),
        '/' | '%' if right == 0 => panic_any(Panic::ZeroDivisor),
        '/' => left.checked_div(right),
        '%' => left.checked_rem(right),
        _ => unreachable!("`{operator}` is no integer operator"),
    };
    result.unwrap_or_else(|| panic_any(Panic::IntegerRange)).into()
}

//! The exact decimal digits of an `f64`, and their rounding in one direction.

use core::fmt::{self, Write};

/// No `f64` has more significant digits.
const MAX_DIGITS: usize = 767;

/// Rounding to this many digits never reaches the next `f64`.
const DISTINCT_DIGITS: i32 = 17;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    TowardZero,
    AwayFromZero,
}

/// A decimal number that is not negative.
#[derive(Clone)]
pub(super) struct Digits {
    /// The values 0 to 9, most significant first. The last one in use is not zero.
    digits: [u8; MAX_DIGITS],
    len: usize,
    /// The power of ten that the first digit counts; 0 for zero.
    first_place: i32,
}

impl Digits {
    /// The exact value of a finite `magnitude`.
    pub(super) fn new(magnitude: f64) -> Result<Self, fmt::Error> {
        let mut text = Buffer { bytes: [0; _], len: 0 };
        write!(text, "{magnitude:.*e}", MAX_DIGITS - 1)?;
        let text = str::from_utf8(&text.bytes[..text.len]).map_err(|_| fmt::Error)?;
        let (significand, exponent) = text.split_once('e').ok_or(fmt::Error)?;
        let mut exact = Self {
            digits: [0; MAX_DIGITS],
            len: MAX_DIGITS,
            first_place: exponent.parse().map_err(|_| fmt::Error)?,
        };
        let digits = significand.bytes().filter(u8::is_ascii_digit);
        for (slot, digit) in exact.digits.iter_mut().zip(digits) {
            *slot = digit - b'0';
        }
        exact.drop_trailing(0);
        Ok(exact)
    }

    /// The fewest digits that are `magnitude`, or lie between it and the next `f64` in `direction`.
    pub(super) fn shortest(magnitude: f64, direction: Direction) -> Result<Self, fmt::Error> {
        let exact = Self::new(magnitude)?;
        let neighbour = match direction {
            Direction::TowardZero => magnitude.next_down().max(0.0),
            Direction::AwayFromZero => magnitude.next_up().min(f64::MAX),
        };
        let neighbour = Self::new(neighbour)?;
        let with_digits = |count| exact.rounded(exact.first_place + 1 - count, direction);
        let short_of_neighbour = |candidate: &Self| match direction {
            Direction::TowardZero => candidate.order() > neighbour.order(),
            Direction::AwayFromZero => candidate.order() < neighbour.order(),
        };
        let shorter = (1..DISTINCT_DIGITS).map(with_digits).find(short_of_neighbour);
        Ok(shorter.unwrap_or_else(|| with_digits(DISTINCT_DIGITS)))
    }

    /// Rounded to a multiple of `10^place`.
    pub(super) fn rounded(&self, place: i32, direction: Direction) -> Self {
        let mut rounded = self.clone();
        if self.is_zero() || place <= self.last_place() {
            return rounded;
        }
        rounded.len = usize::try_from(self.first_place + 1 - place).unwrap_or(0);
        match direction {
            Direction::TowardZero => rounded.drop_trailing(0),
            Direction::AwayFromZero => {
                rounded.drop_trailing(9);
                if let Some(last) = rounded.digits[..rounded.len].last_mut() {
                    *last += 1;
                } else {
                    (rounded.digits[0], rounded.len) = (1, 1);
                    rounded.first_place = place.max(self.first_place + 1);
                }
            }
        }
        rounded
    }

    pub(super) fn is_zero(&self) -> bool {
        self.len == 0
    }

    pub(super) fn first_place(&self) -> i32 {
        self.first_place
    }

    /// The power of ten that the last digit other than zero counts.
    pub(super) fn last_place(&self) -> i32 {
        self.first_place + 1 - self.len as i32
    }

    /// The digit that counts `10^place`.
    pub(super) fn at(&self, place: i32) -> char {
        let index = usize::try_from(self.first_place - place).ok();
        let digit = index.and_then(|index| self.digits[..self.len].get(index));
        char::from(b'0' + digit.unwrap_or(&0))
    }

    /// A key that sorts as the numbers do.
    fn order(&self) -> impl Ord {
        (!self.is_zero(), self.first_place, &self.digits[..self.len])
    }

    fn drop_trailing(&mut self, digit: u8) {
        while self.digits[..self.len].last() == Some(&digit) {
            self.len -= 1;
        }
        if self.is_zero() {
            self.first_place = 0;
        }
    }
}

/// Room for every digit, the point and an exponent.
struct Buffer {
    bytes: [u8; MAX_DIGITS + ".e-324".len()],
    len: usize,
}

impl Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.len + text.len();
        let room = self.bytes.get_mut(self.len..end).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.len = end;
        Ok(())
    }
}

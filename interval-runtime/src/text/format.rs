//! Printing. The interval that is printed always holds the true one.

use core::fmt::{self, Alignment, Formatter, Write};
use core::ops::Range;

use super::digits::{Digits, Direction};
use crate::{Decorated, Decoration, Interval};

/// With no precision, `Display` needs no exponent for a first digit in these places.
const PLAIN_PLACES: Range<i32> = -7..21;

/// Prints `[lo, hi]`, rounded outward, or `[empty]`.
///
/// A precision counts the digits after the point. With none, each bound gets the fewest digits that
/// keep it short of the next `f64` outward, and an exponent if it is very large or small. Width,
/// fill and alignment apply to the whole interval.
///
/// ```
/// # use interval_runtime::Interval;
/// let third = Interval::point(1.0) / 3.0;
/// assert_eq!(format!("{third:.3}"), "[0.333, 0.334]");
/// assert_eq!(format!("{third}"), "[0.3333333333333333, 0.3333333333333334]");
/// ```
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        print(*self, None, Notation::Plain, f)
    }
}

/// As `Display`, always with an exponent: `[3.33e-1, 3.34e-1]`.
impl fmt::LowerExp for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        print(*self, None, Notation::Exponent('e'), f)
    }
}

/// As `Display`, always with an exponent: `[3.33E-1, 3.34E-1]`.
impl fmt::UpperExp for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        print(*self, None, Notation::Exponent('E'), f)
    }
}

/// Prints the exact bounds, as in `[0x1.8p+1, 0x1p+2]`, whatever the precision. The text parses
/// back to the same interval.
impl fmt::LowerHex for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        print(*self, None, Notation::Hexadecimal, f)
    }
}

macro_rules! decorated {
    ($($trait:ident $notation:expr,)*) => {$(
        /// As for an [`Interval`], and then the decoration: `[1, 2]_com`. NaI is `[nai]`.
        impl fmt::$trait for Decorated {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                print(self.interval(), Some(self.decoration()), $notation, f)
            }
        }
    )*};
}

decorated! {
    Display Notation::Plain,
    LowerExp Notation::Exponent('e'),
    UpperExp Notation::Exponent('E'),
    LowerHex Notation::Hexadecimal,
}

#[derive(Clone, Copy)]
enum Notation {
    Plain,
    Exponent(char),
    Hexadecimal,
}

#[derive(Clone, Copy)]
struct Style {
    notation: Notation,
    precision: Option<i32>,
    plus_sign: bool,
}

fn print(
    x: Interval,
    decoration: Option<Decoration>,
    notation: Notation,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let style = Style {
        notation,
        precision: f.precision().map(i32::try_from).transpose().map_err(|_| fmt::Error)?,
        plus_sign: f.sign_plus(),
    };
    let Some(width) = f.width() else {
        return style.write(x, decoration, f);
    };
    // `Formatter::pad` needs the whole text at once, and would cut it to the precision.
    let mut length = Length(0);
    style.write(x, decoration, &mut length)?;
    let padding = width.saturating_sub(length.0);
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Right) | None => padding,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    style.write(x, decoration, f)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

/// Counts ASCII text.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

impl Style {
    fn write(
        self,
        x: Interval,
        decoration: Option<Decoration>,
        out: &mut dyn Write,
    ) -> fmt::Result {
        if decoration == Some(Decoration::Ill) {
            return out.write_str("[nai]");
        }
        self.write_interval(x, out)?;
        decoration.map_or(Ok(()), |decoration| write!(out, "_{decoration}"))
    }

    fn write_interval(self, x: Interval, out: &mut dyn Write) -> fmt::Result {
        if x.is_empty() {
            return out.write_str("[empty]");
        }
        let outward = |grows| {
            if grows { Direction::AwayFromZero } else { Direction::TowardZero }
        };
        out.write_char('[')?;
        self.write_bound(x.inf(), outward(x.inf().is_sign_negative()), out)?;
        out.write_str(", ")?;
        self.write_bound(x.sup(), outward(x.sup().is_sign_positive()), out)?;
        out.write_char(']')
    }

    fn write_bound(self, bound: f64, direction: Direction, out: &mut dyn Write) -> fmt::Result {
        let (negative, magnitude) = (bound.is_sign_negative(), bound.abs());
        let mark = match self.notation {
            _ if bound.is_infinite() => return write!(out, "{}inf", self.sign(negative)),
            Notation::Hexadecimal => {
                out.write_str(self.sign(negative))?;
                return write_hexadecimal(magnitude, out);
            }
            Notation::Exponent(mark) => Some(mark),
            Notation::Plain => None,
        };
        let digits = match self.precision {
            None => Digits::shortest(magnitude, direction)?,
            Some(precision) => {
                let exact = Digits::new(magnitude)?;
                let units_place = mark.map_or(0, |_| exact.first_place());
                exact.rounded(units_place - precision, direction)
            }
        };
        let is_unwieldy = self.precision.is_none() && !PLAIN_PLACES.contains(&digits.first_place());
        out.write_str(self.sign(negative && !digits.is_zero()))?;
        self.write_decimal(&digits, mark.or(is_unwieldy.then_some('e')), out)
    }

    fn write_decimal(
        self,
        digits: &Digits,
        mark: Option<char>,
        out: &mut dyn Write,
    ) -> fmt::Result {
        let units_place = mark.map_or(0, |_| digits.first_place());
        let last_place = match self.precision {
            Some(precision) => units_place - precision,
            None => digits.last_place().min(units_place),
        };
        for place in (last_place..=digits.first_place().max(units_place)).rev() {
            if place == units_place - 1 {
                out.write_char('.')?;
            }
            out.write_char(digits.at(place))?;
        }
        mark.map_or(Ok(()), |mark| write!(out, "{mark}{units_place}"))
    }

    fn sign(self, negative: bool) -> &'static str {
        match (negative, self.plus_sign) {
            (true, _) => "-",
            (false, true) => "+",
            (false, false) => "",
        }
    }
}

/// As C's `%a`.
fn write_hexadecimal(magnitude: f64, out: &mut dyn Write) -> fmt::Result {
    let bits = magnitude.to_bits();
    let fraction = bits & ((1 << 52) - 1);
    let (leading, exponent) = match (bits >> 52) as i32 {
        0 if fraction == 0 => (0, 0),
        0 => (0, -1022),
        biased => (1, biased - 1023),
    };
    write!(out, "0x{leading}")?;
    if fraction != 0 {
        let zeros = fraction.trailing_zeros() as usize / 4;
        write!(out, ".{:01$x}", fraction >> (4 * zeros), 13 - zeros)?;
    }
    write!(out, "p{exponent:+}")
}

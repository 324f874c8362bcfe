//! A centre and a radius: `1.5 ± 0.1`, `± 0.1` and `3.56?1`.

use super::cursor::Cursor;
use super::error::{Cause, ParseIntervalError};
use super::natural::Natural;
use super::number::{Magnitude, Number, natural, read_exponent};
use super::ratio::Ratio;
use crate::Interval;

/// A term this many places below the last digit of another is too small to carry the sum past an
/// `f64`, since all of those are multiples of 2⁻¹⁰⁷⁴ below 10³⁰⁹. Only its sign counts.
const NEGLIGIBLE_PLACES: i64 = 700;

/// The number `significand * 10^place`.
struct Term {
    significand: Natural,
    place: i64,
}

impl Term {
    /// `None` unless `number` is a decimal whose exponent is known.
    fn exact(number: Number<'_>) -> Option<Self> {
        match number.magnitude {
            Magnitude::Decimal(digits) if !digits.has_huge_exponent() => {
                Some(Self { significand: digits.significand(10), place: digits.last_place(1) })
            }
            _ => None,
        }
    }

    /// Gives both terms the same place, and leaves the rounding of their sum and difference as is.
    fn align(&mut self, other: &mut Self) {
        let (high, low) = if self.place < other.place { (other, self) } else { (self, other) };
        if high.significand.is_zero() {
            high.place = low.place;
            return;
        }
        let most_digits = low.significand.bits() * 302 / 1000 + 1;
        if low.place + most_digits < high.place - NEGLIGIBLE_PLACES {
            low.significand = Natural::new(u64::from(!low.significand.is_zero()));
            low.place = high.place - NEGLIGIBLE_PLACES;
        }
        high.significand.mul_power(10, high.place.abs_diff(low.place));
        high.place = low.place;
    }
}

/// The tightest interval around `±centre ± radius`.
fn enclose_exactly(negative: bool, mut centre: Term, mut radius: Term) -> Interval {
    centre.align(&mut radius);
    let enclose = |significand| Ratio::decimal(significand, centre.place).enclose();

    let mut sum = centre.significand.clone();
    sum.add(&radius.significand);
    let difference = if radius.significand.try_sub(&centre.significand) {
        -enclose(radius.significand)
    } else {
        centre.significand.try_sub(&radius.significand);
        enclose(centre.significand)
    };
    let ball = Interval::from_raw(difference.neg_lo, enclose(sum).hi);
    if negative { -ball } else { ball }
}

/// Steps over spaces and any spelling of `±`, if that comes next.
pub(super) fn eat_plus_minus(cursor: &mut Cursor<'_>) -> bool {
    cursor.eat_after_space(&["±", "+/-", "+/\u{2212}"])
}

fn read_radius_number<'a>(cursor: &mut Cursor<'a>) -> Result<Number<'a>, ParseIntervalError> {
    cursor.skip_space();
    let start = *cursor;
    let radius = Number::read(cursor)?;
    if radius.negative { Err(start.error(Cause::NegativeRadius)) } else { Ok(radius) }
}

fn around_zero(radius: Number<'_>) -> Interval {
    Interval::sym_hull(radius.enclose().map_or(f64::INFINITY, Interval::sup))
}

/// Reads what follows a `±` that has no centre before it.
pub(super) fn read_radius_around_zero(
    cursor: &mut Cursor<'_>,
) -> Result<Interval, ParseIntervalError> {
    read_radius_number(cursor).map(around_zero)
}

/// Reads what follows `±`. `around` is the enclosure of `centre`.
pub(super) fn read_radius(
    cursor: &mut Cursor<'_>,
    centre: Number<'_>,
    around: Interval,
) -> Result<Interval, ParseIntervalError> {
    let radius = read_radius_number(cursor)?;
    Ok(match (Term::exact(centre), Term::exact(radius)) {
        (Some(middle), Some(radius)) => enclose_exactly(centre.negative, middle, radius),
        _ => around + around_zero(radius),
    })
}

/// Reads the rest of IEEE 1788's uncertain form, from the `?` on: a radius in units of the last
/// place (none for half a unit, `?` for no limit), `u` or `d` for one side only, and an exponent.
pub(super) fn read_uncertainty(
    cursor: &mut Cursor<'_>,
    centre: Number<'_>,
) -> Result<Interval, ParseIntervalError> {
    let mut digits = match centre.magnitude {
        Magnitude::Decimal(digits) if digits.exponent.is_none() => digits,
        _ => return Err(cursor.error(Cause::UncertainNotPlain)),
    };
    cursor.eat("?");
    let units = (!cursor.eat("?")).then(|| cursor.take_digits(10));
    let only_up = cursor.eat("u");
    let mut ahead = *cursor;
    if matches!(read_exponent(&mut ahead, &["d"]), Ok(Some(_))) {
        return Err(cursor.error(Cause::DownOrExponent));
    }
    let only_down = !only_up && cursor.eat("d");
    digits.exponent = read_exponent(cursor, &["e"])?;

    let place = digits.last_place(1);
    let spread = |significand, radius_place| {
        let middle = Term { significand: digits.significand(10), place };
        let radius = Term { significand, place: radius_place };
        enclose_exactly(centre.negative, middle, radius)
    };
    let mut ball = match units {
        None => Interval::ENTIRE,
        Some("") => spread(Natural::new(5), place - 1),
        Some(units) => spread(natural(units.chars(), 10), place),
    };
    if only_up {
        ball.neg_lo = spread(Natural::new(0), place).neg_lo;
    } else if only_down {
        ball.hi = spread(Natural::new(0), place).hi;
    }
    Ok(ball)
}

//! The forms of an interval's text.

use core::str::FromStr;

use super::MAX_LENGTH;
use super::ball::{read_radius, read_uncertainty};
use super::cursor::Cursor;
use super::error::{Cause, Expected, ParseIntervalError};
use super::number::Number;
use crate::Interval;

type Parsed<T> = Result<T, ParseIntervalError>;

/// Reads IEEE 1788's bare forms, a plain number, or a centre and a radius, and rounds outward. The
/// text may have up to 4,096 bytes.
///
/// ```
/// # use interval_runtime::Interval;
/// let tenth: Interval = "0.1".parse()?;
/// assert_eq!(tenth, Interval::point(1.0) / 10.0);
/// assert_eq!("[1/4, 0x1.8p1]".parse(), Ok(Interval::new(0.25, 3.0)));
/// assert_eq!("3.56?1e2".parse(), Ok(Interval::new(355.0, 357.0)));
/// assert_eq!("1.5 ± 0.25".parse(), Ok(Interval::new(1.25, 1.75)));
/// # Ok::<(), interval_runtime::ParseIntervalError>(())
/// ```
impl FromStr for Interval {
    type Err = ParseIntervalError;

    fn from_str(text: &str) -> Parsed<Self> {
        let length = text.len();
        if length > MAX_LENGTH {
            let offset = (0..=MAX_LENGTH).rfind(|&offset| text.is_char_boundary(offset));
            let cause = Cause::TooLong { length };
            return Err(ParseIntervalError::new(cause, text, offset.unwrap_or(0)));
        }
        let cursor = &mut Cursor::new(text);
        cursor.skip_space();
        let interval = if cursor.eat("[") { read_bracketed(cursor)? } else { read_bare(cursor)? };
        cursor.skip_space();
        match cursor.peek() {
            None => Ok(interval),
            Some('_') if cursor.rest()[1..].starts_with(char::is_alphabetic) => {
                Err(cursor.error(Cause::Decoration))
            }
            Some(_) => Err(cursor.expected(Expected::End)),
        }
    }
}

/// A number, and where it starts.
#[derive(Clone, Copy)]
struct Bound<'a> {
    number: Number<'a>,
    start: Cursor<'a>,
}

impl<'a> Bound<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Parsed<Self> {
        let start = *cursor;
        Number::read(cursor).map(|number| Self { number, start })
    }

    /// Reads a bound, unless it is left out and `follower` comes at once.
    fn read_before(cursor: &mut Cursor<'a>, follower: char) -> Parsed<Option<Self>> {
        cursor.skip_space();
        (cursor.peek() != Some(follower)).then(|| Self::read(cursor)).transpose()
    }

    /// The interval of this number alone, with its radius if one follows.
    fn into_point_or_ball(self, cursor: &mut Cursor<'_>) -> Parsed<Interval> {
        let around = self.number.enclose().ok_or_else(|| self.start.error(Cause::InfinitePoint))?;
        if cursor.eat_after_space(&["±", "+/-", "+/\u{2212}"]) {
            read_radius(cursor, self.number, around)
        } else {
            Ok(around)
        }
    }
}

fn read_bare(cursor: &mut Cursor<'_>) -> Parsed<Interval> {
    let start = *cursor;
    if cursor.peek() == Some('(') {
        return Err(cursor.error(Cause::RoundBracket));
    }
    let first = Bound::read(cursor).map_err(|error| {
        if error == start.expected(Expected::Number) {
            start.expected(Expected::Interval)
        } else {
            error
        }
    })?;
    let interval = if cursor.peek() == Some('?') {
        read_uncertainty(cursor, first.number)
    } else {
        first.into_point_or_ball(cursor)
    };
    let mut ahead = *cursor;
    if cursor.at_comma_between_digits() {
        Err(cursor.error(Cause::DecimalComma))
    } else if ahead.eat_after_space(&[","]) && Bound::read_before(&mut ahead, ',').is_ok() {
        Err(start.error(Cause::MissingBrackets))
    } else {
        interval
    }
}

/// Reads what follows `[`.
fn read_bracketed(cursor: &mut Cursor<'_>) -> Parsed<Interval> {
    cursor.skip_space();
    if cursor.peek() == Some(']') || cursor.eat("empty") {
        return close(cursor, Expected::Bracket).map(|()| Interval::EMPTY);
    }
    if cursor.eat("entire") {
        return close(cursor, Expected::Bracket).map(|()| Interval::ENTIRE);
    }
    let lower = Bound::read_before(cursor, ',')?;
    let after_lower = *cursor;
    if let (false, Some(only)) = (cursor.eat_after_space(&[","]), lower) {
        let interval = only.into_point_or_ball(cursor)?;
        let has_radius = cursor.rest().len() < after_lower.rest().len();
        close(cursor, if has_radius { Expected::Bracket } else { Expected::CommaOrBracket })?;
        return Ok(interval);
    }
    let upper = Bound::read_before(cursor, ']')?;
    // In `[1,5, 2,5]` and `[1,5; 2,5]` the trouble shows here, but began at the first comma.
    let before_bracket = cursor.rest().split(']').next().unwrap_or_default();
    if after_lower.at_comma_between_digits() && before_bracket.contains([',', ';', '±', '/']) {
        return Err(after_lower.error(Cause::DecimalComma));
    }
    close(cursor, Expected::Bracket)?;
    between(lower, upper)
}

fn close(cursor: &mut Cursor<'_>, wanted: Expected) -> Parsed<()> {
    cursor.skip_space();
    match cursor.peek() {
        _ if cursor.eat("]") => Ok(()),
        Some(',') if cursor.at_comma_between_digits() => Err(cursor.error(Cause::DecimalComma)),
        Some(')') => Err(cursor.error(Cause::RoundBracket)),
        Some('?') => Err(cursor.error(Cause::UncertainNotPlain)),
        _ => Err(cursor.expected(wanted)),
    }
}

/// The interval between two bounds. One that is left out is infinite.
fn between(lower: Option<Bound<'_>>, upper: Option<Bound<'_>>) -> Parsed<Interval> {
    let enclose = |bound: Option<Bound<'_>>, is_lower: bool| {
        let Some(Bound { number, start }) = bound else {
            return Ok(None);
        };
        match number.enclose() {
            None if number.negative != is_lower => Err(start.error(Cause::InfinityOnWrongSide)),
            around => Ok(around),
        }
    };
    let (lo, hi) = (enclose(lower, true)?, enclose(upper, false)?);
    // Two bounds in one gap between `f64`s give that gap in either order, as IEEE 1788 allows.
    if let (Some(lo), Some(hi), Some(lower)) = (lo, hi, lower)
        && (lo.inf() > hi.inf() || lo.sup() > hi.sup())
    {
        return Err(lower.start.error(Cause::ReversedBounds));
    }
    let (lo, hi) = (lo.unwrap_or(Interval::ENTIRE), hi.unwrap_or(Interval::ENTIRE));
    Ok(Interval::from_raw(lo.neg_lo, hi.hi))
}

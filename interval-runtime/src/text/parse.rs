//! The forms of an interval's text.

use core::str::FromStr;

use super::MAX_LENGTH;
use super::ball::{eat_plus_minus, read_radius, read_radius_around_zero, read_uncertainty};
use super::bounds::{Bound, between, eat_two_dots};
use super::cursor::Cursor;
use super::error::{Cause, Expected, ParseIntervalError, Parsed};
use crate::Interval;

const DECORATIONS: &[&str] = &["_com", "_dac", "_def", "_trv", "_ill"];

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
///
/// It also reads what Arb, IntervalArithmetic.jl, Sage, CGAL and Fortran print:
///
/// ```
/// # use interval_runtime::Interval;
/// for text in ["[+/- 2]", "-2..2", "[-2.0 .. 2.0]", "[-2;2]", "[-2.0D0, 0.2D+01]"] {
///     assert_eq!(text.parse(), Ok(Interval::new(-2.0, 2.0)));
/// }
/// assert_eq!("[1.5, ∞)".parse(), Ok(Interval::new(1.5, f64::INFINITY)));
/// assert!("∅".parse::<Interval>()?.is_empty());
/// # Ok::<(), interval_runtime::ParseIntervalError>(())
/// ```
///
/// **Sage's `?` is not IEEE 1788's.** `124.?` is read as `[123.5, 124.5]`, but Sage prints it for
/// `[123, 125]`, so the result may miss Sage's value. Write `124.?1`, or have Sage print brackets.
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
        let interval = match cursor.peek() {
            Some('[' | '(') => read_bracketed(cursor)?,
            Some('<' | '⟨') => return Err(cursor.error(Cause::AngleBracket)),
            _ => read_bare(cursor)?,
        };
        cursor.skip_space();
        let end = *cursor;
        match end.peek() {
            None => Ok(interval),
            Some(_) if cursor.eat_any(DECORATIONS) => Err(end.error(Cause::Decoration)),
            Some(_) => Err(end.expected(Expected::End)),
        }
    }
}

fn read_bare(cursor: &mut Cursor<'_>) -> Parsed<Interval> {
    let start = *cursor;
    if cursor.eat("∅") {
        return Ok(Interval::EMPTY);
    }
    let interval = if eat_plus_minus(cursor) {
        read_radius_around_zero(cursor)
    } else {
        let first = Bound::read(cursor).map_err(|error| {
            if error == start.expected(Expected::Number) {
                start.expected(Expected::Interval)
            } else {
                error
            }
        })?;
        if cursor.peek() == Some('?') {
            read_uncertainty(cursor, first.number)
        } else if eat_two_dots(cursor)? {
            between(Some(first), Some(Bound::read(cursor)?))
        } else {
            read_point_or_ball(cursor, first)
        }
    };
    let mut ahead = *cursor;
    if cursor.at_comma_between_digits() {
        Err(cursor.error(Cause::DecimalComma))
    } else if ahead.eat_after_space(&[",", ";"]) && Bound::read_before(&mut ahead, &[',']).is_ok() {
        Err(start.error(Cause::MissingBrackets))
    } else {
        interval
    }
}

/// Reads from `[` or `(` to the closing bracket.
fn read_bracketed(cursor: &mut Cursor<'_>) -> Parsed<Interval> {
    let opening = *cursor;
    let is_round = cursor.eat("(");
    if !is_round {
        cursor.eat("[");
        if let Some(interval) = read_without_bounds(cursor)? {
            return close(cursor, Expected::Bracket).map(|()| interval);
        }
    }
    let lower = Bound::read_before(cursor, &[',']);
    let is_unbounded_below = matches!(lower, Ok(Some(bound)) if bound.is_infinite());
    if is_round && !is_unbounded_below {
        return Err(opening.error(Cause::RoundBracket));
    }
    let lower = lower?;
    let after_lower = *cursor;
    // Only a comma lets a bound be left out: `[..5]` is one slip away from `[.5]`.
    let upper = match lower {
        _ if cursor.eat_after_space(&[","]) => Bound::read_before(cursor, &[']', ')'])?,
        Some(only) if !(cursor.eat_after_space(&[";"]) || eat_two_dots(cursor)?) => {
            let interval = read_point_or_ball(cursor, only)?;
            let has_radius = cursor.rest().len() < after_lower.rest().len();
            let wanted = if has_radius { Expected::Bracket } else { Expected::SeparatorOrBracket };
            return close(cursor, wanted).map(|()| interval);
        }
        _ => Some(Bound::read(cursor)?),
    };
    // In `[1,5, 2,5]` and `[1,5; 2,5]` the trouble shows here, but began at the first comma.
    let excess = cursor.rest().split([']', ')']).next().unwrap_or_default();
    if after_lower.at_comma_between_digits()
        && (excess.contains([',', ';', '±', '/']) || excess.contains(".."))
    {
        return Err(after_lower.error(Cause::DecimalComma));
    }
    if !(upper.is_some_and(Bound::is_infinite) && cursor.eat_after_space(&[")"])) {
        close(cursor, Expected::Bracket)?;
    }
    between(lower, upper)
}

/// Reads the inside of `[]`, `[empty]`, `[entire]` or `[+/- 1]`, if it is one of those.
fn read_without_bounds(cursor: &mut Cursor<'_>) -> Parsed<Option<Interval>> {
    cursor.skip_space();
    Ok(if cursor.peek() == Some(']') || cursor.eat_any(&["empty", "∅"]) {
        Some(Interval::EMPTY)
    } else if cursor.eat("entire") {
        Some(Interval::ENTIRE)
    } else if eat_plus_minus(cursor) {
        Some(read_radius_around_zero(cursor)?)
    } else {
        None
    })
}

/// The interval of one number alone, with its radius if one follows.
fn read_point_or_ball(cursor: &mut Cursor<'_>, centre: Bound<'_>) -> Parsed<Interval> {
    let around = centre.number.enclose().ok_or_else(|| centre.start.error(Cause::InfinitePoint))?;
    if eat_plus_minus(cursor) { read_radius(cursor, centre.number, around) } else { Ok(around) }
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

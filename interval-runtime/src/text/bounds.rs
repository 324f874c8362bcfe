//! Two bounds: what stands between them, and the interval that they give.

use super::cursor::Cursor;
use super::error::{Cause, Parsed};
use super::number::{Magnitude, Number};
use crate::Interval;

/// A number, and where it starts.
#[derive(Clone, Copy)]
pub(super) struct Bound<'a> {
    pub(super) number: Number<'a>,
    pub(super) start: Cursor<'a>,
}

impl<'a> Bound<'a> {
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Parsed<Self> {
        cursor.skip_space();
        let start = *cursor;
        Number::read(cursor).map(|number| Self { number, start })
    }

    /// Reads a bound, unless it is left out and one of `followers` comes at once.
    pub(super) fn read_before(cursor: &mut Cursor<'a>, followers: &[char]) -> Parsed<Option<Self>> {
        cursor.skip_space();
        (!cursor.rest().starts_with(followers)).then(|| Self::read(cursor)).transpose()
    }

    /// Whether this is written as an infinity. `1e999` overflows, but is finite.
    pub(super) fn is_infinite(self) -> bool {
        matches!(self.number.magnitude, Magnitude::Infinite)
    }
}

/// Steps over spaces and `..`, if that comes next.
pub(super) fn eat_two_dots(cursor: &mut Cursor<'_>) -> Parsed<bool> {
    let mut dots = *cursor;
    dots.skip_space();
    if dots.rest().starts_with("...") {
        return Err(dots.error(Cause::ThreeDots));
    }
    Ok(cursor.eat_after_space(&[".."]))
}

/// The interval between two bounds. One that is left out is infinite.
pub(super) fn between(lower: Option<Bound<'_>>, upper: Option<Bound<'_>>) -> Parsed<Interval> {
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

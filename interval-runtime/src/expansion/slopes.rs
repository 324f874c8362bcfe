//! What the items of a `#[differentiable]` function call.

use super::checked::is_fault;
use super::whole_exponent;
use crate::{Interval, domain};

/// Has flush-to-zero off while it lives, on the targets where regions do so too. Sums and
/// comparisons outside a region need that.
///
/// A closure would give its body a second caller, and so keep that from being inlined.
pub struct Subnormals(Option<Callers>);

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::flush::Callers;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
type Callers = core::convert::Infallible;

impl Subnormals {
    /// What goes into the work must [`pass`](Self::pass), and what comes out must
    /// [`finish`](Self::finish). Else the optimiser may move arithmetic past a change of the setting.
    #[inline(always)]
    #[must_use]
    pub fn keep() -> Self {
        #[cfg(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon")
        ))]
        if !cfg!(any(miri, feature = "portable")) && super::flush::is_set() {
            return Self(Some(Callers::set_aside()));
        }
        Self(None)
    }

    /// The same value. Nothing is computed from it before this.
    #[inline(always)]
    pub fn pass<T>(&self, value: T) -> T {
        if self.0.is_none() {
            return value;
        }
        super::unlikely();
        core::hint::black_box(value)
    }

    /// The value is computed by now. It costs less than to pass it.
    #[inline(always)]
    pub fn finish<T: Copy>(&self, value: T) {
        self.pass(value);
    }
}

/// Zero in bits too, so that a row is cleared as plain memory.
const ZERO: Interval = Interval::from_raw(0.0, 0.0);

/// A kernel that works in `ROWS` rows.
type Kernel<'k, const ROWS: usize, T> = &'k mut dyn FnMut([&mut [Interval]; ROWS]) -> Option<T>;

/// Runs the kernel on rows of `width` zeros, which are on the stack unless they are long.
#[inline]
pub fn with_rows<const ROWS: usize, T>(
    width: i64,
    kernel: impl FnOnce([&mut [Interval]; ROWS]) -> Option<T>,
) -> Option<T> {
    let mut once = Some(kernel);
    let kernel: Kernel<'_, ROWS, T> = &mut |rows| once.take()?(rows);
    match usize::try_from(width).ok()? {
        width @ ..=8 => on_stack::<8, ROWS, T>(width, kernel),
        width @ ..=32 => on_stack::<32, ROWS, T>(width, kernel),
        width @ ..=128 => on_stack::<128, ROWS, T>(width, kernel),
        width => with_long_rows(width, kernel),
    }
}

/// Not inlined, so that a call takes only as much stack as its own width needs.
#[inline(never)]
fn on_stack<const MOST: usize, const ROWS: usize, T>(
    width: usize,
    kernel: Kernel<'_, ROWS, T>,
) -> Option<T> {
    kernel([[ZERO; MOST]; ROWS].each_mut().map(|row| &mut row[..width]))
}

#[cfg(feature = "std")]
fn with_long_rows<const ROWS: usize, T>(width: usize, kernel: Kernel<'_, ROWS, T>) -> Option<T> {
    let mut all = std::vec![ZERO; width.checked_mul(ROWS)?];
    let mut rows = all.chunks_exact_mut(width);
    kernel(core::array::from_fn(|_| rows.next().unwrap_or_default()))
}

#[cfg(not(feature = "std"))]
fn with_long_rows<const ROWS: usize, T>(width: usize, kernel: Kernel<'_, ROWS, T>) -> Option<T> {
    match width {
        ..=512 => on_stack::<512, ROWS, T>(width, kernel),
        513..=4096 => on_stack::<4096, ROWS, T>(width, kernel),
        _ => None,
    }
}

/// Sets each to 0.
#[inline]
pub fn clear(intervals: &mut [Interval]) {
    intervals.fill(ZERO);
}

/// Whether none is empty.
#[inline]
#[must_use]
pub fn have_members(intervals: &[Interval]) -> bool {
    // Without an early exit, the loop runs in vector registers.
    !intervals.iter().fold(false, |found, interval| found | interval.is_empty())
}

/// Panics unless the buffer has room for just this matrix.
#[inline]
#[track_caller]
pub fn check_size(jacobian: &[Interval], results: usize, variables: usize) {
    let length = jacobian.len();
    assert!(
        results.checked_mul(variables) == Some(length),
        "the derivatives need {results} × {variables} intervals (results × variables), but the buffer has {length}"
    );
}

/// How many of the `given` intervals are left for a model's slice, after its `singles`. If it has
/// a slice, that needs at least so many.
#[inline]
#[must_use]
#[track_caller]
pub fn spare(what: &str, given: usize, singles: usize, slice: Option<usize>) -> usize {
    let (at_least, least) = slice.map_or(("", singles), |least| ("at least ", singles + least));
    assert!(
        given == least || (slice.is_some() && given > least),
        "the model has {at_least}{least} {what}, but was given {given}"
    );
    given - singles
}

/// Copies a vector of results to the room that a model was given for it.
#[inline]
#[track_caller]
pub fn give_back(room: &mut [Interval], vector: &[Interval]) {
    let (given, written) = (room.len(), vector.len());
    assert!(
        given == written,
        "the model has {written} results in its vector, but was given {given}"
    );
    room.copy_from_slice(vector);
}

/// Stands for a result that is not written yet. A function that reads it meets nearly the usual 0.
const UNWRITTEN: Interval = Interval::from_raw(1.234_567_89e-99, 9.876_543_21e-99);

/// How many of `y` a function writes.
#[cold]
pub fn count_written(y: &mut [Interval], function: &mut dyn FnMut(&mut [Interval])) -> usize {
    y.fill(UNWRITTEN);
    function(y);
    y.iter().filter(|&&result| result != UNWRITTEN).count()
}

/// The slopes of `Power(x, y)` by `x`, where that power is defined. `None` if they have no bound.
#[must_use]
pub fn power(x: Interval, y: Interval) -> Option<Interval> {
    // From here on, `y` may be an integer that was rounded.
    const INEXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    if y.is_empty() || y.mag() >= INEXACT {
        return None;
    }
    match whole_exponent(y.sup()).filter(|_| y.is_singleton()) {
        Some(0) => Some(Interval::ZERO),
        Some(n) => Some(y * x.powi(n - 1)),
        None => (!is_fault(domain::pow(x, y - 1.0))).then(|| y * x.pow(y - 1.0)),
    }
}

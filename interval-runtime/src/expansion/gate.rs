//! Deciding whether a region's assembly may run.
//!
//! The assembly is compiled without knowing the types or values of its inputs. Each assumption
//! that it makes is checked here, mostly at compile time. If one fails, the gate closes, and the
//! same statements run as plain Rust, which also raises any panic in its proper place.

use super::frame::Slot;
use super::part::{Part, Rows};
use super::{Capture, Int, IntoReal, Kind, Literal, Stored, View};
use crate::Interval;

/// An interval that Rust leaves to the assembly to compute.
#[derive(Clone, Copy)]
pub struct Deferred;

impl Deferred {
    #[inline]
    pub(super) fn of<T>(_: T) -> Self {
        Self
    }
}

/// A value of any type, for the gate to inspect.
pub enum Value {
    Int(Int),
    Real(f64),
    Interval(Interval),
    Bool(bool),
    Deferred,
}

/// A value on its way into a region.
pub trait Input: Copy {
    /// The type itself for a number, [`Deferred`] for an interval.
    type Scalar;
    /// Takes the place of a value that closed the gate. No operation on it panics.
    const HARMLESS: Self;
    fn value(self) -> Value;
    fn scalar(self) -> Self::Scalar;
}

macro_rules! input {
    ($($x:tt: $type:ty = $harmless:expr => $value:expr, $scalar:expr => $as_scalar:ty;)*) => {$(
        impl Input for $type {
            type Scalar = $as_scalar;
            const HARMLESS: Self = $harmless;

            #[inline]
            fn value(self) -> Value {
                let $x = self;
                $value
            }

            #[inline]
            fn scalar(self) -> $as_scalar {
                let $x = self;
                $scalar
            }
        }
    )*};
}

const ONE: Literal = Literal { nearest: 1.0, enclosure: Interval::ONE };

input! {
    x: Int = 1 => Value::Int(x), x => Int;
    x: f64 = 1.0 => Value::Real(x), x => f64;
    x: Literal = ONE => Value::Real(x.nearest), x => Literal;
    x: bool = true => Value::Bool(x), x => bool;
    x: Interval = Interval::ONE => Value::Interval(x), Deferred::of(x) => Deferred;
    _: Deferred = Deferred => Value::Deferred, Deferred => Deferred;
}

/// Open until an assumption fails. An expansion holds it by `&mut`, as each method takes it, so
/// that no trait of the user's comes before them.
pub struct Gate {
    open: bool,
}

impl Gate {
    /// A gate that nothing has closed yet.
    #[inline]
    #[must_use]
    pub fn open() -> Self {
        Self { open: true }
    }

    /// Whether every assumption holds.
    #[inline]
    #[must_use]
    pub fn is_open(&mut self) -> bool {
        self.open
    }

    #[inline]
    fn keep_if<T: Input>(&mut self, value: T, holds: bool) -> T {
        self.open &= holds;
        if holds { value } else { T::HARMLESS }
    }

    #[inline]
    fn below<T: Input>(&mut self, value: T, limit: Int) -> T {
        let holds = match value.value() {
            Value::Int(int) => -limit < int && int < limit,
            Value::Real(real) => real.is_finite(),
            _ => true,
        };
        self.keep_if(value, holds)
    }

    /// An operand that makes no sum, conversion or comparison panic.
    #[inline]
    pub fn term<T: Input>(&mut self, value: T) -> T {
        self.below(value, 1 << 62)
    }

    /// An operand that makes no product panic.
    #[inline]
    pub fn factor<T: Input>(&mut self, value: T) -> T {
        self.below(value, 1 << 31)
    }

    /// An operand that makes no quotient panic.
    #[inline]
    pub fn divisor<T: Input>(&mut self, value: T) -> T {
        let value = self.term(value);
        self.keep_if(value, !matches!(value.value(), Value::Int(0)))
    }

    /// Requires that an exponent loses nothing as a `REAL`.
    #[inline]
    pub fn exponent<T: Input>(&mut self, value: T) {
        self.open &= !matches!(value.value(), Value::Int(int) if int.unsigned_abs() > 1 << 53);
    }

    /// A number as it is; an interval is left to the assembly.
    #[inline]
    pub fn scalar<T: Input>(value: T) -> T::Scalar {
        value.scalar()
    }

    /// Panics as making a point of the operand would, if the result is an interval.
    #[inline]
    #[track_caller]
    pub fn rehearse_point<R: Input, T: Input>(result: R, operand: T) {
        if let (Value::Deferred, Value::Real(real)) = (result.value(), operand.value()) {
            let _ = Interval::point(real);
        }
    }

    /// Whether a value is an interval.
    #[inline]
    pub fn is_interval<T: Input>(value: T) -> bool {
        matches!(value.value(), Value::Interval(_))
    }

    /// A value that was read, if that was possible.
    #[inline]
    pub fn read<T: Input>(&mut self, value: Option<T>) -> T {
        self.open &= value.is_some();
        value.unwrap_or(T::HARMLESS)
    }

    /// Whether a value is an integer, so that dividing it would truncate.
    #[inline]
    pub fn is_int<T: Input>(value: T) -> bool {
        matches!(value.value(), Value::Int(_))
    }

    /// Closes unless the assumption holds.
    #[inline]
    pub fn require(&mut self, holds: bool) {
        self.open &= holds;
    }

    /// Requires that a type has its bit set: it is `Interval`, or a row behind a pointer.
    #[inline]
    pub fn interval_type<T: Stored>(&mut self, _: *const T) {
        self.open &= T::BIT == 1;
    }

    /// Requires that a type is `Interval` or `f64`, which assembly can hold without loss.
    #[inline]
    pub fn pair_type<T: Stored>(&mut self, _: *const T) {
        self.open &= matches!(T::KIND, Kind::Interval | Kind::Real);
    }

    /// Requires a `u32` or an integer of 64 bits, and says whether it is unsigned.
    #[inline]
    pub fn index_type<T: Stored>(&mut self, _: *const T) -> bool {
        let is_unsigned = *T::RANGE.start() == 0;
        self.open &= T::KIND == Kind::Int && (T::BIT == 1 || *T::RANGE.end() == u32::MAX.into());
        is_unsigned
    }

    /// The index whose bits the assembly has loaded as an `INT`.
    #[inline]
    #[must_use]
    pub fn loaded_index(int: Int, is_unsigned: bool) -> Int {
        if is_unsigned { (int as u64).into() } else { int }
    }

    /// Requires an integer type, and gives the least and the greatest `INT` that it holds.
    #[inline]
    pub fn int_type<T: Stored>(&mut self, _: *const T) -> [Slot; 2] {
        self.open &= T::KIND == Kind::Int;
        [*T::RANGE.start(), *T::RANGE.end()].map(|int| Slot { int })
    }

    /// An interval, or any `REAL` as `(-r, r)`; nothing for what the assembly computes.
    #[inline]
    pub fn pair<T: Input>(&mut self, value: T) -> Option<Slot> {
        let real = match value.value() {
            Value::Interval(interval) => return Some(Slot::pair(interval.neg_lo, interval.hi)),
            Value::Deferred => return None,
            Value::Real(real) => real,
            Value::Int(int) => int.into_real(),
            Value::Bool(_) => self.keep_if(0.0, false),
        };
        Some(Slot::pair(-real, real))
    }

    /// An interval, or a `REAL` that is a point.
    #[inline]
    pub fn point<T: Input>(&mut self, value: T) -> Option<Slot> {
        self.open &= !matches!(value.value(), Value::Real(real) if !real.is_finite());
        self.pair(value)
    }

    /// An `INT`.
    #[inline]
    pub fn int<T: Input>(&mut self, value: T) -> Slot {
        let int = match value.value() {
            Value::Int(int) => i64::try_from(int).ok(),
            _ => None,
        };
        self.word(int)
    }

    /// A `BOOL`.
    #[inline]
    pub fn truth<T: Input>(&mut self, value: T) -> Slot {
        let int = match value.value() {
            Value::Bool(truth) => Some(truth.into()),
            _ => None,
        };
        self.word(int)
    }

    #[inline]
    fn word(&mut self, int: Option<i64>) -> Slot {
        self.open &= int.is_some();
        let int = int.unwrap_or(0);
        Slot { int }
    }

    /// The address and the length of a slice, and the size of an element.
    #[inline]
    pub fn slice<T: ?Sized, const WRITES: bool>(
        &mut self,
        view: &View<'_, T, WRITES>,
    ) -> [Slot; 3] {
        let address = view.start.map_or(core::ptr::null_mut(), <*mut T>::cast);
        [
            Slot { address },
            self.size(view.start.map(|_| view.length)),
            self.size(Some(view.element_size)),
        ]
    }

    /// Likewise for a matrix, as a slice of `width` columns of `height` elements each.
    #[inline]
    pub fn columns<T, const WRITES: bool>(
        &mut self,
        view: &View<'_, T, WRITES>,
        height: usize,
        width: usize,
    ) -> [Slot; 3] {
        self.open &= height.checked_mul(width) == Some(view.length);
        let [address, ..] = self.slice(view);
        [address, self.size(Some(width)), self.size(height.checked_mul(view.element_size))]
    }

    /// Where a row keeps its address and its length, and the size of an element.
    #[inline]
    pub fn rows<E: ?Sized, S, const WRITES: bool>(
        &mut self,
        rows: &Rows<'_, E, S, WRITES>,
    ) -> [Slot; 3] {
        [self.size(rows.start), self.size(Some(rows.length)), self.size(Some(rows.element_size))]
    }

    /// Where an `Interval` or an `f64` lies in its element.
    #[inline]
    pub fn leaf<T: Stored, const WRITES: bool>(&mut self, part: Part<'_, T, WRITES>) -> [Slot; 1] {
        self.pair_type(part.element_type());
        [self.size(part.offset)]
    }

    #[inline]
    fn size(&mut self, size: Option<usize>) -> Slot {
        self.word(size.and_then(|size| i64::try_from(size).ok()))
    }

    /// An element that the region does not change.
    #[inline]
    pub fn element<T: Capture<V>, V: Input>(&mut self, view: &View<'_, T, false>, index: Int) -> V {
        let element = if self.open { view.get(index) } else { None };
        self.read(element)
    }
}

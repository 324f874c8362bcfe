//! Values, and the ways in which a run stops.

use crate::ir::operation::Constant;
use crate::ir::{Kind, LoopId};
use interval_runtime::Interval;
use interval_runtime::expansion::{Int, IntoReal};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

#[derive(Clone, Copy, Debug)]
pub enum Datum {
    Bool(bool),
    Int(Int),
    Real(f64),
    Literal { nearest: f64, enclosure: Interval },
    Interval(Interval),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    Break(Option<LoopId>),
    Continue(Option<LoopId>),
    Return(Option<Datum>),
    /// Out of a function's checked form.
    Fault,
    Panic(String),
    /// rustc would refuse the program.
    IllTyped,
    /// The program has Rust code that the interpreter does not know.
    UnknownRust(String),
    OutOfFuel,
    /// What no program may do, such as an access beyond a slice.
    Broken(String),
}

pub type Step<T = ()> = Result<T, Stop>;

pub fn broken<T>(what: impl Into<String>) -> Step<T> {
    Err(Stop::Broken(what.into()))
}

thread_local! {
    static MAY_PANIC: Cell<bool> = const { Cell::new(false) };
}

/// Catches a panic, and does not print it.
pub fn caught<T>(run: impl FnOnce() -> T) -> Step<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !MAY_PANIC.get() {
                usual(info);
            }
        }));
    });
    let outer = MAY_PANIC.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    MAY_PANIC.set(outer);
    outcome.map_err(|payload| {
        let literal = payload.downcast_ref::<&str>().map(|text| (*text).to_owned());
        Stop::Panic(payload.downcast_ref::<String>().cloned().or(literal).unwrap_or_default())
    })
}

/// As it lies in memory, with the signs of its zeros.
pub fn lanes_of(interval: Interval) -> [u64; 2] {
    // SAFETY: an `Interval` is two `f64`s, with `repr(C)`.
    unsafe { std::mem::transmute(interval) }
}

pub fn interval_of(lanes: [u64; 2]) -> Step<Interval> {
    let [neg_lo, hi] = lanes.map(f64::from_bits);
    let is_set = -neg_lo <= hi && neg_lo.min(hi) > f64::NEG_INFINITY;
    if is_set || (neg_lo.is_nan() && hi.is_nan()) {
        return Ok(slot_of(lanes));
    }
    broken(format!("({neg_lo:?}, {hi:?}) is no interval"))
}

/// Any bits, for a routine.
pub fn slot_of(lanes: [u64; 2]) -> Interval {
    // SAFETY: as in `lanes_of`, and no `unsafe` code relies on the order of the bounds.
    unsafe { std::mem::transmute(lanes) }
}

impl From<Constant> for Datum {
    fn from(constant: Constant) -> Self {
        match constant {
            Constant::Bool(truth) => Self::Bool(truth),
            Constant::Int(int) => Self::Int(int.into()),
            Constant::Real(real) => Self::Real(real),
            Constant::Literal { nearest, enclosure } => Self::Literal { nearest, enclosure },
            Constant::Interval(interval) => Self::Interval(interval),
        }
    }
}

impl PartialEq for Datum {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Bool(x), Self::Bool(y)) => x == y,
            (Self::Int(x), Self::Int(y)) => x == y,
            (Self::Real(x), Self::Real(y)) => oracle::real::same(x, y),
            (Self::Interval(x), Self::Interval(y)) => x == y,
            _ => false,
        }
    }
}

impl Datum {
    pub fn kind(self) -> Kind {
        match self {
            Self::Bool(_) => Kind::Bool,
            Self::Int(_) => Kind::Int,
            Self::Real(_) | Self::Literal { .. } => Kind::Real,
            Self::Interval(_) => Kind::Interval,
        }
    }

    pub fn is_interval(self) -> bool {
        self.kind() == Kind::Interval
    }

    pub fn int(self) -> Step<Int> {
        match self {
            Self::Int(int) => Ok(int),
            Self::Bool(truth) => Ok(truth.into()),
            _ => Err(Stop::IllTyped),
        }
    }

    pub fn real(self) -> Step<f64> {
        match self {
            Self::Int(int) => Ok(int.into_real()),
            Self::Real(real) | Self::Literal { nearest: real, .. } => Ok(real),
            _ => Err(Stop::IllTyped),
        }
    }

    pub fn interval(self) -> Step<Interval> {
        match self {
            Self::Interval(set) | Self::Literal { enclosure: set, .. } => Ok(set),
            _ => self.real().and_then(|real| caught(|| Interval::point(real))),
        }
    }

    pub fn truth(self) -> Step<bool> {
        self.int().map(|int| int != 0)
    }

    pub fn convert(self, kind: Kind) -> Step<Self> {
        match kind {
            Kind::Bool => self.truth().map(Self::Bool),
            Kind::Int => self.int().map(Self::Int),
            Kind::Real => self.real().map(Self::Real),
            Kind::Interval | Kind::Unknown => self.interval().map(Self::Interval),
        }
    }

    /// As Rust code gets it.
    pub fn finish(self) -> Step<Self> {
        match self {
            Self::Int(int) if i64::try_from(int).is_err() => {
                Err(Stop::Panic(format!("the integer {int} does not fit")))
            }
            _ => self.convert(self.kind()),
        }
    }
}

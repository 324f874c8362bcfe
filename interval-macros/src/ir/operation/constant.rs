//! Values known at compile time.

use crate::ir::Kind;
use interval_runtime::Interval;

#[derive(Clone, Copy)]
pub enum Constant {
    Bool(bool),
    Int(i64),
    Real(f64),
    /// Under `#![exact_literals]`, a `REAL` that is `enclosure` if it meets an interval.
    Literal {
        nearest: f64,
        enclosure: Interval,
    },
    Interval(Interval),
}

impl Constant {
    /// What a variable holds until it is assigned.
    pub fn default_of(kind: Kind) -> Self {
        match kind {
            Kind::Bool => Self::Bool(false),
            Kind::Int => Self::Int(0),
            Kind::Real => Self::Real(0.0),
            Kind::Interval | Kind::Unknown => Self::Interval(Interval::ENTIRE),
        }
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Bool(_) => Kind::Bool,
            Self::Int(_) => Kind::Int,
            Self::Real(_) | Self::Literal { .. } => Kind::Real,
            Self::Interval(_) => Kind::Interval,
        }
    }

    /// Whether it is anything but the empty interval.
    pub fn has_members(self) -> bool {
        self.interval().is_none_or(|set| !set.is_empty())
    }

    pub fn real(self) -> Option<f64> {
        match self {
            Self::Int(int) => Some(int as f64),
            Self::Real(real) | Self::Literal { nearest: real, .. } => Some(real),
            Self::Bool(_) | Self::Interval(_) => None,
        }
    }

    /// `None` also for a `REAL` that is no point.
    pub fn interval(self) -> Option<Interval> {
        match self {
            Self::Interval(interval) | Self::Literal { enclosure: interval, .. } => Some(interval),
            _ => self.real().and_then(|real| Interval::try_new(real, real).ok()),
        }
    }
}

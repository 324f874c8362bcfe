//! The language's types.

use std::fmt;

/// The type of a value, as far as the macro can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Bool,
    Int,
    Real,
    Interval,
    /// It depends on the type of a Rust name, which only rustc knows.
    Unknown,
}

impl Kind {
    pub const NAMES: [&str; 4] = ["INTERVAL", "REAL", "INT", "BOOL"];

    pub fn named(name: &str) -> Option<Self> {
        match name {
            "INTERVAL" => Some(Self::Interval),
            "REAL" => Some(Self::Real),
            "INT" => Some(Self::Int),
            "BOOL" => Some(Self::Bool),
            _ => None,
        }
    }

    /// The type of arithmetic between two numbers.
    pub fn widest(self, other: Self) -> Self {
        [Self::Interval, Self::Unknown, Self::Real]
            .into_iter()
            .find(|&kind| self == kind || other == kind)
            .unwrap_or(self)
    }

    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Int | Self::Real)
    }
}

/// With its article, for messages.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bool => "a `BOOL`",
            Self::Int => "an `INT`",
            Self::Real => "a `REAL`",
            Self::Interval => "an `INTERVAL`",
            Self::Unknown => "a Rust value",
        })
    }
}

//! The runtime's routines, which a kernel calls with the caller's control word restored.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Routine {
    /// In the runtime's `routines`.
    pub name: &'static str,
    pub overload: Overload,
    /// How many values it maps.
    pub lanes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Overload {
    Real,
    Interval,
    /// Gives the mask of the intervals on which the function faults.
    Domain,
}

impl Overload {
    /// Inside the runtime's `routines`.
    pub fn module(self) -> Option<&'static str> {
        match self {
            Self::Real => Some("real"),
            Self::Interval => None,
            Self::Domain => Some("domain"),
        }
    }
}

/// The sines, and after them the cosines.
pub const SIN_COS: &str = "sin_cos";

impl Routine {
    /// The name of its operand in `asm!`.
    pub fn symbol(self) -> String {
        format!("{}{}_{}", self.overload.module().unwrap_or_default(), self.name, self.lanes)
    }

    /// How many slots it may write.
    pub fn results(self) -> usize {
        self.lanes * if self.name == SIN_COS { 2 } else { 1 }
    }
}

//! The slopes of a value, as a sum of terms. What is 0 has no term, and so no code.
//!
//! All factors of a form enclose numbers at one and the same point of the box, so they obey the
//! algebra of numbers. The mean value theorem then turns derivatives into slopes.

use crate::ir::operation::Constant;
use crate::ir::{Operand, ValueId};
use interval_runtime::Interval;
use std::collections::BTreeMap;

#[derive(Clone, Default, PartialEq)]
pub struct Form(pub BTreeMap<Source, Factor>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// One variable.
    Column(Column),
    /// Stored slopes, by their position among the kernel's rows.
    Row(usize),
    /// An earlier form. It sorts last, and after the forms that it holds.
    Shared(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Column {
    Fixed(i64),
    Computed(ValueId),
}

/// A constant, times an interval that is known at run time.
#[derive(Clone, Copy, PartialEq)]
pub struct Factor {
    pub scale: Interval,
    pub value: Option<ValueId>,
}

/// How much multiplying out a kernel has taken.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// Whether a sum of shared forms is itself shared. Else each link of a chain would hold all
    /// links before it, and the work would grow with the cube of its length.
    pub shares_sums: bool,
    /// Those of the forms that have been multiplied out.
    terms: usize,
}

impl Effort {
    /// Sharing sums groups the terms otherwise, so a kernel does without it as far as this.
    const MOST_TERMS_UNSHARED: usize = 2000;
    /// These take the macro about ten seconds.
    pub const MOST_TERMS: usize = 250_000;

    pub fn allows(&mut self, terms: usize) -> bool {
        self.terms += terms;
        !self.is_spent()
    }

    /// If so, the slopes are incomplete, and the attempt must be dropped.
    pub fn is_spent(self) -> bool {
        self.terms > if self.shares_sums { Self::MOST_TERMS } else { Self::MOST_TERMS_UNSHARED }
    }
}

impl Column {
    pub fn of(index: Operand) -> Self {
        match index {
            Operand::Value(value) => Self::Computed(value),
            Operand::Constant(Constant::Int(fixed)) => Self::Fixed(fixed),
            Operand::Constant(_) => unreachable!("an index is an `INT`"),
        }
    }

    pub fn operand(self) -> Operand {
        match self {
            Self::Fixed(fixed) => Operand::Constant(Constant::Int(fixed)),
            Self::Computed(value) => Operand::Value(value),
        }
    }
}

impl Factor {
    pub const ZERO: Self = Self::constant(Interval::ZERO);
    pub const ONE: Self = Self::constant(Interval::ONE);

    pub const fn constant(scale: Interval) -> Self {
        Self { scale, value: None }
    }

    pub fn scaled(self, scale: Interval) -> Self {
        Self { scale: self.scale * scale, ..self }
    }
}

impl Form {
    pub fn of(source: Source) -> Self {
        Self(BTreeMap::from([(source, Factor::ONE)]))
    }

    pub fn column(column: Column) -> Self {
        Self::of(Source::Column(column))
    }

    pub fn factor(&self, source: Source) -> Factor {
        self.0.get(&source).copied().unwrap_or(Factor::ZERO)
    }

    pub fn scaled(mut self, scale: Interval) -> Self {
        self.0.values_mut().for_each(|factor| *factor = factor.scaled(scale));
        self.0.retain(|_, factor| factor.scale != Interval::ZERO);
        self
    }
}

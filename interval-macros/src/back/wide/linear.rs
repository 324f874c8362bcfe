//! Integers as sums of multiples, so that two indices can be compared before the program runs.
//!
//! A group checks every operation for overflow, so these are the integers of mathematics.

use crate::ir::{ValueId, VariableId};
use std::collections::BTreeMap;

/// How something changes from one lane to the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Change {
    None,
    /// By a known amount: it is the counter.
    Counts,
    /// By one amount that is known only at run time, as `i * n` does.
    Slopes,
    Any,
}

/// What is not taken apart further.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    /// As the group found it.
    Variable(VariableId),
    Value(ValueId),
    Product(Box<[Linear; 2]>),
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Linear {
    multiples: BTreeMap<(Change, Atom), i64>,
    constant: i64,
}

/// Longer sums and deeper products are not followed.
const MOST_ATOMS: usize = 16;

impl Linear {
    pub fn constant(constant: i64) -> Self {
        Self { constant, ..Self::default() }
    }

    pub fn atom(atom: Atom, change: Change) -> Self {
        Self { multiples: BTreeMap::from([((change, atom), 1)]), constant: 0 }
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.multiples.is_empty().then_some(self.constant)
    }

    pub fn change(&self) -> Change {
        self.multiples.keys().map(|(change, _)| *change).max().unwrap_or(Change::None)
    }

    /// The multiple of the counter.
    pub fn counters(&self) -> i64 {
        let mut counting =
            self.multiples.iter().filter(|((change, _), _)| *change == Change::Counts);
        counting.next().map_or(0, |(_, &multiple)| multiple)
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: i64, other: &Self) -> Option<Self> {
        let mut sum = self.clone();
        sum.constant = sum.constant.checked_add(factor.checked_mul(other.constant)?)?;
        for (atom, multiple) in &other.multiples {
            let total = sum.multiples.entry(atom.clone()).or_default();
            *total = total.checked_add(factor.checked_mul(*multiple)?)?;
        }
        sum.multiples.retain(|_, multiple| *multiple != 0);
        (sum.atoms() <= MOST_ATOMS).then_some(sum)
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        if let Some((factor, other)) = self
            .as_constant()
            .map(|own| (own, other))
            .or(other.as_constant().map(|factor| (factor, self)))
        {
            return Self::default().plus(factor, other);
        }
        let change = match (self.change().min(other.change()), self.change().max(other.change())) {
            (Change::None, Change::Counts) => Change::Slopes,
            (Change::None, change) => change,
            _ => Change::Any,
        };
        let factors = [self.min(other).clone(), self.max(other).clone()];
        Some(Self::atom(Atom::Product(Box::new(factors)), change))
            .filter(|product| product.atoms() <= MOST_ATOMS)
    }

    fn atoms(&self) -> usize {
        let size = |(_, atom): &(Change, Atom)| match atom {
            Atom::Product(factors) => factors.iter().map(Self::atoms).sum(),
            _ => 1,
        };
        self.multiples.keys().map(size).sum()
    }
}

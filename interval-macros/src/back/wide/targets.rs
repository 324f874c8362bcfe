//! The elements that a group has met so far, and how far apart two of them are.

use super::linear::{Change, Linear};
use super::plan::{Key, MOST_LANES};
use crate::ir::Element;

/// An element, with the form of each index.
#[derive(Clone)]
pub struct Place<'a> {
    pub element: &'a Element,
    pub forms: Vec<Linear>,
}

pub struct Target<'a> {
    pub place: Place<'a>,
    /// The lanes that have stored to it, if some but not all have.
    pub stored: Option<Key>,
    pub is_distinct: bool,
}

#[derive(Default)]
pub struct Accesses<'a> {
    pub targets: Vec<Target<'a>>,
    pub loads: Vec<Place<'a>>,
}

impl Place<'_> {
    pub fn is(&self, other: &Self) -> bool {
        self.element.column() == other.element.column() && self.forms == other.forms
    }
}

pub enum Distance {
    Never,
    Lanes(i64),
    Unknown,
}

/// How many lanes later a target with these indices is what lies `gaps` beyond it.
pub fn lanes_between(increment: i64, forms: &[Linear], gaps: &[Option<i64>]) -> Distance {
    let (mut distance, mut is_known) = (None, true);
    for (form, gap) in forms.iter().zip(gaps) {
        let stride = form.counters().checked_mul(increment);
        let lanes = match (form.change(), *gap, stride) {
            (Change::None, Some(0), _) => continue,
            (Change::None, Some(_), _) => return Distance::Never,
            (Change::Counts, Some(gap), Some(stride)) => match gap.checked_rem(stride) {
                Some(0) => gap / stride,
                _ => return Distance::Never,
            },
            _ => {
                is_known = false;
                continue;
            }
        };
        if lanes.unsigned_abs() >= MOST_LANES as u64 || *distance.get_or_insert(lanes) != lanes {
            return Distance::Never;
        }
    }
    distance.filter(|_| is_known).map_or(Distance::Unknown, Distance::Lanes)
}

//! The situations that each family runs in.

use crate::Family;

/// Two groups of eight, one of four, and one iteration alone.
pub const ALL_LANES: usize = 21;

#[derive(Clone, Copy, Debug)]
pub enum Values {
    /// Narrow intervals, which keep results finite through many operations.
    Narrow,
    Ordinary,
    /// Narrow, but special in this lane of each slice.
    SpecialAt(usize),
    /// Narrow, but the `REAL`s of this lane are no points.
    NoPointAt(usize),
    /// One in so many is special.
    Special(usize),
}

#[derive(Clone, Copy, Debug)]
pub enum Lengths {
    Ample,
    /// Some slices and rows end where this iteration would use them.
    CutAt(usize),
    /// Rows have any length, also none.
    Ragged,
}

/// What a run starts from.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub(crate) family: Family,
    pub(crate) values: Values,
    /// The program's `n`.
    pub(crate) count: usize,
    pub(crate) lengths: Lengths,
    /// The program's `k`, unless it is left to chance.
    pub(crate) offset: Option<i32>,
    /// How many more the tallies can count, if that is few.
    pub(crate) headroom: Option<u8>,
}

/// Each that the family runs in.
pub fn cases(family: Family) -> Vec<Case> {
    let case = |values, count| Case {
        family,
        values,
        count,
        lengths: Lengths::Ample,
        offset: None,
        headroom: None,
    };
    let mixes = [
        Values::Narrow,
        Values::Ordinary,
        Values::Special(8),
        Values::Special(2),
        Values::Special(30),
    ];
    if matches!(family, Family::Straight | Family::Crowded | Family::Branching) {
        return (0..40).map(|run| case(mixes[run % 4], run % 7)).collect();
    }
    let full = case(Values::Narrow, ALL_LANES);
    let mut cases = vec![case(Values::Narrow, 40)];
    cases.push(match family {
        // These may take quadratic time or space.
        Family::Calls
        | Family::Records
        | Family::Nests
        | Family::Looping
        | Family::Functions
        | Family::Checked => case(Values::Special(100), 45),
        _ => case(Values::Special(100), 259),
    });
    for count in 0..=ALL_LANES {
        cases.push(case(Values::Narrow, count));
        cases.extend((count % 2 == 1).then(|| case(mixes[1 + count / 2 % 4], count)));
    }
    for lane in 0..ALL_LANES {
        cases.push(case(Values::SpecialAt(lane), ALL_LANES));
        cases.push(case(Values::NoPointAt(lane), ALL_LANES));
        cases.push(Case { lengths: Lengths::CutAt(lane), ..full });
        match family {
            Family::Masked => cases.push(Case { headroom: Some(lane as u8), ..full }),
            Family::Records => cases.push(Case { lengths: Lengths::Ragged, count: lane, ..full }),
            _ => {}
        }
    }
    if matches!(family, Family::Masked | Family::Strides) {
        for count in [8, ALL_LANES] {
            cases.extend((-9..=9).map(|offset| Case { offset: Some(offset), count, ..full }));
        }
    }
    cases
}

//! Answers as text. A precision applies to each interval, which rounds outward.

use super::{Ending, Minimum, Progress, Roots};
use interval_runtime::Interval;
use std::fmt::{Display, Formatter, Result};

impl Display for Roots {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        for root in &self.proved {
            line("exactly one root in ", root, f)?;
        }
        for part in &self.undecided {
            line("perhaps roots in ", part, f)?;
        }
        let is_bare = self.proved.is_empty() && self.undecided.is_empty();
        f.write_str(if is_bare { "no root" } else { "no other root" })?;
        if_cut_short(self.ending, f)
    }
}

impl Display for Minimum {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if self.value.is_empty() {
            return f.write_str("no minimum: the function is defined nowhere in the domain");
        }
        line("the minimum is in ", &[self.value], f)?;
        for part in &self.boxes {
            line("perhaps attained in ", part, f)?;
        }
        f.write_str("and nowhere else")?;
        if_cut_short(self.ending, f)
    }
}

impl Display for Ending {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(match self {
            Self::Complete => "the search is complete",
            Self::StepLimit => "the search reached its limit of steps",
            Self::BoxLimit => "the search reached its limit of boxes",
            Self::Stopped => "the search was stopped",
        })
    }
}

impl Display for Progress<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "steps: {}, open boxes: {}", self.steps(), self.open_boxes().len())?;
        if self.proofs() > 0 {
            write!(f, ", proofs: {}", self.proofs())?;
        }
        if let Some(bound) = self.upper_bound() {
            f.write_str(", minimum in ")?;
            Interval::new(f64::NEG_INFINITY, bound).fmt(f)?;
        }
        Ok(())
    }
}

fn line(lead: &str, sides: &[Interval], f: &mut Formatter<'_>) -> Result {
    for (axis, side) in sides.iter().enumerate() {
        f.write_str(if axis == 0 { lead } else { " × " })?;
        side.fmt(f)?;
    }
    f.write_str("\n")
}

fn if_cut_short(ending: Ending, f: &mut Formatter<'_>) -> Result {
    if ending == Ending::Complete { Ok(()) } else { write!(f, "\n({ending})") }
}

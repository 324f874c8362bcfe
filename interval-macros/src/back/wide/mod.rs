//! Decides whether a *group* of a loop's iterations can run at once, and how.
//!
//! A group runs on speculation. It computes both sides of each branch, and changes nothing until
//! its last check has passed. Whatever is unusual sends it back to the narrow loop: a special
//! value, a fault, a `break`, or an element that one of its iterations writes and another uses.
//!
//! Each iteration is a *lane*. A *guard* is the condition under which a lane reaches a statement.

mod access;
mod control;
mod linear;
mod nest;
mod plan;
mod planner;

pub use plan::{Action, Key, Narrow, Node, Step, Stretch, Tier, WideLoop};

use super::region::Facts;
use crate::ir::{LoopId, Statement};
use rustc_hash::FxHashMap;

/// The most iterations in a group.
pub const MOST_LANES: usize = 8;

pub type Plans<'a> = FxHashMap<LoopId, Result<WideLoop<'a>, Narrow>>;

/// Inner loops come first, since an outer loop is wide only where they cannot be.
pub fn plan<'a>(facts: &Facts<'a>) -> Plans<'a> {
    let mut plans = Plans::default();
    for statement in facts.outline.iter() {
        if let Statement::Loop(repeat) = statement {
            plans.insert(repeat.id, planner::plan(repeat, facts, &plans));
        }
    }
    plans
}

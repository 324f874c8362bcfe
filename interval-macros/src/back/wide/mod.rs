//! Decides whether a *group* of a loop's iterations can run at once, and how.
//!
//! A group runs on speculation. It computes both sides of each branch, and changes nothing until
//! its last check has passed. Whatever is unusual sends it back to the narrow loop: a special
//! value, a fault, a `break`, or an element that one of its iterations writes and another uses.
//!
//! Each iteration is a *lane*. A *guard* is the condition under which a lane reaches a statement.

mod access;
mod changes;
mod control;
mod count;
mod draft;
mod linear;
mod masked;
mod nest;
mod paths;
mod plan;
mod planner;
mod statement;
mod targets;

pub use plan::{Action, Key, MOST_LANES, Narrow, Node, Plans, Step, Stretch, Tier, WideLoop};

use super::region::Facts;
use crate::ir::{Condition, Effects, Loop, Statement};
use draft::Draft;
use paths::{Paths, Reach};
use plan::Planning;
use planner::{Lessons, Planner, Subject};

/// Inner loops come first, since an outer loop is wide only where they cannot be.
pub fn plan<'a>(facts: &Facts<'a>) -> Plans<'a> {
    let mut plans = Plans::default();
    for statement in facts.outline.iter() {
        if let Statement::Loop(repeat) = statement {
            plans.insert(repeat.id, plan_loop(repeat, facts, &plans));
        }
    }
    plans
}

fn plan_loop<'a>(
    repeat: &'a Loop,
    facts: &Facts<'a>,
    inner_plans: &Plans<'a>,
) -> Planning<WideLoop<'a>> {
    let (counter, increment) = count::counter(repeat, facts).ok_or(Narrow::NotCounted)?;
    let [Condition::Test(test), others @ ..] = repeat.conjuncts() else {
        return Err(Narrow::NotCounted);
    };
    nest::require_worthwhile(repeat, inner_plans)?;
    let mut effects = Effects::default();
    for block in repeat.condition.iter().flat_map(Condition::blocks_of).chain([&repeat.body]) {
        block.statements.iter().for_each(|statement| effects.add(statement, facts.tables));
    }
    if effects.writes.contains(&counter.variable) {
        return Err(Narrow::NotCounted);
    }
    let own_values = effects.defines.into_iter().collect();
    let wide_inner_loops =
        inner_plans.iter().filter(|(_, plan)| plan.is_ok()).map(|(&id, _)| id).collect();
    let subject =
        &Subject { body: &repeat.body, written: effects.writes, own_values, wide_inner_loops };
    let attempt = |lessons: &mut Lessons| {
        let draft = Draft::new(facts, counter, increment);
        let paths = Paths { reach: Some(Reach::default()), ..Paths::default() };
        let (accesses, locals, bindings, anticipated) = Default::default();
        let mut planner = Planner {
            facts,
            subject,
            lessons,
            draft,
            paths,
            accesses,
            locals,
            bindings,
            anticipated,
        };
        planner.count(test).map_err(|_| Narrow::NotCounted)?;
        others.iter().try_for_each(|other| planner.require(other).map(drop))?;
        planner.labelled(repeat.id, &repeat.body)?;
        planner.store_targets()?;
        planner.draft.finish()
    };
    // It ends, since lessons only grow and are finitely many.
    let mut lessons = Lessons::default();
    loop {
        let plan = attempt(&mut lessons);
        if !std::mem::take(&mut lessons.is_new) {
            return plan;
        }
    }
}

//! Finds *twins* in straight-line code: two independent operations of one kind, which can share
//! a register. Products come first, and then what feeds them, so that little must be gathered.

use super::facts::{Class, Facts, Nature, Timing};
use super::flow::{Segment, Step};
use crate::ir::operation::{Algebraic, Operation, Operator};
use crate::ir::{Compute, Operand, Statement, ValueId};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many steps apart twins may stand. Further ones would keep too many values in registers.
const FURTHEST: usize = 48;

#[derive(Clone, Copy)]
pub enum Turn<'a> {
    Step(Step<'a>),
    /// Their own steps follow, and take the results.
    Twins(Twins<'a>),
}

#[derive(Clone, Copy)]
pub struct Twins<'a> {
    pub shape: Shape,
    pub computes: [&'a Compute; 2],
    /// Whether the operands of the second go to the other side.
    pub is_crossed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Product,
    /// Of an interval and a constant that is a point other than 0.
    Multiple {
        is_negative: bool,
    },
    Square,
    Quotient,
    Sum,
    Difference,
}

/// Equal levels prove that neither operation needs the other, and that no two pairs wait for
/// each other.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Level {
    products: usize,
    /// Since the last of those.
    others: usize,
}

#[derive(Clone, Copy)]
struct Node {
    level: Level,
    /// Whether it, and all that it needs, may come earlier.
    may_move: bool,
    /// Whether the next iteration may wait for it. Gathering would lengthen that wait.
    is_recurrent: bool,
    shape: Option<Shape>,
}

struct Matcher<'a, 's> {
    steps: &'s [Step<'a>],
    positions: FxHashMap<ValueId, usize>,
    nodes: Vec<Node>,
    /// Under the positions of both.
    twins: FxHashMap<usize, Twins<'a>>,
}

impl Shape {
    fn of(compute: &Compute, facts: &Facts<'_>) -> Option<Self> {
        let class = facts.class(Operand::Value(compute.value));
        if !matches!(class, Class::Pair(Nature::Interval | Nature::Either(_))) {
            return None;
        }
        let factor = compute.operands.iter().find_map(|operand| operand.nonzero_point());
        let is_cheap = |&x: &Operand| facts.signs.is_positive(x) || facts.is_point(x);
        Some(match (compute.operation, factor) {
            (Operation::Arithmetic(Operator::Add), _) => Self::Sum,
            (Operation::Arithmetic(Operator::Sub), _) => Self::Difference,
            (Operation::Arithmetic(Operator::Mul), Some(factor)) => {
                Self::Multiple { is_negative: factor < 0.0 }
            }
            _ if compute.operands.iter().any(is_cheap) => return None,
            (Operation::Arithmetic(Operator::Mul), None) => Self::Product,
            (Operation::Arithmetic(Operator::Div), None) => Self::Quotient,
            (Operation::Function(function), _) if function.recipe == Some(Algebraic::Sqr) => {
                Self::Square
            }
            _ => return None,
        })
    }

    /// Whether it saves more than gathering its operands costs.
    fn is_heavy(self) -> bool {
        matches!(self, Self::Product | Self::Quotient | Self::Square)
    }
}

impl Twins<'_> {
    /// The operands that share a register.
    pub fn sides(&self) -> Vec<[Operand; 2]> {
        let [first, mut second] = self.computes.map(|compute| compute.operands.clone());
        if self.is_crossed {
            second.reverse();
        }
        first.into_iter().zip(second).map(Into::into).collect()
    }
}

/// The segment's steps, in an order in which twins stand together.
pub fn turns<'a>(segment: &Segment<'a>, facts: &Facts<'a>) -> Vec<Turn<'a>> {
    let (positions, nodes, twins) = Default::default();
    let mut matcher = Matcher { steps: &segment.steps, positions, nodes, twins };
    matcher.survey(facts, segment.depth > 0);
    (0..segment.steps.len()).rev().for_each(|at| matcher.find_twin(at));
    let (mut turns, mut is_done) = (Vec::new(), vec![false; segment.steps.len()]);
    (0..segment.steps.len()).for_each(|at| matcher.take_turn(at, &mut is_done, &mut turns));
    turns
}

impl<'a> Matcher<'a, '_> {
    fn position(&self, operand: Operand) -> Option<usize> {
        self.positions.get(&operand.value()?).copied()
    }

    fn needs(&self, at: usize) -> Vec<usize> {
        let Step::Statement(statement) = self.steps[at] else { return Vec::new() };
        statement.operands().into_iter().filter_map(|operand| self.position(operand)).collect()
    }

    fn compute(&self, at: usize) -> Option<&'a Compute> {
        if let Step::Statement(Statement::Compute(compute)) = self.steps[at] {
            Some(compute)
        } else {
            None
        }
    }

    fn survey(&mut self, facts: &Facts<'a>, is_in_loop: bool) {
        let mut assigned = FxHashSet::default();
        for (at, step) in self.steps.iter().enumerate() {
            let shape = self.compute(at).and_then(|compute| Shape::of(compute, facts));
            let mut node =
                Node { level: Level::default(), may_move: false, is_recurrent: false, shape };
            match step {
                Step::Statement(Statement::Read(value, access)) => {
                    node.may_move = !assigned.contains(&access.variable);
                    let is_pair = matches!(facts.class(Operand::Value(*value)), Class::Pair(_));
                    node.is_recurrent =
                        is_in_loop && is_pair && facts.timing(*value) == Timing::Inside;
                }
                Step::Statement(Statement::Assign(access, _)) => {
                    assigned.extend([access.variable]);
                }
                Step::Statement(
                    Statement::Compute(_) | Statement::Load(..) | Statement::Call(_),
                ) => {
                    node.may_move = true;
                }
                _ => {}
            }
            for needed in self.needs(at).into_iter().map(|needed| self.nodes[needed]) {
                node.level = node.level.max(needed.level);
                node.may_move &= needed.may_move;
                node.is_recurrent |= needed.is_recurrent;
            }
            match shape {
                Some(shape) if shape.is_heavy() => {
                    node.level = Level { products: node.level.products + 1, others: 0 }
                }
                Some(_) => node.level.others += 1,
                None => {}
            }
            self.nodes.push(node);
            if let Step::Statement(statement) = step {
                self.positions.extend(statement.defines().map(|value| (value, at)));
            }
        }
    }

    fn are_alike(&self, first: usize, second: usize) -> bool {
        let is_free = |at: usize| {
            let Node { may_move, is_recurrent, shape, .. } = self.nodes[at];
            may_move && !is_recurrent && shape.is_some() && !self.twins.contains_key(&at)
        };
        let [x, y] = [first, second].map(|at| self.nodes[at]);
        (1..=FURTHEST).contains(&first.abs_diff(second))
            && (x.shape, x.level) == (y.shape, y.level)
            && is_free(first)
            && is_free(second)
    }

    /// How little it costs to gather these two, as far as `depth` levels show.
    fn ease(&self, [x, y]: [Operand; 2], depth: usize) -> usize {
        match self.position(x).zip(self.position(y)) {
            Some((x, y)) if self.are_alike(x, y) => {
                2 + depth
                    .checked_sub(1)
                    .and_then(|depth| self.best(x, y, depth))
                    .map_or(0, |best| best.0)
            }
            _ => usize::from(x.value() == y.value()),
        }
    }

    /// The twins of two steps that are alike, the easier way round.
    fn best(&self, first: usize, second: usize, depth: usize) -> Option<(usize, Twins<'a>)> {
        let (shape, computes) =
            (self.nodes[first].shape?, [self.compute(first)?, self.compute(second)?]);
        let [ours, theirs] = computes.map(|compute| compute.operands[0].nonzero_point().is_some());
        let ways: &[bool] = match shape {
            Shape::Product | Shape::Sum => &[true, false],
            Shape::Multiple { .. } if ours != theirs => &[true],
            _ => &[false],
        };
        let rated = |&is_crossed: &bool| {
            let twins = Twins { shape, computes, is_crossed };
            (twins.sides().into_iter().map(|side| self.ease(side, depth)).sum(), twins)
        };
        ways.iter().map(rated).max_by_key(|&(ease, _)| ease)
    }

    fn find_twin(&mut self, second: usize) {
        if self.nodes[second].shape.is_some_and(Shape::is_heavy) {
            let alike =
                (second.saturating_sub(FURTHEST)..second).filter(|&at| self.are_alike(at, second));
            let rated = alike.filter_map(|first| Some((self.best(first, second, 1)?.0, first)));
            if let Some((_, first)) = rated.max() {
                self.join(first, second);
            }
        }
    }

    fn join(&mut self, first: usize, second: usize) {
        let mut waiting = vec![(first, second)];
        while let Some((first, second)) = waiting.pop() {
            if self.are_alike(first, second)
                && let Some((_, twins)) = self.best(first, second, 1)
            {
                self.twins.extend([(first, twins), (second, twins)]);
                let sides = twins.sides().into_iter();
                waiting.extend(sides.filter_map(|[x, y]| self.position(x).zip(self.position(y))));
            }
        }
    }

    /// Takes first what the step needs, and what its twin does.
    fn take_turn(&self, step: usize, is_done: &mut [bool], turns: &mut Vec<Turn<'a>>) {
        let mut waiting = vec![step];
        while let Some(&at) = waiting.last() {
            let twins = self.twins.get(&at);
            let members = twins.map_or(vec![at], |twins| {
                twins.computes.iter().map(|compute| self.positions[&compute.value]).collect()
            });
            let mut needs = members.iter().flat_map(|&member| self.needs(member));
            if is_done[at] {
                waiting.pop();
            } else if let Some(needed) = needs.find(|&needed| !is_done[needed]) {
                waiting.push(needed);
            } else {
                turns.extend(twins.copied().map(Turn::Twins));
                turns.extend(members.iter().map(|&member| Turn::Step(self.steps[member])));
                members.into_iter().for_each(|member| is_done[member] = true);
            }
        }
    }
}

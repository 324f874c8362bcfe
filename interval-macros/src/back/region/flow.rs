//! A region's control flow, as segments of straight-line code.

use super::{Facts, Timing};
use crate::ir::{
    Block, Call, Condition, Destination, If, Jump, Loop, LoopId, Operand, Region, Statement, Try,
    ValueId, VariableId,
};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SegmentId(pub usize);

pub struct Segment<'a> {
    pub id: SegmentId,
    pub steps: Vec<Step<'a>>,
    pub end: End<'a>,
    /// How many loops it is in.
    pub depth: u32,
}

#[derive(Clone, Copy)]
pub enum Step<'a> {
    Statement(&'a Statement),
    /// The value of an arm of `?:` becomes that of the whole.
    Merge(&'a If, Operand),
}

pub enum End<'a> {
    Goto(SegmentId),
    Branch {
        test: Operand,
        then: SegmentId,
        otherwise: SegmentId,
        resume: Option<Resume>,
    },
    /// Runs groups of iterations while it can, and then goes on with the narrow loop.
    Wide {
        id: LoopId,
        narrow: SegmentId,
    },
    Leave(Option<&'a Jump>),
}

/// After a few narrow iterations, a loop tries its wide form again.
#[derive(Clone, Copy)]
pub struct Resume {
    pub id: LoopId,
    pub wide: SegmentId,
}

pub struct Flow<'a> {
    /// In the order of the code.
    pub segments: Vec<Segment<'a>>,
    pub segment_count: usize,
    /// The values that are needed outside the segment that computes them.
    pub crossing: FxHashSet<ValueId>,
    /// Where the handler of each `try` starts.
    pub handlers: FxHashMap<LoopId, SegmentId>,
}

#[derive(Clone, Copy)]
struct LoopTargets {
    exit: SegmentId,
    /// Made only if a `continue` needs it.
    step: Option<SegmentId>,
}

struct Builder<'a, 'f> {
    facts: &'f Facts<'a>,
    wide_loops: &'f FxHashSet<LoopId>,
    /// For the next branch.
    resume: Option<Resume>,
    flow: Flow<'a>,
    current: SegmentId,
    steps: Vec<Step<'a>>,
    /// The slices that the current segment stores to. A segment stores only at its end.
    stored: FxHashSet<VariableId>,
    loops: FxHashMap<LoopId, LoopTargets>,
    depth: u32,
}

impl<'a> Flow<'a> {
    pub fn of(region: &'a Region, facts: &Facts<'a>, wide_loops: &FxHashSet<LoopId>) -> Self {
        let mut builder = Builder {
            facts,
            wide_loops,
            resume: None,
            flow: Self {
                segments: Vec::new(),
                segment_count: 1,
                crossing: FxHashSet::default(),
                handlers: FxHashMap::default(),
            },
            current: SegmentId(0),
            steps: Vec::new(),
            stored: FxHashSet::default(),
            loops: FxHashMap::default(),
            depth: 0,
        };
        builder.statements(&region.body);
        builder.end(End::Leave(None), SegmentId(0));
        let mut flow = builder.flow;
        flow.crossing = flow
            .segments
            .iter()
            .flat_map(Segment::imports)
            .chain(region.outputs.iter().copied())
            .collect();
        flow
    }
}

impl Segment<'_> {
    /// The values that it uses but does not compute, and the one that it returns.
    fn imports(&self) -> Vec<ValueId> {
        let (mut defined, mut used) = (FxHashSet::default(), Vec::new());
        for step in &self.steps {
            match step {
                Step::Statement(Statement::Call(call)) => {
                    used.extend(call.body.value);
                    defined.extend(call.result);
                }
                Step::Statement(statement) => {
                    used.extend(statement.operands());
                    defined.extend(statement.defines());
                }
                Step::Merge(_, operand) => used.push(*operand),
            }
        }
        let mut returned = None;
        match self.end {
            End::Branch { test, .. } => used.push(test),
            End::Leave(Some(&Jump { to: Destination::Return(operand), .. })) => {
                returned = operand.and_then(Operand::value)
            }
            _ => {}
        }
        let used = used.into_iter().filter_map(Operand::value);
        used.filter(|value| !defined.contains(value)).chain(returned).collect()
    }
}

impl<'a> Builder<'a, '_> {
    fn new_id(&mut self) -> SegmentId {
        self.flow.segment_count += 1;
        SegmentId(self.flow.segment_count - 1)
    }

    /// Ends the current segment and starts `next`.
    fn end(&mut self, end: End<'a>, next: SegmentId) {
        let (id, steps) =
            (std::mem::replace(&mut self.current, next), std::mem::take(&mut self.steps));
        self.flow.segments.push(Segment { id, steps, end, depth: self.depth });
        self.stored.clear();
    }

    fn fall_into(&mut self, next: SegmentId) {
        self.end(End::Goto(next), next);
    }

    fn statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            match statement {
                Statement::Block(block) => self.statements(&block.statements),
                Statement::If(branch) => self.branch(branch),
                Statement::Loop(repeat) => self.repeat(repeat),
                Statement::Call(call) => self.call(statement, call),
                Statement::Try(attempt) => self.attempt(attempt),
                Statement::Jump(jump) => self.jump(jump),
                _ if self.facts.is_idle_check(statement) => {}
                Statement::Declare(_) | Statement::Mention(_) => {}
                _ if statement
                    .defines()
                    .is_some_and(|value| self.facts.timing(value) == Timing::Ahead) => {}
                _ => self.step(statement),
            }
        }
    }

    fn step(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Load(_, element) if self.stored.contains(&element.column()) => {
                let next = self.new_id();
                self.fall_into(next);
            }
            Statement::Store(element, _) => drop(self.stored.insert(element.column())),
            _ => {}
        }
        self.steps.push(Step::Statement(statement));
    }

    /// Branches, and starts `next`.
    fn condition(
        &mut self,
        condition: &'a Condition,
        [then, otherwise]: [SegmentId; 2],
        next: SegmentId,
    ) {
        match condition {
            Condition::Test(Block { statements, value }) => {
                self.statements(statements);
                let resume = self.resume.take();
                let branch = |test| End::Branch { test, then, otherwise, resume };
                self.end(value.map_or(End::Goto(then), branch), next);
            }
            Condition::Not(inner) => self.condition(inner, [otherwise, then], next),
            Condition::All(parts) | Condition::Any(parts) => {
                let Some((last, others)) = parts.split_last() else {
                    return;
                };
                for part in others {
                    let rest = self.new_id();
                    let targets = if matches!(condition, Condition::All(_)) {
                        [rest, otherwise]
                    } else {
                        [then, rest]
                    };
                    self.condition(part, targets, rest);
                }
                self.condition(last, [then, otherwise], next);
            }
        }
    }

    fn branch(&mut self, branch: &'a If) {
        let [then, otherwise, after] = [(); 3].map(|()| self.new_id());
        self.condition(&branch.condition, [then, otherwise], then);
        for (arm, next) in [(&branch.then, otherwise), (&branch.otherwise, after)] {
            self.statements(&arm.statements);
            self.steps.extend(arm.value.map(|value| Step::Merge(branch, value)));
            self.end(End::Goto(after), next);
        }
    }

    fn attempt(&mut self, attempt: &'a Try) {
        let [handler, after] = [(); 2].map(|()| self.new_id());
        self.flow.handlers.insert(attempt.id, handler);
        for (block, next) in [(&attempt.body, handler), (&attempt.handler, after)] {
            self.statements(&block.statements);
            self.end(End::Goto(after), next);
        }
    }

    /// The test stands before the loop and again at its end, so an iteration takes one jump.
    fn repeat(&mut self, repeat: &'a Loop) {
        let [body, exit] = [(); 2].map(|()| self.new_id());
        self.loops.insert(repeat.id, LoopTargets { exit, step: None });
        let mut resume = None;
        if self.wide_loops.contains(&repeat.id) {
            let [wide, narrow] = [(); 2].map(|()| self.new_id());
            resume = Some(Resume { id: repeat.id, wide });
            self.fall_into(wide);
            self.end(End::Wide { id: repeat.id, narrow }, narrow);
        }
        self.test(repeat.condition.as_ref().filter(|_| repeat.tests_first), [body, exit], body);
        self.depth += 1;
        self.statements(&repeat.body.statements);
        if let Some(step) = self.loops[&repeat.id].step {
            self.fall_into(step);
        }
        self.statements(&repeat.step.statements);
        self.resume = resume;
        self.test(repeat.condition.as_ref(), [body, exit], exit);
        self.depth -= 1;
    }

    /// The body stays in the present segment, unless it returns early.
    fn call(&mut self, statement: &'a Statement, call: &'a Call) {
        let mut returns_early = false;
        call.body.walk(&mut |inner| {
            returns_early |= matches!(inner, Statement::Jump(Jump { to: Destination::Break(Some(id)), .. }) if *id == call.id);
        });
        let exit = self.new_id();
        self.loops.insert(call.id, LoopTargets { exit, step: None });
        self.statements(&call.body.statements);
        if returns_early {
            self.fall_into(exit);
        }
        self.steps.push(Step::Statement(statement));
    }

    fn test(&mut self, condition: Option<&'a Condition>, targets: [SegmentId; 2], next: SegmentId) {
        match condition {
            Some(condition) => self.condition(condition, targets, next),
            None => self.end(End::Goto(targets[0]), next),
        }
    }

    fn jump(&mut self, jump: &'a Jump) {
        let unreachable = self.new_id();
        let spare = self.new_id();
        let target = match jump.to {
            Destination::Break(Some(id)) => self.loops.get(&id).map(|targets| targets.exit),
            Destination::Continue(Some(id)) => {
                self.loops.get_mut(&id).map(|targets| *targets.step.get_or_insert(spare))
            }
            _ => None,
        };
        self.end(target.map_or(End::Leave(Some(jump)), End::Goto), unreachable);
    }
}

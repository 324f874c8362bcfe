//! The state of one block while it is lowered: its values, its doubts, and its pending effects.

use super::doubts::{Doubt, Doubts};
use super::held::{Group, Held, Lowered, Pace, Pair, Part, Test, bank};
use super::shared::Shared;
use crate::back::machine::{
    Bank, Builder, Cell, Comparison, Instruction, KindTest, Label, Memory, Op, Value, When, Width,
};
use crate::back::region::{Exit, Facts, Fault, Site, Step};
use crate::back::wide::Key;
use crate::ir::{Kind, Operand, Statement, ValueId, VariableId};
use proc_macro2::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

pub struct PendingStore {
    pub memory: Memory,
    pub operands: Vec<Value>,
    pub width: Width,
    pub when: When,
}

pub struct Lowerer<'a, 'f, 's> {
    pub shared: &'s mut Shared<'a, 'f>,
    pub facts: &'f Facts<'a>,
    pub builder: Builder,
    pub pace: Pace,
    pub group: Option<Group<'a, 's>>,
    /// Of the group's present step.
    pub guard: Option<Key>,
    /// Whether the block is a whole loop, and the variables that it assigns.
    pub repeats: bool,
    pub assigned: FxHashSet<VariableId>,
    pub is_in_loop: bool,
    /// Which of a wide loop's iterations is being lowered.
    pub part: Part,
    pub values: FxHashMap<(ValueId, Part), Held>,
    /// What two operations have computed together, as if both were on intervals.
    pub twin_results: FxHashMap<ValueId, Pair>,
    pub variables: FxHashMap<VariableId, Held>,
    /// The types for which the code being built is assembled.
    pub context: Option<KindTest>,
    /// The operation being lowered.
    pub span: Span,
    site: *const (),
    pub has_guessed: bool,
    pub doubts: Doubts,
    writes: BTreeMap<Cell, Held>,
    pub stores: Vec<PendingStore>,
}

impl<'a, 'f, 's> Lowerer<'a, 'f, 's> {
    pub fn new(shared: &'s mut Shared<'a, 'f>, pace: Pace, group: Option<Group<'a, 's>>) -> Self {
        Self {
            facts: shared.facts,
            builder: Builder::new(shared.style.permutes, shared.style.selects),
            shared,
            pace,
            group,
            guard: None,
            repeats: false,
            assigned: FxHashSet::default(),
            is_in_loop: false,
            part: Part::Only,
            values: FxHashMap::default(),
            twin_results: FxHashMap::default(),
            variables: FxHashMap::default(),
            site: std::ptr::null(),
            context: None,
            span: Span::call_site(),
            has_guessed: false,
            doubts: Doubts::default(),
            writes: BTreeMap::new(),
            stores: Vec::new(),
        }
    }

    pub fn step(&mut self, step: Step<'a>) -> Lowered<()> {
        match step {
            Step::Statement(statement) => self.statement(statement),
            Step::Merge(branch, operand) => {
                (self.span, self.site) = (branch.span, std::ptr::from_ref(branch).cast());
                let Some(result) = branch.result else {
                    return Ok(());
                };
                let class = self.facts.class(Operand::Value(result));
                if self.facts.tables.values[result.0] == Kind::Unknown {
                    self.require_real(
                        &[branch.then.value, branch.otherwise.value]
                            .map(|arm| arm.unwrap_or(operand)),
                    );
                }
                let held = self.as_class(operand, class)?;
                let cell = self.shared.interface.value(result, bank(class));
                self.write(cell, held);
                Ok(())
            }
        }
    }

    pub fn statement(&mut self, statement: &'a Statement) -> Lowered<()> {
        (self.span, self.site) = (statement.span(), std::ptr::from_ref(statement).cast());
        let held = match statement {
            Statement::Read(_, access) => self.variable(access.variable),
            Statement::Load(_, element) => self.load(element)?,
            Statement::Call(call) => match call.result.zip(call.body.value) {
                Some((result, value)) => {
                    self.as_class(value, self.facts.class(Operand::Value(result)))?
                }
                None => return Ok(()),
            },
            Statement::Compute(compute) => self.compute(compute)?,
            Statement::Check(check) => return self.check(check),
            Statement::Assign(access, operand) => return self.assign(access, *operand),
            Statement::Store(element, operand) => return self.store(element, *operand),
            _ => return Ok(()),
        };
        let Some(value) = statement.defines() else {
            return Ok(());
        };
        self.values.insert((value, self.part), held);
        if self.group.is_none() && self.shared.flow.crossing.contains(&value) {
            let cell =
                self.shared.interface.value(value, bank(self.facts.class(Operand::Value(value))));
            self.write(cell, held);
        }
        Ok(())
    }

    pub fn write(&mut self, cell: Cell, held: Held) {
        self.writes.insert(cell, held);
    }

    /// The value, which the block will test before it changes anything.
    pub fn trusted(&mut self, pair: Pair) -> Value {
        if pair.suspect {
            self.doubt(pair.value, When::default());
        }
        pair.value
    }

    pub fn doubt(&mut self, value: Value, when: When) {
        let mask = self.guard_for(value);
        self.doubts.add(value, mask, when, &mut self.builder);
    }

    pub fn against_zero(&mut self, comparison: Comparison, value: Value) -> Test {
        Test { comparison, operands: [value, self.builder.immediate(0)] }
    }

    /// Whether every lane of the mask is set.
    pub fn all_set(&mut self, mask: Value) -> Test {
        let all = self.builder.immediate((1 << (2 * self.builder.width.intervals())) - 1);
        Test {
            comparison: Comparison::Equal,
            operands: [self.builder.op(Op::SignBits, &[mask]), all],
        }
    }

    pub fn escape_if(&mut self, test: Test, when: When, label: Label) {
        self.builder.guarded(Op::EscapeIf(test.comparison), &test.operands, when, Some(label));
    }

    /// Where to go if a step fails. In an exact block, everything before the step is done by then.
    pub fn on_failure(
        &mut self,
        fault: impl FnOnce() -> Fault,
        operands: &[(Value, Bank)],
        when: &When,
    ) -> Label {
        if let Pace::Quick { redo } = self.pace {
            return redo;
        }
        self.commit();
        for (position, &(operand, bank)) in operands.iter().enumerate() {
            let cell = self.shared.interface.fault_cell((position, bank));
            self.builder.guarded(Op::Write(cell), &[operand], when.clone(), None);
        }
        let fault = fault();
        self.shared.exit(Site::Fault(self.site, std::mem::discriminant(&fault)), Exit::Fault(fault))
    }

    pub fn require(
        &mut self,
        test: Test,
        fault: impl FnOnce() -> Fault,
        operands: &[(Value, Bank)],
        when: When,
    ) {
        let test = test.opposite();
        if !self.builder.has(Op::EscapeIf(test.comparison), &test.operands, &when) {
            let label = self.on_failure(fault, operands, &when);
            self.escape_if(test, when, label);
        }
    }

    /// Settles the doubts, and then carries out the pending effects.
    pub fn commit(&mut self) {
        let writes: Vec<_> = (std::mem::take(&mut self.writes).into_iter())
            .map(|(cell, held)| (cell, self.register(held)))
            .collect();
        if let Pace::Quick { redo } = self.pace {
            for Doubt { sum, width, when, .. } in
                self.doubts.settle(self.group.is_some(), &mut self.builder)
            {
                self.builder.width = width;
                let infinity = self.builder.splat(f64::INFINITY);
                let finite = self.builder.less(sum, infinity);
                let test = self.all_set(finite);
                self.escape_if(test.opposite(), when, redo);
            }
        }
        for PendingStore { memory, operands, width, when } in std::mem::take(&mut self.stores) {
            self.builder.width = width;
            self.builder.guarded(Op::Store(memory), &operands, when, None);
        }
        self.builder.width = Width::Narrow;
        for (cell, value) in writes {
            self.builder.op(Op::Write(cell), &[value]);
        }
    }

    pub fn register(&mut self, held: Held) -> Value {
        match held {
            Held::Int(value) | Held::Mask(value) => value,
            Held::Truth(test) => self.builder.op(Op::Flag(test.comparison), &test.operands),
            Held::Pair(pair) => self.trusted(pair),
        }
    }

    /// Ends the block. Of the branches, the first whose test holds is taken.
    pub fn finish(mut self, branches: &[(Test, Label)]) -> Vec<Instruction> {
        self.commit();
        for &(test, label) in branches {
            self.builder.branch(test.comparison, test.operands, label);
        }
        self.builder.finish()
    }
}

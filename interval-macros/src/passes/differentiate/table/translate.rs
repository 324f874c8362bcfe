//! One straight line to its table, and the code around that.

use super::super::code::Code;
use super::super::row_sum::{RowStart, RowSum};
use super::assembler::{Assembled, Assembler, Computed};
use super::index::Indices;
use super::routines::{Routines, Task};
use super::straight::{Placement, Straight, takes_as_interval};
use super::{Census, Step, Tabulator};
use crate::ir::operation::{Algebraic, Constant, Operation, Operator};
use crate::ir::{
    Access, Compute, Element, Kind, Need, Operand, Piece, Role, Statement, ValueId, VariableId,
};
use interval_runtime::Interval;
use interval_runtime::expansion::table::{Opcode, ROUTINE_OPERANDS};
use proc_macro2::{Delimiter, TokenStream};
use quote::quote;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

struct Translator<'a> {
    /// Writes what follows the statements that go ahead.
    code: Code<'a>,
    routines: &'a mut Routines,
    census: &'a mut Census,
    assembler: Assembler,
    indices: Indices,
    /// The sources, and then the targets.
    slices: Vec<(VariableId, Option<Access>)>,
    inputs: Vec<Operand>,
    integers: Vec<ValueId>,
    /// The values that the table defines, in order.
    defined: Vec<ValueId>,
    cells: FxHashMap<ValueId, Computed>,
    constants: FxHashMap<[u64; 2], Computed>,
    /// What each variable that the table assigns holds now.
    held: BTreeMap<VariableId, (Access, Computed)>,
    /// The first read of each other variable since it has changed.
    first_reads: FxHashMap<VariableId, ValueId>,
    /// For each read, that first one.
    originals: FxHashMap<ValueId, ValueId>,
}

pub fn translate(
    straight: Straight,
    Tabulator { tables, runtime, routines, row_sums }: &mut Tabulator<'_>,
    census: &mut Census,
) -> Vec<Statement> {
    let Straight { steps, sources, targets, .. } = straight;
    let mut translator = Translator {
        code: Code::new(tables, census.span),
        routines,
        census,
        assembler: Assembler::default(),
        indices: Indices::default(),
        slices: sources.iter().chain(&targets).map(|&slice| (slice, None)).collect(),
        inputs: Vec::new(),
        integers: Vec::new(),
        defined: Vec::new(),
        cells: FxHashMap::default(),
        constants: FxHashMap::default(),
        held: BTreeMap::new(),
        first_reads: FxHashMap::default(),
        originals: FxHashMap::default(),
    };
    let mut ahead = Vec::new();
    for step in steps {
        match step {
            (Step::Statement(statement), Placement::Ahead) => {
                translator.note_ahead(&statement);
                ahead.push(statement);
            }
            (Step::Statement(ref statement @ Statement::Loop(ref repeat)), Placement::Table) => {
                statement.walk(&mut |inner| translator.forget_uses(inner));
                translator.row_sum(&row_sums[&repeat.id]);
            }
            (Step::Statement(statement), Placement::Table) => translator.statement(&statement),
            (Step::Backward(backward), _) => {
                let slice = translator.slice(&backward.nodes);
                let assembler = &mut translator.assembler;
                assembler.effect(Opcode::Backward, &[]);
                for word in [slice, backward.root, backward.steps.len()] {
                    assembler.word(word);
                }
                assembler.words(&backward.steps);
            }
        }
    }
    let mut statements = translator.still_needed(ahead);
    statements.extend(translator.finish(sources.len(), runtime));
    statements
}

fn fixed_index(element: &Element) -> Option<u32> {
    let Operand::Constant(Constant::Int(index)) = element.index.operand else { return None };
    index.try_into().ok()
}

impl Translator<'_> {
    fn note_ahead(&mut self, statement: &Statement) {
        match statement {
            Statement::Read(value, access) if !self.code.tables.is_foreign(access.variable) => {
                let first = *self.first_reads.entry(access.variable).or_insert(*value);
                self.originals.insert(*value, first);
            }
            Statement::Assign(access, _) => drop(self.first_reads.remove(&access.variable)),
            Statement::Compute(compute)
                if self.code.tables.values[compute.value.0] == Kind::Int =>
            {
                self.indices.note(compute);
            }
            _ => {}
        }
    }

    fn original(&self, value: ValueId) -> ValueId {
        self.originals.get(&value).copied().unwrap_or(value)
    }

    fn statement(&mut self, statement: &Statement) {
        self.forget_uses(statement);
        let result = match statement {
            Statement::Read(_, access) => {
                self.census.reads.entry(access.variable).and_modify(|reads| *reads -= 1);
                self.held[&access.variable].1
            }
            Statement::Assign(access, operand) => {
                let cell = self.cell(*operand);
                return drop(self.held.insert(access.variable, (access.clone(), cell)));
            }
            Statement::Load(_, element) => {
                let result = self.assembler.compute(
                    if fixed_index(element).is_some() { Opcode::LoadFixed } else { Opcode::Load },
                    &[],
                );
                self.element(element);
                result
            }
            Statement::Store(element, operand) => {
                let cell = self.cell(*operand);
                let opcode =
                    if fixed_index(element).is_some() { Opcode::StoreFixed } else { Opcode::Store };
                self.assembler.effect(opcode, &[cell]);
                return self.element(element);
            }
            Statement::Compute(compute) => self.compute(compute),
            Statement::Check(check) if check.need == Need::Members => {
                for &operand in &check.operands {
                    let cell = self.cell(operand);
                    self.assembler.effect(Opcode::Members, &[cell]);
                }
                return;
            }
            Statement::Check(check) => {
                self.call(Task::CheckDomain, check.operation, &check.operands)
            }
            _ => unreachable!("nothing else fits a table"),
        };
        if let Some(value) = statement.defines() {
            self.cells.insert(value, result);
            self.defined.push(value);
        }
    }

    /// Of a statement that is no longer code.
    fn forget_uses(&mut self, statement: &Statement) {
        for operand in statement.operands() {
            if let Some(uses) = operand.value().and_then(|value| self.census.uses.get_mut(&value)) {
                *uses -= 1;
            }
        }
    }

    fn keep(&mut self, value: ValueId) {
        *self.census.uses.entry(value).or_default() += 1;
    }

    fn is_used(&self, value: ValueId) -> bool {
        self.census.uses.get(&value).is_some_and(|&uses| uses > 0)
    }

    /// The operand as an interval.
    fn cell(&mut self, operand: Operand) -> Computed {
        let value = match operand {
            Operand::Value(value) => self.original(value),
            Operand::Constant(constant) => {
                return self.constant(constant.interval().expect("it fits a table"));
            }
        };
        if let Some(&cell) = self.cells.get(&value) {
            return cell;
        }
        self.keep(value);
        let cell = self.assembler.compute(Opcode::Input, &[]);
        self.assembler.word(self.inputs.len());
        self.inputs.push(self.code.convert(Operand::Value(value), Kind::Interval));
        self.cells.insert(value, cell);
        cell
    }

    fn constant(&mut self, interval: Interval) -> Computed {
        let bounds = [interval.inf().to_bits(), interval.sup().to_bits()];
        *self.constants.entry(bounds).or_insert_with(|| {
            let cell = self.assembler.compute(Opcode::Constant, &[]);
            bounds.into_iter().for_each(|bound| self.assembler.wide(bound));
            cell
        })
    }

    fn cells(&mut self, operation: Operation, operands: &[Operand]) -> Vec<Computed> {
        let mut cells = Vec::with_capacity(ROUTINE_OPERANDS);
        for &operand in operands {
            if takes_as_interval(operation, self.code.tables.kind(operand)) {
                cells.push(self.cell(operand));
            }
        }
        cells
    }

    fn compute(&mut self, &Compute { operation, ref operands, .. }: &Compute) -> Computed {
        let opcode = match operation {
            Operation::Arithmetic(Operator::Add) => Opcode::Add,
            Operation::Arithmetic(Operator::Sub) => Opcode::Sub,
            Operation::Arithmetic(Operator::Mul) => Opcode::Mul,
            Operation::Arithmetic(Operator::Div) => Opcode::Div,
            Operation::Negate => Opcode::Negate,
            Operation::Function(function) if function.recipe == Some(Algebraic::Sqr) => Opcode::Sqr,
            _ => return self.call(Task::Compute, operation, operands),
        };
        let cells = self.cells(operation, operands);
        self.assembler.compute(opcode, &cells)
    }

    fn call(&mut self, task: Task, operation: Operation, operands: &[Operand]) -> Computed {
        let mut cells = self.cells(operation, operands);
        cells.resize(ROUTINE_OPERANDS, cells[0]);
        let result = self.assembler.compute(Opcode::Call, &cells);
        self.assembler.word(self.routines.find(task, operation, operands, &mut self.code));
        result
    }

    fn slice(&mut self, access: &Access) -> usize {
        let at = self.slices.iter().position(|(slice, _)| *slice == access.variable);
        let at = at.expect("the line has noted each slice");
        self.slices[at].1.get_or_insert_with(|| access.clone());
        at
    }

    fn row_sum(&mut self, RowSum { target, terms, width }: &RowSum) {
        let factors: Vec<_> = terms.iter().map(|(_, factor)| self.cell(*factor)).collect();
        self.assembler.effect(Opcode::RowSum, &[]);
        self.integer(*width);
        self.place(&target.slice, target.index);
        self.assembler.word(terms.len());
        for ((RowStart { slice, index }, _), factor) in terms.iter().zip(factors) {
            self.assembler.operands(&[factor]);
            self.place(slice, *index);
        }
    }

    fn element(&mut self, element: &Element) {
        let Some(index) = fixed_index(element) else {
            return self.place(&element.slice, element.index.operand);
        };
        let slice = self.slice(&element.slice);
        self.assembler.word(slice);
        self.assembler.words(&[index]);
    }

    fn place(&mut self, slice: &Access, index: Operand) {
        let slice = self.slice(slice);
        self.assembler.word(slice);
        self.integer(index);
    }

    fn integer(&mut self, integer: Operand) {
        let index = self.indices.sum(integer);
        self.assembler.wide(index.offset.cast_unsigned());
        self.assembler.word(index.terms.len());
        for (value, factor) in index.terms {
            let value = self.original(value);
            let at = self.integers.iter().position(|&known| known == value).unwrap_or_else(|| {
                self.keep(value);
                self.integers.push(value);
                self.integers.len() - 1
            });
            self.assembler.word(at);
            self.assembler.wide(factor.cast_unsigned());
        }
    }

    /// Without the reads and the parts of indices whose work the table has taken over.
    fn still_needed(&mut self, ahead: Vec<Statement>) -> Vec<Statement> {
        let mut needed = Vec::new();
        for statement in ahead.into_iter().rev() {
            let is_needless = statement.defines().is_some_and(|value| {
                (self.originals.contains_key(&value) || self.indices.is_sum(value))
                    && !self.is_used(value)
            });
            if is_needless {
                self.forget_uses(&statement);
            } else {
                needed.push(statement);
            }
        }
        needed.reverse();
        needed
    }

    /// Of a variable that the table assigns: whether any code may read it.
    fn is_seen(&self, variable: VariableId) -> bool {
        self.census.parameters.contains(&variable)
            || self.census.reads.get(&variable).is_some_and(|&reads| reads > 0)
            || self.code.tables.variable(variable).is_lent
    }

    /// The call of the table, and the reads of the values that come out of it.
    fn finish(mut self, sources: usize, runtime: &TokenStream) -> Vec<Statement> {
        let mut outputs: Vec<_> = std::mem::take(&mut self.held).into_values().collect();
        outputs.retain(|(variable, _)| self.is_seen(variable.variable));
        let mut reads = Vec::new();
        for value in std::mem::take(&mut self.defined) {
            if self.is_used(value) {
                let output = self.code.temporary(Kind::Interval);
                reads.push(Statement::Read(value, output.clone()));
                outputs.push((output, self.cells[&value]));
            }
        }
        let (outputs, cells): (Vec<_>, Vec<_>) = outputs.into_iter().unzip();
        for (position, cell) in cells.into_iter().enumerate() {
            self.assembler.effect(Opcode::Output, &[cell]);
            self.assembler.word(position);
        }
        self.write_call(sources, &outputs, runtime);
        self.code.finish().statements.into_iter().chain(reads).collect()
    }

    fn write_call(&mut self, sources: usize, outputs: &[Access], runtime: &TokenStream) {
        let code = &mut self.code;
        let Assembled { table, cells } = std::mem::take(&mut self.assembler).finish();
        let slices: Vec<_> = self.slices.iter().flat_map(|(_, access)| access).collect();
        let (sources, targets) = slices.split_at(sources);
        let sources = sources.iter().map(|slice| code.as_slice(slice, false));
        let targets = targets.iter().map(|slice| code.as_slice(slice, true));
        let routines = (0..self.routines.made.len()).map(|routine| self.routines.name(routine));
        let places = outputs.iter().map(|Access { variable, tokens, .. }| {
            let behind_reference = code.tables.place(*variable).map(|_| quote!(*));
            quote!(#behind_reference #tokens)
        });
        let list = |operands: Vec<Operand>| {
            let each = |operand| [code.hole(operand), Piece::Tokens(quote!(,))];
            Piece::Group(
                Delimiter::Bracket,
                code.span,
                operands.into_iter().flat_map(each).collect(),
            )
        };
        let fields = vec![
            Piece::Tokens(quote!(inputs: &)),
            list(std::mem::take(&mut self.inputs)),
            Piece::Tokens(quote!(, integers: &)),
            list(self.integers.iter().copied().map(Operand::Value).collect()),
            Piece::Tokens(quote! {
                , routines: &[#(#routines),*],
                sources: &[#(#sources),*],
                targets: &mut [#(#targets),*],
                outputs: &mut [#(&mut #places),*],
            }),
        ];
        let arguments = vec![
            Piece::Tokens(quote!(#table, #runtime::table::Surroundings)),
            Piece::Group(Delimiter::Brace, code.span, fields),
        ];
        let call = vec![
            Piece::Tokens(quote!(#runtime::table::run::<#cells>)),
            Piece::Group(Delimiter::Parenthesis, code.span, arguments),
        ];
        let mentions = slices.into_iter().chain(outputs).map(|access| access.variable).collect();
        let rust = code.rust(vec![Piece::Fallible(code.fault(), call)], Role::Statement, mentions);
        code.push(Statement::Rust(rust));
    }
}

//! Copies statements, and follows the slopes through values, variables and elements.

use super::rules::Rules;
use super::{Deriver, Form};
use crate::ir::derivatives::Purpose;
use crate::ir::operation::Operation;
use crate::ir::{
    Access, Block, Check, Compute, Destination, Element, Index, Jump, Kind, Length, LoopId,
    Operand, Origin, Selector, Statement, Try, ValueId, VariableId,
};
use proc_macro2::Span;
use quote::quote;
use std::collections::HashMap;

/// An operand of the kernel.
#[derive(Clone)]
pub struct Dual {
    pub operand: Operand,
    /// `None` if it depends on no variable. A step function's result does, though it has no term.
    pub slopes: Option<Form>,
}

/// What a variable of the source stands for.
#[derive(Clone)]
pub enum Binding {
    Value(Dual),
    Variable(Access),
    Element(Element),
}

/// What the names of one function's body have become. Rust's own stay themselves.
#[derive(Default)]
pub struct Frame {
    pub values: HashMap<ValueId, Dual>,
    pub bound: HashMap<VariableId, Binding>,
    pub loops: HashMap<LoopId, LoopId>,
}

/// Code in which nothing may depend on a variable, and what to say if something does.
#[derive(Clone, Copy)]
pub struct Seal {
    pub span: Span,
    pub message: &'static str,
}

const IN_TRY: &str = "this `try` depends on a variable, and would hide a jump or a pole from the derivatives: drop it, since `derivatives` gives `None` for a fault";
const ESCAPES: &str = "this stores what depends on a variable where its derivatives are lost: use a declared `INTERVAL`, or a parameter such as `INTERVAL y[]` or `INTERVAL_VECTOR &y`";

impl Dual {
    pub fn constant(operand: Operand) -> Self {
        Self { operand, slopes: None }
    }
}

impl Binding {
    pub fn root(&self) -> Option<VariableId> {
        match self {
            Self::Value(_) => None,
            Self::Variable(access) | Self::Element(Element { slice: access, .. }) => {
                Some(access.variable)
            }
        }
    }
}

impl Deriver<'_, '_> {
    pub fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            if self.is_reachable {
                self.statement(statement);
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        self.code.span = statement.span();
        match statement {
            Statement::Declare(variable) => drop(self.declare(*variable)),
            Statement::Read(value, access) => self.read_statement(*value, access),
            Statement::Assign(access, operand) => {
                let (target, dual) = (self.binding(access), self.dual(*operand));
                self.write(&target, dual);
            }
            Statement::Length(value, length) => self.length(*value, length),
            Statement::Load(value, element) => {
                let element = self.element(element);
                let dual = self.load(&element);
                self.frame.values.insert(*value, dual);
            }
            Statement::Store(element, operand) => {
                let dual = self.dual(*operand);
                let element = self.element(element);
                self.write(&Binding::Element(element), dual);
            }
            Statement::Compute(compute) => self.compute(compute),
            Statement::Check(check) => self.check(check),
            Statement::Try(attempt) => self.attempt(attempt),
            Statement::Rust(rust) => match &rust.on_arrays {
                Some(effect) => self.on_whole_arrays(rust, effect),
                None => self.call(rust),
            },
            Statement::Block(block) => self.scope(block),
            Statement::If(branch) => self.branch(branch),
            Statement::Loop(repeat) => self.repeat(statement, repeat),
            Statement::Jump(jump) => self.jump(*jump),
            // Only later passes make the last three.
            Statement::Mention(_)
            | Statement::Call(_)
            | Statement::Rehearse(_)
            | Statement::Region(_) => {}
        }
    }

    pub fn operand(&self, operand: Operand) -> Operand {
        let known = operand.value().and_then(|value| self.frame.values.get(&value));
        known.map_or(operand, |dual| dual.operand)
    }

    /// An operand of the source, for a use that must carry its slopes on.
    pub fn dual(&mut self, operand: Operand) -> Dual {
        let known = operand.value().and_then(|value| self.frame.values.get(&value));
        self.admit(known.cloned().unwrap_or(Dual::constant(operand)))
    }

    pub fn admit(&mut self, dual: Dual) -> Dual {
        if dual.slopes.is_some() && self.breaks_seal() {
            Dual::constant(dual.operand)
        } else {
            dual
        }
    }

    /// To be called for what depends on a variable.
    pub fn breaks_seal(&mut self) -> bool {
        self.seal.inspect(|seal| self.refuse(seal.span, seal.message)).is_some()
    }

    pub fn sealed<T>(&mut self, seal: Seal, copy: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.seal;
        self.seal = outer.or(Some(seal));
        let copied = copy(self);
        self.seal = outer;
        copied
    }

    /// A block under a seal, which therefore changes no slopes.
    pub fn sealed_block(&mut self, block: &Block) -> Block {
        let (before, scope) = (self.slopes.clone(), self.code.open());
        self.statements(&block.statements);
        (self.slopes, self.is_reachable) = (before, true);
        let value = block.value.map(|value| self.dual(value).operand);
        Block { statements: self.code.close(scope), value }
    }

    /// It keeps its name only if Rust code needs that, so most blocks need no scope.
    pub fn declare(&mut self, variable: VariableId) -> Binding {
        let source = self.code.tables.variable(variable);
        let (kind, is_read) = (source.kind, source.is_read);
        if let Some(array) = source.array.clone() {
            let access = self.code.array(kind, array);
            self.code.push(Statement::Declare(access.variable));
            self.declare_shadow(variable, access.variable);
            self.frame.bound.insert(variable, Binding::Variable(access.clone()));
            return Binding::Variable(access);
        }
        let name = match &source.origin {
            Origin::Declared(name) if self.keeps_name(variable) => name.clone(),
            _ => self.code.fresh_name(),
        };
        let access = self.code.declare(&name, kind);
        if kind == Kind::Interval && is_read {
            self.tracked.insert(access.variable);
        }
        self.frame.bound.insert(variable, Binding::Variable(access.clone()));
        Binding::Variable(access)
    }

    pub fn keeps_name(&self, variable: VariableId) -> bool {
        let variable = self.code.tables.variable(variable);
        self.copying.len() == 1 && (variable.is_lent || variable.array.is_some())
    }

    pub fn binding(&self, access: &Access) -> Binding {
        let bound = self.frame.bound.get(&access.variable).cloned();
        bound.unwrap_or_else(|| Binding::Variable(access.clone()))
    }

    pub fn element(&mut self, element: &Element) -> Element {
        let index = self.operand(element.index.operand);
        if let Some(Binding::Variable(slice)) = self.frame.bound.get(&element.slice.variable) {
            let mut copy = self.code.element(slice, index);
            // Only a matrix has a part: its row.
            for row in element.indices().skip(1) {
                let row = Index { operand: self.operand(row.operand), ..row.clone() };
                self.code.tables.select(&mut copy, Selector::Index(row));
            }
            return copy;
        }
        let mut element = element.clone();
        element.index.operand = index;
        for part in &mut element.parts {
            if let Selector::Index(index) = &mut part.selector {
                index.operand = self.operand(index.operand);
            }
        }
        element
    }

    fn read_statement(&mut self, value: ValueId, access: &Access) {
        let dual = match self.frame.bound.get(&access.variable).cloned() {
            Some(binding) => self.read(&binding),
            None => {
                let kind = self.code.tables.values[value.0];
                Dual::constant(self.code.define(kind, |new| Statement::Read(new, access.clone())))
            }
        };
        self.frame.values.insert(value, dual);
    }

    pub fn read(&mut self, binding: &Binding) -> Dual {
        match binding {
            Binding::Value(dual) => dual.clone(),
            Binding::Variable(access) => {
                let operand = self.code.read(access);
                self.loops.note_read(access.variable, operand);
                Dual { operand, slopes: self.slopes.get(&access.variable).cloned() }
            }
            Binding::Element(element) => self.load(element),
        }
    }

    pub fn write(&mut self, target: &Binding, Dual { operand, slopes }: Dual) {
        if slopes.is_some() && target.root().is_some_and(|root| self.code.tables.is_foreign(root)) {
            return self.refuse(self.code.span, ESCAPES);
        }
        match target {
            // The checker lets nothing assign to it.
            Binding::Value(_) => {}
            Binding::Variable(access) => {
                self.code.assign(access, operand);
                if self.slopes.remove(&access.variable).is_some() {
                    self.breaks_seal();
                }
                let slopes = slopes.filter(|_| self.tracked.contains(&access.variable));
                self.slopes.extend(slopes.map(|form| (access.variable, form)));
            }
            Binding::Element(element) => {
                self.code.push(Statement::Store(element.clone(), operand));
                let slice = element.slice.variable;
                if self.rows.is_carried(slice) {
                    self.store_slopes(element, slopes.unwrap_or_default());
                } else if self.rows.slices.contains_key(&slice)
                    || (slopes.is_some() && !self.ask_for_shadow(slice))
                {
                    self.refuse(self.code.span, ESCAPES);
                }
            }
        }
    }

    fn length(&mut self, value: ValueId, length: &Length) {
        let length = match self.frame.bound.get(&length.slice.variable) {
            // An array keeps its name.
            Some(Binding::Variable(array))
                if self.code.tables.array_type(array.variable).is_some() =>
            {
                Length { slice: array.clone(), call: length.call.clone() }
            }
            Some(Binding::Variable(slice @ Access { tokens, .. })) => {
                Length { call: quote!(#tokens.len()), slice: slice.clone() }
            }
            _ => length.clone(),
        };
        let kind = self.code.tables.values[value.0];
        let operand = self.code.define(kind, |new| Statement::Length(new, length));
        self.frame.values.insert(value, Dual::constant(operand));
    }

    fn compute(&mut self, &Compute { value, operation, ref operands, span }: &Compute) {
        let duals: Vec<_> = operands.iter().map(|&operand| self.dual(operand)).collect();
        let operands: Vec<_> = duals.iter().map(|dual| dual.operand).collect();
        if self.request.purpose != Purpose::Values {
            self.code.require(operation, &operands);
        }
        let operand = self.code.apply(operation, &operands);
        self.loops.note_result(operation, &operands, operand);
        let mut slopes = None;
        if duals.iter().any(|dual| dual.slopes.is_some()) {
            let mut rules = Rules { code: &mut self.code, runtime: self.project.runtime };
            slopes = rules.slopes(operation, duals, operand);
            if slopes.is_none() {
                self.refuse(span, no_derivative(operation));
            }
        }
        self.frame.values.insert(value, Dual { operand, slopes });
    }

    /// Those of a `try` stay. Those of `#![strict]` give way to the kernel's own.
    fn check(&mut self, check: &Check) {
        if let Some(jump) = check.on_fault {
            let operands = check.operands.iter().map(|&each| self.dual(each).operand).collect();
            let on_fault = Some(self.redirected(jump));
            self.code.push(Statement::Check(Check { operands, on_fault, ..*check }));
        }
    }

    fn attempt(&mut self, attempt: &Try) {
        let id = self.code.tables.new_loop();
        self.frame.loops.insert(attempt.id, id);
        let [body, handler] = self
            .sealed(Seal { span: attempt.span, message: IN_TRY }, |deriver| {
                [&attempt.body, &attempt.handler].map(|block| deriver.sealed_block(block))
            });
        self.code.push(Statement::Try(Box::new(Try { id, body, handler, ..*attempt })));
    }

    pub fn redirected(&self, jump: Jump) -> Jump {
        let copied = |id: Option<LoopId>| id.and_then(|id| self.frame.loops.get(&id)).copied();
        let to = match jump.to {
            Destination::Break(id) => Destination::Break(copied(id)),
            Destination::Continue(id) => Destination::Continue(copied(id)),
            Destination::Return(operand) => Destination::Return(operand.map(|x| self.operand(x))),
            Destination::Fault => Destination::Fault,
        };
        Jump { to, ..jump }
    }

    fn jump(&mut self, jump: Jump) {
        let copy = self.redirected(jump);
        match (jump.to, copy.to) {
            (Destination::Return(operand), _) => {
                let returned = operand.and_then(|operand| self.dual(operand).slopes);
                self.deliver(returned.unwrap_or_default());
            }
            (_, Destination::Break(Some(id)) | Destination::Continue(Some(id))) => self.leave(id),
            _ => {}
        }
        self.code.push(Statement::Jump(copy));
        self.is_reachable = false;
    }
}

fn no_derivative(operation: Operation) -> String {
    let name = operation.name();
    match operation {
        Operation::Compare(_) => format!(
            "this `{name}` tests what depends on a variable, and a test has no derivative: write a choice with `Min`, `Max` or `IAbs`"
        ),
        _ if name == "Abs" => {
            "`Abs` is the largest absolute value in a set, and has no derivative: write `IAbs`"
                .into()
        }
        _ => format!(
            "`{name}` works on a whole set, so it has no derivative, and here it depends on a variable: compute it in the caller, and pass it as a parameter that is not listed in `#[differentiable(…)]`"
        ),
    }
}

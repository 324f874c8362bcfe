//! A copy of a function's body, with new values and variables, and the arguments put in.

use crate::ir::operation::{Constant, Operation, Operator};
use crate::ir::{
    Access, Block, Call, Check, Compute, Condition, Destination, Effects, Element, Function, If,
    Index, Jump, Kind, Length, Loop, LoopId, Naming, Need, Operand, Origin, OwnCall, Parameter,
    Passed, Passing, Selector, Spelling, Statement, Tables, Try, ValueId, VariableId,
};
use proc_macro2::Span;
use quote::{ToTokens, quote};
use std::collections::HashMap;

struct Copier<'a> {
    tables: &'a mut Tables,
    /// What each of the callee's variables stands for. Its constants and statics stay themselves.
    bound: HashMap<VariableId, Passed>,
    values: HashMap<ValueId, Operand>,
    loops: HashMap<LoopId, LoopId>,
    /// What a `return` leaves, and the variable that takes its value.
    id: LoopId,
    result: Option<Access>,
    /// Where a fault that leaves the callee goes.
    on_fault: Option<Jump>,
    out: Vec<Statement>,
}

pub fn call(
    function: &Function,
    arguments: &[Passed],
    &OwnCall { on_fault, takes_twin, .. }: &OwnCall,
    span: Span,
    tables: &mut Tables,
) -> Call {
    let id = tables.new_loop();
    let (bound, values, loops) = Default::default();
    let mut copier =
        Copier { tables, bound, values, loops, id, result: None, on_fault, out: Vec::new() };
    let mut effects = Effects::default();
    function.body.statements.iter().for_each(|statement| effects.add(statement, copier.tables));
    let mut given: Vec<_> =
        function.parameters.iter().zip(&function.variables).zip(arguments).collect();
    // In the call's order, which decides which of two bad arguments panics.
    given.sort_by_key(|((parameter, _), _)| takes_twin && parameter.changes_argument());
    for ((parameter, &variable), argument) in given {
        copier.bind(parameter, variable, argument, effects.writes.contains(&variable), span);
    }
    let value = copier.body(function);
    let (body, id) = (Block { statements: copier.out, value }, tables.new_loop());
    Call {
        name: function.name.clone(),
        span,
        id,
        body,
        is_inner_block: false,
        result: None,
        original: None,
    }
}

fn returned(statement: &Statement) -> Option<Option<Operand>> {
    match statement {
        Statement::Jump(Jump { to: Destination::Return(operand), .. }) => Some(*operand),
        _ => None,
    }
}

impl Copier<'_> {
    /// Also does to the argument what the call would, so that it panics where the call does.
    fn bind(
        &mut self,
        parameter: &Parameter,
        variable: VariableId,
        argument: &Passed,
        is_written: bool,
        span: Span,
    ) {
        let mut argument = argument.clone();
        if let Passed::Value(operand @ Operand::Value(_)) = &mut argument
            && parameter.kind == Kind::Int
        {
            // The sum is the integer, if an `INT` can hold it.
            let operands = vec![*operand, Operand::Constant(Constant::Int(0))];
            *operand =
                self.compute(Operation::Arithmetic(Operator::Add), operands, Kind::Int, span);
        }
        if let (Passed::Variable(access) | Passed::Element(Element { slice: access, .. }), true) =
            (&mut argument, parameter.changes_argument() && parameter.passing == Passing::Reference)
            && self.tables.is_foreign(access.variable)
        {
            access.naming = Naming::Passed(parameter.kind);
        }
        self.bound.insert(variable, argument.clone());
        match argument {
            Passed::Value(operand) if is_written => {
                let access = self.declare(variable);
                self.out.push(Statement::Assign(access, operand));
            }
            Passed::Value(_) => {}
            Passed::Variable(access) if !self.tables.is_foreign(access.variable) => {}
            _ if parameter.passing == Passing::Slice => drop(self.length(variable)),
            _ => drop(self.read(variable, span)),
        }
    }

    fn body(&mut self, function: &Function) -> Option<Operand> {
        let (statements, mut returns) = (&function.body.statements, 0);
        function.body.walk(&mut |statement| returns += usize::from(returned(statement).is_some()));
        if let Some((last, others)) = statements.split_last()
            && let (Some(value), 1) = (returned(last), returns)
        {
            self.statements(others);
            return value.map(|value| self.operand(value));
        }
        self.result = function.result.map(|kind| {
            let variable = self.tables.new_variable(kind, Origin::Declared(function.name.clone()));
            self.tables.variables[variable.0].is_read = true;
            self.out.push(Statement::Declare(variable));
            Access::new(variable, function.name.to_token_stream(), function.name.span())
        });
        let (id, span, name) = (self.id, function.name.span(), function.name.clone());
        let body = self.block(&function.body);
        let call =
            Call { name, span, id, body, is_inner_block: true, result: None, original: None };
        self.out.push(Statement::Call(Box::new(call)));
        let value = self.tables.new_value(function.result?);
        self.out.push(Statement::Read(value, self.result.clone()?));
        Some(Operand::Value(value))
    }

    fn declare(&mut self, variable: VariableId) -> Access {
        let old = self.tables.variable(variable);
        let Origin::Declared(name) = &old.origin else { unreachable!("only these are declared") };
        let (name, kind, is_read) = (name.clone(), old.kind, old.is_read);
        let new = self.tables.new_variable(kind, Origin::Declared(name.clone()));
        self.tables.variables[new.0].is_read = is_read;
        let access = Access::new(new, name.to_token_stream(), name.span());
        self.bound.insert(variable, Passed::Variable(access.clone()));
        self.out.push(Statement::Declare(new));
        access
    }

    fn compute(
        &mut self,
        operation: Operation,
        operands: Vec<Operand>,
        kind: Kind,
        span: Span,
    ) -> Operand {
        let value = self.tables.new_value(kind);
        self.out.push(Statement::Compute(Compute { value, operation, operands, span }));
        Operand::Value(value)
    }

    /// Emits a read of `source`, and converts it if only rustc knows its type.
    fn fetch(
        &mut self,
        source: VariableId,
        kind: Kind,
        span: Span,
        make: impl FnOnce(ValueId) -> Statement,
    ) -> Operand {
        let found = self.tables.variable(source).kind;
        let value = self.tables.new_value(found);
        self.out.push(make(value));
        if found == kind {
            return Operand::Value(value);
        }
        self.compute(Operation::Convert(kind), vec![Operand::Value(value)], kind, span)
    }

    /// `None` if the variable is not bound.
    fn read(&mut self, variable: VariableId, span: Span) -> Option<Operand> {
        let kind = self.tables.variable(variable).kind;
        Some(match self.bound.get(&variable)?.clone() {
            Passed::Value(operand) => operand,
            Passed::Variable(access) => {
                self.fetch(access.variable, kind, span, |value| Statement::Read(value, access))
            }
            Passed::Element(element) => {
                self.fetch(element.column(), kind, span, |value| Statement::Load(value, element))
            }
        })
    }

    fn length(&mut self, slice: VariableId) -> Option<Operand> {
        let value = self.tables.new_value(Kind::Unknown);
        let statement = match self.bound.get(&slice)?.clone() {
            Passed::Value(_) => return None,
            Passed::Variable(slice) => {
                let tokens = crate::ir::tokens::receiver(&slice.tokens, slice.span);
                Statement::Length(value, Length { call: quote!(#tokens[..].len()), slice })
            }
            Passed::Element(mut row) => {
                self.tables.select(&mut row, Selector::Length(quote!([..].len())));
                Statement::Load(value, row)
            }
        };
        self.out.push(statement);
        Some(Operand::Value(value))
    }

    fn element(&mut self, element: &Element) -> Element {
        let mut element = element.clone();
        element.index.operand = self.operand(element.index.operand);
        for part in &mut element.parts {
            if let Selector::Index(index) = &mut part.selector {
                index.operand = self.operand(index.operand);
            }
        }
        let index = Index { spelling: Spelling::OfPassedSlice, ..element.index.clone() };
        match self.bound.get(&element.slice.variable).cloned() {
            Some(Passed::Variable(slice)) => Element { slice, index, parts: Vec::new() },
            Some(Passed::Element(mut row)) => {
                self.tables.select(&mut row, Selector::Index(index));
                row
            }
            _ => element,
        }
    }

    fn operand(&self, operand: Operand) -> Operand {
        operand.value().and_then(|value| self.values.get(&value)).copied().unwrap_or(operand)
    }

    fn value(&mut self, old: ValueId) -> ValueId {
        let new = self.tables.new_value(self.tables.values[old.0]);
        self.values.insert(old, Operand::Value(new));
        if self.tables.with_members.contains(&old) {
            self.tables.with_members.insert(new);
        }
        new
    }

    fn new_loop(&mut self, old: LoopId) -> LoopId {
        let new = self.tables.new_loop();
        self.loops.insert(old, new);
        new
    }

    fn block(&mut self, block: &Block) -> Block {
        let outer = std::mem::take(&mut self.out);
        self.statements(&block.statements);
        let statements = std::mem::replace(&mut self.out, outer);
        Block { statements, value: block.value.map(|value| self.operand(value)) }
    }

    fn condition(&mut self, condition: &Condition) -> Condition {
        let mut each =
            |parts: &[Condition]| parts.iter().map(|part| self.condition(part)).collect();
        match condition {
            Condition::All(parts) => Condition::All(each(parts)),
            Condition::Any(parts) => Condition::Any(each(parts)),
            Condition::Not(inner) => Condition::Not(Box::new(self.condition(inner))),
            Condition::Test(block) => Condition::Test(self.block(block)),
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            let copy = self.statement(statement);
            self.out.extend(copy);
        }
    }

    fn statement(&mut self, statement: &Statement) -> Option<Statement> {
        Some(match statement {
            Statement::Declare(variable) => {
                self.declare(*variable);
                return None;
            }
            Statement::Read(value, access) => match self.read(access.variable, access.span) {
                Some(operand) => return self.values.insert(*value, operand).and(None),
                None => Statement::Read(self.value(*value), access.clone()),
            },
            Statement::Length(value, length) => match self.length(length.slice.variable) {
                Some(operand) => return self.values.insert(*value, operand).and(None),
                None => Statement::Length(self.value(*value), length.clone()),
            },
            Statement::Load(value, element) => {
                let (element, kind) = (self.element(element), self.tables.values[value.0]);
                let (column, span) = (element.column(), element.index.brackets);
                let operand =
                    self.fetch(column, kind, span, |value| Statement::Load(value, element));
                return self.values.insert(*value, operand).and(None);
            }
            Statement::Assign(access, operand) => {
                let operand = self.operand(*operand);
                match self.bound.get(&access.variable).cloned() {
                    Some(Passed::Variable(access)) => Statement::Assign(access, operand),
                    Some(Passed::Element(element)) => Statement::Store(element, operand),
                    _ => Statement::Assign(access.clone(), operand),
                }
            }
            Statement::Store(element, operand) => {
                Statement::Store(self.element(element), self.operand(*operand))
            }
            Statement::Compute(compute) => {
                let operands = compute.operands.iter().map(|&x| self.operand(x)).collect();
                Statement::Compute(Compute {
                    value: self.value(compute.value),
                    operands,
                    ..*compute
                })
            }
            Statement::Check(check) => Statement::Check(self.check(check)?),
            Statement::Try(attempt) => Statement::Try(Box::new(Try {
                id: self.new_loop(attempt.id),
                body: self.block(&attempt.body),
                handler: self.block(&attempt.handler),
                ..**attempt
            })),
            Statement::Block(block) => Statement::Block(self.block(block)),
            Statement::If(branch) => Statement::If(Box::new(If {
                condition: self.condition(&branch.condition),
                then: self.block(&branch.then),
                otherwise: self.block(&branch.otherwise),
                result: branch.result.map(|result| self.value(result)),
                span: branch.span,
            })),
            Statement::Loop(repeat) => Statement::Loop(Box::new(Loop {
                id: self.new_loop(repeat.id),
                condition: repeat.condition.as_ref().map(|condition| self.condition(condition)),
                body: self.block(&repeat.body),
                step: self.block(&repeat.step),
                ..**repeat
            })),
            Statement::Call(call) => Statement::Call(Box::new(Call {
                name: call.name.clone(),
                span: call.span,
                id: self.new_loop(call.id),
                body: self.block(&call.body),
                result: call.result.map(|result| self.value(result)),
                is_inner_block: call.is_inner_block,
                original: None,
            })),
            Statement::Jump(jump) => {
                Statement::Jump(Jump { to: self.destination(jump.to), ..*jump })
            }
            Statement::Mention(_)
            | Statement::Rust(_)
            | Statement::Rehearse(_)
            | Statement::Region(_) => {
                return None;
            }
        })
    }

    /// `None` if a constant argument has made the operation total.
    fn check(&mut self, check: &Check) -> Option<Check> {
        let operands: Vec<_> = check.operands.iter().map(|&x| self.operand(x)).collect();
        if check.need == Need::Domain && check.operation.domain(&operands).is_none() {
            return None;
        }
        let on_fault = check.on_fault.map(|jump| Jump { to: self.destination(jump.to), ..jump });
        Some(Check { operands, on_fault, ..*check })
    }

    fn destination(&mut self, to: Destination) -> Destination {
        let copied = |id: Option<LoopId>| id.and_then(|id| self.loops.get(&id)).copied();
        match to {
            Destination::Break(id) => Destination::Break(copied(id)),
            Destination::Continue(id) => Destination::Continue(copied(id)),
            Destination::Fault => self.on_fault.map_or(to, |jump| jump.to),
            Destination::Return(operand) => {
                if let Some((result, operand)) = self.result.clone().zip(operand) {
                    self.out.push(Statement::Assign(result, self.operand(operand)));
                }
                Destination::Break(Some(self.id))
            }
        }
    }
}

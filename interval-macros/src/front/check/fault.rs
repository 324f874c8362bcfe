//! Checked arithmetic: `try`, `#![strict]`, and the second form of each function that a `try` calls.

use super::state::Flow;
use super::{Checker, Typed};
use crate::front::syntax::ast;
use crate::ir::operation::{Operation, Relation};
use crate::ir::{Check, Destination, Function, Jump, Kind, Need, Operand, Statement, Try};
use proc_macro2::Span;

/// What a fault does at this point of the program.
#[derive(Clone, Copy)]
pub enum OnFault {
    Nothing,
    Panic,
    Jump(Destination),
}

impl OnFault {
    pub fn is_checked(self) -> bool {
        !matches!(self, Self::Nothing)
    }

    pub fn jump(self, span: Span) -> Option<Jump> {
        if let Self::Jump(to) = self { Some(Jump { to, span }) } else { None }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn attempt(&mut self, attempt: &ast::Try) {
        let (id, before) = (self.tables.new_loop(), self.flow.clone());
        let to_handler = OnFault::Jump(Destination::Break(Some(id)));
        let outer = std::mem::replace(&mut self.on_fault, to_handler);
        let body = self.scope(&attempt.body);
        self.on_fault = outer;
        let after_body = std::mem::replace(&mut self.flow, before);
        let (handler, completes) = (self.scope(&attempt.handler), after_body.is_reachable());
        self.flow.join(after_body);
        let span = attempt.keyword;
        self.out.push(Statement::Try(Box::new(Try { id, span, body, completes, handler })));
    }

    /// The operation as checked code means it. An unbounded set lies inside nothing there.
    pub(super) fn as_checked(&self, operation: Operation, operands: &[Typed]) -> Operation {
        match (operation, operands) {
            (Operation::Compare(Relation::Less), [_, right])
                if self.on_fault.is_checked() && !right.kind.is_scalar() =>
            {
                Operation::Compare(Relation::BoundedLess)
            }
            _ => operation,
        }
    }

    /// Emits the checks that an operation needs, and says whether there are any.
    pub(super) fn check_operands(
        &mut self,
        operation: Operation,
        operands: &[Typed],
        span: Span,
    ) -> bool {
        let may_be_interval = |typed: &&Typed| matches!(typed.kind, Kind::Interval | Kind::Unknown);
        let sets: Vec<_> = operands.iter().filter(may_be_interval).map(|x| x.operand).collect();
        if !self.on_fault.is_checked() || sets.is_empty() || operation.takes_empty() {
            return false;
        }
        let doubtful: Vec<_> =
            sets.into_iter().filter(|&operand| !self.note_members(operand)).collect();
        let constants: Option<Vec<_>> = operands.iter().map(Typed::as_constant).collect();
        let operands: Vec<_> = operands.iter().map(|typed| typed.operand).collect();
        let may_leave_domain = operation.domain(&operands).is_some()
            && !constants.is_some_and(|constants| operation.is_defined_on(&constants));
        let needs = [
            (!doubtful.is_empty()).then_some((Need::Members, doubtful)),
            may_leave_domain.then_some((Need::Domain, operands)),
        ];
        let (on_fault, before) = (self.on_fault.jump(span), self.out.len());
        self.out.extend(needs.into_iter().flatten().map(|(need, operands)| {
            Statement::Check(Check { operation, need, operands, on_fault, span })
        }));
        self.out.len() > before
    }

    /// Notes that the operand is not empty from here on, and says whether that was known.
    fn note_members(&mut self, operand: Operand) -> bool {
        match operand {
            Operand::Constant(constant) => constant.has_members(),
            Operand::Value(value) => self.known.learn_members(value),
        }
    }

    /// What has passed its checks is not empty, unless it is an operation on sets.
    pub(super) fn note_result(&mut self, operation: Operation, operands: &[Typed], result: Typed) {
        let has_members = match operation {
            Operation::Convert(_) => operands[0].kind.is_scalar(),
            _ => !operation.may_give_empty(),
        };
        if self.on_fault.is_checked() && has_members {
            self.note_members(result.operand);
            self.tables.with_members.extend(result.operand.value());
        }
    }

    /// The position of the function's checked form, which comes after all the functions.
    pub(super) fn checked_position(&mut self, position: usize) -> usize {
        let known = self.called_checked.iter().position(|&called| called == position);
        if known.is_none() {
            self.called_checked.push(position);
        }
        self.function_count + known.unwrap_or(self.called_checked.len() - 1)
    }

    /// Each may call for more. They would only repeat the mistakes found so far.
    pub(super) fn checked_forms(&mut self, functions: &'a [ast::Function]) -> Vec<Function> {
        let mut forms = Vec::new();
        (self.on_fault, self.flow) = (OnFault::Jump(Destination::Fault), Flow::start());
        (self.names, self.in_checked_form) = (Default::default(), true);
        while let Some(&position) = self.called_checked.get(forms.len())
            && self.errors.is_empty()
        {
            forms.push(self.function(&functions[position]));
        }
        forms
    }
}

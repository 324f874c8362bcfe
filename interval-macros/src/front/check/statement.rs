//! Statements and control flow.

use super::expression::Want;
use super::state::Flow;
use super::{Checked, Checker, OpenLoop};
use crate::front::syntax::ast::{Expr, Form, If, Loop, Statement};
use crate::ir::{self, Block, Destination, Jump, LoopId, Operand, Role};
use proc_macro2::Span;

impl Checker<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            // A mistake is reported where it is found, and the next statement stands alone.
            let _reported = self.statement(statement);
        }
    }

    pub(super) fn scope(&mut self, statements: &[Statement]) -> Block {
        let check = |checker: &mut Self| {
            checker.statements(statements);
            Ok(None)
        };
        self.block(check).0
    }

    fn statement(&mut self, statement: &Statement) -> Checked<()> {
        match statement {
            Statement::Declare(declaration) => self.declare(declaration),
            Statement::Expr(expr) => self.discard(expr)?,
            Statement::Block(statements) => {
                let block = self.scope(statements);
                self.out.push(ir::Statement::Block(block));
            }
            Statement::If(branch) => self.branch(branch)?,
            Statement::Loop(repeat) => self.repeat(repeat)?,
            Statement::Try(attempt) => self.attempt(attempt),
            Statement::Break(span) => {
                let id = self.note_jump(|open| &mut open.breaks);
                self.jump(Destination::Break(id), *span);
            }
            Statement::Continue(span) => {
                let id = self.note_jump(|open| &mut open.continues);
                self.jump(Destination::Continue(id), *span);
            }
            Statement::Return(span, value) => {
                let operand = self.returned(value.as_ref(), *span);
                self.flow = Flow::UNREACHABLE;
                self.jump(Destination::Return(operand?), *span);
            }
        }
        Ok(())
    }

    fn discard(&mut self, expr: &Expr) -> Checked<()> {
        if let Some(outcome) = self.statement_on_arrays(expr) {
            return outcome;
        }
        match &expr.form {
            Form::Assign(assignment) => self.assignment(assignment, expr.span),
            Form::Rust(rust)
                if super::rust::has_calls(rust)
                    && self.method(rust).is_none()
                    && self.element_kind(rust).is_none() =>
            {
                self.refuse_outer_variable(rust)?;
                self.refuse_call_of_variable(rust)?;
                self.opaque(rust, expr.span, Role::Statement)
            }
            _ => self.expression(expr, Want::Any).map(drop),
        }
    }

    fn branch(&mut self, branch: &If) -> Checked<()> {
        let (condition, if_false) = self.condition(&branch.condition);
        let then = self.scope(&branch.then);
        let after_then = std::mem::replace(&mut self.flow, if_false);
        let otherwise = self.scope(&branch.otherwise);
        self.flow.join(after_then);
        let (condition, span) = (condition?, branch.condition.span);
        self.out.push(ir::Statement::If(Box::new(ir::If {
            condition,
            then,
            otherwise,
            result: None,
            span,
        })));
        Ok(())
    }

    fn repeat(&mut self, repeat: &Loop) -> Checked<()> {
        let Loop { keyword: span, tests_first, .. } = *repeat;
        let id = self.tables.new_loop();
        self.loops.push(OpenLoop { id, breaks: Flow::UNREACHABLE, continues: Flow::UNREACHABLE });
        self.known.forget_all();
        let mut test = None;
        let mut check_test = |checker: &mut Self| {
            test = repeat.condition.as_ref().map(|test| checker.condition(test))
        };
        if tests_first {
            check_test(self);
        }
        let body = self.scope(&repeat.body);
        if let Some(open) = self.loops.last() {
            self.flow.join(open.continues.clone());
        }
        let step = self.scope(&repeat.step);
        if !tests_first {
            check_test(self);
        }
        self.flow = self.loops.pop().map_or(Flow::UNREACHABLE, |open| open.breaks);
        if self.loops.is_empty() {
            self.out.extend(self.samples.take_reads());
        }
        let condition = test.map(|(condition, if_false)| {
            self.flow.join(if_false);
            condition
        });
        // Rust must see that `while (TRUE)` never falls through, as the checker does.
        let endless = repeat.condition.as_ref().is_some_and(Expr::is_always_true);
        let condition = condition.transpose()?.filter(|_| !endless);
        self.out.push(ir::Statement::Loop(Box::new(ir::Loop {
            id,
            span,
            tests_first,
            condition,
            body,
            step,
        })));
        Ok(())
    }

    fn note_jump(&mut self, which: fn(&mut OpenLoop) -> &mut Flow) -> Option<LoopId> {
        let open = self.loops.last_mut()?;
        which(open).join(self.flow.clone());
        Some(open.id)
    }

    fn jump(&mut self, to: Destination, span: Span) {
        self.flow = Flow::UNREACHABLE;
        self.out.push(ir::Statement::Jump(Jump { to, span }));
    }

    fn returned(&mut self, value: Option<&Expr>, span: Span) -> Checked<Option<Operand>> {
        let typed = match (value, self.current_function.map(|function| function.result)) {
            (None, None | Some(None)) => return Ok(None),
            (None, Some(Some(kind))) => {
                let result = self.current_function.map(|function| function.describe_result(kind));
                self.fail(span, format!("this `return` needs {}", result.unwrap_or_default()))
            }
            (Some(value), Some(None)) => {
                self.fail(value.span, "a `VOID` function returns no value")
            }
            (Some(value), Some(Some(kind))) => {
                match self.current_function.and_then(|function| function.result_shape) {
                    Some(shape) => self.returned_array(value, shape, kind),
                    None => self.expect(value, kind),
                }
            }
            (Some(value), None) => self.result(value),
        };
        Ok(Some(typed?.operand))
    }
}

//! The kernels of one statement, which a table calls for what has no opcode.

use super::super::code::{Application, Code, set};
use super::super::request::kernel_name;
use super::straight::takes_as_interval;
use crate::ir::operation::Operation;
use crate::ir::{
    Check, Destination, Function, Jump, Kind, Need, Operand, Parameter, Passing, Statement, Tables,
};
use interval_runtime::Interval;
use interval_runtime::expansion::table::ROUTINE_OPERANDS;
use proc_macro2::{Ident, TokenStream};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Compute,
    CheckDomain,
}

/// Those of one kernel, whose `#[cfg]`s they share.
pub struct Routines {
    prefix: TokenStream,
    name: Ident,
    /// The position of the first among the program's functions.
    first: usize,
    /// What each does. An operand that it takes stands as the entire interval.
    tasks: Vec<(Task, Application)>,
    pub made: Vec<Function>,
}

impl Routines {
    pub fn new(source: &Function, first: usize) -> Self {
        let (prefix, name) = (source.prefix.clone(), source.name.clone());
        Self { prefix, name, first, tasks: Vec::new(), made: Vec::new() }
    }

    pub fn name(&self, routine: usize) -> Ident {
        kernel_name(&self.made[routine], self.first + routine)
    }

    /// It takes the operands that are intervals, in order, and holds the others.
    pub fn find(
        &mut self,
        task: Task,
        operation: Operation,
        operands: &[Operand],
        code: &mut Code,
    ) -> usize {
        let held = |&operand: &Operand| {
            Some(operand).filter(|_| !takes_as_interval(operation, code.tables.kind(operand)))
        };
        let held: Vec<_> = operands.iter().map(held).collect();
        let any_interval = set(Interval::ENTIRE);
        let pattern: Vec<_> = held.iter().map(|held| held.unwrap_or(any_interval)).collect();
        let wanted = (task, code.application(operation, &pattern));
        self.tasks.iter().position(|known| *known == wanted).unwrap_or_else(|| {
            self.tasks.push(wanted);
            self.made.push(self.write(task, operation, &held, code.tables));
            self.made.len() - 1
        })
    }

    fn write(
        &self,
        task: Task,
        operation: Operation,
        held: &[Option<Operand>],
        tables: &mut Tables,
    ) -> Function {
        let mut code = Code::new(tables, self.name.span());
        let (mut parameters, mut variables, mut cells) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..ROUTINE_OPERANDS {
            let (name, kind, passing) = (code.fresh_name(), Kind::Interval, Passing::Value);
            let parameter = Parameter { name, kind, shape: None, constant: true, passing };
            let access = code.parameter(&parameter);
            cells.push(code.read(&access));
            variables.push(access.variable);
            parameters.push(parameter);
        }
        let mut given = cells.iter().copied();
        let operands: Vec<_> =
            held.iter().filter_map(|held| held.or_else(|| given.next())).collect();
        let (on_fault, span) = (Some(code.fault()), code.span);
        let result = match task {
            Task::Compute => code.apply(operation, &operands),
            Task::CheckDomain => {
                let need = Need::Domain;
                code.push(Statement::Check(Check { operation, need, operands, on_fault, span }));
                cells[0]
            }
        };
        code.push(Statement::Jump(Jump { to: Destination::Return(Some(result)), span }));
        Function {
            prefix: self.prefix.clone(),
            name: self.name.clone(),
            parameters,
            variables,
            result: Some(Kind::Interval),
            result_shape: None,
            is_checked: true,
            body: code.finish(),
        }
    }
}

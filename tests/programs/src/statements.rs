//! Generating statements and whole programs of any shape.

use crate::expressions::Writer;
use crate::tree::{Expr, Family, Local, Loop, Operator, Place, Program, Statement, Style, Type};
use oracle::Generator;

pub fn program(family: Family, mut random: Generator) -> Program {
    let style = random.pick(&[Style::Captured, Style::Captured, Style::Declared]);
    let is_tame = family == Family::Streaming || random.below(3) > 0;
    let (locals, counters) = (Vec::new(), Vec::new());
    let mut writer = Writer { random, family, locals, counters, declared: 0, is_tame };
    let mut body = match family {
        Family::Straight | Family::Branching => writer.statements(6, 2),
        Family::Crowded => {
            let mut body: Vec<_> = (0..40).map(|_| writer.declaration(1)).collect();
            body.extend((0..20).map(|_| writer.assignment(2)));
            body
        }
        Family::Streaming | Family::Looping => {
            let mut body = vec![writer.declaration(1), writer.declaration(1), writer.repeat(2)];
            body.extend(writer.one_in(3).then(|| writer.statement(1)));
            body
        }
        _ => unreachable!("{family:?} has an outline"),
    };
    let numbers = writer.locals.iter().filter(|local| local.ty != Type::Bool);
    body.extend(numbers.enumerate().map(|(index, &local)| {
        Statement::Assign(Place::Result { ty: local.ty, index }, None, Expr::local(local))
    }));
    Program { is_strict: false, family, style, routines: Vec::new(), body }
}

impl Writer {
    /// From 1 to `most` statements, nested up to `depth` levels.
    fn statements(&mut self, most: usize, depth: usize) -> Vec<Statement> {
        (0..=self.random.below(most)).map(|_| self.statement(depth)).collect()
    }

    fn block(&mut self, most: usize, depth: usize) -> Vec<Statement> {
        let outer = self.locals.len();
        let statements = self.statements(most, depth);
        self.locals.truncate(outer);
        statements
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let may_nest = depth > 0 && matches!(self.family, Family::Branching | Family::Looping);
        let size = 1 + self.random.below(3);
        match self.random.below(10) {
            0..=2 if may_nest => self.branch(depth - 1),
            3 if may_nest && self.family == Family::Looping && self.counters.len() < 2 => {
                self.repeat(depth - 1)
            }
            4 if may_nest => {
                let truth = self.condition(1);
                self.declare(Type::Bool, truth)
            }
            5..=7 => self.declaration(size),
            _ => self.assignment(size),
        }
    }

    fn new_local(&mut self, ty: Type) -> Local {
        self.declared += 1;
        Local { number: self.declared, ty }
    }

    fn declare(&mut self, ty: Type, value: Expr) -> Statement {
        let local = self.new_local(ty);
        self.locals.push(local);
        Statement::Declare(local, value)
    }

    fn value_for(&mut self, ty: Type, size: usize) -> Expr {
        match self.random.below(16) {
            0 => self.literal(),
            1 => self.expression(Type::Real, size),
            _ => self.expression(ty, size),
        }
    }

    fn declaration(&mut self, size: usize) -> Statement {
        let ty = self.number_type();
        let value = self.value_for(ty, size);
        self.declare(ty, value)
    }

    fn assignment(&mut self, size: usize) -> Statement {
        let ty = self.number_type();
        let operator = self.one_in(2).then(|| self.arithmetic());
        Statement::Assign(self.place(ty), operator, self.value_for(ty, size))
    }

    fn branch(&mut self, depth: usize) -> Statement {
        let condition = if self.one_in(5) {
            let sets = [(); 2].map(|()| self.expression(Type::Interval, 1));
            Expr::Intersection(self.variable(Type::Interval), Box::new(sets))
        } else {
            self.condition(2)
        };
        let mut then = self.block(2, depth);
        then.extend(match self.random.below(8) {
            0 => Some(Statement::Return(None)),
            1 | 2 if !self.counters.is_empty() => Some(Statement::Break),
            3 | 4 if !self.counters.is_empty() => Some(Statement::Continue),
            _ => None,
        });
        let otherwise = if self.one_in(2) { self.block(2, depth) } else { Vec::new() };
        Statement::If(condition, then, otherwise)
    }

    fn repeat(&mut self, depth: usize) -> Statement {
        let counter = self.new_local(Type::Int);
        let is_any = self.family == Family::Looping;
        let end = if self.counters.is_empty() { Expr::COUNT } else { Expr::Int(5) };
        let (start, step, relation, end) = match self.random.below(8) {
            0 if is_any => (end, -1, Operator::GreaterEqual, Expr::Int(0)),
            1 if is_any => (Expr::Int(0), 2, Operator::Less, end),
            2 => (Expr::Int(1), 1, Operator::LessEqual, end),
            _ => (Expr::Int(0), 1, Operator::Less, end),
        };
        let mut test = Expr::binary(relation, Expr::local(counter), end);
        self.counters.push(counter);
        if is_any && self.one_in(6) {
            test = Expr::binary(Operator::And, test, self.condition(1));
        }
        let outer = self.locals.len();
        let mut body = self.statements(3, depth);
        body.push(self.assignment(2));
        self.locals.truncate(outer);
        self.counters.pop();
        Statement::Loop(Box::new(Loop { counter, declares_counter: true, start, test, step, body }))
    }
}

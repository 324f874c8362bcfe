//! What a program means, by the language reference and the exact oracle.

use crate::domain;
use crate::memory::{Address, State};
use crate::tree::{
    Argument, Expr, Invocation, Loop, Operator, Parameter, Place, Program, Routine, Sequence,
    Slice, Statement, Type,
};
use crate::value::{Value, binary, call};
use oracle::Interval;
use std::collections::HashMap;
use std::mem;

/// The program panics, unless a `try` catches this.
#[derive(Debug)]
pub enum Fault {
    /// An index out of range, a `REAL` that is no bound, or a bad integer.
    Panic,
    /// Of checked arithmetic.
    Domain,
}

enum Flow {
    Next,
    Break,
    Continue,
    Return(Option<Value>),
}

/// A reference is a second name for a location, as in C++.
#[derive(Clone, Copy)]
enum Location {
    Stack(usize),
    Memory(Address),
}

/// What the names of one call stand for.
#[derive(Default)]
struct Frame {
    locals: HashMap<usize, Location>,
    /// The program's slice behind each slice parameter.
    slices: HashMap<Slice, Slice>,
}

struct Interpreter<'a> {
    routines: &'a [Routine],
    state: &'a mut State<Interval>,
    stack: Vec<Value>,
    frame: Frame,
    is_checked: bool,
}

/// Runs the program. After a fault the earlier statements are done.
pub fn interpret(program: &Program, state: &mut State<Interval>) -> Result<(), Fault> {
    let (routines, frame) = (&program.routines, Frame::default());
    Interpreter { routines, state, stack: Vec::new(), frame, is_checked: program.is_strict }
        .block(&program.body)
        .map(drop)
}

impl Interpreter<'_> {
    fn block(&mut self, statements: &[Statement]) -> Result<Flow, Fault> {
        for statement in statements {
            match self.statement(statement)? {
                Flow::Next => {}
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Result<Flow, Fault> {
        match statement {
            Statement::Declare(local, value) => {
                let location = self.temporary(value, local.ty)?;
                self.frame.locals.insert(local.number, location);
                Ok(Flow::Next)
            }
            Statement::Increment(place) => self.assign(place, Some(Operator::Add), &Expr::Int(1)),
            Statement::Invoke(invocation) => self.invoke(invocation).map(|_| Flow::Next),
            Statement::Assign(place, operator, value) => self.assign(place, *operator, value),
            Statement::If(condition, then, otherwise) => {
                let arm = if self.holds(condition)? { then } else { otherwise };
                self.block(arm)
            }
            Statement::Loop(repeat) => self.repeat(repeat),
            Statement::Try(body, handler) => {
                let outer = mem::replace(&mut self.is_checked, true);
                let flow = self.block(body);
                self.is_checked = outer;
                if let Err(Fault::Domain) = flow { self.block(handler) } else { flow }
            }
            Statement::Break => Ok(Flow::Break),
            Statement::Continue => Ok(Flow::Continue),
            Statement::Return(value) => {
                Ok(Flow::Return(value.as_ref().map(|x| self.evaluate(x)).transpose()?))
            }
        }
    }

    fn repeat(&mut self, repeat: &Loop) -> Result<Flow, Fault> {
        let counter = Place::Local(repeat.counter);
        if repeat.declares_counter {
            self.statement(&Statement::Declare(repeat.counter, Expr::Int(0)))?;
        }
        self.assign(&counter, None, &repeat.start)?;
        while self.holds(&repeat.test)? {
            match self.block(&repeat.body)? {
                Flow::Break => break,
                flow @ Flow::Return(_) => return Ok(flow),
                _ => self.assign(&counter, Some(Operator::Add), &Expr::Int(repeat.step))?,
            };
        }
        Ok(Flow::Next)
    }

    fn assign(&mut self, to: &Place, operator: Option<Operator>, x: &Expr) -> Result<Flow, Fault> {
        let mut value = self.evaluate(x)?;
        if let Some(operator) = operator {
            let old = self.read(to)?;
            value = self.binary(operator, old, value)?;
        }
        self.write(to, value).map(|()| Flow::Next)
    }

    fn check(&self, test: impl FnOnce() -> Result<(), Fault>) -> Result<(), Fault> {
        if self.is_checked { test() } else { Ok(()) }
    }

    fn binary(&self, operator: Operator, x: Value, y: Value) -> Result<Value, Fault> {
        self.check(|| domain::of_operator(operator, x, y))?;
        let result = binary(operator, x, y)?;
        let is_unbounded = matches!(x, Value::Interval(a) if a.abs() == f64::INFINITY);
        let is_outside = self.is_checked && operator == Operator::Less && is_unbounded;
        Ok(if is_outside { Value::Bool(false) } else { result })
    }

    fn invoke(&mut self, invocation: &Invocation) -> Result<Option<Value>, Fault> {
        let Routine { signature, body } = &self.routines[invocation.routine];
        let (mut frame, height) = (Frame::default(), self.stack.len());
        for (&parameter, argument) in signature.parameters.iter().zip(&invocation.arguments) {
            self.bind(parameter, argument, &mut frame)?;
        }
        let caller = mem::replace(&mut self.frame, frame);
        let flow = self.block(body);
        self.frame = caller;
        self.stack.truncate(height);
        match (flow?, signature.result) {
            (Flow::Return(Some(value)), Some(ty)) => value.convert(ty).map(Some),
            _ => Ok(None),
        }
    }

    fn bind(&mut self, name: Parameter, to: &Argument, frame: &mut Frame) -> Result<(), Fault> {
        use Parameter::{ConstReference, ConstSlice, Depth, Reference};
        match (name, to) {
            (ConstSlice(name) | Parameter::Slice(name), Argument::Slice(slice)) => {
                frame.slices.insert(name, self.slice(*slice));
            }
            (ConstReference(name) | Reference(name), Argument::Scalar(Expr::Read(place)))
                if place.ty() == name.ty =>
            {
                frame.locals.insert(name.number, self.locate(place)?);
            }
            (ConstReference(name) | Parameter::Value(name) | Depth(name), Argument::Scalar(x)) => {
                frame.locals.insert(name.number, self.temporary(x, name.ty)?);
            }
            _ => unreachable!("the argument does not suit its parameter"),
        }
        Ok(())
    }

    fn temporary(&mut self, expr: &Expr, ty: Type) -> Result<Location, Fault> {
        let value = self.evaluate(expr)?.convert(ty)?;
        self.stack.push(value);
        Ok(Location::Stack(self.stack.len() - 1))
    }

    fn slice(&self, name: Slice) -> Slice {
        self.frame.slices.get(&name).copied().unwrap_or(name)
    }

    fn index(&mut self, index: &Expr, within: &Sequence) -> Result<usize, Fault> {
        let length = self.length(within)?;
        usize::try_from(self.evaluate(index)?.int())
            .ok()
            .filter(|&at| at < length)
            .ok_or(Fault::Panic)
    }

    fn length(&mut self, sequence: &Sequence) -> Result<usize, Fault> {
        Ok(match *sequence {
            Sequence::Slice(name) => self.state.slice_length(self.slice(name)),
            Sequence::Table(ty, table) => self.state.height(ty, table),
            Sequence::Row(ty, table, ref row) => {
                let row = self.index(row, &Sequence::Table(ty, table))?;
                self.state.width(ty, table, row)
            }
        })
    }

    fn locate(&mut self, place: &Place) -> Result<Location, Fault> {
        Ok(Location::Memory(match *place {
            Place::Local(local) => return Ok(self.frame.locals[&local.number]),
            Place::Outer { number, .. } => Address::Variable(number),
            Place::Integer(integer) => Address::Integer(integer),
            Place::Result { index, .. } => Address::Result(index),
            Place::Element(name, ref index) => Address::Element {
                slice: self.slice(name).number,
                index: self.index(index, &Sequence::Slice(name))?,
            },
            Place::Cell { ty, table, ref row, ref column } => Address::Cell {
                table,
                row: self.index(row, &Sequence::Table(ty, table))?,
                column: self.index(column, &Sequence::Row(ty, table, row.clone()))?,
            },
        }))
    }

    fn read(&mut self, place: &Place) -> Result<Value, Fault> {
        Ok(match self.locate(place)? {
            Location::Stack(slot) => self.stack[slot],
            Location::Memory(address) => self.state.load(place.ty(), address),
        })
    }

    fn write(&mut self, place: &Place, value: Value) -> Result<(), Fault> {
        let value = value.convert(place.ty())?;
        match self.locate(place)? {
            Location::Stack(slot) => self.stack[slot] = value,
            Location::Memory(address) => self.state.store(address, value)?,
        }
        Ok(())
    }

    fn holds(&mut self, condition: &Expr) -> Result<bool, Fault> {
        Ok(matches!(self.evaluate(condition)?, Value::Bool(true)))
    }

    fn evaluate(&mut self, expr: &Expr) -> Result<Value, Fault> {
        Ok(match expr {
            Expr::Int(int) => Value::Int(*int),
            Expr::Real(real) => Value::Real(*real),
            Expr::Text(lo, hi) => Value::Interval(Interval::new(*lo, *hi)),
            Expr::Length(sequence) => Value::Int(self.length(sequence)? as i64),
            Expr::Invoke(invocation) => self.invoke(invocation)?.expect("a result"),
            Expr::Read(place) => self.read(place)?,
            Expr::Negate(x) => {
                let x = self.evaluate(x)?;
                self.check(|| domain::members(&[x]))?;
                x.map(|r| -r, |a| -a)
            }
            Expr::Not(x) => Value::Bool(!self.holds(x)?),
            Expr::Binary(Operator::And, x) => Value::Bool(self.holds(&x[0])? && self.holds(&x[1])?),
            Expr::Binary(Operator::Or, x) => Value::Bool(self.holds(&x[0])? || self.holds(&x[1])?),
            Expr::Binary(operator, x) => {
                let (left, right) = (self.evaluate(&x[0])?, self.evaluate(&x[1])?);
                self.binary(*operator, left, right)?
            }
            Expr::Choose(parts) => {
                let arm = if self.holds(&parts[0])? { &parts[1] } else { &parts[2] };
                self.evaluate(arm)?.convert(expr.number_type(self.routines))?
            }
            Expr::Call(function, arguments) => {
                let values: Result<Vec<_>, _> =
                    arguments.iter().map(|x| self.evaluate(x)).collect();
                let values = values?;
                self.check(|| domain::of_function(*function, &values))?;
                call(*function, &values)?
            }
            Expr::Intersection(place, sets) => {
                let (b, c) = (self.evaluate(&sets[0])?, self.evaluate(&sets[1])?);
                let common = b.interval()?.intersection(c.interval()?);
                self.write(place, Value::Interval(common))?;
                Value::Bool(!common.is_empty())
            }
        })
    }
}

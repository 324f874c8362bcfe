//! What a program means, by the language reference and the exact oracle.

use crate::tree::{Expr, Function, Local, Loop, Operator, Place, Program, Statement, Type};
use crate::value::{Value, binary, call};
use crate::{RESULTS, SLICES, VARIABLES};
use oracle::Interval;
use std::collections::HashMap;

/// Everything of one type that a program can see or change.
#[derive(Clone, Debug)]
pub struct Memory<T> {
    /// `a0`, `a1`, … or `r0`, `r1`, ….
    pub variables: [T; VARIABLES],
    /// `x0`, `x1`, … or `p0`, `p1`, ….
    pub slices: [Vec<T>; SLICES],
    /// `intervals` or `reals`.
    pub results: [T; RESULTS],
}

/// The program panics: at an index out of range, or a `REAL` that is no bound.
#[derive(Debug)]
pub struct Fault;

#[derive(PartialEq)]
enum Flow {
    Next,
    Break,
    Continue,
    Return,
}

struct Interpreter<'a> {
    intervals: &'a mut Memory<Interval>,
    reals: &'a mut Memory<f64>,
    count: usize,
    locals: HashMap<usize, Value>,
}

/// Runs the program with `n = count`. After a fault the earlier statements are done.
pub fn interpret(
    program: &Program,
    intervals: &mut Memory<Interval>,
    reals: &mut Memory<f64>,
    count: usize,
) -> Result<(), Fault> {
    Interpreter { intervals, reals, count, locals: HashMap::new() }.block(&program.body).map(drop)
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
            Statement::Declare(local, value) => self.assign(&Place::Local(*local), None, value),
            Statement::Assign(place, operator, value) => self.assign(place, *operator, value),
            Statement::If(condition, then, otherwise) => {
                let arm = if self.holds(condition)? { then } else { otherwise };
                self.block(arm)
            }
            Statement::Loop(repeat) => self.repeat(repeat),
            Statement::Break => Ok(Flow::Break),
            Statement::Continue => Ok(Flow::Continue),
            Statement::Return => Ok(Flow::Return),
        }
    }

    fn repeat(&mut self, repeat: &Loop) -> Result<Flow, Fault> {
        let counter = Place::Local(repeat.counter);
        self.assign(&counter, None, &repeat.start)?;
        while self.holds(&repeat.test)? {
            match self.block(&repeat.body)? {
                Flow::Break => break,
                Flow::Return => return Ok(Flow::Return),
                _ => self.assign(&counter, Some(Operator::Add), &Expr::Int(repeat.step))?,
            };
        }
        Ok(Flow::Next)
    }

    fn assign(&mut self, to: &Place, operator: Option<Operator>, x: &Expr) -> Result<Flow, Fault> {
        let mut value = self.evaluate(x)?;
        if let Some(operator) = operator {
            value = binary(operator, self.read(to)?, value)?;
        }
        self.write(to, value).map(|()| Flow::Next)
    }

    fn index(&mut self, place: &Place) -> Result<usize, Fault> {
        match place {
            Place::Element { index, .. } => self.evaluate(index)?.int().try_into().or(Err(Fault)),
            _ => Ok(0),
        }
    }

    fn read(&mut self, place: &Place) -> Result<Value, Fault> {
        let index = self.index(place)?;
        Ok(match (place, type_of_place(place)) {
            (Place::Local(local), _) => self.locals[&local.number],
            (_, Type::Real) => Value::Real(*self.reals.cell(place, index)?),
            _ => Value::Interval(*self.intervals.cell(place, index)?),
        })
    }

    fn write(&mut self, place: &Place, value: Value) -> Result<(), Fault> {
        let index = self.index(place)?;
        match (place, value.convert(type_of_place(place))?) {
            (Place::Local(local), value) => drop(self.locals.insert(local.number, value)),
            (_, Value::Real(real)) => *self.reals.cell(place, index)? = real,
            (_, value) => *self.intervals.cell(place, index)? = value.interval()?,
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
            Expr::Count => Value::Int(self.count as i64),
            Expr::Read(place) => self.read(place)?,
            Expr::Negate(x) => self.evaluate(x)?.map(|r| -r, |a| -a),
            Expr::Not(x) => Value::Bool(!self.holds(x)?),
            Expr::Binary(Operator::And, x) => Value::Bool(self.holds(&x[0])? && self.holds(&x[1])?),
            Expr::Binary(Operator::Or, x) => Value::Bool(self.holds(&x[0])? || self.holds(&x[1])?),
            Expr::Binary(operator, x) => {
                binary(*operator, self.evaluate(&x[0])?, self.evaluate(&x[1])?)?
            }
            Expr::Choose(parts) => {
                let arm = if self.holds(&parts[0])? { &parts[1] } else { &parts[2] };
                self.evaluate(arm)?.convert(type_of(expr))?
            }
            Expr::Call(function, arguments) => {
                let values: Result<Vec<_>, _> =
                    arguments.iter().map(|x| self.evaluate(x)).collect();
                call(*function, &values?)?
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

impl<T> Memory<T> {
    fn cell(&mut self, place: &Place, index: usize) -> Result<&mut T, Fault> {
        match *place {
            Place::Outer { number, .. } => Ok(&mut self.variables[number]),
            Place::Element { slice, .. } => self.slices[slice].get_mut(index).ok_or(Fault),
            Place::Result { index, .. } => Ok(&mut self.results[index]),
            Place::Local(_) => unreachable!("a local is not in memory"),
        }
    }
}

fn type_of_place(place: &Place) -> Type {
    let (Place::Local(Local { ty, .. })
    | Place::Outer { ty, .. }
    | Place::Element { ty, .. }
    | Place::Result { ty, .. }) = *place;
    ty
}

/// `Interval` or `Real`, for a number.
fn type_of(expr: &Expr) -> Type {
    use Function::*;
    let widest = |parts: &[Expr]| {
        let has_interval = parts.iter().any(|part| type_of(part) == Type::Interval);
        if has_interval { Type::Interval } else { Type::Real }
    };
    match expr {
        Expr::Read(place) => type_of_place(place),
        Expr::Negate(x) => type_of(x),
        Expr::Binary(_, parts) => widest(&parts[..]),
        Expr::Choose(parts) => widest(&parts[1..]),
        Expr::Call(Pred | Succ | Sqr | Sqrt | Min | Max | Identity, parts) => widest(parts),
        Expr::Call(Inf | Sup | Mid | Diam | Abs | Mig | Distance, _) => Type::Real,
        Expr::Call(..) | Expr::Text(..) => Type::Interval,
        _ => Type::Real,
    }
}

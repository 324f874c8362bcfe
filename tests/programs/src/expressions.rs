//! Generating well-typed expressions.

use crate::tree::{Expr, Family, Function, Local, Operator, Place, Slice, Type};
use crate::{SLICES, VARIABLES};
use Function::*;
use Operator::*;
use oracle::Generator;

pub struct Writer {
    pub random: Generator,
    pub family: Family,
    /// The declared variables in scope.
    pub locals: Vec<Local>,
    /// Those of the loops around, outermost first.
    pub counters: Vec<Local>,
    pub declared: usize,
    /// Whether to leave out what ends a region or keeps a loop narrow.
    pub is_tame: bool,
}

impl Writer {
    pub fn one_in(&mut self, n: usize) -> bool {
        self.random.below(n) == 0
    }

    fn may_branch(&self) -> bool {
        matches!(self.family, Family::Branching | Family::Looping)
    }

    pub fn number_type(&mut self) -> Type {
        if self.one_in(4) { Type::Real } else { Type::Interval }
    }

    pub fn arithmetic(&mut self) -> Operator {
        self.random.pick(&[Add, Add, Add, Sub, Sub, Mul, Mul, Mul, Mul, Div])
    }

    pub fn local(&mut self, ty: Type) -> Option<Local> {
        let locals: Vec<_> = self.locals.iter().copied().filter(|local| local.ty == ty).collect();
        (!locals.is_empty()).then(|| self.random.pick(&locals))
    }

    pub fn variable(&mut self, ty: Type) -> Place {
        match self.local(ty) {
            Some(local) if !self.one_in(3) => Place::Local(local),
            _ => {
                let (number, starred) = (self.random.below(VARIABLES), self.one_in(12));
                Place::Outer { ty, number, starred: starred && !self.is_tame }
            }
        }
    }

    pub fn element(&mut self, ty: Type) -> Place {
        Slice { ty, number: self.random.below(SLICES) }.at(self.index())
    }

    pub fn place(&mut self, ty: Type) -> Place {
        let is_element = if self.counters.is_empty() { self.one_in(8) } else { !self.one_in(3) };
        if is_element { self.element(ty) } else { self.variable(ty) }
    }

    /// Mostly within `0..n + 2`.
    fn index(&mut self) -> Expr {
        let Some(&innermost) = self.counters.last() else {
            return Expr::Int(self.random.pick(&[0, 1]));
        };
        let (counter, other) = (Expr::local(innermost), Expr::local(self.counters[0]));
        match self.random.below(if self.family == Family::Streaming { 60 } else { 16 }) {
            0 => Expr::Int(0),
            1 | 2 => Expr::binary(Add, counter, Expr::Int(self.random.pick(&[1, 2]))),
            3 => Expr::binary(Sub, Expr::COUNT, counter),
            4 => Expr::binary(self.random.pick(&[Div, Rem]), counter, Expr::Int(2)),
            5 => Expr::binary(Rem, Expr::binary(Mul, counter, other), Expr::COUNT),
            6 => other,
            _ => counter,
        }
    }

    pub fn literal(&mut self) -> Expr {
        match self.random.below(12) {
            0 => Expr::Real(self.random.special_real()),
            1 | 2 => Expr::Int(self.random.pick(&[-3, -1, 0, 1, 2, 10])),
            _ => Expr::Real(self.random.ordinary_real()),
        }
    }

    /// An expression with a variable in it, and up to `depth` levels of operations.
    pub fn expression(&mut self, ty: Type, depth: usize) -> Expr {
        let Some(depth) = depth.checked_sub(1).filter(|_| !self.one_in(8)) else {
            return Expr::Read(self.place(ty));
        };
        match self.random.below(24) {
            0 => Expr::Negate(Box::new(self.expression(ty, depth))),
            1 => {
                let function = self.random.pick(&[Pred, Succ, Sqr, Sqr, Sqrt]);
                Expr::Call(function, vec![self.expression(ty, depth)])
            }
            2 => Expr::Call(self.random.pick(&[Min, Max]), self.operands(ty, depth).into()),
            3 if self.may_branch() => {
                let condition = self.condition(depth.min(1));
                let second = if self.one_in(4) { Type::Real } else { ty };
                let arms = [ty, second].map(|ty| self.expression(ty, depth));
                let [then, otherwise] = arms;
                Expr::Choose(Box::new([condition, then, otherwise]))
            }
            4 if !self.is_tame => Expr::Call(Identity, vec![self.expression(ty, depth)]),
            5..=12 if ty == Type::Real => self.measure(depth),
            5..=8 => self.interval_function(depth),
            _ => Expr::Binary(self.arithmetic(), Box::new(self.operands(ty, depth))),
        }
    }

    /// One of the type, and one that converts to it.
    fn operands(&mut self, ty: Type, depth: usize) -> [Expr; 2] {
        let first = self.expression(ty, depth);
        let second = match self.random.below(16) {
            0..=2 => self.literal(),
            3..=5 => self.expression(Type::Real, depth.min(2)),
            6 => first.clone(),
            7 => self.counters.last().map_or(Expr::COUNT, |&counter| Expr::local(counter)),
            8 if ty == Type::Interval => {
                let [lo, hi] =
                    self.random.pick(&[[0.5, 0.75], [-1.0, 2.0], [0.0, 1.0], [-4.0, -4.0]]);
                Expr::Text(lo, hi)
            }
            _ => self.expression(ty, depth),
        };
        if self.one_in(2) { [first, second] } else { [second, first] }
    }

    fn measure(&mut self, depth: usize) -> Expr {
        if self.one_in(4) {
            let types = [self.number_type(), self.random.pick(&[Type::Real, Type::Interval])];
            let mut arguments = types.map(|ty| self.expression(ty, depth));
            arguments.rotate_left(self.random.below(2));
            return Expr::Call(Distance, arguments.into());
        }
        let function = self.random.pick(&[Inf, Sup, Mid, Diam, Abs, Mig]);
        Expr::Call(function, vec![self.expression(Type::Interval, depth)])
    }

    fn interval_function(&mut self, depth: usize) -> Expr {
        let on_reals = [AddBounds, SubBounds, MulBounds, DivBounds, Constructor, Constructor];
        let (function, types): (_, &[Type]) = match self.random.below(8) {
            0 | 1 => {
                let exponent = Expr::Int(self.random.pick(&[-3, -2, -1, 0, 1, 2, 3, 4, 5, 7]));
                return Expr::Call(Power, vec![self.expression(Type::Interval, depth), exponent]);
            }
            2 => (IAbs, &[Type::Interval]),
            3 => (self.random.pick(&[SymHull, Hull, Constructor]), &[Type::Real]),
            4 | 5 => (self.random.pick(&on_reals), &[Type::Real; 2]),
            _ => (Hull, &[self.number_type(), self.number_type()]),
        };
        Expr::Call(function, types.iter().map(|&ty| self.expression(ty, depth)).collect())
    }

    pub fn condition(&mut self, depth: usize) -> Expr {
        let orders = [Less, LessEqual, Greater, GreaterEqual, Less, Greater, Equal, NotEqual];
        match (self.random.below(12), self.counters.last().copied(), self.local(Type::Bool)) {
            (0, ..) => Expr::Not(Box::new(self.condition(depth))),
            (1 | 2, ..) if depth > 0 => {
                let parts = [(); 2].map(|()| self.condition(depth - 1));
                Expr::Binary(self.random.pick(&[And, Or]), Box::new(parts))
            }
            (3, _, Some(truth)) => Expr::local(truth),
            (4, Some(counter), _) => {
                let phase = Expr::binary(Rem, Expr::local(counter), Expr::Int(3));
                Expr::binary(self.random.pick(&orders), phase, Expr::Int(1))
            }
            (5..=7, ..) => {
                let sides =
                    [self.number_type(), Type::Interval].map(|ty| self.expression(ty, depth));
                let relation =
                    self.random.pick(&[Less, LessEqual, Less, LessEqual, Equal, NotEqual]);
                Expr::Binary(relation, Box::new(sides))
            }
            _ => {
                Expr::Binary(self.random.pick(&orders), Box::new(self.operands(Type::Real, depth)))
            }
        }
    }
}

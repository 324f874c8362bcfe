//! Fetching an operand in the form that an operation needs.

use super::block::Lowerer;
use super::held::{Held, Lowered, MixedTypes, Origin, Pace, Pair, Part, Test, bank};
use crate::back::machine::{
    Bank, Cell, Comparison, Integer, KindTest, Op, Rounding, Value, When, Width,
};
use crate::back::recipe::set;
use crate::back::region::{Class, Fault, Form, Nature, Timing};
use crate::ir::operation::Constant;
use crate::ir::{Kind, Operand, ValueId};

/// Every integer up to this size is an `f64`.
const EXACT_INTEGERS: i64 = 1 << 53;

impl Lowerer<'_, '_, '_> {
    pub fn mixed<T>(&self) -> Lowered<T> {
        Err(MixedTypes(self.span))
    }

    pub fn read(&mut self, cell: Cell, class: Class, origin: Origin) -> Held {
        let value = self.builder.read(cell);
        match class {
            Class::Int => Held::Int(value),
            Class::Bool => Held::Truth(self.against_zero(Comparison::NotEqual, value)),
            Class::Pair(_) => Held::Pair(Pair { value, suspect: false, origin }),
        }
    }

    pub fn input(&mut self, value: ValueId, form: Form, is_point: bool) -> Value {
        let cell = self.shared.interface.input(self.facts.first_read(value), form, is_point);
        self.builder.read(cell)
    }

    /// A value that the assembly computes, in this block or an earlier one.
    pub fn held(&mut self, value: ValueId) -> Held {
        if let Some(&held) = self.values.get(&(value, Part::Only)) {
            return held;
        }
        let class = self.facts.class(Operand::Value(value));
        let cell = self.shared.interface.value(value, bank(class));
        self.read(cell, class, if self.repeats { Origin::Input } else { Origin::Carried })
    }

    pub fn int(&mut self, operand: Operand) -> Lowered<Value> {
        match operand {
            Operand::Constant(Constant::Int(int)) => Ok(self.builder.immediate(int)),
            Operand::Constant(_) => self.mixed(),
            Operand::Value(value) if self.facts.timing(value) != Timing::Inside => {
                Ok(self.input(value, Form::Int, false))
            }
            Operand::Value(key) if self.key(operand).is_some() => self.int_of(key),
            Operand::Value(value) => match self.held(value) {
                Held::Int(int) => Ok(int),
                _ => self.mixed(),
            },
        }
    }

    pub fn truth(&mut self, operand: Operand) -> Lowered<Test> {
        let flag = match operand {
            Operand::Constant(Constant::Bool(truth)) => self.builder.immediate(truth.into()),
            Operand::Constant(_) => return self.mixed(),
            Operand::Value(value) if self.facts.is_ready(operand) => {
                self.input(value, Form::Bool, false)
            }
            Operand::Value(key) if self.key(operand).is_some() => return self.truth_of(key),
            Operand::Value(value) => match self.held(value) {
                Held::Truth(test) => return Ok(test),
                _ => return self.mixed(),
            },
        };
        Ok(self.against_zero(Comparison::NotEqual, flag))
    }

    /// A `BOOL` in a group.
    pub fn mask(&mut self, operand: Operand) -> Lowered<Value> {
        match self.key(operand) {
            Some(key) => self.mask_of(key),
            None => self.truth(operand).map(|test| self.mask_from(test)),
        }
    }

    /// An interval, or any `REAL`.
    pub fn pair(&mut self, operand: Operand) -> Lowered<Pair> {
        let input = |value| Pair { value, suspect: false, origin: Origin::Input };
        match operand {
            Operand::Constant(constant) => match (constant.real(), constant.interval()) {
                (Some(real), _) => Ok(input(self.builder.pair(-real, real))),
                (None, Some(_)) => self.point(operand),
                (None, None) => self.mixed(),
            },
            Operand::Value(value) if self.facts.is_ready(operand) => {
                Ok(input(self.input(value, Form::Pair, false)))
            }
            Operand::Value(key) if self.key(operand).is_some() => self.pair_of(key),
            Operand::Value(value) => match self.held(value) {
                Held::Pair(pair) => Ok(pair),
                Held::Int(int) => Ok(Pair::computed(self.real_of_int(int))),
                Held::Truth(_) | Held::Mask(_) => self.mixed(),
            },
        }
    }

    /// An interval. A `REAL` becomes a point, or a fault if it is not finite.
    pub fn point(&mut self, operand: Operand) -> Lowered<Pair> {
        if let Operand::Constant(constant) = operand
            && let Some(interval) = constant.interval()
        {
            let (lo, hi) = if interval.is_empty() {
                (f64::NAN, f64::NAN)
            } else {
                (interval.inf(), interval.sup())
            };
            return Ok(Pair {
                value: self.builder.pair(-lo, hi),
                suspect: false,
                origin: Origin::Input,
            });
        }
        let pair = self.pair(operand)?;
        let when = match self.facts.class(operand) {
            Class::Pair(Nature::Real) => When::default(),
            Class::Pair(Nature::Either(sources)) => {
                When::default().and(KindTest::all_real(sources))
            }
            _ => return Ok(pair),
        };
        if let Some(value) =
            operand.value().filter(|&value| self.facts.timing(value) != Timing::Inside)
        {
            self.shared.interface.input(self.facts.first_read(value), Form::Pair, true);
        } else if self.pace == Pace::Exact {
            let when = self.context.into_iter().fold(when, When::and);
            let (mask, span) = (set::is_valid(&mut self.builder, pair.value), self.span);
            let is_finite = self.all_set(mask);
            self.require(is_finite, || Fault::Point(span), &[(pair.value, Bank::Vector)], when);
        } else {
            self.doubt(pair.value, when);
        }
        Ok(pair)
    }

    pub fn real_of_int(&mut self, int: Value) -> Value {
        let rounding = match self.pace {
            Pace::Exact => Rounding::Nearest,
            Pace::Quick { redo } => {
                self.has_guessed = true;
                let [shift, range] =
                    [1, 2].map(|times| self.builder.immediate(times * EXACT_INTEGERS));
                let shifted = self.builder.op(Op::Integer(Integer::Add), &[int, shift]);
                let too_large =
                    Test { comparison: Comparison::AboveEqual, operands: [shifted, range] };
                self.escape_if(too_large, When::default(), redo);
                Rounding::Any
            }
        };
        let pair = self.builder.at_width(Width::Narrow, |b| {
            let both = b.op(Op::FromInt(rounding), &[int]);
            b.flip_low(both)
        });
        self.builder.repeat(pair)
    }

    /// The operand, converted as by assigning it to something of this class.
    pub fn as_class(&mut self, operand: Operand, class: Class) -> Lowered<Held> {
        match class {
            Class::Int => self.int(operand).map(Held::Int),
            Class::Bool if matches!(self.part, Part::Pack(_)) => self.mask(operand).map(Held::Mask),
            Class::Bool => self.truth(operand).map(Held::Truth),
            Class::Pair(nature) => self.as_nature(operand, nature).map(Held::Pair),
        }
    }

    pub fn as_nature(&mut self, operand: Operand, nature: Nature) -> Lowered<Pair> {
        self.overloaded(nature, |this| this.pair(operand), |this| this.point(operand))
    }

    /// Lowers the overload for `REAL`s, the one for intervals, or both for the assembler to choose.
    pub fn overloaded(
        &mut self,
        nature: Nature,
        real: impl FnOnce(&mut Self) -> Lowered<Pair>,
        interval: impl FnOnce(&mut Self) -> Lowered<Pair>,
    ) -> Lowered<Pair> {
        let sources = match nature {
            Nature::Real => return real(self),
            Nature::Interval => return interval(self),
            Nature::Either(sources) => sources,
        };
        let outer = self.context.replace(KindTest::all_real(sources).opposite());
        let interval = interval(self)?;
        self.context = outer;
        let real = real(self)?;
        let value = self.builder.choose(sources, real.value, interval.value);
        Ok(Pair { value, suspect: real.suspect || interval.suspect, ..interval })
    }

    /// The assembly computes on these as `REAL`s, which is wrong if all are integers.
    pub fn require_real(&mut self, operands: &[Operand]) {
        let is_open = |operand: &Operand| {
            self.facts.tables.kind(*operand) == Kind::Unknown
                && operand.value().is_some_and(|value| self.facts.timing(value) != Timing::Inside)
        };
        if operands
            .iter()
            .all(|operand| is_open(operand) || self.facts.class(*operand) == Class::Int)
        {
            let open: Vec<_> =
                operands.iter().copied().filter(is_open).filter_map(Operand::value).collect();
            self.shared.interface.not_all_int.insert(open);
        }
    }
}

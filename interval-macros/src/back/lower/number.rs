//! Arithmetic on `INT`s, `REAL`s and `INTERVAL`s.

use super::block::Lowerer;
use super::held::{Held, Lowered, Origin, Pace, Pair, Part, Test};
use crate::back::machine::{Checked, Comparison, Integer, Op, Value, When};
use crate::back::recipe::{self, algebraic, arithmetic};
use crate::back::region::{Fault, Nature};
use crate::ir::Operand;
use crate::ir::operation::{Constant, Operation, Operator};
use std::cmp::Reverse;

/// From this many products with one factor on, the recipe that shares more work is the shorter.
const PRODUCTS_TO_SHARE: usize = 4;

#[derive(Clone, Copy)]
struct Factor {
    pair: Pair,
    nature: Nature,
    products: usize,
    is_positive: bool,
}

impl Lowerer<'_, '_, '_> {
    pub fn on_ints(&mut self, operation: Operation, operands: &[Operand]) -> Lowered<Value> {
        let (operator, x, y) = match (operation, operands) {
            (Operation::Negate, &[x]) => (Operator::Sub, Operand::Constant(Constant::Int(0)), x),
            (Operation::Arithmetic(operator), &[x, y]) => (operator, x, y),
            _ => return self.mixed(),
        };
        let operands = [self.int(x)?, self.int(y)?];
        let op = match operator {
            Operator::Add => return Ok(self.checked(Checked::Add, operands)),
            Operator::Sub => return Ok(self.checked(Checked::Sub, operands)),
            Operator::Mul => return Ok(self.checked(Checked::Mul, operands)),
            Operator::Min => Integer::Min,
            Operator::Max => Integer::Max,
            Operator::Div => Integer::Div,
            Operator::Rem => Integer::Rem,
        };
        if matches!(op, Integer::Div | Integer::Rem)
            && !matches!(y, Operand::Constant(Constant::Int(1..)))
        {
            self.require_divisible(operands);
        }
        Ok(self.builder.op(Op::Integer(op), &operands))
    }

    pub fn checked(&mut self, op: Checked, operands: [Value; 2]) -> Value {
        let (span, always) = (self.span, When::default());
        let is_new = !self.builder.has(Op::Checked(op), &operands, &always);
        let escape = is_new.then(|| self.on_failure(|| Fault::Overflow(span), &[], &always));
        self.builder.guarded(Op::Checked(op), &operands, always, escape)
    }

    fn require_divisible(&mut self, [dividend, divisor]: [Value; 2]) {
        let span = self.span;
        let nonzero = self.against_zero(Comparison::NotEqual, divisor);
        self.require(nonzero, || Fault::ZeroDivisor(span), &[], When::default());
        let extremes = [(dividend, i64::MIN), (divisor, -1)].map(|(operand, extreme)| {
            let operands = [operand, self.builder.immediate(extreme)];
            self.register(Held::Truth(Test { comparison: Comparison::Equal, operands }))
        });
        let both = self.builder.op(Op::Integer(Integer::And), &extremes);
        let fits = self.against_zero(Comparison::Equal, both);
        self.require(fits, || Fault::Overflow(span), &[], When::default());
    }

    /// Rounding to nearest is symmetric, so `(-r, r)` keeps its form.
    pub fn real_arithmetic(&mut self, operator: Operator, r: Operand, s: Operand) -> Lowered<Pair> {
        let recipe: recipe::Binary = match operator {
            Operator::Add => |b, r, s| b.nearest(|b| b.add(r, s)),
            Operator::Sub => |b, r, s| b.nearest(|b| b.sub(r, s)),
            Operator::Mul => |b, r, s| {
                let factor = b.high(s);
                b.nearest(|b| b.mul(r, factor))
            },
            Operator::Div => |b, r, s| {
                let divisor = b.high(s);
                b.nearest(|b| b.div(r, divisor))
            },
            Operator::Min => algebraic::real_min,
            Operator::Max => algebraic::real_max,
            Operator::Rem => return self.mixed(),
        };
        // A suspect value is an interval, for which this is not assembled.
        let (r, s) = (self.pair(r)?, self.pair(s)?);
        Ok(Pair::computed(recipe(&mut self.builder, r.value, s.value)))
    }

    pub fn interval_arithmetic(
        &mut self,
        operator: Operator,
        x: Operand,
        y: Operand,
    ) -> Lowered<Pair> {
        match (operator, x.nonzero_point(), y.nonzero_point()) {
            (Operator::Add | Operator::Sub, ..) => self.sum(x, y, operator == Operator::Sub),
            (Operator::Mul, _, Some(factor)) => {
                self.by_constant(arithmetic::mul_constant, x, factor)
            }
            (Operator::Mul, Some(factor), _) => {
                self.by_constant(arithmetic::mul_constant, y, factor)
            }
            (Operator::Div, _, Some(divisor)) => {
                self.by_constant(arithmetic::div_constant, x, divisor)
            }
            (Operator::Mul, ..) if self.pace != Pace::Exact => self.quick_product(x, y),
            (Operator::Div, ..) if self.pace != Pace::Exact => {
                let recipe = if self.facts.is_point(y) {
                    arithmetic::quick_div_by_point
                } else {
                    arithmetic::quick_div
                };
                let (x, y) = (self.point(x)?, self.checked_point(y)?);
                let quotient = recipe(&mut self.builder, x.value, y);
                Ok(self.guess(quotient))
            }
            (Operator::Mul, ..) => self.exactly(arithmetic::mul, x, y),
            (Operator::Div, ..) => self.exactly(arithmetic::div, x, y),
            (Operator::Min, ..) => self.exactly(algebraic::min, x, y),
            (Operator::Max, ..) => self.exactly(algebraic::max, x, y),
            (Operator::Rem, ..) => self.mixed(),
        }
    }

    fn exactly(&mut self, recipe: recipe::Binary, x: Operand, y: Operand) -> Lowered<Pair> {
        let (x, y) = (self.checked_point(x)?, self.checked_point(y)?);
        Ok(Pair::computed(recipe(&mut self.builder, x, y)))
    }

    pub fn guess(&mut self, value: Value) -> Pair {
        self.has_guessed = true;
        Pair { suspect: true, ..Pair::computed(value) }
    }

    /// A NaN or +inf carries through a sum, so the test of a suspect term can wait.
    fn sum(&mut self, x: Operand, y: Operand, subtracts: bool) -> Lowered<Pair> {
        let (x, y) = (self.point(x)?, self.point(y)?);
        let mut suspect = x.suspect || y.suspect;
        // Unless it accumulates: one unbounded term would then slow every later iteration. The
        // lanes of a group end with it.
        let is_carried = [x.origin, y.origin].contains(&Origin::Carried);
        if is_carried && !matches!(self.part, Part::Pack(_)) {
            self.trusted(x);
            self.trusted(y);
            suspect = false;
        }
        let term = if subtracts { self.builder.swap(y.value) } else { y.value };
        let origin = if is_carried { Origin::Carried } else { Origin::Computed };
        Ok(Pair { value: self.builder.add(x.value, term), suspect, origin })
    }

    fn by_constant(
        &mut self,
        recipe: fn(&mut crate::back::machine::Builder, Value, f64) -> Value,
        x: Operand,
        constant: f64,
    ) -> Lowered<Pair> {
        let x = self.point(x)?;
        Ok(Pair {
            suspect: x.suspect,
            ..Pair::computed(recipe(&mut self.builder, x.value, constant))
        })
    }

    /// The signs of one factor steer the product. That is best a point, or else the factor that is
    /// at hand first and whose steering most other products share.
    fn quick_product(&mut self, x: Operand, y: Operand) -> Lowered<Pair> {
        let mut factors = [self.factor(x)?, self.factor(y)?];
        factors.sort_by_key(|Factor { pair, nature, products, is_positive }| {
            (!is_positive, *nature != Nature::Real, pair.origin, Reverse(*products), !pair.suspect)
        });
        let [steering, other] = factors;
        let (x, y) = (other.pair.value, steering.pair.value);
        if steering.is_positive {
            let recipe = if other.is_positive {
                arithmetic::quick_mul_of_positives
            } else {
                arithmetic::quick_mul_by_positive
            };
            self.trusted(steering.pair);
            let product = recipe(&mut self.builder, x, y);
            return Ok(self.guess(product));
        }
        let by = |recipe: recipe::Binary| {
            move |this: &mut Self| Ok(Pair::computed(recipe(&mut this.builder, x, y)))
        };
        let scale = |this: &mut Self| match steering.nature {
            Nature::Real => {
                let of_points = by(arithmetic::quick_mul_of_points);
                this.overloaded(other.nature, of_points, by(arithmetic::quick_scale))
            }
            _ => by(arithmetic::quick_scale)(this),
        };
        let product = self.overloaded(steering.nature, scale, |this| {
            let is_invariant = steering.pair.origin == Origin::Input
                && (this.repeats || other.pair.origin == Origin::Carried);
            let recipe = if steering.products >= PRODUCTS_TO_SHARE || is_invariant {
                this.trusted(steering.pair);
                arithmetic::quick_mul_shared
            } else {
                this.trusted(other.pair);
                arithmetic::quick_mul
            };
            Ok(Pair::computed(recipe(&mut this.builder, x, y)))
        })?;
        Ok(self.guess(product.value))
    }

    fn factor(&mut self, operand: Operand) -> Lowered<Factor> {
        // Under `#![exact_literals]` a constant `REAL` need not be a point.
        let nature = match operand {
            Operand::Constant(_) => Nature::Interval,
            _ if self.facts.signs.is_point(operand) => Nature::Real,
            _ => self.facts.nature(operand),
        };
        let (products, is_positive) =
            (self.facts.products(operand), self.facts.signs.is_positive(operand));
        Ok(Factor { pair: self.point(operand)?, nature, products, is_positive })
    }
}

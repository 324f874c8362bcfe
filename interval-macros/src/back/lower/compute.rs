//! Operations, by the class of their operands.

use super::block::Lowerer;
use super::held::{Held, Lowered, Origin, Pace, Pair, Part, Test, comparison};
use crate::back::machine::{Bank, Builder, Comparison, KindTest, Overload, Value, When};
use crate::back::recipe::{self, algebraic, measure, set};
use crate::back::region::{Class, Fault, Form, Nature, Timing};
use crate::ir::operation::{Constant, Measure, Operation, Relation, SetOperation};
use crate::ir::{Compute, Kind, Operand};

impl Lowerer<'_, '_, '_> {
    pub fn compute(&mut self, compute: &Compute) -> Lowered<Held> {
        let (result, operands) = (Operand::Value(compute.value), &compute.operands[..]);
        match (compute.operation, self.facts.class(result)) {
            (Operation::Convert(_), Class::Bool) if self.facts.class(operands[0]) == Class::Int => {
                let int = self.int(operands[0])?;
                Ok(Held::Truth(self.against_zero(Comparison::NotEqual, int)))
            }
            (Operation::Convert(_), class) => {
                if operands.len() > 1 && class != Class::Int {
                    self.require_real(operands);
                }
                self.as_class(operands[0], class)
            }
            (Operation::Not, _) if matches!(self.part, Part::Pack(_)) => {
                self.mask(operands[0]).map(|mask| Held::Mask(self.builder.not(mask)))
            }
            (Operation::Not, _) => Ok(Held::Truth(self.truth(operands[0])?.opposite())),
            (Operation::Compare(relation), _) => self.compare(relation, operands[0], operands[1]),
            (Operation::OfInterval(function), _)
                if function.recipe == Measure::Mid && self.pace != Pace::Exact =>
            {
                let x = self.checked_pair(operands[0])?;
                let mid = measure::quick_mid(&mut self.builder, x);
                self.has_guessed = true;
                self.doubt(mid, When::default());
                Ok(Held::Pair(Pair::computed(mid)))
            }
            (Operation::OfInterval(function), class) => {
                // A suspect value passes its test only if it is not empty.
                let recipe = match (function.recipe, self.pair(operands[0])?.suspect) {
                    (Measure::Inf, true) => measure::inf_of_members,
                    (Measure::Sup, true) => measure::sup_of_members,
                    (measure, _) => recipe::of_measure(measure),
                };
                let value = self.unary(recipe, operands[0])?;
                Ok(self.held_as(class, value))
            }
            (Operation::Method(method), class) => {
                let value = match method.recipe {
                    Some(stair) => self.unary(recipe::of_stair(stair), operands[0])?,
                    None => self.called(compute.operation, operands, Overload::Interval)?,
                };
                Ok(self.held_as(class, value))
            }
            (operation, Class::Int) => self.on_ints(operation, operands).map(Held::Int),
            (Operation::Distance, _) => self.distance(operands[0], operands[1]).map(Held::Pair),
            (_, Class::Pair(nature)) => {
                let real = |this: &mut Self| {
                    if this.facts.timing(compute.value) == Timing::AheadIfReal {
                        return Ok(Pair::computed(this.input(compute.value, Form::Pair, false)));
                    }
                    this.on_reals(compute)
                };
                self.overloaded(nature, real, |this| this.on_intervals(compute)).map(Held::Pair)
            }
            (_, Class::Bool) => self.mixed(),
        }
    }

    /// A result that is a mask if it is a `BOOL`.
    fn held_as(&mut self, class: Class, result: Pair) -> Held {
        if class == Class::Bool { self.outcome(result.value, false) } else { Held::Pair(result) }
    }

    /// The `BOOL` that holds if every lane of the mask is set, or if `is_negated`, if one is not.
    fn outcome(&mut self, mask: Value, is_negated: bool) -> Held {
        if self.group.is_some() {
            return Held::Mask(if is_negated { self.builder.not(mask) } else { mask });
        }
        let test = self.all_set(mask);
        Held::Truth(if is_negated { test.opposite() } else { test })
    }

    fn on_reals(&mut self, compute: &Compute) -> Lowered<Pair> {
        let operands = &compute.operands[..];
        let recipe = match compute.operation {
            Operation::Arithmetic(operator) => {
                self.require_real(operands);
                return self.real_arithmetic(operator, operands[0], operands[1]);
            }
            Operation::Negate => Some(Builder::flip_both as recipe::Unary),
            Operation::Function(function) => {
                function.recipe.map(|each| recipe::of_function(each).real)
            }
            _ => None,
        };
        let Some(recipe) = recipe else {
            return self.called(compute.operation, operands, Overload::Real);
        };
        let real = self.pair(operands[0])?;
        Ok(Pair::computed(recipe(&mut self.builder, real.value)))
    }

    fn on_intervals(&mut self, compute: &Compute) -> Lowered<Pair> {
        let (operands, span) = (&compute.operands[..], compute.span);
        if let Some(&result) = self.twin_results.get(&compute.value) {
            return Ok(result);
        }
        match (compute.operation, operands) {
            _ if compute.is_called() => {
                self.called(compute.operation, operands, Overload::Interval)
            }
            (Operation::Arithmetic(operator), &[x, y]) => self.interval_arithmetic(operator, x, y),
            (Operation::Negate, &[x]) => {
                let x = self.pair(x)?;
                Ok(Pair { value: self.builder.swap(x.value), ..x })
            }
            (Operation::Function(function), &[x]) => match function.recipe {
                Some(function) => self.unary(recipe::of_function(function).interval, x),
                None => self.mixed(),
            },
            (Operation::Power, &[x, Operand::Constant(Constant::Int(n))]) => {
                let x = self.checked_pair(x)?;
                Ok(Pair::computed(algebraic::powi(&mut self.builder, x, n)))
            }
            (Operation::OfIntervals(function), &[x, y])
                if function.recipe == SetOperation::Hull =>
            {
                self.hull(x, y)
            }
            (Operation::OfIntervals(_), &[x, y]) => self.intersection(x, y),
            (Operation::Bounds, &[lo, hi]) => {
                let (lo, hi) = (self.checked_pair(lo)?, self.checked_pair(hi)?);
                let made = set::bounds(&mut self.builder, lo, hi);
                Ok(self.validated(
                    made,
                    || Fault::Bounds(span),
                    &[(lo, Bank::Vector), (hi, Bank::Vector)],
                ))
            }
            (Operation::Hull, &[x, y]) => self.hull(x, y),
            (Operation::SymHull, &[radius]) => {
                let radius = self.checked_pair(radius)?;
                let made = set::sym_hull(&mut self.builder, radius);
                Ok(self.validated(made, || Fault::SymHull(span), &[(radius, Bank::Vector)]))
            }
            _ => self.mixed(),
        }
    }

    fn hull(&mut self, x: Operand, y: Operand) -> Lowered<Pair> {
        if self.pace != Pace::Exact
            && let Some(hull) = self.growing_hull(x, y)?
        {
            return Ok(hull);
        }
        let may_fail = self.meets_infinity(x) || self.meets_infinity(y);
        let (x, y) = (self.extended(x)?, self.extended(y)?);
        if may_fail {
            let (span, [lanes, is_set]) = (self.span, set::extended_hull(&mut self.builder, x, y));
            self.validated([lanes, is_set], || Fault::Point(span), &[(lanes, Bank::Vector)]);
        }
        Ok(Pair::computed(set::hull(&mut self.builder, x, y)))
    }

    /// A loop that narrows a variable mostly ends once that is empty. So quick code takes it not
    /// to be, and the next iteration need not wait for the answer.
    fn intersection(&mut self, x: Operand, y: Operand) -> Lowered<Pair> {
        let mut sets = [self.pair(x)?, self.pair(y)?];
        sets.sort_by_key(|set| set.origin != Origin::Carried);
        let narrows = self.is_in_loop && self.group.is_none() && sets[0].origin == Origin::Carried;
        if self.pace == Pace::Exact || !narrows {
            return self.binary(set::intersection, x, y);
        }
        let [so_far, other] = [self.trusted(sets[0]), sets[1].value];
        let [common, is_void] = set::quick_intersection(&mut self.builder, other, so_far);
        self.has_guessed = true;
        // A half-line is a common constraint, and must not slow the loop.
        let other = if sets[1].suspect { other } else { self.builder.is_nan(other) };
        [other, is_void].into_iter().for_each(|value| self.doubt(value, When::default()));
        Ok(Pair::computed(common))
    }

    /// A hull that a loop widens, with one instruction from one iteration to the next.
    fn growing_hull(&mut self, x: Operand, y: Operand) -> Lowered<Option<Pair>> {
        let mut sets = [self.point(x)?, self.point(y)?];
        sets.sort_by_key(|set| set.origin != Origin::Carried);
        let [hull, more] = sets;
        if hull.origin != Origin::Carried
            || more.origin == Origin::Carried
            || (!self.repeats && self.group.is_none())
        {
            return Ok(None);
        }
        self.has_guessed = true;
        self.doubt(more.value, When::default());
        let so_far = self.trusted(hull);
        Ok(Some(Pair {
            value: self.builder.max_number(so_far, more.value),
            suspect: false,
            ..hull
        }))
    }

    /// Whether this code must handle an infinite `REAL` itself. One that comes from Rust closes
    /// the gate, and quick code leaves one to the exact code.
    fn meets_infinity(&self, operand: Operand) -> bool {
        let may_be_real =
            matches!(self.facts.class(operand), Class::Pair(Nature::Real | Nature::Either(_)));
        may_be_real
            && self.pace == Pace::Exact
            && match operand {
                Operand::Constant(constant) => constant.interval().is_none(),
                Operand::Value(value) => self.facts.timing(value) == Timing::Inside,
            }
    }

    /// As `checked_point`, but a `REAL` is a fault only if it is NaN.
    fn extended(&mut self, operand: Operand) -> Lowered<Value> {
        if !self.meets_infinity(operand) {
            return self.checked_point(operand);
        }
        let is_real = match self.facts.nature(operand) {
            Nature::Either(sources) => Some(KindTest::all_real(sources)),
            _ => None,
        };
        let when = is_real.into_iter().chain(self.context).fold(When::default(), When::and);
        let (lanes, span) = (self.checked_pair(operand)?, self.span);
        let mask = self.builder.equal(lanes, lanes);
        let is_number = self.all_set(mask);
        self.require(is_number, || Fault::Point(span), &[(lanes, Bank::Vector)], when);
        Ok(lanes)
    }

    fn validated(
        &mut self,
        [interval, is_valid]: [Value; 2],
        fault: impl FnOnce() -> Fault,
        operands: &[(Value, Bank)],
    ) -> Pair {
        let test = self.all_set(is_valid);
        self.require(test, fault, operands, When::default());
        Pair::computed(interval)
    }

    fn checked_pair(&mut self, operand: Operand) -> Lowered<Value> {
        self.pair(operand).map(|pair| self.trusted(pair))
    }

    pub fn checked_point(&mut self, operand: Operand) -> Lowered<Value> {
        self.point(operand).map(|pair| self.trusted(pair))
    }

    fn unary(&mut self, recipe: recipe::Unary, x: Operand) -> Lowered<Pair> {
        let x = self.checked_pair(x)?;
        Ok(Pair::computed(recipe(&mut self.builder, x)))
    }

    pub fn binary(&mut self, recipe: recipe::Binary, x: Operand, y: Operand) -> Lowered<Pair> {
        let (x, y) = (self.checked_pair(x)?, self.checked_pair(y)?);
        Ok(Pair::computed(recipe(&mut self.builder, x, y)))
    }

    fn distance(&mut self, x: Operand, y: Operand) -> Lowered<Pair> {
        let second = self.facts.nature(y);
        self.overloaded(
            self.facts.nature(x),
            |this| {
                this.overloaded(
                    second,
                    |this| this.binary(measure::real_distance, x, y),
                    |this| this.binary(measure::distance_to, y, x),
                )
            },
            |this| {
                this.overloaded(
                    second,
                    |this| this.binary(measure::distance_to, x, y),
                    |this| this.binary(measure::distance, x, y),
                )
            },
        )
    }

    fn compare(&mut self, relation: Relation, x: Operand, y: Operand) -> Lowered<Held> {
        let is_bool = |operand| self.facts.class(operand) == Class::Bool;
        if (is_bool(x) || is_bool(y)) && matches!(self.part, Part::Pack(_)) {
            let (x, y) = (self.mask(x)?, self.mask(y)?);
            let differ = self.builder.xor(x, y);
            return Ok(self.outcome(differ, relation == Relation::Equal));
        }
        let operands = if is_bool(x) || is_bool(y) {
            let (x, y) = (self.truth(x)?, self.truth(y)?);
            [x, y].map(|test| self.register(Held::Truth(test)))
        } else if self.facts.is_int(x) && self.facts.is_int(y) {
            [self.int(x)?, self.int(y)?]
        } else {
            let mask = self.compare_pairs(relation, x, y)?;
            return Ok(self.outcome(mask.value, relation == Relation::NotEqual));
        };
        Ok(Held::Truth(Test { comparison: comparison(relation), operands }))
    }

    /// The mask of the comparison; for `!=`, that of `==`.
    fn compare_pairs(&mut self, relation: Relation, x: Operand, y: Operand) -> Lowered<Pair> {
        let (left, right) = (self.facts.nature(x), self.facts.nature(y));
        let (nature, lanes, sets): (_, recipe::Binary, recipe::Binary) = match relation {
            Relation::Equal | Relation::NotEqual => (left.widest(right), Builder::equal, set::same),
            Relation::Less => (right, Builder::less, set::interior),
            Relation::BoundedLess => (right, Builder::less, Builder::less),
            Relation::LessEqual => (right, Builder::less_equal, set::subset),
            Relation::Greater => (Nature::Real, |b, x, y| b.less(y, x), set::same),
            Relation::GreaterEqual => (Nature::Real, |b, x, y| b.less_equal(y, x), set::same),
        };
        let on_reals = |this: &mut Self| {
            if [x, y].iter().any(|&operand| this.facts.tables.kind(operand) == Kind::Unknown) {
                this.require_real(&[x, y]);
            }
            let [x, y] = [this.checked_pair(x)?, this.checked_pair(y)?]
                .map(|real| this.builder.comparable(real));
            Ok(Pair::computed(lanes(&mut this.builder, x, y)))
        };
        self.overloaded(nature, on_reals, |this| {
            let mut mask = if !matches!(relation, Relation::Equal | Relation::NotEqual)
                && this.meets_infinity(x)
            {
                let (x, y) = (this.extended(x)?, this.checked_point(y)?);
                let inside = sets(&mut this.builder, x, y);
                set::unless_infinite(&mut this.builder, inside, x)
            } else {
                let (x, y) = (this.checked_point(x)?, this.checked_point(y)?);
                sets(&mut this.builder, x, y)
            };
            if this.group.is_some() {
                let other = this.builder.swap(mask);
                mask = this.builder.and(mask, other);
            }
            Ok(Pair::computed(mask))
        })
    }
}

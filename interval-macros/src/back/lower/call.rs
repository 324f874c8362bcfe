//! The operations that a region leaves to a routine of the runtime.

use super::block::Lowerer;
use super::held::{Lowered, Pair, Part};
use crate::back::machine::{Op, Overload, Routine, Value};
use crate::back::region::{Class, Nature, Timing};
use crate::back::wide::Tier;
use crate::ir::operation::Operation;
use crate::ir::{Kind, Operand};

/// An operand, in the form that a routine takes.
#[derive(Clone, Copy)]
enum Argument {
    Real(Operand),
    Interval(Operand),
    Int(Operand),
}

impl Lowerer<'_, '_, '_> {
    pub fn called(
        &mut self,
        operation: Operation,
        operands: &[Operand],
        overload: Overload,
    ) -> Lowered<Pair> {
        let number = if overload == Overload::Real { Argument::Real } else { Argument::Interval };
        let by_kind = |&operand: &Operand| match self.facts.tables.kind(operand) {
            Kind::Real => Argument::Real(operand),
            _ => Argument::Interval(operand),
        };
        let converted: Vec<_> = operands.iter().map(by_kind).collect();
        let mut call = |name, arguments: &[Argument]| self.call(name, overload, arguments);
        match (operation, operands) {
            (Operation::Method(method), _) => call(method.name, &converted),
            (Operation::Function(function), &[x]) => call(function.method, &[number(x)]),
            (Operation::Root, &[x, n]) => call("root", &[number(x), Argument::Int(n)]),
            (Operation::Power, &[x, y]) => self.power(number(x), y, overload),
            _ => self.mixed(),
        }
    }

    fn power(&mut self, base: Argument, exponent: Operand, overload: Overload) -> Lowered<Pair> {
        if self.facts.class(exponent) == Class::Int {
            return self.call("powi", overload, &[base, Argument::Int(exponent)]);
        }
        // One from Rust may be an integer, which comes in as a `REAL`.
        let is_from_rust = |&value: &_| self.facts.timing(value) != Timing::Inside;
        if self.facts.tables.kind(exponent) == Kind::Unknown {
            self.shared.interface.exponents.extend(exponent.value().filter(is_from_rust));
        }
        if overload == Overload::Real {
            return self.call("pow", overload, &[base, Argument::Real(exponent)]);
        }
        let with = |name| {
            move |this: &mut Self| this.call(name, overload, &[base, Argument::Interval(exponent)])
        };
        match self.facts.nature(exponent) {
            Nature::Real => with("pow_number")(self),
            Nature::Interval => with("pow")(self),
            Nature::Either(sources) => {
                let (number, interval) = (with("pow_number")(self)?, with("pow")(self)?);
                Ok(Pair::computed(self.builder.choose(sources, number.value, interval.value)))
            }
        }
    }

    /// The packs of a group all make the same call, which the builder shares.
    fn call(
        &mut self,
        name: &'static str,
        overload: Overload,
        arguments: &[Argument],
    ) -> Lowered<Pair> {
        let (lanes, first) = match self.part {
            Part::Pack(first) => (self.group().lanes, first),
            _ => (1, 0),
        };
        let mut operands = Vec::new();
        for &argument in arguments {
            let parts = match (self.part, argument) {
                (Part::Pack(_), Argument::Int(_)) => self.group().parts(Tier::Lane),
                (Part::Pack(_), _) => self.group().parts(Tier::Wide),
                (part, _) => vec![part],
            };
            for part in parts {
                operands.push(self.in_part(part, |this| this.argument(argument))?);
            }
        }
        let call = self.builder.op(Op::Call(Routine { name, overload, lanes }), &operands);
        Ok(Pair::computed(self.builder.op(Op::Returned(first), &[call])))
    }

    fn argument(&mut self, argument: Argument) -> Lowered<Value> {
        match argument {
            // A suspect value is an interval, for which this is not assembled.
            Argument::Real(operand) => self.pair(operand).map(|pair| pair.value),
            Argument::Interval(operand) => self.checked_point(operand),
            Argument::Int(operand) => self.int(operand),
        }
    }
}

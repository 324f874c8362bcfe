//! The checks of checked arithmetic.
//!
//! Quick code only doubts, and leaves each fault to the exact code. An empty operand mostly shows
//! in a result that is doubted anyway, and then its check costs nothing.

use super::block::Lowerer;
use super::doubts::Debt;
use super::held::{Lowered, Origin, Pace};
use super::shared::label;
use crate::back::machine::{Bank, Comparison, KindTest, Op, Overload, Seed, Value, When};
use crate::back::recipe::{self, domain};
use crate::back::region::{Class, Exit, Fault, Nature, Site};
use crate::ir::operation::{Constant, Operation, Operator};
use crate::ir::{Check, Destination, Need, Operand};

/// The test that something of this nature is an interval, unless it surely is.
fn is_interval(nature: Nature) -> Option<KindTest> {
    if let Nature::Either(sources) = nature {
        Some(KindTest::all_real(sources).opposite())
    } else {
        None
    }
}

impl Lowerer<'_, '_, '_> {
    pub fn check(&mut self, check: &Check) -> Lowered<()> {
        self.has_guessed = true;
        match check.need {
            Need::Members => check.operands.iter().try_for_each(|&x| self.members(check, x)),
            Need::Domain => {
                let test = is_interval(self.facts.checked_nature(&check.operands));
                let outer = std::mem::replace(&mut self.context, test);
                let lowered = self.domain(check, test.into_iter().fold(When::default(), When::and));
                self.context = outer;
                lowered
            }
        }
    }

    fn members(&mut self, check: &Check, operand: Operand) -> Lowered<()> {
        let nature = self.facts.checked_nature(&[operand]);
        if nature == Nature::Real {
            return Ok(());
        }
        let when = is_interval(nature).into_iter().fold(When::default(), When::and);
        let pair = self.pair(operand)?;
        if self.pace == Pace::Exact || self.guard.is_some() {
            let is_empty = self.builder.is_nan(pair.value);
            self.fault_if(is_empty, when, check, &[]);
        } else {
            let seed = Seed { value: pair.value, when };
            self.doubts.owe(Debt { seed, is_carried: pair.origin == Origin::Carried });
        }
        Ok(())
    }

    fn domain(&mut self, check: &Check, when: When) -> Lowered<()> {
        let Check { operation, operands, .. } = check;
        let mut shown = Vec::new();
        // A `REAL` that is no point panics first.
        for &operand in operands.iter().filter(|_| self.pace == Pace::Exact).collect::<Vec<_>>() {
            shown.push(match self.facts.class(operand) {
                Class::Int => (self.int(operand)?, Bank::Integer),
                _ => (self.checked_point(operand)?, Bank::Vector),
            });
        }
        let recipe: Option<(recipe::Unary, _)> = match (operation, &operands[..]) {
            (Operation::Arithmetic(Operator::Div), &[_, x])
            | (Operation::Power, &[x, Operand::Constant(Constant::Int(..0))]) => {
                Some((domain::holds_zero, x))
            }
            (Operation::Function(function), &[x]) => match function.method {
                "sqrt" => Some((domain::holds_negative, x)),
                "log" => Some((domain::holds_nonpositive, x)),
                _ => None,
            },
            _ => None,
        };
        let mask = match recipe {
            Some((recipe, x)) => {
                let x = self.checked_point(x)?;
                recipe(&mut self.builder, x)
            }
            None => self.called(*operation, operands, Overload::Domain)?.value,
        };
        self.fault_if(mask, when, check, &shown);
        Ok(())
    }

    /// Faults if any lane of the mask is set. A panic shows the `operands`.
    fn fault_if(&mut self, mask: Value, when: When, check: &Check, operands: &[(Value, Bank)]) {
        if self.pace != Pace::Exact {
            // A set lane is a NaN.
            return self.doubt(mask, when);
        }
        let bits = self.builder.op(Op::SignBits, &[mask]);
        let passes = self.against_zero(Comparison::Equal, bits);
        let Some(jump) = &check.on_fault else {
            let banks = operands.iter().map(|&(_, bank)| bank).collect();
            let Check { operation, need, span, .. } = *check;
            return self.require(
                passes,
                || Fault::Check { operation, need, banks, span },
                operands,
                when,
            );
        };
        self.commit();
        let id = if let Destination::Break(id) = jump.to { id } else { None };
        let target = match id.and_then(|id| self.shared.flow.handlers.get(&id)) {
            Some(&handler) => label(handler),
            None => self.shared.exit(Site::Handler(id), Exit::Jump(*jump)),
        };
        self.escape_if(passes.opposite(), when, target);
    }
}

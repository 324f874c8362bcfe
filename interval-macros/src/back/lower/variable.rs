//! Variables.

use super::block::Lowerer;
use super::held::{Held, Lowered, Origin, Test, bank};
use crate::back::machine::{Bank, Comparison, Op, Value, When};
use crate::back::region::Fault;
use crate::ir::{Access, Kind, Operand, VariableId};

impl Lowerer<'_, '_, '_> {
    pub fn variable(&mut self, variable: VariableId) -> Held {
        if let Some(&held) = self.variables.get(&variable) {
            return held;
        }
        let class = self.facts.place_class(variable);
        let cell = self.shared.interface.variable(variable, bank(class));
        let is_invariant =
            self.repeats && self.group.is_none() && !self.assigned.contains(&variable);
        self.read(cell, class, if is_invariant { Origin::Input } else { Origin::Carried })
    }

    pub fn int_variable(&mut self, variable: VariableId) -> Value {
        let held = self.variable(variable);
        self.register(held)
    }

    pub fn assign(&mut self, access: &Access, operand: Operand) -> Lowered<()> {
        let held = self.as_class(operand, self.facts.place_class(access.variable))?;
        self.set(access, held);
        Ok(())
    }

    pub fn set(&mut self, access: &Access, held: Held) {
        let variable = access.variable;
        if let (Held::Int(int), Kind::Unknown) = (held, self.facts.tables.variable(variable).kind) {
            let limits = self.shared.interface.limits_of(variable);
            for (comparison, limit) in
                [(Comparison::GreaterEqual, limits.least), (Comparison::LessEqual, limits.greatest)]
            {
                let fits =
                    Test { comparison, operands: [int, self.builder.op(Op::Read(limit), &[])] };
                self.require(
                    fits,
                    || Fault::Narrowing(access.clone()),
                    &[(int, Bank::Integer)],
                    When::default(),
                );
            }
        }
        let cell = self.shared.interface.variable(variable, bank(self.facts.place_class(variable)));
        self.variables.insert(variable, held);
        self.write(cell, held);
    }
}

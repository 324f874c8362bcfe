//! A `BOOL` as an `INT`, and an `INT` as a condition: PROFIL's `BOOL` is an integer.

use super::{Checked, Checker, Typed};
use crate::ir::operation::{Constant, Operation, Relation};
use crate::ir::{Block, Condition, Kind, Operand};

impl Checker<'_> {
    /// `ok ? 1 : 0` for a `BOOL`; any other value as it is.
    pub(super) fn as_number(&mut self, typed: Typed) -> Typed {
        if typed.kind != Kind::Bool {
            return typed;
        }
        if let Some(Constant::Bool(truth)) = typed.as_constant() {
            let int = self.constant(Constant::Int(truth.into()), typed.span);
            return if typed.literal {
                int
            } else {
                Typed::new(int.operand, Kind::Int, typed.span)
            };
        }
        let yielding = |value| Block { statements: Vec::new(), value: Some(value) };
        let arms = [1, 0].map(|int| yielding(Operand::Constant(Constant::Int(int))));
        self.choose(Condition::Test(yielding(typed.operand)), arms, Kind::Int, typed.span)
    }

    /// `n != 0`.
    pub(super) fn is_nonzero(&mut self, int: Typed) -> Checked<Typed> {
        let zero = Typed::constant(Constant::Int(0), int.span);
        match int.as_constant() {
            Some(Constant::Int(n)) => Ok(Typed {
                literal: int.literal,
                ..Typed::constant(Constant::Bool(n != 0), int.span)
            }),
            _ => self.apply(Operation::Compare(Relation::NotEqual), &[int, zero], int.span),
        }
    }
}

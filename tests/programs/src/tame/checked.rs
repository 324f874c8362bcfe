//! The outlines of other families, in `try` or under `#![strict]`.

use super::Author;
use crate::memory::Integer;
use crate::tree::{Place, Statement};

/// What makes a program's arithmetic checked.
#[derive(Clone, Copy, Default)]
pub struct Checking {
    pub is_strict: bool,
    /// Whether the bodies of loops may each have a `try`.
    pub in_loops: bool,
}

impl Author {
    pub fn checked(&mut self, number: usize) -> Vec<Statement> {
        let variant = number / 6 % 5;
        self.has_functions = self.one_in(4);
        self.checking = Checking { is_strict: variant < 2, in_loops: variant % 2 == 1 };
        let body = self.any_outline(number);
        if self.checking.is_strict { body } else { vec![Statement::Try(body, vec![count_fault()])] }
    }

    /// The body of a loop, in a `try` if the program asks for that.
    pub(super) fn maybe_tried(&mut self, body: Vec<Statement>) -> Vec<Statement> {
        if !self.checking.in_loops || self.one_in(4) {
            return body;
        }
        let last = match self.random.below(4) {
            0 => Some(Statement::Break),
            // This may fault in its turn.
            1 => Some(self.scoped(Self::assignment)),
            _ => None,
        };
        // A function of the program sees none of Rust's variables.
        let sees_rust = self.scope.reads.iter().any(|place| matches!(place, Place::Outer { .. }));
        vec![Statement::Try(body, sees_rust.then(count_fault).into_iter().chain(last).collect())]
    }
}

fn count_fault() -> Statement {
    Statement::Increment(Place::Integer(Integer::TallyI64))
}

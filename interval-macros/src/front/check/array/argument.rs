//! Arrays as the arguments and the results of the invocation's own functions.

use super::super::argument::Given;
use super::super::rust::Draft;
use super::super::{Checked, Checker, Reported};
use super::formula::Formula;
use crate::front::syntax::ast::{Expr, Function, Rust};
use crate::ir::{ArrayType, Block, Operand, Parameter, Passed, Passing, Piece, Role, Usage};
use proc_macro2::Span;
use quote::quote;

impl Checker<'_> {
    /// A variable of the parameter's type is borrowed by a reference. All else is a copy.
    pub fn array_argument(
        &mut self,
        expr: &Expr,
        parameter: &Parameter,
        of_type: ArrayType,
        draft: &mut Draft,
    ) -> Given {
        let is_reference = parameter.passing == Passing::Reference;
        if parameter.changes_argument() || (is_reference && self.can_share(expr, of_type)) {
            let pieces = self.borrowed(expr, of_type, parameter.constant, draft);
            draft.failed |= pieces.is_err();
            let passed = self.array_variable(expr).map(|stored| Passed::Variable(stored.access));
            return Given { pieces: pieces.unwrap_or_default(), passed };
        }
        let check = |checker: &mut Self| {
            let formula = checker.expect_array(expr, of_type)?;
            checker.owned_value(formula)
        };
        let copy = self.hole_for(check, false, Usage::Plain, expr.span, draft);
        let borrow = is_reference.then(|| Piece::Tokens(quote!(&)));
        Given { pieces: borrow.into_iter().chain([copy]).collect(), passed: None }
    }

    pub(super) fn own_result(
        &mut self,
        rust: &Rust,
        function: &Function,
        span: Span,
    ) -> Checked<Formula> {
        let (shape, element) = function.result_shape.zip(function.result).ok_or(Reported)?;
        let value = self.tables.new_array_value();
        self.refuse_outer_variable(rust)?;
        self.opaque(rust, span, Role::Value(value))?;
        let result = Block { statements: Vec::new(), value: Some(Operand::Value(value)) };
        Ok(self.keep(vec![Piece::Hole(result, Usage::Plain, span)], shape.of(element), span).into())
    }
}

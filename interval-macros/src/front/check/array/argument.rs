//! Arrays as the arguments and the results of functions.

use super::super::argument::Given;
use super::super::rust::Draft;
use super::super::{Checked, Checker, Reported};
use super::formula::Formula;
use crate::front::syntax::ast::{Argument, Expr, Form, Function, Head, Rust};
use crate::ir::{ArrayType, Block, Operand, Parameter, Passed, Passing, Piece, Role, Usage};
use proc_macro2::{Span, TokenStream};
use quote::quote;

const SIZE_CHECKS: [&str; 6] = [
    "CheckColIndex",
    "CheckDimensions",
    "CheckMatrixIndex",
    "CheckRowIndex",
    "CheckSquare",
    "CheckVectorIndex",
];

/// Whether it is spelt as one of the checks in `profil`, which must leave an array to the caller.
pub fn is_size_check(callee: &Head) -> bool {
    let name = match callee {
        Head::Name(name) => Some(name),
        Head::Path(segments, _) => segments.last(),
        _ => None,
    };
    name.is_some_and(|name| SIZE_CHECKS.iter().any(|check| name == check))
}

impl Checker<'_> {
    /// A declared array as an argument that does not move it. It keeps its type, so a function of
    /// the user's with such a name gets what it would have.
    pub fn kept_array(&self, argument: &Argument) -> Option<TokenStream> {
        let Argument::Parsed(Expr { form: Form::Rust(rust), .. }, _) = argument else {
            return None;
        };
        let name = rust.name().filter(|name| self.declared_array(name).is_some())?;
        let symbol = self.names.get(name)?;
        match (self.tables.variable(symbol.variable).array.as_ref()?.is_reference, symbol.constant)
        {
            (true, true) => None,
            (true, false) => Some(quote!(&mut *#name)),
            (false, _) => Some(quote!(::core::clone::Clone::clone(&#name))),
        }
    }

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

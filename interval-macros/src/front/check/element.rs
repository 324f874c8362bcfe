//! The elements of slices.

use super::names::Symbol;
use super::{Checked, Checker, Typed};
use crate::front::syntax::ast::{Binary, Expr, Form, Head, Magnitude, Passing, Suffix};
use crate::ir::{Access, Element, Kind, Statement};
use proc_macro2::Span;

impl Checker<'_> {
    pub(super) fn element(
        &mut self,
        slice: Access,
        symbol: Option<&Symbol>,
        index: &Expr,
        brackets: Span,
    ) -> Checked<Element> {
        let index = self.expect(self.without_index_cast(index), Kind::Int);
        if symbol.is_some_and(|symbol| symbol.passing != Passing::Slice) {
            let kind = self.tables.variable(slice.variable).kind;
            let message =
                format!("`{}` is {kind}, not a slice, so it takes no index", slice.tokens);
            return self.fail(brackets, message);
        }
        Ok(Element { slice, index: index?.operand, brackets })
    }

    /// `i` for `i as usize`, a habit from Rust that would otherwise end the region.
    fn without_index_cast<'e>(&self, index: &'e Expr) -> &'e Expr {
        if let Form::Rust(rust) = &index.form
            && let (Head::Inner(inner), [Suffix::Verbatim(cast)]) = (&rust.head, &rust.suffixes[..])
            && cast.to_string() == "as usize"
            && self.is_on_declared_ints(inner)
        {
            return inner;
        }
        index
    }

    pub(super) fn is_on_declared_ints(&self, expr: &Expr) -> bool {
        match &expr.form {
            Form::Number(number) => matches!(number.value, Magnitude::Int(_)),
            Form::Chain(first, links) => {
                self.is_on_declared_ints(first)
                    && links.iter().all(|link| {
                        matches!(link.operator, Binary::Arithmetic(_))
                            && self.is_on_declared_ints(&link.operand)
                    })
            }
            Form::Rust(rust) => self.is_declared_int(rust),
            _ => false,
        }
    }

    pub(super) fn load(&mut self, element: Element) -> Typed {
        let kind = self.tables.variable(element.slice.variable).kind;
        self.note_hidden_code(self.tables.is_foreign(element.slice.variable));
        self.emit_value(kind, element.slice.span, |value| Statement::Load(value, element))
    }
}

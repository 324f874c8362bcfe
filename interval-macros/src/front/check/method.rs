//! Methods on what is known to be an `INTERVAL`, which are operations like any other.

use super::rust::has_calls;
use super::{Checked, Checker, Typed};
use crate::front::syntax::ast::{Binary, Expr, Form, Head, Passing, Rust, Suffix, Unary};
use crate::front::syntax::named_method;
use crate::ir::Kind;
use crate::ir::operation::{BUILTINS, Builtin, Meaning};
use crate::ir::tokens::is_word;
use proc_macro2::Span;

pub struct MethodCall<'r> {
    builtin: &'static Builtin,
    /// The receiver is the first.
    arguments: Vec<&'r Expr>,
    pub span: Span,
}

impl Checker<'_> {
    pub(super) fn method<'r>(&self, rust: &'r Rust) -> Option<MethodCall<'r>> {
        let (Head::Receiver(receiver) | Head::Inner(receiver), [Suffix::Field(name), _], []) =
            (&rust.head, &rust.suffixes[..], &rust.derefs[..])
        else {
            return None;
        };
        let (builtin, mut arguments) = named_method(&rust.suffixes)?;
        if !self.is_interval(receiver) || !arguments.iter().all(|each| self.has_own_type(each)) {
            return None;
        }
        arguments.insert(0, receiver);
        Some(MethodCall { builtin, arguments, span: name.clone().into_iter().last()?.span() })
    }

    pub(super) fn method_value(&mut self, call: &MethodCall<'_>) -> Checked<Typed> {
        self.expect_types(call.builtin, &call.arguments);
        self.builtin(call.builtin, &call.arguments, call.span)
    }

    /// A call such as `y.into()` takes its type from the method's parameter, so Rust must see both.
    fn has_own_type(&self, argument: &Expr) -> bool {
        let Form::Rust(rust) = &argument.form else { return true };
        let is_cast = matches!(rust.suffixes.last(), Some(Suffix::Verbatim(tokens))
            if is_word(tokens.clone().into_iter().next().as_ref(), "as"));
        let may_call = matches!(rust.head, Head::Verbatim(_) | Head::Inner(_) | Head::Receiver(_))
            || rust.suffixes.iter().any(|each| matches!(each, Suffix::Call(..)));
        !may_call
            || !has_calls(rust)
            || is_cast
            || self.own_call(rust).is_some()
            || self.element_kind(rust).is_some()
            || self.is_array_function(rust)
            || self.method(rust).is_some()
    }

    /// Whether checking it will give an `INTERVAL`, whatever the types of its Rust names.
    pub(super) fn is_interval(&self, expr: &Expr) -> bool {
        match &expr.form {
            Form::Text(_) | Form::Construct(Kind::Interval, _) => true,
            Form::Unary(Unary::Plus | Unary::Minus, operand) => self.is_interval(operand),
            Form::Chain(first, links) => {
                links.iter().all(|link| matches!(link.operator, Binary::Arithmetic(_)))
                    && (self.is_interval(first)
                        || links.iter().any(|link| self.is_interval(&link.operand)))
            }
            Form::Conditional(parts) => parts[1..].iter().any(|arm| self.is_interval(arm)),
            Form::Call(name, arguments) => {
                let fits = |builtin: &&Builtin| {
                    builtin.name == name && builtin.parameters.len() == arguments.len()
                };
                let kind = |each| if self.is_interval(each) { Kind::Interval } else { Kind::Real };
                let kinds: Vec<_> = arguments.iter().map(kind).collect();
                BUILTINS.iter().find(fits).is_some_and(|builtin| gives_interval(builtin, &kinds))
            }
            Form::Rust(rust) => self.names_interval(rust),
            _ => false,
        }
    }

    fn names_interval(&self, rust: &Rust) -> bool {
        if let Some(MethodCall { builtin, .. }) = self.method(rust) {
            return gives_interval(builtin, &[Kind::Interval]);
        }
        if let Some(call) = self.own_call(rust) {
            return call.function.result == Some(Kind::Interval);
        }
        if let Some(kind) = self.element_kind(rust) {
            return kind == Kind::Interval;
        }
        let Head::Name(name) = &rust.head else { return false };
        self.names.get(name).is_some_and(|symbol| {
            let is_single = match &rust.suffixes[..] {
                [] => symbol.passing != Passing::Slice,
                [Suffix::Index(..)] => symbol.passing == Passing::Slice,
                _ => false,
            };
            is_single
                && rust.derefs.is_empty()
                && self.tables.variable(symbol.variable).kind == Kind::Interval
        })
    }
}

fn gives_interval(builtin: &Builtin, operands: &[Kind]) -> bool {
    match builtin.meaning {
        Meaning::Apply(operation) => operation.result(operands) == Kind::Interval,
        Meaning::Identity | Meaning::Reciprocal => true,
        Meaning::Intersection => false,
    }
}

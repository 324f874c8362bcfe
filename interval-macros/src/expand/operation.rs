//! The runtime call for each operation, and constants.

use super::Expander;
use crate::ir::Kind;
use crate::ir::operation::{Constant, Operation, Operator, Relation};
use interval_runtime::Interval;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

impl Expander<'_> {
    pub(super) fn call(
        &self,
        operation: Operation,
        operands: &[TokenStream],
        span: Span,
    ) -> TokenStream {
        let runtime = &self.runtime;
        let name = |text| Ident::new(text, Span::call_site());
        let overloads = |method| {
            let method = name(method);
            quote!(#runtime::real::#method, #runtime::Interval::#method)
        };
        let mut arguments = operands.to_vec();
        let (owner, method) = match operation {
            Operation::Not => return quote!(!#(#operands)*),
            Operation::Convert(Kind::Interval) => (Some(quote!(IntoInterval)), "into_interval"),
            Operation::Convert(Kind::Unknown) => (Some(quote!(Lift<_>)), "lift"),
            Operation::Convert(Kind::Real) => (Some(quote!(IntoReal)), "into_real"),
            Operation::Convert(Kind::Int) => (Some(quote!(IntoInt)), "into_int"),
            Operation::Convert(Kind::Bool) => (Some(quote!(IntoBool)), "into_bool"),
            Operation::Negate => (Some(quote!(Signed)), "negate"),
            Operation::Arithmetic(Operator::Rem) => (Some(quote!(IntOperations)), "remainder"),
            Operation::Arithmetic(operator) if self.in_chunk => {
                (Some(quote!(OutlinedArithmetic<_>)), arithmetic_method(operator))
            }
            Operation::Arithmetic(operator) => {
                (Some(quote!(Arithmetic<_>)), arithmetic_method(operator))
            }
            Operation::Compare(Relation::Equal) => (Some(quote!(Equality<_>)), "equal"),
            Operation::Compare(Relation::NotEqual) => (Some(quote!(Equality<_>)), "unequal"),
            Operation::Compare(Relation::Less) => (Some(quote!(Within<_>)), "less"),
            Operation::Compare(Relation::BoundedLess) => (Some(quote!(Within<_>)), "bounded_less"),
            Operation::Compare(Relation::LessEqual) => (Some(quote!(Within<_>)), "less_equal"),
            Operation::Compare(Relation::Greater) => (Some(quote!(Above<_>)), "greater"),
            Operation::Compare(Relation::GreaterEqual) => (Some(quote!(Above<_>)), "greater_equal"),
            Operation::Distance => (Some(quote!(Distance<_>)), "distance"),
            Operation::Hull => (Some(quote!(Extended)), "hull"),
            Operation::Power => (Some(quote!(Power<_>)), "power"),
            Operation::Function(function) => {
                arguments.push(overloads(function.method));
                (Some(quote!(Either)), "apply")
            }
            Operation::Root => {
                arguments.push(overloads("root"));
                (Some(quote!(Either)), "apply_with")
            }
            Operation::Method(method) => (None, method.name),
            Operation::OfInterval(function) => (None, function.method),
            Operation::OfIntervals(function) => (None, function.method),
            Operation::Bounds => (None, "new"),
            Operation::SymHull => (None, "sym_hull"),
        };
        let method = Ident::new(method, span);
        match owner {
            Some(owner) => {
                let owner = super::respan(owner, span);
                quote_spanned!(span=> <_ as #runtime::#owner>::#method(#(#arguments),*))
            }
            None => quote_spanned!(span=> <#runtime::Interval>::#method(#(#arguments),*)),
        }
    }

    pub(super) fn constant(&self, constant: Constant) -> TokenStream {
        let runtime = &self.runtime;
        match constant {
            Constant::Bool(truth) => quote!(#truth),
            Constant::Int(int) => {
                let int = Literal::i128_suffixed(int.into());
                quote!(#int)
            }
            Constant::Real(number) => real(number),
            Constant::Interval(interval) => self.interval(interval),
            Constant::Literal { nearest, enclosure } => {
                let (nearest, enclosure) = (real(nearest), self.interval(enclosure));
                quote!((#runtime::Literal { nearest: #nearest, enclosure: #enclosure }))
            }
        }
    }

    fn interval(&self, interval: Interval) -> TokenStream {
        let runtime = &self.runtime;
        if interval.is_empty() {
            return quote!(#runtime::Interval::EMPTY);
        }
        let (lo, hi) = (real(interval.inf()), real(interval.sup()));
        quote!(#runtime::Interval::new(#lo, #hi))
    }

    pub(super) fn rust_type(&self, kind: Kind) -> TokenStream {
        let runtime = &self.runtime;
        match kind {
            Kind::Bool => quote!(::core::primitive::bool),
            Kind::Int => quote!(::core::primitive::i64),
            Kind::Real => quote!(::core::primitive::f64),
            Kind::Interval | Kind::Unknown => quote!(#runtime::Interval),
        }
    }
}

fn arithmetic_method(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Sub => "sub",
        Operator::Mul => "mul",
        Operator::Div => "div",
        Operator::Rem => "remainder",
        Operator::Min => "min",
        Operator::Max => "max",
    }
}

/// By its bits, which also serves infinities and NaN.
fn real(number: f64) -> TokenStream {
    let bits = number.to_bits();
    quote!(::core::primitive::f64::from_bits(#bits))
}

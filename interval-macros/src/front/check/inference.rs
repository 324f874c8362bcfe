//! A Rust place that is the argument of a method takes its type from it, as in a Rust call.

use super::Checker;
use super::variable::Resolved;
use crate::front::syntax::ast::{Argument, Expr, Form, Head, Rust, Suffix};
use crate::ir::Naming;
use crate::ir::operation::{Builtin, Parameter};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

impl Checker<'_> {
    /// The receiver is the first of the arguments.
    pub(super) fn expect_types(&mut self, method: &Builtin, arguments: &[&Expr]) {
        for (argument, parameter) in arguments.iter().zip(method.parameters).skip(1) {
            if let (Form::Rust(rust), &Parameter::Is(kind)) = (&argument.form, parameter)
                && let Some((root, place)) = self.like_typed(rust)
            {
                self.mention(root, place, Naming::Argument(kind));
            }
        }
    }

    /// Its first name, and a place of the same type that needs no value of ours.
    fn like_typed<'r>(&mut self, rust: &'r Rust) -> Option<(&'r Ident, TokenStream)> {
        let (root, mut place) = match &rust.head {
            Head::Name(name) if self.names.spelt(&name.to_string()).next().is_none() => {
                (name, name.to_token_stream())
            }
            Head::Inner(Expr { form: Form::Rust(inner), .. }) => {
                self.like_typed(inner).map(|(root, inner)| (root, quote!((#inner))))?
            }
            _ => return None,
        };
        let takes_any_integer = matches!(self.resolve(rust, root.span()), Resolved::Element(..));
        for suffix in &rust.suffixes {
            place.extend(match suffix {
                Suffix::Field(field) => field.clone(),
                Suffix::Index(_, Argument::Parsed(index, tokens)) => match &index.form {
                    Form::Number(_) if !takes_any_integer => quote!([#tokens]),
                    _ if takes_any_integer || self.is_on_declared_ints(index) => quote!([0_usize]),
                    Form::Rust(key) if key.name().is_some() => quote!([#tokens]),
                    _ => return None,
                },
                _ => return None,
            });
        }
        let derefs = &rust.derefs;
        Some((root, quote!(#(#derefs)* #place)))
    }
}

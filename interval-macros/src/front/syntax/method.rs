//! Sets apart the receiver of each method that may be an operation of the language. Whether it is
//! one depends on the receiver's type, so the checker decides.

use super::Parser;
use super::ast::{Argument, Expr, Form, Head, Rust, Suffix};
use crate::ir::operation::{Builtin, find_method};

/// In one statement. Each makes the tree a level deeper, and any more stay Rust calls.
const MOST_METHODS: usize = 256;

/// The method that `.name(…)` is on an interval.
pub fn named_method(suffixes: &[Suffix]) -> Option<(&'static Builtin, Vec<&Expr>)> {
    let [Suffix::Field(field), Suffix::Call(_, arguments), ..] = suffixes else { return None };
    let name = field.clone().into_iter().last()?.to_string();
    let parsed = arguments.iter().map(|argument| match argument {
        Argument::Parsed(expr, _) => Some(expr),
        _ => None,
    });
    Some((find_method(&name, arguments.len())?, parsed.collect::<Option<_>>()?))
}

impl Parser<'_> {
    /// Appends the suffixes, so that each such method is the only suffix of its node.
    pub(super) fn append(&mut self, mut expr: Expr, suffixes: Vec<Suffix>) -> Expr {
        let are_methods: Vec<_> =
            (0..suffixes.len()).map(|at| named_method(&suffixes[at..]).is_some()).collect();
        let mut end_of_method = None;
        for (at, suffix) in suffixes.into_iter().enumerate() {
            let is_method = are_methods[at] && self.methods < MOST_METHODS;
            let follows_method = end_of_method == Some(at);
            if is_method {
                self.methods += 1;
                end_of_method = Some(at + 2);
            }
            let head = match &mut expr.form {
                Form::Rust(rust) if !is_method && !follows_method => {
                    rust.suffixes.push(suffix);
                    continue;
                }
                Form::Rust(_) => Head::Receiver,
                _ => Head::Inner,
            };
            let (span, suffixes) = (expr.span, vec![suffix]);
            let rust = Rust { derefs: Vec::new(), head: head(expr), suffixes, may_cast_to: None };
            expr = Expr { span, form: Form::Rust(Box::new(rust)) };
        }
        expr
    }
}

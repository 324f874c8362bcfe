//! Rust code that the compiler passes on whole, and the expressions of ours inside it.

use super::expression::{Want, constant_path};
use super::{Checked, Checker, Reported, Typed};
use crate::diagnostic::nearest;
use crate::ir::{self, Block, Operand, Piece, Role, Statement, Usage, VariableId};
use crate::kind::Kind;
use crate::operation::BUILTINS;
use crate::syntax::ast::{Argument, Effect, Expr, Form, Function, Head, Passing, Rust, Suffix};
use crate::tokens::mentions;
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// What is known of a piece of Rust while it is put together.
#[derive(Default)]
struct Draft {
    /// Once a call has gone before, an argument cannot be computed ahead of the whole.
    has_called: bool,
    mentions: Vec<VariableId>,
    failed: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn opaque_value(&mut self, rust: &Rust, span: Span) -> Checked<Typed> {
        let kind = match self.own_function(rust) {
            Some((Function { result: Some(kind), .. }, _)) => *kind,
            Some((function, _)) => {
                return self
                    .fail(span, format!("`{}` is `VOID`, so it has no value", function.name));
            }
            None => Kind::Unknown,
        };
        let value = self.new_value(kind);
        self.opaque(rust, span, Role::Value(value))?;
        Ok(Typed::new(Operand::Value(value), kind, span))
    }

    pub(super) fn opaque(&mut self, rust: &Rust, span: Span, role: Role) -> Checked<()> {
        let mut draft = Draft::default();
        let pieces = self.pieces(rust, &mut draft);
        self.forget_after(&draft);
        if draft.failed {
            return Err(Reported);
        }
        let resembles = match (&rust.head, &rust.suffixes[..]) {
            (Head::Name(name), [Suffix::Call(..)]) if rust.derefs.is_empty() => {
                nearest(&name.to_string(), BUILTINS.iter().map(|builtin| builtin.name))
            }
            _ => None,
        };
        let mentions = draft.mentions;
        self.out.push(Statement::Rust(Box::new(ir::Rust {
            pieces,
            role,
            span,
            mentions,
            resembles,
        })));
        Ok(())
    }

    fn forget_after(&mut self, draft: &Draft) {
        self.known.forget_rust();
        draft.mentions.iter().for_each(|&variable| self.known.forget(variable));
    }

    /// The function of this invocation that `rust` calls, and the arguments.
    fn own_function<'r>(&self, rust: &'r Rust) -> Option<(&'a Function, &'r [Argument])> {
        match (&rust.head, &rust.suffixes[..]) {
            (Head::Name(name), [Suffix::Call(_, arguments)]) if rust.derefs.is_empty() => {
                Some((self.functions.get(&name.to_string())?, arguments))
            }
            _ => None,
        }
    }

    fn pieces(&mut self, rust: &Rust, draft: &mut Draft) -> Vec<Piece> {
        let mut pieces: Vec<_> = rust.derefs.iter().cloned().map(Piece::Tokens).collect();
        pieces.push(match &rust.head {
            Head::Name(name) => self.verbatim(name.to_token_stream(), draft),
            Head::Path(_, tokens) => Piece::Tokens(tokens.clone()),
            Head::Verbatim(tokens) => self.verbatim(tokens.clone(), draft),
            Head::Inner(inner) => {
                let inside = match &inner.form {
                    Form::Rust(rust) if constant_path(rust).is_none() => self.pieces(rust, draft),
                    _ => vec![self.hole(inner, Usage::Plain, Kind::Unknown, draft)],
                };
                Piece::Group(Delimiter::Parenthesis, inner.span, inside)
            }
        });
        let callee = self.own_function(rust).map(|(function, _)| function);
        for suffix in &rust.suffixes {
            pieces.push(match suffix {
                Suffix::Field(tokens) | Suffix::Verbatim(tokens) => Piece::Tokens(tokens.clone()),
                Suffix::Index(span, index) => Piece::Group(
                    Delimiter::Bracket,
                    *span,
                    self.rust_argument(index, Usage::Index, draft),
                ),
                Suffix::Call(span, arguments) => {
                    let call = self.call_arguments(*span, arguments, callee, draft);
                    draft.has_called = true;
                    call
                }
            });
        }
        pieces
    }

    fn call_arguments(
        &mut self,
        span: Span,
        arguments: &[Argument],
        callee: Option<&Function>,
        draft: &mut Draft,
    ) -> Piece {
        let mut pieces = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            let parameter = callee.and_then(|function| function.parameters.get(at));
            pieces.extend(match (parameter, argument) {
                (Some(parameter), Argument::Parsed(expr, _)) => {
                    self.own_argument(expr, parameter, draft)
                }
                _ => self.rust_argument(argument, Usage::Argument, draft),
            });
            pieces.push(Piece::Tokens(quote_spanned!(span=> ,)));
        }
        Piece::Group(Delimiter::Parenthesis, span, pieces)
    }

    /// An argument of a function that this invocation defines, passed as C++ would pass it.
    fn own_argument(
        &mut self,
        expr: &Expr,
        parameter: &crate::syntax::ast::Parameter,
        draft: &mut Draft,
    ) -> Vec<Piece> {
        let span = expr.span;
        let borrow =
            if parameter.constant { quote_spanned!(span=> &) } else { quote_spanned!(span=> &mut) };
        let mut pieces = vec![Piece::Tokens(borrow)];
        match (parameter.passing, &expr.form) {
            (Passing::Value, _) => {
                return vec![self.hole(expr, Usage::Plain, parameter.kind, draft)];
            }
            (Passing::Reference, _) if parameter.constant => {
                pieces.push(self.hole(expr, Usage::Plain, parameter.kind, draft));
            }
            (Passing::Reference, Form::Rust(rust)) => {
                if let Some(symbol) = rust.name().and_then(|name| self.names.find(name)) {
                    self.flow.assign(symbol.variable);
                    if symbol.passing == Passing::Reference {
                        pieces.push(Piece::Tokens(quote_spanned!(span=> *)));
                    }
                }
                pieces.extend(self.pieces(rust, draft));
            }
            (Passing::Slice, Form::Rust(rust)) => {
                pieces.push(Piece::Group(Delimiter::None, span, self.pieces(rust, draft)));
                // Marked as ours, since clippy would call it redundant on a slice.
                let ours = span.resolved_at(Span::mixed_site());
                pieces.push(Piece::Tokens(quote_spanned!(ours=> [..])));
            }
            _ => {
                draft.failed = true;
                let what = if parameter.passing == Passing::Slice {
                    "a slice"
                } else {
                    "a variable, which the function may change"
                };
                self.errors
                    .report(span, format!("the parameter `{}` takes {what}", parameter.name));
            }
        }
        pieces
    }

    fn rust_argument(
        &mut self,
        argument: &Argument,
        usage: Usage,
        draft: &mut Draft,
    ) -> Vec<Piece> {
        match argument {
            Argument::Verbatim(tokens) => vec![self.verbatim(tokens.clone(), draft)],
            Argument::Tuple(span, parts) => vec![self.call_arguments(*span, parts, None, draft)],
            Argument::Sequence(parts) => {
                let borrows = matches!(parts.first(), Some(Argument::Verbatim(first)) if first.to_string().starts_with('&'));
                let usage = if borrows { Usage::Plain } else { usage };
                parts.iter().flat_map(|part| self.rust_argument(part, usage, draft)).collect()
            }
            Argument::Parsed(expr, tokens) => match &expr.form {
                Form::Rust(rust)
                    if constant_path(rust).is_none() && !self.is_int_argument(rust, usage) =>
                {
                    self.pieces(rust, draft)
                }
                _ if is_rusts_own(expr) => vec![self.verbatim(tokens.clone(), draft)],
                _ if matches!(usage, Usage::Index) => {
                    vec![self.hole(expr, usage, Kind::Int, draft)]
                }
                _ => vec![self.hole(expr, usage, Kind::Unknown, draft)],
            },
        }
    }

    /// A declared `INT` is an `i64`, but as an argument it takes the type that is wanted.
    fn is_int_argument(&self, rust: &Rust, usage: Usage) -> bool {
        !matches!(usage, Usage::Plain) && self.is_declared_int(rust)
    }

    fn verbatim(&mut self, tokens: TokenStream, draft: &mut Draft) -> Piece {
        for mention in mentions(tokens.clone()) {
            let spelt: Vec<_> =
                self.names.spelt(&mention.text).map(|symbol| symbol.variable).collect();
            for &variable in &spelt {
                self.tables.variables[variable.0].is_read = true;
            }
            let read = match &mention.ident {
                Some(ident) => self.names.find(ident).map(|symbol| (symbol.variable, ident.span())),
                None => spelt.first().map(|&variable| (variable, mention.span)),
            };
            if let Some((variable, span)) = read {
                draft.failed |= self.require_assigned(variable, &mention.text, span).is_err();
            }
            draft.mentions.extend(spelt);
        }
        draft.has_called |= tokens
            .clone()
            .into_iter()
            .any(|token| matches!(token, proc_macro2::TokenTree::Group(_)));
        Piece::Tokens(tokens)
    }

    /// An expression of ours. It joins the statements before the Rust code if order allows.
    fn hole(&mut self, expr: &Expr, usage: Usage, kind: Kind, draft: &mut Draft) -> Piece {
        let check = |checker: &mut Self| match kind {
            Kind::Unknown => {
                let typed = checker.expression(expr, Want::Any)?;
                checker.require_untruncated(typed)
            }
            _ => checker.expect(expr, kind),
        };
        let block = if draft.has_called || any_part(expr, &has_effect) {
            self.forget_after(draft);
            draft.has_called = true;
            self.value_block(check).map(|(block, _)| block)
        } else {
            check(self).map(|typed| Block { statements: Vec::new(), value: Some(typed.operand) })
        };
        draft.failed |= block.is_err();
        Piece::Hole(block.unwrap_or_default(), usage, expr.span)
    }
}

pub fn has_calls(rust: &Rust) -> bool {
    let in_head = match &rust.head {
        Head::Name(_) | Head::Path(..) => false,
        Head::Inner(inner) => any_part(inner, &has_effect),
        Head::Verbatim(_) => true,
    };
    in_head
        || rust.suffixes.iter().any(|suffix| match suffix {
            Suffix::Field(_) => false,
            Suffix::Index(_, index) => argument_has_calls(index),
            Suffix::Call(..) | Suffix::Verbatim(_) => true,
        })
}

fn argument_has_calls(argument: &Argument) -> bool {
    match argument {
        Argument::Parsed(expr, _) => any_part(expr, &has_effect),
        Argument::Tuple(_, parts) => parts.iter().any(argument_has_calls),
        Argument::Sequence(_) | Argument::Verbatim(_) => true,
    }
}

fn has_effect(expr: &Expr) -> bool {
    match &expr.form {
        Form::Rust(rust) => has_calls(rust),
        Form::Call(name, _) => name == "Intersection",
        Form::Assign(_) => true,
        _ => false,
    }
}

/// Whether an argument means more to Rust than to us: `-1`, `2.0 * 3.0`, `name == "x"`.
fn is_rusts_own(expr: &Expr) -> bool {
    let is_ours = |part: &Expr| match &part.form {
        Form::Number(number) => number.only_cpp,
        Form::Rust(rust) => constant_path(rust).is_some(),
        Form::Call(..)
        | Form::Construct(..)
        | Form::Conditional(_)
        | Form::Assign(_)
        | Form::Bool(_) => true,
        _ => false,
    };
    let is_text = |part: &Expr| matches!(part.form, Form::Text(_));
    let compares_text = matches!(&expr.form, Form::Chain(first, links)
        if matches!(links[0].operator, crate::syntax::ast::Binary::Compare(_)) && (is_text(first) || is_text(&links[0].operand)));
    let has_names = any_part(expr, &|part| matches!(part.form, Form::Rust(_)));
    !any_part(expr, &is_ours) && (!has_names || compares_text)
}

/// Whether `test` holds for `expr` or a part of it, not counting the parts of Rust code.
fn any_part(expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    let inner = |part: &Expr| any_part(part, test);
    test(expr)
        || match &expr.form {
            Form::Unary(_, operand) => inner(operand),
            Form::Chain(first, links) => {
                inner(first) || links.iter().any(|link| inner(&link.operand))
            }
            Form::Conditional(parts) => parts.iter().any(inner),
            Form::Call(_, arguments) | Form::Construct(_, arguments) => arguments.iter().any(inner),
            Form::Assign(assignment) => {
                inner(&assignment.target)
                    || matches!(&assignment.effect, Effect::Set(_, value) if inner(value))
            }
            _ => false,
        }
}

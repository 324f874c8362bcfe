//! Rust code that the compiler passes on whole, and the expressions of ours inside it.

use super::array::is_size_check;
use super::audit::{Arguments, Audit, Subject};
use super::expression::constant_path;
use super::{Checked, Checker, Reported, Typed};
use crate::diagnostic::nearest;
use crate::front::syntax::ast::{Argument, Effect, Expr, Form, Function, Head, Rust, Suffix};
use crate::ir::operation::BUILTINS;
use crate::ir::tokens::{is_punct, is_word, mentions, walk};
use crate::ir::{self, Block, Kind, Operand, Piece, Role, Usage, VariableId};
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// What is known of a piece of Rust while it is put together.
#[derive(Default)]
pub struct Draft {
    /// Once a call has gone before, an argument cannot be computed ahead of the whole.
    pub has_called: bool,
    /// Whether nothing before an argument can tell that it is computed ahead, whatever it does.
    pub is_unobserved: bool,
    pub mentions: Vec<VariableId>,
    pub calls_twins: Vec<usize>,
    pub audit: Audit,
    pub failed: bool,
}

/// A Rust call whose arguments are being put together.
struct Call<'a> {
    audited: &'a mut Arguments,
    keeps_arrays: bool,
}

impl Checker<'_> {
    pub(super) fn opaque_value(&mut self, rust: &Rust, span: Span) -> Checked<Typed> {
        let kind = match self.own_call(rust).map(|call| call.function) {
            Some(Function { result: Some(kind), .. }) => *kind,
            Some(function) => {
                return self
                    .fail(span, format!("`{}` is `VOID`, so it has no value", function.name));
            }
            None => Kind::Unknown,
        };
        let value = self.tables.new_value(kind);
        self.opaque(rust, span, Role::Value(value))?;
        self.audit_length(rust, Operand::Value(value), span);
        Ok(Typed::new(Operand::Value(value), kind, span))
    }

    pub(super) fn opaque(&mut self, rust: &Rust, span: Span, role: Role) -> Checked<()> {
        let mut draft = Draft::default();
        let (mut pieces, call) = match self.own_call(rust) {
            Some(own) => {
                draft.is_unobserved = true;
                let (pieces, call) = self.own_call_pieces(own, &mut draft);
                (pieces, Some(call))
            }
            None => (self.pieces(rust, &mut draft), None),
        };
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
        let Draft { mentions, calls_twins, mut audit, .. } = draft;
        match role {
            _ if call.is_some() => {}
            Role::Value(value) => {
                self.audit_result(
                    Typed::new(Operand::Value(value), Kind::Unknown, span),
                    &mut audit,
                );
            }
            Role::Target(..) => audit.excuse_target(),
            Role::Statement => audit.conclude_statement(&mut pieces),
        }
        let rust = ir::Rust {
            mentions,
            call,
            calls_twins,
            resembles,
            ..ir::Rust::new(pieces, role, span)
        };
        self.push_audited(rust, audit);
        Ok(())
    }

    pub(super) fn forget_after(&mut self, draft: &Draft) {
        self.known.forget_rust();
        draft.mentions.iter().for_each(|&variable| self.known.forget(variable));
    }

    pub(super) fn pieces(&mut self, rust: &Rust, draft: &mut Draft) -> Vec<Piece> {
        let mut trail = Vec::new();
        let (pieces, _) = self.pieces_on(rust, &mut trail, draft);
        draft.audit.trail = trail;
        pieces
    }

    /// Adds to `trail` the audited calls that lead to the value.
    fn pieces_on(
        &mut self,
        rust: &Rust,
        trail: &mut Vec<usize>,
        draft: &mut Draft,
    ) -> (Vec<Piece>, Subject) {
        if let Some(call) = self.own_call(rust) {
            return (self.own_call_pieces(call, draft).0, Subject::Value);
        }
        if let Some(call) = self.method(rust) {
            let check = |checker: &mut Self| checker.method_value(&call);
            return (
                vec![self.hole_for(check, false, Usage::Plain, call.span, draft)],
                Subject::Value,
            );
        }
        let of_array = self.array_piece(rust, draft);
        let taken = usize::from(of_array.is_some());
        let (head, mut subject) = match of_array {
            Some(value @ Piece::Hole(..)) => (value, Subject::Value),
            Some(element) => (element, Subject::Place),
            None => self.head(rust, trail, draft),
        };
        let (mut pieces, mut method) = (vec![head], None);
        for (at, suffix) in rust.suffixes.iter().enumerate().skip(taken) {
            method = method.or_else(|| self.audit_method((rust, at), &subject, &mut pieces, draft));
            subject = match suffix {
                Suffix::Field(tokens) => {
                    pieces.push(Piece::Tokens(tokens.clone()));
                    subject.part()
                }
                Suffix::Verbatim(tokens) => {
                    pieces.push(Piece::Tokens(tokens.clone()));
                    Subject::Value
                }
                Suffix::Index(span, index) => {
                    let index = self.rust_argument(index, Usage::Index, draft);
                    pieces.push(Piece::Group(Delimiter::Bracket, *span, index));
                    subject.part()
                }
                Suffix::Call(span, arguments) => {
                    let (mut audited, keeps) =
                        (Arguments::default(), at == 0 && is_size_check(&rust.head));
                    let call = Call { audited: &mut audited, keeps_arrays: keeps };
                    pieces.push(self.list(*span, arguments, Some(call), draft));
                    draft.has_called = true;
                    self.audit_call(
                        (rust, at),
                        method.take(),
                        audited,
                        (&mut pieces, trail),
                        &mut draft.audit,
                    )
                }
            };
        }
        let stars = rust.derefs.iter().cloned().map(Piece::Tokens);
        (
            stars.chain(pieces).collect(),
            if rust.derefs.is_empty() { subject } else { subject.part() },
        )
    }

    fn head(&mut self, rust: &Rust, trail: &mut Vec<usize>, draft: &mut Draft) -> (Piece, Subject) {
        match &rust.head {
            Head::Name(name) => (self.verbatim(name.to_token_stream(), draft), Subject::Place),
            Head::Path(_, tokens) => (Piece::Tokens(tokens.clone()), Subject::Place),
            Head::Verbatim(tokens) => {
                let subject = self.audit_verbatim(tokens, trail, &mut draft.audit);
                (self.verbatim(tokens.clone(), draft), subject)
            }
            Head::Inner(inner) | Head::Receiver(inner) => {
                let (inside, subject) = match &inner.form {
                    Form::Rust(rust) if constant_path(rust).is_none() => {
                        self.pieces_on(rust, trail, draft)
                    }
                    _ => {
                        (vec![self.hole(inner, Usage::Plain, Kind::Unknown, draft)], Subject::Value)
                    }
                };
                let is_bare = matches!(rust.head, Head::Receiver(_));
                let around = if is_bare { Delimiter::None } else { Delimiter::Parenthesis };
                (Piece::Group(around, inner.span, inside), subject)
            }
        }
    }

    /// A tuple, or the arguments of a call.
    fn list(
        &mut self,
        span: Span,
        arguments: &[Argument],
        mut call: Option<Call<'_>>,
        draft: &mut Draft,
    ) -> Piece {
        let mut all = Vec::new();
        for argument in arguments {
            draft.audit.trail.clear();
            let mut pieces = self.rust_argument(argument, Usage::Argument, draft);
            if let Some(Call { audited, keeps_arrays }) = &mut call {
                if *keeps_arrays && let Some(kept) = self.kept_array(argument) {
                    pieces = vec![Piece::Tokens(kept)];
                }
                self.audit_argument(argument, &mut pieces, (audited, &mut draft.audit));
            }
            all.extend(pieces.into_iter().chain([Piece::Tokens(quote_spanned!(span=> ,))]));
        }
        Piece::Group(Delimiter::Parenthesis, span, all)
    }

    pub(super) fn rust_argument(
        &mut self,
        argument: &Argument,
        usage: Usage,
        draft: &mut Draft,
    ) -> Vec<Piece> {
        match argument {
            Argument::Verbatim(tokens) => vec![self.verbatim(tokens.clone(), draft)],
            Argument::Tuple(span, parts) => vec![self.list(*span, parts, None, draft)],
            Argument::Sequence(parts) => {
                let borrows = matches!(parts.first(), Some(Argument::Verbatim(first)) if first.to_string().starts_with('&'));
                if let [Argument::Verbatim(borrow), Argument::Parsed(place, _)] = &parts[..] {
                    draft.failed |= self.require_borrowable(borrow, place).is_err();
                }
                let usage = if borrows { Usage::Plain } else { usage };
                parts.iter().flat_map(|part| self.rust_argument(part, usage, draft)).collect()
            }
            Argument::Parsed(expr, tokens) => match &expr.form {
                Form::Rust(rust)
                    if constant_path(rust).is_none()
                        && !self.is_int_argument(rust, usage)
                        && !self.is_array_function(rust) =>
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

    /// Rust would allow `&mut a` for a `const`, since every declared variable is `mut` there.
    fn require_borrowable(&mut self, borrow: &TokenStream, place: &Expr) -> Checked<()> {
        let Form::Rust(rust) = &place.form else { return Ok(()) };
        let is_unique = is_word(borrow.clone().into_iter().last().as_ref(), "mut");
        if is_unique && self.element_kind(rust).is_some() {
            return self.require_changeable(rust);
        }
        match rust.name().and_then(|name| self.names.get(name)) {
            Some(symbol) if is_unique && symbol.constant => {
                let name = &symbol.name.text;
                let message = format!(
                    "cannot change `{name}`, which is `const`: drop `const` from its declaration"
                );
                self.fail(place.span, message)
            }
            _ => Ok(()),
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
            let read = match &mention.ident {
                Some(ident) => self.names.find(ident).map(|symbol| (symbol.variable, ident.span())),
                None => spelt.first().map(|&variable| (variable, mention.span)),
            };
            if let Some((variable, span)) = read {
                draft.failed |= self.require_assigned(variable, &mention.text, span).is_err();
            }
            self.lend(spelt, draft);
        }
        // A macro such as `include!` can name what its input does not.
        if walk(tokens.clone()).any(|(token, _)| is_punct(Some(&token), '!')) {
            self.lend(self.names.all().map(|symbol| symbol.variable).collect(), draft);
        }
        draft.has_called |= tokens
            .clone()
            .into_iter()
            .any(|token| matches!(token, proc_macro2::TokenTree::Group(_)));
        Piece::Tokens(tokens)
    }

    fn lend(&mut self, variables: Vec<VariableId>, draft: &mut Draft) {
        for &variable in &variables {
            let variable = &mut self.tables.variables[variable.0];
            (variable.is_read, variable.is_lent) = (true, true);
        }
        draft.mentions.extend(variables);
    }

    /// An expression of ours. It joins the statements before the Rust code if order allows.
    pub(super) fn hole(
        &mut self,
        expr: &Expr,
        usage: Usage,
        kind: Kind,
        draft: &mut Draft,
    ) -> Piece {
        let check = |checker: &mut Self| match kind {
            Kind::Unknown => checker.result(expr),
            _ => checker.expect(expr, kind),
        };
        self.hole_for(check, is_quiet(expr), usage, expr.span, draft)
    }

    pub(super) fn hole_for(
        &mut self,
        check: impl FnOnce(&mut Self) -> Checked<Typed>,
        is_quiet: bool,
        usage: Usage,
        span: Span,
        draft: &mut Draft,
    ) -> Piece {
        let checked = if draft.has_called || (!draft.is_unobserved && !is_quiet) {
            self.forget_after(draft);
            draft.has_called = true;
            self.value_block(check)
        } else {
            let alone = |typed: Typed| Block { statements: Vec::new(), value: Some(typed.operand) };
            check(self).map(|typed| (alone(typed), typed))
        };
        let Ok((block, _)) = checked else {
            draft.failed = true;
            return Piece::Hole(Block::default(), usage, span);
        };
        Piece::Hole(block, usage, span)
    }
}

pub fn has_calls(rust: &Rust) -> bool {
    let in_head = match &rust.head {
        Head::Name(_) | Head::Path(..) => false,
        Head::Inner(inner) | Head::Receiver(inner) => any_part(inner, &has_effect),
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

pub fn is_quiet(expr: &Expr) -> bool {
    !any_part(expr, &has_effect)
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
pub fn is_rusts_own(expr: &Expr) -> bool {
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
        if matches!(links[0].operator, crate::front::syntax::ast::Binary::Compare(_)) && (is_text(first) || is_text(&links[0].operand)));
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

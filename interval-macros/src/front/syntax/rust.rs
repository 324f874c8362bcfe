//! The Rust inside a block: paths, fields, indices and calls.

use super::Parser;
use super::ast::{Argument, Expr, Form, Head, Rust, Suffix};
use super::cursor::Cursor;
use crate::diagnostic::{Result, fail};
use crate::ir::tokens::{is_punct, is_word};
use crate::ir::{Kind, operation};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// Words that cannot start an expression here.
const KEYWORDS: [&str; 22] = [
    "as", "async", "break", "const", "continue", "do", "else", "fn", "for", "if", "in", "let",
    "loop", "match", "move", "mut", "pub", "ref", "return", "static", "unsafe", "while",
];

/// How far to look for the `:` that makes a `?` a conditional.
const LOOKAHEAD: usize = 100_000;

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

fn rust(span: Span, head: Head, suffixes: Vec<Suffix>) -> Expr {
    let rust = Rust { derefs: Vec::new(), head, suffixes, may_cast_to: None };
    Expr { span, form: Form::Rust(Box::new(rust)) }
}

pub fn dereference(star: TokenStream, span: Span, mut operand: Expr) -> Result<Expr> {
    let Form::Rust(rust) = &mut operand.form else {
        return fail(span, "only a Rust reference can follow `*`; a power is `Power(a, n)`");
    };
    rust.derefs.push(star);
    Ok(operand)
}

/// Keeps the parentheses of `(*p)`, so that a field or an index after them applies to the whole.
pub fn seal(expr: Expr, group: &Group) -> Expr {
    let needs_them = matches!(&expr.form, Form::Rust(rust)
        if !rust.derefs.is_empty() || matches!(rust.suffixes.last(), Some(Suffix::Verbatim(_))));
    if needs_them { rust(group.span(), Head::Inner(expr), Vec::new()) } else { expr }
}

/// `(s.f)(x)` calls the field, not a method.
pub fn keep_field_apart(expr: Expr, after: &Cursor) -> Expr {
    let calls_field = after.group(0, Delimiter::Parenthesis).is_some()
        && matches!(&expr.form, Form::Rust(rust) if matches!(rust.suffixes.last(), Some(Suffix::Field(_))));
    if calls_field { rust(expr.span, Head::Inner(expr), Vec::new()) } else { expr }
}

impl Parser<'_> {
    pub(super) fn rust_head(&mut self, cursor: &mut Cursor) -> Result<Expr> {
        let (span, start) = (cursor.span(), cursor.position);
        if let Some(group) = cursor.eat_group(Delimiter::None) {
            return Ok(keep_field_apart(self.substituted(&group)?, cursor));
        }
        if cursor.eat_group(Delimiter::Brace).is_some() {
            return Ok(rust(span, Head::Verbatim(cursor.since(start)), Vec::new()));
        }
        let global = cursor.eat("::").is_some();
        let Some(first) = cursor.ident(0).filter(|ident| !is_keyword(&ident.to_string())) else {
            return fail(span, format!("expected an expression, found {}", cursor.describe()));
        };
        cursor.bump();
        let mut segments = vec![first.clone()];
        while cursor.eat("::").is_some() {
            match cursor.eat_ident() {
                Some(segment) => segments.push(segment),
                None => skip_generics(cursor)?,
            }
        }
        let head = if cursor.sees("!") && matches!(cursor.peek(1), Some(TokenTree::Group(_))) {
            cursor.position += 2;
            Head::Verbatim(cursor.since(start))
        } else if global || cursor.position > start + 1 {
            Head::Path(segments, cursor.since(start))
        } else {
            Head::Name(first)
        };
        Ok(rust(span, head, Vec::new()))
    }

    /// A `$e:expr` from `macro_rules!`: ours if it reads as ours, else Rust's.
    fn substituted(&mut self, group: &Group) -> Result<Expr> {
        let mut inside = Cursor::inside(group);
        match self.whole(&mut inside) {
            Ok(expr) => Ok(seal(expr, group)),
            Err(error) if starts_with_builtin(&Cursor::inside(group)) => Err(error),
            Err(_) => {
                let mut enclosed = Group::new(Delimiter::Parenthesis, group.stream());
                enclosed.set_span(group.span());
                Ok(rust(group.span(), Head::Verbatim(enclosed.into_token_stream()), Vec::new()))
            }
        }
    }

    pub(super) fn suffixes(&mut self, cursor: &mut Cursor, expr: Expr) -> Result<Expr> {
        let is_rust = matches!(expr.form, Form::Rust(_));
        let mut suffixes = Vec::new();
        loop {
            let start = cursor.position;
            if cursor.sees(".") && (is_rust || !super::literal::starts(cursor)) {
                cursor.bump();
                let waits = is_word(cursor.peek(0), "await");
                if !matches!(cursor.bump(), Some(TokenTree::Ident(_) | TokenTree::Literal(_))) {
                    return fail(cursor.previous_span(), "expected a field or a method after `.`");
                }
                let tokens = cursor.since(start);
                suffixes.push(if waits { Suffix::Verbatim(tokens) } else { Suffix::Field(tokens) });
            } else if !is_rust && suffixes.is_empty() {
                break;
            } else if cursor.eat("::").is_some() {
                skip_generics(cursor)?;
                suffixes.push(Suffix::Verbatim(cursor.since(start)));
            } else if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
                suffixes.push(Suffix::Call(group.span(), self.arguments(&group)?));
            } else if let Some(group) = cursor.eat_group(Delimiter::Bracket) {
                let mut indices = self.arguments(&group)?;
                match (indices.pop(), indices.is_empty()) {
                    (Some(index), true) => suffixes.push(Suffix::Index(group.span(), index)),
                    _ => return fail(group.span(), "expected one index, as in `x[i]`"),
                }
            } else if is_try(cursor, suffixes.last()) {
                cursor.bump();
                suffixes.push(Suffix::Verbatim(cursor.since(start)));
            } else {
                break;
            }
        }
        Ok(self.append(expr, suffixes))
    }

    /// An operand with any `as` after it.
    pub(super) fn cast(&mut self, cursor: &mut Cursor) -> Result<Expr> {
        let operand = self.unary(cursor)?;
        let (span, start) = (cursor.span(), cursor.position);
        let mut targets = Vec::new();
        while cursor.eat_word("as").is_some() {
            let Some(target) = cursor.eat_ident() else {
                return fail(cursor.span(), "expected a primitive type after `as`");
            };
            targets.push(target);
        }
        Ok(match &targets[..] {
            [] => operand,
            [target] if target == "f64" => {
                Expr { span, form: Form::Construct(Kind::Real, vec![operand]) }
            }
            _ => {
                let casts = vec![Suffix::Verbatim(cursor.since(start))];
                rust(span, Head::Inner(operand), casts)
            }
        })
    }

    fn arguments(&mut self, group: &Group) -> Result<Vec<Argument>> {
        self.within_limit()?;
        let mut cursor = Cursor::inside(group);
        let mut arguments = Vec::new();
        while !cursor.at_end() {
            arguments.push(self.argument(&mut cursor)?);
            cursor.eat(",");
        }
        Ok(arguments)
    }

    /// What does not read as this language, such as `&mut v` or a closure, is left to Rust.
    fn argument(&mut self, cursor: &mut Cursor) -> Result<Argument> {
        let mut parts = Vec::new();
        loop {
            let start = cursor.position;
            if cursor.eat("&").is_some() {
                cursor.eat_word("mut");
            } else if cursor.eat("..").is_some() {
                cursor.eat("=");
            } else if !cursor.at_end() && !cursor.sees(",") {
                parts.push(self.argument_part(cursor)?);
                continue;
            } else {
                break;
            }
            parts.push(Argument::Verbatim(cursor.since(start)));
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Argument::Sequence(parts) })
    }

    fn argument_part(&mut self, cursor: &mut Cursor) -> Result<Argument> {
        let start = cursor.position;
        let ends = |cursor: &Cursor, ahead| {
            cursor.peek(ahead).is_none() || is_punct(cursor.peek(ahead), ',')
        };
        if let Some(group) = cursor.group(0, Delimiter::Parenthesis)
            && ends(cursor, 1)
            && group.stream().into_iter().any(|token| is_punct(Some(&token), ','))
        {
            cursor.bump();
            return Ok(Argument::Tuple(group.span(), self.arguments(&group)?));
        }
        let ours = starts_with_builtin(cursor);
        match self.expression(cursor) {
            Ok(expr) if ends(cursor, 0) || cursor.sees("..") => {
                return Ok(Argument::Parsed(expr, cursor.since(start)));
            }
            Err(error) if ours || self.too_deep.is_some() => return Err(error),
            _ => cursor.position = start,
        }
        let is_closure = is_punct(cursor.peek(0), '|') || is_word(cursor.peek(0), "move");
        if is_closure {
            for _ in 0..2 {
                cursor.skip_to(&['|']);
                cursor.bump();
            }
        }
        cursor.skip_to(&[',']);
        Ok(Argument::Verbatim(cursor.since(start)))
    }
}

fn starts_with_builtin(cursor: &Cursor) -> bool {
    let name = cursor.ident(0).map(|ident| ident.to_string());
    name.is_some_and(|name| operation::is_function(&name) || Kind::named(&name).is_some())
        && cursor.group(1, Delimiter::Parenthesis).is_some()
}

/// Whether a `?` after a call is Rust's, and not the start of `? x : y`.
fn is_try(cursor: &Cursor, previous: Option<&Suffix>) -> bool {
    if !cursor.sees("?") || !matches!(previous, Some(Suffix::Call(..) | Suffix::Verbatim(_))) {
        return false;
    }
    let rest = &cursor.rest()[1..];
    let colon = |at: usize| is_punct(rest.get(at), ':');
    let starts_operand = match rest.first() {
        Some(TokenTree::Punct(punct)) => "+-!*.".contains(punct.as_char()),
        other => other.is_some(),
    };
    let lone_colon = (0..rest.len().min(LOOKAHEAD))
        .take_while(|&at| !is_punct(rest.get(at), ';') && !is_punct(rest.get(at), ','))
        .any(|at| colon(at) && !colon(at + 1) && !(at > 0 && colon(at - 1)));
    !(starts_operand && lone_colon)
}

/// The `<…>` of `::<…>`.
fn skip_generics(cursor: &mut Cursor) -> Result<()> {
    let span = cursor.span();
    if !is_punct(cursor.peek(0), '<') {
        return fail(span, "expected a name after `::`");
    }
    let mut open = 0_usize;
    while let Some(token) = cursor.bump() {
        open += usize::from(is_punct(Some(&token), '<'));
        open -= usize::from(is_punct(Some(&token), '>'));
        if open == 0 {
            return Ok(());
        }
    }
    fail(span, "these generic arguments have no closing `>`")
}

//! Declarations of variables. A faulty one still declares its names, so that nothing cascades.

use super::Parser;
use super::ast::{Declaration, Expr, Form, Statement};
use super::cursor::Cursor;
use super::rust::is_keyword;
use crate::diagnostic::{Result, fail, nearest};
use crate::kind::Kind;
use crate::tokens::is_word;
use proc_macro2::{Delimiter, Ident};

/// Whether a type and a name come next. Two names in a row can be nothing else.
pub fn starts(cursor: &Cursor) -> bool {
    let Some(first) = cursor.ident(0).map(|ident| ident.to_string()) else {
        return false;
    };
    let named = cursor.ident(1).is_some_and(|name| !is_keyword(&name.to_string()));
    let known = Kind::named(&first).is_some() && cursor.group(1, Delimiter::Parenthesis).is_none();
    matches!(first.as_str(), "const" | "let") || known || (named && !is_keyword(&first))
}

/// The type that the writer of an unknown type name most likely means.
fn intended(name: &str) -> Option<&'static str> {
    match name {
        "double" | "float" | "f64" | "f32" => Some("REAL"),
        "long" | "unsigned" | "size_t" | "usize" | "i32" | "i64" => Some("INT"),
        _ => nearest(name, Kind::NAMES),
    }
}

impl Parser<'_> {
    /// Reports a name that is no type, and guesses.
    pub(super) fn kind(&mut self, name: &Ident) -> Kind {
        let text = name.to_string();
        if let Some(kind) = Kind::named(&text) {
            return kind;
        }
        let guess = intended(&text);
        let advice = match guess {
            Some(guess) => format!("write `{guess}`"),
            None if text.contains("VECTOR") || text.contains("MATRIX") => {
                "use a Rust slice of `Interval` or `f64`, and index it from 0".to_owned()
            }
            None => "the types are `INTERVAL`, `REAL`, `INT` and `BOOL`".to_owned(),
        };
        self.errors.report(name.span(), format!("unknown type `{text}`: {advice}"));
        guess.and_then(Kind::named).unwrap_or(Kind::Unknown)
    }

    /// Everything up to the `;`.
    pub(super) fn declaration(
        &mut self,
        cursor: &mut Cursor,
        out: &mut Vec<Statement>,
    ) -> Result<()> {
        if is_word(cursor.peek(0), "let") {
            return rust_let(cursor, out);
        }
        let mut constant = cursor.eat_word("const").is_some();
        let Some(type_name) = cursor.eat_ident() else {
            return fail(cursor.span(), "expected a type after `const`");
        };
        let kind = self.kind(&type_name);
        constant |= cursor.eat_word("const").is_some();
        loop {
            if let Some(span) = cursor.eat("&").or_else(|| cursor.eat("*")) {
                self.errors.report(span, "only a parameter can be a reference: declare a copy");
            }
            let name = variable_name(cursor)?;
            let initialiser =
                self.initialiser(cursor, &name, kind, constant).unwrap_or_else(|error| {
                    self.errors.push(error);
                    cursor.skip_to(&[',', ';']);
                    Some(broken(&name))
                });
            out.push(Statement::Declare(Declaration { name, kind, constant, initialiser }));
            if cursor.eat(",").is_none() {
                return Ok(());
            }
        }
    }

    fn initialiser(
        &mut self,
        cursor: &mut Cursor,
        name: &Ident,
        kind: Kind,
        constant: bool,
    ) -> Result<Option<Expr>> {
        if cursor.eat("=").is_some() {
            return self.expression(cursor).map(Some);
        }
        if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            let form = Form::Construct(kind, self.list(&group)?);
            return Ok(Some(Expr { span: name.span(), form }));
        }
        if let Some(group) = cursor.group(0, Delimiter::Bracket) {
            let message =
                "a block declares no arrays: make a Rust array or `Vec` before it, and index that";
            return fail(group.span(), message);
        }
        if constant {
            return fail(name.span(), format!("the `const` variable `{name}` needs a value"));
        }
        Ok(None)
    }
}

pub fn variable_name(cursor: &mut Cursor) -> Result<Ident> {
    let reserved = |text: &str| {
        is_keyword(text)
            || Kind::named(text).is_some()
            || matches!(text, "_" | "self" | "Self" | "TRUE" | "FALSE" | "true" | "false")
    };
    match cursor.ident(0) {
        Some(name) if !reserved(&name.to_string()) => {
            cursor.bump();
            Ok(name)
        }
        _ => fail(cursor.span(), format!("expected a name, found {}", cursor.describe())),
    }
}

fn broken(name: &Ident) -> Expr {
    Expr { span: name.span(), form: Form::Broken }
}

fn rust_let(cursor: &mut Cursor, out: &mut Vec<Statement>) -> Result<()> {
    let span = cursor.span();
    cursor.bump();
    cursor.eat_word("mut");
    let name = variable_name(cursor).ok();
    let shown = name.as_ref().map_or_else(|| "x".to_owned(), Ident::to_string);
    out.extend(name.map(|name| {
        let initialiser = Some(broken(&name));
        Statement::Declare(Declaration { name, kind: Kind::Unknown, constant: false, initialiser })
    }));
    let message = format!(
        "there is no `let` inside `interval!`: write `INTERVAL {shown} = …;` or `REAL {shown} = …;`, or move it before the block"
    );
    fail(span, message)
}

//! Declarations of variables. A faulty one still declares its names, so that nothing cascades.

use super::Parser;
use super::ast::{ArrayDeclaration, Binding, Declaration, Expr, Form, Statement};
use super::cursor::Cursor;
use super::rust::is_keyword;
use super::types::{is_array, is_of_c};
use crate::diagnostic::{Result, fail};
use crate::ir::Kind;
use crate::ir::tokens::is_word;
use proc_macro2::{Delimiter, Ident};

/// Whether a type and a name come next. Two names in a row can be nothing else.
pub fn starts(cursor: &Cursor) -> bool {
    let Some(first) = cursor.ident(0).map(|ident| ident.to_string()) else {
        return false;
    };
    let named = cursor.ident(1).is_some_and(|name| !is_keyword(&name.to_string()));
    let known = Kind::named(&first).is_some() && cursor.group(1, Delimiter::Parenthesis).is_none();
    // `double *p = …` cannot be a product, since that takes no assignment.
    let points = cursor.ident(0).is_some_and(|word| is_of_c(&word))
        && cursor.sees_after(1, &['*', '&'])
        && cursor.ident(2).is_some()
        && cursor.sees_after(3, &['='])
        && !cursor.sees_after(4, &['=']);
    let refers = cursor.ident(0).is_some_and(|word| is_array(&word))
        && cursor.sees_after(1, &['&'])
        && cursor.ident(2).is_some();
    matches!(first.as_str(), "const" | "let")
        || points
        || refers
        || known
        || (named && !is_keyword(&first))
}

impl Parser<'_> {
    /// Everything up to the `;`.
    pub(super) fn declaration(
        &mut self,
        cursor: &mut Cursor,
        out: &mut Vec<Statement>,
    ) -> Result<()> {
        if is_word(cursor.peek(0), "let") {
            return rust_let(cursor, out);
        }
        let written = self.full_type(cursor)?;
        let (kind, constant) = (self.value_kind(&written), written.constant);
        loop {
            let ampersand = cursor.eat("&");
            if let Some(span) = ampersand {
                if written.shape.is_none() {
                    self.errors.report(span, "only a parameter can be a reference: declare a copy");
                }
            } else if let Some(span) = cursor.eat("*") {
                let message = "there are no pointers: declare a copy, or make a Rust array or `Vec` before the block and index that";
                self.errors.report(span, message);
                out.extend(variable_name(cursor).ok().map(unknown));
                cursor.skip_to(&[';']);
                return Ok(());
            }
            let name = variable_name(cursor)?;
            let kind =
                if cursor.group(0, Delimiter::Bracket).is_some() { Kind::Unknown } else { kind };
            let binding = match ampersand {
                Some(_) if cursor.sees("=") => Binding::Reference,
                Some(span) if written.shape.is_some() => {
                    let message = format!("a reference needs what it refers to: `&{name} = …`");
                    self.errors.report(span, message);
                    Binding::Constructed
                }
                _ if cursor.sees("=") => Binding::Copy,
                _ => Binding::Constructed,
            };
            let shape = written.shape.filter(|_| kind != Kind::Unknown);
            let array = shape.map(|shape| ArrayDeclaration { shape, binding });
            let initialiser =
                self.initialiser(cursor, &name, kind, constant).unwrap_or_else(|error| {
                    self.errors.push(error);
                    cursor.skip_to(&[',', ';']);
                    Some(broken(&name))
                });
            out.push(Statement::Declare(Declaration { name, kind, constant, initialiser, array }));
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

/// Words that Rust reserves, beyond those that cannot start an expression.
const RESERVED_BY_RUST: [&str; 23] = [
    "abstract", "await", "become", "box", "dyn", "enum", "extern", "final", "impl", "macro", "mod",
    "override", "priv", "struct", "trait", "try", "type", "typeof", "unsized", "use", "virtual",
    "where", "yield",
];

pub fn variable_name(cursor: &mut Cursor) -> Result<Ident> {
    let is_ours = |name: &Ident| {
        Kind::named(&name.to_string()).is_some() || name == "TRUE" || name == "FALSE"
    };
    if cursor.ident(0).is_some_and(|name| is_ours(&name)) {
        return fail(cursor.span(), format!("expected a name, found {}", cursor.describe()));
    }
    rust_name(cursor)
}

/// A name that Rust takes for a variable or a function.
pub fn rust_name(cursor: &mut Cursor) -> Result<Ident> {
    let Some(name) = cursor.ident(0) else {
        return fail(cursor.span(), format!("expected a name, found {}", cursor.describe()));
    };
    let text = name.to_string();
    if is_keyword(&text)
        || RESERVED_BY_RUST.contains(&text.as_str())
        || matches!(text.as_str(), "_" | "self" | "Self" | "super" | "crate" | "true" | "false")
    {
        let message =
            format!("expected a name, found `{text}`, which Rust reserves: choose another");
        return fail(name.span(), message);
    }
    cursor.bump();
    Ok(name)
}

fn broken(name: &Ident) -> Expr {
    Expr { span: name.span(), form: Form::Broken }
}

/// Declares a name of which nothing more is to be reported.
fn unknown(name: Ident) -> Statement {
    let initialiser = Some(broken(&name));
    Statement::Declare(Declaration {
        name,
        kind: Kind::Unknown,
        constant: false,
        initialiser,
        array: None,
    })
}

fn rust_let(cursor: &mut Cursor, out: &mut Vec<Statement>) -> Result<()> {
    let span = cursor.span();
    cursor.bump();
    cursor.eat_word("mut");
    let name = variable_name(cursor).ok();
    let shown = name.as_ref().map_or_else(|| "x".to_owned(), Ident::to_string);
    out.extend(name.map(unknown));
    if cursor.sees("=") && (cursor.sees_after(1, &['|']) || is_word(cursor.peek(1), "move")) {
        let message = format!(
            "there are no closures inside `interval!`: define a function, `INTERVAL {shown}(INTERVAL x) {{ return …; }}`, at the top of the block, or move this `let` before the block"
        );
        return fail(span, message);
    }
    let message = format!(
        "there is no `let` inside `interval!`: write `INTERVAL {shown} = …;` or `REAL {shown} = …;`, or move it before the block"
    );
    fail(span, message)
}

//! Definitions of functions.

use super::Parser;
use super::ast::{Function, Parameter, Passing};
use super::cursor::Cursor;
use super::declaration::variable_name;
use super::rust::is_keyword;
use crate::diagnostic::{Result, fail};
use crate::kind::Kind;
use crate::tokens::{is_punct, is_word};
use proc_macro2::{Delimiter, Group, Ident};

impl Parser<'_> {
    /// Takes a function or a prototype, if one comes next.
    pub(super) fn function(&mut self, cursor: &mut Cursor, out: &mut Vec<Function>) -> bool {
        let start = cursor.position;
        while is_punct(cursor.peek(0), '#') && cursor.group(1, Delimiter::Bracket).is_some() {
            cursor.position += 2;
        }
        if cursor.eat_word("pub").is_some() {
            cursor.eat_group(Delimiter::Parenthesis);
        } else if cursor.group(0, Delimiter::None).is_some_and(|group| is_visibility(&group)) {
            cursor.bump();
        }
        let prefix = cursor.since_with_docs(start);
        while ["static", "inline", "const"].iter().any(|word| is_word(cursor.peek(0), word)) {
            cursor.bump();
        }
        let head = (cursor.ident(0), cursor.ident(1), cursor.group(2, Delimiter::Parenthesis));
        let (Some(result), Some(name), Some(list)) = head else {
            cursor.position = start;
            return false;
        };
        let body = cursor.group(3, Delimiter::Brace);
        let is_prototype = is_punct(cursor.peek(3), ';') && declares_parameters(&result, &list);
        if result == "fn" {
            let message = "a function is written as in C++: `INTERVAL f(INTERVAL x) { return x; }`";
            self.errors.report(result.span(), message);
            while !cursor.at_end() && cursor.eat_group(Delimiter::Brace).is_none() {
                cursor.bump();
            }
            return true;
        }
        if is_keyword(&result.to_string()) || (body.is_none() && !is_prototype) {
            cursor.position = start;
            return false;
        }
        cursor.position += 4;
        // Rust needs no prototypes.
        let Some(body) = body else { return true };
        let result = self.result_kind(&result);
        match self.parameters(&list).and_then(|parameters| Ok((parameters, self.block(&body)?))) {
            Ok((parameters, body)) => out.push(Function { prefix, result, name, parameters, body }),
            Err(error) => self.errors.push(error),
        }
        true
    }

    fn result_kind(&mut self, name: &Ident) -> Option<Kind> {
        if name == "void" {
            self.errors.report(name.span(), "unknown type `void`: write `VOID`");
        }
        (name != "VOID" && name != "void").then(|| self.kind(name))
    }

    fn parameters(&mut self, list: &Group) -> Result<Vec<Parameter>> {
        let cursor = &mut Cursor::inside(list);
        let mut parameters = Vec::new();
        if cursor.rest().len() == 1 {
            cursor.eat_word("VOID");
        }
        while !cursor.at_end() {
            parameters.push(self.parameter(cursor)?);
            if !cursor.at_end() {
                cursor.expect(",", "expected `,` or `)` after a parameter")?;
            }
        }
        Ok(parameters)
    }

    fn parameter(&mut self, cursor: &mut Cursor) -> Result<Parameter> {
        let mut constant = cursor.eat_word("const").is_some();
        let span = cursor.span();
        let Some(type_name) = cursor.eat_ident().filter(|_| !cursor.sees(":")) else {
            return fail(span, "a parameter is a type and then a name: `INTERVAL x`");
        };
        let kind = self.kind(&type_name);
        constant |= cursor.eat_word("const").is_some();
        let mut passing = Passing::Value;
        if let Some(star) = cursor.eat("*") {
            let message =
                "there are no pointers: write `INTERVAL x[]` for a slice, or `INTERVAL &x`";
            self.errors.report(star, message);
            passing = Passing::Slice;
        } else if cursor.eat("&").is_some() {
            passing = Passing::Reference;
        }
        let name = variable_name(cursor)?;
        if let Some(brackets) = cursor.eat_group(Delimiter::Bracket) {
            if !brackets.stream().is_empty() {
                let message = format!("a slice carries its own length: write `{name}[]`");
                self.errors.report(brackets.span(), message);
            }
            passing = Passing::Slice;
        }
        Ok(Parameter { name, kind, constant, passing })
    }
}

/// A `$v:vis` from `macro_rules!`.
fn is_visibility(group: &Group) -> bool {
    let first = group.stream().into_iter().next();
    first.is_none() || is_word(first.as_ref(), "pub")
}

/// Tells `INTERVAL f(REAL x);` from the variable `INTERVAL a(x);`.
fn declares_parameters(result: &Ident, list: &Group) -> bool {
    let inside = Cursor::inside(list);
    let typed = inside.ident(0).is_some_and(|first| {
        first == "const" || first == "VOID" || Kind::named(&first.to_string()).is_some()
    });
    result == "VOID" || (typed && inside.group(1, Delimiter::Parenthesis).is_none())
}

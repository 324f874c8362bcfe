//! Definitions of functions.

use super::Parser;
use super::ast::{Function, Parameter, Passing};
use super::cursor::Cursor;
use super::declaration::{rust_name, variable_name};
use super::types::{Type, is_void};
use crate::diagnostic::{Result, fail};
use crate::ir::Kind;
use crate::ir::tokens::{is_punct, is_word, mentions, walk};
use proc_macro2::{Delimiter, Group, Ident, TokenStream};

struct Header {
    result: Type,
    name: Ident,
    list: Group,
}

impl Parser<'_> {
    /// Reads a definition from its result type on. The caller skips what a mistake leaves over.
    pub(super) fn function(
        &mut self,
        cursor: &mut Cursor,
        prefix: TokenStream,
        out: &mut Vec<Function>,
    ) {
        match self.definition(cursor, prefix) {
            Ok(function) if out.iter().any(|earlier| overloads(&function, earlier)) => {
                let message = format!(
                    "`{}` is already defined, and there are no overloads: give each function its own name",
                    function.name
                );
                self.errors.report(function.name.span(), message);
            }
            Ok(function) => out.push(function),
            Err(error) => self.errors.push(error),
        }
    }

    /// Reports what keeps a header without a body from being a prototype.
    pub(super) fn refuse_header(&mut self, cursor: &mut Cursor) {
        match self.header(cursor) {
            Err(error) => self.errors.push(error),
            Ok(_) if cursor.sees(";") => {}
            Ok(_) => self.errors.report(
                cursor.previous_span(),
                "expected the function's body, or `;`, after this: `INTERVAL f(INTERVAL x) { … }`",
            ),
        }
    }

    fn definition(&mut self, cursor: &mut Cursor, prefix: TokenStream) -> Result<Function> {
        let Header { result, name, list } = self.header(cursor)?;
        let Some(block) = cursor.eat_group(Delimiter::Brace) else {
            return expected(cursor, "the function's body");
        };
        let (parameters, body) = (self.parameters(&list)?, self.block(&block)?);
        let words = mentions(block.stream()).into_iter().map(|mention| mention.text).collect();
        let (result, result_shape) = (result.kind, result.shape);
        Ok(Function { prefix, result, result_shape, name, parameters, body, words })
    }

    fn header(&mut self, cursor: &mut Cursor) -> Result<Header> {
        refuse_member_or_operator(cursor)?;
        if cursor.group(1, Delimiter::Parenthesis).is_some() {
            let message = "a function starts with the type of its result, or `VOID`: `INTERVAL f(INTERVAL x) { … }`";
            return fail(cursor.span(), message);
        }
        let result = self.full_type(cursor)?;
        if let Some(span) = cursor.eat("&").or_else(|| cursor.eat("*")) {
            let message = "a function returns no reference or pointer: return a copy, or fill a parameter such as `INTERVAL &x` or `INTERVAL x[]`";
            self.errors.report(span, message);
        }
        let name = rust_name(cursor)?;
        let Some(list) = cursor.eat_group(Delimiter::Parenthesis) else {
            return expected(cursor, "the function's parameters");
        };
        Ok(Header { result, name, list })
    }

    fn parameters(&mut self, list: &Group) -> Result<Vec<Parameter>> {
        let cursor = &mut Cursor::inside(list);
        let mut parameters = Vec::new();
        if cursor.rest().len() == 1 && cursor.ident(0).is_some_and(|word| is_void(&word)) {
            cursor.bump();
        }
        while !cursor.at_end() {
            parameters.push(self.parameter(cursor, parameters.len())?);
            if cursor.sees("=") {
                let message = "there are no default arguments: pass the value at each call, or define a second function that does";
                self.errors.report(cursor.span(), message);
                cursor.skip_to(&[',']);
            }
            if !cursor.at_end() {
                cursor.expect(",", "expected `,` or `)` after a parameter")?;
            }
        }
        Ok(parameters)
    }

    fn parameter(&mut self, cursor: &mut Cursor, position: usize) -> Result<Parameter> {
        let is_rusts = is_punct(cursor.peek(1), ':') && !is_punct(cursor.peek(2), ':');
        if cursor.ident(0).is_none() || is_rusts {
            return fail(cursor.span(), "a parameter is a type and then a name: `INTERVAL x`");
        }
        let written = self.full_type(cursor)?;
        let kind = self.value_kind(&written);
        let mut passing = Passing::Value;
        if let Some(star) = cursor.eat("*") {
            let message =
                "there are no pointers: write `INTERVAL x[]` for a slice, or `INTERVAL &x`";
            self.errors.report(star, message);
            while cursor.eat("*").or_else(|| cursor.eat_word("const")).is_some() {}
            passing = Passing::Slice;
        } else if cursor.eat("&").is_some() {
            passing = Passing::Reference;
        }
        if (0..2).any(|ahead| cursor.group(ahead, Delimiter::Parenthesis).is_some())
            && !cursor.sees(",")
            && !cursor.sees("=")
        {
            let message = "a parameter cannot be a function: call that function by its name, or write this one in Rust, with a closure and `interval!` in its body";
            return fail(cursor.span(), message);
        }
        let is_unnamed = cursor.at_end()
            || cursor.sees_after(0, &[',', '='])
            || cursor.group(0, Delimiter::Bracket).is_some();
        let name = if is_unnamed {
            Ident::new(&format!("_unnamed{position}"), proc_macro2::Span::mixed_site())
        } else {
            variable_name(cursor)?
        };
        if let Some(brackets) = cursor.eat_group(Delimiter::Bracket) {
            if let Some(second) = cursor.group(0, Delimiter::Bracket) {
                let message = "a slice has one index: pass the rows one after another, and write `a[i * n + j]`";
                return fail(second.span(), message);
            }
            if !brackets.stream().is_empty() {
                let message = format!("a slice carries its own length: write `{name}[]`");
                self.errors.report(brackets.span(), message);
            }
            passing = Passing::Slice;
        }
        if written.shape.is_some() && passing == Passing::Slice {
            let message =
                format!("there are no slices of vectors or matrices: write `&{name}` for one");
            return fail(name.span(), message);
        }
        // After an unknown type, nothing can be said of how the body uses it.
        let constant = written.constant && kind != Kind::Unknown;
        Ok(Parameter { name, kind, shape: written.shape, constant, passing })
    }
}

fn expected<T>(cursor: &Cursor, what: &str) -> Result<T> {
    let message = format!(
        "expected {what}, found {}: a function is written `INTERVAL f(INTERVAL x) {{ … }}`",
        cursor.describe()
    );
    fail(cursor.span(), message)
}

/// `A::f(…)`, `A::~A()` and `operator+(…)`.
fn refuse_member_or_operator(cursor: &Cursor) -> Result<()> {
    let is_list = |&at: &usize| cursor.group(at, Delimiter::Parenthesis).is_some();
    let list = (0..cursor.rest().len()).find(is_list).unwrap_or_default();
    let header = &cursor.rest()[..list];
    if let Some(at) = header.iter().position(|token| is_word(Some(token), "operator"))
        && (at + 1 < list || is_list(&(list + 1)))
    {
        let message = "a block defines no operators: give the function a name";
        return fail(header[at].span(), message);
    }
    let path = header.iter().rev().skip(1).find(|token| !is_punct(Some(token), '~'));
    match path {
        Some(colon) if is_punct(Some(colon), ':') => {
            let class = header.iter().rev().skip(2).find(|token| !is_punct(Some(token), ':'));
            let message = "a block defines no methods: write a plain function that takes the fields as parameters, or a Rust method with `interval!` in its body";
            fail(class.unwrap_or(colon).span(), message)
        }
        _ => Ok(()),
    }
}

/// Two functions of one name, unless `#[cfg]` may choose between them.
fn overloads(function: &Function, earlier: &Function) -> bool {
    let is_conditional = |function: &Function| {
        walk(function.prefix.clone())
            .any(|(token, _)| is_word(Some(&token), "cfg") || is_word(Some(&token), "cfg_attr"))
    };
    function.name == earlier.name && !is_conditional(function) && !is_conditional(earlier)
}

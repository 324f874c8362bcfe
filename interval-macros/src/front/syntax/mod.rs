//! Tokens to syntax tree. The grammar is that of C++, which `syn` does not read.

pub mod ast;
mod cursor;
mod declaration;
mod expression;
mod foreign;
mod function;
mod item;
mod literal;
mod method;
mod rust;
mod statement;
mod types;

pub use method::named_method;

use crate::diagnostic::{Error, Errors, Result};
use crate::ir::tokens::{self, is_punct};
use ast::{Program, Reals};
use cursor::Cursor;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// How deep brackets may nest, and how deep the constructs that nest without brackets. Every
/// stage recurses on nesting alone, so this bounds their stacks.
const NESTING_LIMIT: usize = 256;

struct Parser<'a> {
    errors: &'a mut Errors,
    depth: usize,
    /// How many receivers the present statement has set apart.
    methods: usize,
    has_arrays: bool,
    in_function: bool,
    /// Kept apart from `errors`, because a failed parse is sometimes only an attempt.
    too_deep: Option<Span>,
}

pub fn parse(input: TokenStream, errors: &mut Errors) -> Program {
    let input = crate::front::fragment::unshelter(input);
    let bracket = |token: &TokenTree| matches!(token, TokenTree::Group(_));
    let too_deep = tokens::walk(input.clone())
        .find(|(token, depth)| bracket(token) && *depth >= NESTING_LIMIT)
        .map(|(token, _)| token.span());
    let mut found = Errors::default();
    let mut parser = Parser {
        errors: &mut found,
        depth: 0,
        methods: 0,
        has_arrays: false,
        in_function: false,
        too_deep,
    };
    let program = parser.program(Cursor::new(input, Span::call_site()));
    match parser.too_deep {
        Some(span) => errors.push(nesting_error(span)),
        None => found.into_vec().into_iter().for_each(|error| errors.push(error)),
    }
    program
}

fn nesting_error(span: Span) -> Error {
    let message = format!(
        "this nests more than {NESTING_LIMIT} levels deep: move a part of it into a variable or a function"
    );
    Error::new(span, message)
}

fn apply_attribute(name: &str, program: &mut Program) -> std::result::Result<(), &'static str> {
    match (name, program.reals) {
        ("strict", _) => program.strict = true,
        ("exact_literals", _) => program.exact_literals = true,
        ("exact_reals", Reals::Rounded) | ("rounded_reals", Reals::Exact) => {
            return Err(
                "`#![exact_reals]` and `#![rounded_reals]` exclude each other: keep `#![exact_reals]`, and write `REAL(…)` where a rounded number is meant",
            );
        }
        ("exact_reals", _) => (program.reals, program.exact_literals) = (Reals::Exact, true),
        ("rounded_reals", _) => program.reals = Reals::Rounded,
        _ => {
            return Err(
                "the attributes of a block are `#![exact_literals]`, `#![exact_reals]`, `#![rounded_reals]` and `#![strict]`",
            );
        }
    }
    Ok(())
}

impl Parser<'_> {
    fn program(&mut self, mut cursor: Cursor) -> Program {
        let cursor = &mut cursor;
        let mut program = Program::default();
        if is_punct(cursor.peek(0), '<')
            && let Some(opening) = cursor.bump()
            && !cursor.trim_end('>')
        {
            self.errors.push(crate::front::scope::unclosed(&opening));
        }
        while is_punct(cursor.peek(0), '#')
            && is_punct(cursor.peek(1), '!')
            && let Some(attribute) = cursor.group(2, Delimiter::Bracket)
        {
            cursor.position += 3;
            if let Err(message) = apply_attribute(&attribute.stream().to_string(), &mut program) {
                self.errors.report(attribute.span(), message);
            }
        }
        while !cursor.at_end() {
            if !self.item(cursor, &mut program) {
                program.value = self.statement(cursor, &mut program.statements, true);
            }
        }
        Program { has_arrays: self.has_arrays, ..program }
    }

    /// Parses one level further into a construct that nests without brackets.
    fn nested<T>(&mut self, span: Span, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= NESTING_LIMIT {
            self.too_deep.get_or_insert(span);
        }
        self.within_limit()?;
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// Once the limit is hit nothing is entered again, so the refusal is quick.
    fn within_limit(&self) -> Result<()> {
        self.too_deep.map_or(Ok(()), |span| Err(nesting_error(span)))
    }
}

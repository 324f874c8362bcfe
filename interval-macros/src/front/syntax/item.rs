//! What stands beside the statements of an invocation: functions, prototypes and constants.

use super::ast::{ConstantHeading, Program, Statement};
use super::cursor::Cursor;
use super::foreign::skip_construct;
use super::types::{is_array, is_name, is_of_c, is_void, sees_const};
use super::{Parser, declaration};
use crate::ir::Kind;
use crate::ir::tokens::{is_punct, is_word};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// Words that start a statement, which may have `name (…) {…}` further on.
const CONTROL: [&str; 10] =
    ["if", "else", "try", "for", "while", "do", "return", "loop", "match", "switch"];

impl Parser<'_> {
    /// Takes an item, or something of C++ that would be one, if it comes next.
    pub(super) fn item(&mut self, cursor: &mut Cursor, program: &mut Program) -> bool {
        let start = cursor.position;
        let prefix = attributes_and_visibility(cursor);
        let after_prefix = cursor.position;
        let is_extern = is_word(cursor.peek(0), "extern");
        while sees_specifier(cursor) {
            cursor.bump();
        }
        let (header, is_marked) = (cursor.position, cursor.position > start);
        if is_word(cursor.peek(0), "fn") && is_name(cursor, 1) {
            let message = "a function is written as in C++: `INTERVAL f(INTERVAL x) { return x; }`";
            self.errors.report(cursor.span(), message);
            skip_construct(cursor);
        } else if is_prototype(cursor, is_marked) {
            // Rust needs no prototypes.
            skip_construct(cursor);
        } else if self.foreign(cursor) {
        } else if let Some(body) = body_of_definition(cursor) {
            self.in_function = true;
            self.function(cursor, prefix, &mut program.functions);
            self.in_function = false;
            cursor.position = header + body + 1;
        } else if is_header(cursor) {
            self.refuse_header(cursor);
            skip_construct(cursor);
        } else if sees_const(cursor) && declaration::starts(cursor) && !is_extern {
            self.constants(cursor, &prefix, is_marked, program);
            return true;
        } else {
            cursor.position = after_prefix;
            if !self.foreign(cursor) {
                cursor.position = start;
                // Only an item has attributes or a visibility; the statement reports them.
                program.has_items |= is_word(cursor.peek(0), "pub") || cursor.sees("#");
                return false;
            }
        }
        program.has_items = true;
        true
    }

    /// Whether they are items or variables depends on the functions, so the checker decides.
    fn constants(
        &mut self,
        cursor: &mut Cursor,
        prefix: &TokenStream,
        is_marked: bool,
        program: &mut Program,
    ) {
        let first = program.statements.len();
        self.statement(cursor, &mut program.statements, false);
        program.has_items |= is_marked;
        for (position, statement) in program.statements.iter().enumerate().skip(first) {
            if let Statement::Declare(_) = statement {
                let prefix = prefix.clone();
                program.constants.push(ConstantHeading { position, prefix, is_marked });
            }
        }
    }
}

fn attributes_and_visibility(cursor: &mut Cursor) -> TokenStream {
    let start = cursor.position;
    while is_punct(cursor.peek(0), '#') && cursor.group(1, Delimiter::Bracket).is_some() {
        cursor.position += 2;
    }
    if cursor.eat_word("pub").is_some() {
        cursor.eat_group(Delimiter::Parenthesis);
    } else if cursor.group(0, Delimiter::None).is_some_and(|group| is_visibility(&group)) {
        cursor.bump();
    }
    cursor.since_with_docs(start)
}

/// A `$v:vis` from `macro_rules!`.
fn is_visibility(group: &Group) -> bool {
    let first = group.stream().into_iter().next();
    first.is_none() || is_word(first.as_ref(), "pub")
}

/// `static`, `inline` or `extern` before a type, or a `const` before them. They change nothing.
fn sees_specifier(cursor: &Cursor) -> bool {
    let is_specifier =
        |ahead| ["static", "inline", "extern"].iter().any(|word| is_word(cursor.peek(ahead), word));
    let has_type = cursor.ident(1).is_some_and(|word| word != "as");
    let is_const = is_word(cursor.peek(0), "const");
    has_type && (is_specifier(0) || (is_const && is_specifier(1) && cursor.ident(2).is_some()))
}

/// How far on the body is, if what comes next has the outline `… name (…) {…}`.
fn body_of_definition(cursor: &Cursor) -> Option<usize> {
    if CONTROL.iter().any(|word| is_word(cursor.peek(0), word)) {
        return None;
    }
    let is_brace = |at| cursor.group(at, Delimiter::Brace).is_some();
    let body =
        (0..cursor.rest().len()).find(|&at| is_brace(at) || is_punct(cursor.peek(at), ';'))?;
    let is_list = |at| cursor.group(at, Delimiter::Parenthesis).is_some();
    // A word after the list is the `const` of a method, or the `T` of `-> T`.
    let list = (1..body).rfind(|&at| is_list(at))?;
    let ends_well = list + 1 == body || cursor.ident(body - 1).is_some();
    let is_operator = (1..list).any(|at| is_word(cursor.peek(at), "operator"))
        && is_name(cursor, 0)
        && (is_name(cursor, 1) || is_punct(cursor.peek(1), '&') || is_punct(cursor.peek(1), ':'));
    let is_named = is_name(cursor, list - 1) || is_operator;
    (is_brace(body) && ends_well && is_named).then_some(body)
}

/// Whether a list of parameters comes before any `;` or `=`, as in `INTERVAL &f(REAL x);`.
fn is_header(cursor: &Cursor) -> bool {
    let has_type = cursor.ident(0).is_some_and(|word| Kind::named(&word.to_string()).is_some());
    let words = (0..).take_while(|&at| {
        is_name(cursor, at)
            || is_word(cursor.peek(at), "const")
            || cursor.sees_after(at, &['&', '*', ':'])
    });
    let length = words.count();
    cursor.group(length, Delimiter::Parenthesis).is_some_and(|list| {
        let inside = Cursor::inside(&list);
        let first = inside.ident(0).map(|word| word.to_string()).unwrap_or_default();
        let is_named = (is_name(&inside, 0) || first == "const") && is_name(&inside, 1);
        let is_typed =
            Kind::named(&first).is_some() && inside.group(1, Delimiter::Parenthesis).is_none();
        length > 1 && (is_named || (has_type && is_typed))
    })
}

/// Tells `INTERVAL f(REAL x);` from the variable `INTERVAL a(x);`.
fn is_prototype(cursor: &Cursor, is_marked: bool) -> bool {
    let words = (0..).take_while(|&at| is_name(cursor, at) || is_word(cursor.peek(at), "const"));
    let length = words.count();
    let (Some(result), Some(name), Some(list), true) = (
        length.checked_sub(2).and_then(|at| cursor.ident(at)),
        length.checked_sub(1).and_then(|at| cursor.ident(at)),
        cursor.group(length, Delimiter::Parenthesis),
        is_punct(cursor.peek(length + 1), ';'),
    ) else {
        return false;
    };
    if ["throw", "delete", "typedef"].iter().any(|word| is_word(cursor.peek(0), word)) {
        return false;
    }
    let inside = Cursor::inside(&list);
    let Some(first) = inside.ident(0) else {
        return inside.at_end() || is_void(&result);
    };
    let is_type = first == "const" || first == "VOID" || Kind::named(&first.to_string()).is_some();
    let is_reference = is_punct(inside.peek(1), '&')
        && !is_punct(inside.peek(2), '&')
        && (is_of_c(&first) || first.to_string().starts_with(char::is_uppercase));
    let names_parameter = is_name(&inside, 0) && (is_name(&inside, 1) || is_reference);
    // `INTERVAL a(double);` may copy a Rust variable, unless something else speaks of a function.
    let has_bare_types =
        || is_of_c(&first) && (is_marked || is_of_c(&result) || is_defined(cursor, &name));
    let has_bare_array = || is_array(&first) && is_defined(cursor, &name);
    is_void(&result)
        || (inside.group(1, Delimiter::Parenthesis).is_none()
            && (is_type || names_parameter || has_bare_types() || has_bare_array()))
}

/// Whether a definition of the function follows.
fn is_defined(cursor: &Cursor, name: &Ident) -> bool {
    cursor.rest().windows(3).any(|tokens| {
        matches!(tokens, [TokenTree::Ident(found), TokenTree::Group(_), TokenTree::Group(body)]
            if found == name && body.delimiter() == Delimiter::Brace)
    })
}

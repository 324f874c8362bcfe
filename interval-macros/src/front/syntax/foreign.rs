//! The C++ that this language lacks, and what to write in its place.
//!
//! None of its words is reserved: each is recognised only where a Rust name cannot stand.

use super::Parser;
use super::cursor::Cursor;
use super::types::is_name;
use crate::diagnostic::Error;
use crate::ir::tokens::{is_punct, is_word, line};
use proc_macro2::{Delimiter, TokenTree};

impl Parser<'_> {
    /// Reports and skips a line of the preprocessor or a construct of C++, if one comes next.
    pub(super) fn foreign(&mut self, cursor: &mut Cursor) -> bool {
        if cursor.sees("#")
            && let Some(directive) = cursor.ident(1)
        {
            self.directive(cursor, &directive.to_string());
            return true;
        }
        let Some(message) = advice(cursor) else {
            return false;
        };
        self.errors.report(cursor.span(), message);
        if is_label(cursor) {
            cursor.position += 2;
        } else {
            skip_construct(cursor);
        }
        true
    }

    fn directive(&mut self, cursor: &mut Cursor, name: &str) {
        let advice = match name {
            "include" => {
                "delete this line; what PROFIL's headers declare is built in or comes with `use interval_dsl::profil::*;`"
            }
            "define" | "undef" => "write a constant, `const INT N = 3;`, or a function",
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => {
                "keep one branch, or write `#[cfg(…)]` before a function or `if (cfg!(…))` in one"
            }
            _ => "delete this line",
        };
        // The `#if` that these belong to has been reported.
        if !matches!(name, "elif" | "else" | "endif") || self.errors.is_empty() {
            let message = format!("there is no preprocessor, so no `#{name}`: {advice}");
            let start = cursor.position;
            cursor.position += 2;
            self.errors.push(Error::new_spanned(cursor.since(start), message));
        } else {
            cursor.position += 2;
        }
        let here = line(cursor.previous_span());
        while here.is_some() && !cursor.at_end() && line(cursor.span()) == here {
            cursor.bump();
        }
    }
}

fn is_label(cursor: &Cursor) -> bool {
    is_name(cursor, 0) && is_punct(cursor.peek(1), ':') && !is_punct(cursor.peek(2), ':')
}

fn advice(cursor: &Cursor) -> Option<&'static str> {
    const GOTO: &str = "there is no `goto` and no label: write a loop with `break` or `continue`, or a function with `return`";
    let TokenTree::Ident(word) = cursor.peek(0)? else {
        return None;
    };
    let has_operand = is_name(cursor, 1)
        || is_word(cursor.peek(1), "const")
        || matches!(cursor.peek(1), Some(TokenTree::Literal(_)));
    let has_block = cursor.group(1, Delimiter::Brace).is_some();
    let has_empty = |delimiter| cursor.group(1, delimiter).is_some_and(|g| g.stream().is_empty());
    Some(match word.to_string().as_str() {
        "template" if is_template(cursor) => {
            "there are no templates: write the function for each type, under distinct names"
        }
        "class" | "struct" | "union" | "enum" if has_operand || has_block => {
            "a block defines no types: define this one in Rust, and use its fields and methods here"
        }
        "typedef" if has_operand => {
            "there is no `typedef`: write `INTERVAL`, `REAL`, `INT` or `BOOL` itself"
        }
        "using" if has_operand => {
            "there is no `using`: delete it, or write a Rust `use` before the block"
        }
        "namespace" if has_operand || has_block => {
            "there are no namespaces: put the block in a Rust `mod`"
        }
        "extern" if has_operand => {
            "there is no `extern`: delete it; Rust's functions and constants are visible here as they are"
        }
        "static" if is_word(cursor.peek(1), "const") || is_word(cursor.peek(1), "CONST") => {
            "a local variable cannot be `static`: drop `static`, or move the constant beside the functions"
        }
        "static" => {
            "a variable cannot be `static`: keep the state in the caller, and pass it by reference, as in `INT &count`"
        }
        "register" | "volatile" if has_operand && is_name(cursor, 2) => {
            "a variable takes no qualifier but `const`: drop this word"
        }
        "goto" if has_operand => GOTO,
        "throw" if has_operand => {
            "only a fault of checked arithmetic reaches `catch`: return a `BOOL`, or stop with `panic!(\"…\");`"
        }
        "delete" if has_operand || has_empty(Delimiter::Bracket) => {
            "there is no `delete`: Rust frees an array or a `Vec` by itself"
        }
        _ if is_label(cursor) => GOTO,
        _ => return None,
    })
}

/// `template <class T>` or `template <>`, and not the comparison `template < x`.
fn is_template(cursor: &Cursor) -> bool {
    is_punct(cursor.peek(1), '<')
        && (is_punct(cursor.peek(2), '>') || (is_name(cursor, 2) && is_name(cursor, 3)))
}

/// Skips to the end of a `;`, or of a body and the handlers after it.
pub fn skip_construct(cursor: &mut Cursor) {
    let names_follow = is_word(cursor.peek(0), "typedef");
    while !cursor.at_end() && cursor.eat(";").is_none() {
        if cursor.eat_group(Delimiter::Brace).is_none() {
            cursor.bump();
        } else if !names_follow && !is_word(cursor.peek(0), "catch") {
            return;
        }
    }
}

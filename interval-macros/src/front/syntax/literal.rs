//! Numbers and strings, in Rust's spellings and in those of C++.

use super::ast::{Expr, Form, Magnitude, Number};
use super::cursor::Cursor;
use crate::diagnostic::{Result, fail};
use crate::ir::tokens::is_punct;
use proc_macro2::{Span, TokenTree};
use syn::Lit;

const INTEGER_SUFFIXES: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

pub fn starts(cursor: &Cursor) -> bool {
    let ahead = usize::from(cursor.sees("."));
    matches!(cursor.peek(ahead), Some(TokenTree::Literal(_)))
}

pub fn parse(cursor: &mut Cursor) -> Result<Expr> {
    let span = cursor.span();
    let leading_dot = cursor.eat(".").is_some();
    let Some(TokenTree::Literal(literal)) = cursor.bump() else {
        return fail(span, "expected a number");
    };
    let written = literal.to_string();
    let is_plain = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let form = match Lit::new(literal) {
        Lit::Str(text) if !leading_dot => Form::Text(text.value()),
        Lit::Int(_) | Lit::Float(_) if leading_dot => cpp_real(&format!("0.{written}"), span)?,
        Lit::Int(_) if is_plain(&written) && cursor.sees(".") => {
            let tail = after_bare_point(cursor)?;
            cpp_real(&format!("{written}.0{tail}"), span)?
        }
        Lit::Int(int) if !matches!(int.suffix(), "f32" | "f64") => {
            integer(&written, int.base10_digits(), int.suffix(), span)?
        }
        Lit::Int(int) => real(int.base10_digits(), int.suffix(), false, span)?,
        Lit::Float(float) => real(float.base10_digits(), float.suffix(), false, span)?,
        _ => return fail(span, "expected a number, or an interval in a string"),
    };
    Ok(Expr { span, form })
}

/// The rest of `1.e-3`, which Rust splits into `1`, `.`, `e`, `-` and `3`.
fn after_bare_point(cursor: &mut Cursor) -> Result<String> {
    cursor.bump();
    let Some(word) = cursor.eat_ident() else {
        return Ok(String::new());
    };
    let mut tail = word.to_string();
    let signed = is_punct(cursor.peek(0), '-') || is_punct(cursor.peek(0), '+');
    if tail.eq_ignore_ascii_case("e") && signed {
        tail.extend([cursor.bump(), cursor.bump()].iter().flatten().map(ToString::to_string));
    }
    if cursor.group(0, proc_macro2::Delimiter::Parenthesis).is_some() {
        return fail(
            word.span(),
            "a number has no methods here: call a function such as `Sqrt(2)`",
        );
    }
    Ok(tail)
}

fn cpp_real(text: &str, span: Span) -> Result<Form> {
    let end = text.rfind(|c: char| c.is_ascii_digit()).map_or(0, |last| last + 1);
    let (digits, suffix) = text.split_at(end);
    real(&digits.replace('_', ""), suffix, true, span)
}

fn real(digits: &str, suffix: &str, only_cpp: bool, span: Span) -> Result<Form> {
    match suffix {
        "" | "f64" => {}
        "f" | "F" | "f32" => {
            let message = format!(
                "the suffix `{suffix}` rounds to single precision, but a `REAL` is an `f64`: write `{digits}`"
            );
            return fail(span, message);
        }
        "l" | "L" => {
            let message = format!(
                "the suffix `{suffix}` asks for a `long double`, but a `REAL` is an `f64`: write `{digits}`, or `\"{digits}\"` to enclose the exact value"
            );
            return fail(span, message);
        }
        _ => {
            return fail(span, format!("a number takes no suffix `{suffix}`: write `{digits}`"));
        }
    }
    match digits.parse::<f64>() {
        Ok(nearest) if nearest.is_finite() => {
            let digits = digits.to_owned();
            let value = Magnitude::Real { nearest, digits };
            Ok(Form::Number(Number { value, only_cpp }))
        }
        Ok(_) => fail(
            span,
            "this number is too large for a `REAL`: put it in quotes to enclose it, or write `Machine::PosInfinity`",
        ),
        Err(_) => fail(span, format!("`{digits}` is not a number")),
    }
}

fn integer(written: &str, digits: &str, suffix: &str, span: Span) -> Result<Form> {
    if !suffix.is_empty() && !INTEGER_SUFFIXES.contains(&suffix) {
        return fail(span, format!("a number takes no suffix `{suffix}`: write `{digits}`"));
    }
    if matches!(written.as_bytes(), [b'0', b'0'..=b'9', ..]) {
        let message = format!(
            "a leading zero makes `{written}` octal in C++ but decimal in Rust: write `{digits}`, or use the prefix `0o`"
        );
        return fail(span, message);
    }
    match digits.parse() {
        Ok(int) => Ok(Form::Number(Number { value: Magnitude::Int(int), only_cpp: false })),
        Err(_) => real(digits, "", true, span),
    }
}

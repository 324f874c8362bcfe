//! Types as declarations spell them, in PROFIL's words and in those of C.
//!
//! The words of C are no keywords: `double` is a type only where a Rust name cannot stand.

use super::Parser;
use super::cursor::Cursor;
use super::rust::is_keyword;
use crate::diagnostic::{Result, fail, nearest};
use crate::ir::tokens::is_word;
use crate::ir::{ArrayType, HAS_ARRAYS, Kind, Shape};
use proc_macro2::Ident;

/// The types of C that have no counterpart, and what to write for each.
const REFUSED: [(&str, &str); 5] = [
    ("float", "REAL"),
    ("unsigned", "INT"),
    ("signed", "INT"),
    ("short", "INT"),
    ("size_t", "INT"),
];

/// The types of PROFIL and C++ that need more than another name, and what to write for them.
const MISSING: [(&[&str], &str); 6] = [
    (
        &["INTEGER_VECTOR", "INTEGER_MATRIX"],
        "vectors and matrices hold no integers; make a Rust array or `Vec`, take it as `INT v[]`, and index it as `v[i]`, from 0",
    ),
    (
        &["INTERVAL_AUTODIFF", "AUTODIFF"],
        "write `INTERVAL` and put `#[differentiable]` before the function `f`, which adds `f::derivatives`",
    ),
    (
        &["FUNCTION"],
        "call the function by its name; with `#[differentiable]` before it, `f::model()` passes it to a solver",
    ),
    (&["COMPLEX", "INTERVAL_COMPLEX"], "keep the real and the imaginary part in two variables"),
    (
        &["CHAR", "PCHAR", "char", "string"],
        "keep text in Rust variables, which a block can pass to Rust functions",
    ),
    (&["auto"], "write the type, such as `INTERVAL`, `REAL` or `INT`"),
];

const ALL_TYPES: &str = if HAS_ARRAYS {
    "the types are `INTERVAL`, `REAL`, `INT`, `BOOL`, `VECTOR`, `MATRIX`, `INTERVAL_VECTOR` and `INTERVAL_MATRIX`"
} else {
    "the types are `INTERVAL`, `REAL`, `INT` and `BOOL`, and with the feature `numerics` `VECTOR`, `MATRIX`, `INTERVAL_VECTOR` and `INTERVAL_MATRIX`"
};

pub struct Type {
    pub name: Ident,
    /// `None` for `VOID`, and `Unknown` after an error.
    pub kind: Option<Kind>,
    /// If it is a vector or a matrix of that kind.
    pub shape: Option<Shape>,
    pub constant: bool,
}

pub fn named_in_c(word: &str) -> Option<Kind> {
    match word {
        "double" => Some(Kind::Real),
        "int" | "long" => Some(Kind::Int),
        "bool" => Some(Kind::Bool),
        _ => None,
    }
}

/// Like the words of C, these are types only where a Rust name cannot stand.
pub fn is_array(word: &Ident) -> bool {
    ArrayType::named(&word.to_string()).is_some()
}

pub fn is_void(word: &Ident) -> bool {
    word == "VOID" || word == "void"
}

/// Whether C has a type of this name, with a counterpart or not.
pub fn is_of_c(word: &Ident) -> bool {
    named_in_c(&word.to_string()).is_some()
        || word == "void"
        || REFUSED.iter().any(|(refused, _)| word == refused)
}

/// Whether a word that could be declared stands `ahead` tokens on.
pub fn is_name(cursor: &Cursor, ahead: usize) -> bool {
    cursor.ident(ahead).is_some_and(|word| !is_keyword(&word.to_string()))
}

/// Whether `const` comes next. `CONST` with nothing to qualify is a name.
pub fn sees_const(cursor: &Cursor) -> bool {
    let qualifies = is_name(cursor, 1) || cursor.sees_after(1, &['&', '*']);
    is_word(cursor.peek(0), "const") || (is_word(cursor.peek(0), "CONST") && qualifies)
}

fn eat_const(cursor: &mut Cursor) -> bool {
    sees_const(cursor) && cursor.bump().is_some()
}

/// The type that the writer of an unknown type name most likely means.
fn intended(name: &str) -> Option<&'static str> {
    match name {
        "f64" | "f32" | "long double" => Some("REAL"),
        "usize" | "i32" | "i64" => Some("INT"),
        _ => (REFUSED.iter().find(|(refused, _)| *refused == name).map(|(_, meant)| *meant))
            .or_else(|| nearest(name, Kind::NAMES.into_iter().chain(ArrayType::NAMES))),
    }
}

impl Parser<'_> {
    /// A type with its `const`, up to any `&` or `*`.
    pub(super) fn full_type(&mut self, cursor: &mut Cursor) -> Result<Type> {
        let mut constant = eat_const(cursor);
        let Some(name) = cursor.ident(0).filter(|_| is_name(cursor, 0)) else {
            return fail(cursor.span(), format!("expected a type, found {}", cursor.describe()));
        };
        cursor.bump();
        let mut text = name.to_string();
        // `long int n` and `unsigned long n`; but in `long int = 1` the second word is the name.
        while is_of_c(&name)
            && let Some(word) = cursor.ident(0).filter(is_of_c)
            && (is_name(cursor, 1) || cursor.sees_after(1, &['&', '*']) || cursor.peek(1).is_none())
        {
            cursor.bump();
            if text == "long" && word != "long" && word != "int" {
                text = format!("long {word}");
            }
        }
        if cursor.sees("::") || cursor.sees("<") {
            let message = "a type is one word, such as `INTERVAL` or `REAL`: pass a container as a slice, `INTERVAL x[]`, and keep other types in Rust";
            return fail(name.span(), message);
        }
        constant |= eat_const(cursor);
        if let Some(ArrayType { shape, element }) = ArrayType::named(&text) {
            if !std::mem::replace(&mut self.has_arrays, true) && !HAS_ARRAYS {
                let message = format!(
                    "`{text}` needs the feature `numerics`: add `features = [\"numerics\"]` to the dependency on `interval-dsl`"
                );
                self.errors.report(name.span(), message);
            }
            return Ok(Type { name, kind: Some(element), shape: Some(shape), constant });
        }
        let kind = (!is_void(&name)).then(|| self.kind(&text, &name));
        Ok(Type { name, kind, shape: None, constant })
    }

    /// The type of a variable, which cannot be `VOID`.
    pub(super) fn value_kind(&mut self, written: &Type) -> Kind {
        written.kind.unwrap_or_else(|| {
            let message = format!(
                "only a function can be `{}`: a value is an `INTERVAL`, `REAL`, `INT` or `BOOL`",
                written.name
            );
            self.errors.report(written.name.span(), message);
            Kind::Unknown
        })
    }

    /// Reports a name that is no type, and guesses.
    fn kind(&mut self, text: &str, name: &Ident) -> Kind {
        if let Some(kind) = Kind::named(text).or_else(|| named_in_c(text)) {
            return kind;
        }
        let missing = MISSING.iter().find(|(names, _)| names.contains(&text));
        let guess = intended(text).filter(|_| missing.is_none());
        let advice = match (missing, guess) {
            (Some((_, advice)), _) => (*advice).to_owned(),
            (_, Some(guess)) => format!("write `{guess}`"),
            _ => format!(
                "{ALL_TYPES}; a value of any other type stays in Rust, and a block can use its fields and methods"
            ),
        };
        self.errors.report(name.span(), format!("unknown type `{text}`: {advice}"));
        guess.and_then(Kind::named).unwrap_or(Kind::Unknown)
    }
}

//! A reader for the part of ITF1788's test language that the vectors use.

use crate::value::Value;
use interval_dsl::{Decorated, Decoration, Interval};
use std::fs;
use std::path::Path;

pub struct Vector {
    /// The statement as written.
    pub source: String,
    pub operation: String,
    pub arguments: Vec<Value>,
    pub result: Value,
}

impl Vector {
    pub fn has_decorated_arguments(&self) -> bool {
        self.arguments.iter().any(|argument| matches!(argument, Value::Decorated(_)))
    }

    /// The arguments without their decorations; `None` if one is NaI.
    pub fn bare_arguments(&self) -> Option<Vec<Value>> {
        self.arguments.iter().map(Value::bare).collect()
    }
}

/// Reads the `.itl` files of a folder and of the folders in it.
pub fn read_folder(folder: &Path) -> Vec<Vector> {
    let entries = fs::read_dir(folder)
        .unwrap_or_else(|error| panic!("ITF1788_DIR is {}: {error}", folder.display()));
    let mut vectors = Vec::new();
    for path in entries.map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            vectors.extend(read_folder(&path));
        } else if path.extension().is_some_and(|extension| extension == "itl") {
            vectors.extend(read_file(&fs::read_to_string(path).unwrap()));
        }
    }
    vectors
}

fn read_file(text: &str) -> Vec<Vector> {
    let mut pieces = text.split("/*");
    let mut code = pieces.next().unwrap_or_default().to_owned();
    code.extend(pieces.map(|piece| piece.split_once("*/").expect("a closed comment").1));

    let mut vectors = Vec::new();
    for line in code.lines() {
        match line.split("//").next().unwrap_or_default().trim() {
            "" | "}" => {}
            head if head.starts_with("testcase") => {}
            statement => vectors.push(read_statement(statement)),
        }
    }
    vectors
}

fn read_statement(source: &str) -> Vector {
    let parts = source.strip_suffix(';').and_then(|statement| statement.split_once(' '));
    let (operation, rest) = parts.unwrap_or_else(|| panic!("not a statement: {source}"));
    let (rest, signal) = rest.split_once(" signal ").unwrap_or((rest, ""));
    let (arguments, results) = rest.rsplit_once('=').expect("a result");
    let mut arguments = read_values(arguments);
    // One vector writes the only argument of `midRad` twice.
    if source.starts_with("midRad [nai] [nai]") {
        arguments.pop();
    }
    let is_constructor = operation.ends_with("ToInterval");
    let result = match &read_values(results)[..] {
        _ if is_constructor && signal == "UndefinedOperation" => Value::Refused,
        [only] => only.clone(),
        [first, second] => (first.clone(), second.clone()).into(),
        _ => panic!("too many results: {source}"),
    };
    Vector { source: source.to_owned(), operation: operation.to_owned(), arguments, result }
}

fn read_values(mut text: &str) -> Vec<Value> {
    let mut values = Vec::new();
    loop {
        text = text.trim_start();
        let (value, rest) = if text.is_empty() {
            return values;
        } else if let Some(quoted) = text.strip_prefix('"') {
            let (inside, rest) = quoted.split_once('"').expect("a closing quote");
            (Value::Text(inside.to_owned()), rest)
        } else if let Some(bracketed) = text.strip_prefix('[') {
            let (inside, rest) = bracketed.split_once(']').expect("a closing bracket");
            match rest.strip_prefix('_').map(|rest| rest.split_at(3)) {
                Some((name, rest)) => (read_decorated(inside, name).into(), rest),
                None if inside == "nai" => (Decorated::NAI.into(), rest),
                None => (read_interval(inside).into(), rest),
            }
        } else {
            let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
            (read_word(word), rest)
        };
        values.push(value);
        text = rest;
    }
}

fn read_word(word: &str) -> Value {
    if let Some(decoration) = read_decoration(word) {
        decoration.into()
    } else if let Ok(truth) = word.parse() {
        Value::Bool(truth)
    } else if word.starts_with(char::is_alphabetic) && word.parse::<f64>().is_err() {
        Value::Overlap(word.to_lowercase())
    } else {
        Value::Real(read_real(word))
    }
}

fn read_decoration(name: &str) -> Option<Decoration> {
    Some(match name {
        "ill" => Decoration::Ill,
        "trv" => Decoration::Trv,
        "def" => Decoration::Def,
        "dac" => Decoration::Dac,
        "com" => Decoration::Com,
        _ => return None,
    })
}

fn read_decorated(inside: &str, name: &str) -> Decorated {
    let (interval, decoration) = (read_interval(inside), read_decoration(name).expect("a name"));
    let decorated = Decorated::with_decoration(interval, decoration);
    // Otherwise the product would decide what is expected of it.
    assert_eq!((decorated.interval(), decorated.decoration()), (interval, decoration));
    decorated
}

fn read_interval(inside: &str) -> Interval {
    match (inside.trim(), inside.split_once(',')) {
        ("empty", _) => Interval::EMPTY,
        ("entire", _) => Interval::ENTIRE,
        (_, Some((lo, hi))) => Interval::new(read_real(lo.trim()), read_real(hi.trim())),
        (only, None) => Interval::point(read_real(only)),
    }
}

/// The nearest `f64`, without the product's parser.
fn read_real(word: &str) -> f64 {
    word.parse().unwrap_or_else(|_| oracle::text::value(word).nearest())
}

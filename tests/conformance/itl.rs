//! A reader for the part of ITF1788's test language that the undecorated vectors use.

use interval_dsl::Interval;
use std::fs;
use std::path::Path;

/// An argument or a result.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Interval(Interval),
    Real(f64),
    Bool(bool),
    Text(String),
    /// The result of a vector that signals `UndefinedOperation`: we return an error.
    Refused,
}

pub struct Vector {
    /// The statement as written.
    pub source: String,
    pub operation: String,
    /// `None` if it involves decorations or NaI.
    pub case: Option<Case>,
}

pub struct Case {
    pub arguments: Vec<Value>,
    pub results: Vec<Value>,
}

pub fn read_folder(folder: &Path) -> Vec<Vector> {
    let entries = fs::read_dir(folder)
        .unwrap_or_else(|error| panic!("ITF1788_DIR is {}: {error}", folder.display()));
    let paths = entries.map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| path.extension().is_some_and(|extension| extension == "itl"));
    files.flat_map(|path| read_file(&fs::read_to_string(path).unwrap())).collect()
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
    let is_decorated = operation.starts_with("d-");
    let case = || {
        let (arguments, results) = (read_values(arguments)?, read_values(results)?);
        let results = if signal == "UndefinedOperation" { vec![Value::Refused] } else { results };
        Some(Case { arguments, results })
    };
    Vector {
        source: source.to_owned(),
        operation: operation.to_owned(),
        case: if is_decorated { None } else { case() },
    }
}

/// `None` if one of them is a decoration, is decorated or is NaI.
fn read_values(mut text: &str) -> Option<Vec<Value>> {
    let mut values = Vec::new();
    loop {
        text = text.trim_start();
        let (value, rest) = if text.is_empty() {
            return Some(values);
        } else if let Some(quoted) = text.strip_prefix('"') {
            let (inside, rest) = quoted.split_once('"').expect("a closing quote");
            (Value::Text(inside.to_owned()), rest)
        } else if let Some(bracketed) = text.strip_prefix('[') {
            let (inside, rest) = bracketed.split_once(']').expect("a closing bracket");
            if rest.starts_with('_') || inside == "nai" {
                return None;
            }
            (Value::Interval(read_interval(inside)), rest)
        } else {
            let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
            if ["com", "dac", "def", "trv", "ill"].contains(&word) {
                return None;
            }
            (word.parse().map_or_else(|_| Value::Real(read_real(word)), Value::Bool), rest)
        };
        values.push(value);
        text = rest;
    }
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

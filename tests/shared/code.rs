//! One piece of a program in both of its languages.

#[derive(Clone, Default)]
pub struct Code {
    /// In the language of `interval!`.
    pub dsl: String,
    /// In ordinary Rust.
    pub rust: String,
}

/// A [`Code`] from two format strings, which take the same pieces in their own language.
macro_rules! code {
    ($dsl:literal, $rust:literal $(, $piece:ident)*) => {
        $crate::code::Code {
            dsl: format!($dsl $(, $piece = $piece.dsl)*),
            rust: format!($rust $(, $piece = $piece.rust)*),
        }
    };
}
pub(crate) use code;

impl Code {
    pub fn same(text: &str) -> Self {
        Self { dsl: text.to_owned(), rust: text.to_owned() }
    }
}

/// Statements, one to a line.
impl FromIterator<Code> for Code {
    fn from_iter<I: IntoIterator<Item = Code>>(lines: I) -> Self {
        let append =
            |before: Code, line: Code| code!("{before}{line}\n", "{before}{line}\n", before, line);
        lines.into_iter().fold(Self::default(), append)
    }
}

//! A position in the text, and the spellings of signs, spaces and words.

use super::error::{Cause, Expected, ParseIntervalError};

const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Steps over `word` in any letter case, if it comes next.
    pub(super) fn eat(&mut self, word: &str) -> bool {
        let next = self.rest().get(..word.len());
        let found = next.is_some_and(|next| next.eq_ignore_ascii_case(word));
        if found {
            self.offset += word.len();
        }
        found
    }

    pub(super) fn eat_any(&mut self, words: &[&str]) -> bool {
        words.iter().any(|word| self.eat(word))
    }

    /// Steps over spaces and then one of `words`, or over nothing.
    pub(super) fn eat_after_space(&mut self, words: &[&str]) -> bool {
        let mut ahead = *self;
        ahead.skip_space();
        let found = ahead.eat_any(words);
        if found {
            *self = ahead;
        }
        found
    }

    /// Steps over a sign, if there is one, and says whether it is a minus.
    pub(super) fn eat_sign(&mut self) -> bool {
        !self.eat("+") && self.eat_any(&["-", "\u{2212}"])
    }

    /// Steps over the point of a number. The first dot of `1..2` is not one.
    pub(super) fn eat_point(&mut self) -> bool {
        !self.rest().starts_with("..") && self.eat(".")
    }

    pub(super) fn skip_space(&mut self) {
        self.take_while(|c| c.is_whitespace() || c == BYTE_ORDER_MARK);
    }

    pub(super) fn take_digits(&mut self, radix: u32) -> &'a str {
        self.take_while(|c| c.is_digit(radix))
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Whether a comma comes next, with a digit on either side.
    pub(super) fn at_comma_between_digits(&self) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        self.text[..self.offset].ends_with(is_digit)
            && self.rest().strip_prefix(',').is_some_and(|after| after.starts_with(is_digit))
    }

    pub(super) fn error(&self, cause: Cause) -> ParseIntervalError {
        ParseIntervalError::new(cause, self.text, self.offset)
    }

    pub(super) fn expected(&self, wanted: Expected) -> ParseIntervalError {
        self.error(Cause::Unexpected { wanted, found: self.peek() })
    }
}

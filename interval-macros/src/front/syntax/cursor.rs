//! A position in the tokens of one group.

use crate::diagnostic::{Result, fail};
use crate::front::fragment::keep_grouping;
use crate::ir::tokens::{is_punct, is_word, touch};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use std::collections::HashMap;

/// Operators of more than one character, longest first.
const COMPOUND: [&str; 23] = [
    "<<=", ">>=", "++", "--", "+=", "-=", "*=", "/=", "%=", "^=", "&=", "|=", "==", "!=", "<=",
    ">=", "&&", "||", "<<", ">>", "::", "..", "->",
];

pub struct Cursor {
    tokens: Vec<TokenTree>,
    /// Doc comments, by the position of the token after them. Only a function keeps its own.
    docs: HashMap<usize, Vec<TokenTree>>,
    pub position: usize,
    end: Span,
}

impl Cursor {
    pub fn new(stream: TokenStream, end: Span) -> Self {
        let mut tokens: Vec<TokenTree> = Vec::new();
        let mut docs = HashMap::<_, Vec<_>>::new();
        for token in stream {
            rejoin_step(tokens.last_mut(), &token);
            tokens.push(token);
            if let Some(start) = trailing_doc(&tokens) {
                let doc = tokens.split_off(start);
                if doc.len() == 2 {
                    docs.entry(start).or_default().extend(doc);
                }
            }
        }
        let end = tokens.last().map_or(end, last_span);
        Self { tokens, docs, position: 0, end }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub fn at_end(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub fn rest(&self) -> &[TokenTree] {
        self.tokens.get(self.position..).unwrap_or_default()
    }

    pub fn bump(&mut self) -> Option<TokenTree> {
        let token = self.peek(0).cloned()?;
        self.position += 1;
        Some(token)
    }

    /// Drops the last token if it is `wanted`.
    pub fn trim_end(&mut self, wanted: char) -> bool {
        let found = is_punct(self.rest().last(), wanted);
        if found {
            self.tokens.pop();
        }
        found
    }

    /// The next token, or at the end the last one.
    pub fn span(&self) -> Span {
        self.peek(0).map_or(self.end, TokenTree::span)
    }

    pub fn previous_span(&self) -> Span {
        self.tokens[..self.position].last().map_or(self.end, last_span)
    }

    /// The tokens from `start` to here, fit to be passed on to Rust.
    pub fn since(&self, start: usize) -> TokenStream {
        keep_grouping(&self.tokens, start..self.position)
    }

    /// The tokens from `start` to here, with the doc comments before and among them.
    pub fn since_with_docs(&self, start: usize) -> TokenStream {
        let docs = |at| self.docs.get(&at).into_iter().flatten();
        (start..self.position)
            .flat_map(|at| docs(at).chain([&self.tokens[at]]))
            .chain(docs(self.position))
            .cloned()
            .collect()
    }

    /// The operator that starts here.
    pub fn operator(&self) -> Option<String> {
        let mut text = String::new();
        for token in self.rest().iter().take(3) {
            let TokenTree::Punct(punct) = token else {
                break;
            };
            text.push(punct.as_char());
            if punct.spacing() == Spacing::Alone {
                break;
            }
        }
        let compound = COMPOUND.iter().find(|compound| text.starts_with(**compound));
        text.truncate(compound.map_or(1, |compound| compound.len()));
        (!text.is_empty()).then_some(text)
    }

    pub fn sees(&self, operator: &str) -> bool {
        self.operator().is_some_and(|found| found == operator)
    }

    /// Whether one of the `marks` stands `ahead` tokens on.
    pub fn sees_after(&self, ahead: usize, marks: &[char]) -> bool {
        marks.iter().any(|&mark| is_punct(self.peek(ahead), mark))
    }

    pub fn eat(&mut self, operator: &str) -> Option<Span> {
        let span = self.span();
        self.sees(operator).then(|| {
            self.position += operator.len();
            span
        })
    }

    pub fn expect(&mut self, operator: &str, message: &str) -> Result<Span> {
        self.eat(operator).map_or_else(|| fail(self.span(), message), Ok)
    }

    pub fn eat_word(&mut self, word: &str) -> Option<Span> {
        is_word(self.peek(0), word).then(|| self.bump()).flatten().map(|token| token.span())
    }

    /// The identifier `ahead` tokens on, also if `macro_rules!` wrapped it as a `$t:ty`.
    pub fn ident(&self, ahead: usize) -> Option<Ident> {
        match self.peek(ahead)? {
            TokenTree::Ident(ident) => Some(ident.clone()),
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let mut inside = group.stream().into_iter();
                match (inside.next(), inside.next()) {
                    (Some(TokenTree::Ident(ident)), None) => Some(ident),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    pub fn eat_ident(&mut self) -> Option<Ident> {
        self.ident(0).inspect(|_| self.position += 1)
    }

    pub fn group(&self, ahead: usize, delimiter: Delimiter) -> Option<Group> {
        match self.peek(ahead)? {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.clone()),
            _ => None,
        }
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        self.group(0, delimiter).inspect(|_| self.position += 1)
    }

    /// Moves to the next of the `stops` in this group, or to its end.
    pub fn skip_to(&mut self, stops: &[char]) {
        while !self.at_end() && !self.sees_after(0, stops) {
            self.position += 1;
        }
    }

    /// The next token as a message names it.
    pub fn describe(&self) -> String {
        match self.peek(0) {
            None => "nothing".to_owned(),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Parenthesis => "`(`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::None => format!("`{}`", group.stream()),
            },
            Some(token) => format!("`{}`", self.operator().unwrap_or_else(|| token.to_string())),
        }
    }
}

/// The body of a `macro_rules!` spaces all its tokens, which would turn `--i` into `-(-i)`.
fn rejoin_step(previous: Option<&mut TokenTree>, next: &TokenTree) {
    if let Some(TokenTree::Punct(sign)) = previous
        && matches!(sign.as_char(), '+' | '-')
        && is_punct(Some(next), sign.as_char())
        && touch(sign.span(), next.span())
    {
        let span = sign.span();
        *sign = Punct::new(sign.as_char(), Spacing::Joint);
        sign.set_span(span);
    }
}

fn last_span(token: &TokenTree) -> Span {
    match token {
        TokenTree::Group(group) => group.span_close(),
        _ => token.span(),
    }
}

/// Where the doc comment starts that `tokens` end in: rustc has made it `#[doc …]` or `#![doc …]`.
fn trailing_doc(tokens: &[TokenTree]) -> Option<usize> {
    let (TokenTree::Group(group), before) = tokens.split_last()? else {
        return None;
    };
    let inner = is_punct(before.last(), '!');
    let start = before.len().checked_sub(1 + usize::from(inner))?;
    let is_doc = is_punct(before.get(start), '#')
        && group.delimiter() == Delimiter::Bracket
        && is_word(group.stream().into_iter().next().as_ref(), "doc");
    is_doc.then_some(start)
}

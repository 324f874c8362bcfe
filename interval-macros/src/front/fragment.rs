//! Keeps the grouping of `macro_rules!` fragments.
//!
//! A `$e:expr` arrives as a group without delimiters. Once a procedural macro has taken apart the
//! tokens around it, rustc ignores that group, and `$e * 2` with `1 + 2` is 5. So it gets
//! parentheses, but only where they matter: a type, an item or a literal may not take any.
//! Fragments inside a group that is passed on whole keep their meaning, and are left alone.

use crate::ir::tokens::{is_punct, is_word};
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use std::ops::Range;

/// Words that start an item or a `let`.
const DECLARING: [&str; 13] = [
    "enum",
    "extern",
    "fn",
    "impl",
    "let",
    "macro_rules",
    "mod",
    "pub",
    "static",
    "struct",
    "trait",
    "type",
    "use",
];

/// Words that start an expression, or an item, that ends with its block.
const BLOCK_LIKE: [&str; 9] =
    ["async", "const", "for", "if", "loop", "match", "union", "unsafe", "while"];

/// What can tear a fragment apart.
enum Shape {
    /// Nothing: a name, a call, a block, a type, an item.
    Closed,
    /// `s.f`, which a `(…)` after it turns into a method.
    Field,
    /// `-x`, of which a `.abs()` after it takes only `x`.
    Prefixed,
    /// `a + b`, or a `Point { x }` that `if` would take for its body.
    Open,
    /// `dyn A + B`, of which a `&` takes only `dyn A`.
    Bounds,
}

/// The tokens in `range`, with parentheses around each fragment that its neighbours would tear.
pub fn keep_grouping(tokens: &[TokenTree], range: Range<usize>) -> TokenStream {
    let kept = |at: usize| match &tokens[at] {
        TokenTree::Group(group)
            if group.delimiter() == Delimiter::None
                && is_torn(&shape(group), &tokens[..at], &tokens[at + 1..]) =>
        {
            let mut enclosed = Group::new(Delimiter::Parenthesis, tokens[at].clone().into());
            // Marked as ours, so that no lint calls them needless.
            enclosed.set_span(group.span().resolved_at(Span::mixed_site()));
            enclosed.into()
        }
        token => token.clone(),
    };
    range.map(kept).collect()
}

pub fn is_fragment(token: &TokenTree) -> bool {
    is_group(Some(token), Delimiter::None)
}

/// `@ { … }`, in which fragments pass through a `macro_rules!` that would else dissolve them.
pub fn shelter(stream: TokenStream) -> TokenStream {
    quote!(@ { #stream })
}

/// Undoes [`shelter`].
pub fn unshelter(stream: TokenStream) -> TokenStream {
    match &stream.clone().into_iter().take(3).collect::<Vec<_>>()[..] {
        [mark, TokenTree::Group(group)] if is_punct(Some(mark), '@') => group.stream(),
        _ => stream,
    }
}

fn is_torn(shape: &Shape, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let next = after.first();
    let is_called = is_group(next, Delimiter::Parenthesis);
    let has_suffix = is_called
        || is_group(next, Delimiter::Bracket)
        || is_punct(next, '?')
        || (is_punct(next, '.') && !is_punct(after.get(1), '.'));
    match shape {
        Shape::Closed => false,
        Shape::Field => is_called,
        Shape::Prefixed => has_suffix,
        Shape::Open => has_suffix || ends_in_operator(before) || continues_expression(after),
        Shape::Bounds => {
            is_punct(before.last(), '&')
                || is_one_of(before.last(), &["mut", "const"])
                || is_punct(before.iter().nth_back(1), '\'')
        }
    }
}

fn ends_in_operator(before: &[TokenTree]) -> bool {
    let joined = match before.iter().nth_back(1) {
        Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint => Some(punct.as_char()),
        _ => None,
    };
    match before.last() {
        Some(TokenTree::Punct(punct)) => match punct.as_char() {
            ',' | ';' | ':' => false,
            '=' => joined.is_some(),
            '>' => joined != Some('='),
            _ => true,
        },
        other => is_one_of(other, &["mut", "const"]),
    }
}

fn continues_expression(after: &[TokenTree]) -> bool {
    match after.first() {
        Some(TokenTree::Punct(punct)) => match punct.as_char() {
            ',' | ';' | ':' | '#' | '$' => false,
            '=' => is_punct(after.get(1), '='),
            _ => true,
        },
        other => is_group(other, Delimiter::Brace) || is_one_of(other, &["as", "else"]),
    }
}

fn shape(fragment: &Group) -> Shape {
    let mut tokens: Vec<_> = fragment.stream().into_iter().collect();
    while let [TokenTree::Group(inner)] = &tokens[..]
        && inner.delimiter() == Delimiter::None
    {
        tokens = inner.stream().into_iter().collect();
    }
    let (first, last) = (tokens.first(), tokens.last());
    let ends_in_block = is_group(last, Delimiter::Brace);
    if is_one_of(first, &["dyn", "impl"]) && !ends_in_block {
        let has_sum = tokens.iter().any(|token| is_punct(Some(token), '+'));
        return if has_sum { Shape::Bounds } else { Shape::Closed };
    }
    let goes_on_after_block = (tokens.windows(2))
        .any(|pair| is_group(pair.first(), Delimiter::Brace) && continues_after_block(&pair[1]));
    let is_block_like = is_one_of(first, &BLOCK_LIKE) || is_punct(first, '\'') || tokens.len() == 1;
    if is_one_of(first, &DECLARING)
        || is_punct(first, '#')
        || is_punct(last, ';')
        || (is_block_like && ends_in_block && !goes_on_after_block)
    {
        Shape::Closed
    } else if has_infix(&tokens) {
        Shape::Open
    } else if matches!(first, Some(TokenTree::Punct(punct)) if "-!*&|.".contains(punct.as_char())) {
        Shape::Prefixed
    } else if is_punct(tokens.iter().nth_back(1), '.') {
        Shape::Field
    } else {
        Shape::Closed
    }
}

fn continues_after_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(_)) || is_word(Some(token), "as")
}

/// Whether an operator, or the braces of a struct, follow an operand.
fn has_infix(tokens: &[TokenTree]) -> bool {
    let (mut at, mut after_operand) = (0, false);
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1);
        let mut length = 1;
        after_operand = match token {
            TokenTree::Ident(word) if word == "as" => return true,
            TokenTree::Ident(word) => word != "mut" && word != "const",
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace && after_operand => {
                return true;
            }
            TokenTree::Group(_) | TokenTree::Literal(_) => true,
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => {
                    let Some(generics) = generics(&tokens[at..], after_operand) else {
                        return true;
                    };
                    length = generics;
                    true
                }
                '\'' => {
                    length = 2;
                    false
                }
                '?' => true,
                ':' => false,
                '.' if !is_punct(next, '.') => false,
                '!' if matches!(next, Some(TokenTree::Group(_))) => false,
                _ if after_operand => return true,
                _ => false,
            },
        };
        at += length;
    }
    false
}

/// The length of the `<…>` that `tokens` start with, unless the `<` compares or shifts.
fn generics(tokens: &[TokenTree], after_operand: bool) -> Option<usize> {
    let mut open = 0_usize;
    let close = (0..tokens.len()).find(|&at| {
        let is_arrow = at > 0 && is_punct(tokens.get(at - 1), '-');
        open += usize::from(is_punct(tokens.get(at), '<'));
        open -= usize::from(is_punct(tokens.get(at), '>') && !is_arrow);
        open == 0
    })?;
    let next = tokens.get(close + 1);
    (!after_operand || next.is_none() || is_punct(next, ':')).then_some(close + 1)
}

fn is_one_of(token: Option<&TokenTree>, words: &[&str]) -> bool {
    words.iter().any(|word| is_word(token, word))
}

fn is_group(token: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

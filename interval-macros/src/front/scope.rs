//! `interval_scope!`: rewrites each `interval!< … >` to an invocation that rustc accepts.

use crate::diagnostic::Error;
use crate::front::fragment::{is_fragment, keep_grouping, shelter};
use crate::ir::tokens::{is_punct, is_word};
use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};

/// Words that start a Rust statement but none of ours.
const RUST_KEYWORDS: [&str; 5] = ["let", "fn", "match", "loop", "use"];

pub fn expand(input: TokenStream) -> TokenStream {
    rewrite(input.clone()).unwrap_or(input)
}

/// `None` if nothing changes, so that untouched groups keep the spans of their delimiters.
fn rewrite(stream: TokenStream) -> Option<TokenStream> {
    let tokens: Vec<_> = stream.into_iter().collect();
    let mut output = Vec::with_capacity(tokens.len());
    let mut changed = false;
    let mut rest = &tokens[..];
    while let Some(first) = rest.first() {
        if opens(rest) {
            output.extend_from_slice(&rest[..2]);
            rest = invocation(&rest[2], &rest[3..], &mut output);
            changed = true;
            continue;
        }
        let rewritten = rewrite_inside(first);
        changed |= rewritten.is_some();
        output.push(rewritten.unwrap_or_else(|| first.clone()));
        rest = &rest[1..];
        if is_unended_let(first, rest.first()) {
            output.push(Punct::new(';', Spacing::Alone).into());
        }
    }
    changed.then(|| keep_grouping(&output, 0..output.len()))
}

/// A `$s:stmt` needs no `;` only while rustc sees it as one piece.
fn is_unended_let(token: &TokenTree, next: Option<&TokenTree>) -> bool {
    let inside: Vec<_> = match token {
        TokenTree::Group(group) if is_fragment(token) => group.stream().into_iter().collect(),
        _ => return false,
    };
    is_word(inside.first(), "let")
        && !is_punct(inside.last(), ';')
        && !is_punct(next, ';')
        && !is_punct(next, ',')
}

fn rewrite_inside(token: &TokenTree) -> Option<TokenTree> {
    let TokenTree::Group(group) = token else {
        return None;
    };
    let mut rewritten = Group::new(group.delimiter(), rewrite(group.stream())?);
    rewritten.set_span(group.span());
    Some(rewritten.into())
}

fn opens(tokens: &[TokenTree]) -> bool {
    (is_word(tokens.first(), "interval") || is_word(tokens.first(), "interval_explain"))
        && is_punct(tokens.get(1), '!')
        && is_punct(tokens.get(2), '<')
}

/// Appends the delimited body, and returns what follows it.
fn invocation<'a>(
    opening: &TokenTree,
    tokens: &'a [TokenTree],
    output: &mut Vec<TokenTree>,
) -> &'a [TokenTree] {
    let is_foreign = |at: usize| {
        opens(&tokens[at..]) || RUST_KEYWORDS.iter().any(|word| is_word(tokens.get(at), word))
    };
    let end = (0..tokens.len())
        .find(|&at| is_punct(tokens.get(at), '>') || is_foreign(at))
        .unwrap_or(tokens.len());
    let closed = is_punct(tokens.get(end), '>') || lone_let(tokens, end);
    let (body, rest) = if closed {
        let close = end + tokens[end..].iter().take_while(|t| !is_punct(Some(t), '>')).count();
        (&tokens[..close], &tokens[close + 1..])
    } else {
        // The statements so far still declare their variables, so that no error follows from this.
        let last = tokens[..end].iter().rposition(|token| is_punct(Some(token), ';'));
        tokens.split_at(last.map_or(end, |last| last + 1))
    };
    let mut stream = expand(body.iter().cloned().collect());
    if !closed {
        // The compiler reports the `<` that has no partner.
        stream = std::iter::once(opening.clone()).chain(stream).collect();
    }
    if body.iter().any(is_fragment) {
        stream = shelter(stream);
    }
    let mut group = Group::new(delimiter(body, rest.first()), stream);
    group.set_span(opening.span());
    output.push(group.into());
    rest
}

/// Whether the Rust keyword at `at` is a slip inside the body, which a later `; >` closes.
fn lone_let(tokens: &[TokenTree], at: usize) -> bool {
    let close =
        (at..tokens.len()).find(|&at| is_punct(tokens.get(at), '>') || opens(&tokens[at..]));
    close.is_some_and(|close| {
        close > 0 && is_punct(tokens.get(close), '>') && is_punct(tokens.get(close - 1), ';')
    })
}

/// Braces need no `;` after them; parentheses may start an expression such as `… + c`.
fn delimiter(body: &[TokenTree], next: Option<&TokenTree>) -> Delimiter {
    let ends_statement = is_punct(body.last(), ';')
        || matches!(body.last(), Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Brace);
    let continues = matches!(next, Some(TokenTree::Punct(_))) || is_word(next, "as");
    if is_punct(next, ';') || (continues && !ends_statement) {
        Delimiter::Parenthesis
    } else {
        Delimiter::Brace
    }
}

/// The error for a `<` with no `>`.
pub fn unclosed(opening: &TokenTree) -> Error {
    Error::new(opening.span(), "this `<` is never closed: end the body with `>`")
}

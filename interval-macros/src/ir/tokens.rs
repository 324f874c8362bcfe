//! Questions about raw tokens.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// An identifier together with its hygiene: inside `macro_rules!`, two names that are spelt
/// alike can be different variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub text: String,
    context: Option<u32>,
}

impl Name {
    pub fn of(ident: &Ident) -> Self {
        // Stable Rust shows a span's syntax context only in its `Debug` form, `#7 bytes(1..2)`.
        let debug = format!("{:?}", ident.span());
        let number = debug.strip_prefix('#').and_then(|rest| rest.split(' ').next());
        Self { text: spelling(ident), context: number.and_then(|number| number.parse().ok()) }
    }
}

pub fn spelling(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map_or_else(|| text.clone(), str::to_owned)
}

pub fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == wanted)
}

/// Every token at any depth, in source order and without recursion, with its depth.
pub fn walk(stream: TokenStream) -> impl Iterator<Item = (TokenTree, usize)> {
    let mut open = vec![stream.into_iter()];
    std::iter::from_fn(move || {
        loop {
            let depth = open.len().checked_sub(1)?;
            let Some(token) = open[depth].next() else {
                open.pop();
                continue;
            };
            if let TokenTree::Group(group) = &token {
                open.push(group.stream().into_iter());
            }
            return Some((token, depth));
        }
    })
}

/// A word in Rust code that may name a variable.
pub struct Mention {
    pub text: String,
    /// `None` inside a string, where `"{x}"` may or may not be a format argument.
    pub ident: Option<Ident>,
    pub span: Span,
}

/// The words in `stream` that may name variables. It errs on the side of too many.
pub fn mentions(stream: TokenStream) -> Vec<Mention> {
    let mut found = Vec::new();
    let mut dots = 0;
    for (token, _) in walk(stream) {
        match &token {
            // One dot makes it a field; two are a range.
            TokenTree::Ident(ident) if dots != 1 => found.push(Mention {
                text: spelling(ident),
                ident: Some(ident.clone()),
                span: token.span(),
            }),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let placeholders = text.split('{').skip(1);
                let words = placeholders
                    .flat_map(|rest| rest.split('}').next())
                    .flat_map(|inside| inside.split(|c: char| !c.is_alphanumeric() && c != '_'));
                found.extend(words.map(|word| Mention {
                    text: word.to_owned(),
                    ident: None,
                    span: token.span(),
                }));
            }
            _ => {}
        }
        dots = if is_punct(Some(&token), '.') { dots + 1 } else { 0 };
    }
    found
}

/// The source line, when running inside the compiler.
pub fn line(span: Span) -> Option<usize> {
    proc_macro::is_available().then(|| span.unwrap().line())
}

/// Whether `second` starts where `first` ends in the source, as far as the compiler can tell.
pub fn touch(first: Span, second: Span) -> bool {
    proc_macro::is_available() && {
        let (end, start) = (first.unwrap().end(), second.unwrap().start());
        end.line() == start.line() && end.column() == start.column()
    }
}

/// The place, in parentheses if a method call or an index would bind tighter than its `*`.
pub fn receiver(place: &TokenStream, span: Span) -> TokenStream {
    if is_punct(place.clone().into_iter().next().as_ref(), '*') {
        quote::quote_spanned!(span=> (#place))
    } else {
        place.clone()
    }
}

/// A statement that rustc types but never runs, so that it borrows and moves nothing.
pub fn unreached(statements: &TokenStream) -> TokenStream {
    quote::quote!(#[allow(unreachable_code, clippy::diverging_sub_expression)] if false { ::core::unreachable!(); #statements };)
}

/// A `PhantomData` of the type that the place has after the statements, none of which runs.
pub fn type_of(
    statements: &TokenStream,
    place: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    quote::quote!(if false {
        ::core::unreachable!();
        #statements
        #runtime::type_at(&#place)
    } else {
        ::core::marker::PhantomData
    })
}

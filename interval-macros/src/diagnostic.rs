//! Compile errors, and the spelling suggestions in them.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::fmt::Display;

pub use syn::Error;

pub type Result<T> = std::result::Result<T, Error>;

pub fn fail<T>(span: Span, message: impl Display) -> Result<T> {
    Err(Error::new(span, message))
}

/// Every mistake found so far. A stage records one and goes on, so that all are reported.
#[derive(Default)]
pub struct Errors(Vec<Error>);

impl Errors {
    pub fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    pub fn report(&mut self, span: Span, message: impl Display) {
        self.push(Error::new(span, message));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// In the order of the source's lines.
    pub fn into_vec(mut self) -> Vec<Error> {
        self.0.sort_by_cached_key(|error| crate::ir::tokens::line(error.span()));
        self.0
    }

    /// One macro call that reports them all: nothing else is at once an item, a statement and
    /// an expression. rustc expands the inner calls first, and then is silent on the outer ones.
    pub fn into_invocation(self) -> TokenStream {
        let errors: Vec<_> = self.into_vec().iter().map(Error::to_compile_error).collect();
        match &errors[..] {
            [only] => only.clone(),
            _ => quote!(::core::compile_error! { ::core::concat!(#(#errors),*) }),
        }
    }
}

/// The candidate that `word` most likely misspells, if any is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let tolerance = word.len().max(3) / 3;
    let word = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= tolerance)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

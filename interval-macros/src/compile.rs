//! Runs the stages in order.

use crate::back::arch::Target;
use crate::diagnostic::{Error, Errors};
use crate::expand::Setting;
use crate::front::{check, syntax};
use crate::ir::Program;
use crate::ir::tokens::is_word;
use crate::{expand, passes};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// What `interval-dsl` passes: `unsafe`, `$crate`, the target's name, and the user's tokens.
///
/// The expansion's `unsafe` code trusts the library and the target, so whoever names them must
/// write that word. Its span is that of the `unsafe` blocks, for `#![forbid(unsafe_code)]` to see.
struct Invocation {
    promise: Ident,
    runtime: TokenStream,
    target: Target,
    body: TokenStream,
}

impl Invocation {
    fn parse(input: TokenStream) -> Option<Self> {
        let mut tokens = input.into_iter();
        let TokenTree::Ident(promise) =
            tokens.next().filter(|word| is_word(Some(word), "unsafe"))?
        else {
            return None;
        };
        let library = tokens.next()?;
        let TokenTree::Ident(target) = tokens.next()? else {
            return None;
        };
        Some(Self {
            promise,
            runtime: quote!(#library::__private),
            target: Target::named(&target.to_string())?,
            body: tokens.collect(),
        })
    }
}

/// A program as it is meant, before any pass that only makes it faster.
pub struct Analysis {
    tree: syntax::ast::Program,
    pub program: Program,
    pub errors: Errors,
}

pub fn analyse(body: TokenStream, runtime: &TokenStream) -> Analysis {
    let mut errors = Errors::default();
    let tree = syntax::parse(body, &mut errors);
    let mut program = check::check(&tree, runtime, &mut errors);
    if errors.is_empty() {
        passes::differentiate(&mut program, runtime, &mut errors);
    }
    Analysis { tree, program, errors }
}

pub fn compile(input: TokenStream) -> TokenStream {
    run(input, expand::expand, false)
}

pub fn explain(input: TokenStream) -> TokenStream {
    let text = |program: &Program, target, _, _| {
        let text = expand::explain(program, target);
        quote!(#text)
    };
    run(input, text, true)
}

fn run(
    input: TokenStream,
    finish: fn(&Program, Target, TokenStream, Ident) -> TokenStream,
    always_a_value: bool,
) -> TokenStream {
    let Some(Invocation { promise, runtime, target, body }) = Invocation::parse(input) else {
        return Error::new(Span::call_site(), "call this through `interval_dsl::interval!`")
            .to_compile_error();
    };
    let Analysis { tree, mut program, errors } = analyse(body.clone(), &runtime);
    if !errors.is_empty() {
        let setting = if always_a_value { Setting::Unknown } else { setting(&tree, &program) };
        return expand::expand_errors(&program, errors.into_invocation(), setting, runtime);
    }
    if tree.has_items && !always_a_value && is_blank(&program) {
        // Prototypes alone.
        return TokenStream::new();
    }
    if target != Target::Portable && passes::run(&mut program).is_err() {
        return finish(&analyse(body, &runtime).program, Target::Portable, runtime, promise);
    }
    finish(&program, target, runtime, promise)
}

fn is_blank(program: &Program) -> bool {
    let Program { constants, functions, body, .. } = program;
    constants.is_empty()
        && functions.is_empty()
        && body.statements.is_empty()
        && body.value.is_none()
}

/// Where a faulty invocation may stand, judged by what it holds.
fn setting(tree: &syntax::ast::Program, program: &Program) -> Setting {
    let declares = !program.exports.is_empty();
    if tree.value.is_some() || (!declares && !program.body.statements.is_empty()) {
        Setting::Unknown
    } else if tree.has_items {
        Setting::ItemsOrStatements
    } else {
        Setting::Statements
    }
}

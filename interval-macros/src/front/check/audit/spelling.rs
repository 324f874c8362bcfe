//! What the spelling of Rust code suggests. It picks the way to a type, or makes the audit stricter.

use super::super::rust::{has_calls, is_rusts_own};
use crate::front::syntax::ast::{Argument, Expr, Form, Head, Rust, Suffix};
use crate::ir::tokens::{is_punct, is_word, walk};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

pub fn method_name(suffixes: &[Suffix]) -> Option<Ident> {
    let field = match suffixes {
        [Suffix::Field(field), Suffix::Call(..), ..] => field,
        [Suffix::Field(field), Suffix::Verbatim(generics), Suffix::Call(..), ..]
            if is_punct(generics.clone().into_iter().next().as_ref(), ':') =>
        {
            field
        }
        _ => return None,
    };
    match field.clone().into_iter().last()? {
        TokenTree::Ident(name) => Some(name),
        _ => None,
    }
}

/// Whether the suffix at `at` calls a path, or a name with generic arguments.
pub fn names_item(rust: &Rust, at: usize) -> bool {
    match (&rust.head, &rust.suffixes[..at]) {
        (Head::Path(..), []) => true,
        (Head::Name(_) | Head::Path(..), [Suffix::Verbatim(generics)]) => {
            is_punct(generics.clone().into_iter().next().as_ref(), ':')
        }
        _ => false,
    }
}

pub fn add_verbatim<'a>(argument: &'a Argument, found: &mut Vec<&'a TokenStream>) {
    match argument {
        Argument::Verbatim(tokens) => found.push(tokens),
        Argument::Tuple(_, parts) | Argument::Sequence(parts) => {
            parts.iter().for_each(|part| add_verbatim(part, found));
        }
        Argument::Parsed(..) => {}
    }
}

/// Whether it is more than literals, which Rust reads as numbers and text.
pub fn has_names(argument: &Argument) -> bool {
    match argument {
        Argument::Parsed(expr, _) if !is_rusts_own(expr) => true,
        Argument::Parsed(_, tokens) | Argument::Verbatim(tokens) => {
            walk(tokens.clone()).any(|(token, _)| matches!(token, TokenTree::Ident(_)))
        }
        Argument::Tuple(_, parts) | Argument::Sequence(parts) => parts.iter().any(has_names),
    }
}

/// Passed through a function, a closure would lose the types of its parameters.
pub fn is_closure(tokens: &TokenStream) -> bool {
    let first = tokens.clone().into_iter().next();
    is_punct(first.as_ref(), '|')
        || ["move", "async"].iter().any(|word| is_word(first.as_ref(), word))
}

/// Whether it looks like a macro that only prints or panics.
pub fn is_report(tokens: &TokenStream) -> bool {
    const STANDARD: &str = "assert assert_eq assert_ne dbg debug_assert debug_assert_eq \
        debug_assert_ne eprintln panic println todo unimplemented unreachable write writeln";
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    let [.., TokenTree::Ident(name), bang, TokenTree::Group(input)] = &tokens[..] else {
        return false;
    };
    let formats = input.stream().to_string().trim_start_matches(['r', '#']).starts_with('"');
    is_punct(Some(bang), '!') && (formats || STANDARD.split(' ').any(|each| name == each))
}

/// Whether it may hold a quotient, a call or a macro.
pub fn may_compute(tokens: &TokenStream) -> bool {
    walk(tokens.clone()).any(|(token, _)| match &token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Parenthesis,
        _ => is_punct(Some(&token), '/') || is_punct(Some(&token), '!'),
    })
}

/// Whether it looks like a variable or a part of one. That only picks the way to its type: a name
/// such as `None` has none by itself, and a variable that is passed on may be borrowed anew.
pub fn is_typed_place(rust: &Rust) -> bool {
    let has_type = match &rust.head {
        Head::Name(name) => !name.to_string().starts_with(char::is_uppercase),
        Head::Inner(Expr { form: Form::Rust(inner), .. }) => is_typed_place(inner),
        _ => false,
    };
    has_type && !has_calls(rust)
}

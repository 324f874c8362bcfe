//! The planned program to Rust tokens.

mod aliased;
mod array;
mod callee;
mod checked;
mod chunk;
mod derivatives;
mod element;
mod explain;
mod inference;
mod lint;
mod operation;
mod plain;
mod region;
mod rust;

pub use explain::explain;

use crate::back::arch::Target;
use crate::ir::operation::Constant;
use crate::ir::tokens::is_word;
use crate::ir::{
    ConstantItem, Export, Function, Kind, LoopId, Origin, Parameter, Passing, Program, Tables,
    ValueId,
};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::collections::{BTreeSet, HashMap, HashSet};

struct Expander<'a> {
    tables: &'a Tables,
    functions: &'a [Function],
    /// The element types of the `&mut` slices whose `len()` a function takes.
    measured_slices: Vec<Kind>,
    target: Target,
    /// The path of the runtime's `expansion` module.
    runtime: TokenStream,
    /// The `unsafe` with which the caller vouches for the runtime and the target.
    promise: Option<Ident>,
    /// The outputs of regions, which both the assembly and the plain code assign.
    declared_ahead: HashSet<ValueId>,
    /// The values that the present region returns. Both forms assign each to one variable, which
    /// gives the assembly's result the type of the plain code's.
    returned: BTreeSet<ValueId>,
    /// How often each value is used.
    uses: HashMap<ValueId, usize>,
    /// The values that a chunk of a long list has returned, and where they are.
    in_tuples: HashMap<ValueId, TokenStream>,
    in_chunk: bool,
    /// The function whose twin is being written.
    twin_of: Option<&'a Function>,
    /// Whether the function being written is a checked form.
    in_checked_form: bool,
    in_function: bool,
    /// Whether the function being written, or else the body, calls an own function.
    makes_own_calls: bool,
    /// The innermost `try` around the statement being written.
    open_try: Option<LoopId>,
}

pub fn expand(
    program: &Program,
    target: Target,
    runtime: TokenStream,
    promise: Ident,
) -> TokenStream {
    let mut expander =
        Expander { promise: Some(promise), ..Expander::new(program, target, runtime) };
    let mut tokens: TokenStream = (program.functions.iter())
        .map(|function| {
            let body = expander.function_body(function);
            expander.function(function, &body)
        })
        .collect();
    tokens.extend(expander.twins(program));
    tokens.extend(expander.beacons());
    tokens.extend(expander.derivatives(program));
    tokens.extend(program.constants.iter().map(|constant| expander.constant_item(constant)));
    if program.body.statements.is_empty() && program.body.value.is_none() && !tokens.is_empty() {
        return tokens;
    }
    tokens.extend(expander.calling(&program.body, None));
    tokens.extend(program.exports.iter().map(|export| expander.export(export)));
    if let Some(value) = program.body.value {
        tokens.extend(expander.finish(&expander.operand(value), Span::call_site()));
    }
    // A block may also stand where an expression is wanted, but hides what it declares.
    if program.exports.is_empty() { quote!({ #tokens }) } else { tokens }
}

/// Where an invocation may stand. The macro is not told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Also where an expression is wanted.
    Unknown,
    ItemsOrStatements,
    Statements,
}

/// The errors, and enough of the program that the code around it has none.
pub fn expand_errors(
    program: &Program,
    errors: TokenStream,
    setting: Setting,
    runtime: TokenStream,
) -> TokenStream {
    if setting == Setting::Unknown {
        return errors;
    }
    let expander = Expander::new(program, Target::Portable, runtime);
    let constants = program.constants.iter().map(|constant| expander.constant_item(constant));
    let runtime = &expander.runtime;
    let functions = program.functions.iter().map(|function| {
        let function = expander.function(function, &quote!(#runtime::unreachable()));
        quote!(#[allow(unused)] #function)
    });
    let exports = program.exports.iter().filter(|_| setting == Setting::Statements);
    let variables = exports.map(|export| {
        let variable = program.tables.variable(export.variable);
        let array = expander.declare_array(export.variable);
        let declaration = array.unwrap_or_else(|| expander.declare(export.variable));
        match &variable.origin {
            Origin::Declared(name) if variable.kind == Kind::Unknown => {
                quote!(#[allow(unused, non_snake_case)] let mut #name = #runtime::unreachable();)
            }
            _ => quote!(#[allow(unused)] #declaration),
        }
    });
    let derivatives = expander.derivatives(program);
    quote!(#errors #(#constants)* #(#functions)* #derivatives #(#variables)*)
}

impl<'a> Expander<'a> {
    fn new(program: &'a Program, target: Target, runtime: TokenStream) -> Self {
        Self {
            tables: &program.tables,
            functions: &program.functions,
            measured_slices: region::measured_slices(&program.functions),
            target,
            runtime,
            promise: None,
            declared_ahead: HashSet::new(),
            returned: BTreeSet::new(),
            uses: program.count_uses(),
            in_tuples: HashMap::new(),
            in_chunk: false,
            twin_of: None,
            in_checked_form: false,
            in_function: false,
            makes_own_calls: false,
            open_try: None,
        }
    }

    fn function_body(&mut self, function: &Function) -> TokenStream {
        self.in_checked_form = function.is_checked;
        let body = self.calling(&function.body, Some(&function.rust_name()));
        self.in_checked_form = false;
        let runtime = &self.runtime;
        // The checker knows that no path ends here, but rustc does not look into `if (TRUE)`.
        let end = function
            .result
            .map(|_| quote!(#[allow(unreachable_code)] return #runtime::unreachable();));
        let success = (function.is_checked && end.is_none())
            .then(|| quote!(::core::option::Option::Some(())));
        quote!(#body #end #success)
    }

    fn constant_item(&self, constant: &ConstantItem) -> TokenStream {
        let ConstantItem { prefix, name, value, lints } = constant;
        let rust_type = self.rust_type(value.kind());
        let value = match *value {
            Constant::Int(int) => quote!(#int),
            other => self.constant(other),
        };
        let value = self.linted_constant(lints, value);
        quote!(#[allow(non_upper_case_globals, dead_code)] #prefix const #name: #rust_type = #value;)
    }

    fn function(&self, function: &Function, body: &TokenStream) -> TokenStream {
        let Function { prefix, name, .. } = function;
        let parameters = function.parameters.iter().map(|parameter| self.parameter(parameter));
        let result = self.result_type(function);
        if function.is_checked {
            let (attributes, checked) = (hidden_attributes(prefix), function.rust_name());
            // The function counts as used if only this form is called.
            let name = unhidden(name);
            return quote!(#attributes fn #checked(#(#parameters),*) #result { let _ = #name; #body });
        }
        let allow = allow_on_variables();
        quote!(#allow #prefix fn #name(#(#parameters),*) #result { #body })
    }

    /// With its arrow.
    fn result_type(&self, function: &Function) -> Option<TokenStream> {
        let result = function.result.map(|kind| self.shaped_type(kind, function.result_shape));
        if function.is_checked {
            let result = result.unwrap_or_else(|| quote!(()));
            return Some(quote!(-> ::core::option::Option<#result>));
        }
        result.map(|result| quote!(-> #result))
    }

    fn parameter(&self, parameter: &Parameter) -> TokenStream {
        let (name, rust_type) = (&parameter.name, self.parameter_type(parameter));
        if parameter.passing == Passing::Value && !parameter.constant {
            let binding = mutable(name);
            return quote!(#binding: #rust_type);
        }
        quote!(#name: #rust_type)
    }

    fn parameter_type(&self, parameter: &Parameter) -> TokenStream {
        let rust_type = self.shaped_type(parameter.kind, parameter.shape);
        let mutability = (!parameter.constant).then(|| quote!(mut));
        match parameter.passing {
            Passing::Value => rust_type,
            Passing::Reference => quote!(&#mutability #rust_type),
            Passing::Slice => quote!(&#mutability [#rust_type]),
        }
    }

    /// Inside the block every variable is mutable and holds something. This binds it anew where
    /// the Rust code after the block must see that it is `const`, not yet assigned, or not yet used.
    fn export(&self, export: &Export) -> TokenStream {
        let variable = self.tables.variable(export.variable);
        let Some(name) = self.tables.declared_name(export.variable) else {
            return TokenStream::new();
        };
        let (rust_type, allow) = (self.rust_type(variable.kind), allow_on_variables());
        let used = export.used.then(|| quote!(#[allow(unused_variables)]));
        let binding = mutable(name);
        match (export.assigned, export.constant) {
            (false, _) => quote!(let _ = &#name; #allow #used let #binding: #rust_type;),
            (true, true) => quote!(#allow #used let #name = #name;),
            (true, false) if export.used => TokenStream::new(),
            (true, false) => quote!(#allow let #binding = #name;),
        }
    }
}

/// A C++ name is not in Rust's style, and whether a variable needs `mut` is not its writer's concern.
fn allow_on_variables() -> TokenStream {
    quote!(#[allow(non_snake_case, unused_mut, unused_assignments)])
}

/// For another form of a function, which shares its `#[cfg(…)]` and repeats none of its warnings.
fn hidden_attributes(prefix: &TokenStream) -> TokenStream {
    let conditions = conditions(prefix);
    quote!(#conditions #[inline] #[allow(warnings, clippy::all, clippy::pedantic)])
}

/// The `#[cfg(…)]`s among the attributes.
fn conditions(prefix: &TokenStream) -> TokenStream {
    let is_condition = |token: &TokenTree| matches!(token, TokenTree::Group(group) if is_word(group.stream().into_iter().next().as_ref(), "cfg"));
    let conditions = prefix.clone().into_iter().filter(is_condition);
    quote!(#(# #conditions)*)
}

/// The whole pattern is the user's, or rustc would not warn that it is unused.
fn mutable(name: &Ident) -> TokenStream {
    quote_spanned!(name.span()=> mut #name)
}

/// The name of an item, which no variable of the user's hides.
fn unhidden(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::mixed_site().located_at(name.span()));
    name
}

fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let with_span = |mut token: TokenTree| {
        token.set_span(span);
        token
    };
    tokens.into_iter().map(with_span).collect()
}

//! The attribute `#[differentiable]`: its list of variables, and what the checker must keep for
//! the domain to be checked.

use super::Checker;
use crate::diagnostic::{Errors, Result, fail};
use crate::ir::derivatives::{Derivatives, Differentiable, Duty, holds_rust, reaches};
use crate::ir::operation::{Constant, Operation};
use crate::ir::tokens::{is_punct, is_word, spelling};
use crate::ir::{Compute, Function, Kind, Operand, Parameter, Shape, Statement};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

impl Checker<'_> {
    /// Asks for the checked form of each differentiable function that reaches Rust code. Nothing
    /// need call that form: it is there to have those calls audited, as in a `try`.
    pub(super) fn audit_differentiable(&mut self, functions: &[Function]) {
        for (position, function) in functions.iter().enumerate() {
            if !self.on_fault.is_checked()
                && has_attribute(&function.prefix)
                && reaches(functions, position, holds_rust)
            {
                self.checked_position(position);
            }
        }
    }

    /// For an operation that has been folded. If it cuts a domain, as `Sqrt(INTERVAL(-1, 1))` does,
    /// it stays as a statement too, so that derivatives find the fault.
    pub(super) fn keep_if_undefined(
        &mut self,
        operation: Operation,
        constants: &[Constant],
        span: Span,
    ) {
        let kinds: Vec<_> = constants.iter().map(|constant| constant.kind()).collect();
        let operands: Vec<_> = constants.iter().copied().map(Operand::Constant).collect();
        if kinds.contains(&Kind::Interval)
            && operation.domain(&operands).is_some()
            && !operation.is_defined_on(constants)
            && self.current_function.is_some()
            && self.functions.values().any(|(_, function)| has_attribute(&function.prefix))
        {
            self.emit_value(operation.result(&kinds), span, |value| {
                Statement::Compute(Compute { value, operation, operands, span })
            });
        }
    }
}

fn has_attribute(prefix: &TokenStream) -> bool {
    prefix
        .clone()
        .into_iter()
        .any(|token| matches!(token, TokenTree::Group(group) if is_ours(&group)))
}

/// Takes the attribute off each function that has it.
pub fn take_attributes(functions: &mut [Function], errors: &mut Errors) -> Derivatives {
    let mut entries = Vec::new();
    for (position, function) in functions.iter_mut().enumerate() {
        let attributes = take(function);
        let Some(attribute) = attributes.first().filter(|_| !function.is_checked) else { continue };
        if let Some(second) = attributes.get(1) {
            let message = "one `#[differentiable]` is enough: list all the variables in it";
            errors.report(second.span(), message);
        }
        let listed = listed(attribute).and_then(|listed| check(function, listed));
        let listed = listed.map_err(|error| errors.push(error)).unwrap_or_default();
        // After an error too, no matrix is a variable or a result.
        let duty_of = |each: &Parameter| match each.shape {
            Some(Shape::Matrix) => Duty::Other,
            _ => duty(each, &listed),
        };
        let duties = function.parameters.iter().map(duty_of).collect();
        let lists_variables = !listed.is_empty();
        entries.push(Differentiable { function: position, duties, lists_variables, kernels: None });
    }
    Derivatives { entries, kernels: Vec::new() }
}

fn take(function: &mut Function) -> Vec<Group> {
    let (mut kept, mut taken) = (Vec::new(), Vec::new());
    for token in std::mem::take(&mut function.prefix) {
        match token {
            TokenTree::Group(group) if is_punct(kept.last(), '#') && is_ours(&group) => {
                kept.pop();
                taken.push(group);
            }
            other => kept.push(other),
        }
    }
    function.prefix = kept.into_iter().collect();
    taken
}

fn is_ours(attribute: &Group) -> bool {
    let tokens = unwrapped(attribute);
    is_word(tokens.first(), "differentiable") && !is_punct(tokens.get(1), ':')
}

/// Its tokens, without the invisible brackets around a fragment of `macro_rules!`.
fn unwrapped(group: &Group) -> Vec<TokenTree> {
    let each = |token| match token {
        TokenTree::Group(inner) if inner.delimiter() == Delimiter::None => unwrapped(&inner),
        other => vec![other],
    };
    group.stream().into_iter().flat_map(each).collect()
}

/// Empty if there is no list.
fn listed(attribute: &Group) -> Result<Vec<Ident>> {
    const USAGE: &str =
        "write `#[differentiable]`, or list the variables: `#[differentiable(x, y)]`";
    let list = match &unwrapped(attribute)[..] {
        [_] => return Ok(Vec::new()),
        [_, TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
            unwrapped(list)
        }
        _ => Vec::new(),
    };
    if list.is_empty() {
        return fail(attribute.span(), USAGE);
    }
    let each = |pair: &[TokenTree]| match pair {
        [TokenTree::Ident(name), rest @ ..] if rest.is_empty() || is_punct(rest.first(), ',') => {
            Ok(name.clone())
        }
        _ => fail(pair[0].span(), USAGE),
    };
    list.chunks(2).map(each).collect()
}

fn check(function: &Function, listed: Vec<Ident>) -> Result<Vec<Ident>> {
    let (own, parameters) = (&function.name, &function.parameters);
    if parameters.iter().any(|parameter| parameter.kind == Kind::Unknown) {
        // That mistake has been reported.
        return Ok(listed);
    }
    let is_active_matrix =
        |each: &Parameter| each.shape == Some(Shape::Matrix) && duty(each, &listed) != Duty::Other;
    if function.result_shape.is_some() || parameters.iter().any(is_active_matrix) {
        return fail(
            own.span(),
            "a matrix can be no variable or result, and a vector cannot be returned: list the variables, and fill a parameter `INTERVAL_VECTOR &y`",
        );
    }
    let mut previous = None;
    for name in &listed {
        let position = parameters.iter().position(|each| spelling(&each.name) == spelling(name));
        let message = match position.map(|position| &parameters[position]) {
            None => format!("`{own}` has no parameter `{name}`"),
            Some(Parameter { kind, .. }) if *kind != Kind::Interval => {
                format!("`{name}` is {kind}, but a variable ranges over a box: make it an `INTERVAL`")
            }
            Some(parameter) if parameter.changes_argument() => {
                format!("`{own}` may change `{name}`, so it is a result: make it `const`")
            }
            Some(_) if position <= previous => {
                "list each variable once, in the order of the parameters: that is the order of the derivatives".to_owned()
            }
            Some(_) => {
                previous = position;
                continue;
            }
        };
        return fail(name.span(), message);
    }
    if parameters.iter().all(|each| duty(each, &listed) != Duty::Variable) {
        let message = format!(
            "`{own}` has no variable: that is a parameter such as `INTERVAL x`, `const INTERVAL &x` or `const INTERVAL x[]`"
        );
        return fail(own.span(), message);
    }
    if !function.returns_interval() && !parameters.iter().any(Parameter::is_interval_result) {
        let message = format!(
            "`{own}` has no result to differentiate: return an `INTERVAL`, or fill a parameter such as `INTERVAL y[]`"
        );
        return fail(own.span(), message);
    }
    Ok(listed)
}

fn duty(parameter: &Parameter, listed: &[Ident]) -> Duty {
    let is_listed = listed.iter().any(|name| spelling(name) == spelling(&parameter.name));
    if parameter.is_interval_result() {
        Duty::Result
    } else if parameter.kind == Kind::Interval && (listed.is_empty() || is_listed) {
        Duty::Variable
    } else {
        Duty::Other
    }
}

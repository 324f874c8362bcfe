//! Statements as calls on the runtime's switch-free operations. This defines what a program
//! means: a region's assembly is only a faster way to the same values.
//!
//! A call that can fail, at compile time or at run time, is written as `<_ as Trait>::method(…)`
//! with the span of the user's token. The error or panic then points there, and shows no internals.

use super::Expander;
use crate::ir::operation::Operation;
use crate::ir::{
    Access, Block, Compute, Condition, Destination, If, Jump, Kind, Loop, LoopId, Naming, Operand,
    Origin, Statement, ValueId,
};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{quote, quote_spanned};

pub fn local(name: &str) -> Ident {
    Ident::new(&format!("__interval_{name}"), Span::mixed_site())
}

pub fn value_name(value: ValueId) -> Ident {
    local(&format!("v{}", value.0))
}

pub fn returned_name(value: ValueId) -> Ident {
    local(&format!("returned{}", value.0))
}

pub fn label(purpose: &str, id: LoopId) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(Span::mixed_site());
    let name = local(&format!("{purpose}{}", id.0));
    quote!(#tick #name)
}

impl Expander<'_> {
    pub(super) fn operand(&self, operand: Operand) -> TokenStream {
        match operand {
            Operand::Value(value) => {
                let name = value_name(value);
                self.in_tuples.get(&value).cloned().unwrap_or_else(|| quote!(#name))
            }
            Operand::Constant(constant) => self.constant(constant),
        }
    }

    /// `{ … }`, ending in what `finish` makes of the block's value.
    pub(super) fn block_with(
        &mut self,
        block: &Block,
        finish: impl FnOnce(&Self, Operand) -> TokenStream,
    ) -> TokenStream {
        let statements = self.statements(&block.statements);
        let value = block.value.map(|value| finish(self, value));
        quote!({ #statements #value })
    }

    pub(super) fn block(&mut self, block: &Block) -> TokenStream {
        self.block_with(block, Self::operand)
    }

    pub(super) fn define(&self, value: ValueId, expression: &TokenStream) -> TokenStream {
        let name = value_name(value);
        if self.declared_ahead.contains(&value) {
            quote!(#name = #expression;)
        } else {
            quote!(let #name = #expression;)
        }
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Declare(variable) => self.declare(*variable),
            Statement::Mention(access @ Access { tokens, naming, .. }) => match *naming {
                Naming::Callee(callee) => self.note_callee(access, callee),
                Naming::Argument(kind) => self.expect_type(access, kind),
                _ => quote!(let _ = &#tokens;),
            },
            Statement::Read(value, access) if access.naming == Naming::Key => {
                self.define(*value, &self.key(access))
            }
            Statement::Read(value, access) => {
                let lent = self.lent(access.variable).map(|lent| quote!(#lent.value));
                self.define(
                    *value,
                    &self.capture(lent.as_ref().unwrap_or(&access.tokens), access.span),
                )
            }
            Statement::Assign(access, operand) => self.assign(access, &self.operand(*operand)),
            Statement::Length(value, length) => {
                self.define(*value, &self.capture(&length.call, length.slice.span))
            }
            Statement::Load(value, element) => {
                let place = self.element(element);
                self.define(*value, &self.capture(&place, element.slice.span))
            }
            Statement::Store(element, operand) => {
                let place = self.element(element);
                self.assign_place(&place, &self.operand(*operand), element.slice.span)
            }
            Statement::Compute(compute) => {
                let operands: Vec<_> =
                    compute.operands.iter().map(|&operand| self.operand(operand)).collect();
                self.define(compute.value, &self.call(compute.operation, &operands, compute.span))
            }
            Statement::Rehearse(compute) => self.rehearsal(compute),
            Statement::Check(check) => self.check(check),
            Statement::Try(attempt) => self.attempt(attempt),
            Statement::Rust(rust) => self.rust(rust),
            Statement::Call(call) => call.original.iter().map(|rust| self.rust(rust)).collect(),
            Statement::Block(block) => self.block(block),
            Statement::If(branch) => self.branch(branch),
            Statement::Loop(repeat) => self.repeat(repeat),
            Statement::Jump(jump) => self.jump(*jump, Self::operand),
            Statement::Region(region) => self.region(region),
        }
    }

    fn rehearsal(&self, compute: &Compute) -> TokenStream {
        let Compute { value, operation, span, .. } = *compute;
        let (gate, result) = (&self.runtime, local("result"));
        let gate = quote!(#gate::Gate);
        let operands: Vec<_> = (compute.operands.iter().map(|&operand| self.operand(operand)))
            .map(|operand| quote!(#gate::scalar(#operand)))
            .collect();
        let outcome = match operation {
            Operation::Convert(_) => {
                let runtime = &self.runtime;
                quote!(#runtime::Deferred)
            }
            _ => self.call(operation, &operands, span),
        };
        let makes_points = matches!(operation, Operation::Arithmetic(_) | Operation::Convert(_));
        let points = (compute.operands.iter().zip(&operands))
            .filter(|(operand, _)| makes_points && self.tables.kind(**operand) != Kind::Interval)
            .map(|(_, operand)| quote_spanned!(span=> <#gate>::rehearse_point(#result, #operand);));
        self.define(value, &quote!({ let #result = #outcome; #(#points)* #result }))
    }

    pub(super) fn declare(&self, variable: crate::ir::VariableId) -> TokenStream {
        let (id, variable) = (variable, self.tables.variable(variable));
        let Origin::Declared(name) = &variable.origin else {
            // The Rust code that binds a reference also declares it.
            let is_owned = variable.array.as_ref().is_some_and(|array| !array.is_reference);
            return self.declare_array(id).filter(|_| is_owned).unwrap_or_default();
        };
        let (rust_type, dummy) = (self.rust_type(variable.kind), self.dummy(variable.kind));
        let allow = super::allow_on_variables();
        let binding = super::mutable(name);
        quote!(#allow let #binding: #rust_type = #dummy;)
    }

    /// What a variable holds until it is assigned.
    pub(super) fn dummy(&self, kind: Kind) -> TokenStream {
        let runtime = &self.runtime;
        match kind {
            Kind::Bool => quote!(false),
            Kind::Int => quote!(0),
            Kind::Real => quote!(0.0),
            Kind::Interval | Kind::Unknown => quote!(#runtime::Interval::ENTIRE),
        }
    }

    pub(super) fn capture(&self, place: &TokenStream, span: Span) -> TokenStream {
        let runtime = &self.runtime;
        quote_spanned!(span=> <_ as #runtime::Capture<_>>::capture(&#place))
    }

    /// As `capture`, but an `Option` in place of a panic.
    pub(super) fn peek(&self, place: &TokenStream, span: Span) -> TokenStream {
        let runtime = &self.runtime;
        quote_spanned!(span=> <_ as #runtime::Capture<_>>::peek(&#place))
    }

    pub(super) fn assign(&self, access: &Access, value: &TokenStream) -> TokenStream {
        let Access { variable, tokens, span, .. } = access;
        if self.tables.place(*variable).is_some() {
            return self.assign_place(tokens, value, *span);
        }
        let value = self.finish(value, *span);
        quote!(#tokens = #value;)
    }

    pub(super) fn assign_place(
        &self,
        place: &TokenStream,
        value: &TokenStream,
        span: Span,
    ) -> TokenStream {
        let (runtime, place) = (&self.runtime, self.borrow_place(place, span));
        let assignment = quote_spanned!(span=> <_ as #runtime::Assign<_>>::assign(#place, #value));
        quote!({ use #runtime::Place as _; #assignment; })
    }

    /// A `&mut` to the place, or to what it refers to. It needs the trait `Place` in scope.
    pub(super) fn borrow_place(&self, place: &TokenStream, span: Span) -> TokenStream {
        let receiver = crate::ir::tokens::receiver(place, span);
        quote_spanned!(span=> #receiver.__interval_place())
    }

    /// A value in the type that Rust code sees.
    pub(super) fn finish(&self, value: &TokenStream, span: Span) -> TokenStream {
        let runtime = &self.runtime;
        quote_spanned!(span=> <_ as #runtime::Finish>::finish(#value))
    }

    fn condition(&mut self, condition: &Condition) -> TokenStream {
        let mut join = |parts: &[Condition], operator: TokenStream| {
            let mut parts = parts.iter().map(|part| self.condition(part));
            let first = parts.next();
            let rest = parts.flat_map(|part| quote!(#operator #part));
            let all: TokenStream = first.into_iter().flatten().chain(rest).collect();
            quote!((#all))
        };
        match condition {
            Condition::All(parts) => join(parts, quote!(&&)),
            Condition::Any(parts) => join(parts, quote!(||)),
            Condition::Test(block) => self.block(block),
            Condition::Not(inner) => {
                let inner = self.condition(inner);
                quote!(!#inner)
            }
        }
    }

    fn branch(&mut self, branch: &If) -> TokenStream {
        let condition = self.condition(&branch.condition);
        let (then, otherwise) = (self.block(&branch.then), self.block(&branch.otherwise));
        let Some(result) = branch.result else {
            let otherwise =
                (!branch.otherwise.statements.is_empty()).then(|| quote!(else #otherwise));
            return quote!(if #condition #then #otherwise);
        };
        let runtime = &self.runtime;
        let arm = quote!(if #condition { #runtime::Branch::Then(#then) } else { #runtime::Branch::Else(#otherwise) });
        self.define(result, &quote_spanned!(branch.span=> <_ as #runtime::Common<_>>::merge(#arm)))
    }

    fn repeat(&mut self, repeat: &Loop) -> TokenStream {
        let (whole, body_only) = (label("loop", repeat.id), label("body", repeat.id));
        let test = repeat.condition.as_ref().map(|condition| {
            let condition = self.condition(condition);
            quote!(if !#condition { break #whole; })
        });
        let (first, last) = if repeat.tests_first { (test, None) } else { (None, test) };
        let (body, step) = (self.block(&repeat.body), self.block(&repeat.step));
        // A body that always jumps leaves the step unreachable, which is not the user's doing.
        quote!(#[allow(unreachable_code)] #whole: loop { #first #body_only: #body; #step #last };)
    }

    pub(super) fn jump(
        &self,
        jump: Jump,
        value: impl FnOnce(&Self, Operand) -> TokenStream,
    ) -> TokenStream {
        if let Some(by_flag) = self.leave_try(jump.to) {
            return by_flag;
        }
        let span = jump.span;
        let leave = |purpose, id| {
            let label = label(purpose, id);
            quote!(break #label;)
        };
        match jump.to {
            Destination::Break(Some(id)) => leave("loop", id),
            Destination::Continue(Some(id)) => leave("body", id),
            Destination::Break(None) => quote_spanned!(span=> break;),
            Destination::Continue(None) => quote_spanned!(span=> continue;),
            Destination::Fault => quote!(return ::core::option::Option::None;),
            Destination::Return(operand) => {
                let value = operand.map(|operand| {
                    let value = value(self, operand);
                    match operand.value().filter(|id| self.returned.contains(id)).map(returned_name)
                    {
                        Some(name) => self.finish(&quote!({ #name = #value; #name }), span),
                        None => self.finish(&value, span),
                    }
                });
                if self.in_checked_form {
                    let value = value.unwrap_or_else(|| quote!(()));
                    return quote!(return ::core::option::Option::Some(#value););
                }
                quote!(return #value;)
            }
        }
    }
}

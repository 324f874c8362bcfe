//! The values that Rust computes ahead of the assembly, in a way that cannot panic.

use super::{Wrapper, view_name};
use crate::back::region::Timing;
use crate::expand::chunk::{CHUNK, LONGEST_WHOLE};
use crate::expand::plain::local;
use crate::ir::operation::{Operation, Operator};
use crate::ir::{Compute, Kind, Operand, Statement, ValueId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Wrapper<'_, '_> {
    /// An operand that Rust has before the assembly starts.
    pub(super) fn ready(&self, operand: Operand) -> TokenStream {
        let ahead = operand.value().and_then(|value| self.ahead.get(&value));
        ahead.cloned().unwrap_or_else(|| self.expander.operand(operand))
    }

    pub(super) fn reads(&mut self) -> TokenStream {
        self.define_each(|statement| {
            matches!(statement, Statement::Read(..) | Statement::Length(..))
        })
    }

    pub(super) fn computed(&mut self) -> TokenStream {
        self.define_each(|statement| {
            matches!(statement, Statement::Load(..) | Statement::Compute(_))
        })
    }

    fn define_each(&mut self, is_wanted: fn(&Statement) -> bool) -> TokenStream {
        let facts = &self.fused.facts;
        let statements: Vec<_> = (facts.outline.iter().filter(|statement| is_wanted(statement)))
            .filter_map(|statement| Some((statement.defines()?, statement)))
            .filter(|&(value, _)| facts.timing(value) != Timing::Inside)
            .collect();
        if statements.len() <= LONGEST_WHOLE {
            return self.define(&statements);
        }
        let mut tokens = TokenStream::new();
        for chunk in statements.chunks(CHUNK) {
            let (body, tuple) = (self.define(chunk), local(&format!("aheads{}", chunk[0].0.0)));
            let names: Vec<_> = (chunk.iter().zip((0..).map(Literal::usize_unsuffixed)))
                .filter_map(|(&(value, _), field)| self.ahead.insert(value, quote!(#tuple.#field)))
                .collect();
            let call = self.expander.outlined(&quote!(#body (#(#names,)*)));
            tokens.extend(quote!(let #tuple = #call;));
        }
        tokens
    }

    fn define(&mut self, statements: &[(ValueId, &Statement)]) -> TokenStream {
        let mut tokens = TokenStream::new();
        for &(value, statement) in statements {
            if let Some(first) = self.ahead.get(&self.fused.facts.first_read(value)) {
                self.ahead.insert(value, first.clone());
                continue;
            }
            let (name, expression) =
                (local(&format!("ahead{}", value.0)), self.expression(statement));
            tokens.extend(quote!(let #name = #expression;));
            self.ahead.insert(value, quote!(#name));
        }
        tokens
    }

    fn expression(&self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Read(_, access) => self.read(access),
            Statement::Length(_, length) => {
                let (gate, length) = (&self.gate, self.length(length));
                quote!(#gate.read(#length))
            }
            Statement::Load(_, element) => {
                let (gate, view, index) = (
                    &self.gate,
                    view_name(element.slice.variable),
                    self.ready(element.index.operand),
                );
                quote!(#gate.element(&#view, #index))
            }
            Statement::Compute(compute) => {
                let operands: Vec<_> = (0..compute.operands.len())
                    .map(|position| self.harmless(compute, position))
                    .collect();
                let call = self.expander.call(compute.operation, &operands, compute.span);
                self.keeping_subnormals(compute, call)
            }
            _ => TokenStream::new(),
        }
    }

    /// A region is right under flush-to-zero, and so must be what it has Rust compute.
    fn keeping_subnormals(&self, compute: &Compute, call: TokenStream) -> TokenStream {
        let (runtime, facts) = (self.runtime, &self.fused.facts);
        let may_be_interval = |operand: &&Operand| {
            matches!(facts.tables.kind(**operand), Kind::Interval | Kind::Unknown)
        };
        let candidates: Vec<_> =
            compute.operands.iter().filter(may_be_interval).map(|&x| self.ready(x)).collect();
        let only_moves_bits =
            matches!(compute.operation, Operation::Convert(_) | Operation::Negate);
        if only_moves_bits || facts.timing(compute.value) == Timing::AheadIfReal {
            return call;
        }
        let on_intervals = match facts.tables.values[compute.value.0] {
            Kind::Interval => quote!(true),
            _ if candidates.is_empty() => return call,
            _ => quote!(#(#runtime::Gate::is_interval(#candidates))||*),
        };
        quote!(#runtime::keeping_subnormals(#on_intervals, || #call))
    }

    /// An operand on which the operation cannot panic.
    fn harmless(&self, compute: &Compute, position: usize) -> TokenStream {
        let Self { runtime, gate, .. } = self;
        let (facts, operand) = (&self.fused.facts, compute.operands[position]);
        let result = facts.tables.values[compute.value.0];
        let is_deferred = facts.timing(compute.value) == Timing::AheadIfReal;
        let mut value = self.ready(operand);
        if is_deferred {
            value = quote!(#runtime::Gate::scalar(#value));
        }
        let on_numbers =
            compute.operands.iter().all(|&operand| facts.tables.kind(operand).is_scalar());
        // Only integer arithmetic and making a point can fail, and deferred code makes no point.
        let on_reals = is_deferred
            && compute.operands.iter().any(|&operand| facts.tables.kind(operand) == Kind::Real);
        let check = match (compute.operation, position) {
            (Operation::Power | Operation::Root, _) => quote!(term),
            _ if result == Kind::Real || on_reals => return value,
            (Operation::Compare(_), _) if on_numbers => return value,
            (Operation::Arithmetic(Operator::Mul), _) => quote!(factor),
            (Operation::Arithmetic(Operator::Div | Operator::Rem), 1) => quote!(divisor),
            (
                Operation::Arithmetic(_)
                | Operation::Negate
                | Operation::Compare(_)
                | Operation::Hull
                | Operation::SymHull
                | Operation::Convert(Kind::Interval | Kind::Unknown),
                _,
            ) => quote!(term),
            _ => return value,
        };
        quote!(#gate.#check(#value))
    }
}

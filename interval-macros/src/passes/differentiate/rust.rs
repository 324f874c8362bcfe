//! The user's Rust code, which is copied as it is, and must see nothing that depends on a variable.
//!
//! Only the calls of the invocation's own functions in it change: each goes to a kernel, which
//! takes the same arguments.

use super::code::set;
use super::deriver::{Deriver, Seal};
use super::frame::{Binding, Dual};
use super::request::{Request, kernel_name};
use crate::ir::operation::{Operation, Operator};
use crate::ir::tokens::{is_punct, is_word, mentions, spelling};
use crate::ir::{
    Function, Kind, Length, Lent, Operand, Piece, Role, Rust, Statement, VariableId, array_routine,
    checked_name, twin_name,
};
use interval_runtime::Interval;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

const IN_RUST: &str = "this Rust code can see what depends on a variable, and has no known derivative: use built-in functions or a function of this invocation, which takes a slice only as a whole (a macro can see every name)";
const ON_VECTOR: &str = "this takes a whole vector that depends on a variable, and has no known derivative: use its elements, arithmetic, `Norm`, or a function of this invocation that takes it by reference and returns no vector";

fn lone_name(tokens: &TokenStream) -> Option<Ident> {
    let mut tokens = tokens.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Ident(name)), None) => Some(name),
        _ => None,
    }
}

impl Deriver<'_, '_> {
    pub fn opaque(&mut self, rust: &Rust) {
        if self.length_of_vector(rust).is_some() {
            return;
        }
        self.sealed(Seal { span: rust.span, message: IN_RUST }, |deriver| {
            if let Role::Target(Some(Operator::Div), divisor) = rust.role {
                let operands = [set(Interval::ONE), deriver.operand(divisor)];
                deriver.require(Operation::Arithmetic(Operator::Div), &operands);
            }
            let mut twins = rust.calls_twins.clone();
            let pieces = deriver.pieces(&rust.pieces, &mut twins);
            deriver.push_rust(rust, pieces, twins);
        });
    }

    /// Copies `v.len()`, which depends on no variable even if the elements do. `None` for all else.
    fn length_of_vector(&mut self, rust: &Rust) -> Option<()> {
        let (
            [
                Piece::Tokens(name),
                Piece::Tokens(method),
                Piece::Group(Delimiter::Parenthesis, _, arguments),
            ],
            &[source],
            &Role::Value(value),
        ) = (&rust.pieces[..], &rust.mentions[..], &rust.role)
        else {
            return None;
        };
        let Some(Binding::Variable(vector)) = self.frame.bound.get(&source).cloned() else {
            return None;
        };
        let array = self.code.tables.variable(vector.variable).array.as_ref()?;
        let method: Vec<_> = method.clone().into_iter().collect();
        let is_len = matches!(&method[..], [dot, len] if is_punct(Some(dot), '.') && is_word(Some(len), "len"));
        if !is_len
            || !arguments.is_empty()
            || lone_name(name)? != array.name
            || !self.rows.slices.contains_key(&vector.variable)
        {
            return None;
        }
        // On a shared reference the vector's own method comes first. Elsewhere a trait's might.
        let is_sure = array.is_reference && self.rows.constant_slices.contains(&vector.variable);
        let (runtime, code) = (self.project.runtime, &mut self.code);
        let (routine, place) =
            (array_routine(runtime, "count", rust.span), code.tables.array_place(&vector));
        let count = quote!(#routine(&#place));
        if !is_sure {
            let test = quote!((#name.len() == #count).then_some(()));
            let pieces = vec![Piece::Fallible(code.fault(), vec![Piece::Tokens(test)])];
            let test = code.rust(pieces, Role::Statement, Vec::new());
            code.push(Statement::Rust(test));
        }
        let length = Length { slice: vector, call: count };
        let operand = code.define(Kind::Int, |new| Statement::Length(new, length));
        self.frame.values.insert(value, Dual::constant(operand));
        Some(())
    }

    /// Writes the copy of `rust` that has these pieces.
    pub fn push_rust(&mut self, rust: &Rust, pieces: Vec<Piece>, twins: Vec<usize>) {
        let mentions = rust.mentions.iter().map(|&each| self.mention(each)).collect();
        let role = match rust.role {
            Role::Statement => Role::Statement,
            Role::Target(operator, value) => Role::Target(operator, self.dual(value).operand),
            Role::Value(old) => {
                let new = self.code.tables.new_value(self.code.tables.values[old.0]);
                let arrays = &mut self.code.tables.array_values;
                arrays.extend(arrays.contains(&old).then_some(new));
                self.frame.values.insert(old, Dual::constant(Operand::Value(new)));
                Role::Value(new)
            }
        };
        self.code.span = rust.span;
        let mut copy = self.code.rust(pieces, role, mentions);
        copy.calls_twins = twins;
        self.code.push(Statement::Rust(copy));
    }

    fn mention(&mut self, source: VariableId) -> VariableId {
        let variable = self.frame.bound.get(&source).and_then(Binding::root).unwrap_or(source);
        if self.slopes.contains_key(&variable) || self.rows.slices.contains_key(&variable) {
            self.breaks_seal();
        }
        variable
    }

    /// The calls that stand for operations on whole vectors name them only in their tokens.
    fn names_vector_with_slopes(&self, tokens: &TokenStream) -> bool {
        let names = self.rows.slices.keys().filter_map(|&id| self.code.tables.declared_name(id));
        let names: Vec<_> = names.map(spelling).collect();
        mentions(tokens.clone()).iter().any(|mention| names.contains(&mention.text))
    }

    /// Adds to `twins` the kernels whose twins it calls.
    fn pieces(&mut self, mut rest: &[Piece], twins: &mut Vec<usize>) -> Vec<Piece> {
        let mut copies = Vec::new();
        while let [first, later @ ..] = rest {
            rest = later;
            if let (
                Piece::Tokens(name),
                [arguments @ Piece::Group(Delimiter::Parenthesis, ..), later @ ..],
            ) = (first, later)
                && let Some(kernel) = self.kernel_for(name, twins)
            {
                let call = vec![Piece::Tokens(quote!(#kernel)), self.piece(arguments, twins)];
                copies.push(Piece::Fallible(self.code.fault(), call));
                rest = later;
            } else {
                copies.push(self.piece(first, twins));
            }
        }
        copies
    }

    /// What to call in its place, if it names a function of the invocation or that one's twin.
    fn kernel_for(&mut self, name: &TokenStream, twins: &mut Vec<usize>) -> Option<Ident> {
        let (name, functions) = (lone_name(name)?, self.project.functions);
        let is_named = |function: &Function| {
            !function.is_checked
                && (spelling(&function.name) == spelling(&name)
                    || twin_name(&function.name) == name)
        };
        let position = functions.iter().position(is_named)?;
        let callee = &functions[position];
        self.require_one_definition(callee, name.span());
        let has_twin = twin_name(&callee.name) == name;
        let kernel =
            self.project.request(Request { has_twin, ..self.request.for_constants(position) });
        twins.extend(has_twin.then_some(kernel));
        let name = kernel_name(callee, kernel);
        Some(if has_twin { twin_name(&checked_name(&name)) } else { name })
    }

    fn piece(&mut self, piece: &Piece, twins: &mut Vec<usize>) -> Piece {
        match piece {
            Piece::Tokens(tokens) => {
                if self.names_vector_with_slopes(tokens) {
                    self.refuse(self.code.span, ON_VECTOR);
                }
                Piece::Tokens(tokens.clone())
            }
            Piece::Group(delimiter, span, inner) => {
                Piece::Group(*delimiter, *span, self.pieces(inner, twins))
            }
            Piece::Element(element) => {
                self.mention(element.slice.variable);
                Piece::Element(self.element(element))
            }
            Piece::Hole(block, usage, span) => Piece::Hole(self.sealed_block(block), *usage, *span),
            Piece::Lent(lent, inner) => {
                let variable = lent.variable.map(|variable| self.mention(variable));
                Piece::Lent(Lent { variable, ..*lent }, self.pieces(inner, twins))
            }
            Piece::Fallible(jump, inner) => {
                Piece::Fallible(self.redirected(*jump), self.pieces(inner, twins))
            }
        }
    }
}

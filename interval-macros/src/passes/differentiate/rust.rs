//! The user's Rust code, which is copied as it is, and must see nothing that depends on a variable.

use super::deriver::{Deriver, Seal};
use super::frame::{Binding, Dual};
use crate::ir::tokens::{mentions, spelling};
use crate::ir::{Lent, Operand, Piece, Role, Rust, Statement, VariableId};
use proc_macro2::TokenStream;

const IN_RUST: &str = "this Rust code can see what depends on a variable, and has no known derivative: use built-in functions or a function of this invocation, which takes a slice only as a whole (a macro can see every name)";
const ON_VECTOR: &str = "this takes a whole vector that depends on a variable, and has no known derivative: use its elements, arithmetic, `Norm`, or a function of this invocation that takes it by reference and returns no vector";

impl Deriver<'_, '_> {
    pub fn opaque(&mut self, rust: &Rust) {
        self.sealed(Seal { span: rust.span, message: IN_RUST }, |deriver| {
            let pieces = deriver.pieces(&rust.pieces);
            deriver.push_rust(rust, pieces);
        });
    }

    /// Writes the copy of `rust` that has these pieces.
    pub fn push_rust(&mut self, rust: &Rust, pieces: Vec<Piece>) {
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
        copy.calls_twins.clone_from(&rust.calls_twins);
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

    fn pieces(&mut self, pieces: &[Piece]) -> Vec<Piece> {
        pieces.iter().map(|piece| self.piece(piece)).collect()
    }

    fn piece(&mut self, piece: &Piece) -> Piece {
        match piece {
            Piece::Tokens(tokens) => {
                if self.names_vector_with_slopes(tokens) {
                    self.refuse(self.code.span, ON_VECTOR);
                }
                Piece::Tokens(tokens.clone())
            }
            Piece::Group(delimiter, span, inner) => {
                Piece::Group(*delimiter, *span, self.pieces(inner))
            }
            Piece::Element(element) => {
                self.mention(element.slice.variable);
                Piece::Element(self.element(element))
            }
            Piece::Hole(block, usage, span) => Piece::Hole(self.sealed_block(block), *usage, *span),
            Piece::Lent(lent, inner) => {
                let variable = lent.variable.map(|variable| self.mention(variable));
                Piece::Lent(Lent { variable, ..*lent }, self.pieces(inner))
            }
            Piece::Fallible(jump, inner) => {
                Piece::Fallible(self.redirected(*jump), self.pieces(inner))
            }
        }
    }
}

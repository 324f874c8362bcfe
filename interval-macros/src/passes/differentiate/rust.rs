//! The user's Rust code, which is copied as it is, and must see nothing that depends on a variable.

use super::Deriver;
use super::copy::{Binding, Dual, Seal};
use crate::ir::{Lent, Operand, Piece, Role, Rust, Statement, VariableId};

const IN_RUST: &str = "this Rust code can see what depends on a variable, and has no known derivative: use built-in functions or a function of this invocation, which takes a slice only as a whole (a macro can see every name)";

impl Deriver<'_, '_> {
    pub fn opaque(&mut self, rust: &Rust) {
        self.sealed(Seal { span: rust.span, message: IN_RUST }, |deriver| {
            let pieces = deriver.pieces(&rust.pieces);
            let mentions = rust.mentions.iter().map(|&each| deriver.mention(each)).collect();
            let role = match rust.role {
                Role::Statement => Role::Statement,
                Role::Target(operator, value) => Role::Target(operator, deriver.dual(value).operand),
                Role::Value(old) => {
                    let new = deriver.code.tables.new_value(deriver.code.tables.values[old.0]);
                    deriver.frame.values.insert(old, Dual::constant(Operand::Value(new)));
                    Role::Value(new)
                }
            };
            deriver.code.span = rust.span;
            let mut copy = deriver.code.rust(pieces, role, mentions);
            copy.calls_twins.clone_from(&rust.calls_twins);
            deriver.code.push(Statement::Rust(copy));
        });
    }

    fn mention(&mut self, source: VariableId) -> VariableId {
        let variable = self.frame.bound.get(&source).and_then(Binding::root).unwrap_or(source);
        if self.slopes.contains_key(&variable) || self.rows.slices.contains_key(&variable) {
            self.breaks_seal();
        }
        variable
    }

    fn pieces(&mut self, pieces: &[Piece]) -> Vec<Piece> {
        pieces.iter().map(|piece| self.piece(piece)).collect()
    }

    fn piece(&mut self, piece: &Piece) -> Piece {
        match piece {
            Piece::Tokens(tokens) => Piece::Tokens(tokens.clone()),
            Piece::Group(delimiter, span, inner) => Piece::Group(*delimiter, *span, self.pieces(inner)),
            Piece::Element(element) => {
                self.mention(element.slice.variable);
                Piece::Element(self.element(element))
            }
            Piece::Hole(block, usage, span) => Piece::Hole(self.sealed_block(block), *usage, *span),
            Piece::Lent(lent, inner) => {
                let variable = lent.variable.map(|variable| self.mention(variable));
                Piece::Lent(Lent { variable, ..*lent }, self.pieces(inner))
            }
            Piece::Fallible(jump, inner) => Piece::Fallible(self.redirected(*jump), self.pieces(inner)),
        }
    }
}

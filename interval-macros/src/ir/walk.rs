//! Walking statements, and the values that they use.

use super::tokens::is_punct;
use super::{
    Block, Condition, Destination, Loop, Operand, Piece, Program, Role, Rust, Statement, Tables,
    ValueId,
};
use proc_macro2::Span;
use std::collections::HashMap;

/// Generates the shared and the mutable walk over the blocks directly inside a statement.
macro_rules! nested_blocks {
    ($name:ident, $iter:ident $(, $mutable:tt)?) => {
        impl Statement {
            pub fn $name(&$($mutable)? self) -> Vec<&$($mutable)? Block> {
                let mut blocks = Vec::new();
                match self {
                    Self::Block(block) => blocks.push(block),
                    Self::Call(call) => blocks.push(&$($mutable)? call.body),
                    Self::Try(attempt) => {
                        blocks.extend([&$($mutable)? attempt.body, &$($mutable)? attempt.handler]);
                    }
                    Self::If(branch) => {
                        branch.condition.$name(&mut blocks);
                        blocks.extend([&$($mutable)? branch.then, &$($mutable)? branch.otherwise]);
                    }
                    Self::Loop(repeat) => {
                        repeat.condition.$iter().for_each(|condition| condition.$name(&mut blocks));
                        blocks.extend([&$($mutable)? repeat.body, &$($mutable)? repeat.step]);
                    }
                    Self::Rust(rust) => rust.pieces.$iter().for_each(|piece| piece.$name(&mut blocks)),
                    _ => {}
                }
                blocks
            }
        }

        impl Condition {
            fn $name<'a>(&'a $($mutable)? self, blocks: &mut Vec<&'a $($mutable)? Block>) {
                match self {
                    Self::Test(block) => blocks.push(block),
                    Self::Not(inner) => inner.$name(blocks),
                    Self::All(parts) | Self::Any(parts) => {
                        parts.$iter().for_each(|part| part.$name(blocks));
                    }
                }
            }
        }

        impl Piece {
            fn $name<'a>(&'a $($mutable)? self, blocks: &mut Vec<&'a $($mutable)? Block>) {
                match self {
                    Self::Tokens(_) | Self::Element(_) => {}
                    Self::Group(_, _, pieces) | Self::Lent(_, pieces) | Self::Fallible(_, pieces) => {
                        pieces.$iter().for_each(|piece| piece.$name(blocks));
                    }
                    Self::Hole(block, ..) => blocks.push(block),
                }
            }
        }
    };
}

nested_blocks!(blocks, iter);
nested_blocks!(blocks_mut, iter_mut, mut);

impl Block {
    /// Whether one of its statements is a macro, whose items the whole block would see.
    pub fn may_define_items(&self) -> bool {
        let has_macro = |piece: &Piece| {
            matches!(piece, Piece::Tokens(tokens)
                if tokens.clone().into_iter().any(|token| is_punct(Some(&token), '!')))
        };
        self.statements.iter().any(|statement| {
            matches!(statement, Statement::Rust(rust)
                if matches!(rust.role, Role::Statement) && rust.pieces.iter().any(has_macro))
        })
    }

    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Statement)) {
        self.statements.iter().for_each(|statement| statement.walk(visit));
    }
}

impl Rust {
    fn operands(&self) -> Vec<Operand> {
        fn collect(pieces: &[Piece], operands: &mut Vec<Operand>) {
            for piece in pieces {
                match piece {
                    Piece::Tokens(_) => {}
                    Piece::Group(_, _, inner)
                    | Piece::Lent(_, inner)
                    | Piece::Fallible(_, inner) => collect(inner, operands),
                    Piece::Element(element) => operands.extend(element.operands()),
                    Piece::Hole(block, ..) => operands.extend(block.value),
                }
            }
        }
        let mut operands = Vec::new();
        if let Role::Target(_, operand) = self.role {
            operands.push(operand);
        }
        collect(&self.pieces, &mut operands);
        operands
    }
}

impl Statement {
    /// Visits everything nested in this statement, in order, and then the statement itself.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Statement)) {
        if let Self::Region(region) = self {
            region.body.iter().for_each(|statement| statement.walk(visit));
        }
        for block in self.blocks() {
            block.statements.iter().for_each(|statement| statement.walk(visit));
        }
        visit(self);
    }

    pub fn defines(&self) -> Option<ValueId> {
        match self {
            Self::Read(value, _) | Self::Length(value, _) | Self::Load(value, _) => Some(*value),
            Self::Compute(compute) | Self::Rehearse(compute) => Some(compute.value),
            Self::If(branch) => branch.result,
            Self::Call(call) => call.result,
            Self::Rust(rust) => match rust.role {
                Role::Value(value) => Some(value),
                _ => None,
            },
            _ => None,
        }
    }

    /// What it uses itself, with the values of its blocks.
    pub fn operands(&self) -> Vec<Operand> {
        let mut operands = match self {
            Self::Assign(_, operand) => vec![*operand],
            Self::Load(_, element) => element.operands().collect(),
            Self::Store(element, operand) => element.operands().chain([*operand]).collect(),
            Self::Compute(compute) | Self::Rehearse(compute) => compute.operands.clone(),
            Self::Check(check) => check.operands.clone(),
            Self::Jump(jump) => match jump.to {
                Destination::Return(operand) => operand.into_iter().collect(),
                _ => Vec::new(),
            },
            Self::Rust(rust) => return rust.operands(),
            Self::Call(call) => call.original.iter().flat_map(Rust::operands).collect(),
            _ => Vec::new(),
        };
        operands.extend(self.blocks().iter().filter_map(|block| block.value));
        operands
    }

    /// What the interval operations in it would cost without a mode switch.
    pub fn weight(&self, tables: &Tables) -> usize {
        let mut weight = 0;
        self.walk(&mut |statement| {
            if let Self::Compute(compute) = statement
                && !tables.values[compute.value.0].is_scalar()
            {
                weight += compute.weight();
            }
        });
        weight
    }
}

/// How often the statements use each value.
pub fn count_uses(statements: &[Statement]) -> HashMap<ValueId, usize> {
    let mut uses = HashMap::new();
    for statement in statements {
        statement.walk(&mut |inner| {
            for value in inner.operands().into_iter().filter_map(Operand::value) {
                *uses.entry(value).or_default() += 1;
            }
        });
    }
    uses
}

impl Program {
    pub fn for_each_body(&mut self, visit: impl Fn(&mut Block, &mut Tables)) {
        let functions = self.functions.iter_mut().map(|function| &mut function.body);
        functions.chain([&mut self.body]).for_each(|block| visit(block, &mut self.tables));
    }

    pub fn count_uses(&self) -> HashMap<ValueId, usize> {
        let bodies = self.functions.iter().map(|function| &function.body).chain([&self.body]);
        let mut uses: HashMap<_, _> =
            bodies.flat_map(|body| count_uses(&body.statements)).collect();
        if let Some(Operand::Value(result)) = self.body.value {
            *uses.entry(result).or_default() += 1;
        }
        uses
    }
}

impl Statement {
    /// The token that stands for a statement in an explanation.
    pub fn span(&self) -> Span {
        match self {
            Self::Mention(access) | Self::Read(_, access) | Self::Assign(access, _) => access.span,
            Self::Load(_, element) | Self::Store(element, _) => element.index.brackets,
            Self::Length(_, length) => length.slice.span,
            Self::Compute(compute) | Self::Rehearse(compute) => compute.span,
            Self::Check(check) => check.span,
            Self::Try(attempt) => attempt.span,
            Self::Rust(rust) => rust.span,
            Self::Call(call) => call.span,
            Self::If(branch) => branch.span,
            Self::Loop(repeat) => repeat.span,
            Self::Jump(jump) => jump.span,
            Self::Block(Block { statements, .. }) => {
                statements.last().map_or_else(Span::call_site, Self::span)
            }
            Self::Region(region) => region.body.first().map_or_else(Span::call_site, Self::span),
            Self::Declare(_) => Span::call_site(),
        }
    }
}

impl Loop {
    /// The tests that must all hold for it to go on.
    pub fn conjuncts(&self) -> &[Condition] {
        match &self.condition {
            Some(Condition::All(parts)) => parts,
            other => other.as_slice(),
        }
    }
}

impl Condition {
    pub fn blocks_of(&self) -> Vec<&Block> {
        let mut blocks = Vec::new();
        self.blocks(&mut blocks);
        blocks
    }
}

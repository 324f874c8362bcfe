//! Replaces the long straight lines of a large kernel by tables, which the runtime interprets.
//!
//! A table does the same operations on the same operands, so it gives the same bounds. What it
//! cannot do, such as arithmetic on numbers, stays code in front of it.

mod assembler;
mod index;
mod routines;
mod straight;
mod translate;

pub use routines::Routines;

use super::backward::Backward;
use super::code::Code;
use super::row_sum::RowSums;
use crate::ir::{Block, Function, Operand, Statement, Tables, ValueId, VariableId};
use proc_macro2::{Span, TokenStream};
use rustc_hash::FxHashMap;
use straight::Straight;

/// A kernel of so many statements takes rustc about a second, and more as it grows.
const MOST_AS_CODE: usize = 768;

/// In statements, what a loop costs rustc, or a call that makes a new region start.
const REGION: usize = 4;

/// Outside loops, a shorter line of a large kernel is not worth a call.
const SHORTEST_TABLE: usize = 32;

/// A part of a kernel.
pub enum Step {
    Statement(Statement),
    Backward(Backward),
}

pub struct Tabulator<'a> {
    pub tables: &'a mut Tables,
    pub runtime: &'a TokenStream,
    pub routines: &'a mut Routines,
    pub row_sums: &'a RowSums,
}

/// What is known of the whole kernel.
struct Census {
    span: Span,
    parameters: Vec<VariableId>,
    size: usize,
    uses: FxHashMap<ValueId, usize>,
    reads: FxHashMap<VariableId, usize>,
}

impl Census {
    fn of(kernel: &Function, steps: &[Step]) -> Self {
        let (span, parameters) = (kernel.name.span(), kernel.variables.clone());
        let (size, uses, reads) = Default::default();
        let mut census = Self { span, parameters, size, uses, reads };
        for step in steps {
            match step {
                Step::Statement(statement) => statement.walk(&mut |inner| census.add(inner)),
                Step::Backward(_) => census.size += REGION,
            }
        }
        census
    }

    fn add(&mut self, statement: &Statement) {
        self.size += if matches!(statement, Statement::Loop(_)) { REGION } else { 1 };
        for value in statement.operands().into_iter().filter_map(Operand::value) {
            *self.uses.entry(value).or_default() += 1;
        }
        if let Statement::Read(_, access) = statement {
            *self.reads.entry(access.variable).or_default() += 1;
        }
    }
}

pub fn steps(statements: Vec<Statement>) -> Vec<Step> {
    statements.into_iter().map(Step::Statement).collect()
}

impl Tabulator<'_> {
    /// Makes the steps the kernel's body.
    pub fn fill(&mut self, kernel: &mut Function, steps: Vec<Step>) {
        let mut census = Census::of(kernel, &steps);
        kernel.body.statements = if census.size > MOST_AS_CODE {
            self.list(steps, SHORTEST_TABLE, &mut census)
        } else {
            self.as_code(steps, census.span)
        };
    }

    fn as_code(&mut self, steps: Vec<Step>, span: Span) -> Vec<Statement> {
        let mut code = Code::new(self.tables, span);
        for step in steps {
            match step {
                Step::Statement(statement) => code.push(statement),
                Step::Backward(backward) => backward.write(self.runtime, &mut code),
            }
        }
        code.finish().statements
    }

    fn list(&mut self, steps: Vec<Step>, shortest: usize, census: &mut Census) -> Vec<Statement> {
        let (mut out, mut straight) = (Vec::new(), Straight::default());
        for step in steps {
            let Some(mut statement) = straight.offer(step, self, census) else { continue };
            out.extend(self.close(std::mem::take(&mut straight), shortest, census));
            // A loop pays for its code many times over.
            let shortest =
                if matches!(statement, Statement::Loop(_)) { MOST_AS_CODE } else { shortest };
            for Block { statements, .. } in statement.blocks_mut() {
                *statements = self.list(self::steps(std::mem::take(statements)), shortest, census);
            }
            out.push(statement);
        }
        out.extend(self.close(straight, shortest, census));
        out
    }

    fn close(
        &mut self,
        straight: Straight,
        shortest: usize,
        census: &mut Census,
    ) -> Vec<Statement> {
        if straight.in_table() < shortest {
            return self.as_code(straight.into_steps(), census.span);
        }
        translate::translate(straight, self, census)
    }
}

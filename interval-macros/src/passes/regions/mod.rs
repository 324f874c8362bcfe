//! Forms regions: the longest runs of statements that can share one switch of the rounding mode.
//!
//! A statement that needs no directed rounding moves before or after the run wherever that
//! changes nothing, not even which panic comes first.

mod fusion;
mod order;
mod run;

use crate::ir::tokens::spelling;
use crate::ir::{
    Block, Cause, Effects, Obstacle, Program, Region, Statement, Tables, ValueId, VariableId,
    count_uses,
};
use fusion::Fit;
use run::Run;
use std::collections::{BTreeSet, HashMap};

pub use fusion::obstacle;

struct Planner<'a> {
    tables: &'a mut Tables,
    /// How often each value is used in the whole program.
    uses: &'a HashMap<ValueId, usize>,
}

/// The statements of one block, as far as they are placed.
#[derive(Default)]
struct Placed {
    before: Vec<Statement>,
    run: Run,
}

pub fn form(program: &mut Program) {
    program.for_each_body(|block, tables| note_reads(block, tables));
    let uses = program.count_uses();
    program.for_each_body(|block, tables| Planner { tables, uses: &uses }.block(block));
}

fn note_reads(block: &Block, tables: &mut Tables) {
    for statement in &block.statements {
        statement.walk(&mut |inner| {
            let source = match inner {
                Statement::Read(_, access) => access.variable,
                Statement::Load(_, element) => element.column(),
                _ => return,
            };
            tables.read_from.extend(inner.defines().map(|value| (value, source)));
        });
    }
}

impl Planner<'_> {
    fn block(&mut self, block: &mut Block) {
        let mut placed = Placed::default();
        for statement in std::mem::take(&mut block.statements) {
            self.place(statement, &mut placed);
        }
        self.close(&mut placed, None);
        block.statements = placed.before;
    }

    fn place(&mut self, statement: Statement, placed: &mut Placed) {
        match statement {
            Statement::Mention(_) => return placed.before.push(statement),
            Statement::Declare(variable) => return self.declare(variable, placed),
            _ => {}
        }
        let effects = Effects::of(&statement, self.tables);
        let fit = fusion::fit(&statement, &effects, self.tables);
        let rounds = fit.is_ok() && statement.weight(self.tables) > 0;
        let Placed { before, run } = placed;
        if !rounds && (run.is_empty() || run.lets_pass(&effects)) {
            return self.leave_plain(statement, before);
        }
        if !rounds && run.lets_pass_once_flushed(&effects) {
            // What may hide code is better read in Rust, which takes any type.
            let is_simple = statement.blocks().is_empty() && statement.defines().is_some();
            if fit.is_ok() && is_simple && !effects.calls {
                return run.hold(statement, self.tables);
            }
            run.flush(self.tables, before);
            return self.leave_plain(statement, before);
        }
        let Fit { fixed } = match fit {
            Ok(fit) => fit,
            Err(obstacle) => {
                self.close(placed, Some(obstacle));
                return self.leave_plain(statement, &mut placed.before);
            }
        };
        if let Some(cause) = self.clash(run, &effects, &fixed) {
            self.close(placed, Some(Obstacle { cause, span: statement.span() }));
            return self.place(statement, placed);
        }
        run.has_late_read |= !rounds
            && !run.lasting.writes_rust
            && effects.reads.iter().any(|&read| self.tables.is_foreign(read));
        run.fixed.extend(fixed);
        run.push(statement, &effects, self.tables);
        if rounds {
            run.release_borrows(self.tables, before);
        }
    }

    /// The declaration goes in front of the run, where it must not hide a name that the run uses.
    fn declare(&mut self, variable: VariableId, placed: &mut Placed) {
        if let Some(name) = self.tables.declared_name(variable)
            && placed.run.names(&spelling(name))
        {
            let (text, span) = (spelling(name), name.span());
            placed.run.flush(self.tables, &mut placed.before);
            if placed.run.names(&text) {
                self.close(placed, Some(Obstacle { cause: Cause::Shadowing, span }));
            }
        }
        placed.before.push(Statement::Declare(variable));
    }

    /// Why a statement that could be in a region cannot be in this one.
    fn clash(&self, run: &Run, effects: &Effects, fixed: &BTreeSet<VariableId>) -> Option<Cause> {
        if run.is_empty() {
            None
        } else if !fixed.is_disjoint(&run.lasting.writes) || !effects.writes.is_disjoint(&run.fixed)
        {
            Some(Cause::Invariant)
        } else {
            // What was read may be a borrow of what is written, and a region needs both at once.
            let ends_read = run.has_late_read
                && effects.writes.iter().any(|&written| self.tables.is_foreign(written));
            let aliases = ends_read
                || order::seem_to_alias(&run.lasting, effects, self.tables)
                || order::ends_borrow(&run.lasting, effects, self.tables);
            aliases.then_some(Cause::Aliasing)
        }
    }

    /// The statement stays Rust, with regions inside it.
    fn leave_plain(&mut self, mut statement: Statement, out: &mut Vec<Statement>) {
        if !matches!(statement, Statement::Call(_)) {
            statement.blocks_mut().into_iter().for_each(|block| self.block(block));
        }
        out.push(statement);
    }

    fn close(&self, placed: &mut Placed, ended_by: Option<Obstacle>) {
        let (mut body, mut after) = (Vec::new(), Vec::new());
        let mut later = Effects::default();
        for statement in std::mem::take(&mut placed.run).into_statements().rev() {
            let sinks = statement.weight(self.tables) == 0
                && (body.is_empty()
                    || (!matches!(statement, Statement::Check(_))
                        && order::may_swap(&Effects::of(&statement, self.tables), &later)));
            if sinks {
                after.push(statement);
            } else {
                later.add(&statement, self.tables);
                body.push(statement);
            }
        }
        body.reverse();
        if !body.is_empty() {
            let inside = count_uses(&body);
            let outputs = (body.iter().filter_map(Statement::defines))
                .filter(|value| self.uses.get(value) > inside.get(value))
                .collect();
            placed.before.push(Statement::Region(Box::new(Region { body, outputs, ended_by })));
        }
        placed.before.extend(after.into_iter().rev());
    }
}

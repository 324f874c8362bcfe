//! Forms regions: the longest runs of statements that can share one switch of the rounding mode.
//!
//! A statement that needs no directed rounding moves before or after the run wherever that
//! changes nothing. So a Rust call ends a region only if it depends on it.

mod fusion;
mod order;

use crate::ir::{
    Block, Cause, Effects, Element, Obstacle, Origin, Program, Region, Statement, Tables, ValueId,
    VariableId, count_uses,
};
use crate::tokens::spelling;
use fusion::Fit;
use proc_macro2::Span;
use std::collections::{BTreeSet, HashMap};

pub use fusion::obstacle;

struct Planner<'a> {
    tables: &'a Tables,
    /// How often each value is used in the whole program.
    uses: &'a HashMap<ValueId, usize>,
}

/// The statements of one block, as far as they are placed.
#[derive(Default)]
struct Placed {
    before: Vec<Statement>,
    run: Vec<Statement>,
    effects: Effects,
    /// What a loop in the run needs unchanged, to have Rust compute from it ahead of the region.
    fixed: BTreeSet<VariableId>,
}

pub fn plan(program: &mut Program) {
    for_each_body(program, |block, tables| {
        drop_dead_assignments(block, tables);
        note_reads(block, tables);
    });
    let uses = program.count_uses();
    for_each_body(program, |block, tables| Planner { tables, uses: &uses }.block(block));
}

fn for_each_body(program: &mut Program, visit: impl Fn(&mut Block, &mut Tables)) {
    let functions = program.functions.iter_mut().map(|function| &mut function.body);
    functions.chain([&mut program.body]).for_each(|block| visit(block, &mut program.tables));
}

/// A variable whose every use is served by the value assigned need not hold it.
fn drop_dead_assignments(block: &mut Block, tables: &Tables) {
    block.statements.retain(|statement| match statement {
        Statement::Assign(access, _) => {
            tables.place(access.variable).is_some() || tables.variable(access.variable).is_read
        }
        _ => true,
    });
    for statement in &mut block.statements {
        statement.blocks_mut().into_iter().for_each(|inner| drop_dead_assignments(inner, tables));
    }
}

fn note_reads(block: &Block, tables: &mut Tables) {
    for statement in &block.statements {
        statement.walk(&mut |inner| {
            if let Statement::Read(value, place)
            | Statement::Load(value, Element { slice: place, .. }) = inner
            {
                tables.read_from.insert(*value, place.variable);
            }
        });
    }
}

impl Planner<'_> {
    fn block(&self, block: &mut Block) {
        let mut placed = Placed::default();
        for statement in std::mem::take(&mut block.statements) {
            self.place(statement, &mut placed);
        }
        self.close(&mut placed, None);
        block.statements = placed.before;
    }

    fn place(&self, statement: Statement, placed: &mut Placed) {
        match &statement {
            Statement::Mention(_) => return placed.before.push(statement),
            Statement::Declare(variable) => {
                if let Origin::Declared(name) = &self.tables.variable(*variable).origin
                    && placed.effects.names.contains(&spelling(name))
                {
                    self.close(
                        placed,
                        Some(Obstacle { cause: Cause::Shadowing, span: name.span() }),
                    );
                }
                return placed.before.push(statement);
            }
            _ => {}
        }
        let effects = Effects::of(&statement, self.tables);
        let fit = fusion::fit(&statement, &effects, self.tables);
        let rounds = fit.is_ok() && statement.weight(self.tables) > 0;
        if !rounds && (placed.run.is_empty() || order::may_swap(&placed.effects, &effects)) {
            return self.leave_plain(statement, &mut placed.before);
        }
        let Fit { fixed } = match fit {
            Ok(fit) => fit,
            Err(obstacle) => {
                self.close(placed, Some(obstacle));
                return self.leave_plain(statement, &mut placed.before);
            }
        };
        if let Some(cause) = self.clash(placed, &effects, &fixed) {
            self.close(placed, Some(Obstacle { cause, span: span_of(&statement) }));
            return self.place(statement, placed);
        }
        placed.effects.add(&statement, self.tables);
        placed.fixed.extend(fixed);
        placed.run.push(statement);
    }

    /// Why a statement that could be in a region cannot be in this one.
    fn clash(
        &self,
        placed: &Placed,
        effects: &Effects,
        fixed: &BTreeSet<VariableId>,
    ) -> Option<Cause> {
        if placed.run.is_empty() {
            None
        } else if !fixed.is_disjoint(&placed.effects.writes)
            || !effects.writes.is_disjoint(&placed.fixed)
        {
            Some(Cause::Invariant)
        } else {
            let aliases = order::may_alias(&placed.effects, effects, self.tables)
                || order::ends_borrow(&placed.effects, effects, self.tables);
            aliases.then_some(Cause::Aliasing)
        }
    }

    /// The statement stays Rust, with regions inside it.
    fn leave_plain(&self, mut statement: Statement, out: &mut Vec<Statement>) {
        statement.blocks_mut().into_iter().for_each(|block| self.block(block));
        out.push(statement);
    }

    fn close(&self, placed: &mut Placed, ended_by: Option<Obstacle>) {
        let (mut body, mut after) = (Vec::new(), Vec::new());
        let mut later = Effects::default();
        for statement in std::mem::take(&mut placed.run).into_iter().rev() {
            let sinks = statement.weight(self.tables) == 0
                && (body.is_empty()
                    || order::may_swap(&Effects::of(&statement, self.tables), &later));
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
        (placed.effects, placed.fixed) = Default::default();
    }
}

/// The token that stands for a statement in an explanation.
pub fn span_of(statement: &Statement) -> Span {
    match statement {
        Statement::Mention(access) | Statement::Read(_, access) | Statement::Assign(access, _) => {
            access.span
        }
        Statement::Load(_, element) | Statement::Store(element, _) => element.brackets,
        Statement::Compute(compute) => compute.span,
        Statement::Rust(rust) => rust.span,
        Statement::If(branch) => branch.span,
        Statement::Loop(repeat) => repeat.span,
        Statement::Jump(jump) => jump.span,
        Statement::Block(Block { statements, .. }) => {
            statements.last().map_or_else(Span::call_site, span_of)
        }
        Statement::Region(region) => region.body.first().map_or_else(Span::call_site, span_of),
        Statement::Declare(_) | Statement::Length(..) => Span::call_site(),
    }
}

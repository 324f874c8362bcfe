//! Loops. The slopes of each variable that a loop changes have a home, which every path to the
//! loop's head or exit fills.

use super::accumulate::{Counter, Deferred};
use super::code::block;
use super::deriver::Deriver;
use super::form::{Column, Form, Source};
use super::frame::Binding;
use super::lessons::SlotKey;
use super::loops::{Home, OpenLoop, Slot};
use super::store::RowWrite;
use crate::ir::{Access, Block, Effects, Kind, Loop, LoopId, Statement, VariableId};
use std::collections::BTreeSet;

impl Deriver<'_, '_> {
    pub fn repeat(&mut self, statement: &Statement, repeat: &Loop) {
        let effects = Effects::of(statement, self.code.tables);
        let slots = self.enter(self.tracked_among(&effects.writes));
        if effects.writes_rust || effects.calls {
            self.rows.outdate_elements();
        }
        let (id, before) = (self.code.tables.new_loop(), self.slopes.clone());
        let counter = self.counter(repeat).filter(|_| self.loops.depth() == 0);
        self.frame.loops.insert(repeat.id, id);
        self.loops.open.push(OpenLoop { id, slots: slots.clone() });

        // A condition may use no slopes, so it need only know who has some.
        for slot in slots.iter().filter(|slot| !matches!(slot.home, Home::Nowhere)) {
            self.slopes.insert(slot.variable, Form::default());
        }
        let condition = repeat.condition.as_ref().map(|test| self.condition(test, repeat.span));
        let steps_slopes = self.uses_any(&repeat.step, &slots);
        let counter = counter.filter(|_| !steps_slopes);
        let (body, deferred) = self.pass(&repeat.body, &slots, counter);
        self.slopes = before.clone();
        let (step, _) = self.pass(&repeat.step, if steps_slopes { &slots } else { &[] }, None);
        self.slopes = before;
        self.loops.open.pop();

        self.code.span = repeat.span;
        deferred.iter().for_each(|deferred| self.prepare(deferred));
        self.code.push(Statement::Loop(Box::new(Loop { id, condition, body, step, ..*repeat })));
        self.fetch(&slots);
        deferred.into_iter().for_each(|deferred| self.settle(deferred));
    }

    fn tracked_among(&self, sources: &BTreeSet<VariableId>) -> BTreeSet<VariableId> {
        let bound = sources.iter().filter_map(|source| self.frame.bound.get(source));
        bound.filter_map(Binding::root).filter(|root| self.tracked.contains(root)).collect()
    }

    fn uses_any(&self, block: &Block, slots: &[Slot]) -> bool {
        let mut effects = Effects::default();
        block.statements.iter().for_each(|statement| effects.add(statement, self.code.tables));
        let used = self.tracked_among(&(&effects.reads | &effects.writes));
        slots.iter().any(|slot| used.contains(&slot.variable))
    }

    /// The body or the step.
    fn pass(
        &mut self,
        source: &Block,
        slots: &[Slot],
        counter: Option<Counter>,
    ) -> (Block, Vec<Deferred>) {
        let (scope, mut deferred) = (self.code.open(), Vec::new());
        if counter.is_some() {
            self.rows.forget_traffic();
        }
        self.fetch(slots);
        self.statements(&source.statements);
        if std::mem::replace(&mut self.is_reachable, true) {
            deferred.extend(counter.into_iter().flat_map(|counter| self.defer(slots, counter)));
            self.commit(slots, |_| false);
        }
        (block(self.code.close(scope)), deferred)
    }

    /// Makes the homes, and fills them for the first iteration.
    fn enter(&mut self, variables: BTreeSet<VariableId>) -> Vec<Slot> {
        let (mut slots, mut taken, mut new_rows) = (Vec::new(), Vec::new(), Vec::new());
        self.loops.seen += 1;
        for (position, variable) in variables.into_iter().enumerate() {
            let key = SlotKey { of_loop: self.loops.seen, position };
            let form = self.flat_slopes(variable);
            if let Some(form) = &form {
                self.lessons.widen(key, self.scalar_columns(form));
            }
            let home = match self.lessons.columns(key) {
                None => Home::Nowhere,
                Some(_) if self.request.has_rows => {
                    let own = form.and_then(|form| self.row_to_take_over(&form, &taken));
                    taken.extend(own);
                    new_rows.extend(own.is_none().then_some(variable));
                    Home::Row(match own {
                        Some(row) => self.rows.place(row).clone(),
                        None => self.scratch_row(),
                    })
                }
                Some(columns) => {
                    let each = |column| (column, self.code.temporary(Kind::Interval));
                    Home::Scalars(columns.into_iter().map(each).collect())
                }
            };
            slots.push(Slot { variable, home, key });
        }
        let runs_once = self.loops.depth() == 0;
        self.commit(&slots, |variable| runs_once && new_rows.contains(&variable));
        taken.into_iter().for_each(|row| self.rows.outdate(row));
        slots
    }

    pub fn flat_slopes(&mut self, variable: VariableId) -> Option<Form> {
        let form = self.code.flatten(self.slopes.remove(&variable)?);
        self.slopes.insert(variable, form.clone());
        Some(form)
    }

    fn scalar_columns(&self, form: &Form) -> Vec<Column> {
        let column = |source: &Source| match source {
            Source::Column(column) if !self.request.has_rows => Some(*column),
            _ => None,
        };
        form.0.keys().filter_map(column).collect()
    }

    fn fetch(&mut self, slots: &[Slot]) {
        for Slot { variable, home, .. } in slots {
            let form = match home {
                Home::Nowhere => None,
                Home::Row(place) => Some(self.row_form(place.clone())),
                Home::Scalars(scalars) => {
                    let term = |(column, access): &(Column, Access)| {
                        let value = self.code.read(access);
                        (Source::Column(*column), self.code.factor(value))
                    };
                    Some(Form(scalars.iter().map(term).collect()))
                }
            };
            self.slopes.remove(variable);
            self.slopes.extend(form.map(|form| (*variable, form)));
        }
    }

    /// Before a `break` or a `continue`.
    pub fn leave(&mut self, id: LoopId) {
        if let Some(open) = self.loops.open.iter().find(|open| open.id == id) {
            self.commit(&open.slots.clone(), |_| false);
        }
    }

    fn commit(&mut self, slots: &[Slot], is_zero: impl Fn(VariableId) -> bool) {
        let mut writes = Vec::new();
        for Slot { variable, home, key } in slots {
            let form = self.flat_slopes(*variable);
            if let Some(form) = &form
                && self.lessons.widen(*key, self.scalar_columns(form))
            {
                self.lessons.is_new = true;
            }
            let form = form.unwrap_or_default();
            match home {
                Home::Nowhere => {}
                Home::Row(place) => {
                    writes.push(RowWrite {
                        place: place.clone(),
                        form,
                        is_zero: is_zero(*variable),
                    });
                }
                Home::Scalars(scalars) => {
                    for (column, access) in scalars {
                        let value = self.code.evaluate(form.factor(Source::Column(*column)));
                        self.code.assign(access, value);
                    }
                }
            }
        }
        self.write_rows(writes);
    }
}

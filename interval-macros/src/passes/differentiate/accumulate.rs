//! Sums, products and recurrences over a slice, in time that is linear in its length.
//!
//! An iteration turns the slopes `s'` of such a variable into `a s' + b x[i]' + c x[i + 1]'`. It
//! only notes `a`, `b` and `c`, each in a row of its own, so no iteration needs another's slopes
//! and the loop can run wide. Afterwards one sweep backward multiplies each `b` and `c` by the
//! `a`s of all later iterations. That is reverse mode, with the rows as its tape.

use super::code::{Direction, int, set};
use super::deriver::Deriver;
use super::form::{Column, Factor, Form, Source};
use super::frame::Binding;
use super::loops::{Home, Offset, Slot, increment};
use super::rows::RowPlace;
use crate::ir::operation::Operator;
use crate::ir::{Access, Effects, Kind, Loop, Statement, ValueId, VariableId};
use interval_runtime::Interval;

/// More would fill the stack for little gain.
const MOST_TAPES: usize = 8;

/// A variable that only the step of its loop changes, by a constant.
#[derive(Clone, Copy)]
pub struct Counter {
    variable: VariableId,
    direction: Direction,
    /// The first value that belongs to the loop.
    first_value: ValueId,
}

/// The part of a variable's slopes that its loop has only noted.
pub struct Deferred {
    variable: VariableId,
    direction: Direction,
    /// The `a`s, in the columns of the first tape. `None` for a sum.
    scales: Option<Access>,
    tapes: Vec<Tape>,
}

struct Tape {
    row: Access,
    /// How far its columns are after the first tape's.
    shift: i64,
}

/// A term whose column is the counter plus `by`.
struct Moving {
    by: i64,
    column: Column,
    factor: Factor,
}

impl Deriver<'_, '_> {
    pub fn counter(&self, repeat: &Loop) -> Option<Counter> {
        let step = repeat.step.statements.iter();
        let step: Vec<_> = step.filter(|each| !matches!(each, Statement::Mention(_))).collect();
        let [Statement::Read(old, read), Statement::Compute(sum), Statement::Assign(target, new)] =
            step[..]
        else {
            return None;
        };
        let (value, by) = increment(sum.operation, &sum.operands)?;
        let is_step = value == *old && new.value() == Some(sum.value) && by != 0;
        let mut others = Effects::default();
        let tests = repeat.condition.iter().flat_map(|condition| condition.blocks_of());
        for statement in tests.chain([&repeat.body]).flat_map(|block| &block.statements) {
            others.add(statement, self.code.tables);
        }
        let root = |source: &VariableId| self.frame.bound.get(source).and_then(Binding::root);
        let variable = root(&read.variable)?;
        let is_changed = others.writes.iter().any(|written| root(written) == Some(variable));
        (is_step && read.variable == target.variable && !is_changed).then_some(Counter {
            variable,
            direction: if by > 0 { Direction::Up } else { Direction::Down },
            first_value: ValueId(self.code.tables.values.len()),
        })
    }

    /// At the end of the body of a loop that runs once: takes what it can out of the slots' forms.
    pub fn defer(&mut self, slots: &[Slot], counter: Counter) -> Vec<Deferred> {
        let forms: Vec<_> = slots.iter().map(|slot| self.flat_slopes(slot.variable)).collect();
        let mut deferred = Vec::new();
        for (slot, form) in slots.iter().zip(&forms) {
            let (Home::Row(home), Some(form)) = (&slot.home, form) else { continue };
            let uses_home = |form: &&Form| self.rows_in(form).any(|(_, place)| place.is(home));
            // Until the loop ends, the home holds only a part of the slopes.
            let is_private = !self.rows.mixed.contains(&home.slice.variable)
                && forms.iter().flatten().filter(uses_home).count() == 1;
            let rows: Vec<_> = self.rows_in(form).collect();
            if let [(own, place)] = rows[..]
                && is_private
                && place.is(home)
            {
                deferred.extend(self.defer_one(slot.variable, home, form.clone(), own, counter));
            }
        }
        deferred
    }

    fn rows_in<'f>(&'f self, form: &'f Form) -> impl Iterator<Item = (Source, &'f RowPlace)> {
        form.0.keys().filter_map(|&source| match source {
            Source::Row(row) => Some((source, self.rows.place(row))),
            _ => None,
        })
    }

    fn moving_terms(&self, form: &Form, counter: Counter) -> Vec<Moving> {
        let each = |(&source, &factor): (&Source, &Factor)| {
            let Source::Column(column @ Column::Computed(value)) = source else { return None };
            let Offset { variable, read, by } = *self.loops.offsets.get(&value)?;
            let is_counted = variable == counter.variable && read >= counter.first_value;
            is_counted.then_some(Moving { by, column, factor })
        };
        let mut terms: Vec<_> = form.0.iter().filter_map(each).collect();
        terms.sort_by_key(|term| term.by);
        terms
    }

    fn defer_one(
        &mut self,
        variable: VariableId,
        home: &RowPlace,
        mut form: Form,
        own: Source,
        counter: Counter,
    ) -> Option<Deferred> {
        let (scale, mut terms) = (form.factor(own), self.moving_terms(&form, counter));
        let (first, start) = terms.first().map(|term| (term.by, term.column))?;
        terms.last()?.by.checked_sub(first).filter(|_| terms.len() <= MOST_TAPES)?;
        let mut scales = None;
        if scale == Factor::ONE {
            // One term can go straight to the home.
            terms.remove(0);
        } else if terms.len() + 1 < form.0.len()
            || self.rows.scattered.contains(&home.slice.variable)
        {
            return None;
        } else {
            let (row, scale) = (self.scratch_row().slice, self.code.evaluate(scale));
            self.code.put(&row, start.operand(), scale);
            form.0.insert(own, Factor::ONE);
            scales = Some(row);
        }
        let mut tapes = Vec::new();
        for Moving { by, column, factor } in terms {
            let (row, value) = (self.scratch_row().slice, self.code.evaluate(factor));
            self.code.put(&row, column.operand(), value);
            form.0.remove(&Source::Column(column));
            tapes.push(Tape { row, shift: by - first });
        }
        self.slopes.insert(variable, form);
        Some(Deferred { variable, direction: counter.direction, scales, tapes })
    }

    /// Before the loop. A column that no iteration visits scales nothing.
    pub fn prepare(&mut self, deferred: &Deferred) {
        if let Some(scales) = &deferred.scales {
            self.code.count(self.rows.width(), Direction::Up, |code, column| {
                code.put(scales, column, set(Interval::ONE));
            });
        }
    }

    /// After the loop.
    pub fn settle(&mut self, deferred: Deferred) {
        let mut form = self.slopes.remove(&deferred.variable).unwrap_or_default();
        if let Some(scales) = &deferred.scales {
            let whole = self.sweep(scales, deferred.direction);
            deferred.tapes.iter().for_each(|tape| self.weigh(tape, scales));
            form = self.code.times(form, whole);
        }
        for tape in deferred.tapes {
            let noted = self.row_form(RowPlace::whole(tape.row));
            form = self.code.plus(form, noted);
        }
        self.slopes.insert(deferred.variable, form);
    }

    /// Replaces each scale by the product of the later ones, and gives the product of all.
    fn sweep(&mut self, scales: &Access, forward: Direction) -> Factor {
        let backward = if forward == Direction::Up { Direction::Down } else { Direction::Up };
        let product = self.code.temporary(Kind::Interval);
        self.code.assign(&product, set(Interval::ONE));
        self.code.count(self.rows.width(), backward, |code, column| {
            let (later, scale) = (code.read(&product), code.get(scales, column));
            let with_this = code.arithmetic(later, Operator::Mul, scale);
            code.put(scales, column, later);
            code.assign(&product, with_this);
        });
        let whole = self.code.read(&product);
        self.code.factor(whole)
    }

    fn weigh(&mut self, Tape { row, shift }: &Tape, weights: &Access) {
        let end = self.code.arithmetic(self.rows.width(), Operator::Sub, int(*shift));
        self.code.count(end, Direction::Up, |code, first| {
            let column = code.arithmetic(first, Operator::Add, int(*shift));
            let (noted, weight) = (code.get(row, column), code.get(weights, first));
            let slope = code.arithmetic(noted, Operator::Mul, weight);
            code.put(row, column, slope);
        });
    }
}

//! Writes slopes to rows and to the caller, and reads them back.
//!
//! A form refers to a row without copying it, and a sum such as `s += x[i]` changes one column in
//! place. If a form is used after its row has been overwritten, the kernel is made anew with copies.

use super::code::{Code, Direction};
use super::deriver::{Deriver, Output, Target};
use super::form::{Column, Factor, Form, Source};
use super::frame::Dual;
use super::row_sum::RowSum;
use super::rows::{Row, RowPlace, SliceSlopes};
use crate::ir::operation::Operator;
use crate::ir::{Access, Element, Kind, Operand, Parameter, Passing};

pub struct RowWrite {
    pub place: RowPlace,
    pub form: Form,
    /// Whether the place is known to hold zeros.
    pub is_zero: bool,
}

/// A row that is a sum of whole rows.
struct Mix {
    place: RowPlace,
    terms: Vec<(RowPlace, Factor)>,
}

/// Terms for single columns of a row.
struct Scatter {
    place: RowPlace,
    terms: Vec<(Column, Factor)>,
    /// Whether each term meets a zero.
    overwrites: bool,
}

impl Deriver<'_, '_> {
    pub fn scratch_row(&mut self) -> RowPlace {
        let (name, kind) = (self.code.fresh_name(), Kind::Interval);
        let parameter =
            Parameter { name, kind, shape: None, constant: false, passing: Passing::Slice };
        let slice = self.code.parameter(&parameter);
        self.rows.scratch.push((parameter, slice.variable));
        RowPlace::whole(slice)
    }

    /// For what the place holds now.
    pub fn row_form(&mut self, place: RowPlace) -> Form {
        self.rows.rows.push(Row { place, depth: self.loops.depth(), is_outdated: false });
        Form::of(Source::Row(self.rows.rows.len() - 1))
    }

    /// A row of the form that a loop may go on with in place: no later iteration around it needs it.
    pub fn row_to_take_over(&self, form: &Form, taken: &[usize]) -> Option<usize> {
        let is_free = |&row: &usize| {
            let Row { place, depth, .. } = &self.rows.rows[row];
            *depth == self.loops.depth()
                && self.rows.scratch.iter().any(|(_, slice)| *slice == place.slice.variable)
                && !taken.iter().any(|&other| self.rows.place(other).is(place))
        };
        let rows = form.0.keys().filter_map(|source| match source {
            Source::Row(row) => Some(*row),
            _ => None,
        });
        rows.filter(|_| !self.lessons.copies_rows).find(is_free)
    }

    /// A new row that holds the form.
    pub fn copy_to_row(&mut self, form: Form) -> RowPlace {
        let (place, is_zero) = (self.scratch_row(), self.loops.depth() == 0);
        self.write_rows(vec![RowWrite { place: place.clone(), form, is_zero }]);
        place
    }

    fn element_row(&mut self, slice: Access, index: Operand) -> RowPlace {
        let start = self.code.arithmetic(index, Operator::Mul, self.rows.width());
        RowPlace { slice, start: start.value() }
    }

    pub fn load(&mut self, element: &Element) -> Dual {
        let (slice, index) = (element.slice.variable, element.index.operand);
        let operand = if self.rows.constant_slices.contains(&slice) {
            self.code.load_constant(element.clone())
        } else {
            self.code.load(element.clone())
        };
        let slopes = self.rows.slices.get(&slice).cloned().map(|slopes| match slopes {
            SliceSlopes::Columns(first) => Form::column(Column::of(
                first.map_or(index, |first| self.code.arithmetic(first, Operator::Add, index)),
            )),
            SliceSlopes::Rows(rows) => {
                let place = self.element_row(rows, index);
                let form = self.row_form(place);
                if !self.lessons.copies_rows {
                    return form;
                }
                let copy = self.copy_to_row(form);
                self.row_form(copy)
            }
        });
        Dual { operand, slopes }
    }

    pub fn store_slopes(&mut self, element: &Element, form: Form) {
        let (slice, index) = (element.slice.variable, element.index.operand);
        let Some(SliceSlopes::Rows(rows)) = self.rows.slices.get(&slice).cloned() else { return };
        let fixed = match Column::of(index) {
            Column::Fixed(fixed) if self.loops.depth() == 0 => Some(fixed),
            _ => None,
        };
        let is_zero = self.rows.note_store(slice, fixed) && self.request.starts_at_zero;
        let place = self.element_row(rows, index);
        self.write_rows(vec![RowWrite { place, form, is_zero }]);
        self.rows.outdate_elements();
    }

    /// Hands the slopes of the results to the caller, before a return.
    pub fn deliver(&mut self, returned: Form) {
        let mut writes = Vec::new();
        for Output { variable, target } in &self.outputs {
            let form = match variable {
                Some(variable) => self.slopes.get(variable).cloned().unwrap_or_default(),
                None => returned.clone(),
            };
            match target {
                Target::Row(row) => {
                    let (place, is_zero) =
                        (RowPlace::whole(row.clone()), self.request.starts_at_zero);
                    writes.push(RowWrite { place, form, is_zero });
                }
                Target::Scalars(scalars) => {
                    let form = self.code.flatten(form);
                    for (column, scalar) in (0..).zip(scalars) {
                        let factor = form.factor(Source::Column(Column::Fixed(column)));
                        let slope = self.code.evaluate(factor);
                        self.code.assign(scalar, slope);
                    }
                }
            }
        }
        self.write_rows(writes);
    }

    /// All at once: each form means the rows as they were before.
    pub fn write_rows(&mut self, writes: Vec<RowWrite>) {
        let (mut mixes, mut scatters) = (Vec::new(), Vec::new());
        for RowWrite { place, form, is_zero } in writes {
            let (mut rows, mut columns) = (Vec::new(), Vec::new());
            for (source, factor) in self.code.flatten(form).0 {
                match source {
                    Source::Column(column) => columns.push((column, factor)),
                    Source::Row(row) => rows.push((self.current_place(row), factor)),
                    Source::Shared(_) => unreachable!("the form is flat"),
                }
            }
            let are_apart = columns.len() == 1
                || columns.iter().all(|(column, _)| matches!(column, Column::Fixed(_)));
            let overwrites = rows.is_empty() && are_apart;
            let stays = match &rows[..] {
                [] => is_zero,
                [(only, factor)] => only.is(&place) && *factor == Factor::ONE,
                _ => false,
            };
            mixes.extend((!stays).then(|| Mix { place: place.clone(), terms: rows }));
            scatters.push(Scatter { place, terms: columns, overwrites });
        }
        if !mixes.is_empty() {
            self.mix(mixes);
        }
        scatters.into_iter().for_each(|scatter| self.scatter(scatter));
    }

    fn current_place(&mut self, row: usize) -> RowPlace {
        if self.rows.rows[row].is_outdated {
            self.lessons.learn_to_copy_rows();
        }
        self.rows.place(row).clone()
    }

    fn mix(&mut self, mut mixes: Vec<Mix>) {
        for Mix { place, terms } in &mut mixes {
            self.rows.mixed.insert(place.slice.variable);
            for (row, factor) in terms {
                self.rows.mixed.insert(row.slice.variable);
                let before_loop = self.code.evaluate(*factor);
                *factor = self.code.factor(before_loop);
            }
        }
        let width = self.rows.width();
        let id = self.code.count(width, Direction::Up, |code, column| {
            let sums: Vec<_> = mixes.iter().map(|mix| sum_in_column(code, mix, column)).collect();
            for (Mix { place, .. }, sum) in mixes.iter().zip(sums) {
                let index = place.index(column, code);
                code.put(&place.slice, index, sum);
            }
        });
        if let [Mix { place, terms }] = &mixes[..] {
            let term =
                |(row, factor): &(RowPlace, Factor)| (row.row_start(), self.code.evaluate(*factor));
            let terms = terms.iter().map(term).collect();
            self.rows.sums.insert(id, RowSum { target: place.row_start(), terms, width });
        }
    }

    fn scatter(&mut self, Scatter { place, terms, overwrites }: Scatter) {
        for (column, mut factor) in terms {
            self.rows.scattered.insert(place.slice.variable);
            let code = &mut self.code;
            let index = place.index(column.operand(), code);
            if !overwrites {
                let old = code.get(&place.slice, index);
                let old = code.factor(old);
                factor = code.sum(old, factor);
            }
            let new = code.evaluate(factor);
            code.put(&place.slice, index, new);
        }
    }
}

fn sum_in_column(code: &mut Code, mix: &Mix, column: Operand) -> Operand {
    let mut sum = Factor::ZERO;
    for (row, factor) in &mix.terms {
        let index = row.index(column, code);
        let entry = code.get(&row.slice, index);
        let entry = code.factor(entry);
        let term = code.product(*factor, entry);
        sum = code.sum(sum, term);
    }
    code.evaluate(sum)
}

//! Loops that keep indices and truths in variables. Slices have `6 * n + 40` elements.

use super::{Author, P0, Range, X0, X1};
use crate::tree::{Expr, Local, Operator, Place, Statement, Type};

/// The `INT` and `BOOL` variables that a loop's body has so far.
struct Notes {
    counter: Local,
    indices: Vec<Local>,
    truths: Vec<Local>,
}

impl Author {
    pub fn indices(&mut self, number: usize) -> Vec<Statement> {
        // One declared outside the loop carries its value from one iteration to the next.
        let cursor = number.is_multiple_of(3).then(|| self.inspected_local(Type::Int));
        let start = cursor.map(|cursor| Place::Local(cursor).set(0));
        let repeat = self.repeat(Range::up(0, Expr::COUNT), |author, counter| {
            author.scope.reads.push(X1.at(counter));
            let mut notes = Notes { counter, indices: Vec::from_iter(cursor), truths: Vec::new() };
            let mut body = vec![author.note_index(&mut notes)];
            for _ in 0..2 + author.random.below(3) {
                body.push(author.with_notes(&mut notes));
            }
            body.push(author.use_index(&notes));
            body
        });
        start.into_iter().chain([repeat]).collect()
    }

    fn index(&mut self, notes: &Notes) -> Expr {
        match self.random.below(6) {
            0 | 1 if !notes.indices.is_empty() => self.any(&notes.indices) + self.any(&[0_i64, 1]),
            2 => notes.counter % 3,
            3 => Expr::HEIGHT,
            _ => self.strided(notes.counter),
        }
    }

    fn note_index(&mut self, notes: &mut Notes) -> Statement {
        let (value, local) = (self.index(notes), self.new_local(Type::Int));
        notes.indices.push(local);
        Statement::Declare(local, value)
    }

    fn truth(&mut self, notes: &Notes) -> Expr {
        match self.random.below(4) {
            0 | 1 if !notes.truths.is_empty() => self.any(&notes.truths).into(),
            2 => Expr::binary(Operator::Less, self.any(&notes.indices), self.index(notes)),
            _ => self.condition(0),
        }
    }

    fn use_index(&mut self, notes: &Notes) -> Statement {
        let (j, k) = (self.any(&notes.indices), self.any(&notes.indices));
        match self.random.below(6) {
            0 => self.store_from(X0.at(j), X1.at(k)),
            1 => self.store_from(X0.at(notes.counter), X0.at(j)),
            2 => X0.at(notes.counter).set(X1.at(j) * k),
            3 => self.accumulator(Type::Interval).update(Operator::Add, X1.at(j) * P0.at(k)),
            _ => self.store_from(X0.at(notes.counter), X1.at(j)),
        }
    }

    fn with_notes(&mut self, notes: &mut Notes) -> Statement {
        let index = Place::Local(self.any(&notes.indices));
        let statement = match self.random.below(9) {
            0 => return self.note_index(notes),
            1 => {
                let (value, local) = (self.truth(notes), self.new_local(Type::Bool));
                notes.truths.push(local);
                return Statement::Declare(local, value);
            }
            2 if !notes.truths.is_empty() => {
                Place::Local(self.any(&notes.truths)).set(self.truth(notes))
            }
            3 => index.set(self.index(notes)),
            4 => Statement::Increment(index),
            5 => index.set(Expr::choose(self.truth(notes), self.index(notes), self.index(notes))),
            _ => self.use_index(notes),
        };
        if self.one_in(3) { statement } else { statement.only_if(self.truth(notes)) }
    }
}

//! Counted loops with branches.

use super::{Author, P0, P1, Range, X0, X1, X2};
use crate::memory::Integer;
use crate::tree::{Expr, Local, Operator, Place, Sequence, Statement, Style, Type};
use Operator::*;

impl Author {
    pub fn masked(&mut self, number: usize) -> Vec<Statement> {
        let end = if self.one_in(5) { Expr::Length(Sequence::Slice(X1)) } else { Expr::COUNT };
        vec![self.repeat(Range::up(0, end), |author, i| {
            author.scope.reads.extend([P0.at(i), X0.at(i), X1.at(i)]);
            author.scope.writes.extend([P1.at(i), X0.at(i), X0.at(i)]);
            let mut body =
                Vec::from_iter(author.one_in(2).then(|| author.temporary(Type::Interval)));
            body.extend(author.masked_variant(number, i));
            if author.one_in(2) {
                body.push(author.store_term(X0.at(i)));
            }
            body
        })]
    }

    fn masked_variant(&mut self, number: usize, i: Local) -> Vec<Statement> {
        match number % 13 {
            0 => vec![self.branch(0)],
            1 => vec![self.branch(1)],
            2 => {
                self.scope.may_branch = true;
                let choice = Expr::choose(
                    self.condition(1),
                    self.term(Type::Interval, 2),
                    self.term(Type::Interval, 1),
                );
                vec![self.store(X0.at(i), choice)]
            }
            3 => vec![self.effect(), Statement::Continue.only_if(self.condition(1)), self.effect()],
            4 => {
                let jump = if self.one_in(2) { Statement::Break } else { Statement::Return(None) };
                vec![self.effect(), jump.only_if(self.rare_condition()), self.effect()]
            }
            5 => vec![
                Statement::Increment(self.tally()).only_if(self.condition(1)),
                self.reduction(),
            ],
            6 => vec![self.reduction().only_if(self.condition(1))],
            7 | 8 => {
                // One declared outside the loop carries its value over the iterations that skip it.
                let ty = self.number_type();
                let mut body = Vec::from_iter((number % 13 == 7).then(|| self.temporary(ty)));
                let variable = match body[..] {
                    [Statement::Declare(local, _)] => Place::Local(local),
                    _ => self.accumulator(ty),
                };
                body.push(variable.clone().set(self.term(ty, 1)).only_if(self.condition(0)));
                body.push(self.store_from(X0.at(i), variable));
                body
            }
            9 => vec![self.guarded_index(i)],
            10 => vec![self.guarded_point(i)],
            11 => vec![self.guarded_division(i), self.reduction()],
            _ => vec![self.guarded_overflow(i), self.reduction()],
        }
    }

    fn tally(&mut self) -> Place {
        use Integer::*;
        if self.one_in(4) {
            return Place::Local(self.inspected_local(Type::Int));
        }
        match self.style {
            Style::Declared => Place::Integer(TallyI64),
            Style::Captured => {
                Place::Integer(self.any(&[TallyU8, TallyU8, TallyI8, TallyI32, TallyI64]))
            }
        }
    }

    fn effect(&mut self) -> Statement {
        match self.random.below(8) {
            0 => Statement::Increment(self.tally()),
            1 => self.tally().update(self.any(&[Add, Sub]), self.any(&[1_i64, 3])),
            2 | 3 => self.reduction(),
            _ => self.assignment(),
        }
    }

    fn branch(&mut self, depth: usize) -> Statement {
        let mut arms = [vec![self.effect()], Vec::new()];
        if self.one_in(2) {
            arms[1].push(self.effect());
        }
        if depth > 0 {
            arms[self.random.below(2)].push(self.branch(depth - 1));
        }
        let [then, otherwise] = arms;
        Statement::If(self.condition(1), then, otherwise)
    }

    /// Uses `risky`, which is a fault unless `is_safe`.
    fn guard(&mut self, is_safe: Expr, risky: Expr, i: Local) -> Statement {
        let risky = self.leaf(Type::Interval) * risky;
        match self.random.below(5) {
            0 => X0.at(i).set(Expr::choose(is_safe, risky, self.leaf(Type::Interval))),
            1 => {
                let is_inside = Expr::binary(LessEqual, risky, Expr::Text(-2.0, 1.0));
                self.effect().only_if(Expr::binary(And, is_safe, is_inside))
            }
            // This guard is no protection, so the fault comes in some of the lanes that are taken.
            2 => self.store(X0.at(i), risky).only_if(self.condition(0)),
            _ => self.store(X0.at(i), risky).only_if(is_safe),
        }
    }

    fn guarded_index(&mut self, i: Local) -> Statement {
        let is_below_end =
            |index: Expr| Expr::binary(Less, index, Expr::Length(Sequence::Slice(X2)));
        let shifted = i + Expr::OFFSET;
        let is_inside = Expr::binary(
            And,
            Expr::binary(GreaterEqual, shifted.clone(), 0),
            is_below_end(shifted.clone()),
        );
        match self.random.below(4) {
            0 => self.guard(Expr::binary(Greater, i, 0), X2.at(i - 1).into(), i),
            1 => self.guard(is_inside, X2.at(shifted).into(), i),
            2 => self.store_term(X2.at(shifted)).only_if(is_inside),
            _ => self.guard(is_below_end(i + 5), X2.at(i + 5).into(), i),
        }
    }

    fn guarded_point(&mut self, i: Local) -> Statement {
        // Nothing else may make a point of it.
        self.scope.reads.retain(|place| !matches!(place, Place::Element(P0, _)));
        let [above, below] = [(Greater, -4.0), (Less, 1e300)]
            .map(|(order, bound)| Expr::binary(order, P0.at(i), Expr::Real(bound)));
        self.guard(Expr::binary(And, above, below), P0.at(i).into(), i)
    }

    fn guarded_division(&mut self, i: Local) -> Statement {
        let divisor = self.any(&[i - Expr::OFFSET, i % 3, Expr::STRIDE]);
        let quotient = Expr::binary(self.any(&[Div, Rem]), i + 40, divisor.clone());
        let is_safe = Expr::binary(NotEqual, divisor, 0);
        let total = Place::Local(self.inspected_local(Type::Int));
        if self.one_in(2) {
            total.update(Add, quotient).only_if(is_safe)
        } else {
            self.guard(is_safe, quotient, i)
        }
    }

    fn guarded_overflow(&mut self, i: Local) -> Statement {
        if self.one_in(2) {
            let last = self.any(&[2, 5, 10, 17]);
            return self.guard(Expr::binary(LessEqual, i, last), i * (i64::MAX / last), i);
        }
        let (tally, limit) = match self.style {
            Style::Captured => (Integer::TallyU8, u8::MAX.into()),
            Style::Declared => (Integer::TallyI64, i64::MAX),
        };
        let has_room = Expr::binary(Less, Place::Integer(tally), limit);
        Statement::Increment(Place::Integer(tally)).only_if(Expr::binary(
            And,
            self.condition(0),
            has_room,
        ))
    }
}

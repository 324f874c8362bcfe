//! Fields of elements, and rows of rows.

use super::{Author, P0, Range, X0, X1};
use crate::memory::Table;
use crate::tree::{Expr, Place, Sequence, Statement, Type};

fn cell(ty: Type, table: Table, row: impl Into<Expr>, column: impl Into<Expr>) -> Place {
    Place::Cell { ty, table, row: Box::new(row.into()), column: Box::new(column.into()) }
}

impl Author {
    pub fn records(&mut self, number: usize) -> Vec<Statement> {
        let table = Table::ALL[number % Table::ALL.len()];
        let ty = self.any(&[Type::Interval, Type::Interval, Type::Real]);
        self.scope.may_branch = self.one_in(5);
        match (number / Table::ALL.len() % 6, table.width(ty)) {
            (1, _) => self.in_straight_code(ty, table),
            (2, None) => self.product_of_rows(table),
            (0 | 4, None) | (2, Some(2..)) => self.along_rows(ty, table),
            (3, None) => self.between_two_rows(ty, table),
            _ => self.down_columns(ty, table),
        }
    }

    /// A leaf of the row: in the same table, or in another field of the same record.
    fn leaf_in_row(&mut self, ty: Type, table: Table, row: Expr) -> Place {
        let fields = [Table::Field, Table::NestedField, Table::ArrayField];
        let table =
            if fields.contains(&table) && self.one_in(3) { self.any(&fields) } else { table };
        let column = match table.width(ty) {
            Some(1) => Expr::Int(0),
            _ if self.one_in(4) => Expr::WIDTH,
            width => Expr::Int(self.random.below(width.unwrap_or(3)) as i64),
        };
        cell(ty, table, row, column)
    }

    /// Reads the row `source`, and changes the row `target`, a slice or a total.
    fn on_rows(&mut self, ty: Type, table: Table, target: Expr, source: Expr) -> Vec<Statement> {
        let leaves =
            [Type::Real, Type::Interval, ty].map(|ty| self.leaf_in_row(ty, table, source.clone()));
        self.scope.reads.extend(leaves.clone());
        let [.., source] = leaves;
        let place = if self.one_in(3) {
            X0.at(target.clone())
        } else {
            self.leaf_in_row(ty, table, target.clone())
        };
        let mut body = vec![self.store_from(place, source)];
        match self.random.below(4) {
            0 => body.push(self.reduction()),
            1 => {
                let ty = self.number_type();
                let second = self.leaf_in_row(ty, table, target);
                body.push(self.store_term(second));
            }
            _ => {}
        }
        body
    }

    fn in_straight_code(&mut self, ty: Type, table: Table) -> Vec<Statement> {
        let rows = [Expr::HEIGHT, Expr::WIDTH, Expr::COUNT, Expr::Int(0), Expr::Int(1)];
        let [a, b, c] = [(); 3].map(|()| self.any(&rows));
        let mut body = self.on_rows(ty, table, a.clone(), b);
        body.extend(self.on_rows(ty, table, c, a));
        body
    }

    fn down_columns(&mut self, ty: Type, table: Table) -> Vec<Statement> {
        let end = self.any(&[Expr::COUNT, Expr::COUNT, Expr::Length(Sequence::Table(ty, table))]);
        let may_look_ahead = !matches!(end, Expr::Length(_));
        vec![self.repeat(Range::up(0, end), |author, i| {
            let [target, source] = match author.random.below(8) {
                0 if may_look_ahead => [i + 1, i.into()],
                1 if may_look_ahead => [i.into(), i + 1],
                2 => [i.into(), Expr::HEIGHT],
                _ => [i.into(), i.into()],
            };
            author.scope.reads.push(X1.at(i));
            author.on_rows(ty, table, target, source)
        })]
    }

    fn along_rows(&mut self, ty: Type, table: Table) -> Vec<Statement> {
        let height = if table.width(ty).is_some() { Expr::COUNT } else { Expr::HEIGHT };
        vec![self.repeat(Range::up(0, height), |author, i| {
            let length = Expr::Length(Sequence::Row(ty, table, Box::new(i.into())));
            vec![author.repeat(Range::up(0, length), |author, j| {
                let element = cell(ty, table, i, j);
                author.scope.reads.extend([P0.at(j), X1.at(j), element.clone()]);
                let place = author.any(&[element.clone(), element.clone(), X0.at(i), X0.at(j)]);
                vec![author.store_from(place, element)]
            })]
        })]
    }

    /// They may be the same row.
    fn between_two_rows(&mut self, ty: Type, table: Table) -> Vec<Statement> {
        vec![self.repeat(Range::up(0, Expr::COUNT), |author, j| {
            let [to, from] =
                author.any(&[[j + 1, j.into()], [j.into(), j + 2], [j.into(), j.into()]]);
            author.scope.reads.push(cell(ty, table, Expr::HEIGHT, 2));
            vec![
                author.store_from(
                    cell(ty, table, Expr::HEIGHT, to),
                    cell(ty, table, Expr::WIDTH, from),
                ),
            ]
        })]
    }

    fn product_of_rows(&mut self, table: Table) -> Vec<Statement> {
        let other = if table == Table::Rows { Table::Vectors } else { Table::Rows };
        let (ty, factor) = (Type::Interval, self.any(&[table, other]));
        vec![self.repeat(Range::up(0, Expr::HEIGHT), |author, i| {
            vec![author.repeat(Range::up(0, Expr::COUNT), |author, j| {
                author.sum_into(cell(ty, table, i, j), Range::up(0, Expr::WIDTH), |_, k| {
                    cell(ty, other, i, k) * cell(ty, factor, k, j)
                })
            })]
        })]
    }
}

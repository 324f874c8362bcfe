//! The tables of a `State`, as a user's program would hold them.

use crate::guarded::{Pages, Position};
use interval_dsl::Interval;
use programs::{Memory, State, Table};
use std::array::from_fn;

/// Its layout is fixed, so that padding and a field that no program names lie between the leaves.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Body {
    before: u8,
    pub x: Interval,
    pub p: f64,
    between: u16,
    pub inner: Inner,
    pub ps: [f64; 3],
    pub xs: [Interval; 3],
    after: u32,
}

/// Its layout is the compiler's choice.
#[derive(Clone, Copy)]
pub struct Inner {
    pub p: f64,
    mark: u8,
    pub x: Interval,
}

/// The value of each field that no program names.
const MARK: u8 = 0xa5;

/// `'a` borrows the tables, and `'row` the rows of those that hold slices.
pub struct Records<'a, 'row> {
    pub bodies: &'a mut [Body],
    pub tuples: &'a mut [(Interval, u8, f64)],
    pub x_arrays: &'a mut [[Interval; 4]],
    pub p_arrays: &'a mut [[f64; 3]],
    pub x_vectors: &'a mut Vec<Vec<Interval>>,
    pub p_vectors: &'a mut Vec<Vec<f64>>,
    pub x_rows: &'a mut [&'row mut [Interval]],
    pub p_rows: &'a mut [&'row mut [f64]],
}

fn row<T: Copy, const N: usize>(memory: &Memory<T>, table: Table, at: usize) -> [T; N] {
    from_fn(|column| memory.tables[table as usize][at][column])
}

fn body(State { intervals, reals, .. }: &State<Interval>, at: usize) -> Body {
    let ([x], [p]) = (row(intervals, Table::NestedField, at), row(reals, Table::NestedField, at));
    let inner = Inner { p, mark: MARK, x };
    let ([x], [p]) = (row(intervals, Table::Field, at), row(reals, Table::Field, at));
    let (xs, ps) = (row(intervals, Table::ArrayField, at), row(reals, Table::ArrayField, at));
    Body { before: MARK, x, p, between: MARK.into(), inner, ps, xs, after: MARK.into() }
}

fn tuple(State { intervals, reals, .. }: &State<Interval>, at: usize) -> (Interval, u8, f64) {
    let ([x], [p]) = (row(intervals, Table::TupleField, at), row(reals, Table::TupleField, at));
    (x, MARK, p)
}

fn rows<R, T>(records: &[R], row: fn(&R) -> Vec<T>) -> Vec<Vec<T>> {
    records.iter().map(row).collect()
}

/// Calls `run` on records with the values of the tables, and puts their values back afterwards.
/// Also says whether all their other fields are as before.
pub fn with_records(
    state: &mut State<Interval>,
    pages: &mut Pages<'_>,
    position: Position,
    run: impl FnOnce(Records<'_, '_>),
) -> bool {
    let State { intervals, reals, .. } = &*state;
    let all = || 0..intervals.tables[Table::Field as usize].len();
    let bodies = pages.hold(all().map(|at| body(state, at)), position);
    let tuples = pages.hold(all().map(|at| tuple(state, at)), position);
    let x_arrays = pages.hold(all().map(|at| row(intervals, Table::Arrays, at)), position);
    let p_arrays = pages.hold(all().map(|at| row(reals, Table::Arrays, at)), position);
    let mut x_vectors = intervals.tables[Table::Vectors as usize].clone();
    let mut p_vectors = reals.tables[Table::Vectors as usize].clone();
    let x_rows = &mut pages.hold_each(&intervals.tables[Table::Rows as usize], position);
    let p_rows = &mut pages.hold_each(&reals.tables[Table::Rows as usize], position);
    run(Records {
        bodies,
        tuples,
        x_arrays,
        p_arrays,
        x_vectors: &mut x_vectors,
        p_vectors: &mut p_vectors,
        x_rows,
        p_rows,
    });

    state.intervals.tables = [
        rows(bodies, |body| vec![body.x]),
        rows(bodies, |body| vec![body.inner.x]),
        rows(bodies, |body| body.xs.to_vec()),
        rows(tuples, |tuple| vec![tuple.0]),
        rows(x_arrays, |array| array.to_vec()),
        x_vectors,
        rows(x_rows, |row| row.to_vec()),
    ];
    state.reals.tables = [
        rows(bodies, |body| vec![body.p]),
        rows(bodies, |body| vec![body.inner.p]),
        rows(bodies, |body| body.ps.to_vec()),
        rows(tuples, |tuple| vec![tuple.2]),
        rows(p_arrays, |array| array.to_vec()),
        p_vectors,
        rows(p_rows, |row| row.to_vec()),
    ];
    let marks =
        |body: &Body| [body.before.into(), body.between.into(), body.inner.mark.into(), body.after];
    bodies.iter().all(|body| marks(body) == [u32::from(MARK); 4])
        && tuples.iter().all(|tuple| tuple.1 == MARK)
}

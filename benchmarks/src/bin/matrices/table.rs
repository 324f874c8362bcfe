//! Tables with a column for each size.

use crate::data::SIZES;
use benchmarks::table::{Row, Table, figure};

#[derive(Clone, Copy)]
pub enum Cell {
    Seconds(f64),
    Number(f64),
    Width(f64),
    NotRun,
}

impl Cell {
    fn text(self) -> String {
        match self {
            Self::Seconds(seconds) => {
                let units = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)];
                let (name, unit) =
                    units.into_iter().find(|&(_, unit)| seconds >= unit).unwrap_or(("ns", 1e-9));
                format!("{} {name}", figure(seconds / unit))
            }
            Self::Number(value) => figure(value),
            Self::Width(width) => format!("{width:.3e}"),
            Self::NotRun => "–".into(),
        }
    }
}

/// The figures for one size, each with the name of its row.
pub type Column = Vec<(&'static str, Cell)>;

pub fn by_size(heading: &str, columns: &[Column]) -> Table {
    let row = |(at, (name, _)): (usize, &(&str, Cell))| {
        Row::new(name, columns.iter().map(|column| column[at].1.text()))
    };
    Table::new(heading, Row::new("n", SIZES), columns[0].iter().enumerate().map(row))
}

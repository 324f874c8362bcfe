//! Tables of figures, to and from Markdown.

use anyhow::{Context, Error, Result};
use std::fmt::{self, Display};
use std::iter::once;
use std::str::FromStr;

/// Three digits.
pub fn figure(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub name: String,
    pub cells: Vec<String>,
}

impl Row {
    pub fn new(name: impl ToString, cells: impl IntoIterator<Item = impl ToString>) -> Self {
        let cells = cells.into_iter().map(|cell| cell.to_string()).collect();
        Self { name: name.to_string(), cells }
    }

    pub fn of_figures(name: impl ToString, values: impl IntoIterator<Item = f64>) -> Self {
        Self::new(name, values.into_iter().map(figure))
    }

    fn from_line(line: &str) -> Self {
        let mut cells = line.trim_matches('|').split('|').map(str::trim);
        Self::new(cells.next().unwrap_or_default(), cells)
    }

    fn line(&self) -> String {
        let cells: Vec<_> = once(&self.name).chain(&self.cells).map(String::as_str).collect();
        format!("| {} |\n", cells.join(" | "))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The one that it stands under in the manual.
    pub heading: String,
    pub head: Row,
    pub rows: Vec<Row>,
}

impl Table {
    pub fn new(heading: &str, head: Row, rows: impl IntoIterator<Item = Row>) -> Self {
        Self { heading: heading.to_owned(), head, rows: rows.into_iter().collect() }
    }

    /// Without the heading.
    pub fn grid(&self) -> String {
        let rule = format!("| --- |{}\n", " ---: |".repeat(self.head.cells.len()));
        [self.head.line(), rule].into_iter().chain(self.rows.iter().map(Row::line)).collect()
    }

    /// Reads tables that were printed one after the other.
    pub fn all_in(text: &str) -> Result<Vec<Self>> {
        text.split("## ").skip(1).map(str::parse).collect()
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "## {}\n\n{}", self.heading, self.grid())
    }
}

/// Reads a heading, and the first table below it.
impl FromStr for Table {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut lines = text.lines();
        let heading = lines.next().unwrap_or_default().trim_start_matches(['#', ' ']);
        let is_row = |line: &&str| line.starts_with('|');
        let mut rows =
            lines.skip_while(|line| !is_row(line)).take_while(is_row).map(Row::from_line);
        let head = rows.next().with_context(|| format!("there is no table under `{heading}`"))?;
        Ok(Self::new(heading, head, rows.skip(1)))
    }
}

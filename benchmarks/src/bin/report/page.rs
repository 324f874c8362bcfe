//! The manual's page. A table is found by its heading, and the text around it stays.

use crate::machine;
use anyhow::{Context, Result, ensure};
use benchmarks::table::Table;
use std::ops::Range;

pub struct Page(pub String);

impl Page {
    pub fn table(&self, heading: &str) -> Result<Table> {
        format!("{heading}\n{}", &self.0[self.lines(heading, "|")?]).parse()
    }

    pub fn set_table(&mut self, table: &Table) -> Result<()> {
        self.0.replace_range(self.lines(&table.heading, "|")?, &table.grid());
        Ok(())
    }

    /// Replaces the rows of the same names, adds those that are new, and keeps the others.
    pub fn set_rows(&mut self, new: &Table) -> Result<()> {
        let mut table = self.table(&new.heading)?;
        ensure!(table.head == new.head, "benchmarks.md has other columns under `{}`", new.heading);
        for row in new.rows.iter().cloned() {
            match table.rows.iter_mut().find(|old| old.name == row.name) {
                Some(old) => *old = row,
                None => table.rows.push(row),
            }
        }
        self.set_table(&table)
    }

    pub fn set_machine(&mut self, heading: &str, machine: &str) -> Result<()> {
        self.0.replace_range(self.lines(heading, machine::OPENING)?, &format!("{machine}\n"));
        Ok(())
    }

    /// The first run of lines that start with `opening`, between this heading and the next.
    fn lines(&self, heading: &str, opening: &str) -> Result<Range<usize>> {
        let mut end = 0;
        let lines = self.0.split_inclusive('\n').map(|line| {
            end += line.len();
            (line, end - line.len()..end)
        });
        let is_heading = |line: &str| line.starts_with("##");
        lines
            .skip_while(|(line, _)| !is_heading(line) || line.trim_matches('#').trim() != heading)
            .skip(1)
            .take_while(|(line, _)| !is_heading(line))
            .skip_while(|(line, _)| !line.starts_with(opening))
            .take_while(|(line, _)| line.starts_with(opening))
            .map(|(_, range)| range)
            .reduce(|first, last| first.start..last.end)
            .with_context(|| {
                format!("benchmarks.md has no `{opening}` under a heading `{heading}`")
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use benchmarks::table::Row;

    const PAGE: &str = "## Bare\n\n## Times\n\nMeasured on one.\n\n| ns | x |\n| --- | ---: |\n\
        | a | 1 |\n| b | 2 |\n\nText.\n\n### Times two\n\n| ns | x |\n| --- | ---: |\n| a | 1 |\n";

    fn table(heading: &str, column: &str, row: &str) -> Table {
        Table::new(heading, Row::new("ns", [column]), [Row::new(row, [7])])
    }

    fn after(change: impl FnOnce(&mut Page) -> Result<()>) -> Result<String> {
        let mut page = Page(PAGE.into());
        change(&mut page).map(|()| page.0)
    }

    #[test]
    fn only_what_is_named_changes() -> Result<()> {
        let whole = after(|page| page.set_table(&table("Times", "x", "c")))?;
        assert_eq!(whole, PAGE.replace("| a | 1 |\n| b | 2 |", "| c | 7 |"));
        let old_row = after(|page| page.set_rows(&table("Times", "x", "a")))?;
        assert_eq!(old_row, PAGE.replacen("| a | 1 |", "| a | 7 |", 1));
        let new_row = after(|page| page.set_rows(&table("Times two", "x", "c")))?;
        assert_eq!(new_row, format!("{PAGE}| c | 7 |\n"));
        let machine = after(|page| page.set_machine("Times", "Measured on two."))?;
        assert_eq!(machine, PAGE.replace("on one", "on two"));
        Ok(())
    }

    #[test]
    fn figures_that_have_no_place_are_refused() {
        assert!(after(|page| page.set_table(&table("Absent", "x", "a"))).is_err());
        assert!(after(|page| page.set_table(&table("Bare", "x", "a"))).is_err());
        assert!(after(|page| page.set_rows(&table("Times", "y", "a"))).is_err());
    }
}

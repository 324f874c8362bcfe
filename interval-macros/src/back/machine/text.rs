//! Assembly text: lines, labels, and `.if` around what only some types need.

use super::{Label, When, Width};
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

pub struct Text {
    /// Of the kernel's widest vectors.
    pub width: Width,
    /// About how many instructions it will have.
    pub size: usize,
    pub lines: String,
    pub tests_kinds: bool,
    open: When,
    placed_labels: FxHashSet<Label>,
}

/// After the last block. Blocks are numbered from 0.
pub const END: Label = Label(usize::MAX);

/// Appends a line of assembly.
macro_rules! emit {
    ($out:expr, $($format:tt)*) => { $out.line(format_args!($($format)*)) };
}
pub(crate) use emit;

impl Text {
    pub fn new(width: Width, size: usize) -> Self {
        let (lines, open, placed_labels) = Default::default();
        Self { width, size, lines, tests_kinds: false, open, placed_labels }
    }

    pub fn line(&mut self, line: fmt::Arguments<'_>) {
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.lines, "{line}");
    }

    /// How a jump from here names the label. Labels 2 to 9 are left to each CPU's own use.
    pub fn target(&self, label: Label) -> String {
        let direction = if self.placed_labels.contains(&label) { 'b' } else { 'f' };
        format!("{}{direction}", name(label))
    }

    pub fn label(&mut self, label: Label) {
        self.placed_labels.insert(label);
        emit!(self, "{}:", name(label));
    }

    pub fn only(&mut self, when: &When) {
        if self.open == *when {
            return;
        }
        if !self.open.0.is_empty() {
            emit!(self, ".endif");
        }
        let tests: Vec<_> = (when.0.iter())
            .map(|test| {
                format!(
                    "(({{kinds}} & {}) {} 0)",
                    test.inputs,
                    if test.some_interval { "!=" } else { "==" }
                )
            })
            .collect();
        if !tests.is_empty() {
            emit!(self, ".if {}", tests.join(" && "));
            self.tests_kinds = true;
        }
        self.open = when.clone();
    }
}

/// A label of only the digits 0 and 1 would read as a binary number in Intel syntax.
fn name(label: Label) -> String {
    if label == END { "30".to_owned() } else { format!("2{}", label.0) }
}

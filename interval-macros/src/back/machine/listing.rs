//! The text of a kernel: labels, jumps, and `.if` around what only some types need.

use super::Cpu;
use crate::back::machine::{Code, Label, Next, Placed, PlacedBlock, When, Width};
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

pub struct Listing {
    cpu: &'static dyn Cpu,
    pub width: Width,
    /// About how many instructions it will have.
    pub size: usize,
    pub text: String,
    open: When,
    pub tests_kinds: bool,
    placed_labels: FxHashSet<Label>,
    has_exit_codes: bool,
}

/// After the last block. Blocks are numbered from 0.
const END: Label = Label(usize::MAX);

/// Appends a line of assembly.
macro_rules! emit {
    ($out:expr, $($format:tt)*) => { $out.line(format_args!($($format)*)) };
}
pub(crate) use emit;

impl Listing {
    pub fn of(code: &Code, cpu: &'static dyn Cpu, width: Width) -> Self {
        let mut listing = Self {
            cpu,
            width,
            size: code.blocks.iter().map(|block| block.instructions.len() + 1).sum(),
            text: String::new(),
            open: When::default(),
            tests_kinds: false,
            placed_labels: FxHashSet::default(),
            has_exit_codes: code.has_exit_codes(),
        };
        cpu.enter(&mut listing);
        listing.instructions(&code.setup);
        let following = code.blocks.iter().skip(1).map(|block| block.label).chain([END]);
        code.blocks.iter().zip(following).for_each(|(block, next)| listing.block(block, next));
        listing.label(END);
        listing.instructions(&code.teardown);
        cpu.leave(&mut listing);
        listing
    }

    pub fn line(&mut self, line: fmt::Arguments<'_>) {
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.text, "{line}");
    }

    /// How a jump from here names the label. Labels 2 to 9 are left to each CPU's own use.
    pub fn target(&self, label: Label) -> String {
        let direction = if self.placed_labels.contains(&label) { 'b' } else { 'f' };
        format!("{}{direction}", name(label))
    }

    fn block(&mut self, block: &PlacedBlock, following: Label) {
        let placed = &block.instructions;
        if self.cpu.aligns_loops() && placed.iter().any(|each| each.escape == Some(block.label)) {
            emit!(self, ".p2align 5");
        }
        self.label(block.label);
        self.instructions(placed);
        let target = match block.next {
            Next::Jump(target) => target,
            Next::Leave(code) => {
                if self.has_exit_codes {
                    self.cpu.set_exit_code(code, self);
                }
                END
            }
        };
        if target != following {
            self.cpu.jump(&self.target(target), self);
        }
    }

    fn label(&mut self, label: Label) {
        self.placed_labels.insert(label);
        emit!(self, "{}:", name(label));
    }

    fn instructions(&mut self, instructions: &[Placed]) {
        for placed in instructions {
            self.only(&placed.when);
            self.cpu.spell(placed, self);
        }
        self.only(&When::default());
    }

    fn only(&mut self, when: &When) {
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

//! The text of a kernel: labels, jumps, and `.if` around what only some types need.

use super::Cpu;
use crate::back::machine::{Block, Label, Next, Op, Placed, When, Width};
use std::collections::{HashMap, HashSet};
use std::fmt::{self, Write};

pub struct Listing {
    cpu: &'static dyn Cpu,
    pub width: Width,
    /// About how many instructions it will have.
    pub size: usize,
    text: String,
    open: When,
    tests_kinds: bool,
    /// The block after each.
    following: HashMap<Label, Label>,
    placed_labels: HashSet<Label>,
    pub has_exit_codes: bool,
}

/// After the last block. Blocks are numbered from 0.
const END: Label = Label(usize::MAX);

/// Appends a line of assembly.
macro_rules! emit {
    ($out:expr, $($format:tt)*) => { $out.line(format_args!($($format)*)) };
}
pub(crate) use emit;

impl Listing {
    pub fn new(cpu: &'static dyn Cpu, blocks: &[Block], width: Width) -> Self {
        let labels = || blocks.iter().map(|block| block.label);
        Self {
            cpu,
            width,
            size: blocks.iter().map(|block| block.instructions.len() + 1).sum(),
            text: String::new(),
            open: When::default(),
            tests_kinds: false,
            following: labels().zip(labels().skip(1).chain([END])).collect(),
            placed_labels: HashSet::new(),
            has_exit_codes: blocks.iter().any(|block| matches!(block.next, Next::Leave(1..))),
        }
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

    pub fn enter(&mut self, setup: &[Placed]) {
        self.cpu.enter(self);
        self.instructions(setup);
    }

    pub fn block(&mut self, block: &Block, mut placed: Vec<Placed>) {
        let following = self.following[&block.label];
        let mut next = block.next;
        if let (Next::Jump(otherwise), Some(last)) = (&mut next, placed.last_mut())
            && let (Op::EscapeIf(comparison), Some(taken)) = (&mut last.op, &mut last.escape)
            && last.when.0.is_empty()
            && *taken == following
        {
            *comparison = comparison.opposite();
            std::mem::swap(taken, otherwise);
        }
        if self.cpu.aligns_loops() && placed.iter().any(|each| each.escape == Some(block.label)) {
            emit!(self, ".p2align 5");
        }
        self.label(block.label);
        self.instructions(&placed);
        let target = match next {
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

    /// The whole text, and whether it tests the kinds.
    pub fn leave(mut self, teardown: &[Placed]) -> (String, bool) {
        self.label(END);
        self.instructions(teardown);
        self.cpu.leave(&mut self);
        (self.text, self.tests_kinds)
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

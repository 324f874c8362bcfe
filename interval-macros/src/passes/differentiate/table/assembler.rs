//! Writes the words of a table, and lets values whose lives do not meet share a cell.

use super::super::code::literal;
use interval_runtime::expansion::table::Opcode;
use proc_macro2::Literal;

/// What one step has computed.
#[derive(Clone, Copy)]
pub struct Computed(usize);

#[derive(Default)]
pub struct Assembler {
    words: Vec<u32>,
    /// The words that will name a cell, in the order in which the table gets to them.
    mentions: Vec<Mention>,
    /// The last of them for each value.
    last_mentions: Vec<usize>,
}

struct Mention {
    word: usize,
    value: Computed,
}

pub struct Assembled {
    pub table: Literal,
    pub cells: usize,
}

impl Assembler {
    /// Starts a step that has no result.
    pub fn effect(&mut self, opcode: Opcode, operands: &[Computed]) {
        self.word(opcode as usize);
        self.operands(operands);
    }

    /// Starts a step that has one, which may take the cell of an operand.
    pub fn compute(&mut self, opcode: Opcode, operands: &[Computed]) -> Computed {
        self.word(opcode as usize);
        let (word, result) = (self.words.len(), Computed(self.last_mentions.len()));
        self.word(0);
        self.operands(operands);
        self.last_mentions.push(self.mentions.len());
        self.mentions.push(Mention { word, value: result });
        result
    }

    pub fn operands(&mut self, operands: &[Computed]) {
        for &value in operands {
            self.last_mentions[value.0] = self.mentions.len();
            self.mentions.push(Mention { word: self.words.len(), value });
            self.word(0);
        }
    }

    /// A position or a count, which the size of a kernel bounds.
    pub fn word(&mut self, word: usize) {
        self.words.push(word as u32);
    }

    pub fn words(&mut self, words: &[u32]) {
        self.words.extend(words);
    }

    pub fn wide(&mut self, bits: u64) {
        self.words(&[bits as u32, (bits >> u32::BITS) as u32]);
    }

    pub fn finish(mut self) -> Assembled {
        let (mut cell_of, mut free, mut cells) = (Vec::new(), Vec::new(), 0);
        for (at, Mention { word, value: Computed(value) }) in self.mentions.into_iter().enumerate()
        {
            if value == cell_of.len() {
                cell_of.push(free.pop().unwrap_or_else(|| {
                    cells += 1;
                    cells - 1
                }));
            }
            self.words[word] = cell_of[value];
            if self.last_mentions[value] == at {
                free.push(cell_of[value]);
            }
        }
        Assembled { table: literal(&self.words), cells: cells as usize }
    }
}

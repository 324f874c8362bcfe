//! Runs a straight line of a large `#[differentiable]` function from a table, which costs rustc
//! next to nothing. Each step is the operation that the plain form would call.
//!
//! A table is a list of little-endian 32-bit words: an [`Opcode`], its operands, and so on.
//! Intervals lie in numbered *cells*.

use super::narrowing;
use crate::Interval;

macro_rules! opcodes {
    ($($(#[$operands:meta])* $name:ident,)*) => {
        /// What a step does. Each lists the words that follow it.
        ///
        /// An *index* is an offset of two words, a count, and for each of that many terms an integer
        /// and a factor of two words. An *element* is a slice and an index. Targets count after sources.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Opcode {
            $($(#[$operands])* $name,)*
        }

        const OPCODES: &[Opcode] = &[$(Opcode::$name),*];
    };
}

opcodes! {
    /// The result, and two bounds of two words each.
    Constant,
    /// The result, and an input.
    Input,
    /// A cell, and an output.
    Output,
    /// The result, and an element.
    Load,
    /// A cell, and an element.
    Store,
    /// The result, a slice, and an index of one word.
    LoadFixed,
    /// A cell, a slice, and an index of one word.
    StoreFixed,
    /// A width as an index, the first element of a row, a count, and for each of that many terms a
    /// cell and the first element of a row. The first row becomes the sum of those products.
    RowSum,
    /// The result, and two cells.
    Add,
    /// Likewise.
    Sub,
    /// Likewise.
    Mul,
    /// Likewise.
    Div,
    /// The result, and a cell.
    Negate,
    /// Likewise.
    Sqr,
    /// The result, [`ROUTINE_OPERANDS`] cells, and a routine.
    Call,
    /// A cell. It is a fault if that is empty.
    Members,
    /// The slice of nodes, the root, a count, and that many words of [`narrowing::Step`]s.
    Backward,
}

/// The most operands that any operation has.
pub const ROUTINE_OPERANDS: usize = 3;

/// An operation or a check that has no opcode. `None` is a fault.
pub type Routine = fn(Interval, Interval, Interval) -> Option<Interval>;

/// All that a table refers to by position.
pub struct Surroundings<'a, 'b> {
    /// For [`Opcode::Call`].
    pub routines: &'a [Routine],
    /// For [`Opcode::Input`].
    pub inputs: &'a [Interval],
    /// What indices are made of.
    pub integers: &'a [i64],
    /// The slices that it only reads.
    pub sources: &'a [&'b [Interval]],
    /// Those that it changes.
    pub targets: &'a mut [&'b mut [Interval]],
    /// For [`Opcode::Output`].
    pub outputs: &'a mut [&'b mut Interval],
}

/// What is left of a table.
#[derive(Clone, Copy)]
pub(super) struct Words<'a>(pub &'a [u8]);

impl<'a> Words<'a> {
    #[inline(always)]
    pub fn next<const N: usize>(&mut self) -> [usize; N] {
        let (words, _) = self.take(N).as_chunks();
        core::array::from_fn(|at| u32::from_le_bytes(words[at]) as usize)
    }

    #[inline(always)]
    pub fn next_wide(&mut self) -> u64 {
        let [low, high] = self.next();
        low as u64 | (high as u64) << u32::BITS
    }

    #[inline(always)]
    fn take(&mut self, words: usize) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(words * size_of::<u32>());
        taken
    }
}

/// Runs a table that needs `CELLS` cells. `None` is a fault.
#[inline]
#[track_caller]
pub fn run<const CELLS: usize>(table: &[u8], surroundings: Surroundings<'_, '_>) -> Option<()> {
    /// 64 KiB.
    #[cfg(feature = "std")]
    const MOST_ON_STACK: usize = 4096;
    #[cfg(feature = "std")]
    if CELLS > MOST_ON_STACK {
        return surroundings.run(Words(table), &mut std::vec![Interval::ZERO; CELLS]);
    }
    on_stack::<CELLS>(table, surroundings)
}

#[inline(never)]
#[track_caller]
fn on_stack<const CELLS: usize>(table: &[u8], surroundings: Surroundings<'_, '_>) -> Option<()> {
    surroundings.run(Words(table), &mut [Interval::ZERO; CELLS])
}

impl Surroundings<'_, '_> {
    #[track_caller]
    fn run(mut self, mut words: Words<'_>, cells: &mut [Interval]) -> Option<()> {
        macro_rules! compute {
            (|$($operand:ident),*| $value:expr) => {{
                let [result, $($operand),*] = words.next();
                $(let $operand = cells[$operand];)*
                cells[result] = $value;
            }};
        }
        while !words.0.is_empty() {
            let [opcode] = words.next();
            match OPCODES[opcode] {
                Opcode::Constant => {
                    let [result] = words.next();
                    let (inf, sup) =
                        (f64::from_bits(words.next_wide()), f64::from_bits(words.next_wide()));
                    cells[result] = Interval::try_new(inf, sup).unwrap_or(Interval::EMPTY);
                }
                Opcode::Input => {
                    let [result, input] = words.next();
                    cells[result] = self.inputs[input];
                }
                Opcode::Output => {
                    let [cell, output] = words.next();
                    *self.outputs[output] = cells[cell];
                }
                Opcode::Load => {
                    let ([result, slice], index) = (words.next(), self.index(&mut words));
                    cells[result] = self.slice(slice)[index];
                }
                Opcode::Store => {
                    let ([cell, slice], index) = (words.next(), self.index(&mut words));
                    self.targets[slice - self.sources.len()][index] = cells[cell];
                }
                Opcode::LoadFixed => {
                    let [result, slice, index] = words.next();
                    cells[result] = self.slice(slice)[index];
                }
                Opcode::StoreFixed => {
                    let [cell, slice, index] = words.next();
                    self.targets[slice - self.sources.len()][index] = cells[cell];
                }
                Opcode::RowSum => words = self.row_sum(words, cells),
                Opcode::Add => compute!(|x, y| x + y),
                Opcode::Sub => compute!(|x, y| x - y),
                Opcode::Mul => compute!(|x, y| x * y),
                Opcode::Div => compute!(|x, y| x / y),
                Opcode::Negate => compute!(|x| -x),
                Opcode::Sqr => compute!(|x| x.sqr()),
                Opcode::Call => {
                    let [result, x, y, z, routine] = words.next();
                    cells[result] = self.routines[routine](cells[x], cells[y], cells[z])?;
                }
                Opcode::Members => {
                    let [cell] = words.next();
                    if cells[cell].is_empty() {
                        return None;
                    }
                }
                Opcode::Backward => {
                    let [slice, root, count] = words.next();
                    let nodes = &mut *self.targets[slice - self.sources.len()];
                    narrowing::backward(nodes, root, words.take(count))?;
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    fn slice(&self, slice: usize) -> &[Interval] {
        match slice.checked_sub(self.sources.len()) {
            Some(target) => self.targets[target],
            None => self.sources[slice],
        }
    }

    /// A piece at a time, since a term may be the row itself. It gives the words that are left.
    #[inline(never)]
    #[track_caller]
    fn row_sum<'w>(&mut self, mut rest: Words<'w>, cells: &[Interval]) -> Words<'w> {
        const PIECE: usize = 32;
        let words = &mut rest;
        let (width, [target], start) = (self.index(words), words.next(), self.index(words));
        let ([terms], first_term) = (words.next(), *words);
        // Also an empty row must get past its terms.
        for from in (0..width.max(1)).step_by(PIECE) {
            let sums = &mut [Interval::ZERO; PIECE][..PIECE.min(width - from)];
            *words = first_term;
            for term in 0..terms {
                let ([factor, slice], start) = (words.next(), self.index(words));
                let row = &self.slice(slice)[start + from..][..sums.len()];
                for (sum, &entry) in sums.iter_mut().zip(row) {
                    let product = cells[factor] * entry;
                    *sum = if term == 0 { product } else { *sum + product };
                }
            }
            let row = &mut self.targets[target - self.sources.len()][start + from..];
            row[..sums.len()].copy_from_slice(sums);
        }
        rest
    }

    #[inline(always)]
    #[track_caller]
    fn index(&self, words: &mut Words<'_>) -> usize {
        let mut index = i128::from(words.next_wide().cast_signed());
        let [terms] = words.next();
        for _ in 0..terms {
            let ([integer], factor) = (words.next(), words.next_wide().cast_signed());
            index = index.saturating_add(i128::from(self.integers[integer]) * i128::from(factor));
        }
        let Ok(index) = usize::try_from(index) else {
            panic!("index out of bounds: the index is {index}")
        };
        index
    }
}

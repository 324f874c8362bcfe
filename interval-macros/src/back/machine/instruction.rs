//! The small instruction set that every CPU spells out.
//!
//! A vector holds an interval as `(-lo, hi)`, or a `REAL` as `(-r, r)`. A wide vector holds
//! several, and only a few shuffles cross from one to another.

use super::{KindTest, Routine, When};

/// The result of the instruction at this position of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(pub usize);

/// A slot of the frame, which carries a value from block to block, or between Rust and assembly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The first of as many as its width needs.
    pub slot: usize,
    pub bank: Bank,
    pub width: Width,
    /// Whether Rust never sees it.
    pub is_scratch: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

impl Label {
    pub const START: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bank {
    Vector,
    Integer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Width {
    Narrow = 1,
    Double = 2,
    Quadruple = 4,
}

impl Width {
    /// How many a vector holds.
    pub fn intervals(self) -> usize {
        self as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Up,
    Nearest,
    /// The result is exact, or its last bit does not matter.
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Constant([u64; 2]),
    Immediate(i64),
    /// The cell's value when the block began.
    Read(Cell),
    /// Where the cell is.
    Address(Cell),
    /// The first operand if the test holds, else the second.
    Choose(KindTest, Bank),
    /// The second operand where the mask in the first is set, else the third.
    Select,
    Float(Float, Rounding),
    Lanes(Lanes),
    Shuffle(Shuffle),
    /// An integer, converted, in both lanes.
    FromInt(Rounding),
    /// The whole number in the low lane, as an integer.
    ToInt,
    /// An integer with one bit for each lane of a mask.
    SignBits,
    /// The `SignBits` of a comparison.
    Compared(Lanes),
    Integer(Integer),
    /// Escapes on overflow.
    Checked(Checked),
    /// 1 if the comparison of two integers holds, else 0.
    Flag(Comparison),
    /// From an address and an index.
    Load(Memory),
    /// The third operand, to an address and an index.
    Store(Memory),
    Write(Cell),
    /// Escapes if the comparison of two integers holds.
    EscapeIf(Comparison),
    /// Passes its operands, one after the other. Only `Returned` can use it.
    Call(Routine),
    /// What a call leaves from this slot on.
    Returned(usize),
    /// Added once the rest is final.
    Switch(Rounding),
    /// Added by the register allocator.
    Move,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Float {
    Add,
    Sub,
    Mul,
    Div,
    Sqrt,
}

/// Exact operations on each lane. A comparison sets all the bits of a lane or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lanes {
    /// NaN if the second operand is; if only the first is, NaN or the second.
    Min,
    /// As `Min`.
    Max,
    /// The second operand, which is never NaN, if the first is NaN.
    MaxNumber,
    And,
    /// `!first & second`.
    AndNot,
    Or,
    Xor,
    /// As 64-bit integers.
    AddBits,
    Less,
    LessEqual,
    Equal,
    /// Whether either is NaN.
    Unordered,
    /// Of one operand: a mask of its sign.
    SignMask,
    /// Of one operand: its sign as an index for `Permute`.
    SignIndex,
    /// The lanes of the first operand that the second indexes.
    Permute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shuffle {
    Swap,
    /// The low lane in both.
    Low,
    High,
    /// The low lane of the first operand, and the high lane of the second.
    Merge,
    /// The first operand, with the second, which is narrow, at this position.
    Insert(usize),
    /// Two narrow vectors, side by side.
    Join,
    /// The narrow vector at this position of a wide one.
    Extract(usize),
    /// A narrow vector at every position.
    Repeat,
    /// The positions in the opposite order.
    Reverse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    Add,
    Sub,
    Mul,
    And,
    Or,
    /// The first operand if the third is 0, else the second.
    Pick,
    Min,
    Max,
    /// The divisor is not 0, and the quotient fits.
    Div,
    Rem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Checked {
    Add,
    Sub,
    Mul,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    GreaterEqual,
    Greater,
    LessEqual,
    Below,
    AboveEqual,
}

impl Comparison {
    pub fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterEqual,
            Self::GreaterEqual => Self::Less,
            Self::Greater => Self::LessEqual,
            Self::LessEqual => Self::Greater,
            Self::Below => Self::AboveEqual,
            Self::AboveEqual => Self::Below,
        }
    }
}

/// What lies at `address + index * scale + displacement`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Memory {
    pub layout: Layout,
    pub spread: Spread,
    /// 1, 4 or 8.
    pub scale: u8,
    pub displacement: i64,
    /// Whether the region never stores to it.
    pub is_constant: bool,
}

impl Memory {
    /// The address or the length of a row, this many bytes on.
    pub const WORD: Self = Self {
        layout: Layout::Word,
        spread: Spread::Neighbours,
        scale: 1,
        displacement: 0,
        is_constant: true,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    Interval,
    /// Loaded into both lanes, and stored from the high one.
    Real,
    /// An integer, or the address or the length of a row.
    Word,
    /// A `u32`.
    HalfWord,
}

/// Which positions of a wide vector an access is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spread {
    /// All, from neighbouring elements.
    Neighbours,
    /// All, from one element.
    Repeated,
    /// One interval. A load takes the other positions from its third operand.
    Lane(usize),
    /// The neighbouring intervals where the mask in the fourth operand is set.
    Masked,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instruction {
    pub op: Op,
    pub operands: Vec<Value>,
    pub width: Width,
    /// It must not run unless this holds.
    pub when: When,
    pub escape: Option<Label>,
}

impl Instruction {
    /// One that runs for all types, and does not escape.
    pub fn bare(op: Op, operands: Vec<Value>, width: Width) -> Self {
        Self { op, operands, width, when: When::default(), escape: None }
    }

    /// Holds the position of one that is gone, until pruning drops it.
    pub fn filler() -> Self {
        Self::bare(Op::Immediate(0), Vec::new(), Width::Narrow)
    }
}

/// Instructions that run in order, unless one escapes.
#[derive(Clone)]
pub struct Block {
    pub label: Label,
    pub instructions: Vec<Instruction>,
    pub next: Next,
    /// How often it is expected to run, relative to other blocks; 0 if only on special values.
    pub frequency: u64,
    /// Where a quick block goes, with nothing changed, if anything is unusual.
    pub redo: Option<Label>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Jump(Label),
    /// Ends the region with this exit code.
    Leave(usize),
}

impl Op {
    /// Where its result goes, or what it works on if it has none.
    pub fn bank(self) -> Bank {
        match self {
            Self::Read(cell) | Self::Write(cell) => cell.bank,
            Self::Choose(_, bank) => bank,
            Self::Immediate(_)
            | Self::Address(_)
            | Self::Load(Memory { layout: Layout::Word | Layout::HalfWord, .. })
            | Self::ToInt
            | Self::SignBits
            | Self::Compared(_)
            | Self::Integer(_)
            | Self::Checked(_)
            | Self::Flag(_)
            | Self::EscapeIf(_) => Bank::Integer,
            _ => Bank::Vector,
        }
    }

    pub fn has_result(self) -> bool {
        matches!(self, Self::Checked(_)) || !self.has_effect()
    }

    pub fn has_effect(self) -> bool {
        matches!(
            self,
            Self::Checked(_)
                | Self::Store(_)
                | Self::Write(_)
                | Self::EscapeIf(_)
                | Self::Switch(_)
        )
    }

    pub fn rounding(self) -> Rounding {
        match self {
            Self::Float(_, rounding) | Self::FromInt(rounding) => rounding,
            Self::Call(_) => Rounding::Nearest,
            _ => Rounding::Any,
        }
    }

    pub fn commutes(self) -> bool {
        matches!(
            self,
            Self::Float(Float::Add | Float::Mul, _)
                | Self::Lanes(
                    Lanes::And | Lanes::Or | Lanes::Xor | Lanes::Equal | Lanes::Unordered
                )
                | Self::Integer(Integer::Add | Integer::Mul | Integer::And | Integer::Or)
                | Self::Checked(Checked::Add | Checked::Mul)
        )
    }
}

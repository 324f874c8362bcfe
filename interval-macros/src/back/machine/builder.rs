//! Building one block, with common subexpressions shared.

use super::spread::{Seed, spread};
use super::{
    Bank, Cell, Comparison, Float, Instruction, Integer, KindTest, Label, Lanes, Layout, Memory,
    Op, Rounding, Shuffle, Spread, Value, When, Width,
};
use rustc_hash::FxHashMap;

const SIGN: u64 = 1 << 63;

pub struct Builder {
    instructions: Vec<Instruction>,
    shared: FxHashMap<Instruction, Value>,
    /// Whether the CPU has `Lanes::Permute`, and `Op::Select`.
    permutes: bool,
    selects: bool,
    rounding: Rounding,
    /// The width of the vectors being made.
    pub width: Width,
}

/// One method for each lane operation.
macro_rules! lanes {
    ($($method:ident => $op:ident),*) => {$(
        pub fn $method(&mut self, a: Value, b: Value) -> Value {
            self.op(Op::Lanes(Lanes::$op), &[a, b])
        }
    )*};
}

/// One method for each operation that rounds: up, unless inside `nearest` or `exactly`.
macro_rules! floats {
    ($($method:ident => $op:ident),*) => {$(
        pub fn $method(&mut self, a: Value, b: Value) -> Value {
            self.op(Op::Float(Float::$op, self.rounding), &[a, b])
        }
    )*};
}

impl Builder {
    pub fn new(permutes: bool, selects: bool) -> Self {
        Self {
            instructions: Vec::new(),
            shared: FxHashMap::default(),
            permutes,
            selects,
            rounding: Rounding::Up,
            width: Width::Narrow,
        }
    }

    pub fn finish(self) -> Vec<Instruction> {
        self.instructions
    }

    pub fn op(&mut self, op: Op, operands: &[Value]) -> Value {
        self.guarded(op, operands, When::default(), None)
    }

    /// An instruction that runs only for some types, or may escape.
    pub fn guarded(
        &mut self,
        op: Op,
        operands: &[Value],
        when: When,
        escape: Option<Label>,
    ) -> Value {
        if let Some(bits) = self.fold(op, operands) {
            return self.bits(bits);
        }
        let key = self.key(op, operands, when);
        if let Some(&earlier) = self.shared.get(&key) {
            return earlier;
        }
        let value = Value(self.instructions.len());
        if !matches!(op, Op::Store(_) | Op::Write(_)) {
            self.shared.insert(key.clone(), value);
        }
        self.instructions.push(Instruction { escape, ..key });
        value
    }

    /// Unlike a check, it is never shared with an earlier one.
    pub fn branch(&mut self, comparison: Comparison, operands: [Value; 2], target: Label) {
        let instruction = self.key(Op::EscapeIf(comparison), &operands, When::default());
        self.instructions.push(Instruction { escape: Some(target), ..instruction });
    }

    /// Without its escape: a check that has passed once passes again, wherever it would go.
    fn key(&self, op: Op, operands: &[Value], when: When) -> Instruction {
        let mut operands = operands.to_vec();
        if op.commutes() {
            operands.sort_by_key(|operand| operand.0);
        }
        let width = match op {
            Op::Read(cell) | Op::Write(cell) => cell.width,
            _ if op.bank() == Bank::Integer && op != Op::SignBits => Width::Narrow,
            _ => self.width,
        };
        Instruction { op, operands, width, when, escape: None }
    }

    pub fn has(&self, op: Op, operands: &[Value], when: &When) -> bool {
        self.shared.contains_key(&self.key(op, operands, when.clone()))
    }

    pub fn at_width(&mut self, width: Width, build: impl FnOnce(&mut Self) -> Value) -> Value {
        let outer = std::mem::replace(&mut self.width, width);
        let value = build(self);
        self.width = outer;
        value
    }

    pub fn instruction(&self, value: Value) -> &Instruction {
        &self.instructions[value.0]
    }

    /// See [`spread`].
    pub fn spread(&self, seeds: &[Seed]) -> Vec<u64> {
        spread(&self.instructions, seeds)
    }

    fn fold(&self, op: Op, operands: &[Value]) -> Option<[u64; 2]> {
        let constant = |at: usize| match self.instruction(*operands.get(at)?).op {
            Op::Constant(bits) => Some(bits),
            _ => None,
        };
        let [low, high] = constant(0)?;
        let each = |combine: fn(u64, u64) -> u64| {
            constant(1).map(|[a, b]| [combine(low, a), combine(high, b)])
        };
        match op {
            Op::Shuffle(Shuffle::Repeat | Shuffle::Reverse | Shuffle::Extract(_)) => {
                Some([low, high])
            }
            Op::Shuffle(Shuffle::Swap) => Some([high, low]),
            Op::Shuffle(Shuffle::Low) => Some([low, low]),
            Op::Shuffle(Shuffle::High) => Some([high, high]),
            Op::Lanes(Lanes::And) => each(|a, b| a & b),
            Op::Lanes(Lanes::Xor) => each(|a, b| a ^ b),
            Op::Lanes(Lanes::SignIndex) => Some([low >> 62, high >> 62]),
            _ => None,
        }
    }

    /// Builds with another rounding.
    fn rounded(&mut self, rounding: Rounding, build: impl FnOnce(&mut Self) -> Value) -> Value {
        let outer = std::mem::replace(&mut self.rounding, rounding);
        let value = build(self);
        self.rounding = outer;
        value
    }

    pub fn nearest(&mut self, build: impl FnOnce(&mut Self) -> Value) -> Value {
        self.rounded(Rounding::Nearest, build)
    }

    /// For operations that give the same under either rounding.
    pub fn exactly(&mut self, build: impl FnOnce(&mut Self) -> Value) -> Value {
        self.rounded(Rounding::Any, build)
    }

    /// The cell's value, at the present width.
    pub fn read(&mut self, cell: Cell) -> Value {
        let value = self.op(Op::Read(cell), &[]);
        if cell.bank == Bank::Vector && cell.width == Width::Narrow {
            self.repeat(value)
        } else {
            value
        }
    }

    /// A narrow vector, at the present width.
    pub fn repeat(&mut self, narrow: Value) -> Value {
        match self.instruction(narrow).clone() {
            _ if self.width == Width::Narrow => narrow,
            // A load repeats it for nothing.
            Instruction { op: Op::Load(memory), operands, when, .. }
                if memory.layout == Layout::Interval && memory.is_constant =>
            {
                self.guarded(
                    Op::Load(Memory { spread: Spread::Repeated, ..memory }),
                    &operands,
                    when,
                    None,
                )
            }
            _ => self.op(Op::Shuffle(Shuffle::Repeat), &[narrow]),
        }
    }

    /// Two narrow vectors in one. A choice by the assembler is made afterwards, so that halves
    /// which were computed together stay together.
    pub fn join(&mut self, low: Value, high: Value) -> Value {
        let halves = [low, high].map(|half| self.instruction(half).clone());
        for (at, Instruction { op, operands, .. }) in halves.iter().enumerate() {
            if let Op::Choose(test, _) = *op
                && self.is_half(operands[1])
            {
                let mut others = [low, high];
                others[at] = operands[1];
                let usual = self.join(others[0], others[1]);
                let patched = self.op(Op::Shuffle(Shuffle::Insert(at)), &[usual, operands[0]]);
                return self.op(Op::Choose(test, Bank::Vector), &[patched, usual]);
            }
        }
        match halves.each_ref().map(|half| half.op) {
            _ if low == high => self.repeat(low),
            [Op::Shuffle(Shuffle::Extract(0)), Op::Shuffle(Shuffle::Extract(1))]
                if halves[0].operands == halves[1].operands =>
            {
                halves[0].operands[0]
            }
            _ => self.op(Op::Shuffle(Shuffle::Join), &[low, high]),
        }
    }

    fn is_half(&self, value: Value) -> bool {
        matches!(self.instruction(value).op, Op::Shuffle(Shuffle::Extract(_)))
    }

    pub fn integer(&mut self, op: Integer, a: Value, b: Value) -> Value {
        self.op(Op::Integer(op), &[a, b])
    }

    /// It wraps.
    pub fn plus(&mut self, a: Value, amount: i64) -> Value {
        if amount == 0 {
            return a;
        }
        let amount = self.immediate(amount);
        self.integer(Integer::Add, a, amount)
    }

    pub fn bits(&mut self, bits: [u64; 2]) -> Value {
        self.op(Op::Constant(bits), &[])
    }

    pub fn pair(&mut self, low: f64, high: f64) -> Value {
        self.bits([low.to_bits(), high.to_bits()])
    }

    pub fn splat(&mut self, number: f64) -> Value {
        self.pair(number, number)
    }

    pub fn immediate(&mut self, int: i64) -> Value {
        self.op(Op::Immediate(int), &[])
    }

    floats!(add => Add, sub => Sub, mul => Mul, div => Div);
    lanes!(
        min => Min, max => Max, max_number => MaxNumber, and => And, and_not => AndNot, or => Or,
        xor => Xor, add_bits => AddBits, less => Less, less_equal => LessEqual, equal => Equal, unordered => Unordered
    );

    pub fn sqrt(&mut self, a: Value) -> Value {
        self.op(Op::Float(Float::Sqrt, self.rounding), &[a])
    }

    pub fn swap(&mut self, a: Value) -> Value {
        match self.instruction(a) {
            Instruction { op: Op::Shuffle(Shuffle::Swap), operands, .. } => operands[0],
            _ => self.op(Op::Shuffle(Shuffle::Swap), &[a]),
        }
    }

    pub fn low(&mut self, a: Value) -> Value {
        self.op(Op::Shuffle(Shuffle::Low), &[a])
    }

    pub fn high(&mut self, a: Value) -> Value {
        match self.with_constant(a) {
            _ if self.has_equal_lanes(a) => a,
            Some((Op::Lanes(Lanes::Xor), other, [_, 0])) => self.high(other),
            _ => self.op(Op::Shuffle(Shuffle::High), &[a]),
        }
    }

    /// The high lane in both, but a zero may have either sign.
    pub fn comparable(&mut self, a: Value) -> Value {
        let mut high = self.high(a);
        if self.instruction(high).op == Op::Shuffle(Shuffle::High) {
            high = self.instruction(high).operands[0];
        }
        match self.with_constant(high) {
            Some((Op::Float(Float::Add, _), other, [0, 0])) => self.high(other),
            _ => self.high(high),
        }
    }

    /// The operation that made the value from another and a constant, and those two.
    fn with_constant(&self, a: Value) -> Option<(Op, Value, [u64; 2])> {
        let Instruction { op, operands, .. } = self.instruction(a);
        let (&[x, y], true) = (&operands[..], op.commutes()) else { return None };
        [[x, y], [y, x]].into_iter().find_map(|[other, constant]| {
            let Op::Constant(bits) = self.instruction(constant).op else { return None };
            Some((*op, other, bits))
        })
    }

    fn has_equal_lanes(&self, mut a: Value) -> bool {
        while let Some((_, other, _)) = self.with_constant(a).filter(|(.., [x, y])| x == y) {
            a = other;
        }
        matches!(self.instruction(a).op, Op::Shuffle(Shuffle::Low | Shuffle::High))
    }

    pub fn merge(&mut self, low: Value, high: Value) -> Value {
        self.op(Op::Shuffle(Shuffle::Merge), &[low, high])
    }

    pub fn abs(&mut self, a: Value) -> Value {
        let magnitude = self.bits([!SIGN; 2]);
        self.and(a, magnitude)
    }

    pub fn flip_both(&mut self, a: Value) -> Value {
        let signs = self.bits([SIGN; 2]);
        self.xor(a, signs)
    }

    /// Turns `(x, y)` into `(-x, y)`.
    pub fn flip_low(&mut self, a: Value) -> Value {
        let sign = self.bits([SIGN, 0]);
        self.xor(a, sign)
    }

    pub fn not(&mut self, mask: Value) -> Value {
        let all = self.bits([u64::MAX; 2]);
        self.xor(mask, all)
    }

    pub fn is_nan(&mut self, a: Value) -> Value {
        self.unordered(a, a)
    }

    /// In each lane, `a` where the mask is set, else `b`.
    pub fn blend(&mut self, mask: Value, a: Value, b: Value) -> Value {
        if self.selects {
            return self.op(Op::Select, &[mask, a, b]);
        }
        let difference = self.xor(a, b);
        let change = self.and(difference, mask);
        self.xor(b, change)
    }

    /// Fills each lane with the lane `if_clear` of `a` where that lane of `signs` has a clear
    /// sign bit, and with the other lane of `a` elsewhere.
    pub fn pick(&mut self, a: Value, signs: Value, if_clear: [Lane; 2]) -> Value {
        if self.permutes {
            let mut index = self.op(Op::Lanes(Lanes::SignIndex), &[signs]);
            if if_clear != [Lane::Low; 2] {
                let flips = self.bits(if_clear.map(|lane| if lane == Lane::High { 2 } else { 0 }));
                index = self.xor(index, flips);
            }
            return self.op(Op::Lanes(Lanes::Permute), &[a, index]);
        }
        let mask = self.op(Op::Lanes(Lanes::SignMask), &[signs]);
        let (start, other) = match if_clear {
            [Lane::Low, Lane::Low] => (self.low(a), self.high(a)),
            [Lane::High, Lane::High] => (self.high(a), self.low(a)),
            [Lane::Low, Lane::High] => (a, self.swap(a)),
            [Lane::High, Lane::Low] => (self.swap(a), a),
        };
        self.blend(mask, other, start)
    }

    /// `real` if none of the inputs is an interval, else `interval`. Only one is assembled.
    pub fn choose(&mut self, inputs: u64, real: Value, interval: Value) -> Value {
        if real == interval {
            return real;
        }
        let bank = self.instruction(real).op.bank();
        self.op(Op::Choose(KindTest::all_real(inputs), bank), &[real, interval])
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lane {
    Low,
    High,
}

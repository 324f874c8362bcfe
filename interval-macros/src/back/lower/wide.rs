//! Four iterations of a loop in one quick block, two or four intervals to a register.
//!
//! An entry block counts how many iterations stay within every slice, so the wide block checks no
//! index of a stream. Whatever is unusual, and the last iterations, go to the plain loop.

use super::block::{Held, Lowerer, Pace, Pair, Part, Test};
use super::{ITERATIONS, Lowered, Shared};
use crate::back::machine::{
    Bank, Block, Cell, Comparison, Instruction, Integer, Label, Next, Op, Shuffle, Value, When,
    Width,
};
use crate::back::region::Class;
use crate::back::region::wide::{Tier, WideLoop};
use crate::ir::{Operand, ValueId};

const LANES: usize = 4;

pub(super) fn lower<'a>(
    shared: &mut Shared<'a, '_>,
    plan: &WideLoop<'a>,
    [entry, narrow]: [Label; 2],
    frequency: u64,
) -> Lowered<()> {
    let (body, stop) = (shared.new_label(), shared.interface.new_cell(Bank::Integer));
    let pace = Pace::Quick { redo: narrow };
    let instructions = Lowerer::new(shared, pace, Some(plan)).entry(plan, stop, narrow)?;
    shared.blocks.push(Block { label: entry, instructions, next: Next::Jump(body), frequency });
    let instructions = Lowerer::new(shared, pace, Some(plan)).body(plan, stop, body)?;
    let frequency = frequency * ITERATIONS * ITERATIONS;
    shared.blocks.push(Block { label: body, instructions, next: Next::Jump(narrow), frequency });
    Ok(())
}

impl<'a> Lowerer<'a, '_, '_> {
    /// Sets `stop`, below which the counter starts a whole group of iterations.
    fn entry(
        mut self,
        plan: &WideLoop<'a>,
        stop: Cell,
        narrow: Label,
    ) -> Lowered<Vec<Instruction>> {
        for &(statement, tier) in &plan.statements {
            let is_int = statement
                .defines()
                .is_some_and(|value| self.facts.class(Operand::Value(value)) == Class::Int);
            if is_int && matches!(tier, Tier::Uniform | Tier::Index) {
                self.statement(statement)?;
            }
        }
        let (position, end) = (self.int(plan.position)?, self.int(plan.end)?);
        let mut count = self.room(position, end, Comparison::Greater, narrow);
        if plan.inclusive {
            count = self.plus(count, 1);
        }
        for stream in &plan.streams {
            let (index, length) = (self.int(stream.index)?, self.length(stream.slice.variable));
            let room = self.room(index, length, Comparison::AboveEqual, narrow);
            count = self.builder.op(Op::Integer(Integer::MinUnsigned), &[count, room]);
        }
        // The later lanes of an index are not checked, so none of them may overflow.
        for &(statement, tier) in &plan.statements {
            if let (Some(value), Tier::Index) = (statement.defines(), tier) {
                let ends = [self.builder.immediate(i64::MAX), self.int(Operand::Value(value))?];
                let room = self.builder.op(Op::Integer(Integer::Sub), &ends);
                count = self.builder.op(Op::Integer(Integer::MinUnsigned), &[count, room]);
            }
        }
        let group = self.builder.immediate(LANES as i64);
        self.escape_if(
            Test { comparison: Comparison::Below, operands: [count, group] },
            When::default(),
            narrow,
        );
        let (counter, spare) =
            (self.int_variable(plan.counter), self.plus(count, 1 - LANES as i64));
        let limit = self.builder.op(Op::Integer(Integer::Add), &[counter, spare]);
        self.write(stop, Held::Int(limit));
        Ok(self.finish(None))
    }

    /// `end - start`, unless `start` is past `end` by the given comparison.
    fn room(&mut self, start: Value, end: Value, past: Comparison, narrow: Label) -> Value {
        self.escape_if(Test { comparison: past, operands: [start, end] }, When::default(), narrow);
        self.builder.op(Op::Integer(Integer::Sub), &[end, start])
    }

    fn plus(&mut self, value: Value, amount: i64) -> Value {
        if amount == 0 {
            return value;
        }
        let amount = self.builder.immediate(amount);
        self.builder.op(Op::Integer(Integer::Add), &[value, amount])
    }

    fn body(mut self, plan: &WideLoop<'a>, stop: Cell, again: Label) -> Lowered<Vec<Instruction>> {
        let lanes: [_; LANES] = std::array::from_fn(Part::Lane);
        let firsts = (0..LANES).step_by(self.shared.variant.width.intervals());
        let packs: Vec<_> = firsts.map(Part::Pack).collect();
        // Taking turns statement by statement gives the CPU independent chains to work on.
        for &(statement, tier) in &plan.statements {
            let parts: &[Part] = match tier {
                Tier::Uniform | Tier::Index => &[Part::Only],
                Tier::Lane => &lanes,
                Tier::Wide => &packs,
                Tier::Serial => &[],
            };
            parts
                .iter()
                .try_for_each(|&part| self.in_part(part, |this| this.statement(statement)))?;
        }
        for lane in lanes {
            let mut serial = plan.statements.iter().filter(|(_, tier)| *tier == Tier::Serial);
            serial.try_for_each(|(statement, _)| {
                self.in_part(lane, |this| this.statement(statement))
            })?;
        }
        let (counter, group) =
            (self.int_variable(plan.counter), self.builder.immediate(LANES as i64));
        let next = self.checked(crate::back::machine::Checked::Add, [counter, group]);
        self.set(plan.step, Held::Int(next));
        let stop = self.builder.op(Op::Read(stop), &[]);
        Ok(self
            .finish(Some((Test { comparison: Comparison::Less, operands: [next, stop] }, again))))
    }

    fn in_part<T>(&mut self, part: Part, lower: impl FnOnce(&mut Self) -> T) -> T {
        let width =
            if matches!(part, Part::Pack(_)) { self.shared.variant.width } else { Width::Narrow };
        let outer = (
            std::mem::replace(&mut self.part, part),
            std::mem::replace(&mut self.builder.width, width),
        );
        let result = lower(self);
        (self.part, self.builder.width) = outer;
        result
    }

    /// A value that is computed once for all four iterations.
    pub(super) fn held_in_wide_loop(&mut self, value: ValueId) -> Option<Held> {
        let held = *self.values.get(&(value, Part::Only))?;
        Some(match (self.wide?.tier(Operand::Value(value)), self.part, held) {
            (Tier::Index, Part::Lane(lane), Held::Int(first)) => {
                Held::Int(self.plus(first, lane as i64))
            }
            _ => held,
        })
    }

    /// The value, if it was computed at the other width.
    pub(super) fn pair_across_widths(&mut self, value: ValueId) -> Option<Lowered<Pair>> {
        let operand = Operand::Value(value);
        match (self.part, self.wide?.tier(operand)) {
            (Part::Pack(_), Tier::Wide) => None,
            (Part::Pack(first), _) => Some(self.pack(operand, first)),
            (Part::Lane(lane), Tier::Wide) => Some(self.unpack(operand, lane)),
            _ => None,
        }
    }

    fn pack(&mut self, operand: Operand, first: usize) -> Lowered<Pair> {
        let mut pack = self.in_part(Part::Lane(first), |this| this.pair(operand))?;
        for position in 1..self.shared.variant.width.intervals() {
            let next = self.in_part(Part::Lane(first + position), |this| this.pair(operand))?;
            let insert = Op::Shuffle(Shuffle::Insert(position));
            pack.value = self.builder.op(insert, &[pack.value, next.value]);
            pack.suspect |= next.suspect;
        }
        Ok(pack)
    }

    fn unpack(&mut self, operand: Operand, lane: usize) -> Lowered<Pair> {
        let position = lane % self.shared.variant.width.intervals();
        let pack = self.in_part(Part::Pack(lane - position), |this| this.pair(operand))?;
        let whole = self.trusted(pack);
        let value = self.builder.op(Op::Shuffle(Shuffle::Extract(position)), &[whole]);
        Ok(Pair { value, suspect: false, ..pack })
    }

    /// For a stream in a wide block: the first lane's index, and this pack's offset from it.
    pub(super) fn stream_position(&mut self, index: Operand) -> Lowered<Option<(Value, usize)>> {
        let Part::Pack(first) = self.part else {
            return Ok(None);
        };
        Ok(Some((self.in_part(Part::Only, |this| this.int(index))?, first)))
    }
}

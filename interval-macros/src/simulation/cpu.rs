//! Runs a kernel's instructions, with their registers. Whatever nothing has written is garbage.

use super::datum::{Step, Stop, broken, lanes_of, slot_of};
use super::lanes::{self, Family};
use super::memory::{self, Tag, WORD_BYTES};
use super::routine;
use crate::back::machine::{
    Bank, Checked, Kernel, Label, Lanes, Layout, Location, Memory, Next, Op, Placed, Register,
    Rounding, Routine, SLOT_BYTES, Shuffle, Spread, Width,
};
use oracle::Generator;
use rustc_hash::FxHashMap;
use std::array::from_fn;

/// Far from all other memory.
const FRAME_ADDRESS: usize = 1 << 40;

type Slot = [u64; 2];
type Vector = [Slot; Width::Quadruple as usize];

pub struct Simulator<'s> {
    kernel: &'s Kernel,
    kinds: u64,
    family: Family,
    memory: &'s mut memory::Memory,
    fuel: &'s mut usize,
    garbage: Generator,
    /// By bank and number. An integer is in the first lane.
    registers: [[Vector; 32]; 2],
    frame: Vec<Slot>,
    mode: Rounding,
}

fn word(int: i64) -> Vector {
    [[int.cast_unsigned(); 2]; 4]
}

fn sign_bits(vector: Vector, width: Width) -> Vector {
    let lanes = vector[..width.intervals()].iter().flatten();
    word(lanes.zip(0..).map(|(lane, at)| (lane >> 63).cast_signed() << at).sum())
}

impl<'s> Simulator<'s> {
    pub fn new(
        kernel: &'s Kernel,
        kinds: u64,
        memory: &'s mut memory::Memory,
        fuel: &'s mut usize,
    ) -> Self {
        let family = if kernel.cpu.name() == "NEON" { Family::Neon } else { Family::X86 };
        let (garbage, registers) = (Generator::new(*fuel as u64), [[word(0); 32]; 2]);
        let (frame, mode) = (Vec::new(), Rounding::Up);
        let mut simulator =
            Self { kernel, kinds, family, memory, fuel, garbage, registers, frame, mode };
        simulator.frame = (0..kernel.slots).map(|_| simulator.garbage()).collect();
        simulator.spoil_registers(|_| true);
        simulator
    }

    /// Half of it is an interval that passes every test.
    fn garbage(&mut self) -> Slot {
        let bits = self.garbage.bits();
        if bits & 1 == 0 { [bits, bits.rotate_left(20)] } else { [7.25_f64.to_bits(); 2] }
    }

    fn spoil_registers(&mut self, is_lost: impl Fn(Register) -> bool) {
        for bank in [Bank::Vector, Bank::Integer] {
            for number in (0..32).filter(|&number| is_lost(Register { bank, number })) {
                self.registers[bank as usize][usize::from(number)] = [self.garbage(); 4];
            }
        }
    }

    /// Gives the exit code, and leaves in `slots` what Rust takes back.
    pub fn run(mut self, slots: &mut FxHashMap<usize, Slot>) -> Step<usize> {
        let Kernel { code, passed, .. } = self.kernel;
        let place = |slot, register: Option<_>| {
            register.map_or(Location::Frame(slot * SLOT_BYTES), Location::Register)
        };
        for each in passed {
            if let Some(&given) = slots.get(&each.slot) {
                self.put(place(each.slot, each.register), Width::Narrow, [given; 4]);
            }
        }
        self.straight(&code.setup)?;
        let mut block = &code.blocks[0];
        let exit_code = loop {
            let label = match (self.straight(&block.instructions)?, block.next) {
                (Some(label), _) | (None, Next::Jump(label)) => label,
                (None, Next::Leave(exit_code)) => break exit_code,
            };
            let next = code.blocks.iter().find(|block| block.label == label);
            block = next.map_or_else(|| broken("a jump leads nowhere"), Ok)?;
        };
        self.straight(&code.teardown)?;
        for each in passed.iter().filter(|each| each.is_written) {
            slots.insert(each.slot, self.get(place(each.slot, each.register))[0]);
        }
        Ok(exit_code)
    }

    /// Where it escapes to, if it does.
    fn straight(&mut self, instructions: &[Placed]) -> Step<Option<Label>> {
        *self.fuel = self.fuel.checked_sub(1).ok_or(Stop::OutOfFuel)?;
        for placed in instructions {
            if placed.when.holds(self.kinds) && self.escapes(placed)? {
                return Ok(placed.escape);
            }
        }
        Ok(None)
    }

    fn get(&self, location: Location) -> Vector {
        let from = |slots: &[Slot], offset: usize| {
            from_fn(|at| slots.get(offset / SLOT_BYTES + at).copied().unwrap_or([1; 2]))
        };
        match location {
            Location::Register(Register { bank, number }) => {
                self.registers[bank as usize][usize::from(number)]
            }
            Location::Frame(offset) => from(&self.frame, offset),
            Location::Pool(offset) => from(&self.kernel.pool, offset),
            Location::Immediate(int) => word(int),
        }
    }

    fn put(&mut self, location: Location, width: Width, mut vector: Vector) {
        let count = width.intervals();
        match location {
            Location::Register(Register { bank, number }) => {
                vector[count..].fill(self.garbage());
                self.registers[bank as usize][usize::from(number)] = vector;
            }
            Location::Frame(offset) => {
                self.frame[offset / SLOT_BYTES..][..count].copy_from_slice(&vector[..count]);
            }
            Location::Pool(_) | Location::Immediate(_) => unreachable!("a result has a place"),
        }
    }

    /// A CPU that names its roundings runs under the caller's mode.
    fn rounds_up(&self, named: Rounding) -> bool {
        Rounding::Up == if self.kernel.cpu.switches() { self.mode } else { named }
    }

    fn escapes(&mut self, placed: &Placed) -> Step<bool> {
        let Placed { op, width, ref operands, .. } = *placed;
        // An instruction with one operand takes it for its second too.
        let operand = |at: usize| operands.get(at).or(operands.first());
        let vectors: [Vector; 4] =
            from_fn(|at| operand(at).map_or(word(0), |&from| self.get(from)));
        let [a, b, c, _] = vectors;
        let ints @ [x, y, _] = [a, b, c].map(|vector| vector[0][0].cast_signed());
        let each = |lane: &dyn Fn(usize, usize) -> u64| -> Vector {
            from_fn(
                |at| if at < width.intervals() { from_fn(|side| lane(at, side)) } else { [0; 2] },
            )
        };
        let on_lanes = |op| each(&|at, side| self.family.lanes(op, a[at][side], b[at][side]));
        let mut escapes = false;
        let result = match op {
            Op::Move => a,
            Op::Address(cell) => word((FRAME_ADDRESS + cell.slot * SLOT_BYTES) as i64),
            Op::Select => each(&|at, side| a[at][side] & b[at][side] | !a[at][side] & c[at][side]),
            Op::Float(float, named) => each(&|at, side| {
                self.family.float(float, self.rounds_up(named), a[at][side], b[at][side])
            }),
            Op::Lanes(Lanes::Permute) => each(&|at, side| a[at][b[at][side] as usize >> 1 & 1]),
            Op::Lanes(op) => on_lanes(op),
            Op::Shuffle(shuffle) => each(&|at, side| match shuffle {
                Shuffle::Swap => a[at][1 - side],
                Shuffle::Low => a[at][0],
                Shuffle::High => a[at][1],
                Shuffle::Merge => [a, b][side][at][side],
                Shuffle::Insert(position) => {
                    if at == position {
                        b[0][side]
                    } else {
                        a[at][side]
                    }
                }
                Shuffle::Extract(position) => a[position][side],
                Shuffle::Join => [a, b][at][0][side],
                Shuffle::Repeat => a[0][side],
                Shuffle::Reverse => a[width.intervals() - 1 - at][side],
            }),
            Op::FromInt(named) => each(&|_, _| lanes::from_int(x, self.rounds_up(named))),
            Op::ToInt => word(f64::from_bits(a[0][0]) as i64),
            Op::SignBits => sign_bits(a, width),
            Op::Compared(test) => sign_bits(on_lanes(test), width),
            Op::Integer(op) => word(lanes::integer(op, ints).map_or_else(|| broken("a trap"), Ok)?),
            Op::Checked(op) => {
                let result;
                (result, escapes) = match op {
                    Checked::Add => x.overflowing_add(y),
                    Checked::Sub => x.overflowing_sub(y),
                    Checked::Mul => x.overflowing_mul(y),
                };
                word(result)
            }
            Op::Flag(comparison) => word(lanes::holds(comparison, x, y).into()),
            Op::EscapeIf(comparison) => return Ok(lanes::holds(comparison, x, y)),
            Op::Load(memory) => self.load(memory, width, vectors)?,
            Op::Store(memory) => return self.store(memory, width, vectors).map(|()| false),
            Op::Call(routine) => return self.call(routine, operands[0]).map(|()| false),
            Op::Switch(rounding) => {
                self.mode = rounding;
                return Ok(false);
            }
            Op::Constant(_)
            | Op::Immediate(_)
            | Op::Read(_)
            | Op::Write(_)
            | Op::Choose(..)
            | Op::Returned(_) => return broken(format!("{op:?} is no instruction of a CPU")),
        };
        let width = if op.bank() == Bank::Integer { Width::Narrow } else { width };
        placed.result.into_iter().for_each(|location| self.put(location, width, result));
        Ok(escapes)
    }

    /// The words of the element that lies `at` elements on.
    fn words(
        &mut self,
        memory: Memory,
        [start, index, ..]: [Vector; 4],
        at: usize,
    ) -> Step<&mut [u64]> {
        let tags: &[Tag] = match memory.layout {
            Layout::Interval => &[Tag::Lower, Tag::Upper],
            Layout::Real => &[Tag::Real],
            Layout::Word => &[Tag::Word],
            Layout::HalfWord => return broken("the world has no `u32`"),
        };
        let offset = index[0][0].wrapping_mul(memory.scale.into());
        let first = start[0][0].wrapping_add(offset).wrapping_add_signed(memory.displacement);
        let address = (first as usize).wrapping_add(at * tags.len() * WORD_BYTES);
        let in_frame = address.wrapping_sub(FRAME_ADDRESS) / SLOT_BYTES;
        if in_frame < self.frame.len() {
            return Ok(&mut self.frame[in_frame][..tags.len()]);
        }
        let range = address / WORD_BYTES..address / WORD_BYTES + tags.len();
        if !address.is_multiple_of(WORD_BYTES) || self.memory.tags.get(range.clone()) != Some(tags)
        {
            return broken(format!("{address} holds no {:?}", memory.layout));
        }
        Ok(&mut self.memory.words[range])
    }

    fn load(&mut self, memory: Memory, width: Width, operands: [Vector; 4]) -> Step<Vector> {
        let mut vector = operands[2];
        for (at, slot) in vector.iter_mut().enumerate().take(width.intervals()) {
            let words = match memory.spread {
                Spread::Lane(lane) if lane != at => continue,
                Spread::Lane(_) | Spread::Repeated => self.words(memory, operands, 0)?,
                Spread::Neighbours | Spread::Masked => self.words(memory, operands, at)?,
            };
            *slot = [words[0], words[words.len() - 1]];
        }
        Ok(vector)
    }

    fn store(&mut self, memory: Memory, width: Width, operands: [Vector; 4]) -> Step {
        if memory.is_constant {
            return broken("a store to what is taken for constant");
        }
        let [_, _, value, mask] = operands;
        for at in 0..width.intervals() {
            let words = match (memory.spread, mask[at].map(|lane| lane >> 63)) {
                (Spread::Lane(lane), _) if lane != at => continue,
                (Spread::Masked, [0, 0]) => continue,
                (Spread::Masked, [0, 1] | [1, 0]) => return broken("half an interval is stored"),
                (Spread::Lane(_) | Spread::Repeated, _) => self.words(memory, operands, 0)?,
                (Spread::Neighbours | Spread::Masked, _) => self.words(memory, operands, at)?,
            };
            words.copy_from_slice(&value[at][2 - words.len()..]);
        }
        Ok(())
    }

    fn call(&mut self, routine: Routine, buffer: Location) -> Step {
        let Location::Frame(offset) = buffer else { return broken("the buffer is no memory") };
        if self.kernel.cpu.switches() && self.mode == Rounding::Up {
            return broken("Rust code runs under a changed mode");
        }
        for lane in 0..routine.lanes {
            let at = |operand: usize| offset / SLOT_BYTES + operand * routine.lanes + lane;
            let given = |operand| self.frame.get(at(operand)).copied().unwrap_or_default();
            let mut slots = from_fn(|operand| [slot_of(given(operand))]);
            if routine::call(routine, &mut slots).is_none() {
                return broken(format!("the runtime lacks {routine:?}"));
            }
            for (result, [slot]) in
                slots.into_iter().enumerate().take(routine.results() / routine.lanes)
            {
                self.frame[at(result)] = lanes_of(slot);
            }
        }
        let cpu = self.kernel.cpu;
        self.spoil_registers(|register| !cpu.survives_calls(register));
        Ok(())
    }
}

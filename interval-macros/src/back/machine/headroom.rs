//! Checks that a loop makes once.
//!
//! An index that moves with the counter passes its check until it has moved a certain way, its
//! *headroom*. So the code before the loop checks the first iteration and finds the least headroom.
//! The loop runs that far unchecked, and then starts afresh if its own test still holds.

use super::{Bank, Cell, Checked, Comparison, Instruction, Integer, Label, Op, Value, Width};
use std::collections::BTreeMap;

/// With fewer, the code before a short loop costs more than the loop saves.
const FEWEST_CHECKS: usize = 3;

/// An integer that changes by as much as a cell does.
#[derive(Clone, Copy)]
struct Moving {
    /// The read of that cell.
    counter: Value,
    is_opposite: bool,
    /// It is `root + offset`.
    root: Value,
    offset: i64,
    /// Whether each step from the counter to it is checked for overflow.
    is_exact: bool,
}

/// What keeps a comparison true while `index` moves.
#[derive(Clone, Copy)]
enum Bound {
    /// It moves away from failing.
    None,
    Zero {
        index: Value,
    },
    /// `high - low` shrinks, and must stay at least `gap`.
    Gap {
        high: Value,
        low: Value,
        gap: i64,
    },
}

pub struct Headroom<'b> {
    instructions: &'b [Instruction],
    invariant: &'b [bool],
    redo: Option<Label>,
    moving: Vec<Option<Moving>>,
    counter: Value,
    /// The counter in the next iteration, and how much greater that is.
    next: Value,
    step: i64,
    /// Of the loop's own test.
    end: Bound,
    /// By the position of each comparison that the loop drops.
    bounds: BTreeMap<usize, Bound>,
}

impl<'b> Headroom<'b> {
    /// For a block whose last instruction goes round again.
    pub fn of(
        instructions: &'b [Instruction],
        invariant: &'b [bool],
        redo: Option<Label>,
    ) -> Option<Self> {
        let (test @ Instruction { op: Op::EscapeIf(again), .. }, body) =
            instructions.split_last()?
        else {
            return None;
        };
        if body.iter().any(|each| each.escape.is_some() && each.escape != redo) {
            return None;
        }
        let mut moving = find_moving(instructions, invariant);
        let counter = test.operands.iter().find_map(|operand| moving[operand.0])?.counter;
        moving.iter_mut().for_each(|each| *each = each.filter(|each| each.counter == counter));
        let Op::Read(cell) = instructions[counter.0].op else { return None };
        let write = instructions.iter().rfind(|each| each.op == Op::Write(cell))?;
        let next = write.operands[0];
        let step = moving[next.0]
            .filter(|next| next.root == counter && next.is_exact && write.when.0.is_empty())
            .map(|next| next.offset)
            .filter(|step| (1..=1 << 32).contains(&step.unsigned_abs()))?;
        let (end, bounds) = (Bound::None, BTreeMap::new());
        let mut room =
            Self { instructions, invariant, redo, moving, counter, next, step, end, bounds };
        room.end = (room.bound(*again, test))
            .filter(|end| matches!(end, Bound::Gap { .. }) && *again != Comparison::Below)?;
        for (at, check) in body.iter().enumerate() {
            if let Op::EscapeIf(fails) = check.op {
                room.bounds.extend(room.bound(fails.opposite(), check).map(|bound| (at, bound)));
            }
        }
        let checks = room.bounds.len() + room.checked_sums().count();
        (checks >= FEWEST_CHECKS).then_some(room)
    }

    fn rises(&self, moving: Moving) -> bool {
        (self.step > 0) != moving.is_opposite
    }

    fn bound(&self, holds: Comparison, test: &Instruction) -> Option<Bound> {
        let [x, y] = [0, 1].map(|at| test.operands[at]);
        let (low, high, gap) = match holds {
            _ if !test.when.0.is_empty() => return None,
            Comparison::Less | Comparison::Below => (x, y, 1),
            Comparison::LessEqual => (x, y, 0),
            Comparison::Greater => (y, x, 1),
            Comparison::GreaterEqual => (y, x, 0),
            _ => return None,
        };
        let (index, is_low) = if self.invariant[high.0] { (low, true) } else { (high, false) };
        let moving = self.moving[index.0].filter(|_| is_low || self.invariant[low.0])?;
        match (self.rises(moving) == is_low, holds) {
            (true, _) if moving.is_exact || is_low && holds == Comparison::Below => {
                Some(Bound::Gap { high, low, gap })
            }
            (false, Comparison::Below) => is_low.then_some(Bound::Zero { index }),
            (false, _) => moving.is_exact.then_some(Bound::None),
            (true, _) => None,
        }
    }

    /// Those whose test for overflow the loop drops.
    fn checked_sums(&self) -> impl Iterator<Item = (Value, Moving)> {
        let each = |(at, moving): (usize, &Option<Moving>)| Some((Value(at), (*moving)?));
        (self.moving.iter().enumerate().filter_map(each))
            .filter(|&(value, moving)| moving.is_exact && value != self.counter)
    }

    /// Whether the code before the loop runs the instruction too.
    pub fn comes_first(&self, at: usize) -> bool {
        self.bounds.contains_key(&at) || self.moving[at].is_some()
    }

    /// Adds to the code before the loop. It gives the furthest counter that needs no check.
    pub fn limit(&self, before: &mut Vec<Instruction>) -> Value {
        let mut out = Appender { instructions: before, redo: self.redo };
        let Bound::Gap { high, low, gap } = self.end else { return self.counter };
        // A test in one iteration admits the next. It may fail in the first, and so be far off.
        let to_end = out.push(Op::Checked(Checked::Sub), &[high, low]);
        let mut room = out.plus(to_end, self.step.abs() - gap);
        for &bound in self.bounds.values() {
            // These have passed. So a difference that wraps is negative, and ends the loop early.
            let own = match bound {
                Bound::None => continue,
                Bound::Zero { index } => index,
                Bound::Gap { high, low, gap } => {
                    let difference = out.push(Op::Integer(Integer::Sub), &[high, low]);
                    out.plus(difference, -gap)
                }
            };
            room = out.push(Op::Integer(Integer::Min), &[room, own]);
        }
        let mut moved = |value, rises| {
            out.push(Op::Checked(if rises { Checked::Add } else { Checked::Sub }), &[value, room])
        };
        for (value, moving) in self.foremost() {
            moved(value, self.rises(moving));
        }
        moved(self.counter, self.step > 0)
    }

    /// For each root, the sum that would overflow first, unless a signed bound stops it before.
    fn foremost(&self) -> Vec<(Value, Moving)> {
        let lead =
            |moving: Moving| i128::from(moving.offset) * if self.rises(moving) { 1 } else { -1 };
        let mut foremost = BTreeMap::<usize, (Value, Moving)>::new();
        for (value, moving) in self.checked_sums() {
            let known = foremost.entry(moving.root.0).or_insert((value, moving));
            if lead(moving) > lead(known.1) {
                *known = (value, moving);
            }
        }
        let stops = |value: Value, (&at, bound): (&usize, &Bound)| {
            self.instructions[at].op != Op::EscapeIf(Comparison::AboveEqual)
                && matches!(*bound, Bound::Gap { high, low, .. } if [high, low].contains(&value))
        };
        (foremost.into_values())
            .filter(|&(value, _)| !self.bounds.iter().any(|each| stops(value, each)))
            .collect()
    }

    /// Drops the checks from the loop, which now goes to `again` as far as the counter in `limit`.
    pub fn relieve(&self, inside: &mut Vec<Instruction>, limit: Cell, again: Label) {
        self.bounds.keys().for_each(|&at| inside[at] = Instruction::filler());
        for (Value(at), _) in self.checked_sums() {
            let is_sum = inside[at].op == Op::Checked(Checked::Add);
            inside[at].op = Op::Integer(if is_sum { Integer::Add } else { Integer::Sub });
            inside[at].escape = None;
        }
        let test = inside.len() - 1;
        let within = if self.step > 0 { Comparison::LessEqual } else { Comparison::GreaterEqual };
        inside[test] = Instruction::bare(Op::Read(limit), Vec::new(), Width::Narrow);
        let branch =
            Instruction::bare(Op::EscapeIf(within), vec![self.next, Value(test)], Width::Narrow);
        inside.push(Instruction { escape: Some(again), ..branch });
        inside.push(self.instructions[test].clone());
    }
}

fn find_moving(instructions: &[Instruction], invariant: &[bool]) -> Vec<Option<Moving>> {
    let mut found: Vec<Option<Moving>> = Vec::with_capacity(instructions.len());
    for (at, Instruction { op, operands, when, .. }) in instructions.iter().enumerate() {
        let own = Value(at);
        let sum = |subtracts: bool| {
            let position = usize::from(invariant[operands[0].0]);
            let (from, other) = (found[operands[position].0]?, operands[1 - position]);
            let constant = match instructions[other.0].op {
                Op::Immediate(int) if !subtracts => from.offset.checked_add(int),
                Op::Immediate(int) if position == 0 => from.offset.checked_sub(int),
                _ => None,
            };
            let is_exact = matches!(op, Op::Checked(_));
            (invariant[other.0] && (from.is_exact || !is_exact)).then_some(Moving {
                counter: from.counter,
                is_opposite: from.is_opposite != (subtracts && position == 1),
                root: constant.map_or(own, |_| from.root),
                offset: constant.unwrap_or(0),
                is_exact,
            })
        };
        found.push(match op {
            _ if invariant[at] || !when.0.is_empty() => None,
            Op::Read(cell) if cell.bank == Bank::Integer => Some(Moving {
                counter: own,
                is_opposite: false,
                root: own,
                offset: 0,
                is_exact: true,
            }),
            Op::Checked(Checked::Add) | Op::Integer(Integer::Add) => sum(false),
            Op::Checked(Checked::Sub) | Op::Integer(Integer::Sub) => sum(true),
            _ => None,
        });
    }
    found
}

struct Appender<'i> {
    instructions: &'i mut Vec<Instruction>,
    redo: Option<Label>,
}

impl Appender<'_> {
    fn push(&mut self, op: Op, operands: &[Value]) -> Value {
        let escape = self.redo.filter(|_| matches!(op, Op::Checked(_)));
        let instruction = Instruction::bare(op, operands.to_vec(), Width::Narrow);
        self.instructions.push(Instruction { escape, ..instruction });
        Value(self.instructions.len() - 1)
    }

    fn plus(&mut self, value: Value, amount: i64) -> Value {
        if amount == 0 {
            return value;
        }
        let amount = self.push(Op::Immediate(amount), &[]);
        self.push(Op::Integer(Integer::Add), &[value, amount])
    }
}

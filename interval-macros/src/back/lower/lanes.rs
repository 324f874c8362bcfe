//! The values of a group, in the form that the present lane or pack needs.

use super::block::Lowerer;
use super::held::{Group, Held, Lowered, Origin, Pair, Part, Test, bank};
use crate::back::machine::{
    Bank, Cell, Checked, Comparison, Integer, Op, Rounding, Shuffle, Value, Width,
};
use crate::back::region::Class;
use crate::back::wide::{Key, Tier};
use crate::ir::Operand;

impl<'a, 's> Lowerer<'a, '_, 's> {
    /// Only code that has a key asks.
    pub fn group(&self) -> Group<'a, 's> {
        self.group.expect("a key belongs to a group")
    }

    pub fn key(&self, operand: Operand) -> Option<Key> {
        self.group?.plan.key(operand)
    }

    pub fn tier(&self, operand: Operand) -> Tier {
        self.group.map_or(Tier::Uniform, |group| group.plan.tier(operand))
    }

    pub fn stride(&self, operand: Operand) -> i64 {
        self.group.map_or(0, |group| group.plan.stride(operand))
    }

    pub fn in_part<T>(&mut self, part: Part, lower: impl FnOnce(&mut Self) -> T) -> T {
        let width = if matches!(part, Part::Pack(_)) { self.group().width } else { Width::Narrow };
        let outer = (
            std::mem::replace(&mut self.part, part),
            std::mem::replace(&mut self.builder.width, width),
        );
        let result = lower(self);
        (self.part, self.builder.width) = outer;
        result
    }

    /// An index in the first lane and in the last. If that one does not overflow, none between does.
    pub fn ends(&mut self, index: Operand) -> Lowered<[Value; 2]> {
        let first = self.in_part(Part::Only, |this| this.int(index))?;
        let distance = self.builder.immediate(self.stride(index) * (self.group().lanes as i64 - 1));
        Ok([first, self.checked(Checked::Add, [first, distance])])
    }

    /// Where the key's value for the present part passes from one block to another.
    pub fn cell_of(&mut self, key: Key) -> Cell {
        let planned = self.group().plan.values[&key];
        let bank = if planned.tier == Tier::Wide { Bank::Vector } else { bank(planned.class) };
        let (interface, width) = (&mut *self.shared.interface, self.builder.width);
        *self
            .shared
            .group_cells
            .entry((key, self.part))
            .or_insert_with(|| interface.scratch(bank, width))
    }

    /// The key's value for one of the parts of its own tier.
    fn own(&mut self, key: Key, part: Part) -> Held {
        if let Some(&held) = self.values.get(&(key, part)) {
            return held;
        }
        let planned = self.group().plan.values[&key];
        self.in_part(part, |this| {
            let cell = this.cell_of(key);
            match (planned.tier, planned.class) {
                (Tier::Wide, Class::Bool) => Held::Mask(this.builder.read(cell)),
                _ if this.group().plan.sums.contains(&key) => {
                    let value = this.builder.read(cell);
                    Held::Pair(Pair { value, suspect: true, origin: Origin::Carried })
                }
                (_, class) => this.read(
                    cell,
                    class,
                    if planned.is_nested { Origin::Carried } else { Origin::Input },
                ),
            }
        })
    }

    /// The present lane's pack, and its position in it.
    fn pack_of(&self, lane: usize) -> (Part, usize) {
        let position = lane % self.group().width.intervals();
        (Part::Pack(lane - position), position)
    }

    /// The value of a key that is not wide, outside a pack.
    fn narrow(&mut self, key: Key) -> Held {
        let planned = self.group().plan.values[&key];
        let part = if planned.tier <= Tier::Index { Part::Only } else { self.part };
        match (self.own(key, part), self.part) {
            (Held::Int(first), Part::Lane(lane)) => {
                Held::Int(self.builder.plus(first, planned.stride * lane as i64))
            }
            (held, _) => held,
        }
    }

    /// A pack, from what `narrow` gives for each of its lanes.
    fn packed(
        &mut self,
        key: Key,
        first: usize,
        narrow: impl Fn(&mut Self) -> Lowered<Value>,
    ) -> Lowered<Value> {
        let is_shared = self.tier(Operand::Value(key)) == Tier::Uniform;
        // What all lanes share must not be doubted under the first lane's guard.
        let source = if is_shared { Part::Only } else { Part::Lane(first) };
        let mut pack = self.in_part(source, &narrow)?;
        pack = self.builder.repeat(pack);
        if !is_shared {
            for position in 1..self.builder.width.intervals() {
                let next = self.in_part(Part::Lane(first + position), &narrow)?;
                pack = self.builder.op(Op::Shuffle(Shuffle::Insert(position)), &[pack, next]);
            }
        }
        Ok(pack)
    }

    fn extracted(&mut self, pack: Value, position: usize) -> Value {
        if self.group().width == Width::Narrow {
            return pack;
        }
        self.builder.op(Op::Shuffle(Shuffle::Extract(position)), &[pack])
    }

    pub fn int_of(&mut self, key: Key) -> Lowered<Value> {
        if self.tier(Operand::Value(key)) == Tier::Wide {
            return self.mixed();
        }
        match self.narrow(key) {
            Held::Int(int) => Ok(int),
            _ => self.mixed(),
        }
    }

    pub fn pair_of(&mut self, key: Key) -> Lowered<Pair> {
        let planned = self.group().plan.values[&key];
        match (self.part, planned.tier) {
            (Part::Pack(_), Tier::Wide) => {
                self.own(key, self.part).pair().map_or_else(|| self.mixed(), Ok)
            }
            (Part::Lane(lane), Tier::Wide) => {
                let (part, position) = self.pack_of(lane);
                let pack = self.in_part(part, |this| this.pair_of(key))?;
                let whole = self.in_part(part, |this| this.trusted(pack));
                Ok(Pair { value: self.extracted(whole, position), suspect: false, ..pack })
            }
            (Part::Pack(first), tier) => {
                let value = self
                    .packed(key, first, |this| this.pair_of(key).map(|pair| this.trusted(pair)))?;
                let origin = match (tier, planned.is_nested) {
                    (Tier::Uniform, false) => Origin::Input,
                    (Tier::Uniform, true) => Origin::Shared,
                    _ => Origin::Computed,
                };
                Ok(Pair { value, suspect: false, origin })
            }
            (_, tier) => match self.narrow(key) {
                Held::Pair(pair) if tier == Tier::Uniform && !planned.is_nested => {
                    Ok(Pair { origin: Origin::Input, ..pair })
                }
                Held::Pair(pair) => Ok(pair),
                Held::Int(int) => Ok(Pair::computed(self.real_of_int(int))),
                Held::Truth(_) | Held::Mask(_) => self.mixed(),
            },
        }
    }

    /// An integer that is 0 unless the key holds in the present lane.
    pub fn flag_of(&mut self, key: Key) -> Lowered<Value> {
        let (Part::Lane(lane), Tier::Wide) = (self.part, self.tier(Operand::Value(key))) else {
            let test = self.truth_of(key)?;
            return Ok(self.register(Held::Truth(test)));
        };
        let (part, position) = self.pack_of(lane);
        let bits = self.in_part(part, |this| {
            this.mask_of(key).map(|mask| this.builder.op(Op::SignBits, &[mask]))
        })?;
        let own = self.builder.immediate(1 << (2 * position));
        Ok(self.builder.integer(Integer::And, bits, own))
    }

    pub fn truth_of(&mut self, key: Key) -> Lowered<Test> {
        if self.tier(Operand::Value(key)) == Tier::Wide {
            let flag = self.flag_of(key)?;
            return Ok(self.against_zero(Comparison::NotEqual, flag));
        }
        match self.narrow(key) {
            Held::Truth(test) => Ok(test),
            Held::Mask(mask) => Ok(self.all_set(mask)),
            _ => self.mixed(),
        }
    }

    /// A vector that is all ones for each lane in which the key holds.
    pub fn mask_of(&mut self, key: Key) -> Lowered<Value> {
        let held = match (self.part, self.tier(Operand::Value(key))) {
            (Part::Pack(_), Tier::Wide) => self.own(key, self.part),
            (Part::Pack(first), _) => return self.packed(key, first, |this| this.mask_of(key)),
            (Part::Lane(lane), Tier::Wide) => {
                let (part, position) = self.pack_of(lane);
                let pack = self.in_part(part, |this| this.mask_of(key))?;
                return Ok(self.extracted(pack, position));
            }
            _ => self.narrow(key),
        };
        match held {
            Held::Mask(mask) => Ok(mask),
            Held::Truth(test) => Ok(self.mask_from(test)),
            _ => self.mixed(),
        }
    }

    /// At the present width.
    pub fn mask_from(&mut self, test: Test) -> Value {
        let flag = self.register(Held::Truth(test));
        let mask = self.builder.at_width(Width::Narrow, |b| {
            let (zero, number) = (b.splat(0.0), b.op(Op::FromInt(Rounding::Any), &[flag]));
            b.less(zero, number)
        });
        self.builder.repeat(mask)
    }

    /// The key's value as something of this class in the present part.
    pub fn held_of(&mut self, key: Key, class: Class) -> Lowered<Held> {
        match (class, self.part) {
            (Class::Int, _) => self.int_of(key).map(Held::Int),
            (Class::Bool, Part::Pack(_)) => self.mask_of(key).map(Held::Mask),
            (Class::Bool, _) => self.truth_of(key).map(Held::Truth),
            (Class::Pair(_), _) => self.pair_of(key).map(Held::Pair),
        }
    }

    /// The mask of the value's lanes that reach the present step, unless all may.
    pub fn guard_for(&mut self, value: Value) -> Option<Value> {
        let guard = self.guard.filter(|&guard| self.tier(Operand::Value(guard)) != Tier::Serial)?;
        let has_lanes =
            self.part != Part::Only && self.builder.instruction(value).width == self.builder.width;
        has_lanes.then(|| self.mask_of(guard).ok())?
    }
}

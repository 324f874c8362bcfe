//! A set of cells, with a bit for the first slot of each.

use super::Cell;

#[derive(Clone, Default)]
pub struct Slots(Vec<u64>);

const BITS: usize = u64::BITS as usize;

impl Slots {
    fn word(&mut self, at: usize) -> &mut u64 {
        self.0.resize(self.0.len().max(at + 1), 0);
        &mut self.0[at]
    }

    pub fn insert(&mut self, Cell { slot, .. }: Cell) {
        *self.word(slot / BITS) |= 1 << (slot % BITS);
    }

    pub fn remove(&mut self, Cell { slot, .. }: Cell) {
        *self.word(slot / BITS) &= !(1 << (slot % BITS));
    }

    pub fn contains(&self, Cell { slot, .. }: Cell) -> bool {
        self.0.get(slot / BITS).is_some_and(|word| word >> (slot % BITS) & 1 == 1)
    }

    /// Whether that added any.
    pub fn add_all(&mut self, other: &Self) -> bool {
        self.combine(other, |ours, theirs| ours | theirs)
    }

    /// Whether that removed any.
    pub fn keep_only(&mut self, other: &Self) -> bool {
        self.combine(other, |ours, theirs| ours & theirs)
    }

    fn combine(&mut self, other: &Self, combine: fn(u64, u64) -> u64) -> bool {
        let mut has_changed = false;
        for at in 0..self.0.len().max(other.0.len()) {
            let word = self.word(at);
            let new = combine(*word, other.0.get(at).copied().unwrap_or(0));
            has_changed |= std::mem::replace(word, new) != new;
        }
        has_changed
    }
}

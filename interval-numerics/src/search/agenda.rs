//! The boxes that wait to be examined, in order.

use super::boxes::Boxes;
use interval_runtime::Interval;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The lowest rank goes first, and among equals the oldest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    rank: i64,
    arrival: u64,
    slot: usize,
}

pub(super) struct Agenda<Note> {
    queue: BinaryHeap<Reverse<Entry>>,
    slots: Boxes<Note>,
    free_slots: Vec<usize>,
    arrivals: u64,
}

impl<Note: Copy> Agenda<Note> {
    /// Starts with the domain, unless that is empty.
    pub fn new(domain: &[Interval], note: Note) -> Self {
        let slots = Boxes::new(domain.len());
        let mut agenda = Self { queue: BinaryHeap::new(), slots, free_slots: vec![], arrivals: 0 };
        if !domain.iter().any(|side| side.is_empty()) {
            agenda.push(domain, note, 0.0);
        }
        agenda
    }

    pub fn dimension(&self) -> usize {
        self.slots.dimension()
    }

    pub fn len(&self) -> usize {
        self.queue.len()
    }

    pub fn push(&mut self, x: &[Interval], note: Note, rank: f64) {
        let slot = if let Some(slot) = self.free_slots.pop() {
            self.slots.set(slot, x, note);
            slot
        } else {
            self.slots.push(x, note);
            self.slots.len() - 1
        };
        // These integers have the order of the numbers, and are quicker to compare.
        let size = rank.abs().to_bits().cast_signed();
        let rank = if rank < 0.0 { -size } else { size };
        self.arrivals += 1;
        self.queue.push(Reverse(Entry { rank, arrival: self.arrivals, slot }));
    }

    /// Moves the first `count` boxes, or all if there are fewer, to the end of `batch`.
    pub fn take(&mut self, count: usize, batch: &mut Boxes<Note>) {
        for Reverse(Entry { slot, .. }) in std::iter::from_fn(|| self.queue.pop()).take(count) {
            batch.push(self.slots.get(slot), self.slots.note(slot));
            self.free_slots.push(slot);
        }
    }

    pub fn retain(&mut self, is_wanted: impl Fn(Note) -> bool) {
        self.queue.retain(|&Reverse(Entry { slot, .. })| {
            let stays = is_wanted(self.slots.note(slot));
            if !stays {
                self.free_slots.push(slot);
            }
            stays
        });
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[Interval], Note)> {
        let slots = self.queue.iter().map(|entry| entry.0.slot);
        slots.map(|slot| (self.slots.get(slot), self.slots.note(slot)))
    }

    pub fn open_boxes(&self) -> OpenBoxes<'_> {
        let (sides, dimension) = (self.slots.sides(), self.dimension());
        OpenBoxes { entries: self.queue.as_slice(), sides, dimension }
    }
}

/// A view of an agenda without its notes.
pub(super) struct OpenBoxes<'a> {
    entries: &'a [Reverse<Entry>],
    sides: &'a [Interval],
    dimension: usize,
}

impl OpenBoxes<'_> {
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Interval]> {
        let starts = self.entries.iter().map(|entry| entry.0.slot * self.dimension);
        starts.map(|start| &self.sides[start..][..self.dimension])
    }
}

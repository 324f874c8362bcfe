//! A list of boxes in one allocation.

use interval_runtime::Interval;

/// Boxes of one dimension, each with a note.
pub(super) struct Boxes<Note = ()> {
    dimension: usize,
    sides: Vec<Interval>,
    notes: Vec<Note>,
}

impl<Note: Copy> Boxes<Note> {
    pub fn new(dimension: usize) -> Self {
        Self { dimension, sides: Vec::new(), notes: Vec::new() }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn len(&self) -> usize {
        self.notes.len()
    }

    /// The sides of all boxes, one box after another.
    pub fn sides(&self) -> &[Interval] {
        &self.sides
    }

    pub fn get(&self, index: usize) -> &[Interval] {
        &self.sides[index * self.dimension..][..self.dimension]
    }

    pub fn note(&self, index: usize) -> Note {
        self.notes[index]
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[Interval], Note)> {
        self.sides.chunks_exact(self.dimension).zip(self.notes.iter().copied())
    }

    pub fn set(&mut self, index: usize, x: &[Interval], note: Note) {
        self.sides[index * self.dimension..][..self.dimension].copy_from_slice(x);
        self.notes[index] = note;
    }

    pub fn push(&mut self, x: &[Interval], note: Note) {
        self.sides.extend_from_slice(x);
        self.notes.push(note);
    }

    /// Adds a copy of `x` for each of `parts`, which takes the place of its side on `axis`.
    pub fn push_parts(&mut self, x: &[Interval], axis: usize, parts: [Interval; 2], note: Note) {
        for part in parts {
            let start = self.sides.len();
            self.push(x, note);
            self.sides[start + axis] = part;
        }
    }

    /// Moves all of `other` to the end.
    pub fn append(&mut self, other: &mut Self) {
        self.sides.append(&mut other.sides);
        self.notes.append(&mut other.notes);
    }

    pub fn retain(&mut self, is_wanted: impl Fn(Note) -> bool) {
        let (dimension, mut kept) = (self.dimension, 0);
        for index in 0..self.len() {
            if is_wanted(self.notes[index]) {
                self.notes[kept] = self.notes[index];
                let start = index * dimension;
                self.sides.copy_within(start..start + dimension, kept * dimension);
                kept += 1;
            }
        }
        self.notes.truncate(kept);
        self.sides.truncate(kept * dimension);
    }

    pub fn clear(&mut self) {
        self.sides.clear();
        self.notes.clear();
    }
}

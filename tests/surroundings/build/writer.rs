//! The state of the generator inside one body.

use crate::scene::{Mentions, Scene, Spelling};
use oracle::Generator;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Interval,
    Real,
    Int,
}

impl Type {
    pub fn mentions(self, scene: &Scene) -> Mentions {
        match self {
            Self::Interval => scene.intervals,
            Self::Real => scene.reals,
            Self::Int => scene.integers,
        }
    }
}

/// How ordinary Rust holds the scene's intervals.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Direct,
    /// In `Cell`s, which may alias as C++ references do.
    Cells,
}

/// A variable that the program declares.
pub struct Local {
    pub name: String,
    pub holds: Type,
}

pub struct Writer<'a> {
    pub random: &'a mut Generator,
    pub scene: &'a Scene,
    /// Supplies what the scene lacks, and some of the rest.
    pub backdrop: &'a Scene,
    pub storage: Storage,
    pub locals: Vec<Local>,
    /// The counters of the loops around this point, outermost first.
    pub counters: Vec<&'static str>,
    /// Whether the scene's pointers are valid whenever this point is reached.
    pub is_guarded: bool,
}

impl<'a> Writer<'a> {
    pub fn new(
        random: &'a mut Generator,
        scene: &'a Scene,
        backdrop: &'a Scene,
        storage: Storage,
    ) -> Self {
        Self {
            random,
            scene,
            backdrop,
            storage,
            locals: Vec::new(),
            counters: Vec::new(),
            is_guarded: false,
        }
    }

    pub fn one_in(&mut self, n: usize) -> bool {
        self.random.below(n) == 0
    }

    /// One of the spellings that `list` gives, more often the scene's than the backdrop's.
    pub fn spelling(&mut self, list: impl Fn(&Scene) -> Vec<Spelling>) -> Option<Spelling> {
        let (own, other) = (list(self.scene), list(self.backdrop));
        let from =
            if own.is_empty() || (!other.is_empty() && self.one_in(3)) { other } else { own };
        (!from.is_empty()).then(|| self.random.pick(&from))
    }

    /// Runs `write` where the pointers are known to be valid.
    pub fn guarded<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.is_guarded, true);
        let written = write(self);
        self.is_guarded = before;
        written
    }

    pub fn needs_guard(&self) -> bool {
        !self.scene.guarded.is_empty() && !self.is_guarded
    }
}

//! For which types of its inputs an instruction is assembled.

/// A question about the types of a region's inputs, which the assembler answers once rustc
/// knows them. Each input of unknown type has a bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KindTest {
    pub inputs: u64,
    /// Whether the test is that some input is an interval, or that none is.
    pub some_interval: bool,
}

impl KindTest {
    pub fn all_real(inputs: u64) -> Self {
        Self { inputs, some_interval: false }
    }

    pub fn opposite(self) -> Self {
        Self { some_interval: !self.some_interval, ..self }
    }

    /// `kinds` has a bit set for each input that is an interval.
    pub fn holds(self, kinds: u64) -> bool {
        (kinds & self.inputs != 0) == self.some_interval
    }

    pub fn implies(self, other: Self) -> bool {
        let (fewer, more) = if self.some_interval { (self, other) } else { (other, self) };
        self.some_interval == other.some_interval && fewer.inputs & !more.inputs == 0
    }
}

/// Tests that must all hold for an instruction to be assembled.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct When(pub Vec<KindTest>);

impl When {
    /// Leaving a test out only assembles more than is needed.
    const MOST_TESTS: usize = 3;

    pub fn and(mut self, test: KindTest) -> Self {
        if !self.ensures(test) {
            self.0.retain(|old| !test.implies(*old));
            self.0.truncate(Self::MOST_TESTS - 1);
            self.0.insert(0, test);
        }
        self
    }

    /// With as many tests of `need` as there is room for. It keeps all its own.
    pub fn narrowed(self, need: &Self) -> Self {
        let add =
            |when: Self, &test| if when.0.len() < Self::MOST_TESTS { when.and(test) } else { when };
        need.0.iter().rev().fold(self, add)
    }

    /// Holds whenever one of the two does.
    pub fn or(&self, other: &Self) -> Self {
        let tests = self.0.iter().chain(&other.0);
        let shared = tests.filter(|&&test| self.ensures(test) && other.ensures(test));
        shared.fold(Self::default(), |when, &test| when.and(test))
    }

    pub fn holds(&self, kinds: u64) -> bool {
        self.0.iter().all(|test| test.holds(kinds))
    }

    pub fn implies(&self, other: &Self) -> bool {
        other.0.iter().all(|&test| self.ensures(test))
    }

    pub fn ensures(&self, test: KindTest) -> bool {
        self.0.iter().any(|own| own.implies(test))
    }
}

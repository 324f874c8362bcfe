//! What one run of a program has printed.

#[derive(Debug)]
pub enum Outcome {
    Panic,
    Intervals(Vec<Bounds>),
}

/// Empty if `lo > hi`.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    lo: f64,
    hi: f64,
}

impl Bounds {
    fn keeps(self, old: Self) -> bool {
        (self.lo > self.hi) == (old.lo > old.hi) && old.lo <= self.lo && self.hi <= old.hi
    }
}

impl Outcome {
    pub fn parse(text: &str) -> Self {
        if text == "panic" {
            return Self::Panic;
        }
        let numbers: Vec<f64> =
            text.split_whitespace().map(|word| word.parse().expect("a bound")).collect();
        Self::Intervals(numbers.chunks(2).map(|pair| Bounds { lo: pair[0], hi: pair[1] }).collect())
    }

    /// Whether it is the old outcome, or a tighter one.
    pub fn keeps(&self, old: &Self) -> bool {
        match (self, old) {
            (Self::Panic, Self::Panic) => true,
            (Self::Intervals(new), Self::Intervals(old)) => {
                new.len() == old.len() && new.iter().zip(old).all(|(new, &old)| new.keeps(old))
            }
            _ => false,
        }
    }
}

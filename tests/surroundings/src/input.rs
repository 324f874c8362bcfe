//! Seeded values for a program's variables.

use crate::forced;
use interval_dsl::Interval;
use oracle::Generator;
use std::cell::LazyCell;
use std::collections::VecDeque;

/// A stream of values. Both sides of a program get the same one.
pub struct Input {
    random: Generator,
    /// Empty and infinite values swallow differences, so most runs have none.
    has_special_values: bool,
}

/// A type of which an [`Input`] has values.
pub trait Draw {
    /// The next value.
    fn draw(input: &mut Input) -> Self;
}

impl Input {
    pub(crate) fn new(seed: u64) -> Self {
        let mut random = Generator::new(seed);
        Self { has_special_values: random.below(4) == 0, random }
    }

    /// The next value.
    pub fn draw<T: Draw>(&mut self) -> T {
        T::draw(self)
    }

    /// An integer in `0..n`.
    pub fn below(&mut self, n: usize) -> usize {
        self.random.below(n)
    }

    /// A value that logs when it is first used.
    pub fn lazy<T: Draw>(&mut self) -> LazyCell<T, impl FnOnce() -> T + use<T>> {
        let value = self.draw();
        LazyCell::new(move || forced(value))
    }

    /// A small integer, or one within 2 of a limit of this type, of another, or of exact `f64`s.
    pub fn near_limit<T: TryFrom<i128> + TryFrom<u128>>(&mut self) -> T {
        let fits = |power: &u32| T::try_from(u128::MAX >> (128 - power)).is_ok();
        let powers: Vec<_> =
            [7, 8, 15, 16, 31, 32, 53, 63, 64, 127, 128].into_iter().filter(fits).collect();
        loop {
            let is_own_limit = self.below(2) == 0;
            let power =
                if is_own_limit { powers[powers.len() - 1] } else { self.random.pick(&powers) };
            let (step, limit) = (self.below(3) as u128, u128::MAX >> (128 - power));
            let candidate = match self.below(6) {
                0 | 1 => T::try_from(self.below(5) as i128 - 1).ok(),
                2 => {
                    i128::try_from(limit - step).ok().and_then(|value| T::try_from(-value - 1).ok())
                }
                3 => T::try_from(limit.saturating_add(1 + step)).ok(),
                _ => T::try_from(limit - step).ok(),
            };
            if let Some(value) = candidate {
                return value;
            }
        }
    }

    fn is_special(&mut self) -> bool {
        self.has_special_values && self.below(3) == 0
    }
}

impl Draw for usize {
    fn draw(input: &mut Input) -> Self {
        input.below(4)
    }
}

impl Draw for f64 {
    fn draw(input: &mut Input) -> Self {
        if input.is_special() {
            input.random.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, 0.0])
        } else {
            input.random.ordinary_real()
        }
    }
}

impl Draw for Interval {
    fn draw(input: &mut Input) -> Self {
        let exact = if input.is_special() {
            input.random.special_interval()
        } else {
            input.random.ordinary_interval()
        };
        if exact.is_empty() { Self::EMPTY } else { Self::new(exact.inf(), exact.sup()) }
    }
}

impl<A: Draw, B: Draw> Draw for (A, B) {
    fn draw(input: &mut Input) -> Self {
        (input.draw(), input.draw())
    }
}

impl<T: Draw, const N: usize> Draw for [T; N] {
    fn draw(input: &mut Input) -> Self {
        std::array::from_fn(|_| input.draw())
    }
}

/// Long enough for a wide loop, and sometimes too short for the loop that runs over it.
impl<T: Draw> Draw for Vec<T> {
    fn draw(input: &mut Input) -> Self {
        (0..input.random.pick(&[5, 8, 9, 9, 9])).map(|_| input.draw()).collect()
    }
}

/// Wraps around the end of its buffer, so that it is no slice.
impl<T: Draw> Draw for VecDeque<T> {
    fn draw(input: &mut Input) -> Self {
        let mut deque = Self::from(input.draw::<Vec<T>>());
        deque.rotate_left(2);
        deque
    }
}

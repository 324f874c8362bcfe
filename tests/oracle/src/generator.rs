//! Seeded test inputs.

use crate::Interval;

/// The magnitudes at which interval code tends to go wrong, in ascending order.
pub const SPECIAL_MAGNITUDES: [f64; 12] = [
    0.0,
    5e-324,
    f64::MIN_POSITIVE.next_down(),
    f64::MIN_POSITIVE,
    1e-200,
    0.1,
    1.0,
    1.0 + f64::EPSILON,
    3.0,
    1e200,
    f64::MAX,
    f64::INFINITY,
];

/// A stream of inputs that depends only on its seed (SplitMix64, by Steele, Lea and Flood).
#[derive(Clone, Debug)]
pub struct Generator(u64);

impl Generator {
    /// Starts a stream.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// Starts a stream that is unrelated to that of `new` with the same seed.
    pub fn scrambled(seed: u64) -> Self {
        Self(Self(seed).bits())
    }

    /// 64 random bits.
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// An integer in `0..n`.
    pub fn below(&mut self, n: usize) -> usize {
        (self.bits() % n as u64) as usize
    }

    /// One of the items.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn sign(&mut self) -> f64 {
        self.pick(&[-1.0, 1.0])
    }

    /// A number with the given exponent field. Runs of equal bits make exact results, ties and
    /// carries likely.
    fn with_exponent_field(&mut self, field: usize) -> f64 {
        let run = (u64::MAX >> self.below(64)) << self.below(52);
        let fraction = match self.below(8) {
            0 => run,
            1 => !run,
            2 => self.bits() << self.below(52),
            _ => self.bits(),
        };
        self.sign() * f64::from_bits((field as u64) << 52 | fraction & ((1 << 52) - 1))
    }

    /// A number of either sign, from 1/16 to 16 in magnitude.
    pub fn ordinary_real(&mut self) -> f64 {
        let field = 1019 + self.below(8);
        self.with_exponent_field(field)
    }

    /// A finite number: zero of either sign, subnormal, huge, or of any exponent.
    pub fn special_real(&mut self) -> f64 {
        let field = match self.below(6) {
            0 | 1 => {
                let finite = &SPECIAL_MAGNITUDES[..SPECIAL_MAGNITUDES.len() - 1];
                return self.sign() * self.pick(finite);
            }
            2 => self.pick(&[0, 0, 1, 2, 53, 511, 512, 1534, 1535, 2045, 2046]),
            _ => self.below(2047),
        };
        self.with_exponent_field(field)
    }

    /// A finite number, ordinary or special.
    pub fn real(&mut self) -> f64 {
        if self.below(2) == 0 { self.ordinary_real() } else { self.special_real() }
    }

    /// A point, a narrow interval or a wide one, with `first` as a bound.
    fn interval_from(&mut self, first: f64, other: fn(&mut Self) -> f64) -> Interval {
        let second = match self.below(6) {
            0 => first,
            1 => first.next_up(),
            2 => first * 0.999,
            _ => other(self),
        };
        Interval::new(first, second)
    }

    /// An interval with ordinary bounds, which may have zero inside.
    pub fn ordinary_interval(&mut self) -> Interval {
        let first = self.ordinary_real();
        self.interval_from(first, Self::ordinary_real)
    }

    /// An interval that is empty, is unbounded, touches zero or has a special bound.
    pub fn special_interval(&mut self) -> Interval {
        match self.below(16) {
            0 => Interval::EMPTY,
            1 => Interval::ENTIRE,
            2 => Interval::point(0.0),
            3 | 4 => Interval::new(0.0, self.real()),
            5 => Interval::new(0.0, self.sign() * f64::INFINITY),
            6 | 7 => Interval::new(self.real(), self.sign() * f64::INFINITY),
            _ => {
                let first = self.special_real();
                self.interval_from(first, Self::real)
            }
        }
    }

    /// An interval, ordinary or special.
    pub fn interval(&mut self) -> Interval {
        if self.below(2) == 0 { self.ordinary_interval() } else { self.special_interval() }
    }
}

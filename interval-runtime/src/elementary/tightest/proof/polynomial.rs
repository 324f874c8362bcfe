//! Sets of real numbers, as a polynomial in unknowns from −1 to 1 and a bound on what it leaves out.
//!
//! Coefficients are integers that count units of 2⁻²⁵⁶. Every operation rounds the bound up.

use core::ops::{Add, Mul, Neg, Sub};
use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, UnsignedAbs};

pub const PLACES: usize = 256;

/// A smaller term only makes the proof slow, so it joins the slack.
const LEAST_KEPT: i32 = -150;

/// The power of each unknown.
type Monomial = [u8; 6];
const CONSTANT: Monomial = [0; 6];

/// The units in `2^exponent`, rounded up.
pub fn two_to(exponent: i32) -> IBig {
    IBig::ONE << (exponent + PLACES as i32).max(0) as usize
}

/// The least `n` for which a magnitude is below `2^n`.
pub fn ceiling(units: &IBig) -> i32 {
    units.unsigned_abs().bit_len() as i32 - PLACES as i32
}

/// Exact.
pub fn units(value: f64) -> IBig {
    let scaled = libm::scalbn(value, PLACES as i32);
    assert_eq!(scaled, libm::trunc(scaled));
    IBig::try_from(scaled).expect("a whole number")
}

#[derive(Clone, Default)]
pub struct Polynomial {
    terms: BTreeMap<Monomial, IBig>,
    slack: IBig,
}

impl Polynomial {
    pub fn constant(units: IBig) -> Self {
        Self { terms: [(CONSTANT, units)].into(), slack: IBig::ZERO }
    }

    pub fn exactly(value: f64) -> Self {
        Self::constant(units(value))
    }

    /// `size` times one of the unknowns.
    pub fn unknown(which: usize, size: IBig) -> Self {
        let mut monomial = CONSTANT;
        monomial[which] = 1;
        Self { terms: [(monomial, size)].into(), slack: IBig::ZERO }
    }

    pub fn widened(mut self, error: IBig) -> Self {
        self.slack += error;
        self
    }

    fn middle(&self) -> IBig {
        self.terms.get(&CONSTANT).cloned().unwrap_or_default()
    }

    pub fn greatest_magnitude(&self) -> IBig {
        self.terms.values().fold(self.slack.clone(), |sum, size| sum + size.abs())
    }

    /// A lower bound.
    pub fn least(&self) -> IBig {
        let middle = self.middle();
        let reach = self.greatest_magnitude() - (&middle).abs();
        middle - reach
    }

    pub fn least_magnitude(&self) -> IBig {
        self.least().max((-self).least()).max(IBig::ZERO)
    }

    pub fn abs(&self) -> Self {
        let (least, most) = (self.least_magnitude(), self.greatest_magnitude());
        let reach = (most - &least + IBig::ONE) >> 1;
        Self::constant(least + &reach).widened(reach)
    }

    pub fn divided_by(&self, n: i32) -> Self {
        self * &Self::constant(two_to(0) / n).widened(IBig::ONE)
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        let terms = self.terms.iter().map(|(&monomial, size)| (monomial, -size)).collect();
        Polynomial { terms, slack: self.slack.clone() }
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let mut sum = self.clone().widened(other.slack.clone());
        for (&monomial, size) in &other.terms {
            *sum.terms.entry(monomial).or_default() += size;
        }
        sum
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        // These count units squared.
        let mut slack =
            &self.slack * other.greatest_magnitude() + &other.slack * self.greatest_magnitude();
        let mut exact = BTreeMap::<Monomial, IBig>::new();
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                *exact.entry(core::array::from_fn(|at| left[at] + right[at])).or_default() += a * b;
            }
        }
        let mut terms = BTreeMap::new();
        for (monomial, size) in exact {
            let kept = &size >> PLACES;
            if ceiling(&kept) > LEAST_KEPT {
                slack += (size - (&kept << PLACES)).abs();
                terms.insert(monomial, kept);
            } else {
                slack += size.abs();
            }
        }
        Polynomial { terms, slack: (slack + two_to(0) - IBig::ONE) >> PLACES }
    }
}

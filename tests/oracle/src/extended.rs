//! Exact numbers on the extended real line, and their rounding to `f64`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};

/// A rational number or an infinity.
#[derive(Clone, Debug)]
pub enum Extended {
    /// −∞.
    NegInfinity,
    /// A rational number, with a positive denominator.
    Finite(BigRational),
    /// +∞.
    Infinity,
}

use Extended::{Finite, Infinity, NegInfinity};

impl From<f64> for Extended {
    /// The exact value. Panics on NaN.
    fn from(r: f64) -> Self {
        assert!(!r.is_nan(), "NaN has no value");
        if r.is_infinite() {
            return if r > 0.0 { Infinity } else { NegInfinity };
        }
        if r == 0.0 {
            return Finite(BigRational::zero());
        }
        let (mantissa, exponent, sign) = FloatCore::integer_decode(r);
        let zeros = mantissa.trailing_zeros();
        let (odd, exponent) = (BigInt::from(mantissa >> zeros) * sign, exponent + zeros as i16);
        Finite(BigRational::new_raw(odd << exponent.max(0), BigInt::one() << (-exponent).max(0)))
    }
}

impl Ord for Extended {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            // `BigRational` compares by repeated division, which would dominate the tests' time.
            (Finite(a), Finite(b)) => (a.numer() * b.denom()).cmp(&(b.numer() * a.denom())),
            (Infinity, Infinity) | (NegInfinity, NegInfinity) => Ordering::Equal,
            (NegInfinity, _) | (_, Infinity) => Ordering::Less,
            (Infinity, _) | (_, NegInfinity) => Ordering::Greater,
        }
    }
}

impl PartialOrd for Extended {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Extended {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Extended {}

impl Extended {
    /// The nearest `f64`, ties to even.
    pub fn nearest(&self) -> f64 {
        match self {
            NegInfinity => f64::NEG_INFINITY,
            Finite(rational) => rational.to_f64().expect("a rational is not NaN") + 0.0,
            Infinity => f64::INFINITY,
        }
    }

    /// The smallest `f64` that is not below this number.
    pub fn up(&self) -> f64 {
        smallest_f64(self.nearest(), |r| Self::from(r) >= *self)
    }

    /// The largest `f64` that is not above this number.
    pub fn down(&self) -> f64 {
        0.0 - (-self.clone()).up()
    }

    /// The reciprocal: 0 for an infinity, and +∞ for 0.
    pub fn recip(&self) -> Self {
        match self {
            Finite(rational) if rational.is_zero() => Infinity,
            Finite(rational) => Finite(rational.recip()),
            _ => Finite(BigRational::zero()),
        }
    }

    fn sign(&self) -> Ordering {
        match self {
            Finite(rational) if rational.is_zero() => Ordering::Equal,
            Finite(rational) if rational.is_positive() => Ordering::Greater,
            Infinity => Ordering::Greater,
            _ => Ordering::Less,
        }
    }
}

/// The smallest `f64` that is `big_enough`. The guess only saves time; the test decides.
pub(crate) fn smallest_f64(guess: f64, big_enough: impl Fn(f64) -> bool) -> f64 {
    let mut r = guess;
    while !big_enough(r) {
        r = r.next_up();
    }
    while r > f64::NEG_INFINITY && big_enough(r.next_down()) {
        r = r.next_down();
    }
    r + 0.0
}

impl Neg for Extended {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            NegInfinity => Infinity,
            Finite(rational) => Finite(-rational),
            Infinity => NegInfinity,
        }
    }
}

// Sums and products stay unreduced: a gcd of thousand-bit numbers would dominate the tests' time.

impl Add for Extended {
    type Output = Self;

    /// Panics on ∞ − ∞.
    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Finite(a), Finite(b)) => Finite(BigRational::new_raw(
                a.numer() * b.denom() + b.numer() * a.denom(),
                a.denom() * b.denom(),
            )),
            (Infinity, NegInfinity) | (NegInfinity, Infinity) => panic!("∞ − ∞ has no value"),
            (Finite(_), infinity) | (infinity, _) => infinity,
        }
    }
}

impl Mul for Extended {
    type Output = Self;

    /// `0 * ∞` is 0, since an infinite bound is not a member of its interval.
    fn mul(self, other: Self) -> Self {
        match (&self, &other) {
            (Finite(a), Finite(b)) => {
                Finite(BigRational::new_raw(a.numer() * b.numer(), a.denom() * b.denom()))
            }
            _ if self.sign().is_eq() || other.sign().is_eq() => Finite(BigRational::zero()),
            _ if self.sign() == other.sign() => Infinity,
            _ => NegInfinity,
        }
    }
}

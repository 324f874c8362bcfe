//! Numbers with 64 whole bits and 192 binary places. A *unit* is 2⁻¹⁹².

use core::ops::{Add, Mul, Neg, Sub};

const PLACES: i32 = 192;

/// In two's complement, with the least limb first. Every operation wraps.
#[derive(Clone, Copy)]
pub(super) struct Fixed(pub [u64; 4]);

/// The magnitude of a finite `f64`, as `significand * 2^exponent`.
pub(super) struct Binary {
    pub significand: u64,
    pub exponent: i32,
}

impl Binary {
    pub fn of(x: f64) -> Self {
        let (field, fraction) = (x.abs().to_bits() >> 52, x.to_bits() & ((1 << 52) - 1));
        let significand = fraction | u64::from(field != 0) << 52;
        Self { significand, exponent: field.max(1) as i32 - 1075 }
    }
}

/// The 64 bits from bit `lowest` up, of an integer with the least limb first.
#[inline]
pub(super) fn window(limbs: &[u64], lowest: i32) -> u64 {
    let limb = |at: i32| u128::from(limbs.get(at as usize).copied().unwrap_or(0));
    ((limb((lowest >> 6) + 1) << 64 | limb(lowest >> 6)) >> (lowest & 63)) as u64
}

/// The low limbs of a product.
#[inline]
pub(super) fn times<const N: usize>(limbs: [u64; N], factor: u64) -> [u64; N] {
    let mut carry = 0;
    limbs.map(|limb| {
        carry = u128::from(limb) * u128::from(factor) + (carry >> 64);
        carry as u64
    })
}

impl Fixed {
    pub const fn whole(n: u64) -> Self {
        Self([0, 0, 0, n])
    }

    /// Exact from 2⁻¹⁴⁰ to 2⁶³ in magnitude.
    pub fn from_f64(x: f64) -> Self {
        let Binary { significand, exponent } = Binary::of(x);
        Self([0, 64, 128, 192].map(|at| window(&[significand], at - PLACES - exponent)))
            .negated_if(x < 0.0)
    }

    /// The whole part, modulo 2⁶⁴.
    pub fn floor(self) -> u64 {
        self.0[3]
    }

    /// The nearest whole number, modulo 2⁶⁴.
    pub fn round(self) -> u64 {
        self.floor().wrapping_add(self.0[2] >> 63)
    }

    /// The 64 bits that end at the binary place `last`.
    pub fn bits_to(self, last: i32) -> u64 {
        window(&self.0, PLACES - last)
    }

    pub fn is_negative(self) -> bool {
        self.floor() >> 63 != 0
    }

    pub fn negated_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    pub fn abs(self) -> Self {
        self.negated_if(self.is_negative())
    }

    /// Exact.
    pub fn times(self, n: i32) -> Self {
        Self(times(self.0, n.unsigned_abs().into())).negated_if(n < 0)
    }

    /// Rounded down, for a number that is not negative.
    pub const fn divided_by(mut self, n: u64) -> Self {
        let (mut rest, mut at) = (0, 4);
        while at > 0 {
            at -= 1;
            let dividend = rest << 64 | self.0[at] as u128;
            self.0[at] = (dividend / n as u128) as u64;
            rest = dividend % n as u128;
        }
        self
    }

    /// The greatest finite `f64` up to `self * 2^scale`, for a number that is not negative.
    pub fn to_f64_down(self, scale: i32) -> f64 {
        let Some(top) = self.0.iter().rposition(|&limb| limb != 0) else { return 0.0 };
        let exponent = 64 * top as i32 + self.0[top].ilog2() as i32 - PLACES + scale;
        if exponent > 1023 {
            return f64::MAX;
        }
        let exponent = exponent.max(-1022);
        // The leading bit of a normal significand adds 1 to the exponent's field.
        f64::from_bits((((exponent + 1022) as u64) << 52) + self.bits_to(52 - exponent + scale))
    }

    #[inline]
    fn add_with_carry(self, other: [u64; 4], carry: bool) -> Self {
        let mut sum = u128::from(carry) << 64;
        Self([0, 1, 2, 3].map(|at| {
            sum = u128::from(self.0[at]) + u128::from(other[at]) + (sum >> 64);
            sum as u64
        }))
    }
}

impl Add for Fixed {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.add_with_carry(other.0, false)
    }
}

impl Sub for Fixed {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add_with_carry(other.0.map(|limb| !limb), true)
    }
}

impl Neg for Fixed {
    type Output = Self;

    fn neg(self) -> Self {
        Self::whole(0) - self
    }
}

impl Mul for Fixed {
    type Output = Self;

    /// Rounded down, for numbers that are not negative.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let mut product = [0; 8];
        for (i, &a) in self.0.iter().enumerate() {
            let mut sum = 0;
            for (j, &b) in other.0.iter().enumerate() {
                sum = u128::from(a) * u128::from(b) + u128::from(product[i + j]) + (sum >> 64);
                product[i + j] = sum as u64;
            }
            product[i + 4] = (sum >> 64) as u64;
        }
        Self([product[3], product[4], product[5], product[6]])
    }
}

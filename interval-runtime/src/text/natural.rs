//! Natural numbers on the stack, large enough for any text within the length limit.

use core::cmp::Ordering;

use super::MAX_LENGTH;

/// A digit adds at most 4 bits. Scaling into the range of `f64` adds about 1,100, and aligning a
/// radius with its centre about 2,400.
const LIMBS: usize = (4 * MAX_LENGTH + 4096) / 64;

#[derive(Clone)]
pub(super) struct Natural {
    /// Least significant first, and zero from `len` on.
    limbs: [u64; LIMBS],
    /// The count of limbs without leading zeros.
    len: usize,
}

impl Natural {
    pub(super) fn new(value: u64) -> Self {
        let mut natural = Self { limbs: [0; LIMBS], len: 0 };
        natural.push_carry(value);
        natural
    }

    pub(super) fn is_zero(&self) -> bool {
        self.len == 0
    }

    /// The count of binary digits.
    pub(super) fn bits(&self) -> i64 {
        let unused = self.used().last().map_or(0, |top| top.leading_zeros());
        64 * self.len as i64 - i64::from(unused)
    }

    /// `self = self * factor + addend`, for a factor above zero.
    pub(super) fn mul_add(&mut self, factor: u64, addend: u64) {
        let mut carry = addend;
        for limb in &mut self.limbs[..self.len] {
            let wide = u128::from(*limb) * u128::from(factor) + u128::from(carry);
            (*limb, carry) = (wide as u64, (wide >> 64) as u64);
        }
        self.push_carry(carry);
    }

    /// `self *= base^exponent`.
    pub(super) fn mul_power(&mut self, base: u64, mut exponent: u64) {
        let most_at_once = u64::from(u64::MAX.ilog(base));
        while exponent > 0 {
            let step = exponent.min(most_at_once);
            self.mul_add(base.pow(step as u32), 0);
            exponent -= step;
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.len = self.len.max(other.len);
        let mut carry = 0;
        for (limb, &addend) in self.limbs[..self.len].iter_mut().zip(&other.limbs) {
            let wide = u128::from(*limb) + u128::from(addend) + u128::from(carry);
            (*limb, carry) = (wide as u64, (wide >> 64) as u64);
        }
        self.push_carry(carry);
    }

    /// Subtracts `other` unless that is larger, and says whether it did.
    pub(super) fn try_sub(&mut self, other: &Self) -> bool {
        if self.compare(other).is_lt() {
            return false;
        }
        let mut borrow = 0;
        for (limb, &subtrahend) in self.limbs[..self.len].iter_mut().zip(&other.limbs) {
            let wide = i128::from(*limb) - i128::from(subtrahend) - borrow;
            (*limb, borrow) = (wide as u64, i128::from(wide < 0));
        }
        while self.used().last() == Some(&0) {
            self.len -= 1;
        }
        true
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let by_limbs = || self.used().iter().rev().cmp(other.used().iter().rev());
        self.len.cmp(&other.len).then_with(by_limbs)
    }

    fn used(&self) -> &[u64] {
        &self.limbs[..self.len]
    }

    fn push_carry(&mut self, carry: u64) {
        if carry != 0 {
            self.limbs[self.len] = carry;
            self.len += 1;
        }
    }
}

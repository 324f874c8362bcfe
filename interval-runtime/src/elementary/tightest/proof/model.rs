//! A model of `f64` arithmetic that stands for every value that a kernel can compute on a range.
//!
//! An operation errs by at most half the last place of its greatest result, and not at all if the
//! result is known to fit 53 bits. The bounds allow for no error too, and so for fusing.

use core::cell::{Cell, RefCell};
use core::ops::{Add, Mul, Sub};
use std::vec::Vec;

use dashu_int::IBig;

use super::super::lanes::{Arithmetic, Sum};
use super::polynomial::{PLACES, Polynomial, ceiling, two_to, units};

/// The grid of 0, which is a multiple of anything.
const ANY_GRID: i32 = 2000;
/// The grid of every `f64`.
pub const FINEST_GRID: i32 = -1074;

std::thread_local! {
    /// `Arithmetic` needs `Copy`, so a model is an index into this.
    static NUMBERS: RefCell<Vec<Number>> = const { RefCell::new(Vec::new()) };
    static UNKNOWNS: Cell<usize> = const { Cell::new(0) };
    static IS_JUSTIFIED: Cell<bool> = const { Cell::new(true) };
}

/// Whether a claim holds, and so does each condition that its operations have.
pub fn proves(claim: impl FnOnce() -> bool) -> bool {
    NUMBERS.take();
    UNKNOWNS.set(0);
    IS_JUSTIFIED.set(true);
    claim() && IS_JUSTIFIED.get()
}

fn require(condition: bool) {
    IS_JUSTIFIED.set(IS_JUSTIFIED.get() && condition);
}

/// A new unknown number, up to `size` in magnitude.
pub fn unknown(size: IBig) -> Polynomial {
    Polynomial::unknown(UNKNOWNS.replace(UNKNOWNS.get() + 1), size)
}

#[derive(Clone)]
struct Number {
    value: Polynomial,
    /// The number is a multiple of `2^grid`.
    grid: i32,
    /// It has at most so many significant bits.
    digits: i32,
}

impl Number {
    fn new(value: Polynomial, grid: i32, digits: i32) -> Self {
        let digits = digits.min(ceiling(&value.greatest_magnitude()) - grid).max(0);
        Self { value, grid: grid.clamp(FINEST_GRID - 1, ANY_GRID), digits }
    }

    fn sum(&self, other: &Self) -> Self {
        match (self.digits, other.digits) {
            (0, _) => other.clone(),
            (_, 0) => self.clone(),
            _ => Self::new(&self.value + &other.value, self.grid.min(other.grid), i32::MAX),
        }
    }

    fn product(&self, other: &Self) -> Self {
        let digits = self.digits.saturating_add(other.digits);
        Self::new(&self.value * &other.value, self.grid + other.grid, digits)
    }

    fn rounding_error(&self) -> IBig {
        let ceiling = ceiling(&self.value.greatest_magnitude());
        require(ceiling < 1000);
        let is_exact = self.digits <= 53 && self.grid >= FINEST_GRID;
        if is_exact { IBig::ZERO } else { two_to(ceiling - 54) }
    }

    /// Rounding keeps a number on its grid.
    fn rounded_or_not(self) -> Self {
        let error = self.rounding_error();
        Self { value: self.value.widened(error), ..self }
    }
}

/// An `f64`.
#[derive(Clone, Copy)]
pub struct Model(usize);

impl Model {
    /// An `f64` that has this value and is a multiple of `2^grid`.
    pub fn new(value: Polynomial, grid: i32) -> Self {
        Self::of(Number { value, grid, digits: 53 })
    }

    /// For a number that is an `f64`.
    fn of(Number { value, grid, digits }: Number) -> Self {
        let (least, digits) = (value.least_magnitude(), digits.min(53));
        let last_place = if least == IBig::ZERO { FINEST_GRID } else { ceiling(&least) - digits };
        let number = Number::new(value, grid.max(last_place), digits);
        NUMBERS.with_borrow_mut(|numbers| {
            numbers.push(number);
            Self(numbers.len() - 1)
        })
    }

    fn number(self) -> Number {
        NUMBERS.with_borrow(|numbers| numbers[self.0].clone())
    }

    pub fn value(self) -> Polynomial {
        self.number().value
    }
}

impl Add for Model {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::of(self.number().sum(&other.number()).rounded_or_not())
    }
}

impl Sub for Model {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let other = other.number();
        self.add(Self::of(Number { value: -&other.value, ..other }))
    }
}

impl Mul for Model {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::of(self.number().product(&other.number()).rounded_or_not())
    }
}

impl Arithmetic for Model {
    fn splat(value: f64) -> Self {
        let grid = units(value).trailing_zeros().map_or(ANY_GRID, |n| n as i32 - PLACES as i32);
        Self::new(Polynomial::exactly(value), grid)
    }

    fn mul_add(self, factor: Self, term: Self) -> Self {
        let product = self.number().product(&factor.number()).rounded_or_not();
        Self::of(product.sum(&term.number()).rounded_or_not())
    }

    fn abs(self) -> Self {
        let number = self.number();
        Self::of(Number { value: number.value.abs(), ..number })
    }

    fn leading_half(self) -> Self {
        let Number { value, grid, digits } = self.number();
        let cut = unknown(two_to(ceiling(&value.greatest_magnitude()) - 26));
        Self::of(Number { value: &value - &cut, grid, digits: digits.min(26) })
    }

    fn round_to(self, unit: f64) -> Self {
        let (value, grid) = (self.value(), libm::ilogb(unit));
        require(units(unit) == two_to(grid) && value.greatest_magnitude() < two_to(grid + 51));
        Self::new(&value + &unknown(two_to(grid - 1)), grid)
    }

    fn add_exactly(self, other: Self) -> Sum<Self> {
        let (first, second) = (self.number(), other.number());
        let most = second.value.greatest_magnitude();
        require(first.value.least_magnitude() >= most || ceiling(&most) - 53 <= first.grid);
        let sum = first.sum(&second);
        let error = unknown(sum.rounding_error());
        let tail = Self::new(error.clone(), sum.grid);
        Sum { head: Self::of(Number { value: &sum.value - &error, ..sum }), tail }
    }
}

//! What a region's assembly calls, with the caller's control word restored.
//!
//! A routine finds `N` values of each operand, one to a slot, and leaves its results in place of
//! the first. It returns its argument, so that the assembly finds its frame again. It runs on
//! speculation, so a slot may hold any bits.

use super::flush::{Word, unless_flushed};
use super::power::Base;
use crate::elementary::{cos_each, exp_each, ln_each, sin_cos_each, sin_each, try_power_each};
use crate::integer_power::CHAINED_EXPONENTS;
use crate::{Decoration, Interval};

/// The slots of `K` operands.
type Slots<const N: usize, const K: usize> = [[Interval; N]; K];

trait Argument {
    fn from_slot(slot: Interval) -> Self;
}

impl Argument for Interval {
    #[inline(always)]
    fn from_slot(slot: Self) -> Self {
        let Self { neg_lo, hi } = slot;
        let is_valid = -neg_lo <= hi && neg_lo > f64::NEG_INFINITY && hi > f64::NEG_INFINITY;
        if is_valid { slot } else { Self::EMPTY }
    }
}

impl Argument for f64 {
    #[inline(always)]
    fn from_slot(slot: Interval) -> Self {
        slot.hi
    }
}

impl Argument for i64 {
    #[inline(always)]
    fn from_slot(slot: Interval) -> Self {
        slot.neg_lo.to_bits().cast_signed()
    }
}

trait Outcome {
    fn into_slot(self) -> Interval;
}

impl Outcome for Interval {
    #[inline(always)]
    fn into_slot(self) -> Self {
        self
    }
}

impl Outcome for f64 {
    #[inline(always)]
    fn into_slot(self) -> Interval {
        Interval::from_raw(-self, self)
    }
}

/// A mask.
impl Outcome for bool {
    #[inline(always)]
    fn into_slot(self) -> Interval {
        let lane = f64::from_bits(if self { u64::MAX } else { 0 });
        Interval::from_raw(lane, lane)
    }
}

/// The mask of a fault.
impl Outcome for Decoration {
    #[inline(always)]
    fn into_slot(self) -> Interval {
        super::checked::is_fault(self).into_slot()
    }
}

/// A function of `K` operands, whose types are `Arguments`.
trait Function<Arguments, const K: usize> {
    fn at(&self, slots: [Interval; K]) -> Interval;
}

macro_rules! arities {
    ($($count:literal: $($slot:ident $type:ident),*;)*) => {$(
        impl<F: Fn($($type),*) -> R, R: Outcome, $($type: Argument),*> Function<($($type,)*), $count> for F {
            #[inline(always)]
            fn at(&self, [$($slot),*]: [Interval; $count]) -> Interval {
                self($($type::from_slot($slot)),*).into_slot()
            }
        }
    )*};
}

arities! {
    1: x X;
    2: x X, y Y;
    3: x X, y Y, z Z;
}

#[inline(always)]
fn map<A, const N: usize, const K: usize>(slots: &mut Slots<N, K>, function: impl Function<A, K>) {
    slots[0] = core::array::from_fn(|lane| function.at(slots.each_ref().map(|all| all[lane])));
}

/// Defines routines in the one calling convention that the assembly knows for this CPU.
macro_rules! routines {
    ($($name:ident($slots:ident: $count:literal, $word:tt) => $body:expr;)*) => {$(
        routines!(@one target_arch = "x86_64", "sysv64", $name($slots: $count, $word) $body);
        routines!(@one target_arch = "aarch64", "C", $name($slots: $count, $word) $body);
    )*};
    (@one $arch:meta, $abi:literal, $name:ident($slots:ident: $count:literal, $word:tt) $body:expr) => {
        #[cfg($arch)]
        #[doc = concat!("`", stringify!($name), "` of each.")]
        pub extern $abi fn $name<const N: usize>(
            $slots: &mut Slots<N, $count>,
            $word: Word,
        ) -> &mut Slots<N, $count> {
            $body;
            $slots
        }
    };
}

/// The functions of `$owner` that have no code for vectors, by their number of operands.
macro_rules! one_by_one {
    ($owner:ident, $($count:literal: $($name:ident)*;)*) => {$(
        routines! {$(
            $name(slots: $count, word) => unless_flushed(word, || map(slots, $owner::$name));
        )*}
    )*};
}

one_by_one! {
    Interval,
    1: log10 tan cot arc_sin arc_cos arc_tan arc_cot sinh cosh tanh coth ar_sinh ar_cosh ar_tanh ar_coth;
    1: exp2 exp10 log2 exp_m1 ln_1p erf erfc round round_ties_even rad is_entire is_singleton is_common;
    2: root pow atan2 hypot cancel_minus cancel_plus;
    2: less strict_less precedes strict_precedes disjoint contains;
    3: mul_add;
}

routines! {
    exp(slots: 1, word) => unless_flushed(word, || exp_each(&mut slots[0]));
    log(slots: 1, word) => unless_flushed(word, || ln_each(&mut slots[0]));
    sin(slots: 1, word) => unless_flushed(word, || sin_each(&mut slots[0]));
    cos(slots: 1, word) => unless_flushed(word, || cos_each(&mut slots[0]));
    sin_cos(slots: 2, word) => {
        let [sines, cosines] = &mut *slots;
        unless_flushed(word, || sin_cos_each(sines, cosines));
    };
    powi(slots: 2, word) => unless_flushed(word, || integer_powers(slots));
    pow_number(slots: 2, word) => unless_flushed(word, || map(slots, power_of_number));
}

#[inline(always)]
fn integer_powers<const N: usize>(slots: &mut Slots<N, 2>) {
    let [bases, exponents] = &mut *slots;
    let n = i64::from_slot(exponents[0]);
    let is_shared = exponents.iter().all(|&other| i64::from_slot(other) == n);
    if !is_shared || CHAINED_EXPONENTS.contains(&n) || !try_power_each(bases, n) {
        map(slots, Interval::powi);
    }
}

fn power_of_number(x: Interval, y: Interval) -> Interval {
    if y.is_empty() { y } else { x.raise_to_number(y, y.hi) }
}

/// The overloads for `REAL`s, which obey the caller's word as Rust code does.
pub mod real {
    use super::{Slots, Word, map};
    use crate::real;

    fn unless_flushed(_: Word, operation: impl FnOnce()) {
        operation();
    }

    one_by_one! {
        real,
        1: exp log sin cos;
        1: log10 tan cot arc_sin arc_cos arc_tan arc_cot sinh cosh tanh coth ar_sinh ar_cosh ar_tanh ar_coth;
        2: powi root pow;
    }
}

/// Where checked arithmetic faults.
pub mod domain {
    use super::{Slots, Word, map, unless_flushed};
    use crate::domain;
    use crate::expansion::checked;

    one_by_one! {
        domain,
        1: log10 tan cot arc_sin arc_cos coth ar_cosh ar_tanh ar_coth;
        1: log2 ln_1p floor ceil trunc round round_ties_even sign;
        2: powi root pow atan2;
    }

    one_by_one!(checked, 2: pow_number;);
}

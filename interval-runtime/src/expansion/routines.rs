//! What a region's assembly calls, with the caller's control word restored.
//!
//! A routine replaces `N` values by their images, and returns its argument so that the assembly
//! finds its frame again. It runs on speculation, so an operand may hold any bits.

use super::flush::{Word, unless_flushed};
use super::power::Base;
use crate::Interval;
use crate::elementary::{cos_each, exp_each, ln_each, sin_cos_each, sin_each};
use core::mem::MaybeUninit;

/// An `INT` in a slot of the frame.
#[repr(C)]
pub struct IntSlot {
    int: i64,
    unused: MaybeUninit<i64>,
}

/// The results take the place of `first`.
#[repr(C)]
pub struct Operands<Second, const N: usize> {
    first: [Interval; N],
    second: [Second; N],
}

impl<Second, const N: usize> Operands<Second, N> {
    #[inline(always)]
    fn map(&mut self, function: impl Fn(Interval, &Second) -> Interval) {
        for (first, second) in self.first.iter_mut().zip(&self.second) {
            *first = function(*first, second);
        }
    }
}

/// The angles come in `sines`.
#[repr(C)]
pub struct Waves<const N: usize> {
    sines: [Interval; N],
    cosines: MaybeUninit<[Interval; N]>,
}

/// The lanes if they are an interval, else the empty one.
#[inline(always)]
fn valid(x: Interval) -> Interval {
    let is_valid = -x.neg_lo <= x.hi && x.neg_lo > f64::NEG_INFINITY && x.hi > f64::NEG_INFINITY;
    if is_valid { x } else { Interval::EMPTY }
}

/// A `REAL` as a region holds it.
#[inline(always)]
fn lanes_of(real: f64) -> Interval {
    Interval::from_raw(-real, real)
}

/// Defines routines in the one calling convention that the assembly knows for this CPU.
macro_rules! routines {
    ($($name:ident($operands:ident: $type:ty, $word:tt) $body:block)*) => {$(
        routines!(@one target_arch = "x86_64", "sysv64", $name($operands: $type, $word) $body);
        routines!(@one target_arch = "aarch64", "C", $name($operands: $type, $word) $body);
    )*};
    (@one $arch:meta, $abi:literal, $name:ident($operands:ident: $type:ty, $word:tt) $body:block) => {
        #[cfg($arch)]
        #[doc = concat!("`", stringify!($name), "` of each.")]
        pub extern $abi fn $name<const N: usize>($operands: &mut $type, $word: Word) -> &mut $type {
            $body;
            $operands
        }
    };
}

/// The functions that have no code for vectors.
macro_rules! one_by_one {
    ($($method:ident)*) => {
        routines! {$(
            $method(values: [Interval; N], word) {
                unless_flushed(word, || values.iter_mut().for_each(|x| *x = valid(*x).$method()));
            }
        )*}
    };
}

one_by_one! {
    log10 tan cot arc_sin arc_cos arc_tan arc_cot sinh cosh tanh coth ar_sinh ar_cosh ar_tanh ar_coth
}

routines! {
    exp(values: [Interval; N], word) {
        unless_flushed(word, || exp_each(values));
    }
    log(values: [Interval; N], word) {
        unless_flushed(word, || ln_each(values));
    }
    sin(values: [Interval; N], word) {
        unless_flushed(word, || sin_each(values));
    }
    cos(values: [Interval; N], word) {
        unless_flushed(word, || cos_each(values));
    }
    sin_cos(waves: Waves<N>, word) {
        unless_flushed(word, || sin_cos_each(&mut waves.sines, waves.cosines.write([Interval::EMPTY; N])));
    }
    powi(operands: Operands<IntSlot, N>, word) {
        unless_flushed(word, || operands.map(|x, n| valid(x).powi(n.int)));
    }
    root(operands: Operands<IntSlot, N>, word) {
        unless_flushed(word, || operands.map(|x, n| valid(x).root(n.int)));
    }
    pow(operands: Operands<Interval, N>, word) {
        unless_flushed(word, || operands.map(|x, &y| valid(x).pow(valid(y))));
    }
    pow_number(operands: Operands<Interval, N>, word) {
        let power = |x, y: Interval| if y.is_empty() { y } else { valid(x).raise_to_number(y, y.hi) };
        unless_flushed(word, || operands.map(|x, &y| power(x, valid(y))));
    }
}

/// The overloads for `REAL`s, which obey the caller's word as Rust code does.
pub mod real {
    use super::{IntSlot, Interval, Operands, Word, lanes_of};
    use crate::real;

    macro_rules! of_one {
        ($($function:ident)*) => {
            routines! {$(
                $function(values: [Interval; N], _) {
                    values.iter_mut().for_each(|x| *x = lanes_of(real::$function(x.hi)));
                }
            )*}
        };
    }

    of_one! {
        exp log sin cos
        log10 tan cot arc_sin arc_cos arc_tan arc_cot sinh cosh tanh coth ar_sinh ar_cosh ar_tanh ar_coth
    }

    routines! {
        powi(operands: Operands<IntSlot, N>, _) {
            operands.map(|x, n| lanes_of(real::powi(x.hi, n.int)));
        }
        root(operands: Operands<IntSlot, N>, _) {
            operands.map(|x, n| lanes_of(real::root(x.hi, n.int)));
        }
        pow(operands: Operands<Interval, N>, _) {
            operands.map(|x, y| lanes_of(real::pow(x.hi, y.hi)));
        }
    }
}

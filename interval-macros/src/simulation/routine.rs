//! The runtime's routines by name, for one lane.

use crate::back::machine::{Overload, Routine};
use interval_runtime::Interval;
use interval_runtime::expansion::routines::{self, domain, real};

/// A control word that flushes nothing.
const WORD: u16 = 0;

macro_rules! by_name {
    ($name:expr, $slots:ident, $module:ident; $($count:literal: $($routine:ident)*;)*) => {
        match $name {
            $($(stringify!($routine) => {
                let slots = $slots.first_chunk_mut::<$count>()?;
                $module::$routine::<1>(slots, WORD.into());
            })*)*
            _ => return None,
        }
    };
}

/// `None` if the runtime has no such routine.
pub fn call(routine: Routine, slots: &mut [[Interval; 1]; 3]) -> Option<()> {
    match routine.overload {
        Overload::Interval => by_name! {
            routine.name, slots, routines;
            1: exp log sin cos log10 tan cot arc_sin arc_cos arc_tan arc_cot sinh cosh tanh coth;
            1: ar_sinh ar_cosh ar_tanh ar_coth exp2 exp10 log2 exp_m1 ln_1p erf erfc round;
            1: round_ties_even rad is_entire is_singleton is_common;
            2: sin_cos powi pow pow_number root atan2 hypot cancel_minus cancel_plus;
            2: less strict_less precedes strict_precedes disjoint contains;
            3: mul_add;
        },
        Overload::Real => by_name! {
            routine.name, slots, real;
            1: exp log sin cos log10 tan cot arc_sin arc_cos arc_tan arc_cot sinh cosh tanh coth;
            1: ar_sinh ar_cosh ar_tanh ar_coth;
            2: powi root pow;
        },
        Overload::Domain => by_name! {
            routine.name, slots, domain;
            1: log10 tan cot arc_sin arc_cos coth ar_cosh ar_tanh ar_coth log2 ln_1p;
            1: floor ceil trunc round round_ties_even sign;
            2: powi root pow pow_number atan2;
        },
    }
    Some(())
}

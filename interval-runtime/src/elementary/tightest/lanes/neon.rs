//! NEON, which the build has enabled.

use core::arch::aarch64::*;

use super::Job;

/// Does a job on `N` intervals.
#[inline(always)]
pub fn run_widest<const N: usize>(job: impl Job) {
    job.run::<Pair>();
}

/// Applies an intrinsic for integers to the bits of floats.
macro_rules! on_bits {
    ($intrinsic:ident($($float:ident),* $(; $other:expr)?)) => {
        vreinterpretq_f64_u64($intrinsic($(vreinterpretq_u64_f64($float)),* $(, $other)?))
    };
}

lanes! {
    /// One interval.
    pub struct Pair(float64x2_t);
    INTERVALS = 1;
    operators {
        Add::add = vaddq_f64;
        Sub::sub = vsubq_f64;
        Mul::mul = vmulq_f64;
        Div::div = vdivq_f64;
    }
    pairs(a, b) = vcombine_f64(vdup_n_f64(a), vdup_n_f64(b));
    look_up(rows) = {
        let (even, odd) = (vld1q_f64(rows[0]), vld1q_f64(rows[1]));
        [vzip1q_f64(even, odd), vzip2q_f64(even, odd)]
    };
    mask_bits(mask) = {
        let mask = vreinterpretq_u64_f64(mask);
        vgetq_lane_u64::<0>(mask) & 1 | vgetq_lane_u64::<1>(mask) & 2
    };
    shifts {
        shift_left(a, n) = on_bits!(vshlq_u64(a; vdupq_n_s64(n.into())));
        shift_right(a, n) = on_bits!(vshlq_u64(a; vdupq_n_s64((-n).into())));
    }
    add_bits(a, b) = on_bits!(vaddq_u64(a, b));
    sub_bits(a, b) = on_bits!(vsubq_u64(a, b));
    and(a, b) = on_bits!(vandq_u64(a, b));
    or(a, b) = on_bits!(vorrq_u64(a, b));
    xor(a, b) = on_bits!(veorq_u64(a, b));
    swap_pairs(a) = vextq_f64::<1>(a, a);
    multiply_add(a, b, c) = vfmaq_f64(c, a, b);
    less(a, b) = vreinterpretq_f64_u64(vcltq_f64(a, b));
    at_most(a, b) = vreinterpretq_f64_u64(vcleq_f64(a, b));
}

//! Lanes in an SSE register. `scalar.rs` says what each primitive means.

use super::{HIGH_HALF, HIGH_HALF_ROUNDING};
use core::arch::x86_64::*;

/// Calls SSE2 intrinsics that take no pointer.
macro_rules! sse2 {
    ($call:expr) => {
        // SAFETY: this file is compiled only where SSE2 is enabled.
        unsafe { $call }
    };
}

#[derive(Clone, Copy)]
pub(crate) struct Lanes(pub(in crate::rounding) __m128d);

/// All ones or all zeros in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Mask(__m128d);

operators! { Lanes:
    Add add |a, b| sse2!(_mm_add_pd(a, b));
    Sub sub |a, b| sse2!(_mm_sub_pd(a, b));
    Mul mul |a, b| sse2!(_mm_mul_pd(a, b));
    Div div |a, b| sse2!(_mm_div_pd(a, b));
}

operators! { Mask:
    BitAnd bitand |a, b| sse2!(_mm_and_pd(a, b));
    BitOr bitor |a, b| sse2!(_mm_or_pd(a, b));
    BitXor bitxor |a, b| sse2!(_mm_xor_pd(a, b));
}

impl Lanes {
    #[inline(always)]
    pub(crate) fn new(first: f64, second: f64) -> Self {
        Self(sse2!(_mm_setr_pd(first, second)))
    }

    #[inline(always)]
    pub(crate) fn splat(both: f64) -> Self {
        Self::new(both, both)
    }

    #[inline(always)]
    pub(crate) fn to_array(self) -> [f64; 2] {
        sse2!([_mm_cvtsd_f64(self.0), _mm_cvtsd_f64(self.swap().0)])
    }

    #[inline(always)]
    pub(crate) fn swap(self) -> Self {
        Self(sse2!(_mm_shuffle_pd::<1>(self.0, self.0)))
    }

    #[inline(always)]
    pub(crate) fn neg(self) -> Self {
        Self(sse2!(_mm_xor_pd(_mm_set1_pd(-0.0), self.0)))
    }

    #[inline(always)]
    pub(crate) fn abs(self) -> Self {
        Self(sse2!(_mm_andnot_pd(_mm_set1_pd(-0.0), self.0)))
    }

    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        Self(sse2!(_mm_sqrt_pd(self.0)))
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        Self(sse2!(_mm_min_pd(self.0, other.0)))
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        Self(sse2!(_mm_max_pd(self.0, other.0)))
    }

    #[inline(always)]
    pub(crate) fn lt(self, other: Self) -> Mask {
        Mask(sse2!(_mm_cmplt_pd(self.0, other.0)))
    }

    #[inline(always)]
    pub(crate) fn sign(self) -> Mask {
        if cfg!(target_feature = "sse4.2") {
            // SAFETY: SSE4.2 is enabled for the whole build.
            return Mask(unsafe {
                _mm_castsi128_pd(_mm_cmpgt_epi64(_mm_setzero_si128(), _mm_castpd_si128(self.0)))
            });
        }
        Mask(sse2!({
            let upper_words = _mm_shuffle_epi32::<0b11_11_01_01>(_mm_castpd_si128(self.0));
            _mm_castsi128_pd(_mm_srai_epi32::<31>(upper_words))
        }))
    }

    #[inline(always)]
    pub(crate) fn step_up(self, chosen: Mask) -> Self {
        Self(sse2!({
            let step = _mm_or_si128(_mm_castpd_si128(self.sign().0), _mm_set1_epi64x(1));
            let step = _mm_and_si128(step, _mm_castpd_si128(chosen.0));
            _mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(self.0), step))
        }))
    }

    #[inline(always)]
    pub(crate) fn round_to_high_half(self) -> Self {
        Self(sse2!({
            let half = _mm_set1_epi64x(HIGH_HALF_ROUNDING.cast_signed());
            let bits = _mm_add_epi64(_mm_castpd_si128(self.0), half);
            _mm_castsi128_pd(_mm_and_si128(bits, _mm_set1_epi64x(HIGH_HALF.cast_signed())))
        }))
    }

    #[inline(always)]
    pub(crate) fn has_middling_exponent(self) -> Mask {
        Self(sse2!({
            let shifted = _mm_add_epi64(_mm_castpd_si128(self.0), _mm_set1_epi64x(1 << 61));
            _mm_castsi128_pd(_mm_add_epi64(shifted, shifted))
        }))
        .sign()
    }

    #[inline(always)]
    pub(crate) fn swap_if_negative(self, r: Self) -> Self {
        if cfg!(target_feature = "avx") {
            // SAFETY: AVX is enabled for the whole build.
            Self(unsafe {
                // Bit 1 of each control word names the lane to take.
                let sign_in_bit_1 = _mm_srli_epi64::<62>(_mm_castpd_si128(r.0));
                _mm_permutevar_pd(self.0, _mm_xor_si128(sign_in_bit_1, _mm_set_epi64x(2, 0)))
            })
        } else {
            r.sign().select(self.swap(), self)
        }
    }
}

impl Mask {
    #[inline(always)]
    pub(crate) fn all(self) -> bool {
        sse2!(_mm_movemask_pd(self.0)) == 0b11
    }

    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        sse2!(_mm_movemask_pd(self.0)) != 0
    }

    #[inline(always)]
    pub(crate) fn select(self, yes: Lanes, no: Lanes) -> Lanes {
        Lanes(sse2!(_mm_or_pd(_mm_and_pd(self.0, yes.0), _mm_andnot_pd(self.0, no.0))))
    }
}

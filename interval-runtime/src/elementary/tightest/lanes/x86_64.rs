//! SSE2, AVX2 with FMA, and AVX-512. The wider two are private, so only `run_widest` can use them.

use core::arch::x86_64::*;

use super::Job;
use crate::cpu::{Features, has_avx2};

/// Does a job on `N` intervals, with the widest vectors that suit it and this CPU.
#[inline(always)]
pub fn run_widest<const N: usize>(job: impl Job) {
    // Four intervals come from AVX2 code, and one wide load of its two stores would stall.
    if N.is_multiple_of(8) && Features::found().has_avx512() {
        // SAFETY: the CPU has the features.
        unsafe { with_avx512(job) }
    } else if N.is_multiple_of(2) && Features::found().has_fma() && has_avx2() {
        // SAFETY: the CPU has the features.
        unsafe { with_avx2(job) }
    } else {
        job.run::<Pair>();
    }
}

#[target_feature(enable = "avx512f,avx512dq")]
fn with_avx512(job: impl Job) {
    job.run::<Avx512>();
}

#[target_feature(enable = "avx2,fma")]
fn with_avx2(job: impl Job) {
    job.run::<Avx2>();
}

lanes! {
    /// One interval, in SSE2.
    pub struct Pair(__m128d);
    INTERVALS = 1;
    operators {
        Add::add = _mm_add_pd;
        Sub::sub = _mm_sub_pd;
        Mul::mul = _mm_mul_pd;
        Div::div = _mm_div_pd;
    }
    pairs(a, b) = _mm_setr_pd(a, b);
    look_up(rows) = {
        let (even, odd) = (_mm_loadu_pd(rows[0]), _mm_loadu_pd(rows[1]));
        [_mm_unpacklo_pd(even, odd), _mm_unpackhi_pd(even, odd)]
    };
    mask_bits(mask) = _mm_movemask_pd(mask);
    shifts {
        shift_left(a, n) = _mm_castsi128_pd(_mm_sll_epi64(_mm_castpd_si128(a), _mm_cvtsi32_si128(n)));
        shift_right(a, n) = _mm_castsi128_pd(_mm_srl_epi64(_mm_castpd_si128(a), _mm_cvtsi32_si128(n)));
    }
    add_bits(a, b) = _mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(a), _mm_castpd_si128(b)));
    sub_bits(a, b) = _mm_castsi128_pd(_mm_sub_epi64(_mm_castpd_si128(a), _mm_castpd_si128(b)));
    and(a, b) = _mm_and_pd(a, b);
    or(a, b) = _mm_or_pd(a, b);
    xor(a, b) = _mm_xor_pd(a, b);
    swap_pairs(a) = _mm_shuffle_pd::<1>(a, a);
    multiply_add(a, b, c) = _mm_add_pd(_mm_mul_pd(a, b), c);
    less(a, b) = _mm_cmplt_pd(a, b);
    at_most(a, b) = _mm_cmple_pd(a, b);
}

lanes! {
    struct Avx2(__m256d);
    INTERVALS = 2;
    operators {
        Add::add = _mm256_add_pd;
        Sub::sub = _mm256_sub_pd;
        Mul::mul = _mm256_mul_pd;
        Div::div = _mm256_div_pd;
    }
    pairs(a, b) = _mm256_setr_pd(a, b, a, b);
    look_up(rows) = {
        let even = _mm256_loadu2_m128d(rows[2], rows[0]);
        let odd = _mm256_loadu2_m128d(rows[3], rows[1]);
        [_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)]
    };
    mask_bits(mask) = _mm256_movemask_pd(mask);
    shifts {
        shift_left(a, n) =
            _mm256_castsi256_pd(_mm256_sll_epi64(_mm256_castpd_si256(a), _mm_cvtsi32_si128(n)));
        shift_right(a, n) =
            _mm256_castsi256_pd(_mm256_srl_epi64(_mm256_castpd_si256(a), _mm_cvtsi32_si128(n)));
    }
    add_bits(a, b) =
        _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)));
    sub_bits(a, b) =
        _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)));
    and(a, b) = _mm256_and_pd(a, b);
    or(a, b) = _mm256_or_pd(a, b);
    xor(a, b) = _mm256_xor_pd(a, b);
    swap_pairs(a) = _mm256_permute_pd::<0b0101>(a);
    multiply_add(a, b, c) = _mm256_fmadd_pd(a, b, c);
    less(a, b) = _mm256_cmp_pd::<_CMP_LT_OQ>(a, b);
    at_most(a, b) = _mm256_cmp_pd::<_CMP_LE_OQ>(a, b);
    select(mask, set, clear) = _mm256_blendv_pd(clear, set, mask);
}

lanes! {
    struct Avx512(__m512d);
    INTERVALS = 4;
    operators {
        Add::add = _mm512_add_pd;
        Sub::sub = _mm512_sub_pd;
        Mul::mul = _mm512_mul_pd;
        Div::div = _mm512_div_pd;
    }
    pairs(a, b) = _mm512_setr_pd(a, b, a, b, a, b, a, b);
    look_up(rows) = {
        let even = _mm512_castpd256_pd512(_mm256_loadu2_m128d(rows[2], rows[0]));
        let even = _mm512_insertf64x4::<1>(even, _mm256_loadu2_m128d(rows[6], rows[4]));
        let odd = _mm512_castpd256_pd512(_mm256_loadu2_m128d(rows[3], rows[1]));
        let odd = _mm512_insertf64x4::<1>(odd, _mm256_loadu2_m128d(rows[7], rows[5]));
        [_mm512_unpacklo_pd(even, odd), _mm512_unpackhi_pd(even, odd)]
    };
    mask_bits(mask) = _mm512_movepi64_mask(_mm512_castpd_si512(mask));
    shifts {
        shift_left(a, n) =
            _mm512_castsi512_pd(_mm512_sll_epi64(_mm512_castpd_si512(a), _mm_cvtsi32_si128(n)));
        shift_right(a, n) =
            _mm512_castsi512_pd(_mm512_srl_epi64(_mm512_castpd_si512(a), _mm_cvtsi32_si128(n)));
    }
    add_bits(a, b) =
        _mm512_castsi512_pd(_mm512_add_epi64(_mm512_castpd_si512(a), _mm512_castpd_si512(b)));
    sub_bits(a, b) =
        _mm512_castsi512_pd(_mm512_sub_epi64(_mm512_castpd_si512(a), _mm512_castpd_si512(b)));
    and(a, b) = _mm512_and_pd(a, b);
    or(a, b) = _mm512_or_pd(a, b);
    xor(a, b) = _mm512_xor_pd(a, b);
    swap_pairs(a) = _mm512_permute_pd::<0b0101_0101>(a);
    multiply_add(a, b, c) = _mm512_fmadd_pd(a, b, c);
    less(a, b) = _mm512_castsi512_pd(_mm512_movm_epi64(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b)));
    at_most(a, b) = _mm512_castsi512_pd(_mm512_movm_epi64(_mm512_cmp_pd_mask::<_CMP_LE_OQ>(a, b)));
    select(mask, set, clear) =
        _mm512_mask_blend_pd(_mm512_movepi64_mask(_mm512_castpd_si512(mask)), clear, set);
}

//! AVX-512 instructions carry their own rounding direction, so the mode stays as it is.
//!
//! The functions mean what they mean in `residual.rs`. Only scalar and 512-bit instructions have
//! the feature; the scalar ones are used where the wide ones are slow.

use super::Lanes;
use core::arch::x86_64::*;

/// Calls AVX-512 intrinsics that take no pointer.
macro_rules! avx512 {
    ($call:expr) => {
        // SAFETY: this file is compiled only where AVX-512 F and VL are enabled.
        unsafe { $call }
    };
}

const UP: i32 = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC;
const DOWN: i32 = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;
/// Compared with zero, finds the results to decline. A zero may be a subnormal that was flushed.
const ZERO_OR_NAN: i32 = _CMP_EQ_UQ;

#[inline(always)]
pub(crate) fn add_up(a: Lanes, b: Lanes) -> Lanes {
    narrow(avx512!(_mm512_add_round_pd::<UP>(widen(a), widen(b))))
}

#[inline(always)]
pub(crate) fn mul_up(a: Lanes, b: Lanes) -> Option<Lanes> {
    trusted(narrow(avx512!(_mm512_mul_round_pd::<UP>(widen(a), widen(b)))))
}

#[inline(always)]
pub(crate) fn hull_of_products(x: Lanes, y: Lanes) -> Option<Lanes> {
    avx512!({
        // Four products at once: both lanes of `x` by `|lo|`, and both by `|hi|`.
        let bounds = _mm256_permute4x64_pd::<0b01_01_00_00>(_mm256_castpd128_pd256(y.0));
        // Bit 1 of each word names the lane of `x` to take: swapped for a negative bound.
        let sign_in_bit_1 = _mm256_srli_epi64::<62>(_mm256_castpd_si256(bounds));
        let order = _mm256_xor_si256(sign_in_bit_1, _mm256_setr_epi64x(2, 0, 0, 2));
        let products = _mm512_castpd512_pd256(_mm512_mul_round_pd::<UP>(
            _mm512_castpd256_pd512(_mm256_permutevar_pd(_mm256_set_m128d(x.0, x.0), order)),
            _mm512_castpd256_pd512(_mm256_andnot_pd(_mm256_set1_pd(-0.0), bounds)),
        ));
        let doubtful = _mm256_cmp_pd_mask::<ZERO_OR_NAN>(products, _mm256_setzero_pd());
        let by_lo = Lanes(_mm256_castpd256_pd128(products));
        let by_hi = Lanes(_mm256_extractf128_pd::<1>(products));
        (doubtful == 0).then_some(by_lo.max(by_hi))
    })
}

#[inline(always)]
pub(crate) fn div_up(a: Lanes, b: Lanes) -> Option<Lanes> {
    let quotient = Lanes(avx512!(_mm_unpacklo_pd(
        _mm_div_round_sd::<UP>(a.0, b.0),
        _mm_div_round_sd::<UP>(a.swap().0, b.swap().0),
    )));
    trusted(quotient).filter(|_| Lanes::splat(0.0).lt(b).all())
}

#[inline(always)]
pub(crate) fn sqrt_outward(bounds: Lanes) -> Option<Lanes> {
    let (lo, hi) = (bounds.0, bounds.swap().0);
    trusted(Lanes(avx512!(_mm_unpacklo_pd(
        Lanes(_mm_sqrt_round_sd::<DOWN>(lo, lo)).neg().0,
        _mm_sqrt_round_sd::<UP>(hi, hi),
    ))))
}

#[inline(always)]
fn trusted(result: Lanes) -> Option<Lanes> {
    let doubtful = avx512!(_mm_cmp_pd_mask::<ZERO_OR_NAN>(result.0, _mm_setzero_pd()));
    (doubtful == 0).then_some(result)
}

#[inline(always)]
fn widen(lanes: Lanes) -> __m512d {
    avx512!(_mm512_castpd128_pd512(lanes.0))
}

#[inline(always)]
fn narrow(wide: __m512d) -> Lanes {
    Lanes(avx512!(_mm512_castpd512_pd128(wide)))
}

//! Small and thin products with AVX-512, straight from the operands. Each instruction names its
//! rounding, so no mode changes.

use super::Operands;
use crate::element::Element;
use interval_runtime::Interval;
use interval_runtime::expansion::may_name_rounding;
use std::arch::x86_64::*;

const UP: i32 = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC;
/// The intervals in a register.
const GROUP: usize = 4;
/// The columns of `a` that are read side by side: few enough for the CPU to prefetch them all.
const STREAMS: usize = 8;

/// Whether packing would cost more than it saves.
#[inline]
pub(super) fn suits<A, B>(operands: Operands<A, B>) -> bool {
    operands.rows <= 20 || operands.columns <= 8
}

/// Puts the product into `c`, unless the CPU or its control word does not allow it. Every bound of
/// the operands must be finite.
#[inline]
pub(super) fn try_multiply<A: Element, B: Element>(
    operands: Operands<A, B>,
    c: &mut [Interval],
) -> bool {
    let may_run = may_name_rounding();
    if may_run {
        // SAFETY: `may_name_rounding` has found these features.
        unsafe { multiply(operands, c) };
    }
    may_run
}

#[target_feature(enable = "avx512f,avx512dq")]
fn multiply<A: Element, B: Element>(operands: Operands<A, B>, c: &mut [Interval]) {
    let Operands { a, b, rows, depth, columns } = operands;
    assert!(a.len() == rows * depth && b.len() == depth * columns && c.len() == rows * columns);
    for j in 0..columns {
        let mut first = 0;
        while first < depth {
            let end = depth.min(first + STREAMS);
            let mut i = 0;
            while i < rows {
                let count = GROUP.min(rows - i);
                // SAFETY: `i + count`, `j` and `k` keep to the sizes that were just checked. Sums
                // of products of finite intervals, rounded outward, are valid intervals.
                unsafe {
                    let sums = c.as_mut_ptr().add(i + j * rows);
                    // A masked load would wait for the stores of the zeros.
                    let mut sum = if first == 0 { _mm512_setzero_pd() } else { load(sums, count) };
                    for k in first..end {
                        let x = load(a.as_ptr().add(i + k * rows), count);
                        let y = *b.get_unchecked(k + j * depth);
                        sum = _mm512_add_round_pd::<UP>(sum, term(x, y));
                    }
                    _mm512_mask_storeu_pd(sums.cast(), mask(2 * count), sum);
                }
                i += GROUP;
            }
            first = end;
        }
    }
}

/// The first `lanes` of the eight.
#[inline]
fn mask(lanes: usize) -> __mmask8 {
    ((1_u32 << lanes) - 1) as __mmask8
}

/// Up to four elements, each as `[-lo, hi]`.
///
/// # Safety
/// `count` elements must be readable at `elements`.
#[inline]
#[target_feature(enable = "avx512f,avx512dq")]
unsafe fn load<T: Element>(elements: *const T, count: usize) -> __m512d {
    let lanes = count * size_of::<T>() / size_of::<f64>();
    // SAFETY: an element consists of `f64`s, and the mask keeps to `count` of them.
    let stored = unsafe { _mm512_maskz_loadu_pd(mask(lanes), elements.cast()) };
    if T::IS_REAL {
        let twice = _mm512_permutexvar_pd(_mm512_setr_epi64(0, 0, 1, 1, 2, 2, 3, 3), stored);
        _mm512_xor_pd(twice, _mm512_setr4_pd(-0.0, 0.0, -0.0, 0.0))
    } else {
        stored
    }
}

/// `x * y` is the hull of `x * lo` and `x * hi`, for the bounds of `y`.
#[inline]
#[target_feature(enable = "avx512f,avx512dq")]
fn term<B: Element>(x: __m512d, y: B) -> __m512d {
    let [neg_lo, hi] = y.lanes();
    let by_hi = scale(x, _mm512_set1_pd(hi));
    if B::IS_REAL {
        by_hi
    } else {
        _mm512_max_round_pd::<_MM_FROUND_NO_EXC>(by_hi, scale(x, _mm512_set1_pd(-neg_lo)))
    }
}

/// `x * r` is `-x * |r|` for a negative `r`, and negation swaps the lanes.
#[inline]
#[target_feature(enable = "avx512f,avx512dq")]
fn scale(x: __m512d, r: __m512d) -> __m512d {
    let is_negative = _mm512_movepi64_mask(_mm512_castpd_si512(r));
    let x = _mm512_mask_permute_pd::<0x55>(x, is_negative, x);
    _mm512_mul_round_pd::<UP>(x, _mm512_abs_pd(r))
}

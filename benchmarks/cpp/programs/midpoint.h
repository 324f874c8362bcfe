// The midpoint of a finite interval, rounded to nearest as `Mid` is, without leaving the guard.
#pragma once

#include "program.h"
#include <immintrin.h>

inline double midpoint(const Interval &x) {
  const __m128d lo = _mm_set_sd(x.inf()), hi = _mm_set_sd(x.sup());
#ifdef __AVX512F__
  const __m128d sum = _mm_add_round_sd(lo, hi, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
#else
  // Picks one of the two directed sums. Either, less the larger term, is exact, and so can be
  // compared with the smaller term.
  const __m128d sign = _mm_set_sd(-0.0);
  const __m128d up = _mm_add_sd(lo, hi);
  const __m128d down = _mm_xor_pd(sign, _mm_sub_sd(_mm_xor_pd(sign, lo), hi));
  const __m128d large = _mm_blendv_pd(hi, lo, up), small = _mm_blendv_pd(lo, hi, up);
  const __m128d twice_halfway = _mm_add_sd(_mm_sub_sd(up, large), _mm_sub_sd(down, large));
  const __m128d twice_small = _mm_add_sd(small, small);
  const __m128d down_is_odd = _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(down), 63));
  const __m128d tie_goes_up = _mm_and_pd(_mm_cmpeq_sd(twice_small, twice_halfway), down_is_odd);
  const __m128d sum = _mm_blendv_pd(down, up, _mm_or_pd(_mm_cmpgt_sd(twice_small, twice_halfway), tie_goes_up));
#endif
  return 0.5 * _mm_cvtsd_f64(sum);
}

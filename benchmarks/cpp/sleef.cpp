// SLEEF's 1-ulp vector functions, mapped over an array. They give no enclosure, so their time on
// both bounds is a limit for an interval function, and not a peer's.

#include <cstddef>
#include <cstring>

// sleef.h declares only the variants that the build enables, and these are chosen at run time.
// `length` is a multiple of `lanes`.
#define EXPORT_MAP(function, lanes, variant, attributes)                                         \
  extern "C" attributes Doubles##lanes Sleef_##function##d##lanes##_u10##variant(Doubles##lanes); \
  extern "C" attributes void map_##function##_by_##lanes(const double *x, double *y,             \
                                                         std::size_t length) {                   \
    for (std::size_t i = 0; i < length; i += lanes) {                                            \
      Doubles##lanes v;                                                                          \
      std::memcpy(&v, x + i, sizeof v);                                                          \
      v = Sleef_##function##d##lanes##_u10##variant(v);                                          \
      std::memcpy(y + i, &v, sizeof v);                                                          \
    }                                                                                            \
  }

#define EXPORT_VARIANT(lanes, variant, attributes)                                               \
  typedef double Doubles##lanes __attribute__((vector_size(lanes * sizeof(double))));            \
  EXPORT_MAP(exp, lanes, variant, attributes) EXPORT_MAP(log, lanes, variant, attributes)        \
  EXPORT_MAP(sin, lanes, variant, attributes) EXPORT_MAP(cos, lanes, variant, attributes)

EXPORT_VARIANT(2, , )
#ifdef __x86_64__
EXPORT_VARIANT(4, avx2, __attribute__((target("avx2,fma"))))
EXPORT_VARIANT(8, avx512f, __attribute__((target("avx512f"))))
#endif

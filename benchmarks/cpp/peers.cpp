// The kernels on CGAL and Boost.Interval, each in its fastest form: unprotected arithmetic
// under a guard. Every function restores the rounding mode before it returns to Rust.

#include <CGAL/Interval_nt.h>
#include <boost/numeric/interval.hpp>
#include <cstddef>
#include <utility>

#define INLINE __attribute__((always_inline, flatten)) inline

namespace policies = boost::numeric::interval_lib;
using BoostInterval = boost::numeric::interval<
    double, policies::policies<policies::save_state<policies::rounded_arith_opp<double>>,
                               policies::checking_no_nan<double>>>;

// A library's own layout stays behind `import` and `bounds`, which are not timed.
struct Cgal {
  using Interval = CGAL::Interval_nt<false>;
  using Guard = Interval::Protector;
  static std::pair<double, double> bounds(const Interval &x) { return x.pair(); }
};

struct Boost {
  using Interval = policies::unprotect<BoostInterval>::type;
  using Guard = BoostInterval::traits_type::rounding;
  static std::pair<double, double> bounds(const Interval &x) { return {x.lower(), x.upper()}; }
};

template <class Library, class Kernel, class... Inputs>
__attribute__((noinline)) typename Library::Interval guarded_call(const Inputs &...inputs) {
  typename Library::Guard guard;
  return Kernel::at(0, inputs...);
}

template <class Library, class Kernel, class I, std::size_t... K>
void calls(const I *const *x, I *y, std::size_t n, std::index_sequence<K...>) {
  const I *const columns[] = {x[K]...};
  for (std::size_t i = 0; i < n; i++) y[i] = guarded_call<Library, Kernel>(columns[K][i]...);
}

template <class Library, class Kernel, class I, std::size_t... K>
void inlined(const I *const *x, I *__restrict y, std::size_t n, std::index_sequence<K...>) {
  const I *const columns[] = {x[K]...};
  for (std::size_t i = 0; i < n; i++) {
    typename Library::Guard guard;
    y[i] = Kernel::at(0, columns[K][i]...);
  }
}

template <class Library, class Kernel, class I, std::size_t... K>
void loop(const I *const *x, I *__restrict y, std::size_t n, std::index_sequence<K...>) {
  const I *const columns[] = {x[K]...};
  typename Library::Guard guard;
  for (std::size_t i = 0; i < n; i++) y[i] = Kernel::at(0, columns[K][i]...);
}

#define ENTRY(Library, name)                                                                     \
  extern "C" __attribute__((flatten)) void Library##_##name(const Library::Interval *const *x,   \
                                                            Library::Interval *y, std::size_t n)

#define EXPORT_ON(Library, Kernel, task)                                                         \
  ENTRY(Library, task##_##Kernel) {                                                              \
    task<Library, Kernel>(x, y, n, std::make_index_sequence<Kernel::arity>());                   \
  }

#define EXPORT_KERNEL(Kernel)                                                                    \
  EXPORT_ON(Cgal, Kernel, calls) EXPORT_ON(Cgal, Kernel, inlined) EXPORT_ON(Cgal, Kernel, loop)  \
  EXPORT_ON(Boost, Kernel, calls) EXPORT_ON(Boost, Kernel, loop)

#include "kernels.inc"

#define EXPORT_LIBRARY(Library)                                                                  \
  static_assert(sizeof(Library::Interval) == 16);                                                \
  extern "C" void Library##_import(double lo, double hi, Library::Interval *x) {                 \
    *x = Library::Interval(lo, hi);                                                              \
  }                                                                                              \
  extern "C" void Library##_bounds(const Library::Interval *x, double *lo, double *hi) {         \
    std::tie(*lo, *hi) = Library::bounds(*x);                                                    \
  }                                                                                              \
  ENTRY(Library, dot) {                                                                          \
    Library::Guard guard;                                                                        \
    Library::Interval s(0.0);                                                                    \
    for (std::size_t i = 0; i < n; i++) s += x[0][i] * x[1][i];                                  \
    y[0] = s;                                                                                    \
  }                                                                                              \
  ENTRY(Library, recurrence) {                                                                   \
    Library::Guard guard;                                                                        \
    Library::Interval s(0.0), a = x[0][0];                                                       \
    for (std::size_t i = 0; i < n; i++) s = s * a + x[1][i];                                     \
    y[0] = s;                                                                                    \
  }

EXPORT_LIBRARY(Cgal)
EXPORT_LIBRARY(Boost)

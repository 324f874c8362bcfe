// Programs that feed midpoints back into intervals.
#include "midpoint.h"

static Interval f(Interval x, double c) { return x * x * x - c; }
static Interval df(Interval x) { return 3.0 * x * x; }

static Interval cube_root(double c) {
  Interval x(1.0, 2.0);
  for (int k = 0; k < 6; k++) {
    const Interval m = midpoint(x), step = m - f(m, c) / df(x);
    const double lo = std::max(x.inf(), step.inf()), hi = std::min(x.sup(), step.sup());
    if (lo > hi) break;
    x = Interval(lo, hi);
  }
  return x;
}

ROUTINE void cube_roots(long n, const double *c, Interval *__restrict roots) {
  for (long i = 0; i < n; i++) roots[i] = cube_root(c[i]);
}

struct Newton : Program {
  std::vector<double> c;
  Intervals roots;
  Newton(const Column *in) : c(in[0].reals()), roots(zeros(c.size())) {}
  void run() override { cube_roots(c.size(), c.data(), roots.data()); }
  Intervals results() const override { return roots; }
};
EXPORT_PROGRAM(newton, Newton)

ROUTINE void shifted_cube_roots(long n, const Interval *x, Interval *__restrict z) {
  for (long i = 0; i < n; i++) z[i] = cube_root((4.0 + x[i]).inf());
}

struct Newtons : Program {
  Intervals x, z;
  Newtons(const Column *in) : x(in[0].intervals()), z(zeros(x.size())) {}
  void run() override { shifted_cube_roots(x.size(), x.data(), z.data()); }
  Intervals results() const override { return z; }
};
EXPORT_PROGRAM(newtons, Newtons)

ROUTINE void mean_value_forms(long n, const Interval *x, Interval *__restrict z) {
  for (long i = 0; i < n; i++) {
    // As an interval: CGAL's product with a double branches on its sign.
    const Interval m = midpoint(x[i]);
    const Interval at_middle = ((m - 2.0) * m + 0.5) * m - 1.0;
    const Interval slope = (3.0 * x[i] - 4.0) * x[i] + 0.5;
    z[i] = at_middle + slope * (x[i] - m);
  }
}

struct MeanValue : Program {
  Intervals x, z;
  MeanValue(const Column *in) : x(in[0].intervals()), z(zeros(x.size())) {}
  void run() override { mean_value_forms(x.size(), x.data(), z.data()); }
  Intervals results() const override { return z; }
};
EXPORT_PROGRAM(meanvalue, MeanValue)

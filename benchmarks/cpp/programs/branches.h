// Loops whose bodies branch on the data.
#include "program.h"

ROUTINE long count_positive(long n, const Interval *x, const Interval *y) {
  long c = 0;
  for (long i = 0; i < n; i++) {
    const Interval v = x[i] * x[i] * y[i] - y[i] * y[i] * x[i] + 0.5 * x[i];
    if (v.inf() > 0.0) c++;
  }
  return c;
}

struct Count : Program {
  Intervals x, y;
  long count = 0;
  Count(const Column *in) : x(in[0].intervals()), y(in[1].intervals()) {}
  void run() override { count = count_positive(x.size(), x.data(), y.data()); }
  Intervals results() const override { return {Interval(count)}; }
};
EXPORT_PROGRAM(count, Count)

// On bare bounds, which is quicker than a hull of intervals.
ROUTINE Bounds range_over_disc(long n, const Interval *x, const Interval *y) {
  Bounds range{0.0, 0.0};
  for (long i = 0; i < n; i++)
    if ((CGAL::square(x[i]) + CGAL::square(y[i])).inf() <= 2.0) {
      const Interval v = x[i] * y[i] - x[i];
      range = {std::min(range.lo, v.inf()), std::max(range.hi, v.sup())};
    }
  return range;
}

struct FeasibleHull : Program {
  Intervals x, y;
  Bounds range{};
  FeasibleHull(const Column *in) : x(in[0].intervals()), y(in[1].intervals()) {}
  void run() override { range = range_over_disc(x.size(), x.data(), y.data()); }
  Intervals results() const override { return {Interval(range.lo, range.hi)}; }
};
EXPORT_PROGRAM(hull, FeasibleHull)

static Interval huber(Interval r) {
  if (r.inf() >= 1.0) return r - 0.5;
  if (r.sup() <= -1.0) return -r - 0.5;
  const Interval inner = 0.5 * CGAL::square(r);
  if (std::max(-r.inf(), r.sup()) <= 1.0) return inner;
  const Interval outer = CGAL::abs(r) - 0.5;
  return Interval(std::min(inner.inf(), outer.inf()), std::max(inner.sup(), outer.sup()));
}

ROUTINE void keep_small_losses(long n, const Interval *x, const Interval *y, Interval *__restrict z) {
  for (long i = 0; i < n; i++) {
    const Interval loss = huber(x[i] - y[i]);
    if (loss.sup() < 1.0) z[i] = loss;
  }
}

struct Piecewise : Program {
  Intervals x, y, z;
  Piecewise(const Column *in) : x(in[0].intervals()), y(in[1].intervals()), z(zeros(x.size())) {}
  void run() override { keep_small_losses(x.size(), x.data(), y.data(), z.data()); }
  Intervals results() const override { return z; }
};
EXPORT_PROGRAM(piecewise, Piecewise)

ROUTINE long total_escape_time(long n, const Interval *x, const Interval *y) {
  long total = 0;
  for (long i = 0; i < n; i++) {
    const Interval cx = 0.5 * x[i], cy = 0.5 * y[i];
    Interval a = cx, b = cy;
    long k = 0;
    while (k < 12 && (a * a + b * b).sup() < 4.0) {
      const Interval t = a * a - b * b + cx;
      b = 2.0 * a * b + cy;
      a = t;
      k++;
    }
    total += k;
  }
  return total;
}

struct Escape : Program {
  Intervals x, y;
  long total = 0;
  Escape(const Column *in) : x(in[0].intervals()), y(in[1].intervals()) {}
  void run() override { total = total_escape_time(x.size(), x.data(), y.data()); }
  Intervals results() const override { return {Interval(static_cast<double>(total))}; }
};
EXPORT_PROGRAM(escape, Escape)

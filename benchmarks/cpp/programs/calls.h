// Loops that call a function.
#include "program.h"

static Interval camel(Interval x, Interval y) {
  return (4.0 - 2.1 * x * x + x * x * x * x / 3.0) * x * x + x * y + (4.0 * y * y - 4.0) * y * y;
}

ROUTINE void camels(long n, const Interval *x, const Interval *y, Interval *__restrict z) {
  for (long i = 0; i < n; i++) z[i] = camel(x[i], y[i]);
}

struct Call : Program {
  Intervals x, y, z;
  Call(const Column *in) : x(in[0].intervals()), y(in[1].intervals()), z(zeros(x.size())) {}
  void run() override { camels(x.size(), x.data(), y.data(), z.data()); }
  Intervals results() const override { return z; }
};
EXPORT_PROGRAM(call, Call)

static Interval horner(long terms, const double *c, Interval x) {
  Interval sum = 0;
  for (long k = 0; k < terms; k++) sum = sum * x + c[k];
  return sum;
}

ROUTINE void tabulate(long terms, const double *c, long n, const Interval *x, Interval *__restrict z) {
  for (long i = 0; i < n; i++) z[i] = horner(terms, c, x[i]);
}

struct Horner : Program {
  std::vector<double> c;
  Intervals x, z;
  Horner(const Column *in) : c(in[0].reals()), x(in[1].intervals()), z(zeros(x.size())) {}
  void run() override { tabulate(c.size(), c.data(), x.size(), x.data(), z.data()); }
  Intervals results() const override { return z; }
};
EXPORT_PROGRAM(horner, Horner)

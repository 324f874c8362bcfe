// Programs whose every step needs the results of those before.
#include "program.h"

ROUTINE void taylor_coefficients(long p, Interval *__restrict x, Interval *__restrict y, Interval *__restrict z) {
  for (long k = 0; k < p; k++) {
    Interval xy = 0, xz = 0;
    for (long j = 0; j <= k; j++) {
      xy += x[j] * y[k - j];
      xz += x[j] * z[k - j];
    }
    x[k + 1] = 10.0 * (y[k] - x[k]) / double(k + 1);
    y[k + 1] = (28.0 * x[k] - xz - y[k]) / double(k + 1);
    z[k + 1] = (xy - 2.5 * z[k]) / double(k + 1);
  }
}

struct Lorenz : Program {
  long p = 20;
  // The series of x, y and z, for one orbit after another.
  Intervals orbits;
  Lorenz(const Column *in) {
    for (const Interval &start : in[0].intervals()) orbits.insert(orbits.end(), p + 1, start);
  }
  void run() override {
    const long terms = p + 1;
    for (Interval *x = orbits.data(), *end = x + orbits.size(); x != end; x += 3 * terms)
      taylor_coefficients(p, x, x + terms, x + 2 * terms);
  }
  Intervals results() const override { return orbits; }
};
EXPORT_PROGRAM(lorenz, Lorenz)

ROUTINE void substitute_back(long n, const Intervals *u, const Interval *b, Interval *__restrict x) {
  for (long i = n - 1; i >= 0; i--) {
    const Interval *row = u[i].data();
    Interval s = b[i];
    for (long j = 1, length = u[i].size(); j < length; j++) s -= row[j] * x[i + j];
    x[i] = s / row[0];
  }
}

struct Backsolve : Program {
  Rows u;
  Intervals b, x;
  Backsolve(const Column *in) : u(in[0].rows()), b(in[1].intervals()), x(zeros(b.size())) {
    for (std::size_t i = 0; i < u.size(); i++) {
      u[i] = Intervals(u[i].begin() + i, u[i].end());
      u[i][0] = dominant(u[i][0]);
    }
  }
  void run() override { substitute_back(u.size(), u.data(), b.data(), x.data()); }
  Intervals results() const override { return x; }
};
EXPORT_PROGRAM(backsolve, Backsolve)

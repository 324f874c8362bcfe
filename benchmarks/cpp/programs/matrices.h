// Loops in loops, over square matrices.
#include "program.h"

ROUTINE void multiply(long n, const Interval *a, const Interval *b, Interval *__restrict c) {
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++) {
      Interval s = 0;
      for (long k = 0; k < n; k++) s += a[i * n + k] * b[k * n + j];
      c[i * n + j] = s;
    }
}

struct Matmul : Program {
  long n;
  Intervals a, b, c;
  Matmul(const Column *in) : n(in[0].order()), a(in[0].intervals()), b(in[1].intervals()), c(zeros(n * n)) {}
  void run() override { multiply(n, a.data(), b.data(), c.data()); }
  Intervals results() const override { return c; }
};
EXPORT_PROGRAM(matmul, Matmul)

ROUTINE void multiply_rows(long n, const Intervals *a, const Intervals *b, Intervals *c) {
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++) {
      Interval s = 0;
      for (long k = 0; k < n; k++) s += a[i][k] * b[k][j];
      c[i][j] = s;
    }
}

struct Nested : Program {
  Rows a, b, c;
  Nested(const Column *in) : a(in[0].rows()), b(in[1].rows()), c(a.size(), zeros(a.size())) {}
  void run() override { multiply_rows(a.size(), a.data(), b.data(), c.data()); }
  Intervals results() const override {
    Intervals all;
    for (const Intervals &row : c) all.insert(all.end(), row.begin(), row.end());
    return all;
  }
};
EXPORT_PROGRAM(nested, Nested)

ROUTINE void eliminate(long n, Interval *a) {
  for (long k = 0; k < n; k++)
    for (long i = k + 1; i < n; i++) {
      const Interval l = a[i * n + k] / a[k * n + k];
      for (long j = k + 1; j < n; j++) a[i * n + j] -= l * a[k * n + j];
    }
}

struct Gauss : Program {
  long n;
  Intervals original, a;
  Gauss(const Column *in) : n(in[0].order()), original(in[0].intervals()) {
    for (long i = 0; i < n; i++) original[i * n + i] = dominant(original[i * n + i]);
  }
  void reset() override { a = original; }
  void run() override { eliminate(n, a.data()); }
  Intervals results() const override { return a; }
};
EXPORT_PROGRAM(gauss, Gauss)

ROUTINE void diffuse(long n, const Interval *u, Interval *__restrict v) {
  for (long i = 1; i < n - 1; i++)
    for (long j = 1; j < n - 1; j++) {
      const Interval around = u[(i - 1) * n + j] + u[(i + 1) * n + j] + u[i * n + j - 1] + u[i * n + j + 1];
      v[i * n + j] = u[i * n + j] + 0.1 * (around - 4.0 * u[i * n + j]);
    }
}

struct Stencil : Program {
  long n;
  Intervals u, v;
  Stencil(const Column *in) : n(in[0].order()), u(in[0].intervals()), v(zeros(n * n)) {}
  void run() override { diffuse(n, u.data(), v.data()); }
  Intervals results() const override { return v; }
};
EXPORT_PROGRAM(stencil, Stencil)

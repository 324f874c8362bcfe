// The product of square matrices, stored by columns, in each order of the three loops.
#include <CGAL/Interval_nt.h>
#include <algorithm>
#include <vector>

using Interval = CGAL::Interval_nt<false>;

struct Bounds {
  double lo, hi;
};

struct Product {
  long n;
  std::vector<Interval> a, b, c;
};

#define EACH(index) for (long index = 0; index < n; index++)
#define UPDATE c[i + j * n] += a[i + k * n] * b[k + j * n]
// With k innermost, the sum stays in a register.
#define DOT { Interval s = 0; EACH(k) s += a[i + k * n] * b[k + j * n]; c[i + j * n] = s; }

__attribute__((flatten)) static void multiply(int order, long n, const Interval *a, const Interval *b, Interval *__restrict c) {
  if (order >= 2) std::fill(c, c + n * n, Interval(0));
  switch (order) {
    case 0: EACH(i) EACH(j) DOT break;
    case 1: EACH(j) EACH(i) DOT break;
    case 2: EACH(i) EACH(k) EACH(j) UPDATE; break;
    case 3: EACH(k) EACH(i) EACH(j) UPDATE; break;
    case 4: EACH(j) EACH(k) EACH(i) UPDATE; break;
    case 5: EACH(k) EACH(j) EACH(i) UPDATE; break;
  }
}

extern "C" Product *cgal_new(long n, const Bounds *a, const Bounds *b) {
  Product *product = new Product{n, {}, {}, std::vector<Interval>(n * n, Interval(0))};
  for (long i = 0; i < n * n; i++) {
    product->a.emplace_back(a[i].lo, a[i].hi);
    product->b.emplace_back(b[i].lo, b[i].hi);
  }
  return product;
}

extern "C" void cgal_run(Product *product, int order) {
  Interval::Protector guard;
  multiply(order, product->n, product->a.data(), product->b.data(), product->c.data());
}

extern "C" void cgal_result(const Product *product, Bounds *out) {
  for (const Interval &x : product->c) *out++ = {x.inf(), x.sup()};
}

extern "C" void cgal_delete(Product *product) { delete product; }

// What the programs share.
#pragma once

#include <CGAL/Interval_nt.h>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

using Interval = CGAL::Interval_nt<false>;
using Intervals = std::vector<Interval>;
using Rows = std::vector<Intervals>;

struct Bounds {
  double lo, hi;
};

struct Column {
  const Bounds *values;
  std::size_t length;

  Intervals intervals() const {
    Intervals all;
    for (std::size_t i = 0; i < length; i++) all.emplace_back(values[i].lo, values[i].hi);
    return all;
  }

  std::vector<double> reals() const {
    std::vector<double> all;
    for (std::size_t i = 0; i < length; i++) all.push_back(values[i].lo);
    return all;
  }

  // Of the square matrix that the column holds.
  long order() const { return std::lround(std::sqrt(length)); }

  Rows rows() const {
    Rows all;
    const std::size_t n = order();
    for (std::size_t i = 0; i < n; i++) all.push_back(Column{values + i * n, n}.intervals());
    return all;
  }
};

struct Program {
  virtual ~Program() = default;
  virtual void reset() {}
  // Called under a guard.
  virtual void run() = 0;
  virtual Intervals results() const = 0;
};

inline Intervals zeros(std::size_t length) { return Intervals(length, Interval(0.0)); }

inline Interval dominant(const Interval &diagonal) {
  Interval::Protector guard;
  return diagonal + 200.0;
}

// All that a routine calls is inlined. Routines take plain pointers, since a store of an interval
// may alias a vector's own fields, which would be loaded again after it.
#define ROUTINE __attribute__((flatten)) static

#define EXPORT_PROGRAM(name, Type) \
  extern "C" Program *program_new_##name(const Column *columns) { return new Type(columns); }

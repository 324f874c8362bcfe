// Programs on data in structs.
#include "program.h"

struct Point {
  double x, y, z;
};

__attribute__((noinline)) ROUTINE long orientation(const Point &a, const Point &b, const Point &c, const Point &d) {
  Interval ax = Interval(a.x) - d.x, ay = Interval(a.y) - d.y, az = Interval(a.z) - d.z;
  Interval bx = Interval(b.x) - d.x, by = Interval(b.y) - d.y, bz = Interval(b.z) - d.z;
  Interval cx = Interval(c.x) - d.x, cy = Interval(c.y) - d.y, cz = Interval(c.z) - d.z;
  Interval det = ax * (by * cz - bz * cy) - ay * (bx * cz - bz * cx) + az * (bx * cy - by * cx);
  // Without a branch, which random signs would defeat.
  return long(det.inf() > 0.0) - long(det.sup() < 0.0);
}

ROUTINE void orientations(long n, const Point *p, long *__restrict signs) {
  for (long i = 0; i < n; i++) signs[i] = orientation(p[i], p[i + 1], p[i + 2], p[i + 3]);
}

struct Predicate : Program {
  std::vector<Point> points;
  std::vector<long> signs;
  Predicate(const Column *in) {
    const auto r = in[0].reals();
    for (std::size_t i = 0; i < r.size(); i += 3) points.push_back({r[i], r[i + 1], r[i + 2]});
    signs.resize(points.size() - 3);
  }
  void run() override { orientations(signs.size(), points.data(), signs.data()); }
  Intervals results() const override { return Intervals(signs.begin(), signs.end()); }
};
EXPORT_PROGRAM(predicate, Predicate)

struct Pair {
  Interval x, y;
};

ROUTINE void combine(long n, const Pair *q, Interval *__restrict z) {
  for (long i = 0; i < n; i++) z[i] = q[i].x * q[i].y + q[i].x * q[i].x - q[i].y;
}

struct Structs : Program {
  std::vector<Pair> q;
  Intervals z;
  Structs(const Column *in) : z(zeros(in[0].length)) {
    const Intervals x = in[0].intervals(), y = in[1].intervals();
    for (std::size_t i = 0; i < x.size(); i++) q.push_back({x[i], y[i]});
  }
  void run() override { combine(q.size(), q.data(), z.data()); }
  Intervals results() const override { return z; }
};
EXPORT_PROGRAM(structs, Structs)

struct Particle {
  double position[3];
  Interval squared_distance;
};

ROUTINE void measure_distances(long n, Particle *__restrict p, const double *__restrict centre) {
  for (long i = 0; i < n; i++) {
    Interval dx = Interval(p[i].position[0]) - centre[0];
    Interval dy = Interval(p[i].position[1]) - centre[1];
    Interval dz = Interval(p[i].position[2]) - centre[2];
    p[i].squared_distance = CGAL::square(dx) + CGAL::square(dy) + CGAL::square(dz);
  }
}

struct Particles : Program {
  std::vector<Particle> p;
  std::vector<double> centre;
  Particles(const Column *in) : centre(in[1].reals()) {
    const auto r = in[0].reals();
    for (std::size_t i = 0; i < r.size(); i += 3) p.push_back({{r[i], r[i + 1], r[i + 2]}, 0.0});
  }
  void run() override { measure_distances(p.size(), p.data(), centre.data()); }
  Intervals results() const override {
    Intervals all;
    for (const Particle &particle : p) all.push_back(particle.squared_distance);
    return all;
  }
};
EXPORT_PROGRAM(particles, Particles)

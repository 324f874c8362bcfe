use interval_dsl::interval;

interval! {
    typedef struct { REAL lo, hi; } PAIR;
    class BOX { public: INTERVAL x; };
    template <class T> T Twice(T x) { return x + x; }
    namespace solver { INT n; }
    extern INT calls;
    extern "C" { double cbrt(double); }
    static INT depth = 0;
    INTERVAL BOX::Width() const { return x; }
    BOX::BOX(INTERVAL a) : x(a) {}
    BOX::~BOX() {}
    INTERVAL operator+=(INTERVAL &a, REAL r) { return a; }
    fn g(x: f64) -> f64 { x }
}

fn main() {}

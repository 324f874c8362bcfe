use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL x = 1;
        try { x = Sqrt(x); }
        try { x = Sqrt(x); } catch (std::exception &e) { x = 0; }
        try { x = Sqrt(x); } catch (...) { x = 0; } catch (...) { x = 1; }
    }
    interval! {
        INTERVAL y;
        try { y = Sqrt(x); } catch (...) { x = y; }
    }
}

use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        REAL r = a;
        INTERVAL b = a ^ 2, c = b * r;
        if (c > 0) a = 0;
    }
    println!("{a} {b} {c} {r}");
}

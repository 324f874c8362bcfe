use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        INTERVAL b;
        if (0 <= a) b = a;
        a = b * b;
    }
    println!("{a}");
}

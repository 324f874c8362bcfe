use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        INTERVAL b(2.0, 1.0);
    }
    println!("{a} {b}");
}

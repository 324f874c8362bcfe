use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        BOOL negative = a <= 0.0;
    }
    println!("{negative}");
}

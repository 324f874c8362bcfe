use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        BOOL positive = a > 0;
    }
    println!("{positive}");
}

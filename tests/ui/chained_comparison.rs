use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        BOOL inside = 1.5 <= a <= a;
    }
    println!("{inside}");
}

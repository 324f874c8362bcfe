use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        INTERVAL b = a % 2;
    }
    println!("{b}");
}

use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        INTERVAL b = AddBounds(a, 1.0);
    }
    println!("{b}");
}

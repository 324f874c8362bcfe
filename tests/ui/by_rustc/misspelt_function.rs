use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        INTERVAL b = sqrt(a) * a;
    }
    println!("{b}");
}

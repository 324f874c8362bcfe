use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        INTERVAL b = a * a
        INTERVAL c = b * a;
    }
    println!("{c}");
}

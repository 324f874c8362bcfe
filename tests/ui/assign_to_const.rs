use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        const INTERVAL b = a;
        b *= a;
    }
    println!("{b}");
}

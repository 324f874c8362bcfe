use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        INTERVALL b = a * a;
    }
    println!("{b}");
}

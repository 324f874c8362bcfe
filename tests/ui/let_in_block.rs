use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        let b = a * a;
        a += b;
    }
    println!("{a} {b}");
}

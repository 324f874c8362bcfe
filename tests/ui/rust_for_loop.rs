use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        for i in 0..4 { a *= a; }
    }
    println!("{a}");
}

use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        a *= 1.5f;
    }
    println!("{a}");
}

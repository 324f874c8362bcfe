use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        a *= 2.0L;
    }
    println!("{a}");
}

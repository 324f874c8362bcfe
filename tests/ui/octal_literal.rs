use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        a *= 010;
    }
    println!("{a}");
}

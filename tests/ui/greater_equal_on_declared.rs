use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        BOOL holds = a >= a;
    }
    println!("{holds}");
}

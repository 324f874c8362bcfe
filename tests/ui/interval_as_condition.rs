use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        if (a) a = 0;
    }
    println!("{a}");
}

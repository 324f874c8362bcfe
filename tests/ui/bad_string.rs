use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        a *= "[1,5, 2,5]";
    }
    println!("{a}");
}

use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        a *= Constant::PI;
    }
    println!("{a}");
}

use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        REAL r = a * 2;
    }
    println!("{r}");
}

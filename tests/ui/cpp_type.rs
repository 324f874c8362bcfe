use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        double r = Mid(a);
    }
    println!("{r}");
}

use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        float r = Mid(a);
    }
    println!("{r}");
}

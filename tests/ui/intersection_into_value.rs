use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        BOOL meet = Intersection(a * 2, a, a);
    }
    println!("{meet}");
}

use interval_dsl::{interval, interval_scope};

fn main() {
    interval_scope! {
        interval!< INTERVAL a(1.0); a += 1;
        let b = a;
        println!("{b}");
    }
}

use interval_dsl::interval;

fn main() {
    interval!(< INTERVAL a(1.0); a += 1;);
    println!("{a}");
}

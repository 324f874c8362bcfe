use interval_dsl::interval;

interval! { INTERVAL f(INTERVAL x) }

interval! { a ^ 2; b ^ 2; }

fn main() {
    let mut a = interval_dsl::Interval::point(1.0);
    let () = interval! { a = a ^ 2; a = a | a; };
    let _ = interval! { INTERVAL g(INTERVAL x) { return x ^ 2; } g(a) ^ 2 };
    a += 1.0;
}

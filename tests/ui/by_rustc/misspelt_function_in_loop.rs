use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2);
        for (INT i = 0; i < 4; i++) a = a * Sqrtt(a);
    }
    println!("{a}");
}

#![deny(unused_variables)]

use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL a(1, 2), forgotten = a * a;
        for (INT i = 0; i < 4; i++) { INTERVAL idle = a * i; a *= a; }
    }
    println!("{a}");
}

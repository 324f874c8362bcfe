use interval_dsl::interval;

interval! {
    #include <Interval.h>
    #include "Functions.h"
    #define SQUARE(x) ((x) * (x))
    using namespace std;

    INTERVAL f(CONST INTERVAL &x) {
    #ifdef DEBUG
        println!("{x}");
    #endif
        return x * x;
    }
}

interval! {
    #pragma once
}

fn main() {
    println!("{}", f(&1.into()));
}

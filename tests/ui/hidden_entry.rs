fn main() {
    let a = interval_dsl::Interval::point(1.0);
    let _ = interval_dsl::__private::compile! { interval_dsl avx512 a * a };
}

//! Assertions that evaluate the product under each CPU limit, and the slow oracle once.

/// As `oracle::assert_bounds!`.
macro_rules! assert_bounds_on_each_cpu {
    ($product:expr, $reference:expr $(,)?) => {
        assert_bounds_on_each_cpu!($product, $reference, "{}", stringify!($product))
    };
    ($product:expr, $reference:expr, $($message:tt)+) => {{
        let reference = $reference;
        for (cpu, got) in $crate::cpus::on_each_cpu(|| $product) {
            oracle::assert_bounds!(got, reference, "{cpu:?}: {}", format_args!($($message)+));
        }
    }};
}
pub(crate) use assert_bounds_on_each_cpu;

#[track_caller]
pub fn assert_same_on_each_cpu(
    product: impl Fn() -> f64,
    expected: f64,
    input: impl std::fmt::Debug,
) {
    for (cpu, got) in crate::cpus::on_each_cpu(product) {
        assert!(
            oracle::real::same(got, expected),
            "{cpu:?}: got {got:?}, expected {expected:?}: {input:?}"
        );
    }
}

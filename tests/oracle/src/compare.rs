//! The bridge to the product. These are macros, so that this crate need not depend on it.

/// The `interval_dsl::Interval` with the bounds of a reference interval.
#[macro_export]
macro_rules! to_product {
    ($reference:expr) => {{
        let reference: $crate::Interval = $reference;
        if reference.is_empty() {
            ::interval_dsl::Interval::EMPTY
        } else {
            ::interval_dsl::Interval::new(reference.inf(), reference.sup())
        }
    }};
}

/// Asserts that the product's interval has the bounds of the reference interval, bit for bit.
/// A message may follow, as in `assert!`.
#[macro_export]
macro_rules! assert_bounds {
    ($product:expr, $reference:expr $(,)?) => {
        $crate::assert_bounds!($product, $reference, "{}", stringify!($product))
    };
    ($product:expr, $reference:expr, $($message:tt)+) => {{
        let product = $product;
        let reference: $crate::Interval = $reference;
        assert!(
            reference.has_bounds(product.inf(), product.sup()),
            "got {product:?}, expected {reference:?}: {}",
            format_args!($($message)+),
        );
    }};
}

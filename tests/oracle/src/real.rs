//! The `REAL` overloads that are more than an `f64` operator.

/// `Pred`.
pub fn pred(r: f64) -> f64 {
    r.next_down() + 0.0
}

/// `Succ`.
pub fn succ(r: f64) -> f64 {
    r.next_up() + 0.0
}

/// `Distance`.
pub fn distance(r: f64, s: f64) -> f64 {
    (r - s).abs()
}

/// `Min`: NaN if either is, and `r` if they are equal.
pub fn min(r: f64, s: f64) -> f64 {
    r.partial_cmp(&s).map_or(f64::NAN, |order| if order.is_le() { r } else { s })
}

/// `Max`: NaN if either is, and `r` if they are equal.
pub fn max(r: f64, s: f64) -> f64 {
    -min(-r, -s)
}

/// `Sqr`.
pub fn sqr(r: f64) -> f64 {
    r * r
}

/// `Sqrt`.
pub fn sqrt(r: f64) -> f64 {
    r.sqrt()
}

/// Whether two results agree: the same bits, or both NaN.
pub fn same(r: f64, s: f64) -> bool {
    r.to_bits() == s.to_bits() || (r.is_nan() && s.is_nan())
}

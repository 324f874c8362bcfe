//! Evaluating one expression in each kind of code.

/// The results of `$body`, in the language, by itself and from a loop whose first four iterations
/// can run wide and whose fifth cannot. `$blank` has the result's type.
macro_rules! on_every_path {
    ($($type:ident $name:ident = $value:expr),* => $blank:expr, $($body:tt)*) => {{
        $(let $name = std::hint::black_box($value);)*
        let mut results = [$blank; 6];
        results[5] = interval_dsl::interval!($($body)*);
        $(let $name = [$name; 5];)*
        let mut _weight = interval_dsl::Interval::ENTIRE;
        interval_dsl::interval! {
            for (INT i = 0; i < 5; i++) {
                $($type $name = $name[i];)*
                results[i] = $($body)*;
                // A loop that rounds nothing would be left to Rust.
                _weight = _weight + INTERVAL(i) * "[1, 2]";
            }
        }
        results
    }};
}
pub(crate) use on_every_path;

//! Evaluating one expression in each kind of code.

/// The results of `$body`, in the language, by itself and from a loop whose first four iterations
/// can run wide and whose fifth cannot. `$blank` has the result's type. `[n]` asks for `n` iterations.
macro_rules! on_every_path {
    ([$n:literal] $($type:ident $name:ident = $value:expr),* => $blank:expr, $($body:tt)*) => {{
        $(let $name = std::hint::black_box($value);)*
        let mut results = [$blank; $n + 1];
        results[$n] = interval_dsl::interval!($($body)*);
        $(let $name = [$name; $n];)*
        let mut _weight = interval_dsl::Interval::ENTIRE;
        interval_dsl::interval! {
            for (INT i = 0; i < $n; i++) {
                $($type $name = $name[i];)*
                results[i] = $($body)*;
                // A loop that rounds nothing would be left to Rust.
                _weight = _weight + INTERVAL(i) * "[1, 2]";
            }
        }
        results
    }};
    ($($input:tt)*) => { $crate::paths::on_every_path!([5] $($input)*) };
}
pub(crate) use on_every_path;

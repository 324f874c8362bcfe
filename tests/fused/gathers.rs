//! Indices that a region loads from a slice, in each integer type.

use crate::cpus::on_each_cpu;
use interval_dsl::{Interval, interval, interval_explain};
use std::panic::{AssertUnwindSafe, catch_unwind};

const LENGTH: usize = 13;

/// The panic's message, if there is one, and what the loop has stored.
macro_rules! gather {
    ($integer:ty, last: $last:expr) => {{
        let x: Vec<_> = (0..LENGTH).map(|at| Interval::point(at as f64)).collect();
        let mut column: Vec<$integer> =
            (0..LENGTH).map(|at| (5 * at % LENGTH) as $integer).collect();
        column[LENGTH - 1] = $last;
        on_each_cpu(|| {
            let mut y = vec![Interval::EMPTY; LENGTH];
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                interval! { for (INT k = 0; k < LENGTH; k++) y[k] = x[column[k]] * x[k]; }
            }));
            (outcome.err().map(|panic| *panic.downcast::<String>().unwrap()), y)
        })
    }};
}

fn products(last: Interval) -> Vec<Interval> {
    let product = |at| Interval::point((5 * at % LENGTH * at) as f64);
    (0..LENGTH - 1).map(product).chain([last]).collect()
}

#[test]
fn each_type_gives_its_elements() {
    let all = [
        gather!(usize, last: 2),
        gather!(u32, last: 2),
        gather!(i64, last: 2),
        gather!(i16, last: 2),
    ];
    for (cpu, outcome) in all.concat() {
        assert_eq!(outcome, (None, products(Interval::point(24.0))), "{cpu:?}");
    }
}

#[test]
fn an_index_out_of_range_panics_with_its_own_value() {
    let all = [
        (gather!(usize, last: usize::MAX), usize::MAX.to_string()),
        (gather!(u32, last: u32::MAX), u32::MAX.to_string()),
        (gather!(i64, last: -1), "-1".to_owned()),
    ];
    for (outcomes, index) in all {
        for (cpu, (message, y)) in outcomes {
            assert!(message.unwrap().ends_with(&format!("the index is {index}")), "{cpu:?}");
            assert_eq!(y, products(Interval::EMPTY), "{cpu:?}");
        }
    }
}

#[test]
fn a_sparse_product_is_one_region() {
    let text = interval_explain! {
        VOID multiply(const INT start[], const INT column[], const REAL a[], const INTERVAL x[], INTERVAL y[]) {
            for (INT i = 0; i < y.len(); i++) {
                INTERVAL sum = 0;
                for (INT k = start[i]; k < start[i + 1]; k++) sum += a[k] * x[column[k]];
                y[i] = sum;
            }
        }
    };
    assert!(text.starts_with("portable") || text.matches("region").count() == 1, "{text}");
}

//! A fragment of `macro_rules!` keeps its grouping wherever it is passed on to Rust.

use crate::iv;
use interval_dsl::{Interval, interval, interval_scope};
use std::collections::VecDeque;

#[test]
fn expressions_in_the_rust_of_a_block() {
    macro_rules! each {
        ($x:ident, $e:expr, $n:expr, $negative:literal) => {
            [
                interval!($x * Interval::point($e / 2.0)),
                interval!($x * Interval::point($e)),
                interval!($x * { $e / 2.0 }),
                interval!($x * { [(f64::abs($e / 2.0), 0)][0].0 }),
                interval!($x * Some(2.0).map_or(0.0, |r: f64| $e / r)),
                interval!($x * Some(2.0).map_or(0.0, |r: f64| r * -$e)),
                interval!($x * Some(2.0).map_or(0.0, |r: f64| r * $negative.abs())),
                interval!($x * f64::clone(&$e)),
                interval!($x * vec![$e / 2.0; 2 * $n].iter().sum::<f64>()),
            ]
        };
    }
    let x = iv(1, 1);
    let expected = [1.5, 3.0, 1.5, 1.5, 1.5, -6.0, 4.0, 3.0, 6.0].map(Interval::point);
    assert_eq!(each!(x, 1.0 + 2.0, 1 + 1, -2.0_f64), expected);
}

#[test]
fn a_field_is_called_as_a_field() {
    struct Scaler {
        apply: fn(f64) -> f64,
    }
    macro_rules! call {
        ($f:expr) => {
            interval!($f(2.0) + Some(1.0).map_or(0.0, |r| 1.0 + $f(r)))
        };
    }
    let scaler = Scaler { apply: |r| 3.0 * r };
    assert_eq!(call!(scaler.apply), 10.0);
}

#[test]
fn expressions_in_a_scope() {
    macro_rules! scoped {
        ($e:expr, $test:expr, $f:expr) => {{
            interval_scope! {
                let (r, alone) = ($e * 2.0, $e);
                let a = interval!< INTERVAL(1) * $e * $e >;
                let nested = { let s = 6.0 / $e; interval!< s * $e > };
                let chosen = if let true = $test { $f(1) } else { 0 };
                let negated = if $test { false } else { !$test };
            }
            (r, alone, a, nested, chosen, negated)
        }};
    }
    let found = scoped!(1.0 + 2.0, iv(1, 2).is_empty() || iv(1, 2).contains(1.0), |n| n + 1);
    assert_eq!(found, (6.0, 3.0, iv(9, 9), 6.0, 2, false));
}

#[test]
fn other_fragments_stay_as_they_are() {
    macro_rules! literal {
        ($l:literal) => {
            $l
        };
    }
    macro_rules! scoped {
        ($t:ty, $d:ty, $p:pat, $i:item, $v:vis, $l:lifetime, $b:block, $s:stmt, $n:literal, $m:meta) => {{
            interval_scope! {
                $i
                #[$m]
                $v fn first<$l>(x: &$l $t, _: &$d) -> Option<&$l f64> { x.front() }
                let x: $t = <$t>::from([half()]);
                let p = &mut 0.0;
                if matches!(2, $p) $b
                *p += 1.0;
                $s;
                let hit = match -1 { $n..=0 => 1, n @ $p => n, _ => 3 };
                let y = interval!< *p * literal!($n) * (Vec::<$t>::new().len()) + hit >;
            }
            (first(&x, &0).copied(), y)
        }};
    }
    let found = scoped!(
        VecDeque<f64>, dyn Send + Sync, 1 | 2, fn half() -> f64 { 0.5 }, pub(crate), 'a,
        { assert!(half() < 1.0) }, let _ = half() + 2.0, -1, inline
    );
    assert_eq!(found, (Some(0.5), 1.0));
}

#[test]
fn a_scope_passes_on_whole_what_only_rust_reads() {
    macro_rules! scoped {
        ($e:expr, $($s:stmt)*) => {{
            interval_scope! { $($s)* let a = interval!< INTERVAL(2) * $e >; }
            a
        }};
    }
    assert_eq!(scoped!(if low > 0.0 { low } else { high }, let low = 0.0 let high = 3.0), iv(6, 6));
}

#[test]
fn parentheses_keep_their_grouping() {
    struct Holder(fn(f64) -> f64);
    struct Named {
        half: Holder,
        twice: fn(f64) -> f64,
    }
    let (s, slice) = (Named { half: Holder(|r| r / 2.0), twice: |r| r * 2.0 }, &&[iv(1, 2)]);
    let product = interval! {
        INTERVAL first(const INTERVAL x[]) { return x[0]; }
        first(*slice) * (s.twice)(3.0) * (s.half.0)(1.0)
    };
    assert_eq!(product, iv(3, 6));
}

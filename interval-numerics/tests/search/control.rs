//! Limits, progress, threads, printing and misuse.

use crate::minima::camel;
use crate::{assert_true, holds};
use interval_dsl::{Interval, interval};
use interval_numerics::search::{Ending, Search, minimise, roots};
use std::ops::ControlFlow;
use std::panic::{UnwindSafe, catch_unwind};

interval! {
    /// Its roots are the pairs of whole numbers from -1 to 1.
    #[differentiable]
    VOID grid(const INTERVAL x[], INTERVAL y[]) {
        INTERVAL p = x[0] * x[0] * x[0] - x[0], q = x[1] * x[1] * x[1] - x[1];
        y[0] = p + q;
        y[1] = p - q;
    }

    /// A whole circle of roots.
    #[differentiable]
    VOID circle(const INTERVAL x[], INTERVAL y[]) {
        y[0] = Sqr(x[0]) + Sqr(x[1]) - 25;
        y[1] = 2 * (Sqr(x[0]) + Sqr(x[1]) - 25);
    }

    #[differentiable]
    INTERVAL square_less(INTERVAL x, REAL c) { return Sqr(x) - c; }
}

const SQUARE: [Interval; 2] = [Interval::new(-6.0, 6.0); 2];

#[test]
fn a_search_that_is_cut_short_is_still_true() {
    let whole = [-1.0, 0.0, 1.0];
    let exact: Vec<_> = whole.iter().flat_map(|&x| whole.map(|y| vec![x, y])).collect();
    let (all_roots, best) = (roots(grid::model(), &SQUARE), minimise(camel::model(), &SQUARE));
    assert_eq!(all_roots.proved.len(), 9);
    for limit in [0, 1, 2, 5, all_roots.steps / 2, all_roots.steps - 1] {
        let found = Search::new().max_steps(limit).roots(grid::model(), &SQUARE);
        assert_eq!((found.ending, found.steps), (Ending::StepLimit, limit));
        assert_true(&found, &SQUARE, &exact);
    }
    for limit in [0, 1, 10, best.steps / 2] {
        let least = Search::new().max_steps(limit).minimise(camel::model(), &SQUARE);
        assert_eq!((least.ending, least.steps), (Ending::StepLimit, limit));
        assert!(least.value.contains(-1.031_628_453_489_877), "{least}");
        assert!(least.boxes.iter().any(|x| holds(x, &[0.089_842_013, -0.712_656_403])), "{least}");
    }
}

#[test]
fn the_number_of_boxes_stays_within_its_limit() {
    let mut most = 0;
    let found = Search::new()
        .max_boxes(300)
        .on_progress(|progress| {
            most = most.max(progress.open_boxes().len());
            ControlFlow::Continue(())
        })
        .roots(circle::model(), &SQUARE);
    assert!(found.ending == Ending::BoxLimit && (150..=300).contains(&most), "{most}");
    assert!(found.proved.is_empty());
    assert_true(&found, &SQUARE, &[vec![3.0, 4.0], vec![-5.0, 0.0], vec![4.0, -3.0]]);
}

#[test]
fn the_callback_stops_a_search() {
    let least = Search::new()
        .on_progress(|progress| match progress.upper_bound() {
            Some(bound) if bound < -1.0 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        })
        .minimise(camel::model(), &SQUARE);
    assert!(least.ending == Ending::Stopped && least.value.sup() < -1.0, "{least}");
    assert!(least.to_string().ends_with("\n(the search was stopped)"));
}

#[cfg(feature = "rayon")]
#[test]
fn threads_do_not_change_the_answer() {
    interval! {
        #[differentiable]
        INTERVAL moat(INTERVAL x, INTERVAL y) { return Sqr(Sqr(x) + Sqr(y) - 25); }
    }
    let [alone, shared] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let found = Search::new().max_steps(2000).roots(circle::model(), &SQUARE);
            (found, Search::new().max_steps(2000).minimise(moat::model(), &SQUARE))
        })
    });
    assert!(alone.0.steps == 2000 && alone.1.steps == 2000, "too few steps to share");
    assert_eq!(alone, shared);
}

#[test]
fn answers_print_with_the_given_precision() {
    let domain = [Interval::new(0.0, 2.0)];
    let found = roots(square_less::model(2.0), &domain);
    assert_eq!(format!("{found:.3}"), "exactly one root in [1.414, 1.415]\nno other root");
    assert_eq!(roots(square_less::model(-1.0), &domain).to_string(), "no root");
    assert_eq!(
        Search::new().max_steps(0).roots(grid::model(), &SQUARE).to_string(),
        "perhaps roots in [-6, 6] × [-6, 6]\nno other root\n(the search reached its limit of steps)"
    );
    assert_eq!(
        minimise(square_less::model(0.0), &[Interval::new(2.0, 3.0)]).to_string(),
        "the minimum is in [4, 4]\nperhaps attained in [2, 2]\nand nowhere else"
    );
}

#[test]
fn an_empty_domain_has_no_root_and_no_minimum() {
    let domain = [Interval::ONE, Interval::EMPTY];
    assert_eq!(roots(grid::model(), &domain).to_string(), "no root");
    assert!(minimise(camel::model(), &domain).value.is_empty());
}

#[test]
#[should_panic(expected = "one interval for each variable, but has 3 for 2")]
fn a_domain_of_another_size_is_refused() {
    let _ = minimise(camel::model(), &[Interval::ONE; 3]);
}

#[test]
#[should_panic(expected = "unless they are listed as in `#[differentiable(x)]`")]
fn a_parameter_that_became_a_variable_is_pointed_out() {
    let _ = roots(camel::model(), &SQUARE[..1]);
}

#[test]
#[should_panic(expected = "one result for each variable, but the function has 1 for 2")]
fn a_system_that_is_not_square_is_refused() {
    let _ = roots(camel::model(), &SQUARE);
}

#[test]
#[should_panic(expected = "the tolerance must be finite")]
fn a_tolerance_of_nan_is_refused() {
    let _ = Search::new().tolerance(f64::NAN);
}

fn complaint<T>(search: impl FnOnce() -> T + UnwindSafe) -> String {
    *catch_unwind(search).err().expect("a panic").downcast().expect("a message")
}

#[test]
fn slices_that_do_not_fit_are_refused_with_both_numbers() {
    interval! {
        #[differentiable]
        VOID three(const INTERVAL x[], INTERVAL y[]) { y[0] = x[0]; y[1] = x[1]; y[2] = x[0] - x[1]; }
        #[differentiable]
        VOID some(const INTERVAL x[], INTERVAL y[], INT count) {
            for (INT i = 0; i < count; i++) y[i] += x[i % x.len()];
        }
        #[differentiable]
        VOID all_but(const INTERVAL x[], INTERVAL y[], INT fewer) {
            for (INT i = fewer; i < y.len(); i++) y[i] = x[i];
        }
    }
    let cube = [SQUARE[0]; 3];
    for (message, ending) in [
        (complaint(|| roots(three::model(), &SQUARE)), "the function has 3 for 2"),
        (complaint(|| roots(grid::model(), &cube)), "the function has 2 for 3"),
        (complaint(|| roots(some::model(3), &SQUARE)), "the function has 3 for 2"),
        (complaint(|| roots(some::model(2), &cube)), "the function has 2 for 3"),
        (complaint(|| roots(all_but::model(1), &cube)), "the function has 2 for 3"),
        (complaint(|| roots(grid::model(), &cube[..1])), "at least 2 variables, but was given 1"),
        (complaint(|| minimise(grid::model(), &SQUARE)), "one result, but the function has 2"),
    ] {
        assert!(message.ends_with(ending), "{message}");
    }
    // A sum that adds only 0 on the domain is an equation all the same.
    assert_eq!(roots(some::model(2), &[Interval::ZERO; 2]).proved, [[Interval::ZERO; 2]]);
    assert_eq!(roots(all_but::model(0), &cube).proved.len(), 1);
}

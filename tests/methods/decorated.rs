//! How decorations travel through a computation.

use interval_dsl::Decoration::{self, Com, Dac, Def, Ill, Trv};
use interval_dsl::{Decorated, Interval};

const X: Interval = Interval::new(1.0, 2.0);
const ALL: [Decoration; 5] = [Ill, Trv, Def, Dac, Com];

fn parts(x: Decorated) -> (Interval, Decoration) {
    (x.interval(), x.decoration())
}

#[test]
fn the_weakest_operand_decides() {
    assert!(ALL.is_sorted_by(|a, b| a < b));
    let good = Decorated::new(X);
    for decoration in ALL {
        let x = Decorated::with_decoration(X, decoration);
        let mut assigned = good;
        assigned /= &x;
        let results = [
            -&x,
            good + x,
            x - good,
            2.0 * x,
            x / 2,
            assigned,
            x.powi(0),
            good.pow(x),
            good.mul_add(good, x),
            good.div_to_pair(x).0,
            [good, x].iter().sum(),
            [x, good].into_iter().product(),
        ];
        for result in results {
            assert_eq!(result.decoration(), decoration);
            assert_eq!(result.interval().is_empty(), decoration == Ill);
        }
    }
}

#[test]
fn numbers_are_points_on_either_side() {
    let x = Decorated::new(X);
    assert_eq!([3 - x, 3.0 - x, 2 / x, 2.0 / x].map(parts), [(X, Com); 4]);
    assert_eq!([x / 0, x / 0.0].map(parts), [(Interval::EMPTY, Trv); 2]);
}

#[test]
#[should_panic = "NaN is not a bound"]
fn nan_panics_as_it_does_for_an_interval() {
    let _ = Decorated::ONE + f64::NAN;
}

#[test]
fn a_fault_outlives_the_bounds_that_show_it() {
    let cut = (Decorated::new(Interval::new(-1.0, 1.0)) + 0.5).sqrt();
    assert_eq!(parts(cut * 0.0), (Interval::ZERO, Trv));
    let pole = Decorated::new(X).tan();
    assert_eq!(parts(pole.sin()), (Interval::new(-1.0, 1.0), Trv));
    let overflow = (Decorated::new(X) * 1000).exp();
    assert_eq!(overflow.atan().decoration(), Dac);
}

#[test]
fn halves_claim_nothing() {
    let (lower, upper) = Decorated::new(X).bisect();
    assert_eq!([lower, upper].map(parts), [(X.bisect().0, Trv), (X.bisect().1, Trv)]);
}

#[test]
fn equality_is_of_sets() {
    assert_eq!(Decorated::new(X), Decorated::with_decoration(X, Trv));
    assert_ne!(Decorated::new(X), Decorated::ONE);
    assert_ne!(Decorated::NAI, Decorated::NAI);
    assert_ne!(Decorated::EMPTY, Decorated::NAI);
    assert!(Decorated::default() == 0.0 && 1.0 == Decorated::ONE && Decorated::NAI != 0.0);
}

#[test]
fn nai_is_not_the_empty_set() {
    let (nai, x) = (Decorated::NAI, Decorated::new(X));
    assert!(!nai.is_empty() && !nai.subset(x) && !nai.interior(x) && !x.disjoint(nai));
    assert!(nai.inf().is_nan() && x.distance(nai).is_nan());
    assert_eq!([nai.overlap(x), x.overlap(nai)], [None; 2]);
    assert!(x.hull(nai).is_nai() && nai.bisect().0.is_nai());
}

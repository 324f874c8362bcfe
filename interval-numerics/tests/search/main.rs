//! The root finder and the minimiser, on problems with known answers.

mod control;
mod known_roots;
mod minima;
mod pitfalls;

use interval_dsl::Interval;
use interval_numerics::search::Roots;

fn holds(x: &[Interval], point: &[f64]) -> bool {
    x.iter().zip(point).all(|(side, &at)| side.contains(at))
}

/// Holds an answer to its promises. `exact` has every real root once.
#[track_caller]
fn assert_true(found: &Roots, domain: &[Interval], exact: &[Vec<f64>]) {
    for x in &found.proved {
        let count = exact.iter().filter(|root| holds(x, root)).count();
        assert_eq!(count, 1, "a false proof in {x:?}, for {exact:?}");
    }
    for x in found.proved.iter().chain(&found.undecided) {
        assert!(
            x.iter().zip(domain).all(|(side, &limits)| side.subset(limits)),
            "{x:?} sticks out"
        );
    }
    for root in exact.iter().filter(|root| holds(domain, root)) {
        let [proved, undecided] = [&found.proved, &found.undecided]
            .map(|boxes| boxes.iter().filter(|x| holds(x, root)).count());
        assert!(proved <= 1 && undecided <= 1, "{root:?} is listed twice:\n{found}");
        assert!(proved + undecided > 0, "{root:?} is lost:\n{found}");
    }
}

#[track_caller]
fn assert_decided(found: &Roots, domain: &[Interval], exact: &[Vec<f64>]) {
    assert_true(found, domain, exact);
    assert!(found.undecided.is_empty(), "for {exact:?}:\n{found}");
}

/// The roots of a function of one variable, as points.
fn on_line(roots: &[f64]) -> Vec<Vec<f64>> {
    roots.iter().map(|&root| vec![root]).collect()
}

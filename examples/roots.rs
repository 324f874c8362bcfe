//! Finds all real roots of a polynomial by the interval Newton method, and proves each unique.

use interval_dsl::{Interval, interval};

interval! {
    /// The coefficients run from the highest power down.
    INTERVAL value(const REAL c[], INTERVAL x) {
        INTERVAL sum = 0;
        for (INT i = 0; i < c.len(); i++) sum = sum * x + c[i];
        return sum;
    }

    INTERVAL slope(const REAL c[], INTERVAL x) {
        INTERVAL sum = 0;
        for (INT i = 0; i + 1 < c.len(); i++) sum = sum * x + MulBounds(c.len() - 1 - i, c[i]);
        return sum;
    }

    /// Holds every root in `x`. If it lies in the interior of `x`, there is exactly one.
    INTERVAL newton(const REAL c[], INTERVAL x) {
        INTERVAL m = Mid(x), d = slope(c, x);
        return 0 <= d ? "[entire]" : m - value(c, m) / d;
    }

    /// Narrows `x` around its root for as long as that helps.
    INTERVAL refine(const REAL c[], INTERVAL x) {
        INTERVAL before;
        do before = x; while (Intersection(x, x, newton(c, x)) && x != before);
        return x;
    }
}

#[derive(Default)]
struct Roots {
    /// Each holds exactly one root.
    proved: Vec<Interval>,
    /// Every other root is in one of these. A multiple root always is.
    undecided: Vec<Interval>,
}

fn roots(c: &[f64], domain: Interval) -> Roots {
    let (mut found, mut open) = (Roots::default(), vec![domain]);
    while let Some(x) = open.pop() {
        let step = newton(c, x);
        if !value(c, x).contains(0.0) || step.intersection(x).is_empty() {
            continue;
        }
        if step.interior(x) {
            found.proved.push(refine(c, x));
        } else if x.diam() < 1e-6 {
            found.undecided.push(x);
        } else {
            // Off centre, because a root on the cut is interior to neither part.
            let cut = x.inf() + 0.4871 * x.diam();
            open.extend([Interval::new(cut, x.sup()), Interval::new(x.inf(), cut)]);
        }
    }
    found
}

/// (x² - 2)(x + 3)(x - 1)(x - 2)(x² + 1)
const POLYNOMIAL: [f64; 8] = [1.0, 0.0, -8.0, 6.0, 5.0, -6.0, 14.0, -12.0];

fn main() {
    let domain = Interval::new(-10.0, 10.0);
    let Roots { proved, undecided } = roots(&POLYNOMIAL, domain);
    println!("The polynomial with the coefficients {POLYNOMIAL:?} has, in {domain}:");
    proved.iter().for_each(|root| println!("  exactly one root in {root:.15}"));
    undecided.iter().for_each(|part| println!("  perhaps roots in {part:.15}"));
    println!("  and no other");
}

#[test]
fn every_simple_root_is_proved() {
    let Roots { proved, undecided } = roots(&POLYNOMIAL, Interval::new(-10.0, 10.0));
    let exact = [(-3).into(), -Interval::SQRT_2, 1.into(), Interval::SQRT_2, 2.into()];
    assert_eq!((proved.len(), undecided.len()), (exact.len(), 0));
    for (root, exact) in proved.into_iter().zip(exact) {
        assert!(exact.subset(root) && root.diam() < 1e-13, "{root:?}");
    }
}

#[test]
fn a_double_root_is_kept_but_not_proved() {
    let Roots { proved, undecided } = roots(&[1.0, -2.0, 1.0], Interval::new(0.0, 2.0));
    assert!(proved.is_empty() && undecided.iter().any(|part| part.contains(1.0)));
}

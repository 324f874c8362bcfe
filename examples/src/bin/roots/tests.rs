use super::*;

/// Searches, and holds the answer to its promises. `exact` has all real roots.
#[track_caller]
fn checked(c: &[f64], domain: Interval, exact: &[f64]) -> Roots {
    let found = roots(c, domain);
    let count_in = |part: &Interval| exact.iter().filter(|&&root| part.contains(root)).count();
    assert!(found.proved.iter().all(|part| count_in(part) == 1), "a false proof: {found:?}");
    for &root in exact.iter().filter(|&&root| domain.contains(root)) {
        let [proved, undecided] = [&found.proved, &found.undecided]
            .map(|parts| parts.iter().filter(|part| part.contains(root)).count());
        assert!(proved <= 1 && proved + undecided > 0, "{root} is lost or doubled: {found:?}");
    }
    found
}

#[track_caller]
fn assert_decided(c: &[f64], domain: Interval, exact: &[f64]) {
    let found = checked(c, domain, exact);
    assert_eq!((found.proved.len(), found.undecided.len()), (exact.len(), 0), "{found:?}");
}

#[test]
fn every_simple_root_is_proved() {
    for domain in [Interval::new(-10.0, 10.0), Interval::ENTIRE] {
        let Roots { proved, undecided } = roots(&POLYNOMIAL, domain);
        let exact = [(-3).into(), -Interval::SQRT_2, 1.into(), Interval::SQRT_2, 2.into()];
        assert_eq!((proved.len(), undecided.len()), (exact.len(), 0));
        for (root, exact) in proved.into_iter().zip(exact) {
            assert!(exact.subset(root) && root.diam() < 1e-13, "{root:?}");
        }
    }
}

#[test]
fn unbounded_and_huge_domains_are_decided() {
    let bounds = [f64::INFINITY, f64::MAX];
    for domain in bounds.into_iter().flat_map(|r| [(-r, r), (-1.0, r), (-r, 2.0)]) {
        let domain = Interval::new(domain.0, domain.1);
        assert_decided(&[1.0, 0.0, 1.0], domain, &[]);
        assert_decided(&[1.0, -1.0, 0.0], domain, &[0.0, 1.0]);
        assert_decided(&[2.0, -1.0], domain, &[0.5]);
        assert_decided(&[3.0], domain, &[]);
    }
}

#[test]
fn a_root_beyond_every_f64_is_kept() {
    let Roots { proved, undecided } = roots(&[1e-300, -1e300], Interval::ENTIRE);
    assert!(proved.is_empty() && undecided.iter().any(|part| part.sup() == f64::INFINITY));
}

#[test]
fn a_multiple_root_is_kept_but_not_proved() {
    for root in [0.0, 1.0, 2_f64.powi(40)] {
        let double = [1.0, -2.0 * root, root * root];
        let triple = [1.0, -3.0 * root, 3.0 * root * root, -root * root * root];
        for c in [&double[..], &triple] {
            for domain in [Interval::new(-1.0, 2.0 * root + 1.0), Interval::ENTIRE] {
                let Roots { proved, undecided } = checked(c, domain, &[root]);
                let is_near =
                    |part: &Interval| part.distance(Interval::point(root)) < 0.1 * root.max(1.0);
                assert!(proved.is_empty() && undecided.iter().all(is_near), "{undecided:?}");
            }
        }
    }
}

#[test]
fn a_simple_root_beside_a_double_one_is_proved() {
    let found = checked(&[1.0, -5.0, 7.0, -3.0], Interval::ENTIRE, &[1.0, 3.0]);
    assert!(matches!(found.proved[..], [root] if root.contains(3.0)), "{found:?}");
}

#[test]
fn a_root_on_a_cut_or_an_edge_is_kept() {
    let domain = Interval::new(-4.0, 4.0);
    for root in [cut(domain).unwrap(), domain.inf(), domain.sup()] {
        // x² - root x. Its slope has a zero in the domain, so the domain is cut.
        checked(&[1.0, -root, 0.0], domain, &[0.0, root]);
    }
    checked(&[1.0, -1.0], Interval::point(1.0), &[1.0]);
}

#[test]
fn the_zero_polynomial_leaves_the_whole_domain() {
    for c in [&[][..], &[0.0, 0.0]] {
        for domain in [Interval::new(-10.0, 10.0), Interval::ENTIRE] {
            let Roots { proved, undecided } = roots(c, domain);
            assert_eq!((proved, undecided), (vec![], vec![domain]));
        }
    }
}

#[test]
fn the_empty_domain_has_no_root() {
    for c in [&[][..], &[0.0], &POLYNOMIAL] {
        assert_decided(c, Interval::EMPTY, &[]);
    }
}

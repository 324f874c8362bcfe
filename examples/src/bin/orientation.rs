//! On which side of a line is a point? For points that nearly lie on it, `f64` often names the
//! wrong side. An enclosure names the right one, or says that it cannot tell.

use interval_dsl::{Interval, interval};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

/// `Greater` if the way from `a` over `b` to `c` turns left, `Less` if right, and `Equal` if it is
/// straight. Each answer is a proof. After `None`, only exact arithmetic can tell.
fn orientation(a: Point, b: Point, c: Point) -> Option<Ordering> {
    interval! {
        #![exact_reals]
        INTERVAL det = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    }
    if det.inf() > 0.0 {
        Some(Ordering::Greater)
    } else if det.sup() < 0.0 {
        Some(Ordering::Less)
    } else {
        (det == Interval::point(0.0)).then_some(Ordering::Equal)
    }
}

fn guess(a: Point, b: Point, c: Point) -> Option<Ordering> {
    ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)).partial_cmp(&0.0)
}

const SIDE: u32 = 256;

#[derive(Default)]
struct Score {
    right: u32,
    wrong: u32,
    undecided: u32,
}

/// Tries each `f64` point of a tiny square on the diagonal. It is to the left where `y > x`.
fn score(predicate: fn(Point, Point, Point) -> Option<Ordering>) -> Score {
    let (b, c) = (Point { x: 12.0, y: 12.0 }, Point { x: 24.0, y: 24.0 });
    let coordinate = |steps: u32| 0.5 + f64::from(steps) * f64::EPSILON / 2.0;
    let mut score = Score::default();
    for (column, row) in (0..SIDE * SIDE).map(|n| (n % SIDE, n / SIDE)) {
        match predicate(Point { x: coordinate(column), y: coordinate(row) }, b, c) {
            Some(side) if side == row.cmp(&column) => score.right += 1,
            Some(_) => score.wrong += 1,
            None => score.undecided += 1,
        }
    }
    score
}

fn main() {
    println!("The orientation of {} nearly collinear triples", SIDE * SIDE);
    for (name, score) in [("f64", score(guess)), ("enclosure", score(orientation))] {
        let Score { right, wrong, undecided } = score;
        println!("  {name:9} {right:6} right {wrong:6} wrong {undecided:6} undecided");
    }
}

#[test]
fn only_the_guess_is_ever_wrong() {
    let (guessed, proved) = (score(guess), score(orientation));
    assert!(guessed.wrong > 10_000 && proved.wrong == 0 && proved.right > 10_000);
    let on_diagonal = |r| Point { x: r, y: r };
    let straight = orientation(on_diagonal(0.5), on_diagonal(12.0), on_diagonal(24.0));
    assert_eq!(straight, Some(Ordering::Equal));
}

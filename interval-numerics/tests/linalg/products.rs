//! Every way to multiply gives the bounds of the plain loop.

use crate::on_each_cpu;
use interval_numerics::linalg::{Element, product};
use interval_numerics::nalgebra::{DMatrix, Matrix2x3, Vector2, Vector3};
use interval_runtime::Interval;
use oracle::Generator;

/// The rows, depth and columns of a product.
type Shape = [usize; 3];

trait Drawn: Element {
    fn ordinary(random: &mut Generator) -> Self;
    fn special(random: &mut Generator) -> Self;
    fn interval(self) -> Interval;
}

impl Drawn for f64 {
    fn ordinary(random: &mut Generator) -> Self {
        random.ordinary_real()
    }
    fn special(random: &mut Generator) -> Self {
        random.special_real()
    }
    fn interval(self) -> Interval {
        Interval::point(self)
    }
}

impl Drawn for Interval {
    fn ordinary(random: &mut Generator) -> Self {
        from_oracle(random.ordinary_interval())
    }
    fn special(random: &mut Generator) -> Self {
        from_oracle(random.special_interval())
    }
    fn interval(self) -> Interval {
        self
    }
}

fn from_oracle(x: oracle::Interval) -> Interval {
    if x.is_empty() { Interval::EMPTY } else { Interval::new(x.inf(), x.sup()) }
}

fn to_oracle(x: Interval) -> oracle::Interval {
    if x.is_empty() { oracle::Interval::EMPTY } else { oracle::Interval::new(x.inf(), x.sup()) }
}

/// One element in `rarity` is special.
fn draw<T: Drawn>(
    random: &mut Generator,
    rows: usize,
    columns: usize,
    rarity: usize,
) -> DMatrix<T> {
    DMatrix::from_fn(rows, columns, |_, _| {
        if random.below(rarity) == 0 { T::special(random) } else { T::ordinary(random) }
    })
}

/// Adds `a * b` to a sum.
type Step = fn(Interval, Interval, Interval) -> Interval;
const EXACT: Step = |sum, a, b| from_oracle(to_oracle(sum) + to_oracle(a) * to_oracle(b));
const OPERATORS: Step = |sum, a, b| sum + a * b;

fn check<A: Drawn, B: Drawn>(random: &mut Generator, shape: Shape, rarity: usize, step: Step) {
    let [rows, depth, columns] = shape;
    let a = draw::<A>(random, rows, depth, rarity);
    let b = draw::<B>(random, depth, columns, rarity);
    let expected = DMatrix::from_fn(rows, columns, |i, j| {
        let terms = a.row(i).iter().copied().zip(b.column(j).iter().copied()).collect::<Vec<_>>();
        terms.into_iter().fold(Interval::ZERO, |sum, (a, b)| step(sum, a.interval(), b.interval()))
    });
    on_each_cpu(|cpu| {
        let found = product(&a, &b);
        assert_eq!(found.shape(), (rows, columns));
        for (place, (x, y)) in found.iter().zip(&expected).enumerate() {
            assert_eq!((x.inf(), x.sup()), (y.inf(), y.sup()), "{cpu:?} {shape:?} at {place}");
        }
    });
}

fn check_each_mix(random: &mut Generator, shape: Shape, rarity: usize, step: Step) {
    check::<Interval, Interval>(random, shape, rarity, step);
    check::<Interval, f64>(random, shape, rarity, step);
    check::<f64, Interval>(random, shape, rarity, step);
    check::<f64, f64>(random, shape, rarity, step);
}

#[test]
fn small_products_match_the_oracle() {
    let mut random = Generator::new(1);
    for _ in 0..60 {
        let shape = [random.below(7), random.below(11), random.below(4)];
        let rarity = random.pick(&[1, 4, 30]);
        check_each_mix(&mut random, shape, rarity, EXACT);
    }
}

#[test]
fn blocked_products_match_the_oracle() {
    let mut random = Generator::new(2);
    check_each_mix(&mut random, [21, 26, 9], 40, EXACT);
    // With few terms, an overflow or an underflow is not hidden by the rest of the sum.
    check_each_mix(&mut random, [49, 1, 43], 1, EXACT);
    check_each_mix(&mut random, [33, 2, 33], 2, EXACT);
}

#[test]
fn the_edges_of_strips_panels_and_tiles_change_nothing() {
    let mut random = Generator::new(3);
    for shape in [[32, 48, 9], [22, 97, 17], [259, 3, 18], [23, 3, 259], [70, 50, 1], [1, 50, 70]] {
        check_each_mix(&mut random, shape, usize::MAX, OPERATORS);
        check_each_mix(&mut random, shape, 100, OPERATORS);
    }
    check::<f64, Interval>(&mut random, [257, 1, 257], 100, OPERATORS);
}

#[cfg(feature = "rayon")]
#[test]
fn threads_change_nothing() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let mut random = Generator::new(4);
    pool.install(|| check::<Interval, Interval>(&mut random, [70, 75, 101], 2000, OPERATORS));
    pool.install(|| check::<f64, Interval>(&mut random, [70, 75, 101], usize::MAX, OPERATORS));
}

#[test]
fn views_and_fixed_sizes_multiply_like_their_copies() {
    let a = draw::<Interval>(&mut Generator::new(5), 6, 6, usize::MAX);
    let gaps = a.view_with_steps((0, 1), (3, 2), (1, 2));
    assert_eq!(
        product(&gaps, &a.rows(1, 2)),
        product(&gaps.clone_owned(), &a.rows(1, 2).clone_owned())
    );
    assert_eq!(product(&a.row(2), &a.column(3)), product(&a, &a).view((2, 3), (1, 1)));

    let fixed =
        product(&Matrix2x3::new(1.0, 2.0, 3.0, 4.0, 5.0, 6.0), &Vector3::new(1.0, 0.0, -2.0));
    assert_eq!(fixed, Vector2::new(-5.0, -8.0).map(Interval::point));
}

#[test]
#[should_panic = "cannot multiply a 2 x 3 matrix by a 2 x 3 one"]
fn sizes_must_fit() {
    let a = DMatrix::<f64>::zeros(2, 3);
    let _ = product(&a, &a);
}

#[test]
#[should_panic = "NaN"]
fn a_real_must_be_finite() {
    let _ = product(&DMatrix::repeat(40, 40, f64::NAN), &DMatrix::repeat(40, 40, 1.0));
}

/// An empty or unbounded element sends a small product to the plain loop, so these have none.
#[test]
fn overflow_and_underflow_match_the_oracle() {
    let mut random = Generator::new(7);
    for _ in 0..300 {
        let mut extreme = |rows, columns| {
            DMatrix::from_fn(rows, columns, |_, _| Interval::new(random.real(), random.real()))
        };
        let (a, b) = (extreme(5, 2), extreme(2, 1));
        let expected = DMatrix::from_fn(5, 1, |i, _| {
            (0..2).fold(Interval::ZERO, |sum, k| EXACT(sum, a[(i, k)], b[k]))
        });
        on_each_cpu(|cpu| assert_eq!(product(&a, &b), expected, "{cpu:?}"));
    }
}

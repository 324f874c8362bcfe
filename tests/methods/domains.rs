//! Each operation's own decoration, against domains that are written out here as sets.

use crate::inputs::{Operand, for_intervals, grid};
use crate::near_edges;
use interval_dsl::Decoration::{self, Com, Dac, Def, Trv};
use interval_dsl::{__private::domain, Decorated, Interval};
use oracle::{Generator, Interval as Reference, Step, to_product};
use std::f64::consts::FRAC_PI_2;

const INF: f64 = f64::INFINITY;
const TINY: f64 = 5e-324;

/// The `f64` in each connected part of a domain.
type Parts = &'static [(f64, f64)];

const LINE: Parts = &[(-INF, INF)];
const NOT_ZERO: Parts = &[(-INF, -TINY), (TINY, INF)];
const NOT_NEGATIVE: Parts = &[(0.0, INF)];
const POSITIVE: Parts = &[(TINY, INF)];
const ABOVE_MINUS_ONE: Parts = &[((-1.0_f64).next_up(), INF)];
const UNIT: Parts = &[(-1.0, 1.0)];
const OPEN_UNIT: Parts = &[((-1.0_f64).next_up(), 1.0_f64.next_down())];
const OUTSIDE_UNIT: Parts = &[(-INF, (-1.0_f64).next_down()), (1.0_f64.next_up(), INF)];

fn lies_in(a: Reference, parts: Parts) -> bool {
    parts.iter().any(|&(lo, hi)| a.subset(Reference::new(lo, hi)))
}

/// What a result must be decorated with, given the operation's own decoration.
fn expected(local: Decoration, operands: &[Interval], result: Interval) -> Decoration {
    if operands.iter().any(|x| x.is_empty()) {
        Trv
    } else if operands.iter().all(|x| x.is_common()) && result.is_common() {
        local
    } else {
        local.min(Dac)
    }
}

/// Checks the method of `Decorated`, and so the function of `domain` behind it.
macro_rules! check {
    ($local:expr, $x:ident.$method:ident($($y:ident),* $(; $n:expr)?)) => {{
        let bare = $x.$method($($y),* $($n)?);
        let got = Decorated::new($x).$method($(Decorated::new($y)),* $($n)?);
        let operands = [$x $(, $y)*];
        assert_eq!(
            (got.interval(), got.decoration()),
            (bare, expected($local, &operands, bare)),
            "{} of {operands:?}", stringify!($method $($n)?)
        );
    }};
}

fn for_edges_and_random(check: impl Fn(Operand) + Copy) {
    near_edges().into_iter().for_each(check);
    for_intervals(check);
}

#[test]
fn continuous_functions_of_one_interval() {
    for_edges_and_random(|(x, a)| {
        let on = |parts| if lies_in(a, parts) { Com } else { Trv };
        macro_rules! each {
            ($($parts:expr => $($method:ident)+;)*) => { $($(check!(on($parts), x.$method());)+)* };
        }
        each! {
            LINE => iabs sqr exp exp2 exp10 exp_m1 erf erfc sin cos arc_tan atan arc_cot;
            LINE => sinh cosh tanh ar_sinh asinh;
            NOT_ZERO => recip coth;
            NOT_NEGATIVE => sqrt;
            POSITIVE => log ln log2 log10;
            ABOVE_MINUS_ONE => ln_1p;
            UNIT => arc_sin asin arc_cos acos;
            &[(1.0, INF)] => ar_cosh acosh;
            OPEN_UNIT => ar_tanh atanh;
            OUTSIDE_UNIT => ar_coth;
            &[] => pred succ;
        }
    });
}

#[test]
fn powers_and_roots() {
    for (x, a) in near_edges() {
        let on = |parts| if lies_in(a, parts) { Com } else { Trv };
        for n in [0, 1, 2, 3, i64::MAX] {
            check!(Com, x.powi(; n));
        }
        for n in [-1, -2, -3, i64::MIN] {
            check!(on(NOT_ZERO), x.powi(; n));
        }
        let roots: [(_, Parts); 5] = [
            ([0, 0], &[]),
            ([1, 3], LINE),
            ([2, 4], NOT_NEGATIVE),
            ([-1, -3], NOT_ZERO),
            ([-2, i64::MIN], POSITIVE),
        ];
        for (degrees, parts) in roots {
            for n in degrees {
                check!(on(parts), x.root(; n));
            }
        }
    }
}

#[test]
fn functions_of_two_intervals() {
    let edges = grid(&[0.0, TINY, 2.0, INF]);
    for ((x, a), (y, b)) in edges.iter().flat_map(|&x| edges.iter().map(move |&y| (x, y))) {
        use std::ops::{Add, Div, Mul, Sub};
        let defined_if = |condition| if condition { Com } else { Trv };
        check!(Com, x.add(y));
        check!(Com, x.sub(y));
        check!(Com, x.mul(y));
        check!(Com, x.min(y));
        check!(Com, x.max(y));
        check!(Com, x.hypot(y));
        check!(Com, x.mul_add(y, x));
        check!(Trv, x.hull(y));
        check!(Trv, x.intersection(y));
        check!(defined_if(lies_in(b, NOT_ZERO)), x.div(y));
        let has_zero_base = a.contains(0.0);
        let is_power = lies_in(a, NOT_NEGATIVE) && (!has_zero_base || lies_in(b, POSITIVE));
        check!(defined_if(is_power), x.pow(y));
        let angle = match (a.contains(0.0), b.contains(0.0), b.inf() < 0.0) {
            (true, true, _) => Trv,
            (true, false, true) if a.contains(-TINY) => Def,
            (true, false, true) => Dac,
            _ => Com,
        };
        check!(angle, x.atan2(y));
    }
}

#[test]
fn step_functions() {
    for_edges_and_random(|(x, a)| {
        let of = |step: Step| match () {
            () if a.is_empty() => Trv,
            () if step.is_constant_around(a) => Com,
            () if step.is_constant_on(a) => Dac,
            () => Def,
        };
        check!(of(Step::Floor), x.floor());
        check!(of(Step::Ceil), x.ceil());
        check!(of(Step::Trunc), x.trunc());
        check!(of(Step::Round), x.round());
        check!(of(Step::RoundTiesEven), x.round_ties_even());
        check!(of(Step::Sign), x.sign());
    });
}

#[test]
fn poles() {
    let mut generator = Generator::new(1788);
    let mut arguments: Vec<_> = (0..100).map(|_| generator.interval()).collect();
    for quarter_turns in [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, 1e6, 1e6 + 1.0, 1e15, 1e15 + 1.0] {
        let r: f64 = quarter_turns * FRAC_PI_2;
        for near in [r.next_down(), r, r.next_up()] {
            arguments.extend([near - 1.0, near, near + 1.0].map(|far| Reference::new(near, far)));
        }
    }
    for a in arguments.into_iter().filter(|a| !a.is_empty()) {
        let x = to_product!(a);
        let unless = |has_pole| if has_pole { Trv } else { Com };
        assert_eq!(domain::tan(x), unless(a.tan() == Reference::ENTIRE), "{x:?}");
        assert_eq!(
            domain::cot(x),
            unless(a.contains(0.0) || a.cot() == Reference::ENTIRE),
            "{x:?}"
        );
        check!(domain::tan(x), x.tan());
        check!(domain::cot(x), x.cot());
    }
}

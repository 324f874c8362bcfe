//! Where there are no derivatives, and what a model does there.

use interval_dsl::{Interval, Model, interval};

interval! {
    #![strict]
    INTERVAL cut(INTERVAL x) { return Sqrt(x); }

    #[differentiable]
    INTERVAL edge(INTERVAL x, INT which) {
        if (which == 0) return cut(x);
        if (which == 1) return Root(x, 3);
        if (which == 2) return ArcSin(x);
        if (which == 3) return Power(x, 0.5);
        if (which == 4) return 0 * (1 / x);
        if (which == 5) return x.floor();
        return IAbs(x);
    }

    #[differentiable]
    VOID circle(const INTERVAL x[], INTERVAL y[], REAL r) {
        y[0] = Sqr(x[0]) + x[1] * x[1] - r;
        y[1] = x[0] * x[2] / (x[1] + 1) + Exp(x[2]) - 1;
    }
}

#[test]
fn edges_poles_and_jumps_give_none() {
    for which in 0..6 {
        assert!(edge::derivatives(Interval::new(0.25, 0.5), which).is_some());
        assert_eq!(edge::derivatives(Interval::new(0.0, 1.0), which), None);
        assert_eq!(edge::derivatives(Interval::EMPTY, which), None);
    }
    let kink = edge::derivatives(Interval::new(0.0, 1.0), 6);
    assert_eq!(kink.map(|(_, slopes)| slopes), Some([Interval::new(-1.0, 1.0)]));
}

#[test]
fn a_strict_model_cuts_the_domain_without_a_panic() {
    let (x, mut y) = ([Interval::new(-1.0, 4.0)], [Interval::EMPTY]);
    assert!(!edge::model(0).checked_values(&x, &mut y));
    assert_eq!(y, [Interval::new(0.0, 2.0)]);
    assert!(edge::model(0).checked_values(&[Interval::new(0.0, 4.0)], &mut y));
}

#[test]
fn narrowing_keeps_every_root() {
    let mut random = oracle::Generator::new(1);
    for _ in 0..2000 {
        let root = random.pick(&[[3.0, 4.0, 0.0], [0.0, -5.0, 0.0], [-5.0, 0.0, 0.0]]);
        let mut reach = || random.pick(&[0.0, 1e-9, 0.5, 7.0, f64::INFINITY]);
        let mut x = root.map(|r| Interval::new(r - reach(), r + reach()));
        assert!(circle::model(25.0).narrow(&mut x));
        assert!(x.iter().zip(root).all(|(side, r)| side.contains(r)), "{x:?}");
        assert!(x[0].mag() <= 5.0 && x[1].mag() <= 5.0);
    }
    assert!(!circle::model(-1.0).narrow(&mut [Interval::ENTIRE; 3]));
}

/// Defines `f`, in which each case cuts a domain with what depends on no variable.
macro_rules! constant_cuts {
    ($($head:tt)*) => {
        interval! {
            $($head)*
            INTERVAL root(const INTERVAL c[], INTERVAL p) { return c[0] * Sqrt(p); }
            REAL top(INTERVAL p) { return Sup(Sqrt(p)); }

            #[differentiable(x)]
            INTERVAL f(INTERVAL x, const INTERVAL c[], INTERVAL p, INT which) {
                if (which == 0) return x - root(c[1..], p);
                if (which == 1) return x - f64::abs(top(p));
                if (which == 2) return x - c[top(p) as usize];
                if (which == 3) return Sup(root(c[1..], p)) > 0 ? x - 1 : x;
                if (which == 4) return x - Sqrt(INTERVAL(-1, 1));
                INTERVAL known(-1, 1);
                return x - Sin(1 / known);
            }
        }
    };
}

#[test]
fn a_constant_is_checked_on_every_way_to_its_operation() {
    mod plain {
        use super::*;
        constant_cuts!();
        pub fn model(p: Interval, which: i64) -> Box<dyn Model> {
            Box::new(f::model(&[Interval::ONE; 2], p, which))
        }
    }
    constant_cuts!(#![strict]);
    let strict = |p, which| Box::new(f::model(&[Interval::ONE; 2], p, which)) as Box<dyn Model>;
    let (x, mut y, mut slope) = ([Interval::ONE], [Interval::EMPTY], [Interval::EMPTY]);
    for which in 0..6 {
        for model in [plain::model, strict] {
            let cut = model(Interval::new(-1.0, 1.0), which);
            assert!(!cut.derivatives(&x, &mut y, &mut slope), "{which}");
            assert!(!cut.checked_values(&x, &mut y), "{which}");
            cut.values(&x, &mut y);
            assert!(y[0].contains(0.0), "{which}");
            let whole = model(Interval::new(0.5, 1.0), which);
            assert_eq!(whole.derivatives(&x, &mut y, &mut slope), which < 4, "{which}");
        }
    }
}

#[test]
fn a_division_into_a_place_of_rusts_is_checked() {
    fn fresh() -> Box<Interval> {
        Box::new(Interval::ONE)
    }
    interval! {
        #[differentiable(x)]
        INTERVAL f(INTERVAL x, INTERVAL p) {
            *fresh() /= p;
            return x;
        }
    }
    assert!(f::derivatives(Interval::ONE, Interval::new(1.0, 2.0)).is_some());
    assert_eq!(f::derivatives(Interval::ONE, Interval::new(0.0, 2.0)), None);
}

#[test]
fn an_empty_divisor_is_a_fault_even_if_its_quotient_is_dropped() {
    interval! {
        #[differentiable(x)]
        VOID f(const INTERVAL &x, const INTERVAL t[], INTERVAL &y) {
            for (INT i = 0; i < t.len(); i++) y = x / Sqr(t[i]);
        }
    }
    let (mut y, mut slope) = (Interval::ZERO, [Interval::ZERO]);
    for (first, expected) in [(Interval::ONE, Some(())), (Interval::EMPTY, None)] {
        let t = [first, Interval::ONE];
        assert_eq!(f::derivatives(&Interval::ONE, &t, &mut y, &mut slope), expected);
    }
}

#[test]
fn an_exact_constant_that_does_not_exist_is_a_fault() {
    interval! {
        #![exact_literals]
        #[differentiable] INTERVAL none(INTERVAL x) { return x + Sqrt(0.1 * 3 - 0.3 - 1e-30); }
        #[differentiable] INTERVAL some(INTERVAL x) { return x + Sqrt(0.1 * 3 - 0.2); }
    }
    assert_eq!(none::derivatives(Interval::ONE), None);
    assert!(some::derivatives(Interval::ONE).is_some());
}

#[test]
fn a_macro_of_the_caller_does_not_change_what_a_callee_names() {
    const K: f64 = 2.0;
    // Checked code admits a macro that starts with a format string.
    macro_rules! hide {
        ($format:literal) => {
            #[allow(dead_code)]
            const K: f64 = 100.0;
        };
    }
    interval! {
        INTERVAL scaled(INTERVAL p) { return p * K; }
        INTERVAL hiding(INTERVAL p) { hide!(""); return scaled(p); }
        #[differentiable(x)] INTERVAL f(INTERVAL x, INTERVAL p) { return x * hiding(p); }
    }
    let two = Interval::point(K);
    assert_eq!(f::derivatives(Interval::ONE, Interval::ONE), Some((two, [two])));
}

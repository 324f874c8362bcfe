//! Inlined calls and faults where they meet other features, with the values that they must give.

use crate::cpus::on_each_cpu;
use interval_dsl::{Interval, interval};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[test]
fn a_variable_that_a_callee_leaves_unassigned_is_the_entire_line() {
    let (positive, around_zero) = (Interval::new(1.0, 2.0), Interval::new(-1.0, 1.0));
    let x: Vec<_> = (0..13).map(|at| if at % 2 == 0 { positive } else { around_zero }).collect();
    let results = on_each_cpu(|| {
        let mut y = vec![Interval::ZERO; x.len()];
        interval! {
            BOOL inv(INTERVAL v, INTERVAL &r) { if (0 <= v) return FALSE; r = 1 / v; return TRUE; }
            for (INT i = 0; i < x.len(); i++) { INTERVAL t; inv(x[i], t); y[i] = t; }
        }
        y
    });
    let expected = [Interval::new(0.5, 1.0), Interval::ENTIRE].repeat(7);
    results.into_iter().for_each(|(cpu, y)| assert_eq!(y, expected[..x.len()], "{cpu:?}"));
}

#[test]
fn a_constant_argument_decides_whether_a_power_can_fault() {
    let x = Interval::new(-1.0, 2.0);
    let results = on_each_cpu(|| {
        let (mut square, mut reciprocal) = (Interval::EMPTY, Interval::EMPTY);
        interval! {
            INTERVAL pw(INTERVAL v, INT n) { return Power(v, n); }
            try { square = pw(x, 2) * x + x; } catch (...) {}
            try { reciprocal = pw(x, -1) * x + x; } catch (...) {}
        }
        [square, reciprocal]
    });
    for (cpu, got) in results {
        assert_eq!(got, [Interval::new(-5.0, 10.0), Interval::EMPTY], "{cpu:?}");
    }
}

#[test]
fn faults_on_integers_and_on_reals_keep_their_operands_apart() {
    let a = Interval::new(1.0, 2.0);
    let results = on_each_cpu(|| {
        let (mut z, mut c) = ([Interval::ONE; 2], 0_u64);
        let panic = catch_unwind(AssertUnwindSafe(|| {
            interval! { z[0] = a * a * Sup(-a * a); c--; z[1] *= a; }
        }));
        (panic.unwrap_err().downcast::<String>().unwrap(), z, c)
    });
    for (cpu, (message, z, c)) in results {
        assert_eq!(*message, "the integer -1 does not fit in `u64`", "{cpu:?}");
        assert_eq!((z, c), ([Interval::new(-4.0, -1.0), Interval::ONE], 0), "{cpu:?}");
    }
}

#[test]
fn a_macro_in_the_caller_does_not_change_the_constants_of_a_callee() {
    const K: f64 = 2.0;
    macro_rules! other {
        () => {
            #[allow(dead_code)]
            const K: f64 = 100.0;
        };
    }
    interval! {
        INTERVAL h(INTERVAL x) { return x * K; }
        INTERVAL g(INTERVAL x) { other!(); return h(x) * x; }
    }
    assert_eq!(g(Interval::new(1.0, 2.0)), Interval::new(2.0, 8.0));
}

#[test]
#[allow(unreachable_code, unused_variables)]
fn an_unassigned_variable_may_be_read_where_no_path_leads() {
    let x = [Interval::new(1.0, 2.0); 3];
    let mut sum = Interval::ZERO;
    interval! {
        VOID wait(const INTERVAL &limit, INTERVAL &unset) {
            INT steps = 0;
            for (;;) {
                if (++steps > Sup(limit)) return;
            }
            REAL middle = Mid(unset);
        }
        for (INT i = 0; i < x.len(); i++) {
            INTERVAL t;
            wait(x[i] * x[i], t);
            sum += x[i];
        }
    }
    assert_eq!(sum, Interval::new(3.0, 6.0));
}

#[test]
fn of_two_bad_indices_the_inlined_call_reports_the_one_that_the_call_does() {
    macro_rules! complaint {
        ($($attribute:tt)*) => {{
            let mut x = [Interval::new(1.0, 2.0); 3];
            let run = AssertUnwindSafe(|| {
                interval! {
                    $($attribute)* VOID scale(INTERVAL &a, const INTERVAL &b) { a = a * b + b; }
                    for (INT i = 4; i < 6; i++) scale(x[i + i], x[i]);
                }
            });
            *catch_unwind(run).unwrap_err().downcast::<String>().unwrap()
        }};
    }
    let called = complaint!(#[inline(never)]);
    assert!(called.contains("the index is 4"), "{called}");
    for (cpu, inlined) in on_each_cpu(|| complaint!()) {
        assert_eq!(inlined, called, "{cpu:?}");
    }
}

#[test]
fn a_later_declaration_hides_nothing_from_a_call() {
    let x = Interval::new(1.0, 2.0);
    let results = on_each_cpu(|| {
        interval! {
            INTERVAL cube(INTERVAL v, INT &_unused) { return v * v * v; }
            INT count = 2;
            INTERVAL sum(0.0);
            {
                std::hint::black_box(0);
                INTERVAL t = cube(x, count);
                const INTERVAL count = t * x;
                sum += count * t;
            }
            {
                std::hint::black_box(0);
                INTERVAL t = cube(x, count);
                const INTERVAL cube = t * x;
                sum += cube * t;
            }
            sum
        }
    });
    for (cpu, sum) in results {
        assert_eq!(sum, Interval::new(2.0, 256.0), "{cpu:?}");
    }
}

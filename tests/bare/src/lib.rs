//! Runs a little of everything without `std`, and hashes the bounds, so that targets can be compared.
#![no_std]

#[path = "../../../benchmarks/src/kernels.rs"]
mod kernels;

use core::hint::black_box;
use renamed::{interval, interval_scope, Interval};

const LENGTH: usize = 13;

fn inputs(lo: f64, hi: f64) -> [Interval; LENGTH] {
    let step = (hi - lo) / LENGTH as f64;
    let mut all = core::array::from_fn(|i| lo + step * Interval::new(i as f64, i as f64 + 0.01));
    (all[5], all[11]) = (Interval::ENTIRE, Interval::EMPTY);
    black_box(all)
}

interval! {
    INTERVAL assorted(INTERVAL x[], REAL r[], INT n) {
        INTERVAL sum = 0, common;
        for (INT i = 0; i < n; i++) r[i] = Mig(x[i] * r[i] + 1);
        for (INT i = 0; i < n; i++) try {
            x[i] = Log(x[i]).round() + Sin(x[i]) * Cos(x[i]) + Power(x[i], 7) + REAL(Exp(r[i] / 9));
        } catch (...) {
            r[i] = 2;
        }
        for (INT i = n - 1; i >= 0; i--) {
            if (i % 3 == 0 || !Intersection(common, x[i * i / n], "[-9, 9]")) continue;
            REAL m = Mid(common) / 3 + Distance(common, sum);
            if (m > 1e9) return sum;
            sum += Hull(Sqrt(IAbs(common)), Min(Power(common, -3), m)) * INTERVAL(0, 1) / (i + 1);
            x[i] = common < sum ? Pred(common) : SymHull(Diam(common));
        }
        return Exp(sum / 100) + Sin(sum) * Log(x[1]);
    }
}

interval_scope! {
    fn each_result(note: &mut dyn FnMut(Interval)) {
        macro_rules! run {
            ($($name:ident($($x:ident in $range:expr),*) { $($t:ident = $value:expr;)* } => $result:expr;)*) => {$({
                $(let $x = inputs($range.start, $range.end);)*
                let mut y = [Interval::EMPTY; LENGTH];
                interval! {
                    for (INT i = 0; i < LENGTH; i++) {
                        $(INTERVAL $x = $x[i];)* $(INTERVAL $t = $value;)*
                        y[i] = $result;
                    }
                }
                for (i, looped) in y.into_iter().enumerate() {
                    $(let $x = $x[i];)*
                    assert_eq!(interval! { $(INTERVAL $t = $value;)* $result }, looped);
                    assert_eq!({ $(let $t = $value;)* $result }, looped);
                    note(looped);
                }
            })*};
        }
        with_kernels!(run);
        let (mut x, mut r) = (inputs(0.5, 2.0), [0.1; LENGTH]);
        note(interval!< assorted(&mut x, &mut r, 11) * r[2] >);
        x.into_iter().for_each(note);
    }
}

/// The same on every target.
#[no_mangle]
pub extern "C" fn digest() -> u64 {
    let mut hash = 0_u64;
    each_result(&mut |x| {
        for bound in [x.inf(), x.sup()] {
            hash = (hash.rotate_left(5) ^ bound.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    });
    hash
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}

#[test]
fn every_path_agrees_and_most_results_are_finite() {
    let mut finite = 0;
    each_result(&mut |x| finite += usize::from(x.diam().is_finite()));
    assert!(finite >= 8 * (LENGTH - 2), "{finite}");
}

//! Each operation, applied to a product of two variables.

use crate::quotients::{check, exact};
use interval_dsl::interval;

macro_rules! operations {
    ($($test:ident($t:ident, $y:ident) { $([$($ours:tt)*] $reference:expr;)* })*) => {$(
        #[test]
        fn $test() {
            interval! {
                #[differentiable]
                VOID f(INTERVAL x, INTERVAL $y, INTERVAL out[]) {
                    INTERVAL $t = x * $y;
                    INT row = 0;
                    $(out[row++] = $($ours)*;)*
                }
            }
            check(f::model(), 2, |x| {
                let ($t, $y) = (x[0] * x[1], x[1]);
                vec![$($reference),*]
            });
        }
    )*};
}

const N: i32 = 4;
const P: f64 = 2.5;

operations! {
    algebraic(t, y) {
        [-t / (y + t) - y] -t / (y + t) - y;
        [Sqr(t) * t / 3] t.sqr() * t / exact(3.0);
        [Sqrt(t)] t.sqrt();
        [Power(t, 5) + Power(-t, -2) + Power(y, 0)] t.powi(5) + t.powi(-2) + exact(1.0);
        [Power(-t, N)] (-t).powi(4);
        [Power(t, INT(N)) + Power(y, INT(N - N))] t.powi(4) + exact(1.0);
        [Power(t, y) + Power(2, y)] t.pow(y) + exact(2.0).pow(y);
        [Power(t, 1.5) + Power(t, P)] t.pow(exact(1.5)) + t.pow(exact(P));
        [Root(-t, 3) + Root(y, -2)] (-t).root(3) + y.root(-2);
        [IAbs(t - y) + IAbs(t)] (t - y).iabs() + t;
        [Min(t, y) + 3 * Max(t, y)] t.min(y) + exact(3.0) * t.max(y);
        [t.mul_add(y, t) + t.floor() + y.recip()] t * y + t + exact(1.0) / y;
        [t.hypot(y)] (t.sqr() + y.sqr()).sqrt();
    }
    trigonometric(t, y) {
        [Sin(t) + 2 * Cos(y)] t.sin() + exact(2.0) * y.cos();
        [Tan(t) + Cot(y)] t.tan() + y.cot();
        [ArcSin(t) + ArcCos(y)] t.arc_sin() + y.arc_cos();
        [ArcTan(t) + ArcCot(y)] t.arc_tan() + y.arc_cot();
        [t.atan2(1 + y)] (t / (exact(1.0) + y)).arc_tan();
    }
    exponential(t, y) {
        [Exp(t) + Log(y) + Log10(t)] t.exp() + y.log() + t.log10();
        [Sinh(t) + Cosh(y)] t.sinh() + y.cosh();
        [Tanh(t) + Coth(y)] t.tanh() + y.coth();
        [ArSinh(t) + ArCosh(1 + y)] t.ar_sinh() + (exact(1.0) + y).ar_cosh();
        [ArTanh(t) + ArCoth(1 + y)] t.ar_tanh() + (exact(1.0) + y).ar_coth();
        [t.exp2() + y.exp10() + t.log2()] t.exp2() + y.exp10() + t.log2();
        [t.exp_m1() + y.ln_1p()] t.exp_m1() + y.ln_1p();
        [t.erf() + y.erfc()] t.erf() + y.erfc();
    }
}

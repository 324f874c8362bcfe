//! The benchmark's expressions, with the range of each input. `doppler1`, `rigidBody2`,
//! `turbine1`, `kepler2` and `jetEngine` are formulas of the FPBench suite.

/// Passes them all to a macro, as `name(input in range, …) { temporary = value; … } => result;`.
#[macro_export]
macro_rules! with_kernels {
    ($receiver:ident) => {
        $receiver! {
            muladd(x0 in -5.0..5.0, x1 in -5.0..5.0, x2 in -5.0..5.0) {} => x0 * x1 + x2;

            horner8(x0 in -1.0..1.0) {} =>
                (((((((0.3 * x0 + 0.7) * x0 - 1.1) * x0 + 0.9) * x0 - 0.2) * x0 + 1.3) * x0 - 0.6) * x0 + 0.4) * x0 - 1.7;

            doppler1(x0 in -100.0..100.0, x1 in 20.0..20000.0, x2 in -30.0..50.0) {
                t = 331.4 + 0.6 * x2;
            } => (-t * x1) / ((t + x0) * (t + x0));

            rigidBody2(x0 in -15.0..15.0, x1 in -15.0..15.0, x2 in -15.0..15.0) {} =>
                2.0 * x0 * x1 * x2 + 3.0 * x2 * x2 - x1 * x0 * x1 * x2 + 3.0 * x2 * x2 - x1;

            turbine1(x0 in -4.5..-0.3, x1 in 0.4..0.9, x2 in 3.8..7.8) {} =>
                3.0 + 2.0 / (x2 * x2) - 0.125 * (3.0 - 2.0 * x0) * (x1 * x1 * x2 * x2) / (1.0 - x0) - 4.5;

            kepler2(
                x0 in 4.0..6.36, x1 in 4.0..6.36, x2 in 4.0..6.36,
                x3 in 4.0..6.36, x4 in 4.0..6.36, x5 in 4.0..6.36
            ) {} =>
                x0 * x3 * (-x0 + x1 + x2 - x3 + x4 + x5) + x1 * x4 * (x0 - x1 + x2 + x3 - x4 + x5)
                    + x2 * x5 * (x0 + x1 - x2 + x3 + x4 - x5)
                    - x1 * x2 * x3 - x0 * x2 * x4 - x0 * x1 * x5 - x3 * x4 * x5;

            jetEngine(x0 in -5.0..5.0, x1 in -20.0..5.0) {
                t = 3.0 * x0 * x0 + 2.0 * x1 - x0;
                u = 3.0 * x0 * x0 - 2.0 * x1 - x0;
                d = x0 * x0 + 1.0;
                s = t / d;
                z = u / d;
            } => x0 + ((2.0 * x0 * s * (s - 3.0) + x0 * x0 * (4.0 * s - 6.0)) * d
                + 3.0 * x0 * x0 * s + x0 * x0 * x0 + x0 + 3.0 * z);

            det3(
                x0 in -1.0..1.0, x1 in -1.0..1.0, x2 in -1.0..1.0,
                x3 in -1.0..1.0, x4 in -1.0..1.0, x5 in -1.0..1.0,
                x6 in -1.0..1.0, x7 in -1.0..1.0, x8 in -1.0..1.0
            ) {} => x0 * (x4 * x8 - x5 * x7) - x1 * (x3 * x8 - x5 * x6) + x2 * (x3 * x7 - x4 * x6);
        }
    };
}

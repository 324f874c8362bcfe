//! Counts the changes of MXCSR's control bits that really run, by single-stepping.

use crate::cpus::on_each_cpu;
use interval_dsl::__private::{has_avx2, has_avx512};
use interval_dsl::{Interval, interval};
use std::arch::asm;
use std::cell::Cell;
use std::hint::black_box;

const CONTROL_BITS: u32 = 0xffc0;
const DEFAULT: u32 = 0x1f80;

/// What a region takes.
const IN_AND_OUT: usize = if cfg!(feature = "portable") { 0 } else { 2 };

thread_local! {
    static LAST_WORD: Cell<u32> = const { Cell::new(DEFAULT) };
    static CHANGES: Cell<usize> = const { Cell::new(0) };
}

extern "C" fn on_step(_: i32, _: *mut libc::siginfo_t, context: *mut libc::c_void) {
    // SAFETY: the kernel passes the interrupted thread's context, with its floating-point state.
    let word = unsafe { (*(*context.cast::<libc::ucontext_t>()).uc_mcontext.fpregs).mxcsr };
    let word = word & CONTROL_BITS;
    CHANGES.set(CHANGES.get() + usize::from(LAST_WORD.replace(word) != word));
}

fn changes<T>(run: impl FnOnce() -> T) -> usize {
    CHANGES.set(0);
    // SAFETY: the handler touches only plain thread-locals, and the trap flag changes no result.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        (action.sa_sigaction, action.sa_flags) = (on_step as *const () as usize, libc::SA_SIGINFO);
        assert_eq!(libc::sigaction(libc::SIGTRAP, &action, std::ptr::null_mut()), 0);
        asm!("pushfq", "or qword ptr [rsp], 0x100", "popfq");
        black_box(black_box(run)());
        asm!("pushfq", "and qword ptr [rsp], -0x101", "popfq");
    }
    CHANGES.get()
}

/// On each CPU. AVX-512 needs no switch at all.
#[track_caller]
fn assert_one_region<T>(name: &str, mut run: impl FnMut() -> T) {
    for (cpu, (changes, names_rounding)) in on_each_cpu(|| (changes(&mut run), has_avx512())) {
        assert_eq!(changes, if names_rounding { 0 } else { IN_AND_OUT }, "{name} on {cpu:?}");
    }
}

/// One region, which with AVX2 goes back to the caller's mode this many times.
#[track_caller]
fn assert_windows<T>(windows: usize, mut run: impl FnMut() -> T) {
    let counts = on_each_cpu(|| has_avx2().then(|| (changes(&mut run), has_avx512())));
    for (changes, names_rounding) in counts.into_iter().filter_map(|(_, count)| count) {
        assert_eq!(changes, if names_rounding { 0 } else { IN_AND_OUT * (1 + windows) });
    }
}

const ORDINARY: Interval = Interval::new(0.1, 0.2);

#[test]
fn each_change_is_counted() {
    let words = [DEFAULT | 0x4000, DEFAULT];
    // SAFETY: the block leaves the default word, and no Rust code runs under the other.
    let switch = || unsafe { asm!("ldmxcsr [{0}]", "ldmxcsr [{0} + 4]", in(reg) &raw const words) };
    assert_eq!(changes(|| (0..3).for_each(|_| switch())), 6);
}

#[test]
fn operators_switch_nothing() {
    let x = black_box(ORDINARY);
    assert_eq!(changes(|| (x * x + x / 3.0).sqrt()), 0);
}

#[test]
fn a_kernel_switches_once() {
    macro_rules! count {
        ($($name:ident($($x:ident in $range:expr),*) { $($t:ident = $value:expr;)* } => $result:expr;)*) => {$(
            for input in [ORDINARY, Interval::ENTIRE, Interval::EMPTY] {
                $(let $x = black_box(input);)*
                assert_one_region(stringify!($name), || interval! { $(INTERVAL $t = $value;)* $result });
            }
        )*};
    }
    crate::with_kernels!(count);
}

#[test]
fn statements_and_measures_share_a_switch() {
    let (mut a, r, s) = black_box((ORDINARY, 0.1, 3.0));
    assert_one_region("a run of statements", || {
        interval! {
            INTERVAL t = a * REAL(r / s) + AddBounds(r, s);
            a += Hull(Inf(t), Sup(t)) * Diam(t);
            INTERVAL u(Mig(a), Abs(a));
            a = u / t - REAL(r * s);
        }
    });
}

#[test]
fn a_loop_switches_once_at_any_length() {
    for n in [1, 4, 7, 50] {
        let mut x = vec![ORDINARY; n];
        x[n / 2] = Interval::ENTIRE;
        let (mut y, c, mut s, a) = black_box((x.clone(), vec![0.3; n], ORDINARY, ORDINARY));
        macro_rules! count {
            ($($body:tt)*) => {
                assert_one_region(stringify!($($body)*), || { interval! { $($body)* } });
            };
        }
        count!(for (INT i = 0; i < n; i++) y[i] = a * x[i] + c[i] / y[i];);
        count!(for (INT i = 0; i < x.len(); i++) s += x[i] * y[i];);
        count!(for (INT i = 0; i < n; i++) s = s * a + c[i];);
        count!(for (INT i = 1; i < n; i++) y[i] = y[i - 1] + Sqrt(x[i]););
        count!(for (INT i = 0; i < n; i++) { if (0 <= x[i]) break; s = Hull(s, 1 / x[i]); });
        count!(s = a; while (Diam(s) > 1e-6) s = s * a;);
    }
}

#[test]
#[allow(clippy::explicit_auto_deref)]
fn plain_structs_and_standard_containers_stay_in_the_region() {
    struct Model<'a> {
        weights: &'a [f64],
        state: Box<(Vec<Interval>, [Interval; 9])>,
        sum: Interval,
    }
    const SCALE: (f64, f64) = (0.5, 2.0);
    let state = Box::new((vec![ORDINARY; 9], [ORDINARY; 9]));
    let model = &mut black_box(Model { weights: &[0.3; 9], state, sum: ORDINARY });
    let shared: std::rc::Rc<[f64]> = [0.7; 9].into();
    assert_one_region("the model", || {
        interval! {
            for (INT i = 0; i < model.weights.len() && i < model.state.1.len(); i++) {
                model.state.0[i] = model.state.1[i] * model.weights[i] * SCALE.0;
                (*model).sum += model.state.0[i] * shared[i];
            }
        }
    });
}

#[test]
fn a_matrix_product_switches_once() {
    let (n, a, mut c) = black_box((5_usize, [ORDINARY; 25], [ORDINARY; 25]));
    assert_one_region("the product", || {
        interval! {
            for (INT i = 0; i < n; i++)
                for (INT j = 0; j < n; j++) {
                    INTERVAL sum = 0;
                    for (INT k = 0; k < n; k++) sum += a[i * n + k] * a[k * n + j];
                    c[i * n + j] = sum;
                }
        }
    });
}

#[test]
fn calls_stay_in_the_region() {
    interval! {
        INTERVAL clipped(INTERVAL x) { if (Sup(x) < 0.0) return 0; return x * x; }
        VOID add(INTERVAL &sum, const INTERVAL &x) { sum += clipped(x) / 3; }
        VOID total(INTERVAL &sum, const INTERVAL x[]) { for (INT i = 0; i < x.len(); i++) add(sum, x[i]); }
    }
    let (mut sum, x) = black_box((ORDINARY, [ORDINARY; 11]));
    assert_one_region("nested calls", || total(&mut sum, &x));
}

#[test]
fn records_and_rows_stay_in_the_region() {
    #[derive(Clone, Copy)]
    struct Body {
        position: [f64; 3],
        energy: Interval,
    }
    let mut p = black_box([Body { position: [0.1; 3], energy: ORDINARY }; 9]);
    let (mut a, pairs) = black_box((vec![vec![ORDINARY; 9]; 9], [(ORDINARY, 0.5); 9]));
    assert_one_region("records", || {
        interval! {
            for (INT i = 0; i < p.len(); i++) {
                p[i].energy = pairs[i].0 * p[i].position[2] + pairs[i].1;
                for (INT j = 0; j < a[i].len(); j++) a[i][j] = a[i][j] * p[j].energy;
            }
        }
    });
}

#[test]
fn independent_midpoints_share_a_window() {
    let (x, y) = black_box((ORDINARY, ORDINARY));
    assert_windows(1, || interval!((x - Mid(x * y)) * (y - Mid(x / y)) * x));
}

#[test]
fn a_group_makes_one_call_for_its_sines_and_cosines() {
    let (x, mut y) = black_box(([ORDINARY; 16], [ORDINARY; 16]));
    assert_windows(2, || {
        interval! { for (INT i = 0; i < 16; i++) y[i] = Sin(x[i] / 3) * y[i] - Cos(x[i] / 3); }
    });
}

#[test]
#[allow(clippy::useless_vec)]
fn so_do_their_lengths() {
    let (a, mut s) = black_box((ORDINARY, ORDINARY));
    macro_rules! count {
        ($($container:expr),*) => {$(
            let v = $container;
            assert_one_region(stringify!($container), || {
                interval! { for (INT i = 0; i < v.len(); i++) s = s * a; }
            });
        )*};
    }
    let (mut array, boxed) = ([0.5; 2], Box::<[f64]>::from([0.5; 2]));
    count!(
        array,
        &array,
        &mut array,
        &array[..],
        &mut array[..],
        &mut &mut array[..],
        &&mut array[..]
    );
    count!(
        vec![0.5; 2],
        &mut vec![0.5; 2],
        &boxed,
        boxed.clone(),
        Box::new(array),
        std::rc::Rc::new(vec![0.5; 2])
    );
}

#[test]
fn own_calls_are_proved_to_be_own() {
    interval! {
        INTERVAL r#type(INTERVAL x) { return x * x; }
        INTERVAL sum(INTERVAL x[]) {
            INTERVAL s = 0;
            for (INT i = 0; i < x.len(); i++) s += r#type(x[i]) * s;
            return s;
        }
        INTERVAL r#fn(INTERVAL x[]) {
            try { return sum(x) * r#type(x[0]) * sum(x); } catch (...) { return 0; }
        }
    }
    let mut x = black_box([ORDINARY; 3]);
    assert_one_region("in a function", || sum(&mut x));
    assert_one_region("in checked code", || r#fn(&mut x));
    assert_one_region("among statements", || {
        interval! { INTERVAL h(INTERVAL t) { return t * t; } INTERVAL y = h(x[0]) * h(x[1]); }
        y
    });
}

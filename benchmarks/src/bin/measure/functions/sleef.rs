//! Calling SLEEF through `cpp/sleef.cpp`.

use benchmarks::inputs::Bounds;
use interval_dsl::__private::Cpu;

/// The lanes of the widest variant.
const MOST_LANES: usize = 8;

type Map = unsafe extern "C" fn(x: *const f64, y: *mut f64, length: usize);

/// The variants of one function.
pub struct Function {
    pub baseline: Map,
    #[cfg(target_arch = "x86_64")]
    pub avx2: Map,
    #[cfg(target_arch = "x86_64")]
    pub avx512: Map,
}

macro_rules! function {
    ($name:ident) => {
        $crate::functions::sleef::Function {
            baseline: $crate::functions::sleef::function!($name, 2),
            #[cfg(target_arch = "x86_64")]
            avx2: $crate::functions::sleef::function!($name, 4),
            #[cfg(target_arch = "x86_64")]
            avx512: $crate::functions::sleef::function!($name, 8),
        }
    };
    ($name:ident, $lanes:literal) => {{
        unsafe extern "C" {
            #[link_name = concat!("map_", stringify!($name), "_by_", $lanes)]
            fn map(x: *const f64, y: *mut f64, length: usize);
        }
        map
    }};
}
pub(crate) use function;

impl Function {
    /// The widest variant that this CPU has and `limit` allows.
    fn widest(&self, #[allow(unused_variables)] limit: Cpu) -> Map {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if limit == Cpu::Any && has!("avx512f") {
                return self.avx512;
            }
            if limit != Cpu::Baseline && has!("avx2") && has!("fma") {
                return self.avx2;
            }
        }
        self.baseline
    }

    /// The function's values at both bounds, which need not be in order.
    pub fn at_bounds(&self, limit: Cpu, x: &[Bounds], y: &mut [Bounds]) {
        let length = 2 * x.len();
        assert!(x.len() == y.len() && length.is_multiple_of(MOST_LANES));
        // SAFETY: the CPU has the variant, and each slice is `length` `f64` in whole vectors.
        unsafe { self.widest(limit)(x.as_ptr().cast(), y.as_mut_ptr().cast(), length) }
    }
}

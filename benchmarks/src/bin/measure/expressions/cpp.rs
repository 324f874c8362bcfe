//! Calling the C++ peers of `cpp/peers.cpp`.

use benchmarks::inputs::Bounds;
use benchmarks::timing::Number;

/// The most inputs that a kernel has.
const MOST_COLUMNS: usize = 9;

/// A routine, which knows how many columns it reads.
pub type Entry<T> = unsafe extern "C" fn(columns: *const *const T, results: *mut T, length: usize);

macro_rules! entry {
    ($library:ident, $symbol:expr) => {{
        use $crate::expressions::cpp::$library;
        unsafe extern "C" {
            #[link_name = concat!(stringify!($library), "_", $symbol)]
            fn entry(columns: *const *const $library, results: *mut $library, length: usize);
        }
        entry
    }};
}
pub(crate) use entry;

/// # Safety
/// `entry` must read no more columns than there are.
pub unsafe fn run<T>(entry: Entry<T>, columns: &[&[T]], results: &mut [T]) {
    let mut starts = [std::ptr::null(); MOST_COLUMNS];
    for (at, column) in columns.iter().enumerate() {
        starts[at] = column[..results.len()].as_ptr();
    }
    // SAFETY: the caller's promise, and each column is as long as the results.
    unsafe { entry(starts.as_ptr(), results.as_mut_ptr(), results.len()) }
}

macro_rules! library {
    ($library:ident) => {
        /// An interval in the library's own layout.
        #[derive(Clone, Copy)]
        #[repr(C, align(16))]
        pub struct $library([f64; 2]);

        const _: () = {
            unsafe extern "C" {
                #[link_name = concat!(stringify!($library), "_import")]
                safe fn import(lo: f64, hi: f64, x: &mut $library);
                #[link_name = concat!(stringify!($library), "_bounds")]
                safe fn bounds(x: &$library, lo: &mut f64, hi: &mut f64);
            }

            impl Number for $library {
                fn from_bounds(Bounds { lo, hi }: Bounds) -> Self {
                    let mut x = Self([0.0; 2]);
                    import(lo, hi, &mut x);
                    x
                }

                fn bounds(self) -> Bounds {
                    let (mut lo, mut hi) = (0.0, 0.0);
                    bounds(&self, &mut lo, &mut hi);
                    Bounds { lo, hi }
                }
            }
        };
    };
}

library!(Cgal);
library!(Boost);

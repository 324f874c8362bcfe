//! Nothing allocates at run time.

use interval_dsl::{Interval, interval};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_long_loop_with_special_values_allocates_nothing() {
    let start = ALLOCATIONS.get();
    let mut x = black_box(vec![Interval::new(0.1, 0.2); 100_000]);
    let before = ALLOCATIONS.get();
    assert_eq!(before, start + 1, "the count works");
    x[77] = Interval::ENTIRE;
    interval! {
        INTERVAL sum = Exp(x[0]) * Sin(x[1]) / x[2];
        for (INT i = 0; i < x.len(); i++) {
            x[i] = Sqr(x[i]) * x[i] / 3;
            sum += x[i];
        }
    }
    assert_eq!((sum, ALLOCATIONS.get()), (Interval::ENTIRE, before));
}

#[test]
fn derivatives_allocate_nothing() {
    interval! {
        #[differentiable] INTERVAL f(INTERVAL x, INTERVAL y) { return Sin(x * y) / y; }
        #[differentiable] INTERVAL product(const INTERVAL x[]) {
            INTERVAL p = 1;
            for (INT i = 0; i < x.len(); i++) p *= x[i];
            return p;
        }
    }
    let (x, mut gradient) = (black_box([Interval::ONE; 100]), [Interval::ZERO; 100]);
    let before = ALLOCATIONS.get();
    assert!(f::derivatives(x[0], x[1]).is_some());
    assert_eq!(product::derivatives(&x, &mut gradient), Some(Interval::ONE));
    assert_eq!((gradient, ALLOCATIONS.get()), (x, before));
}

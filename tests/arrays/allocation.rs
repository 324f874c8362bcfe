//! An expression by element makes no temporary.

use crate::data::vector;
use interval_dsl::{Interval, interval};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn only_a_new_vector_allocates() {
    let (mut x, y, a) = (vector(&[(1.0, 2.0); 9]), vector(&[(0.0, 1.0); 9]), Interval::ONE);
    let before = ALLOCATIONS.get();
    let is_within = interval! {
        INTERVAL_VECTOR &x = x;
        CONST INTERVAL_VECTOR &y = y;
        INTERVAL_VECTOR z = 2 * y - Mid(y);
        x = x + a * (y - z);
        z = x;
        z /= Norm(x - y) + x * (y + y);
        y <= Hull(z, -z)
    };
    assert_eq!((ALLOCATIONS.get() - before, is_within), (1, true));
}

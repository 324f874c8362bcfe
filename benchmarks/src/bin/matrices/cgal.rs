//! CGAL's product, from `cpp/product.cpp`.

use crate::data::Intervals;
use benchmarks::inputs::Bounds;
use benchmarks::timing::Number;
use interval_dsl::Interval;
use std::ffi::{c_int, c_long, c_void};

unsafe extern "C" {
    fn cgal_new(n: c_long, a: *const Bounds, b: *const Bounds) -> *mut c_void;
    fn cgal_run(product: *mut c_void, order: c_int);
    fn cgal_result(product: *const c_void, out: *mut Bounds);
    fn cgal_delete(product: *mut c_void);
}

/// The loops, from the outermost in.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    Ijk,
    Jik,
    Ikj,
    Kij,
    Jki,
    Kji,
}

impl Order {
    pub const ALL: [Self; 6] = [Self::Ijk, Self::Jik, Self::Ikj, Self::Kij, Self::Jki, Self::Kji];
}

pub struct Product {
    n: usize,
    handle: *mut c_void,
}

impl Product {
    pub fn new(a: &Intervals, b: &Intervals) -> Self {
        let n = a.nrows();
        assert!(a.shape() == (n, n) && b.shape() == (n, n));
        let [a, b] = [a, b].map(|matrix| matrix.iter().map(|x| x.bounds()).collect::<Vec<_>>());
        // SAFETY: both have `n * n` elements, which it copies.
        Self { n, handle: unsafe { cgal_new(n as c_long, a.as_ptr(), b.as_ptr()) } }
    }

    pub fn run(&mut self, order: Order) {
        // SAFETY: the handle is live, and the call restores the rounding mode.
        unsafe { cgal_run(self.handle, order as c_int) }
    }

    pub fn result(&self) -> Intervals {
        let mut bounds = vec![Bounds::point(0.0); self.n * self.n];
        // SAFETY: the handle is live, and it writes `n * n` elements.
        unsafe { cgal_result(self.handle, bounds.as_mut_ptr()) };
        Intervals::from_iterator(self.n, self.n, bounds.into_iter().map(Interval::from_bounds))
    }
}

impl Drop for Product {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is not used again.
        unsafe { cgal_delete(self.handle) }
    }
}

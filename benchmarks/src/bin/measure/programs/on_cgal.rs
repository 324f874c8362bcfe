//! Calling the programs of `cpp/programs.cpp`, which keep their data in C++'s own containers.

use super::Instance;
use super::data::Column;
use crate::inputs::Bounds;
use std::ffi::c_void;

#[repr(C)]
pub struct ColumnView {
    values: *const Bounds,
    length: usize,
}

pub type Constructor = unsafe extern "C" fn(columns: *const ColumnView) -> *mut c_void;

macro_rules! constructor {
    ($name:ident) => {{
        unsafe extern "C" {
            #[link_name = concat!("program_new_", stringify!($name))]
            fn new(columns: *const on_cgal::ColumnView) -> *mut std::ffi::c_void;
        }
        new
    }};
}
pub(super) use constructor;

unsafe extern "C" {
    fn program_reset(program: *mut c_void);
    fn program_run(program: *mut c_void);
    /// Writes as many as there is room for, and returns how many there are.
    fn program_results(program: *const c_void, results: *mut Bounds, room: usize) -> usize;
    fn program_delete(program: *mut c_void);
}

/// Owns a live C++ `Program`.
pub struct OnCgal(*mut c_void);

impl OnCgal {
    /// # Safety
    /// The columns must be those that the program expects, in number and length.
    pub unsafe fn new(constructor: Constructor, columns: &[Column]) -> Self {
        let view =
            |Column(values): &Column| ColumnView { values: values.as_ptr(), length: values.len() };
        let views: Vec<_> = columns.iter().map(view).collect();
        // SAFETY: the caller's promise; the constructor copies what it keeps.
        Self(unsafe { constructor(views.as_ptr()) })
    }
}

impl Instance for OnCgal {
    fn reset(&mut self) {
        // SAFETY: the program is live.
        unsafe { program_reset(self.0) }
    }

    fn run(&mut self) {
        // SAFETY: the program is live, and restores the rounding mode before it returns.
        unsafe { program_run(self.0) }
    }

    fn results(&self) -> Vec<Bounds> {
        // SAFETY: the program is live, and writes nothing without room.
        let length = unsafe { program_results(self.0, std::ptr::null_mut(), 0) };
        let mut results = vec![Bounds::point(0.0); length];
        // SAFETY: the program is live, and there is room for `length`.
        unsafe { program_results(self.0, results.as_mut_ptr(), length) };
        results
    }
}

impl Drop for OnCgal {
    fn drop(&mut self) {
        // SAFETY: the program is live, and nothing else refers to it.
        unsafe { program_delete(self.0) }
    }
}

//! A target without assembly has no kernel, and runs the plain loop.

use super::{Element, Factor, Interval, Lanes, Operands, Panel};
use std::convert::Infallible;

#[derive(Clone, Copy)]
pub struct Kernel(Infallible);

impl Kernel {
    pub fn best() -> Option<Self> {
        None
    }

    pub fn height(self) -> usize {
        match self.0 {}
    }

    /// # Safety
    /// It cannot be called.
    pub(super) unsafe fn run_unpacked<A, B>(self, _: Operands<A, B>, _: &mut [Interval]) {
        match self.0 {}
    }

    /// # Safety
    /// It cannot be called.
    #[expect(clippy::extra_unused_type_parameters, reason = "the other targets use it")]
    pub(super) unsafe fn run<T: Element>(
        self,
        _: &Panel,
        _: usize,
        _: &[Factor],
        _: &mut [Lanes],
        _: usize,
    ) {
        match self.0 {}
    }
}

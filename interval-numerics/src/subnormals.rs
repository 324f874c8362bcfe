//! Guarding against a caller that flushes subnormals to zero.

/// Runs `work` with subnormals kept, on the targets where regions do so too.
#[inline(always)]
pub(crate) fn keeping_subnormals<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        not(any(miri, feature = "portable"))
    ))]
    let work = || interval_runtime::expansion::keeping_subnormals(true, work);
    work()
}

//! Evaluating one expression in each kind of code, for each kind of CPU.

/// The results of `on_every_path!` under each limit, each with its limit. The loop has a group of
/// eight, a group of four, and one iteration alone.
macro_rules! on_every_cpu_and_path {
    ($($input:tt)*) => {
        $crate::cpus::on_each_cpu(|| $crate::paths::on_every_path!([13] $($input)*))
            .into_iter()
            .flat_map(|(cpu, results)| results.map(|result| (cpu, result)))
    };
}
pub(crate) use on_every_cpu_and_path;

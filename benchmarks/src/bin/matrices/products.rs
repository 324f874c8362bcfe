//! The table of products.

use crate::cgal::{self, Order};
use crate::data::{Intervals, SIZES, mean_width, reals, widened};
use crate::memory::peak_bytes;
use crate::table::Cell::{Number, Seconds, Width};
use crate::table::by_size;
use anyhow::{Result, ensure};
use benchmarks::table::Table;
use benchmarks::timing::seconds;
use interval_dsl::__private::{Cpu, limit_cpu};
use interval_dsl::linalg::product;
use interval_dsl::{Interval, interval};
use std::hint::black_box;

/// An order of CGAL's loops that takes longer, and is not the best, is not tried on larger sizes.
const PATIENCE_SECONDS: f64 = 0.1;

interval! {
    VOID add_product(INT n, const INTERVAL a[], const INTERVAL b[], INTERVAL c[]) {
        for (INT j = 0; j < n; j++)
            for (INT k = 0; k < n; k++)
                for (INT i = 0; i < n; i++) c[i + j * n] += a[i + k * n] * b[k + j * n];
    }
}

/// Like `product`, it makes a new matrix.
fn by_loop(a: &Intervals, b: &Intervals) -> Intervals {
    let n = a.nrows();
    let mut c = Intervals::repeat(n, n, Interval::ZERO);
    add_product(n as i64, a.as_slice(), b.as_slice(), c.as_mut_slice());
    c
}

pub fn table() -> Result<Table> {
    let mut orders = Order::ALL.to_vec();
    let mut columns = Vec::new();
    for n in SIZES {
        let (p, q) = (reals(1, n, n), reals(2, n, n));
        let (a, b) = (widened(&p), widened(&q));
        let multiply = || product(black_box(&a), black_box(&b));
        let ours = seconds(multiply);
        limit_cpu(Cpu::Avx2);
        let without_avx512 = seconds(multiply);
        limit_cpu(Cpu::Any);

        let mut peer = cgal::Product::new(&a, &b);
        let times: Vec<f64> = orders.iter().map(|&order| seconds(|| peer.run(order))).collect();
        let best = times.iter().copied().fold(f64::INFINITY, f64::min);
        let is_in_the_race = |&(_, time): &(Order, f64)| time <= best.max(PATIENCE_SECONDS);
        orders =
            orders.into_iter().zip(times).filter(is_in_the_race).map(|(order, _)| order).collect();

        let (c, peers_c) = (multiply(), peer.result());
        ensure!(c == by_loop(&a, &b), "the loop has other bounds at n = {n}");
        ensure!(c == peers_c, "CGAL has other bounds at n = {n}");
        let size = n as f64;
        columns.push(vec![
            ("interval × interval", Seconds(ours)),
            ("the same without AVX-512", Seconds(without_avx512)),
            ("a loop in `interval!`", Seconds(seconds(|| by_loop(black_box(&a), black_box(&b))))),
            ("CGAL, best loop order", Seconds(best)),
            ("**times as fast as CGAL**", Number(best / ours)),
            ("real × interval", Seconds(seconds(|| product(black_box(&p), black_box(&b))))),
            ("real × real, enclosed", Seconds(seconds(|| product(black_box(&p), black_box(&q))))),
            ("mean width", Width(mean_width(&c))),
            ("CGAL's mean width", Width(mean_width(&peers_c))),
            ("ns / n³", Number(ours * 1e9 / size.powi(3))),
            ("peak bytes / n²", Number(peak_bytes(multiply) as f64 / size.powi(2))),
        ]);
    }
    Ok(by_size("Products", &columns))
}

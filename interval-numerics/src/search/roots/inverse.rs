//! An approximate inverse of a small matrix, with no allocation. No bound rests on it.

/// Inverts the row-major `matrix` in place by Gauss–Jordan elimination, with a place in `pivots`
/// for each row. If it gives true, all elements are finite.
pub(super) fn invert(matrix: &mut [f64], pivots: &mut [usize]) -> bool {
    // A loop of known length is unrolled.
    match pivots.len() {
        1 => eliminate(matrix, pivots, 1),
        2 => eliminate(matrix, pivots, 2),
        3 => eliminate(matrix, pivots, 3),
        4 => eliminate(matrix, pivots, 4),
        5 => eliminate(matrix, pivots, 5),
        6 => eliminate(matrix, pivots, 6),
        7 => eliminate(matrix, pivots, 7),
        8 => eliminate(matrix, pivots, 8),
        n => eliminate(matrix, pivots, n),
    }
}

#[inline(always)]
fn eliminate(matrix: &mut [f64], pivots: &mut [usize], n: usize) -> bool {
    let (matrix, pivots) = (&mut matrix[..n * n], &mut pivots[..n]);
    for k in 0..n {
        let size = |row: usize| matrix[row * n + k].abs();
        pivots[k] = (k + 1..n).fold(k, |best, row| if size(row) > size(best) { row } else { best });
        let (above, rest) = matrix.split_at_mut(k * n);
        let (pivot_row, below) = rest.split_at_mut(n);
        if pivots[k] != k {
            pivot_row.swap_with_slice(&mut below[(pivots[k] - k - 1) * n..][..n]);
        }
        let scale = 1.0 / pivot_row[k];
        if !scale.is_finite() {
            return false;
        }
        pivot_row[k] = 1.0;
        pivot_row.iter_mut().for_each(|element| *element *= scale);
        for rows in [above, below] {
            for row in rows.chunks_exact_mut(n) {
                let factor = row[k];
                if factor != 0.0 {
                    row.iter_mut().zip(&*pivot_row).for_each(|(element, p)| *element -= factor * p);
                    row[k] = -factor * scale;
                }
            }
        }
    }
    for (k, &pivot) in pivots.iter().enumerate().rev().filter(|&(k, &pivot)| pivot != k) {
        matrix.chunks_exact_mut(n).for_each(|row| row.swap(k, pivot));
    }
    matrix.iter().all(|element| element.is_finite())
}

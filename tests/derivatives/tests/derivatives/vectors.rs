//! Vectors as variables and results, and a matrix as a constant.

use crate::quotients::{check, exact};
use interval_dsl::interval;
use interval_dsl::nalgebra::DMatrix;

#[test]
fn elements_count_from_one() {
    interval! {
        #[differentiable]
        VOID f(CONST INTERVAL_VECTOR &x, INTERVAL_VECTOR &y, CONST MATRIX &A) {
            for (INT i = 1; i <= Dimension(x); i++) {
                y(i) = Sqr(x(i));
                for (INT j = 1; j <= Dimension(x); j++) y(i) += A(i, j) * x(j);
            }
        }
    }
    let matrix = DMatrix::from_row_slice(2, 2, &[1.0, 2.0, 3.0, 4.0]);
    check(f::model(&matrix), 2, |x| {
        let row =
            |i: usize| x[i].sqr() + exact(matrix[(i, 0)]) * x[0] + exact(matrix[(i, 1)]) * x[1];
        vec![row(0), row(1)]
    });
}

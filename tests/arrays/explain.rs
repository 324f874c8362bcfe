//! Loops over vectors and matrices are one region, and run wide.
#![cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(feature = "portable")))]

use interval_dsl::interval_explain;

macro_rules! wide {
    ($($name:ident: $parameters:tt $body:tt)*) => {$(
        #[test]
        fn $name() {
            let text = interval_explain! { VOID f $parameters $body };
            assert_eq!(text.lines().filter(|line| line.starts_with("region ")).count(), 1, "{text}");
            assert!(text.contains(": wide") && text.contains("switches"), "{text}");
        }
    )*};
}

wide! {
    over_a_vector: (INTERVAL_VECTOR &v, VECTOR p) {
        for (INT i = 1; i <= Dimension(v); i++) v(i) = v(i) * p(i);
    }
    along_a_column: (INTERVAL_MATRIX &A, INT j, INT k) {
        for (INT i = 1; i <= RowDimension(A); i++) A(i, j) -= A(i, k) * A(k, j);
    }
    along_a_row: (INTERVAL_MATRIX &A, INT i, INT k, INTERVAL l) {
        for (INT j = k + 1; j <= ColDimension(A); j++) A(i, j) -= l * A(k, j);
    }
    downwards_and_checked: (INTERVAL_MATRIX &A, INT n) {
        try { for (INT j = n; j >= 1; j--) A(1, j) = 1 / A(1, j).sqrt(); } catch (...) {}
    }
    a_nest: (INTERVAL_MATRIX &C, CONST INTERVAL_MATRIX &A, INT n) {
        for (INT i = 1; i <= n; i++)
            for (INT j = 1; j <= n; j++)
                for (INT k = 1; k <= n; k++) C(i, j) += A(i, k) * A(k, j);
    }
    by_element: (INTERVAL_VECTOR &x, INTERVAL a, INTERVAL_VECTOR y, VECTOR z) { x = x + a * (y - z); }
    by_element_on_matrices: (INTERVAL_MATRIX &A, MATRIX P) { A = Hull(A, P) / 3; }
    a_sum_of_products: (INTERVAL &s, INTERVAL_VECTOR x, INTERVAL_VECTOR y) { s = x * (y - x); }
}

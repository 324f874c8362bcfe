use interval_dsl::interval;

fn main() {
    interval! {
        INTERVAL_MATRIX A(2, 2);
        INTERVAL_VECTOR v(2), w = A + v;
    }
    println!("{}", A.nrows() + v.len() + w.len());
}

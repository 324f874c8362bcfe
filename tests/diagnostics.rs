//! Each file of `tests/ui` makes one mistake, and gets the message beside it.
//! After a change of wording, run with `TRYBUILD=overwrite` and read the difference.

#[test]
fn each_mistake_gets_its_message() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
#[rustversion::attr(not(stable(1.95)), ignore = "each release of rustc words these differently")]
fn so_does_each_that_only_rustc_can_see() {
    trybuild::TestCases::new().compile_fail("tests/ui/by_rustc/*.rs");
}

#[test]
fn so_does_each_with_vectors_and_matrices() {
    let folder = if cfg!(feature = "numerics") { "arrays" } else { "without_numerics" };
    trybuild::TestCases::new().compile_fail(format!("tests/ui/{folder}/*.rs"));
}

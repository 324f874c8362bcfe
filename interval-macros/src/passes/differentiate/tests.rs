//! How kernels grow with their source.

use crate::compile::{Analysis, analyse};
use quote::quote;

fn system(
    count: usize,
    first: impl Fn(usize) -> String,
    second: impl Fn(usize) -> String,
) -> Analysis {
    let lines: String = (0..count).map(first).chain((0..count).map(second)).collect();
    let source = format!(
        "#[differentiable] VOID f(const INTERVAL x[], INTERVAL y[]) {{ INTERVAL s = 1; {lines} }}"
    );
    analyse(source.parse().unwrap(), &quote!(runtime))
}

#[test]
fn the_kernels_of_a_large_system_are_shorter_than_its_source() {
    let nothing = |_| String::new();
    let sum = "for (INT i = 0; i < x.len(); i++) s += Sqr(x[i]);";
    let scaled = |i| format!("y[{i}] = s * x[{i}] / x[0] - Sin(x[{i}]) * x[1] + 1;");
    for Analysis { program, errors, .. } in [
        system(80, nothing, |i| format!("y[{i}] = Sqr(x[{i}]) / x[{i} + 1] - 1;")),
        system(40, nothing, |i| format!("s = Sin(s) * x[{i}] + s; y[{i}] = s - 1;")),
        system(40, |i| format!("s += Sqr(x[{i}]);"), scaled),
        system(50, |i| if i == 0 { sum.to_owned() } else { String::new() }, scaled),
    ] {
        assert!(errors.is_empty());
        let size = |at: usize| {
            let mut size = 0;
            program.functions[at].body.walk(&mut |_| size += 1);
            size
        };
        let slopes = program.derivatives.entries[0].kernels.as_ref().unwrap().slopes;
        assert!(size(slopes) < size(0) / 2, "{} statements for {}", size(slopes), size(0));
    }
}

#[test]
fn too_many_terms_are_an_error() {
    let Analysis { errors, .. } =
        system(520, |i| format!("s += x[{i}];"), |i| format!("y[{i}] = s;"));
    assert!(errors.into_invocation().to_string().contains("have more than 250000 terms"));
}

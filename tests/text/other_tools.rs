//! What Arb, IntervalArithmetic.jl, Sage, CGAL and Fortran print.

use crate::{check, parse};

#[test]
fn a_radius_with_no_centre_lies_around_zero() {
    check(&[
        ("[+/- 1.01]", "-1.01", "1.01"),
        ("[+/- inf]", "-inf", "inf"),
        ("[ ±1/3 ]", "-1/3", "1/3"),
        ("+/- 2.5e-400", "-1e-400", "1e-400"),
        ("[+/- 1e999]", "-inf", "inf"),
        ("[+/- 0]", "0", "0"),
    ]);
}

#[test]
fn a_round_bracket_stands_beside_an_infinity() {
    check(&[
        ("[1.5, ∞)", "1.5", "inf"),
        ("(-∞, 0.1]", "-inf", "0.1"),
        ("( −Inf , +Inf )", "-inf", "inf"),
        ("(-inf;2]", "-inf", "2"),
        ("[1..infinity)", "1", "inf"),
    ]);
}

#[test]
fn two_dots_part_bounds_and_take_no_point_from_them() {
    check(&[
        ("1..2", "1", "2"),
        ("[3.1415 .. 3.1416]", "3.1415", "3.1416"),
        ("[-infinity .. +infinity]", "-inf", "inf"),
        ("-inf..-1", "-inf", "-1"),
        ("0..5", "0", "5"),
        ("[0..5]", "0", "5"),
        ("0.. .5", "0", "0.5"),
        ("1. .. 2.", "1", "2"),
        (".1..5", "0.1", "5"),
        ("-2.5..-.5", "-2.5", "-0.5"),
        ("1.e1..2e1", "10", "20"),
        ("1/3..2/3", "1/3", "2/3"),
        ("0xa..0xd.8", "10", "13.5"),
    ]);
}

#[test]
fn a_semicolon_parts_bounds() {
    check(&[("[1;2]", "1", "2"), ("[ -0.1 ; 1e+20 ]", "-0.1", "1e20"), ("[1.;inf]", "1", "inf")]);
}

#[test]
fn d_starts_an_exponent_only_in_a_decimal_number() {
    check(&[
        ("[1.0D0, 2.0D0]", "1", "2"),
        ("-0.1D+03", "-100", "-100"),
        ("1.d-1", "0.1", "0.1"),
        ("1.5D0 ± 1D-1", "1.4", "1.6"),
        ("0x1D0", "464", "464"),
        ("0x1.Dp4", "29", "29"),
        ("3.56?1D", "3.55", "3.56"),
        ("3.56?1de2", "355", "356"),
    ]);
}

#[test]
fn a_question_mark_means_half_a_unit_and_not_the_whole_unit_of_sage() {
    check(&[
        ("124.?", "123.5", "124.5"),
        ("124.?1", "123", "125"),
        ("1.24?1e5", "123000", "125000"),
    ]);
}

#[test]
fn the_sign_of_the_empty_set() {
    for text in ["∅", " ∅\r\n", "[∅]"] {
        assert!(parse(text).is_empty(), "{text}");
    }
}

//! Each error names its cause and its position.

use crate::{LIMIT, parse};
use interval_dsl::Interval;

#[test]
fn causes_and_positions() {
    for (text, character, cause) in [
        ("", 1, "expected a number or `[`, found the end of the text"),
        (" \n", 3, "found the end of the text"),
        ("pi", 1, "expected a number or `[`, found `p`"),
        ("-", 2, "expected a number, found the end"),
        (".", 1, "found `.`"),
        ("–1", 1, "found `–` (U+2013)"),
        ("1\0", 2, "found `\\0` (U+0000)"),
        ("1 2", 3, "expected the end of the text, found `2`"),
        ("1.2.3", 4, "found `.`"),
        ("1_000", 2, "found `_`"),
        ("1e", 3, "the digits of an exponent"),
        ("0x", 3, "a hexadecimal digit"),
        ("[", 2, "expected a number"),
        ("[1", 3, "expected `,`, `;`, `..` or `]`"),
        ("[1 2]", 4, "or `]`, found `2`"),
        ("[1, 2", 6, "expected `]`"),
        ("[1, 2, 3]", 6, "expected `]`, found `,`"),
        ("[1, 2]]", 7, "expected the end"),
        ("[empty, 1]", 7, "expected `]`"),
        ("[−∞, x]", 6, "expected a number, found `x`"),
        ("[1,5, 2,5]", 3, "decimal comma"),
        ("[1,5,2,5]", 3, "decimal comma"),
        ("[1,5; 2,5]", 3, "decimal comma"),
        ("[1,5 2,5]", 3, "decimal comma"),
        ("[1, 2,5]", 6, "decimal comma"),
        ("[1; 2,5]", 6, "decimal comma"),
        ("[1,5 ± 0,1]", 3, "decimal comma"),
        ("1,5", 2, "decimal comma"),
        ("1 ± 0,5", 6, "decimal comma"),
        ("1,234.5", 2, "thousands separator"),
        ("1, 2", 1, "square brackets"),
        ("1.5,2.5", 4, "two bounds as `[1.5, 2.5]`"),
        ("(1, 2)", 1, "closed"),
        ("[1, 2]_com", 7, "this is a `Decorated`"),
        ("NaN", 1, "NaN and NaI"),
        ("[nai]", 2, "NaN and NaI"),
        ("[2, 1]", 2, "greater than the upper bound"),
        ("[1.00000000000000000001, 1]", 2, "greater than"),
        ("[1, 0.99999999999999999999]", 2, "greater than"),
        ("[1e-999999999, 0]", 2, "greater than"),
        ("inf", 1, "an infinity is no point"),
        ("[-inf]", 2, "an infinity is no point"),
        ("∞ ± 1", 1, "an infinity is no point"),
        ("[inf, inf]", 2, "cannot be +inf"),
        ("[1, -inf]", 5, "upper bound -inf"),
        ("1/00", 3, "the denominator is zero"),
        ("1/-3", 3, "the digits of a denominator"),
        ("1.5/2", 1, "two whole decimal numbers"),
        ("1/2e3", 3, "two whole decimal numbers"),
        ("1 ± -1", 5, "the radius is negative"),
        ("1 ±", 4, "expected a number"),
        ("1 ± 5%", 6, "found `%`"),
        ("1e2?1", 4, "the exponent comes last"),
        ("[3.56?1]", 6, "no brackets"),
        ("(1, inf)", 1, "closed"),
        ("(-inf, 2)", 9, "beside an infinity"),
        ("[0, 1e999)", 10, "beside an infinity"),
        ("(-1e999, 0]", 1, "beside an infinity"),
        ("[1,)", 4, "beside an infinity"),
        ("()", 1, "closed"),
        ("[1 ± inf)", 9, "closed"),
        ("(inf, inf)", 2, "cannot be +inf"),
        ("(-inf)", 2, "an infinity is no point"),
        ("0...5", 2, "three dots are ambiguous"),
        ("[1...2]", 3, "three dots"),
        ("[0 ...5]", 4, "three dots"),
        ("1/3...5", 4, "three dots"),
        ("1..", 4, "expected a number"),
        ("[1..]", 5, "expected a number"),
        ("[..5]", 2, "expected a number"),
        ("[1;]", 4, "expected a number"),
        ("1..2..3", 5, "expected the end"),
        ("2..1", 1, "greater than"),
        ("[2;1]", 2, "greater than"),
        ("1,5..2", 2, "decimal comma"),
        ("1..2,5", 5, "decimal comma"),
        ("[1,5 .. 7]", 3, "decimal comma"),
        ("[1,5;7]", 3, "decimal comma"),
        ("[1,5; inf)", 3, "decimal comma"),
        ("[+/- 1,01]", 7, "decimal comma"),
        ("1;2", 1, "square brackets"),
        ("[+/- -1]", 6, "the radius is negative"),
        ("[+/- 1, 2]", 7, "expected `]`"),
        ("[nan +/- inf]", 2, "NaN and NaI"),
        ("1D", 3, "the digits of an exponent"),
        ("0x1p1D0", 6, "found `D`"),
        ("1/2D3", 3, "two whole decimal numbers"),
        ("3.56?1D2", 7, "`d` means downward"),
        ("3.56?d-2", 6, "`d` means downward"),
        ("<1.5, 0.1>", 1, "a centre and a radius in INTLAB, but two bounds in Ibex"),
        ("⟨1, 2⟩", 1, "INTLAB"),
        ("∅_trv", 2, "this is a `Decorated`"),
        ("[1, ∞)_dac_NG", 7, "this is a `Decorated`"),
        ("1.0_dp", 4, "found `_`"),
    ] {
        let message = text.parse::<Interval>().expect_err(text).to_string();
        let is_right =
            message.starts_with(&format!("at character {character}: ")) && message.contains(cause);
        assert!(is_right, "{text:?}: {message}");
    }
}

#[test]
fn the_offset_counts_bytes() {
    let text = "[−∞, x]";
    let error = text.parse::<Interval>().unwrap_err();
    assert_eq!(&text[error.offset()..], "x]");
}

#[test]
fn text_past_the_limit_is_refused() {
    assert_eq!(parse(&format!("{:LIMIT$}", "1")), 1.0);
    for text in [format!("{:LIMIT$} ", "1"), "∞".repeat(1_000_000)] {
        let error = text.parse::<Interval>().unwrap_err();
        let cause = format!("has {} bytes, and the limit is {LIMIT}", text.len());
        assert!(error.to_string().contains(&cause), "{error}");
        assert!(text.is_char_boundary(error.offset()));
    }
}

//! Each form that is accepted, and the extremes of size.

use crate::{LIMIT, between, check, parse};
use interval_dsl::Interval;
use oracle::assert_bounds;

#[test]
fn standard_forms() {
    check(&[
        ("0.1", "1/10", "1/10"),
        ("-.5E1", "-5", "-5"),
        ("5.", "5", "5"),
        ("-0", "0", "0"),
        ("[1,5]", "1", "5"),
        ("[0.1]", "1/10", "1/10"),
        ("[1/3, 0.5]", "1/3", "1/2"),
        ("[0.1, 1/10]", "1/10", "1/10"),
        ("[0x1.8p1, inf]", "3", "inf"),
        ("0xFF", "255", "255"),
        ("[,2]", "-inf", "2"),
        ("[2,]", "2", "inf"),
        ("[,]", "-inf", "inf"),
        ("[entire]", "-inf", "inf"),
        ("3.56?1", "3.55", "3.57"),
        ("3.56?", "3.555", "3.565"),
        ("-3.56?2ue2", "-356", "-354"),
        ("-3.56?2d", "-3.58", "-3.56"),
        ("0.1??u", "0.1", "inf"),
    ]);
    for text in ["[]", "[ ]", "[empty]", "[ EMPTY ]"] {
        assert!(parse(text).is_empty(), "{text}");
    }
}

#[test]
fn what_people_type() {
    check(&[
        ("\u{feff}[1, 2]\r\n", "1", "2"),
        ("\t[\u{a0}1 ,\u{202f}2 ] ", "1", "2"),
        ("[−∞, +∞]", "-inf", "inf"),
        ("[-INFINITY, −1E−3]", "-inf", "-0.001"),
        ("[- 1 / 3, 0X1.AP0]", "-1/3", "1.625"),
        ("3.56?1UE2", "356", "357"),
        ("1.5 ± 0.1", "1.4", "1.6"),
        ("1.5+/-0.1", "1.4", "1.6"),
        ("1+/−2", "-1", "3"),
        ("[−1.5 +/- 1e-3]", "-1.501", "-1.499"),
        ("0.1 ± 0.1", "0", "0.2"),
        ("1 ± inf", "-inf", "inf"),
        ("0x10 ± 1/4", "15.75", "16.25"),
    ]);
}

#[test]
fn a_large_power_of_ten_gives_its_two_neighbours() {
    let x = parse("1e300");
    assert_bounds!(x, between("1e300", "1e300"));
    assert_eq!(x.inf().next_up(), x.sup());
}

#[test]
fn exponents_of_any_size() {
    let endless = "9".repeat(1000);
    for huge in ["999999999", "999999999999999", "9223372036854775808", &endless] {
        for (form, lo, hi) in [
            ("1e#", "1e400", "1e400"),
            ("-0x1p#", "-1e400", "-1e400"),
            ("1e-#", "1e-400", "1e-400"),
            ("0e#", "0", "0"),
            ("1?1e#", "0", "1e400"),
            ("1?e-#", "1e-400", "1e-400"),
            ("1 ± 1e-#", "0.99999999999999999999", "1.00000000000000000001"),
            ("1 ± 0e#", "1", "1"),
            ("0e-# ± 1", "-1", "1"),
            ("1e-# ± 1", "-1", "1.00000000000000000001"),
            ("1 ± 1e#", "-inf", "inf"),
            ("1e# ± 1e#0", "-inf", "inf"),
        ] {
            let text = form.replace('#', huge);
            assert_bounds!(parse(&text), between(lo, hi), "{text}");
        }
    }
    assert_eq!(parse("1e999999999 ± 1"), Interval::new(f64::MAX, f64::INFINITY));
}

#[test]
fn the_last_digit_of_the_longest_text_counts() {
    for (form, fill) in [
        ("1.#1", "0"),
        ("0.#", "9"),
        ("#e-4400", "9"),
        ("#e-3785", "1"),
        ("0.#1e4390", "0"),
        ("0x#p-17420", "f"),
        ("0x.#p1024", "f"),
        ("1/#", "7"),
        ("#/3", "7"),
    ] {
        let text = form.replace('#', &fill.repeat(LIMIT + 1 - form.len()));
        assert_eq!(text.len(), LIMIT);
        assert_bounds!(parse(&text), between(&text, &text), "{form}");
    }
}

#[test]
fn a_long_centre_and_radius_at_every_distance() {
    let nines = "9".repeat(LIMIT - 30);
    for exponent in [-5200, -4770, -4760, -4400, -4066, -3800, 0, 690, 4000] {
        let long = format!("{nines}e{exponent}");
        for short in ["1", "1e-4000", "1e-4700"] {
            for (centre, radius) in [(short, long.as_str()), (long.as_str(), short)] {
                let [c, r] = [centre, radius].map(oracle::text::value);
                let tightest = oracle::Interval::enclosing(&[c.clone() + -r.clone(), c + r]);
                assert_bounds!(
                    parse(&format!("{centre}±{radius}")),
                    tightest,
                    "{exponent} {short}"
                );
            }
        }
    }
}

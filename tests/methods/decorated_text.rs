//! Decorated intervals as text.

use crate::inputs::{for_all, for_intervals};
use interval_dsl::Decoration::{Com, Dac, Def, Ill, Trv};
use interval_dsl::{Decorated, Interval};
use proptest::{collection::vec, sample::select};

fn reprinted(text: &str) -> String {
    text.parse::<Decorated>().map_or_else(|error| error.to_string(), |x| x.to_string())
}

#[test]
fn printed_text_parses_back() {
    for_intervals(|(interval, _)| {
        for decoration in [Ill, Trv, Def, Dac, Com] {
            let x = Decorated::with_decoration(interval, decoration);
            let back: Decorated = format!("{x:x}").parse().unwrap();
            assert_eq!((back.interval(), back.decoration()), (x.interval(), x.decoration()));
        }
    });
}

#[test]
fn options_apply_to_the_whole_text() {
    let third = Decorated::ONE / 3;
    assert_eq!(format!("{third:.2}"), "[0.33, 0.34]_com");
    assert_eq!(format!("{third:*^+22.2}"), "**[+0.33, +0.34]_com**");
    assert_eq!(format!("{third:.1e} {third:.0E}"), "[3.3e-1, 3.4e-1]_com [3E-1, 4E-1]_com");
    assert_eq!(format!("{:7.1}|{}", Decorated::NAI, Decorated::EMPTY), "  [nai]|[empty]_trv");
    assert_eq!(format!("{:?}", Decorated::ONE), "Decorated(Interval(1.0, 1.0), Com)");
}

#[test]
fn text_as_people_save_it() {
    for text in ["[1, 2]", "\u{feff}[1,2]_COM\r\n", "\t[ 1 , 2 ] _Com\u{a0}", "1.5 ± 0.5_com"] {
        assert_eq!(reprinted(text), "[1, 2]_com", "{text:?}");
    }
    assert_eq!(reprinted("\u{feff}[ NaI ]\r\n"), "[nai]");
    assert_eq!(reprinted("[-1e999, 1]_com"), "[-inf, 1]_dac");
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, start) in [
        ("[1, 2]_good", "at character 7: expected `_com`"),
        ("[1, 2]_com_com", "at character 7: expected `_com`"),
        ("1 ± 1_cöm", "at character 6: expected `_com`"),
        ("[1, 2]_ill", "at character 7: what is not an interval"),
        ("[nai]_trv", "at character 6: what is not an interval"),
        ("[empty]_def", "at character 8: the empty interval"),
        ("[1, INF]_com", "at character 9: an unbounded interval"),
        ("[ , 1e999]_com", "at character 11: an unbounded interval"),
        ("[2, 1]_com", "at character 2: the lower bound"),
    ] {
        assert!(reprinted(text).starts_with(start), "{text}: {}", reprinted(text));
    }
}

#[test]
fn any_text_is_read_or_refused_at_a_character() {
    let pieces =
        ["[", "]", "[1,2]", "1", ",", "_", "_com", "_trv", "nai", "inf", " ", "é", "±", "?"];
    for_all(vec(select(pieces.to_vec()), 0..6), |pieces| {
        let text = pieces.concat();
        match text.parse::<Decorated>() {
            Ok(x) if x.is_nai() => assert!(text.contains("nai")),
            Ok(x) => {
                assert_eq!(text.split('_').next().unwrap().parse::<Interval>(), Ok(x.interval()))
            }
            Err(error) => assert!(text.is_char_boundary(error.offset()), "{text}"),
        }
    });
}

//! What is printed holds the true interval, and is as tight as its digits allow.

use crate::parse;
use interval_dsl::Interval;
use oracle::text::value;
use oracle::{Extended, Generator, to_product};

fn bounds(text: &str) -> [&str; 2] {
    let (lo, hi) = text[1..text.len() - 1].split_once(", ").unwrap();
    [lo, hi]
}

fn intervals(seed: u64) -> impl Iterator<Item = Interval> {
    let mut generator = Generator::new(seed);
    let random = (0..600).map(move |_| to_product!(generator.interval()));
    let near_powers_of_ten = (-324..=309).step_by(3).map(|k| parse(&format!("1e{k}")));
    random.chain(near_powers_of_ten).filter(|x| !x.is_empty())
}

/// Each bound has `precision` digits after the point, and is outside by less than the last one.
fn assert_rounded_outward(x: Interval, text: &str, precision: usize) {
    let [lo, hi] = bounds(text);
    for (printed, exact, outward) in [(lo, x.inf(), -1.0), (hi, x.sup(), 1.0)] {
        if exact.is_infinite() {
            assert_eq!(value(printed), exact.into());
            continue;
        }
        let (digits, exponent) = printed.split_once('e').unwrap_or((printed, "0"));
        assert_eq!(digits.split_once('.').map_or(0, |(_, after)| after.len()), precision, "{text}");
        let unit = value(&format!("1e{}", exponent.parse::<i32>().unwrap() - precision as i32));
        let excess = (value(printed) + (-exact).into()) * outward.into();
        assert!(Extended::from(0.0) <= excess && excess < unit, "{x:?} as {text}");
    }
}

#[test]
fn any_precision_rounds_outward() {
    let mut generator = Generator::new(2);
    for x in intervals(1) {
        let most = generator.pick(&[3, 20, 20, 1100]);
        let precision = generator.below(most);
        assert_rounded_outward(x, &format!("{x:.precision$}"), precision);
        assert_rounded_outward(x, &format!("{x:.precision$e}"), precision);
    }
}

#[test]
fn with_no_precision_the_text_is_less_than_one_step_wider() {
    for x in intervals(3) {
        for text in [format!("{x}"), format!("{x:e}"), format!("{x:E}")] {
            let [lo, hi] = bounds(&text).map(value);
            assert!(lo <= x.inf().into() && hi >= x.sup().into(), "{x:?} as {text}");
            assert_eq!((lo.up(), hi.down()), (x.inf(), x.sup()), "{text}");
            assert!(parse(&text).subset(x.succ()), "{x:?} as {text}");
            assert!(text.len() <= 56, "{text}");
        }
    }
}

#[test]
fn hexadecimal_is_exact_and_parses_back() {
    for x in intervals(4) {
        let text = format!("{x:.2x}");
        assert_eq!(bounds(&text).map(value), [x.inf().into(), x.sup().into()]);
        assert_eq!(parse(&text), x);
    }
    assert!(parse(&format!("{:x}", Interval::EMPTY)).is_empty());
}

#[test]
fn every_digit_of_any_interval_parses_back() {
    let x = Interval::new(-f64::MAX, -5e-324);
    assert_eq!(parse(&format!("{x:.1074}")), x);
}

#[test]
fn a_sine_printed_with_six_digits_holds_the_value() {
    let sine = Interval::point(0.1).sin();
    assert_eq!(format!("{sine:.6}"), "[0.099833, 0.099834]");
    assert_eq!(format!("{sine:.5e}"), "[9.98334e-2, 9.98335e-2]");
}

#[test]
fn spellings() {
    let new = Interval::new;
    for (printed, expected) in [
        (format!("{}", new(-0.0, 1200.0)), "[0, 1200]"),
        (format!("{}", new(0.1, 0.1)), "[0.1, 0.10000000000000001]"),
        (format!("{}", new(5e-324, f64::MAX)), "[4e-324, 1.7976931348623158e308]"),
        (format!("{}", new(1e20, 1e21)), "[100000000000000000000, 1e21]"),
        (format!("{}", Interval::ENTIRE), "[-inf, inf]"),
        (format!("{:.2}", Interval::EMPTY), "[empty]"),
        (format!("{:.2}", new(-1e-9, -1e-9)), "[-0.01, 0.00]"),
        (format!("{:.0}", new(0.5, 99.5)), "[0, 100]"),
        (format!("{:.1e}", new(0.0, 9.99)), "[0.0e0, 1.0e1]"),
        (format!("{:E}", new(0.125, 1500.0)), "[1.25E-1, 1.5E3]"),
        (format!("{:+}", new(1.0, f64::INFINITY)), "[+1, +inf]"),
        (format!("{:x}", new(-3.0, 0.0)), "[-0x1.8p+1, 0x0p+0]"),
        (format!("{:x}", new(5e-324, 1.0)), "[0x0.0000000000001p-1022, 0x1p+0]"),
    ] {
        assert_eq!(printed, expected);
    }
}

#[test]
fn width_fill_and_alignment_apply_to_the_whole() {
    let x = Interval::new(1.0, 2.0);
    assert_eq!(format!("{x:9}"), "   [1, 2]");
    assert_eq!(format!("{x:<9}"), "[1, 2]   ");
    assert_eq!(format!("{x:·^13.1}"), "·[1.0, 2.0]··");
    assert_eq!(format!("{x:*>12e}"), "**[1e0, 2e0]");
    assert_eq!(format!("{x:17x}"), " [0x1p+0, 0x1p+1]");
    assert_eq!(format!("{x:3}"), "[1, 2]");
    assert_eq!(format!("{:<8.1}", Interval::EMPTY), "[empty] ");
}

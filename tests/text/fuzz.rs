//! Seeded fuzzing of the parser.

use crate::{between, parse};
use interval_dsl::Interval;
use oracle::text::value;
use oracle::{Generator, Interval as Reference, assert_bounds};

fn digits(generator: &mut Generator, alphabet: &str) -> String {
    let most = generator.pick(&[2, 4, 20, 60]);
    // Runs of the first or the last digit put the value next to a round one.
    let common = generator.pick(&[None, None, Some(0), Some(alphabet.len() - 1)]);
    let length = 1 + generator.below(most);
    let digit = |_| match common {
        Some(index) if generator.below(10) > 0 => alphabet.as_bytes()[index],
        _ => generator.pick(alphabet.as_bytes()),
    };
    (0..length).map(digit).map(char::from).collect()
}

fn whole(generator: &mut Generator) -> String {
    digits(generator, "0123456789")
}

fn exponent(generator: &mut Generator, edge: i32) -> i32 {
    let spread = generator.pick(&[3, 40, edge]);
    generator.pick(&[0, 0, edge, -edge]) + generator.below(2 * spread as usize) as i32 - spread
}

fn sign(generator: &mut Generator) -> &'static str {
    generator.pick(&["", "-", "-", "+"])
}

fn decimal(g: &mut Generator) -> String {
    match g.below(5) {
        0 => whole(g),
        1 => format!("{}.{}", whole(g), whole(g)),
        // Exactly an `f64`, or very close to one.
        2 => format!("{:.*e}", g.pick(&[16, 17, 40, 780]), g.real().abs()),
        _ => format!("{}.{}e{}", whole(g), whole(g), exponent(g, 320)),
    }
}

fn magnitude(g: &mut Generator) -> String {
    let hex = |g: &mut Generator| digits(g, "0123456789abcdef");
    match g.below(4) {
        0 => format!("0x{}.{}p{}", hex(g), hex(g), exponent(g, 1050)),
        1 => format!("{}/{}{}", whole(g), whole(g), 1 + g.below(9)),
        _ => decimal(g),
    }
}

fn number(g: &mut Generator) -> String {
    format!("{}{}", sign(g), magnitude(g))
}

#[test]
fn numbers_and_pairs_are_tightest() {
    let g = &mut Generator::new(1);
    for _ in 0..2000 {
        let (a, b) = (number(g), number(g));
        let (lo, hi) = if value(&a) <= value(&b) { (&a, &b) } else { (&b, &a) };
        let (around_lo, around_hi) = (between(lo, lo), between(hi, hi));
        assert_bounds!(parse(lo), around_lo, "{lo}");
        assert_bounds!(parse(&format!("[{lo}, {hi}]")), around_lo.hull(around_hi), "{lo} {hi}");
        for text in [format!("{lo}..{hi}"), format!("[{lo} .. {hi}]"), format!("[{lo};{hi}]")] {
            assert_bounds!(parse(&text), around_lo.hull(around_hi), "{text}");
        }
        let reversed = format!("[{hi}, {lo}]").parse::<Interval>();
        assert_eq!(reversed.is_err(), around_lo != around_hi, "{hi} {lo}");
    }
}

fn ball(centre: &str, radius: &str) -> Reference {
    Reference::enclosing(&[value(centre) + -value(radius), value(centre) + value(radius)])
}

#[test]
fn a_decimal_centre_and_radius_are_tightest_and_others_enclose() {
    let g = &mut Generator::new(2);
    for _ in 0..1500 {
        let (centre, radius) = (format!("{}{}", sign(g), decimal(g)), decimal(g));
        let text = format!("{centre} ± {radius}");
        assert_bounds!(parse(&text), ball(&centre, &radius), "{text}");

        let (centre, radius) = (number(g), magnitude(g));
        let x = parse(&format!("{centre}+/-{radius}"));
        let encloses = ball(&centre, &radius).subset(Reference::new(x.inf(), x.sup()));
        assert!(encloses, "{centre} ± {radius}");
    }
}

#[test]
fn the_uncertain_form_is_tightest() {
    let g = &mut Generator::new(3);
    for _ in 0..1500 {
        let (fraction, exponent) = (whole(g), exponent(g, 320));
        let middle = format!("{}{}.{fraction}", sign(g), whole(g));
        let units = if g.below(4) == 0 { String::new() } else { whole(g) };
        let side = g.pick(&["", "u", "d"]);

        let centre = format!("{middle}e{exponent}");
        let place = exponent - fraction.len() as i32;
        let radius = format!("{}e{place}", if units.is_empty() { "0.5" } else { &units });
        let kept = match side {
            "u" => between(&centre, "inf"),
            "d" => between("-inf", &centre),
            _ => Reference::ENTIRE,
        };
        let text = format!("{middle}?{units}{side}e{exponent}");
        assert_bounds!(parse(&text), ball(&centre, &radius).intersection(kept), "{text}");
    }
}

#[test]
fn any_text_gives_a_valid_interval_or_an_error_inside_it() {
    let pieces: Vec<_> = "[|[|]|]|,|,|.|e|E|p|0x|0|1|1|25|999999999999999999999|-|+|−|/|?|u|d|±|+/-|inf|∞|nan|empty|entire| |\n|\u{feff}|_com|(|)|..|∅|<|;|é|İ|😀|\0".split('|').collect();
    let seeds = [
        "",
        "[1.5e3, 0x1.8p20]",
        "[-1/3,∞]",
        "-3.56?12ue-2",
        "[1.5 ± 1e-3]",
        "[empty]",
        "(-inf;1D2]",
        "1..2.5",
        "[+/- 1]",
    ];
    let g = &mut Generator::new(4);
    let mut accepted = 0;
    for _ in 0..80_000 {
        let mut parts: Vec<String> = g.pick(&seeds).chars().map(String::from).collect();
        for _ in 0..=g.below(5) {
            let at = g.below(parts.len() + 1);
            let end = (at + g.below(3)).min(parts.len());
            parts.splice(at..end, [g.pick(&pieces).to_owned()]);
        }
        let text = parts.concat();
        match text.parse::<Interval>() {
            Ok(x) => {
                accepted += 1;
                assert_eq!(parse(&format!("{x:x}")), x, "{text:?}");
            }
            Err(error) => {
                let character = text[..error.offset()].chars().count() + 1;
                assert!(error.to_string().starts_with(&format!("at character {character}: ")));
            }
        }
    }
    assert!(accepted > 2000, "only {accepted} texts were intervals");
}

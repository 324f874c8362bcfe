//! The `serde` feature. Users' stored data has the fixtures' form, so they must never change.

use crate::inputs::for_intervals;
use interval_dsl::Interval;
use oracle::assert_bounds;

const INF: f64 = f64::INFINITY;

const IN_FIXTURES: [Interval; 6] = [
    Interval::new(0.1, 0.1 + 0.2),
    Interval::point(-0.0),
    Interval::new(f64::MIN, 5e-324),
    Interval::new(1.0, INF),
    Interval::ENTIRE,
    Interval::EMPTY,
];

#[test]
fn round_trips_are_lossless() {
    for_intervals(|(x, a)| {
        let json = serde_json::to_string(&x).unwrap();
        assert_bounds!(serde_json::from_str::<Interval>(&json).unwrap(), a);
        assert_bounds!(serde_json::from_reader::<_, Interval>(json.as_bytes()).unwrap(), a);
        let bytes = postcard::to_allocvec(&x).unwrap();
        assert_bounds!(postcard::from_bytes::<Interval>(&bytes).unwrap(), a);
    });
}

#[test]
fn the_json_form_stays() {
    let fixture = include_str!("fixtures/intervals.json");
    assert_eq!(serde_json::from_str::<[Interval; 6]>(fixture).unwrap(), IN_FIXTURES);
    assert_eq!(
        serde_json::to_string(&IN_FIXTURES).unwrap(),
        fixture.replace(char::is_whitespace, "")
    );
}

#[test]
fn the_binary_form_stays() {
    let fixture = include_bytes!("fixtures/intervals.postcard");
    assert_eq!(postcard::from_bytes::<[Interval; 6]>(fixture).unwrap(), IN_FIXTURES);
    assert_eq!(postcard::to_allocvec(&IN_FIXTURES).unwrap(), fixture);
}

#[test]
fn bad_json_is_refused_with_its_cause() {
    for (json, cause) in [
        (r#"["2", "1"]"#, "above its upper bound"),
        (r#"["inf", "1"]"#, "above its upper bound"),
        (r#"["NaN", "NaN"]"#, "NaN is not a bound"),
        (r#"["inf", "inf"]"#, "[inf, inf] is no interval"),
        (r#"["-inf", "-inf"]"#, "[-inf, -inf] is no interval"),
        (r#"["one", "2"]"#, r#""one", expected a bound"#),
        ("[0.1, 0.2]", "expected a bound as a string"),
        (r#"["1"]"#, "invalid length 1"),
    ] {
        let message = serde_json::from_str::<Interval>(json).unwrap_err().to_string();
        assert!(message.contains(cause), "{json}: {message}");
    }
}

#[test]
fn bad_binary_bounds_are_refused() {
    for bounds in [(2.0, 1.0), (f64::NAN, 1.0), (1.0, f64::NAN), (INF, INF), (-INF, -INF)] {
        let bytes = postcard::to_allocvec(&bounds).unwrap();
        assert!(postcard::from_bytes::<Interval>(&bytes).is_err(), "{bounds:?}");
    }
}

//! The `serde` feature on decorated intervals. Users' stored data has these forms, so they must
//! never change.

use crate::inputs::for_intervals;
use interval_dsl::Decoration::{self, Com, Dac, Def, Ill, Trv};
use interval_dsl::{Decorated, Interval};

const FORMS: [(Decoration, &str, u8); 5] =
    [(Ill, "ill", 0), (Trv, "trv", 4), (Def, "def", 8), (Dac, "dac", 12), (Com, "com", 16)];

fn parts(x: Decorated) -> (Interval, Decoration) {
    (x.interval(), x.decoration())
}

#[test]
fn round_trips_are_lossless() {
    for_intervals(|(interval, _)| {
        for (decoration, ..) in FORMS {
            let x = Decorated::with_decoration(interval, decoration);
            let json = serde_json::to_vec(&x).unwrap();
            assert_eq!(parts(serde_json::from_reader(&json[..]).unwrap()), parts(x));
            let bytes = postcard::to_allocvec(&x).unwrap();
            assert_eq!(parts(postcard::from_bytes(&bytes).unwrap()), parts(x));
        }
    });
}

#[test]
fn the_forms_stay() {
    for (decoration, name, byte) in FORMS {
        let x = Decorated::with_decoration(Interval::new(0.1, 2.0), decoration);
        let (lo, hi) = (x.interval().inf(), x.interval().sup());
        let bounds = if x.is_nai() { r#"["inf","-inf"]"# } else { r#"["0.1","2.0"]"# };
        assert_eq!(serde_json::to_string(&x).unwrap(), format!(r#"[{bounds},"{name}"]"#));
        let bytes = [&lo.to_le_bytes()[..], &hi.to_le_bytes(), &[byte]].concat();
        assert_eq!(postcard::to_allocvec(&x).unwrap(), bytes);
    }
}

#[test]
fn what_no_computation_gives_is_refused() {
    for (json, reason) in [
        (r#"[["1","inf"],"com"]"#, "[1, inf] cannot have the decoration `com`"),
        (r#"[["inf","-inf"],"def"]"#, "[empty] cannot have the decoration `def`"),
        (r#"[["1","2"],"ill"]"#, "[1, 2] cannot have the decoration `ill`"),
        (r#"[["1","2"],"good"]"#, "expected a decoration"),
        (r#"[["2","1"],"com"]"#, "above its upper bound"),
    ] {
        let error = serde_json::from_str::<Decorated>(json).unwrap_err().to_string();
        assert!(error.contains(reason), "{json}: {error}");
    }
    assert!(postcard::from_bytes::<Decoration>(&[5]).is_err());
}

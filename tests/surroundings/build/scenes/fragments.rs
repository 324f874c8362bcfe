//! Scenes of `macro_rules!` fragments, which must keep their grouping.

use crate::scene::{Mentions, Scene, variables};

pub const PATTERN: &str =
    "$sum:expr, $real:expr, $literals:expr, $int:expr, $point:expr, $place:expr";

/// Each binds less tightly than the operators that the scenes put beside it.
pub const ARGUMENTS: &str = "a + b, r + 2.0, 1.0 + 2.0, n + 1, *s, s.y";

/// Plain Rust that `interval_scope!` passes on.
pub const SCOPED_RUST: &str = "let scaled = $real * 2.0;";

const BASE: Scene =
    Scene { variables: variables![s = "&mut input.draw::<Point>()"], ..Scene::EMPTY };

pub const SCENES: &[Scene] = &[
    Scene {
        intervals: Mentions {
            assignable: &["$place", "$point.x", "s.x"],
            read_only: &["$sum", "$sum.sqr()"],
        },
        reals: Mentions::read_only(&["$real", "$literals"]),
        integers: Mentions::read_only(&["$int"]),
        loop_ends: &["$int"],
        ..BASE
    },
    Scene {
        intervals: Mentions::read_only(&[
            "Interval::point($literals / 2.0)",
            "Interval::point($real / 2.0)",
        ]),
        ..BASE
    },
    Scene {
        intervals: Mentions::read_only(&["x[{ $int * 2 % 5 }]", "identity({ $sum * b })"]),
        ..BASE
    },
];

pub const SCOPED: &[Scene] =
    &[Scene { reals: Mentions::read_only(&["scaled", "scaled", "$real"]), ..BASE }];

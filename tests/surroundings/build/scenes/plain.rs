//! Scenes that run no code of the user's, so that their loops can be fused.

use crate::scene::{Mentions, Scene, Spelling, Variable, variables};

const fn places(variables: &'static [Variable], spellings: &'static [Spelling]) -> Scene {
    Scene { variables, intervals: Mentions::assignable(spellings), ..Scene::EMPTY }
}

pub const SPELLINGS: &[Scene] = &[
    places(
        variables![t = "input.draw::<(Pair, Interval)>()"],
        &["t.0.1", "(t.0).1", "(t).0.1", "t.1"],
    ),
    places(variables![p = "&mut input.draw::<Interval>()"], &["~p", "*p", "(*p)"]),
    places(variables![s = "&mut input.draw::<Point>()"], &["s.x", "(*s).x", "(s).x", "s.y"]),
    places(
        variables![s = "Box::new(input.draw::<(Point, Pair)>())"],
        &["s.0.x", "(*s).0.x", "(s.0).x", "s.1.0"],
    ),
    places(variables![s = "&mut &mut input.draw::<Pair>()"], &["s.0", "(*s).0", "(**s).0"]),
    Scene {
        reals: Mentions::assignable(&["t.0.1", "(t.0).1"]),
        integers: Mentions::assignable(&["t.1.0", "(*t.1).0"]),
        ..places(
            variables![t = "(input.draw::<(Point, f64)>(), Box::new((input.below(3),)))"],
            &["t.0.0.x", "(t.0).0.x"],
        )
    },
    Scene {
        loop_ends: &["v.len()", "(*v).len()"],
        ..places(
            variables![v = "&mut input.draw::<Vec<Interval>>()"],
            &["v[1]", "(*v)[1]", "v[#]", "(*v)[#]", "(v)[#]"],
        )
    },
];

pub const ELEMENTS: &[Scene] = &[
    Scene {
        loop_ends: &["p.len()"],
        ..places(
            variables![p = "input.draw::<Vec<Point>>()"],
            &["p[1].x", "(p[1]).x", "p[#].x", "p[#].y"],
        )
    },
    places(
        variables![p = "&mut input.draw::<[Pair; 7]>()"],
        &["p[1].0", "(*p)[1].0", "p[#].0", "p[#].1"],
    ),
    Scene {
        loop_ends: &["m.len()", "m[1].len()"],
        ..places(
            variables![m = "input.draw::<Vec<Vec<Interval>>>()"],
            &["m[1][2]", "(m[1])[2]", "m[#][@]", "m[1][@]"],
        )
    },
    Scene {
        integers: Mentions::assignable(&["k"]),
        ..places(
            variables![m = "input.draw::<[[Interval; 7]; 7]>()", k = "input.below(3)"],
            &["m[#][@]", "m[k][@]"],
        )
    },
    Scene {
        reals: Mentions::assignable(&["s.1[#]"]),
        integers: Mentions::assignable(&["k[@]"]),
        ..places(
            variables![s = "input.draw::<(Vec<Interval>, [f64; 7])>()", k = "[input.below(3); 7]"],
            &["s.0[#]", "(s.0)[#]"],
        )
    },
];

/// A scene for each type, with one value of it at or near a limit, and one more to assign to.
macro_rules! at_limits {
    ($($type:ident)*) => {&[$(Scene {
        variables: &[
            Variable { name: "big", value: concat!("input.near_limit::<", stringify!($type), ">()") },
            Variable { name: "k", value: concat!("input.near_limit::<", stringify!($type), ">()") },
        ],
        integers: Mentions { assignable: &["k"], read_only: &["big"] },
        ..Scene::EMPTY
    }),*]};
}

// The widest come first, since the first have the most programs.
pub const INTEGERS: &[Scene] = at_limits!(u128 i64 u64 i128 usize isize i32 u32 i16 u16 i8 u8);

pub const INCREMENTS: &[Scene] = &[Scene {
    integers: Mentions::assignable(&["k"]),
    stepped: &["k"],
    ..places(variables![k = "input.below(3)"], &["y[k]", "y[#]"])
}];

pub const POINTERS: &[Scene] = &[
    Scene {
        setup: "let pointers = input.draw::<Nullable<Interval>>();
            let (p, q) = (pointers.get(), pointers.get());",
        variables: variables![target = "&pointers"],
        guarded: &["*p", "(*p)", "*q"],
        ..Scene::EMPTY
    },
    Scene {
        setup: "let pointers = input.draw::<Nullable<(Point, [Interval; 7])>>();
            let (p, q) = (pointers.get(), pointers.get());",
        variables: variables![target = "&pointers"],
        guarded: &["(*p).0.x", "(*q).0.x", "(*p).1[@]", "(*q).1[@]"],
        ..Scene::EMPTY
    },
];

pub const DEQUES: &[Scene] = &[
    Scene {
        variables: variables![q = "input.draw::<VecDeque<f64>>()"],
        reals: Mentions::assignable(&["q[#]", "q[0]"]),
        loop_ends: &["q.len()"],
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![q = "&input.draw::<VecDeque<f64>>()"],
        reals: Mentions::read_only(&["q[@]"]),
        ..Scene::EMPTY
    },
    Scene {
        loop_ends: &["q.len()"],
        ..places(variables![q = "input.draw::<VecDeque<Interval>>()"], &["q[#]", "q[0]"])
    },
];

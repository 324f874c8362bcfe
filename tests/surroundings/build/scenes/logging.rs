//! Scenes whose places and values run code that logs its calls.

use crate::scene::{Mentions, Scene, variables};

pub const DEREF: &[Scene] = &[
    Scene {
        variables: variables![w = "input.draw::<Window>()"],
        intervals: Mentions::assignable(&["w[0]", "w[@]", "(*w)[@]", "w.data[@]"]),
        integers: Mentions::assignable(&["w.start"]),
        loop_ends: &["w.len()", "3"],
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![stack = "input.draw::<Stack>()"],
        intervals: Mentions::assignable(&["stack[@]", "(*stack)[@]"]),
        integers: Mentions::assignable(&["stack.height"]),
        loop_ends: &["stack.len()", "3"],
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![d = "input.draw::<Selector<Point>>()"],
        intervals: Mentions::assignable(&["d.x", "(*d).x", "d.even.x", "d.odd.x", "d.y"]),
        integers: Mentions::assignable(&["d.choice"]),
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![
            d = "input.draw::<Selector<Interval>>()",
            e = "input.draw::<Selector<f64>>()"
        ],
        intervals: Mentions::assignable(&["*d", "d.even"]),
        reals: Mentions::assignable(&["*e", "e.odd"]),
        integers: Mentions::assignable(&["d.choice", "e.choice"]),
        ..Scene::EMPTY
    },
];

pub const INDEX: &[Scene] = &[
    Scene {
        variables: variables![ring = "input.draw::<Ring<Interval>>()"],
        intervals: Mentions::assignable(&["ring[#]", "ring[0]", "ring.items[@]"]),
        integers: Mentions::assignable(&["ring.turn"]),
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![
            ring = "input.draw::<Ring<Point>>()",
            pairs = "input.draw::<Ring<Pair>>()"
        ],
        intervals: Mentions::assignable(&["ring[#].x", "ring[0].y", "pairs[#].0"]),
        integers: Mentions::assignable(&["ring.turn"]),
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![m = "input.draw::<Ring<Ring<Interval>>>()"],
        intervals: Mentions::assignable(&["m[#][@]", "m[0][@]", "m.items[0][@]"]),
        integers: Mentions::assignable(&["m.turn"]),
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![
            m = "input.draw::<Ring<Vec<Interval>>>()",
            tickets = "Tickets::default()"
        ],
        intervals: Mentions::assignable(&["m[#][@]", "m[0][@]"]),
        integers: Mentions { assignable: &["m.turn"], read_only: &["tickets.take()"] },
        ..Scene::EMPTY
    },
];

pub const METHODS: &[Scene] = &[
    Scene {
        variables: variables![v = "input.draw::<Vector>()"],
        reals: Mentions { assignable: &["v.x", "v.y"], read_only: &["v.len()", "v.len()"] },
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![sum = "input.draw::<Accumulator>()"],
        intervals: Mentions {
            assignable: &["sum.total"],
            read_only: &["sum.absorb(a * b)", "sum.absorb(a * r)", "sum.peek()"],
        },
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![queue = "input.draw::<Draining>()"],
        integers: Mentions::read_only(&["queue.len()"]),
        loop_ends: &["queue.len()"],
        ..Scene::EMPTY
    },
    Scene {
        variables: variables![tickets = "Tickets::default()"],
        intervals: Mentions::assignable(&["y[#]"]),
        integers: Mentions { assignable: &["tickets.issued"], read_only: &["tickets.take()"] },
        ..Scene::EMPTY
    },
];

pub const LAZY: &[Scene] = &[
    Scene {
        setup: "let (first, second) = (input.lazy::<Interval>(), input.lazy::<Point>());",
        intervals: Mentions::read_only(&["*first", "second.x", "(*second).y"]),
        ..Scene::EMPTY
    },
    Scene {
        setup: "static SCALE: LazyLock<f64> = LazyLock::new(|| forced(0.1));
            static TABLE: LazyLock<[Interval; 5]> = LazyLock::new(|| forced([Interval::PI; 5]));",
        intervals: Mentions::read_only(&["TABLE[@]"]),
        reals: Mentions::read_only(&["*SCALE"]),
        ..Scene::EMPTY
    },
    Scene {
        setup: "let (table, count) = (input.lazy::<Vec<Interval>>(), input.lazy::<usize>());",
        intervals: Mentions::read_only(&["table[@]"]),
        integers: Mentions::read_only(&["*count"]),
        loop_ends: &["table.len()", "*count", "n"],
        ..Scene::EMPTY
    },
];

pub const CONSTANTS: &[Scene] = &[
    Scene {
        setup: "const ONE: Noisy = Noisy { value: Interval::PI }; const TABLE: [Noisy; 5] = [ONE; 5];",
        intervals: Mentions::read_only(&["TABLE[@].value"]),
        loop_ends: &["TABLE.len()"],
        ..Scene::EMPTY
    },
    Scene {
        setup: "const quiet: Noisy = Noisy { value: Interval::PI };",
        intervals: Mentions::read_only(&["quiet[@]", "quiet.value"]),
        ..Scene::EMPTY
    },
];

//! Scenes in which `len()` on a standard container is not what it seems.

use crate::scene::{Mentions, Scene, variables};

/// A scene for each type, in which a trait makes `len()` on that type the norm of `v`.
macro_rules! norms {
    ($($type:literal: $value:literal $(, $element:literal)?;)*) => {&[$(Scene {
        setup: concat!("norm_as_len!(", $type, ");"),
        variables: variables![v = $value],
        reals: Mentions { assignable: &[$($element)?], read_only: &["v.len()", "v.len()"] },
        ..Scene::EMPTY
    }),*]};
}

pub const NORMS: &[Scene] = norms! {
    "&, Box<[f64]>": "Box::<[f64]>::from(input.draw::<Vec<f64>>())", "v[@]";
    "&, &mut [f64]": "&mut input.draw::<Vec<f64>>()[..]", "v[@]";
    "&mut, Box<[f64]>": "Box::<[f64]>::from(input.draw::<Vec<f64>>())", "v[@]";
    "&mut, [f64]": "&mut input.draw::<Vec<f64>>()[..]", "v[@]";
    "&, Box<[f64]>": "&Box::<[f64]>::from(input.draw::<Vec<f64>>())";
    "&, Rc<Vec<f64>>": "Rc::new(input.draw::<Vec<f64>>())";
    "&, [f64; 7]": "&mut Box::new(input.draw::<[f64; 7]>())", "v[@]";
    "&, Box<[f64]>": "&&&&Box::<[f64]>::from(input.draw::<Vec<f64>>())";
};

const ROW_NORMS: Scene = Scene {
    reals: Mentions { assignable: &["m[@][@]"], read_only: &["m[@].len()", "m[@].len()"] },
    ..Scene::EMPTY
};

pub const ROWS: &[Scene] = &[
    Scene {
        setup: "norm_as_len!(&, Box<[f64]>);",
        variables: variables![m = "input.draw::<[Vec<f64>; 8]>().map(Box::<[f64]>::from)"],
        ..ROW_NORMS
    },
    Scene {
        setup: "norm_as_len!(&, &mut [f64]); let mut rows = input.draw::<[Vec<f64>; 8]>();",
        variables: variables![m = "rows.each_mut().map(|row| &mut row[..])"],
        ..ROW_NORMS
    },
    // Only elements without a size can be more than an `INT` counts.
    Scene {
        setup: "let m = [(); 8].map(|()| vec![(); input.near_limit::<usize>()]);",
        integers: Mentions::read_only(&["m[@].len()"]),
        ..Scene::EMPTY
    },
    Scene {
        setup: "let m = [&[[(); 2]; usize::MAX][..]; 8]; let k = input.below(5) as i64 - 3;",
        integers: Mentions::read_only(&["m[@][#].len()", "(k + 0)"]),
        ..Scene::EMPTY
    },
];

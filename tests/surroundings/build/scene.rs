//! The Rust variables around a program, and the ways to mention them.

/// The text of a place or a call, with these marks:
///
/// | mark | stands for |
/// | --- | --- |
/// | `#` | Any integer expression, as an index. |
/// | `@` | An index with no effect and no panic, for use after a call of `deref` or `index`. |
/// | `~` | A `*` that only ordinary Rust needs. |
pub type Spelling = &'static str;

#[derive(Clone, Copy)]
pub struct Variable {
    pub name: &'static str,
    /// The Rust expression that initialises it.
    pub value: &'static str,
}

/// The mentions that have one type.
#[derive(Clone, Copy)]
pub struct Mentions {
    pub assignable: &'static [Spelling],
    pub read_only: &'static [Spelling],
}

impl Mentions {
    pub const NONE: Self = Self::assignable(&[]);

    pub const fn assignable(assignable: &'static [Spelling]) -> Self {
        Self { assignable, read_only: &[] }
    }

    pub fn all(self) -> Vec<Spelling> {
        [self.assignable, self.read_only].concat()
    }

    pub const fn read_only(read_only: &'static [Spelling]) -> Self {
        Self { assignable: &[], read_only }
    }
}

/// A scene is small, so that a program of a few statements meets the same place again.
#[derive(Clone, Copy)]
pub struct Scene {
    /// Rust statements before the variables, for what is not compared afterwards.
    pub setup: &'static str,
    pub variables: &'static [Variable],
    /// The first two assignable ones should be able to name one place.
    pub intervals: Mentions,
    pub reals: Mentions,
    pub integers: Mentions,
    /// Integers that `++` changes in the middle of an expression.
    pub stepped: &'static [Spelling],
    /// What a loop counts up to.
    pub loop_ends: &'static [Spelling],
    /// Intervals that may be mentioned only if `pointers.valid`, or `pointers.count` is not 0.
    pub guarded: &'static [Spelling],
}

macro_rules! variables {
    ($($name:ident = $value:literal),* $(,)?) => {
        &[$($crate::scene::Variable { name: stringify!($name), value: $value }),*]
    };
}
pub(crate) use variables;

impl Scene {
    pub const EMPTY: Self = Self {
        setup: "",
        variables: &[],
        intervals: Mentions::NONE,
        reals: Mentions::NONE,
        integers: Mentions::NONE,
        stepped: &[],
        loop_ends: &[],
        guarded: &[],
    };

    /// The plain locals and slices that stand beside every other scene.
    pub const COMMON: Self = Self {
        variables: variables![
            a = "input.draw::<Interval>()",
            b = "input.draw::<Interval>()",
            x = "&input.draw::<Vec<Interval>>()[..]",
            y = "&mut input.draw::<Vec<Interval>>()[..]",
            r = "input.draw::<f64>()",
            n = "input.below(8)",
        ],
        intervals: Mentions { assignable: &["a", "b", "y[#]"], read_only: &["x[#]"] },
        reals: Mentions::read_only(&["r"]),
        integers: Mentions::read_only(&["n"]),
        loop_ends: &["n", "n", "x.len()"],
        ..Self::EMPTY
    };
}

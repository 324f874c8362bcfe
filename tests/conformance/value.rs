//! The arguments and results of the vectors.

use interval_dsl::{Decorated, Decoration, Interval, Overlap};

#[derive(Clone, Debug)]
pub enum Value {
    Interval(Interval),
    Decorated(Decorated),
    Decoration(Decoration),
    Real(f64),
    Bool(bool),
    Text(String),
    /// The name of the state, in lower case.
    Overlap(String),
    Pair(Box<[Value; 2]>),
    /// The result of a constructor that signals `UndefinedOperation`: we return an error.
    Refused,
}

impl Value {
    /// The value without decorations; `None` for NaI.
    pub fn bare(&self) -> Option<Self> {
        match self {
            Self::Decorated(x) => (!x.is_nai()).then(|| x.interval().into()),
            Self::Pair(pair) => Some((pair[0].bare()?, pair[1].bare()?).into()),
            other => Some(other.clone()),
        }
    }

    /// Whether this is `expected`, but for bounds that lie up to `steps` `f64` further out.
    pub fn agrees(&self, expected: &Self, steps: u64) -> bool {
        let is_near = |got: Interval, tightest: Interval| {
            oracle::Interval::between(tightest.inf(), tightest.sup())
                .steps_outside(got.inf(), got.sup())
                .is_some_and(|outside| outside <= steps)
        };
        match (self, expected) {
            (Self::Interval(x), Self::Interval(y)) => is_near(*x, *y),
            (Self::Decorated(x), Self::Decorated(y)) => {
                x.decoration() == y.decoration() && is_near(x.interval(), y.interval())
            }
            (Self::Decoration(x), Self::Decoration(y)) => x == y,
            (Self::Real(r), Self::Real(s)) => r == s || (r.is_nan() && s.is_nan()),
            (Self::Bool(x), Self::Bool(y)) => x == y,
            (Self::Overlap(x), Self::Overlap(y)) => x == y,
            (Self::Pair(x), Self::Pair(y)) => (0..2).all(|i| x[i].agrees(&y[i], steps)),
            (Self::Refused, Self::Refused) => true,
            _ => false,
        }
    }
}

macro_rules! from {
    ($($variant:ident($type:ty)),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        }
    )*};
}

from!(Interval(Interval), Decorated(Decorated), Decoration(Decoration), Real(f64), Bool(bool));

impl From<Overlap> for Value {
    fn from(state: Overlap) -> Self {
        Self::Overlap(format!("{state:?}").to_lowercase())
    }
}

impl<T: Into<Value>> From<(T, T)> for Value {
    fn from((first, second): (T, T)) -> Self {
        Self::Pair(Box::new([first.into(), second.into()]))
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Refused, T::into)
    }
}

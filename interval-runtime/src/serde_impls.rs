//! An interval is serialised as the pair `(inf, sup)`, so the empty one as `(+∞, −∞)`.

use crate::Interval;
use core::fmt;
use serde::de::{self, Deserialize, Deserializer, Unexpected, Visitor};
use serde::{Serialize, Serializer};

/// The pair `(inf, sup)`: two strings in a human-readable format, two `f64`s in a binary one.
impl Serialize for Interval {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (Bound(self.inf()), Bound(self.sup())).serialize(serializer)
    }
}

/// Rejects NaN, an infinity as a point, and reversed bounds other than the empty interval's.
impl<'de> Deserialize<'de> for Interval {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (Bound(lo), Bound(hi)) = Deserialize::deserialize(deserializer)?;
        if lo == f64::INFINITY && hi == f64::NEG_INFINITY {
            return Ok(Self::EMPTY);
        }
        Self::try_ordered(lo, hi).map_err(de::Error::custom)
    }
}

/// A string in text formats, since JSON has no infinity and its parsers may misround a number.
struct Bound(f64);

impl Serialize for Bound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(&format_args!("{:?}", self.0))
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

impl<'de> Deserialize<'de> for Bound {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(BoundText)
        } else {
            f64::deserialize(deserializer).map(Bound)
        }
    }
}

struct BoundText;

impl Visitor<'_> for BoundText {
    type Value = Bound;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a bound as a string, such as "0.1" or "-inf""#)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Bound, E> {
        text.parse().map(Bound).map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }
}

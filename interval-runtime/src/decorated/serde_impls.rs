//! A decorated interval is serialised as the pair `(interval, decoration)`.

use super::Decorated;
use crate::{Decoration, Interval};
use core::fmt;
use serde::de::{self, Deserialize, Deserializer, Unexpected, Visitor};
use serde::{Serialize, Serializer};

/// The pair `(interval, decoration)`. NaI is the empty interval with `Ill`.
impl Serialize for Decorated {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.interval, self.decoration).serialize(serializer)
    }
}

/// Rejects a decoration that the interval cannot have.
impl<'de> Deserialize<'de> for Decorated {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (interval, decoration) = <(Interval, Decoration)>::deserialize(deserializer)?;
        let decorated = Self::with_decoration(interval, decoration);
        if (decorated.interval, decorated.decoration) == (interval, decoration) {
            Ok(decorated)
        } else {
            Err(de::Error::custom(format_args!(
                "{interval} cannot have the decoration `{decoration}`"
            )))
        }
    }
}

/// Stored data holds these bytes, so they must never change.
const fn byte(decoration: Decoration) -> u8 {
    match decoration {
        Decoration::Ill => 0,
        Decoration::Trv => 4,
        Decoration::Def => 8,
        Decoration::Dac => 12,
        Decoration::Com => 16,
    }
}

/// A name such as `"com"` in a human-readable format. In a binary one it is a byte: 0, 4, 8, 12 or
/// 16, from `Ill` to `Com`.
impl Serialize for Decoration {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.serialize_str(self.name())
        } else {
            serializer.serialize_u8(byte(*self))
        }
    }
}

impl<'de> Deserialize<'de> for Decoration {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_str(Name);
        }
        let found = u8::deserialize(deserializer)?;
        Self::ALL.into_iter().find(|&decoration| byte(decoration) == found).ok_or_else(|| {
            de::Error::invalid_value(Unexpected::Unsigned(found.into()), &"0, 4, 8, 12 or 16")
        })
    }
}

struct Name;

impl Visitor<'_> for Name {
    type Value = Decoration;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a decoration: "com", "dac", "def", "trv" or "ill""#)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Decoration, E> {
        let named = Decoration::ALL.into_iter().find(|decoration| decoration.name() == text);
        named.ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))
    }
}

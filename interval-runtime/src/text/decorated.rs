//! The text of a decorated interval: that of an interval, and then `_com` or the like.

use core::str::FromStr;

use super::cursor::Cursor;
use super::error::{Cause, ParseIntervalError};
use crate::{Decorated, Decoration, Interval};

/// Reads any text of an [`Interval`] with `_com`, `_dac`, `_def` or `_trv` after it, or `[nai]`.
///
/// With no decoration it is as [`Decorated::new`]. One that the interval cannot have is an error,
/// but `_com` becomes `_dac` if a finite bound overflows.
///
/// ```
/// # use interval_runtime::{Decorated, Decoration, Interval};
/// let x: Decorated = "[1, 2]_def".parse()?;
/// assert_eq!((x.interval(), x.decoration()), (Interval::new(1.0, 2.0), Decoration::Def));
/// assert!("[1, inf]_com".parse::<Decorated>().is_err());
/// # Ok::<(), interval_runtime::ParseIntervalError>(())
/// ```
impl FromStr for Decorated {
    type Err = ParseIntervalError;

    fn from_str(text: &str) -> Result<Self, ParseIntervalError> {
        let is_suffix = |&at: &usize| text[at + 1..].starts_with(char::is_alphabetic);
        let Some(at) = text.match_indices('_').map(|(at, _)| at).find(is_suffix) else {
            return if is_nai(text) { Ok(Self::NAI) } else { text.parse().map(Self::new) };
        };
        let (bare, name) = (&text[..at], &text[at + 1..]);
        let error = |cause| ParseIntervalError::new(cause, text, at);
        if is_nai(bare) {
            return Err(error(Cause::DecoratedNai));
        }
        let interval: Interval = bare.parse()?;
        let decoration = named(name).ok_or_else(|| error(Cause::UnknownDecoration))?;
        match decoration {
            Decoration::Ill => Err(error(Cause::DecoratedNai)),
            _ if interval.is_empty() && decoration != Decoration::Trv => {
                Err(error(Cause::DecoratedEmpty))
            }
            Decoration::Com if !interval.is_common() && names_infinite_bound(bare) => {
                Err(error(Cause::CommonUnbounded))
            }
            _ => Ok(Self::with_decoration(interval, decoration)),
        }
    }
}

/// Whether the text is these words, in any letter case and with any spaces around them.
fn consists_of(text: &str, words: &[&str]) -> bool {
    let mut cursor = Cursor::new(text);
    let has_words = words.iter().all(|word| cursor.eat_after_space(&[word]));
    cursor.skip_space();
    has_words && cursor.peek().is_none()
}

fn is_nai(text: &str) -> bool {
    consists_of(text, &["[", "nai", "]"])
}

fn named(name: &str) -> Option<Decoration> {
    Decoration::ALL.into_iter().find(|decoration| consists_of(name, &[decoration.name()]))
}

/// Whether the text of an interval spells out an infinity or leaves out a bound, as opposed to
/// having a finite bound that overflows.
fn names_infinite_bound(text: &str) -> bool {
    let spells = |word: &str| {
        text.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
    };
    let inside = text.rsplit('[').next().and_then(|rest| rest.split(']').next()).unwrap_or(text);
    let lacks_bound_at = |mark| inside.trim().starts_with(mark) || inside.trim().ends_with(mark);
    ["inf", "∞", "entire", "??"].into_iter().any(spells)
        || [",", ";", ".."].into_iter().any(lacks_bound_at)
}

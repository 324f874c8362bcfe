//! Why a text is no interval.

use core::fmt;

use super::MAX_LENGTH;

pub(super) type Parsed<T> = Result<T, ParseIntervalError>;

/// The error of parsing an [`Interval`](crate::Interval). Its message names the cause and the
/// position.
///
/// ```
/// # use interval_runtime::Interval;
/// let error = "[1: 2]".parse::<Interval>().unwrap_err();
/// assert_eq!(error.to_string(), "at character 3: expected `,`, `;`, `..` or `]`, found `:`");
/// assert_eq!(error.offset(), 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseIntervalError {
    cause: Cause,
    offset: usize,
    /// Counted from 1, as an editor does.
    character: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    TooLong { length: usize },
    Unexpected { wanted: Expected, found: Option<char> },
    DecimalComma,
    MissingBrackets,
    RoundBracket,
    AngleBracket,
    ThreeDots,
    DownOrExponent,
    Decoration,
    NotANumber,
    ReversedBounds,
    InfinitePoint,
    InfinityOnWrongSide,
    FractionNotWhole,
    ZeroDenominator,
    UnknownDecoration,
    DecoratedNai,
    DecoratedEmpty,
    CommonUnbounded,
    NegativeRadius,
    UncertainNotPlain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    Interval,
    Number,
    HexDigit,
    Exponent,
    Denominator,
    SeparatorOrBracket,
    Bracket,
    End,
}

impl ParseIntervalError {
    pub(super) fn new(cause: Cause, text: &str, offset: usize) -> Self {
        let before = text.char_indices().take_while(|&(start, _)| start < offset);
        let character = before.count() + 1;
        Self { cause, offset, character }
    }

    /// Where the fault lies, in bytes from the start of the text. The text can be split there.
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for ParseIntervalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at character {}: {}", self.character, self.cause)
    }
}

impl core::error::Error for ParseIntervalError {}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::TooLong { length } => {
                return write!(f, "the text has {length} bytes, and the limit is {MAX_LENGTH}");
            }
            Self::Unexpected { wanted, found } => {
                write!(f, "expected {}, found ", wanted.description())?;
                return match found {
                    None => f.write_str("the end of the text"),
                    Some(c) if c.is_ascii_graphic() => write!(f, "`{c}`"),
                    // It may be invisible, or look like the character that was meant.
                    Some(c) => write!(f, "`{}` (U+{:04X})", c.escape_debug(), u32::from(c)),
                };
            }
            Self::DecimalComma => {
                "this looks like a decimal comma or a thousands separator; write numbers as `1234.5`, and two bounds as `[1.5, 2.5]`"
            }
            Self::MissingBrackets => "two bounds need square brackets around them, as in `[1, 2]`",
            Self::RoundBracket => "intervals are closed, as in `[1, 2]`; a round bracket may only stand beside an infinity, as in `[0, inf)`",
            Self::AngleBracket => {
                "`<a, b>` is a centre and a radius in INTLAB, but two bounds in Ibex; write `a +/- b` or `[a, b]`"
            }
            Self::ThreeDots => {
                "three dots are ambiguous, since `0...5` may end at 5 or at .5; write `0..5` or `0..0.5`"
            }
            Self::DownOrExponent => {
                "after `?`, `d` means downward and cannot start an exponent; write `3.56?1e2`, or `3.56?1de2` for downward"
            }
            Self::Decoration => "with a decoration such as `_com` this is a `Decorated`; parse it as that type, or leave the decoration out",
            Self::NotANumber => "NaN and NaI are no interval; the empty set is `[empty]`",
            Self::ReversedBounds => "the lower bound is greater than the upper bound",
            Self::InfinitePoint => "an infinity is no point; write an unbounded interval as `[1, inf]`",
            Self::InfinityOnWrongSide => "the lower bound cannot be +inf, nor the upper bound -inf",
            Self::FractionNotWhole => "a fraction takes two whole decimal numbers, as in `-2/3`",
            Self::ZeroDenominator => "the denominator is zero",
            Self::UnknownDecoration => "expected `_com`, `_dac`, `_def` or `_trv`, and then the end of the text",
            Self::DecoratedNai => "what is not an interval is written `[nai]`, with no decoration",
            Self::DecoratedEmpty => "the empty interval can only be `_trv`",
            Self::CommonUnbounded => "an unbounded interval cannot be `_com`; the strongest that it can be is `_dac`",
            Self::NegativeRadius => "the radius is negative",
            Self::UncertainNotPlain => {
                "`?` follows a decimal number with no brackets, and the exponent comes last, as in `3.56?1e2`"
            }
        })
    }
}

impl Expected {
    fn description(self) -> &'static str {
        match self {
            Self::Interval => "a number or `[`",
            Self::Number => "a number",
            Self::HexDigit => "a hexadecimal digit",
            Self::Exponent => "the digits of an exponent",
            Self::Denominator => "the digits of a denominator",
            Self::SeparatorOrBracket => "`,`, `;`, `..` or `]`",
            Self::Bracket => "`]`",
            Self::End => "the end of the text",
        }
    }
}

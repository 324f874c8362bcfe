//! The calls in one piece of Rust, and the types that they take and give.

use crate::ir::{Block, Piece, Usage};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// An expression whose type is the `PhantomData` of some type.
#[derive(Clone)]
pub struct Witness(pub TokenStream);

/// What the pieces of a Rust expression amount to so far.
#[derive(Clone)]
pub enum Subject {
    /// Names, fields and indices, which can be written again.
    Place,
    Value,
    Seen(Witness),
    /// A field or an element of a value.
    Part,
}

pub struct Call {
    pub span: Span,
    /// Those that may hold an interval.
    pub operands: Vec<Witness>,
    /// `None` for a macro, which may stand for a place. The whole counts as its result.
    pub result: Option<Witness>,
    /// What the expression makes of the result.
    pub whole: Option<Witness>,
    /// The runtime's question whether the call computes nothing.
    pub keeper: Option<TokenStream>,
    /// The `&mut` to what it may change besides its arguments, such as its receiver.
    pub state: Option<Witness>,
    /// Whether it is part of a statement, and so is only there for what it changes.
    pub is_for_effect: bool,
}

impl Call {
    pub fn new(span: Span, operands: Vec<Witness>, result: Option<Witness>) -> Self {
        Self {
            span,
            operands,
            result,
            whole: None,
            keeper: None,
            state: None,
            is_for_effect: false,
        }
    }
}

/// Those of one call.
#[derive(Default)]
pub struct Arguments {
    /// Those that may hold an interval.
    pub operands: Vec<Witness>,
    /// For each, an expression of its type. A closure has none.
    pub stand_ins: Vec<Option<Vec<Piece>>>,
}

/// A name that is called. It may be generic, so only a call like the real one gives its type.
pub struct Callee {
    pub name: Ident,
    pub marker: Witness,
    pub arguments: Vec<Vec<Piece>>,
    pub result: Witness,
    /// Its position among the calls.
    pub call: usize,
}

#[derive(Default)]
pub struct Audit {
    pub markers: usize,
    pub places: Vec<(Witness, Vec<Piece>)>,
    pub calls: Vec<Call>,
    pub callees: Vec<Callee>,
    /// The methods that count as standard ones, with their keepers.
    pub standard_methods: Vec<(Ident, TokenStream)>,
    /// The positions of the calls in the expression that was finished last, without its arguments.
    pub trail: Vec<usize>,
}

impl Subject {
    /// After a suffix that is no call, or a `*`.
    pub fn part(self) -> Self {
        if matches!(self, Self::Place) { self } else { Self::Part }
    }
}

impl Audit {
    pub fn marker(&mut self) -> Witness {
        self.markers += 1;
        Witness(marker_name(self.markers).into_token_stream())
    }

    /// Gives the type of the expression that was finished last.
    pub fn conclude(&mut self, whole: &Witness) {
        for at in std::mem::take(&mut self.trail) {
            self.calls[at].whole = Some(whole.clone());
        }
    }

    /// `None` if the pieces hold statements.
    pub fn see_place(&mut self, pieces: &[Piece]) -> Option<Witness> {
        let (place, marker) = (copy(pieces)?, self.marker());
        self.places.push((marker.clone(), place));
        Some(marker)
    }

    pub fn add(&mut self, call: Call, trail: &mut Vec<usize>) {
        trail.push(self.calls.len());
        self.calls.push(call);
    }

    /// The expression that was finished last is a statement.
    pub fn conclude_statement(&mut self, pieces: &mut Vec<Piece>) {
        for &at in &self.trail {
            self.calls[at].is_for_effect = true;
        }
        // It may never end, and then passes its type on in vain.
        if self.markers > 0 {
            let statement = pieces.drain(..).chain([Piece::Tokens(quote!(;))]).collect();
            let block = Piece::Group(Delimiter::Brace, Span::call_site(), statement);
            pieces.extend([
                Piece::Tokens(quote!(#[allow(unreachable_code, clippy::diverging_sub_expression)])),
                block,
            ]);
        }
    }

    /// The last call gives a place that is only overwritten.
    pub fn excuse_target(&mut self) {
        if let Some(&last) = self.trail.last() {
            self.calls[last].result = Some(Witness(quote!(::core::marker::PhantomData::<()>)));
        }
    }
}

pub fn marker_name(number: usize) -> Ident {
    format_ident!("__interval_seen{number}", span = Span::mixed_site())
}

/// `None` if they hold statements, other than for an index.
pub fn copy(pieces: &[Piece]) -> Option<Vec<Piece>> {
    let each = |piece: &Piece| match piece {
        Piece::Tokens(tokens) => Some(Piece::Tokens(tokens.clone())),
        Piece::Group(delimiter, span, inner) => Some(Piece::Group(*delimiter, *span, copy(inner)?)),
        Piece::Hole(_, Usage::Index, _) => Some(Piece::Tokens(quote!(0_usize))),
        Piece::Hole(Block { statements, value }, usage, span) if statements.is_empty() => {
            Some(Piece::Hole(Block { statements: Vec::new(), value: *value }, *usage, *span))
        }
        _ => None,
    };
    pieces.iter().map(each).collect()
}

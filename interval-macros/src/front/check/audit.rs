//! What a Rust call in checked code takes, so that rustc can refuse one from interval to interval.

use super::rust::has_calls;
use super::{Checker, Typed};
use crate::front::syntax::ast::{Expr, Form, Head, Rust, Suffix};
use crate::ir::{Audit, Block, Kind, Piece, Probe, Usage, VariableId};

impl Audit {
    pub(super) fn note_value(&mut self, typed: Typed, block: &Block) {
        let value = Block { statements: Vec::new(), value: block.value };
        match typed.kind {
            Kind::Unknown if block.statements.is_empty() => self.probes.push(Probe {
                pieces: vec![Piece::Hole(value, Usage::Plain, typed.span)],
                is_argument: true,
            }),
            kind => self.is_sure |= matches!(kind, Kind::Interval | Kind::Unknown),
        }
    }

    /// The place that `head` and `suffixes` spell, whose type rustc can find without running it.
    pub(super) fn note_place(
        &mut self,
        head: &Head,
        suffixes: &[Suffix],
        pieces: &[Piece],
        is_argument: bool,
    ) {
        if is_typed_place(head, suffixes) {
            match copy(pieces) {
                Some(pieces) => self.probes.push(Probe { pieces, is_argument }),
                None => self.is_sure = true,
            }
        }
    }
}

impl Checker<'_> {
    /// `None` if the code needs no audit. Braces and macros are taken as they are.
    pub(super) fn audit(
        &self,
        rust: &Rust,
        audit: Audit,
        mentions: &[VariableId],
    ) -> Option<Audit> {
        let is_interval = |&variable: &_| self.tables.variable(variable).kind == Kind::Interval;
        let is_sure = audit.is_sure || mentions.iter().any(is_interval);
        (self.on_fault.is_checked() && makes_call(rust)).then_some(Audit { is_sure, ..audit })
    }
}

fn makes_call(rust: &Rust) -> bool {
    rust.suffixes.iter().any(|suffix| matches!(suffix, Suffix::Call(..)))
        || matches!(&rust.head, Head::Inner(Expr { form: Form::Rust(inner), .. })
            | Head::Receiver(Expr { form: Form::Rust(inner), .. }) if makes_call(inner))
}

/// A name such as `None` has no type by itself.
fn is_typed_place(head: &Head, suffixes: &[Suffix]) -> bool {
    let is_value = |name: &proc_macro2::Ident| {
        let name = name.to_string();
        !name.starts_with(char::is_uppercase) || !name.contains(char::is_lowercase)
    };
    let has_type = match head {
        Head::Name(name) => is_value(name),
        Head::Path(segments, _) => {
            segments.last().is_some_and(|name| !name.to_string().contains(char::is_lowercase))
        }
        Head::Inner(inner) | Head::Receiver(inner) => matches!(&inner.form, Form::Rust(rust)
            if !has_calls(rust) && is_typed_place(&rust.head, &rust.suffixes)),
        Head::Verbatim(_) => false,
    };
    has_type && suffixes.iter().all(|each| matches!(each, Suffix::Field(_) | Suffix::Index(..)))
}

/// `None` if they hold statements.
fn copy(pieces: &[Piece]) -> Option<Vec<Piece>> {
    let each = |piece: &Piece| match piece {
        Piece::Tokens(tokens) => Some(Piece::Tokens(tokens.clone())),
        Piece::Group(delimiter, span, inner) => Some(Piece::Group(*delimiter, *span, copy(inner)?)),
        Piece::Hole(Block { statements, value }, usage, span) if statements.is_empty() => {
            Some(Piece::Hole(Block { statements: Vec::new(), value: *value }, *usage, *span))
        }
        _ => None,
    };
    pieces.iter().map(each).collect()
}

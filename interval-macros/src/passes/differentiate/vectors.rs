//! Operations on whole vectors. The runtime does to their rows what it has done to their elements.
//!
//! A result's rows are the caller's. A local vector that comes to depend on a variable gets a
//! second one, its *shadow*, which holds its rows one after another.

use super::code::int;
use super::deriver::Deriver;
use super::frame::Binding;
use super::rows::SliceSlopes;
use crate::ir::{
    Access, ArrayEffect, ArrayVariable, Block, Contents, Kind, Piece, Role, Rust, Shape, Statement,
    VariableId, array_routine,
};
use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

const CHANGES_VARIABLE: &str = "this stores what depends on a variable where its derivatives are lost: use a declared `INTERVAL_VECTOR`, or a parameter `INTERVAL_VECTOR &y`, in a function that takes a vector or a slice of variables";

impl Deriver<'_, '_> {
    /// After the `Declare` of `vector`, which stands for `source`.
    pub fn declare_shadow(&mut self, source: VariableId, vector: VariableId) {
        let Some(array) = self.code.tables.variable(vector).array.clone() else { return };
        let holds_intervals = self.code.tables.variable(vector).kind == Kind::Interval;
        if !self.request.has_rows
            || !holds_intervals
            || array.shape != Shape::Vector
            || array.is_reference
        {
            return;
        }
        self.rows.local_vectors.insert(vector, source);
        if self.lessons.shadowed.contains(&source) {
            let name = self.code.fresh_name();
            let shadow = self.code.array(Kind::Interval, ArrayVariable { name, ..array });
            self.code.push(Statement::Declare(shadow.variable));
            self.rows.note_store(vector, None);
            self.rows.slices.insert(vector, SliceSlopes::Rows(shadow));
        }
    }

    /// Has the next attempt give the vector a shadow. False if it cannot have one.
    pub fn ask_for_shadow(&mut self, vector: VariableId) -> bool {
        let Some(&source) = self.rows.local_vectors.get(&vector) else { return false };
        self.lessons.is_new |= self.lessons.shadowed.insert(source);
        true
    }

    /// `None` if the rows are a slice, whose length is fixed.
    pub fn shadow_place(&self, rows: &Access) -> Option<TokenStream> {
        let tables = &self.code.tables;
        tables.array_type(rows.variable).map(|_| tables.array_place(rows))
    }

    pub fn on_whole_arrays(&mut self, rust: &Rust, effect: &ArrayEffect) {
        let Some(pieces) = self.with_values(&rust.pieces) else { return self.refuse_unknown() };
        self.push_rust(rust, pieces, Vec::new());
        let ArrayEffect::Sets(target, contents) = effect else { return };
        let (target, given) = (self.array(target), self.slopes_of(contents));
        let rows = match self.rows.slices.get(&target.variable).cloned() {
            Some(SliceSlopes::Rows(rows)) => rows,
            None if given.is_none() || self.breaks_seal() => return,
            None if self.ask_for_shadow(target.variable) => return,
            _ => return self.refuse(rust.span, CHANGES_VARIABLE),
        };
        if given.is_some() {
            self.breaks_seal();
        }
        self.rows.note_store(target.variable, None);
        self.rows.outdate_elements();

        let (runtime, name) = (self.project.runtime, &rows.tokens);
        let rows_place = self.shadow_place(&rows).unwrap_or_else(|| quote!(*#name));
        let vector = self.code.tables.array_place(&target);
        self.call_routine("fit_slopes", quote!(&mut #rows_place, &#vector,), Vec::new());
        let mut first = self.code.as_slice(&rows, true);
        let routine = match contents {
            Contents::Resized => return,
            Contents::Product { matrix, .. } if given.is_some() => {
                let matrix = self.code.tables.array_place(&self.array(matrix));
                first.extend(quote!(, &#matrix));
                "multiply_slopes"
            }
            _ => "set_slopes",
        };
        let mut last = vec![Piece::Tokens(quote!(#runtime::numerics::Slopes::))];
        last.extend(given.unwrap_or_else(|| vec![Piece::Tokens(quote!(Zero))]));
        self.call_routine(routine, quote!(#first,), last);
    }

    fn array(&self, source: &Access) -> Access {
        match self.binding(source) {
            Binding::Variable(access) => access,
            _ => source.clone(),
        }
    }

    /// A variant of the runtime's `Slopes`, or `None` if they depend on no variable.
    fn slopes_of(&mut self, contents: &Contents) -> Option<Vec<Piece>> {
        let (variant, argument) = match contents {
            Contents::Resized => return None,
            Contents::Filled(value) => {
                let form = self.dual(*value).slopes?;
                let row = self.copy_to_row(form).slice;
                (quote!(Each), Piece::Tokens(self.code.as_slice(&row, false)))
            }
            Contents::Copied(source) | Contents::Product { right: source, .. } => {
                match self.rows.slices.get(&self.array(source).variable)? {
                    SliceSlopes::Columns(first) => {
                        (quote!(Columns), self.code.hole(first.unwrap_or(int(0))))
                    }
                    SliceSlopes::Rows(rows) => {
                        (quote!(Rows), Piece::Tokens(self.code.as_slice(rows, false)))
                    }
                }
            }
        };
        let argument = Piece::Group(Delimiter::Parenthesis, self.code.span, vec![argument]);
        Some(vec![Piece::Tokens(variant), argument])
    }

    /// The width goes between its `first` and its `last` arguments.
    fn call_routine(&mut self, name: &str, first: TokenStream, last: Vec<Piece>) {
        let (span, width) = (self.code.span, self.code.hole(self.rows.width()));
        let arguments = [Piece::Tokens(first), width, Piece::Tokens(quote!(,))];
        let pieces = vec![
            Piece::Tokens(array_routine(self.project.runtime, name, span)),
            Piece::Group(Delimiter::Parenthesis, span, arguments.into_iter().chain(last).collect()),
        ];
        let rust = self.code.rust(pieces, Role::Statement, Vec::new());
        self.code.push(Statement::Rust(rust));
    }

    /// The pieces of a routine's call, whose holes hold only values that are computed already.
    fn with_values(&self, pieces: &[Piece]) -> Option<Vec<Piece>> {
        let each = |piece: &Piece| match piece {
            Piece::Tokens(tokens) => Some(Piece::Tokens(tokens.clone())),
            Piece::Group(delimiter, span, inner) => {
                Some(Piece::Group(*delimiter, *span, self.with_values(inner)?))
            }
            Piece::Hole(Block { statements, value: Some(value) }, ..) if statements.is_empty() => {
                Some(self.code.hole(self.operand(*value)))
            }
            _ => None,
        };
        pieces.iter().map(each).collect()
    }
}

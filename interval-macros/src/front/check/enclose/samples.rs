//! Values that stand for the types of Rust variables in a loop.
//!
//! A term that is lifted to the type of a running sum would wait for that sum, and keep the loop
//! narrow. The variable's value before the loop has the same type.

use super::super::{Checker, Typed};
use crate::front::syntax::ast::Reals;
use crate::ir::{Access, Kind, Operand, Statement, ValueId};
use std::collections::HashMap;

#[derive(Default)]
pub struct Samples {
    /// The values in loops that are read from a Rust name alone, which runs no code.
    sources: HashMap<ValueId, Access>,
    /// What the outermost loop must have read before it.
    reads: Vec<(ValueId, Access)>,
}

impl Samples {
    pub fn take_reads(&mut self) -> impl Iterator<Item = Statement> {
        self.reads.drain(..).map(|(value, access)| Statement::Read(value, access))
    }
}

impl Checker<'_> {
    pub fn note_sampled(&mut self, read: Typed, access: Access) {
        if self.reals == Reals::Exact
            && !self.loops.is_empty()
            && let Some(place) = self.tables.place(access.variable)
            && self.names.places.get(&(place.root.clone(), Vec::new())) == Some(&access.variable)
        {
            self.samples.sources.extend(read.operand.value().map(|value| (value, access)));
        }
    }

    /// A value of the same type from before the loop, if there can be one.
    pub(super) fn sample(&mut self, typed: Typed) -> Option<Typed> {
        let Samples { sources, reads } = &mut self.samples;
        let access = sources.get(&typed.operand.value()?)?;
        let earlier = reads.iter().find(|(_, read)| read.variable == access.variable);
        let value = earlier.map(|&(value, _)| value).unwrap_or_else(|| {
            let value = self.tables.new_value(Kind::Unknown);
            reads.push((value, access.clone()));
            value
        });
        Some(Typed::new(Operand::Value(value), Kind::Unknown, typed.span))
    }
}

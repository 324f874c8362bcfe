//! Rust places: a path, then fields and dereferences.
//!
//! Equal spellings name one variable here. Nothing else follows from a spelling: a field may hide
//! a `Deref`, and two spellings may be one place. A region's gate tests for both.

use crate::ir::tokens::Name;
use proc_macro2::TokenStream;

#[derive(Clone)]
pub struct Place {
    pub root: Name,
    pub steps: Vec<Step>,
    /// What each step applies to.
    pub bases: Vec<TokenStream>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Step {
    Deref,
    Field(String),
    /// Only in the parts of elements, which are never named by themselves.
    Index,
    Length,
}

impl Place {
    pub fn named(root: Name) -> Self {
        Self { root, steps: Vec::new(), bases: Vec::new() }
    }

    /// The operand of each `*`, innermost first.
    pub fn pointers(&self) -> impl Iterator<Item = &TokenStream> {
        let steps = self.steps.iter().zip(&self.bases);
        steps.filter(|(step, _)| **step == Step::Deref).map(|(_, base)| base)
    }

    /// Whether the borrow checker leaves it open that they overlap.
    pub fn shares_root(&self, other: &Self) -> bool {
        self.root.text == other.root.text
    }

    /// A guess that two spellings are one place, such as `p` and `*p`. It only picks the faster
    /// code: a region that holds both would fail its test and run plain.
    pub fn looks_like(&self, other: &Self) -> bool {
        self.shares_root(other) && self.fields().eq(other.fields())
    }

    /// A guess that the root is a `const` or a `static`. It only picks which proof to try.
    pub fn looks_global(&self) -> bool {
        let text = &self.root.text;
        text.contains(':') || (text.len() > 1 && !text.contains(char::is_lowercase))
    }

    fn fields(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| **step != Step::Deref)
    }
}

//! Rust places that the compiler can tell apart: a path, then fields and dereferences.

use crate::tokens::Name;
use proc_macro2::TokenStream;

#[derive(Clone)]
pub struct Place {
    pub root: Name,
    pub steps: Vec<Step>,
    /// The operand of each `*`.
    pub pointers: Vec<TokenStream>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Step {
    Deref,
    Field(String),
}

impl Place {
    /// Whether two places that are written differently may be one, such as `p` and `*p`, or with
    /// `Deref`, `w.x` and `w.inner.x`. Rust's borrow rules part places with different roots.
    pub fn may_be(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.fields(), other.fields());
        let ends_in_deref = |place: &Self| place.steps.last() == Some(&Step::Deref);
        self.root.text == other.root.text
            && if ours.len() == theirs.len() {
                ours == theirs
            } else {
                ours.last() == theirs.last() || ends_in_deref(self) || ends_in_deref(other)
            }
    }

    fn fields(&self) -> Vec<&Step> {
        self.steps.iter().filter(|step| **step != Step::Deref).collect()
    }
}

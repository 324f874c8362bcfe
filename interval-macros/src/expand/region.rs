//! A region.

impl super::Expander<'_> {
    pub(super) fn region(&mut self, region: &crate::ir::Region) -> proc_macro2::TokenStream {
        self.statements(&region.body)
    }
}

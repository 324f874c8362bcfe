//! The proofs that a region needs of its Rust places, before it touches one.
//!
//! | claim | proof |
//! | --- | --- |
//! | Naming the place runs no code | what a closure captures; for a `const` or `static`, also its type |
//! | It follows no raw pointer | the type of each operand of `*` |
//! | `x[i]` is a slice's | the type of `x` |
//! | It overlaps no place that is written | the borrow checker, or with one root the addresses |

use super::{Wrapper, view_name};
use crate::expand::plain::local;
use crate::ir::tokens::receiver;
use crate::ir::{Access, Element, Kind, Length, Naming, Place, Step, VariableId};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// How a region uses a variable, at the spot that tells most of its type.
#[derive(Clone, Copy)]
pub enum Use<'a> {
    Single(&'a Access),
    Slice(&'a Element),
    Length(&'a Length),
}

impl<'a> Use<'a> {
    pub fn access(self) -> &'a Access {
        match self {
            Self::Single(access) => access,
            Self::Slice(element) => &element.slice,
            Self::Length(length) => &length.slice,
        }
    }

    pub fn tells_less_than(self, other: Self) -> bool {
        let rank =
            |used: Self| (!matches!(used, Self::Length(_)), used.access().naming == Naming::Value);
        rank(self) < rank(other)
    }
}

impl Wrapper<'_, '_> {
    /// The place, unless it needs no proof: a declared variable or a parameter.
    fn unproved(&self, variable: VariableId) -> Option<&Place> {
        let tables = self.fused.facts.tables;
        tables.place(variable).filter(|_| tables.variable(variable).kind == Kind::Unknown)
    }

    fn is_written(&self, variable: VariableId) -> bool {
        self.fused.facts.written.contains(&variable)
    }

    /// An `Option` of a single place that only an inlined function names.
    fn passed(&self, variable: VariableId) -> Option<TokenStream> {
        let Use::Single(Access { tokens, span, naming: Naming::Passed(kind), .. }) =
            *self.uses.get(&variable)?
        else {
            return None;
        };
        let (receiver, kind) = (receiver(tokens, *span), self.phantom(*kind));
        Some(quote!(#receiver.__interval_probe_mut().giving(#kind).__interval_single()))
    }

    pub(super) fn phantom(&self, kind: Kind) -> TokenStream {
        let rust_type = self.expander.rust_type(kind);
        quote!(::core::marker::PhantomData::<#rust_type>)
    }

    /// A single place, as it can be named once its path is proved.
    pub(super) fn proved(&self, variable: VariableId) -> Access {
        let access = self.uses[&variable].access().clone();
        match self.passed(variable) {
            Some(place) => {
                Access { tokens: quote!(*::core::option::Option::unwrap(#place)), ..access }
            }
            None => access,
        }
    }

    fn needs_path_proof(&self, variable: VariableId) -> bool {
        // A number has no `Drop`.
        let is_number =
            |used: &Use<'_>| matches!(used, Use::Single(Access { naming: Naming::Value, .. }));
        let needs = |place: &Place| {
            !place.steps.is_empty()
                || self.is_written(variable)
                || !self.uses.get(&variable).is_none_or(is_number)
        };
        self.unproved(variable).is_some_and(needs)
    }

    /// `proved`, which names the place, if the path to it is plain, and else `otherwise`.
    pub(super) fn if_plain(
        &self,
        variable: VariableId,
        proved: TokenStream,
        otherwise: &TokenStream,
    ) -> TokenStream {
        if !self.needs_path_proof(variable) {
            return proved;
        }
        let is_plain = local(&format!("plain{}", variable.0));
        quote!(if #is_plain { #proved } else { #otherwise })
    }

    /// For each place, whether it can be named without running code.
    pub(super) fn paths(&self) -> TokenStream {
        let gate = &self.gate;
        let each = |(&variable, &used): (&VariableId, &Use<'_>)| {
            let place = self.unproved(variable).filter(|_| self.needs_path_proof(variable))?;
            let (name, proof) = (local(&format!("plain{}", variable.0)), self.path(place, used));
            let is_direct = self
                .passed(variable)
                .map(|place| quote!(&& ::core::option::Option::is_some(&#place)));
            Some(quote!(let #name = (#proof) #is_direct; #gate.require(#name);))
        };
        self.uses.iter().filter_map(each).collect()
    }

    fn path(&self, place: &Place, used: Use<'_>) -> TokenStream {
        let runtime = self.runtime;
        let Access { variable, tokens, .. } = used.access();
        if place.steps.is_empty() && !self.is_written(*variable) && self.passed(*variable).is_none()
        {
            let probe = self.probe(used.access());
            return quote!(#runtime::is_at_hand(|| #runtime::TypeOf::place(#probe.0)));
        }
        let mention = match used {
            Use::Single(_) => quote!(|| { let _ = &#tokens; }),
            Use::Slice(element) => {
                let probe = self.probe(&element.slice);
                quote!(|| { let _ = #probe; })
            }
            Use::Length(Length { call, .. }) => quote!(|| { let _ = #call; }),
        };
        // Two names of one `static mut` are not apart, so what is written must be a local's.
        let is_local = quote!(#runtime::captures(#mention));
        if place.steps.is_empty() {
            return is_local;
        }
        let type_of = |base: &TokenStream| quote!(#runtime::TypeOf::result(|| #runtime::TypeOf::place(&#base)));
        let pointers = place.pointers().map(type_of);
        let of_local = quote! {
            #is_local && !#runtime::captures(|| { let _ = #tokens; })
                #(&& !#pointers.__interval_is_raw_pointer())*
        };
        if !place.looks_global() || self.is_written(*variable) || place.pointers().next().is_some()
        {
            return of_local;
        }
        let (root, whole) = (type_of(&place.bases[0]), local("whole"));
        let fields = place.steps.iter().filter_map(|step| match step {
            Step::Field(name) => name.parse::<TokenStream>().ok(),
            _ => None,
        });
        quote!((#of_local) || #root.holds_its_field(|#whole| || { let _ = (*#whole) #(.#fields)*; }))
    }

    /// The container, borrowed as the region will borrow it.
    pub(super) fn probe(&self, access: &Access) -> TokenStream {
        let receiver = receiver(&access.tokens, access.span);
        if self.is_written(access.variable) {
            quote_spanned!(access.span=> #receiver.__interval_probe_mut())
        } else {
            quote_spanned!(access.span=> #receiver.__interval_probe())
        }
    }

    /// The places that share their root with `variable`, where one of the two is written.
    fn kin(&self, variable: VariableId) -> impl Iterator<Item = VariableId> {
        let place = self.unproved(variable);
        let family = place.and_then(|place| self.families.get(&place.root.text));
        family.into_iter().flatten().copied().filter(move |&other| {
            other != variable && (self.is_written(variable) || self.is_written(other))
        })
    }

    pub(super) fn has_kin(&self, variable: VariableId) -> bool {
        self.kin(variable).next().is_some()
    }

    /// Notes where the single places with kin are. The views must come after this.
    pub(super) fn spans(&self) -> TokenStream {
        let runtime = self.runtime;
        let each = |(&variable, used): (&VariableId, &Use<'_>)| {
            let Access { tokens, span, .. } =
                matches!(used, Use::Single(_)).then(|| self.proved(variable))?;
            let found = quote_spanned!(span=> <_ as #runtime::Capture<_>>::span(&#tokens));
            let found = self.if_plain(variable, found, &quote!(#runtime::Span::NOWHERE));
            let name = local(&format!("span{}", variable.0));
            Some(quote!(let #name = #found;))
        };
        self.uses.iter().filter(|(variable, _)| self.has_kin(**variable)).filter_map(each).collect()
    }

    pub(super) fn apartness(&self) -> TokenStream {
        let Self { runtime, gate, .. } = self;
        let span = |variable: VariableId| match self.uses[&variable] {
            Use::Single(_) => {
                let name = local(&format!("span{}", variable.0));
                Some(quote!(#name))
            }
            Use::Slice(_) => {
                let view = view_name(variable);
                Some(quote!(#runtime::View::span(&#view)))
            }
            // No assignment of a number changes the length of a standard container.
            Use::Length(_) => None,
        };
        let pairs = (self.uses.keys())
            .flat_map(|&variable| self.kin(variable).map(move |other| (variable, other)))
            .filter(|(variable, other)| variable < other)
            .filter_map(|(variable, other)| span(variable).zip(span(other)));
        pairs.map(|(ours, theirs)| quote!(#gate.require(#ours.is_apart_from(#theirs));)).collect()
    }
}

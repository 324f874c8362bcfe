//! Proofs that a name in a call is the invocation's own function.
//!
//! A closure of that name may be in scope, a `#[cfg]` may remove the function, and in an `impl` the
//! name means a free function.

use core::any::{type_name, type_name_of_val};
use core::marker::PhantomData;

/// The type of the own function, and that of the name in a call. Each function has a type of its own.
pub struct Callee<Own, Resolved>(pub PhantomData<Own>, pub PhantomData<Resolved>);

impl<F> Callee<F, F> {
    /// Always.
    #[inline]
    #[must_use]
    pub fn __interval_is_own(self) -> bool {
        true
    }
}

/// The answer for two types.
pub trait Namesake: Sized {
    /// Never.
    #[inline]
    fn __interval_is_own(self) -> bool {
        false
    }
}

impl<Own, Resolved> Namesake for Callee<Own, Resolved> {}

/// For a call that has a meaning only as one of the own function.
#[diagnostic::on_unimplemented(
    message = "here this name does not mean the function that this `interval!` defines, so its call cannot be checked",
    label = "this is something else of the same name",
    note = "rename one of the two"
)]
pub trait IsOwn: Sized {
    /// Nothing.
    #[inline]
    fn require(self) {}
}

#[diagnostic::do_not_recommend]
impl<F> IsOwn for Callee<F, F> {}

/// A function `here` in the body of the function `caller`, whose path tells where that stands.
///
/// Nothing else does, since the `impl` of a trait can hold no item to mark it.
#[derive(Clone, Copy)]
pub struct Caller {
    /// The path of the module, block or `impl`, with its last `::`.
    scope: Option<&'static str>,
}

impl Caller {
    /// The optimiser folds this and `is_beside` to a constant.
    #[inline]
    #[must_use]
    pub fn new<F>(marker: F, caller: &str, here: &str) -> Self {
        let function =
            scope(type_name_of_val(&marker), here).and_then(|path| path.strip_suffix("::"));
        Self { scope: function.and_then(|path| scope(path, caller)) }
    }

    /// Whether the type is that of the function `callee` in the caller's own scope.
    #[inline]
    #[must_use]
    pub fn is_beside<F>(self, _: PhantomData<F>, callee: &str) -> bool {
        self.scope.is_some() && self.scope == scope(type_name::<F>(), callee)
    }
}

#[inline]
fn scope(path: &'static str, name: &str) -> Option<&'static str> {
    let rest = path.strip_suffix(name)?;
    Some(rest.strip_suffix("r#").unwrap_or(rest))
}

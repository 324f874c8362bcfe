//! A callee that may hold an interval, as a closure does that has captured one.

use super::Opaque;
use super::class::{Changed, Intervals, Nothing, Number};
use core::marker::PhantomData;

/// What a class says of intervals.
pub trait Class {
    /// Whether it holds any, if that is known.
    const HOLDS: Option<bool>;
}

macro_rules! classes {
    ($($class:ty: $holds:expr),*) => {$(
        impl Class for $class {
            const HOLDS: Option<bool> = $holds;
        }
    )*};
}

classes!(Nothing: Some(false), Number: Some(false), Opaque: None);
classes!(Intervals: Some(true), Changed: Some(true));

/// Refuses a callee `F` that holds anything, if it gives an interval. `G` and `W` are as in
/// [`Checkable`](super::Checkable). No trait tells a function from a closure, but their size does.
pub fn require_no_capture<F, G: Class, W: Class>(_: PhantomData<F>, _: G, _: W) {
    const {
        assert!(
            size_of::<F>() == 0
                || !matches!((G::HOLDS, W::HOLDS), (Some(true), _) | (None, Some(true))),
            "this closure may hold an interval and gives one, so its domain cannot be checked: use \
             a function of this invocation, or take the result as data with braces: `{{ g(k) }}`"
        );
    }
}

/// Refuses a callee `F` that holds anything, as a statement.
pub fn require_no_state<F>(_: PhantomData<F>) {
    const {
        assert!(
            size_of::<F>() == 0,
            "this closure may change an interval that it holds, so its domain cannot be checked: \
             use a function of this invocation, or take the change on trust: `({{ g(k) }});`"
        );
    }
}

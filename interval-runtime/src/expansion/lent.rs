//! A `const` reference that may name what another parameter changes, as in `g(t, t)`.
//!
//! Rust allows no such reference. So the callee gets the value and its address, and looks the
//! address up in the parameters that it may change each time it reads the value.

use super::Span;

/// The argument of a `const T &` parameter.
#[derive(Clone, Copy)]
pub struct Lent<T> {
    /// Its value at the call.
    pub value: T,
    /// Where it is.
    pub span: Span,
}

impl<T: Copy> Lent<T> {
    /// Whether it is none of these.
    #[inline]
    #[must_use]
    pub fn is_apart_from(self, changing: &[&[T]]) -> bool {
        self.find(changing).is_none()
    }

    /// Itself, with its present value.
    #[inline]
    #[must_use]
    pub fn refreshed(self, changing: &[&[T]]) -> Self {
        Self { value: self.find(changing).unwrap_or(self.value), ..self }
    }

    #[inline]
    fn find(self, changing: &[&[T]]) -> Option<T> {
        changing.iter().find_map(|elements| {
            let offset = self.span.start.checked_sub(elements.as_ptr().addr())?;
            elements.get(offset / size_of::<T>()).copied()
        })
    }
}

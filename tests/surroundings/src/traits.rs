//! Traits whose methods come before, or beside, those that an expansion may count on.

use crate::log::{Call, record};

/// Makes `len()` on the type, borrowed in the given way, the norm of its elements.
#[macro_export]
macro_rules! norm_as_len {
    (&$($unique:ident)?, $type:ty) => {
        trait Norm {
            fn len(&$($unique)? self) -> f64;
        }

        impl Norm for $type {
            fn len(&$($unique)? self) -> f64 {
                $crate::traits::norm(&self[..])
            }
        }
    };
}

/// Logs its call.
pub fn norm(elements: &[f64]) -> f64 {
    record(Call::Len);
    elements.iter().fold(0.0, |norm, element| norm.hypot(*element))
}

macro_rules! blanket {
    ($($method:ident)*) => {
        /// Gives every type methods with ordinary names. No program calls one.
        pub trait Blanket: Sized {
            $(#[allow(missing_docs, clippy::wrong_self_convention)]
            fn $method(self) -> ! {
                unreachable!("the expansion called `{}`", stringify!($method))
            })*
        }
    };
}

blanket! {
    address copy element element_type expect field first get giving has_standard_len holds_its_fields
    is is_apart_from is_open is_raw_pointer is_some is_standard key leaf lengths next read records
    release require rows single slice span unwrap view
}

impl<T> Blanket for T {}

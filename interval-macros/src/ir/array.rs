//! Vectors and matrices, together called *arrays*.
//!
//! To the later stages a vector is a slice, and a matrix is a slice of columns: `A(i, j)` is the
//! element `A[j - 1][i - 1]`. Whatever changes a size is Rust code, so no region does.

use super::tokens::Name;
use super::{Access, Kind, Operand, Origin, Place, Tables, ValueId, VariableId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::fmt;

/// Whether the library has the crate that holds the types.
pub const HAS_ARRAYS: bool = cfg!(any(test, feature = "numerics"));

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Vector,
    Matrix,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ArrayType {
    pub shape: Shape,
    /// `Unknown` only in an expression with a Rust number, such as `a * P`.
    pub element: Kind,
}

/// What a variable has if it is an array. Its kind is that of the elements.
#[derive(Clone)]
pub struct ArrayVariable {
    pub shape: Shape,
    pub name: Ident,
    pub is_reference: bool,
}

/// What a call of the runtime does to whole arrays, for the pass that must do the same to slopes.
#[derive(Clone)]
pub enum ArrayEffect {
    /// It looks only at sizes, or for empty elements.
    Inspects,
    Sets(Access, Contents),
}

#[derive(Clone)]
pub enum Contents {
    /// As they were at the same size, and else 0.
    Resized,
    Filled(Operand),
    Copied(Access),
    Product {
        matrix: Access,
        right: Access,
    },
}

impl ArrayType {
    pub const NAMES: [&str; 4] = ["VECTOR", "INTERVAL_VECTOR", "MATRIX", "INTERVAL_MATRIX"];

    pub fn named(name: &str) -> Option<Self> {
        let (element, rest) = name
            .strip_prefix("INTERVAL_")
            .map_or((Kind::Real, name), |rest| (Kind::Interval, rest));
        match rest {
            "VECTOR" => Some(Shape::Vector.of(element)),
            "MATRIX" => Some(Shape::Matrix.of(element)),
            _ => None,
        }
    }

    pub fn rust_type(self, runtime: &TokenStream) -> TokenStream {
        let element = match self.element {
            Kind::Real => quote!(::core::primitive::f64),
            _ => quote!(#runtime::Interval),
        };
        match self.shape {
            // Beside the error that names the feature, any type will do.
            _ if !HAS_ARRAYS => element,
            Shape::Vector => quote!(#runtime::numerics::DVector<#element>),
            Shape::Matrix => quote!(#runtime::numerics::DMatrix<#element>),
        }
    }
}

impl Shape {
    pub fn of(self, element: Kind) -> ArrayType {
        ArrayType { shape: self, element }
    }
}

/// With its article, for messages.
impl fmt::Display for ArrayType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = if self.element == Kind::Interval { "an `INTERVAL_" } else { "a `" };
        write!(f, "{start}{}`", if self.shape == Shape::Vector { "VECTOR" } else { "MATRIX" })
    }
}

/// The runtime's function of this name. A panic in it names the line of `span`.
pub fn array_routine(runtime: &TokenStream, name: &str, span: Span) -> TokenStream {
    let name = Ident::new(name, span);
    quote_spanned!(span=> <#runtime::numerics::Arrays>::#name)
}

impl Tables {
    pub fn new_array(&mut self, element: Kind, array: ArrayVariable) -> VariableId {
        let id = self.new_variable(element, Origin::Rust(Place::named(Name::of(&array.name))));
        self.variables[id.0].array = Some(array);
        id
    }

    pub fn array_type(&self, id: VariableId) -> Option<ArrayType> {
        let variable = self.variable(id);
        Some(variable.array.as_ref()?.shape.of(variable.kind))
    }

    /// The array itself, behind its reference if it has one.
    pub fn array_place(&self, Access { variable, tokens, .. }: &Access) -> TokenStream {
        let is_reference = self.variable(*variable).array.as_ref().is_some_and(|a| a.is_reference);
        if is_reference { quote!(*#tokens) } else { tokens.clone() }
    }

    /// A value that is a whole array. Only Rust code gives or takes one.
    pub fn new_array_value(&mut self) -> ValueId {
        let value = self.new_value(Kind::Unknown);
        self.array_values.insert(value);
        value
    }

    /// The name that the variable's `Declare` brings into scope.
    pub fn declared_name(&self, id: VariableId) -> Option<&Ident> {
        let variable = self.variable(id);
        match &variable.origin {
            Origin::Declared(name) => Some(name),
            Origin::Rust(_) => variable.array.as_ref().map(|array| &array.name),
        }
    }
}

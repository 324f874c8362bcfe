//! Tells expressions on arrays from others, before they are checked.
//!
//! It goes by declared types alone, so that no name of a user's is taken. `Id(n)` and `VECTOR(n)`
//! have no array among their arguments, and count only inside what is on arrays already.

use super::super::Checker;
use super::function::Function;
use crate::front::syntax::ast::Effect;
use crate::front::syntax::ast::{Argument, Binary, Expr, Form, Head, Rust, Suffix, Unary};
use crate::ir::operation::Operator;
use crate::ir::{ArrayType, Shape};
use proc_macro2::{Ident, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Anywhere,
    AmongArrays,
}

/// `name(arguments)` at the start of a piece of Rust.
#[derive(Clone, Copy)]
pub struct Applied<'r> {
    pub name: &'r Ident,
    pub parentheses: Span,
    pub arguments: &'r [Argument],
}

impl<'r> Applied<'r> {
    pub fn starting(rust: &'r Rust) -> Option<Self> {
        match (&rust.head, rust.suffixes.first()?) {
            (Head::Name(name), Suffix::Call(parentheses, arguments)) => {
                Some(Self { name, parentheses: *parentheses, arguments })
            }
            _ => None,
        }
    }

    pub fn whole(rust: &'r Rust) -> Option<Self> {
        Self::starting(rust).filter(|_| rust.derefs.is_empty() && rust.suffixes.len() == 1)
    }

    /// `None` if one of them is plain Rust, such as `&v`.
    pub fn parsed(self) -> Option<Vec<&'r Expr>> {
        let each = |argument: &'r Argument| match argument {
            Argument::Parsed(expr, _) => Some(expr),
            _ => None,
        };
        self.arguments.iter().map(each).collect()
    }
}

/// The built-in functions that give an array of the same shape.
const BY_ELEMENT: [&str; 12] = [
    "Inf",
    "Sup",
    "Mid",
    "Diam",
    "Abs",
    "Mig",
    "IAbs",
    "Hull",
    "SymHull",
    "AddBounds",
    "SubBounds",
    "DivBounds",
];

/// The others that take arrays.
const ON_WHOLE: [&str; 5] = ["MulBounds", "Intersection", "Sqr", "Min", "Max"];

fn of_product(x: Option<Shape>, y: Option<Shape>) -> Option<Shape> {
    if (x, y) == (Some(Shape::Vector), Some(Shape::Vector)) { None } else { y.or(x) }
}

impl Checker<'_> {
    pub fn declared_array(&self, name: &Ident) -> Option<ArrayType> {
        self.tables.array_type(self.has_arrays.then(|| self.names.get(name))??.variable)
    }

    /// Whether its outermost operation takes or gives an array.
    pub fn is_on_arrays(&self, expr: &Expr) -> bool {
        self.has_arrays && self.concerns_arrays(expr, Context::Anywhere)
    }

    pub(super) fn is_term_on_arrays(&self, expr: &Expr) -> bool {
        self.concerns_arrays(expr, Context::AmongArrays)
    }

    fn concerns_arrays(&self, expr: &Expr, context: Context) -> bool {
        let is_array = |expr: &Expr| self.shape(expr, context).is_some();
        match &expr.form {
            Form::Chain(first, links) => {
                !links.iter().any(|link| matches!(link.operator, Binary::And | Binary::Or))
                    && (is_array(first) || links.iter().any(|link| is_array(&link.operand)))
            }
            Form::Call(name, arguments) if ON_WHOLE.contains(&name.as_str()) => {
                arguments.iter().any(is_array)
            }
            Form::Assign(assignment) => {
                is_array(&assignment.target)
                    || matches!(&assignment.effect, Effect::Set(None, value)
                        if self.is_rust_only(&assignment.target)
                            && self.shape(value, Context::Anywhere).is_some())
            }
            Form::Rust(rust) => {
                is_array(expr)
                    || Applied::whole(rust)
                        .is_some_and(|call| self.function_of(call, context).is_some())
            }
            _ => is_array(expr),
        }
    }

    /// Whether only rustc knows its type, so that it may be an array.
    pub(super) fn is_rust_only(&self, expr: &Expr) -> bool {
        let Form::Rust(rust) = &expr.form else { return false };
        let is_declared = self.root_symbol(rust).is_some_and(|symbol| {
            self.tables.array_type(symbol.variable).is_none()
                || !matches!(rust.suffixes.first(), Some(Suffix::Field(_)))
        });
        !is_declared
            && self.own_call(rust).is_none()
            && self.method(rust).is_none()
            && super::super::expression::constant_path(rust).is_none()
            && !self.is_term_on_arrays(expr)
    }

    /// `None` for a scalar. After a mistake, any answer will do.
    pub(super) fn shape(&self, expr: &Expr, context: Context) -> Option<Shape> {
        let shape = |expr: &Expr| self.shape(expr, context);
        match &expr.form {
            Form::Unary(Unary::Plus | Unary::Minus, operand) => shape(operand),
            Form::Chain(first, links) => {
                let mut left = shape(first);
                for link in links {
                    left = match link.operator {
                        Binary::Arithmetic(Operator::Mul) => of_product(left, shape(&link.operand)),
                        Binary::Arithmetic(_) => left.or_else(|| shape(&link.operand)),
                        _ => return None,
                    };
                }
                left
            }
            Form::Conditional(parts) => parts[1..].iter().find_map(shape),
            Form::Assign(assignment) => shape(&assignment.target),
            Form::Call(name, arguments) => match &arguments[..] {
                [x, y] if name == "MulBounds" => of_product(shape(x), shape(y)),
                _ if BY_ELEMENT.contains(&name.as_str()) => arguments.iter().find_map(shape),
                _ => None,
            },
            Form::Rust(rust) => match (rust.name(), self.own_call(rust)) {
                (Some(name), _) => self.declared_array(name).map(|array| array.shape),
                (_, Some(call)) => call.function.result_shape,
                _ => {
                    let (function, first) = self.function_of(Applied::whole(rust)?, context)?;
                    function.result_shape(first)
                }
            },
            _ => None,
        }
    }

    /// The function on arrays that this calls, and the shape of its first argument.
    pub(super) fn function_of(
        &self,
        call: Applied<'_>,
        context: Context,
    ) -> Option<(Function, Option<Shape>)> {
        let name = self.has_arrays.then(|| call.name.to_string())?;
        let function = Function::named(&name)?;
        if self.functions.contains_key(&name) || self.names.get(call.name).is_some() {
            return None;
        }
        if !function.takes_array() {
            return (context == Context::AmongArrays).then_some((function, None));
        }
        let Argument::Parsed(first, _) = call.arguments.first()? else { return None };
        Some((function, Some(self.shape(first, context)?)))
    }

    /// Whether `rust` is a call of a function on arrays, and nothing more.
    pub fn is_array_function(&self, rust: &Rust) -> bool {
        Applied::whole(rust).is_some_and(|call| self.function_of(call, Context::Anywhere).is_some())
    }
}

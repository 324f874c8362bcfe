//! The functions that only arrays have. None of their names is reserved: see `shape`.

use super::super::{Checked, Checker, Reported, Typed};
use super::formula::{Formula, Step, Stored, Term, operation_of};
use super::routine::Given;
use super::shape::{Applied, Context};
use crate::front::syntax::ast::{Expr, Form};
use crate::ir::operation::{Constant, Method, Operation};
use crate::ir::{ArrayType, Contents, Kind, Piece, Shape, Statement};
use proc_macro2::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Dimension,
    RowDimension,
    ColDimension,
    Resize,
    Clear,
    Initialize,
    /// `MakeTemporary` and `MakePermanent`, PROFIL's hints on copying.
    Hint,
    Row,
    Col,
    SetRow,
    SetCol,
    Transpose,
    Id,
    Norm,
    RelDiam,
    Lower,
    Upper,
    Inverse,
    Solve,
    Construct(ArrayType),
}

/// Each name, and its parameters for a vector and for a matrix as the first. `""` if it takes none.
#[rustfmt::skip]
const FUNCTIONS: [(&str, Function, [&str; 2]); 21] = [
    ("Dimension", Function::Dimension, ["v", ""]),
    ("RowDimension", Function::RowDimension, ["", "A"]),
    ("ColDimension", Function::ColDimension, ["", "A"]),
    ("Resize", Function::Resize, ["v, n", "A, rows, cols"]),
    ("Clear", Function::Clear, ["v", "A"]),
    ("Initialize", Function::Initialize, ["v, value", "A, value"]),
    ("MakeTemporary", Function::Hint, ["v", "A"]),
    ("MakePermanent", Function::Hint, ["v", "A"]),
    ("Row", Function::Row, ["", "A, i"]),
    ("Col", Function::Col, ["", "A, j"]),
    ("SetRow", Function::SetRow, ["", "A, i, v"]),
    ("SetCol", Function::SetCol, ["", "A, j, v"]),
    ("Transpose", Function::Transpose, ["", "A"]),
    ("Id", Function::Id, ["n", ""]),
    ("Norm", Function::Norm, ["v", ""]),
    ("RelDiam", Function::RelDiam, ["v", "A"]),
    ("Lower", Function::Lower, ["v, i", ""]),
    ("Upper", Function::Upper, ["v, i", ""]),
    ("Inverse", Function::Inverse, ["", "A"]),
    ("LSS", Function::Solve, ["", "A, b, info"]),
    ("ILSS", Function::Solve, ["", "A, b, info"]),
];

/// How the panic for an empty element names the solver. No statement computes it.
const SOLVING: Operation = Operation::Method(&Method {
    name: "ILSS",
    result: Kind::Interval,
    is_partial: false,
    recipe: None,
});

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        let found = FUNCTIONS.iter().find(|(known, ..)| *known == name);
        found.map(|&(_, function, _)| function).or(ArrayType::named(name).map(Self::Construct))
    }

    pub fn takes_array(self) -> bool {
        !matches!(self, Self::Id | Self::Construct(_))
    }

    pub fn result_shape(self, first: Option<Shape>) -> Option<Shape> {
        match self {
            Self::Row | Self::Col | Self::Lower | Self::Upper | Self::Solve => Some(Shape::Vector),
            Self::Transpose | Self::Id | Self::Inverse => Some(Shape::Matrix),
            Self::RelDiam => first,
            Self::Construct(of_type) => Some(of_type.shape),
            _ => None,
        }
    }

    fn is_void(self) -> bool {
        matches!(
            self,
            Self::Resize
                | Self::Clear
                | Self::Initialize
                | Self::Hint
                | Self::SetRow
                | Self::SetCol
        )
    }
}

impl Checker<'_> {
    /// The function and its arguments, if they have the number and the first the shape that it takes.
    fn fitting<'r>(&mut self, call: Applied<'r>) -> Checked<(Function, Vec<&'r Expr>)> {
        let (function, first) = self.function_of(call, Context::AmongArrays).ok_or(Reported)?;
        let (name, span) = (call.name, call.name.span());
        let Some(arguments) = call.parsed() else {
            return self.fail(span, format!("`{name}` takes its arguments as in C++, without `&`"));
        };
        let Some((_, _, forms)) = FUNCTIONS.iter().find(|(known, ..)| name == known) else {
            return Ok((function, arguments));
        };
        let is_matrix = first == Some(Shape::Matrix);
        let message = match (forms[usize::from(is_matrix)], function) {
            ("", Function::Dimension) => {
                "a matrix has two sizes: write `RowDimension(A)` or `ColDimension(A)`".to_owned()
            }
            ("", _) if is_matrix => format!(
                "`{name}` takes a vector, found a matrix: `Row(A, i)` and `Col(A, j)` are vectors"
            ),
            ("", _) => {
                format!("`{name}` takes a matrix, found a vector: write `{name}({})`", forms[1])
            }
            (form, _) if form.split(',').count() == arguments.len() => {
                return Ok((function, arguments));
            }
            (form, _) => format!("wrong number of arguments for `{name}`: write `{name}({form})`"),
        };
        self.fail(span, message)
    }

    /// A call of a `VOID` function, as a statement. `None` for anything else.
    pub(super) fn procedure(&mut self, expr: &Expr) -> Option<Checked<()>> {
        let Form::Rust(rust) = &expr.form else { return None };
        let call = Applied::whole(rust)?;
        let (function, _) = self.function_of(call, Context::Anywhere)?;
        function.is_void().then(|| self.run_procedure(call))
    }

    fn run_procedure(&mut self, call: Applied<'_>) -> Checked<()> {
        let ((function, arguments), span) = (self.fitting(call)?, call.name.span());
        if function == Function::Hint {
            return self.array(arguments[0]).map(drop);
        }
        let array = self.changeable(arguments[0])?;
        let (element, changed) = (array.of_type.element, Given::Changed(&array));
        match (function, &arguments[1..]) {
            (Function::Resize, sizes) => {
                let sizes = self.sizes(sizes, span)?;
                self.resize(&array, sizes, span);
            }
            (_, [index, v]) => {
                let index = self.expect(index, Kind::Int)?;
                let v = self.expect_array(v, Shape::Vector.of(element))?;
                let v = self.stored(v)?;
                let routine = if function == Function::SetRow { "set_row" } else { "set_column" };
                self.run(routine, &[changed, Given::Value(index), Given::Read(&v)], span);
            }
            (_, value) => {
                let value = match value.first() {
                    Some(value) => self.expect(value, element)?,
                    None => self.convert(Typed::constant(Constant::Real(0.0), span), element)?,
                };
                self.run("fill", &[changed, Given::Value(value)], span);
                self.describe_contents(&array, Contents::Filled(value.operand));
            }
        }
        Ok(())
    }

    pub(super) fn array_function(&mut self, call: Applied<'_>) -> Checked<Term> {
        let ((function, arguments), span) = (self.fitting(call)?, call.name.span());
        Ok(Term::Array(match function {
            _ if function.is_void() => {
                return self.fail(span, format!("`{}` is `VOID`, so it has no value", call.name));
            }
            Function::Construct(of_type) => self.constructed(of_type, &arguments, span)?,
            Function::Id => {
                let n = self.expect(arguments[0], Kind::Int)?;
                self.called("identity", &[Given::Value(n)], Shape::Matrix.of(Kind::Real), span)
            }
            Function::Dimension | Function::RowDimension | Function::ColDimension => {
                let array = self.stored_argument(arguments[0])?;
                let routine = if function == Function::ColDimension { "columns" } else { "rows" };
                return Ok(Term::Scalar(self.size(routine, &array.access, span)));
            }
            Function::Norm => {
                let v = self.vector("Norm", arguments[0])?;
                let sum = self.sum_of_squares(v, span)?;
                return self.method_on("sqrt", sum, span).map(Term::Scalar);
            }
            Function::RelDiam => self.array(arguments[0])?.converted(Kind::Interval).then(
                Step::RelDiam,
                Kind::Real,
                span,
            ),
            Function::Row | Function::Col => {
                let a = self.stored_argument(arguments[0])?;
                let given = [Given::Read(&a), Given::Value(self.expect(arguments[1], Kind::Int)?)];
                let routine = if function == Function::Row { "row" } else { "column" };
                self.called(routine, &given, Shape::Vector.of(a.of_type.element), span)
            }
            Function::Transpose => {
                let a = self.stored_argument(arguments[0])?;
                self.called("transpose", &[Given::Read(&a)], a.of_type, span)
            }
            Function::Lower | Function::Upper => {
                let v = self.array(arguments[0])?.converted(Kind::Interval);
                let v = self.stored(v)?;
                let given = [Given::Read(&v), Given::Value(self.expect(arguments[1], Kind::Int)?)];
                self.require_members(operation_of("mid"), &v, span);
                let routine = if function == Function::Lower { "lower" } else { "upper" };
                self.called(routine, &given, v.of_type, span)
            }
            Function::Inverse => self.inverse(arguments[0], span)?,
            _ => self.solution(&arguments, span)?,
        }))
    }

    fn stored_argument(&mut self, expr: &Expr) -> Checked<Stored> {
        let formula = self.array(expr)?;
        self.stored(formula)
    }

    fn called(
        &mut self,
        routine: &str,
        given: &[Given<'_>],
        result: ArrayType,
        span: Span,
    ) -> Formula {
        self.keep(self.routine(routine, given, span), result, span).into()
    }

    fn inverse(&mut self, argument: &Expr, span: Span) -> Checked<Formula> {
        let a = self.stored_argument(argument)?;
        if a.of_type.element == Kind::Interval {
            let message = "`Inverse` is approximate, and takes a `MATRIX`: write `Inverse(Mid(A))`, or enclose the inverse with `linalg::inverse` in Rust";
            return self.fail(argument.span, message);
        }
        let given = [Given::Read(&a)];
        let call = match self.on_fault.jump(span) {
            Some(jump) => vec![Piece::Fallible(jump, self.routine("try_inverse", &given, span))],
            None => self.routine("inverse", &given, span),
        };
        Ok(self.keep(call, a.of_type, span).into())
    }

    /// `LSS(A, b, info)` and `ILSS(A, b, info)`.
    fn solution(&mut self, arguments: &[&Expr], span: Span) -> Checked<Formula> {
        let of_type = Shape::Vector.of(Kind::Interval);
        let a = self.stored_argument(arguments[0]);
        let b = if self.is_array_term(arguments[1]) {
            self.vector("ILSS", arguments[1])
        } else {
            self.expect_array(arguments[1], of_type)
        };
        let (b, target) = (b.and_then(|b| self.stored(b)), self.target(arguments[2])?);
        let info = self.hidden_variable(Typed::constant(Constant::Int(0), arguments[2].span));
        let x = a.and_then(|a| {
            let b = b?;
            self.require_members(SOLVING, &a, span);
            self.require_members(SOLVING, &b, span);
            let given = [Given::Read(&a), Given::Read(&b), Given::Set(&info)];
            Ok(self.called("solve", &given, of_type, span))
        });
        if let Some(Statement::Rust(call)) = self.out.last_mut() {
            call.mentions.push(info.variable);
        }
        let info = self.read_hidden(&info);
        self.store(target, Ok(info)).and(x)
    }
}

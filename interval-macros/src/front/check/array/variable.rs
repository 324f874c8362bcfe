//! Declaring arrays: the user's, references, and the compiler's own.

use super::super::names::Symbol;
use super::super::rust::{Draft, has_calls};
use super::super::{Checked, Checker, Reported, Typed};
use super::formula::{Formula, Step, Stored, Term};
use super::routine::Given;
use super::shape::Applied;
use crate::front::syntax::ast::{
    ArrayDeclaration, Binding, Declaration, Expr, Form, Passing, Rust,
};
use crate::ir::operation::Constant;
use crate::ir::tokens::Name;
use crate::ir::{
    Access, ArrayType, ArrayVariable, Contents, Kind, Origin, Piece, Role, Shape, Statement,
};
use proc_macro2::{Delimiter, Ident, Span};
use quote::{ToTokens, quote};

impl Checker<'_> {
    pub fn declare_array(&mut self, declaration: &Declaration, array: ArrayDeclaration) {
        let of_type = array.shape.of(declaration.kind);
        let initialiser = declaration.initialiser.as_ref();
        if let (Binding::Reference, Some(expr)) = (array.binding, initialiser)
            && (!declaration.constant || self.can_share(expr, of_type))
        {
            return self.declare_reference(declaration, of_type, expr);
        }
        // The initialiser may name what the declaration hides, so it goes to a temporary.
        let span = declaration.name.span();
        let initial = self.temporary(of_type, span);
        let _reported = self.enclosed(|checker| {
            let formula = match (initialiser.map(|expr| (expr, &expr.form)), array.binding) {
                (None, _) => return Ok(()),
                (Some((_, Form::Construct(_, arguments))), Binding::Constructed) => {
                    checker.constructed(of_type, &arguments.iter().collect::<Vec<_>>(), span)?
                }
                (Some((expr, _)), _) => checker.expect_array(expr, of_type)?,
            };
            checker.assign_formula(&initial, formula)
        });
        let variable = self.add_array(declaration, of_type, Passing::Value);
        self.move_to(&variable, &initial, span);
    }

    /// Whether a `const` reference takes it without a copy. In checked code what a Rust call gives
    /// is copied, since that audits the call.
    pub(super) fn can_share(&self, expr: &Expr, of_type: ArrayType) -> bool {
        let is_call = matches!(&expr.form, Form::Rust(rust) if has_calls(rust));
        self.is_place_of(expr, of_type) && !(is_call && self.on_fault.is_checked())
    }

    /// Whether it is a variable of this type, or Rust's.
    fn is_place_of(&self, expr: &Expr, of_type: ArrayType) -> bool {
        let Form::Rust(rust) = &expr.form else { return false };
        rust.name().and_then(|name| self.declared_array(name)) == Some(of_type)
            || self.is_rust_only(expr)
    }

    fn declare_reference(&mut self, declaration: &Declaration, of_type: ArrayType, expr: &Expr) {
        let (name, mut draft) = (&declaration.name, Draft::default());
        let borrow = self.borrowed(expr, of_type, declaration.constant, &mut draft);
        self.add_array(declaration, of_type, Passing::Reference);
        let Ok(borrow) = borrow else { return };
        let (rust_type, unique) =
            (of_type.rust_type(self.runtime), (!declaration.constant).then(|| quote!(mut)));
        let start = quote!(#[allow(non_snake_case)] let #name: &#unique #rust_type =);
        let pieces = std::iter::once(Piece::Tokens(start)).chain(borrow).collect();
        let _reported = self.emit_draft(pieces, Role::Statement, draft, expr.span);
    }

    /// The Rust code that borrows a declared array or a Rust place.
    pub(super) fn borrowed(
        &mut self,
        expr: &Expr,
        of_type: ArrayType,
        is_shared: bool,
        draft: &mut Draft,
    ) -> Checked<Vec<Piece>> {
        let rust = match &expr.form {
            Form::Rust(rust) if self.is_place_of(expr, of_type) => rust,
            Form::Broken => return Err(Reported),
            _ => {
                let message = format!(
                    "a reference that is not `const` needs a variable that is {of_type}: declare a copy, or add `const`"
                );
                return self.fail(expr.span, message);
            }
        };
        if !self.is_rust_only(expr) {
            let stored = if is_shared { self.variable_of(expr)? } else { self.changeable(expr)? };
            let (place, unique) =
                (self.tables.array_place(&stored.access), (!is_shared).then(|| quote!(mut)));
            return Ok(vec![Piece::Tokens(quote!(&#unique #place))]);
        }
        self.refuse_outer_variable(rust)?;
        draft.is_unobserved &= rust.name().is_some();
        let (ours, runtime) = (expr.span.resolved_at(Span::mixed_site()), self.runtime);
        let place = Piece::Group(Delimiter::Parenthesis, ours, self.pieces(rust, draft));
        self.audit_array(of_type.element, &mut draft.audit);
        if is_shared {
            return Ok(vec![Piece::Tokens(quote!(&)), place]);
        }
        // A method call also borrows through a `&mut` whose variable is not `mut`.
        let import = Piece::Tokens(quote!(use #runtime::Place as _;));
        let borrow = vec![import, place, Piece::Tokens(quote!(.__interval_place()))];
        Ok(vec![Piece::Group(Delimiter::Brace, ours, borrow)])
    }

    fn add_array(
        &mut self,
        declaration: &Declaration,
        of_type: ArrayType,
        passing: Passing,
    ) -> Stored {
        let Declaration { name: ident, constant, .. } = declaration;
        let stored = self.new_stored(ident.clone(), of_type, passing == Passing::Reference);
        let (name, variable) = (Name::of(ident), stored.access.variable);
        let symbol =
            Symbol { name, variable, constant: *constant, passing, used: false, value: None };
        self.add_symbol(ident, symbol);
        stored
    }

    fn new_stored(&mut self, name: Ident, of_type: ArrayType, is_reference: bool) -> Stored {
        let (tokens, span) = (name.to_token_stream(), name.span());
        let array = ArrayVariable { shape: of_type.shape, name, is_reference };
        let variable = self.tables.new_array(of_type.element, array);
        self.out.push(Statement::Declare(variable));
        Stored {
            access: Access::new(variable, tokens, span),
            of_type,
            is_temporary: false,
            rounded: None,
        }
    }

    pub fn hidden_name(&self, span: Span) -> Ident {
        let name = format!("__interval_hidden{}", self.tables.variables.len());
        Ident::new(&name, span.resolved_at(Span::mixed_site()))
    }

    /// An array of size 0. Rust code that names it must follow in the same block.
    pub(super) fn temporary(&mut self, of_type: ArrayType, span: Span) -> Stored {
        let mut stored = self.new_stored(self.hidden_name(span), of_type, false);
        (stored.is_temporary, stored.access.span) = (true, span);
        stored
    }

    /// A scalar variable that the program cannot name.
    pub(super) fn hidden_variable(&mut self, initial: Typed) -> Access {
        let name = self.hidden_name(initial.span);
        let variable = self.tables.new_variable(initial.kind, Origin::Declared(name.clone()));
        self.tables.variables[variable.0].is_read = true;
        let access = Access::new(variable, name.to_token_stream(), initial.span);
        self.out.push(Statement::Declare(variable));
        self.out.push(Statement::Assign(access.clone(), initial.operand));
        access
    }

    /// The declared array of this name.
    pub(super) fn array_named(&mut self, name: &Ident) -> Option<Stored> {
        let of_type = self.declared_array(name)?;
        let access =
            Access::new(self.names.find(name)?.variable, name.to_token_stream(), name.span());
        Some(Stored { access, of_type, is_temporary: false, rounded: None })
    }

    /// The declared array, if the expression is just its name.
    pub(super) fn array_variable(&mut self, expr: &Expr) -> Option<Stored> {
        let Form::Rust(rust) = &expr.form else { return None };
        self.array_named(rust.name()?)
    }

    fn variable_of(&mut self, expr: &Expr) -> Checked<Stored> {
        match self.array_variable(expr) {
            Some(stored) => Ok(stored),
            None => {
                self.fail(expr.span, "this is changed, so it must be a declared vector or matrix")
            }
        }
    }

    /// The variable that an assignment or a function changes.
    pub(super) fn changeable(&mut self, expr: &Expr) -> Checked<Stored> {
        let stored = self.variable_of(expr)?;
        if let Form::Rust(rust) = &expr.form {
            self.require_changeable(rust)?;
        }
        Ok(stored)
    }

    /// `v(n)`, `A(rows, cols)` or `v(other)`.
    pub(super) fn constructed(
        &mut self,
        of_type: ArrayType,
        arguments: &[&Expr],
        span: Span,
    ) -> Checked<Formula> {
        let sizes = match (of_type.shape, arguments) {
            (Shape::Vector, [only]) if self.is_rust_only(only) => {
                return self.copy_of_rust(only, of_type, quote!(SizeOrSource<_>), "made");
            }
            (_, [only]) if self.is_rust_only(only) || self.is_array_term(only) => {
                // One more step, so that it is a copy even where a variable would be borrowed.
                let (formula, element) = (self.expect_array(only, of_type)?, of_type.element);
                return Ok(formula.then(Step::Copy, element, span));
            }
            (Shape::Vector, [_]) | (Shape::Matrix, [_, _]) => self.sizes(arguments, span)?,
            (Shape::Vector, _) => {
                return self.fail(span, "a vector is made from its size, `v(n)`, or from another");
            }
            (Shape::Matrix, _) => {
                let message = "a matrix is made from two sizes, `A(rows, cols)`, or from another";
                return self.fail(span, message);
            }
        };
        let new = self.temporary(of_type, span);
        self.resize(&new, sizes, span);
        Ok(new.into())
    }

    /// The rows and the columns, of which a vector has one.
    pub(super) fn sizes(&mut self, arguments: &[&Expr], span: Span) -> Checked<[Typed; 2]> {
        let mut sizes = [Typed::constant(Constant::Int(1), span); 2];
        for (size, argument) in sizes.iter_mut().zip(arguments) {
            *size = self.expect(argument, Kind::Int)?;
        }
        Ok(sizes)
    }

    pub(super) fn resize(&mut self, array: &Stored, [rows, columns]: [Typed; 2], span: Span) {
        self.run(
            "resize",
            &[Given::Changed(array), Given::Value(rows), Given::Value(columns)],
            span,
        );
        self.describe_contents(array, Contents::Resized);
    }

    /// A variable, or a call that gives or takes an array.
    pub(super) fn named_term(&mut self, rust: &Rust, span: Span) -> Checked<Term> {
        if let Some(stored) = rust.name().and_then(|name| self.array_named(name)) {
            return Ok(Term::Array(stored.into()));
        }
        match self.own_call(rust) {
            Some(call) => self.own_result(rust, call.function, span).map(Term::Array),
            None => self.array_function(Applied::whole(rust).ok_or(Reported)?),
        }
    }
}

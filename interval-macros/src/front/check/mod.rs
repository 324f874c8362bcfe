//! Syntax tree to checked program: resolves names, checks types, folds constants, and flattens
//! expressions to one operation a statement.

mod argument;
mod array;
mod assignment;
mod audit;
mod builtin;
mod call;
mod condition;
mod differentiable;
mod element;
mod enclose;
mod exact;
mod expression;
mod fault;
mod global;
mod inference;
mod integer;
mod method;
mod names;
mod operator;
mod rounding;
mod rust;
mod state;
mod statement;
mod variable;

use crate::diagnostic::Errors;
use crate::front::syntax::ast;
use crate::ir::operation::Constant;
use crate::ir::{
    Block, Export, Function, Kind, LoopId, Operand, Program, Statement, Tables, ValueId,
};
use fault::OnFault;
use interval_runtime::Interval;
use names::Names;
use proc_macro2::{Span, TokenStream};
use state::{Flow, Known};
use std::collections::{HashMap, HashSet};
use std::fmt::Display;

/// The mistake has been reported, so that nothing more need be said of it.
struct Reported;

type Checked<T> = Result<T, Reported>;

/// A checked expression.
#[derive(Clone, Copy)]
struct Typed {
    operand: Operand,
    kind: Kind,
    span: Span,
    /// Whether it is a constant written without variables.
    literal: bool,
    /// Under `#![exact_literals]`, what holds the exact value of a constant that is one number.
    exact: Option<Interval>,
    /// If that value may not exist, the position of the reason among the checker's `cuts`.
    cut: Option<usize>,
    truncated: Option<Truncation>,
    /// If it may be a rounded number, the operation that rounded it.
    rounded: Option<Span>,
}

/// An integer division of constants, such as `1/3`, that lost a remainder.
#[derive(Clone, Copy)]
struct Truncation {
    dividend: i64,
    divisor: i64,
    slash: Span,
}

impl Typed {
    fn new(operand: Operand, kind: Kind, span: Span) -> Self {
        Self {
            operand,
            kind,
            span,
            literal: false,
            exact: None,
            cut: None,
            truncated: None,
            rounded: None,
        }
    }

    fn constant(constant: Constant, span: Span) -> Self {
        Self { literal: true, ..Self::new(Operand::Constant(constant), constant.kind(), span) }
    }

    /// Whether it is a constant whose exact value is no `REAL`.
    fn is_inexact(&self) -> bool {
        self.exact.is_some_and(|exact| !exact.is_singleton())
    }

    fn as_constant(&self) -> Option<Constant> {
        match self.operand {
            Operand::Constant(constant) => Some(constant),
            Operand::Value(_) => None,
        }
    }
}

/// A loop being checked, and the state at its jumps so far.
struct OpenLoop {
    id: LoopId,
    breaks: Flow,
    continues: Flow,
}

struct Checker<'a> {
    errors: &'a mut Errors,
    /// The path of the runtime's `expansion` module.
    runtime: &'a TokenStream,
    has_arrays: bool,
    /// After a syntax error some assignments are missing, so definite assignment is not checked.
    parsed_whole: bool,
    exact_literals: bool,
    reals: ast::Reals,
    cuts: Vec<exact::Cut>,
    samples: enclose::Samples,
    on_fault: OnFault,
    /// Whether the function being checked is a checked form.
    in_checked_form: bool,
    function_count: usize,
    /// The positions of the functions whose checked forms are called.
    called_checked: Vec<usize>,
    /// Each with its position.
    functions: HashMap<String, (usize, &'a ast::Function)>,
    current_function: Option<&'a ast::Function>,
    /// The declarations beside the functions that are Rust constants, and the others.
    constants: Vec<&'a ast::Declaration>,
    outer_variables: Vec<&'a ast::Declaration>,
    /// The outer variables that a function has been reported to use.
    refused_globals: HashSet<String>,
    tables: Tables,
    names: Names,
    known: Known,
    flow: Flow,
    loops: Vec<OpenLoop>,
    out: Vec<Statement>,
}

pub fn check(program: &ast::Program, runtime: &TokenStream, errors: &mut Errors) -> Program {
    let mut checker = Checker {
        parsed_whole: errors.is_empty(),
        errors,
        runtime,
        has_arrays: program.has_arrays,
        exact_literals: program.exact_literals,
        reals: program.reals,
        cuts: Vec::new(),
        samples: enclose::Samples::default(),
        in_checked_form: false,
        on_fault: if program.strict { OnFault::Panic } else { OnFault::Nothing },
        function_count: program.functions.len(),
        called_checked: Vec::new(),
        functions: (program.functions.iter().enumerate())
            .map(|(at, f)| (f.name.to_string(), (at, f)))
            .collect(),
        current_function: None,
        constants: Vec::new(),
        outer_variables: Vec::new(),
        refused_globals: HashSet::new(),
        tables: Tables::default(),
        names: Names::default(),
        known: Known::default(),
        flow: Flow::start(),
        loops: Vec::new(),
        out: Vec::new(),
    };
    let constants = checker.constant_items(program);
    let mut functions: Vec<_> =
        program.functions.iter().map(|function| checker.function(function)).collect();
    let (body, exports) = checker.with_constants(|checker| checker.body(program));
    checker.audit_differentiable(&functions);
    functions.extend(checker.checked_forms(&program.functions));
    let derivatives = differentiable::take_attributes(&mut functions, checker.errors);
    Program { tables: checker.tables, constants, functions, body, exports, derivatives }
}

impl<'a> Checker<'a> {
    fn body(&mut self, program: &ast::Program) -> (Block, Vec<Export>) {
        let mut exports = Vec::new();
        let (body, _) = self.block(|checker| {
            for statement in &program.statements {
                if !checker.is_constant_item(statement) {
                    checker.statements(std::slice::from_ref(statement));
                }
            }
            match &program.value {
                Some(value) => checker.result(value).map(|typed| Some(typed.operand)),
                None => {
                    exports = checker.exports();
                    Ok(None)
                }
            }
        });
        (body, exports)
    }

    fn function(&mut self, function: &'a ast::Function) -> Function {
        self.current_function = Some(function);
        let mut variables = Vec::new();
        let (body, _) = self.with_constants(|checker| {
            checker.block(|checker| {
                variables
                    .extend(function.parameters.iter().map(|each| checker.declare_parameter(each)));
                checker.statements(&function.body);
                Ok(None)
            })
        });
        if let Some(kind) = function.result
            && self.flow.is_reachable()
            && self.parsed_whole
        {
            let result = function.describe_result(kind);
            let message = format!("`{}` can end without a `return` of {result}", function.name);
            self.errors.report(function.name.span(), message);
        }
        (self.current_function, self.flow, self.names) = (None, Flow::start(), Names::default());
        Function {
            prefix: function.prefix.clone(),
            name: function.name.clone(),
            parameters: function.parameters.clone(),
            variables,
            result: function.result,
            result_shape: function.result_shape,
            is_checked: self.in_checked_form,
            body,
        }
    }

    fn exports(&mut self) -> Vec<Export> {
        let exports: Vec<_> = (self.names.innermost())
            .map(|symbol| Export {
                variable: symbol.variable,
                constant: symbol.constant,
                assigned: self.flow.is_assigned(symbol.variable),
                used: symbol.used,
            })
            .collect();
        for export in &exports {
            self.tables.variables[export.variable.0].is_read = true;
        }
        exports
    }

    /// Collects what `check` emits, in a scope of its own.
    fn block(
        &mut self,
        check: impl FnOnce(&mut Self) -> Checked<Option<Operand>>,
    ) -> (Block, Checked<()>) {
        let outer = std::mem::take(&mut self.out);
        let known = self.known.open();
        self.names.open();
        let outcome = check(self);
        self.names.close();
        self.known.close(known);
        let statements = std::mem::replace(&mut self.out, outer);
        let value = outcome.as_ref().ok().copied().flatten();
        (Block { statements, value }, outcome.map(drop))
    }

    /// A block that yields one checked expression.
    fn value_block(
        &mut self,
        check: impl FnOnce(&mut Self) -> Checked<Typed>,
    ) -> Checked<(Block, Typed)> {
        let mut typed = Err(Reported);
        let (block, _) = self.block(|checker| {
            typed = check(checker);
            Ok(typed.as_ref().ok().map(|typed| typed.operand))
        });
        Ok((block, typed?))
    }

    /// Emits the statement that computes a new value.
    fn emit_value(
        &mut self,
        kind: Kind,
        span: Span,
        make: impl FnOnce(ValueId) -> Statement,
    ) -> Typed {
        let value = self.tables.new_value(kind);
        self.out.push(make(value));
        Typed::new(Operand::Value(value), kind, span)
    }

    fn fail<T>(&mut self, span: Span, message: impl Display) -> Checked<T> {
        self.errors.report(span, message);
        Err(Reported)
    }
}

//! Declarations beside functions. A constant becomes a Rust `const`, which the functions see.
//!
//! Among statements the same words declare a variable, and the macro cannot see where it stands.
//! So they are items only if the invocation shows that they must be.

use super::fault::OnFault;
use super::{Checked, Checker, Reported};
use crate::front::syntax::ast::{
    self, Argument, Declaration, Expr, Form, Function, Head, Rust, Statement, Suffix,
};
use crate::ir::operation::Constant;
use crate::ir::tokens::spelling;
use crate::ir::{self, ConstantItem, Kind, Rounded};
use proc_macro2::Ident;

impl<'a> Checker<'a> {
    /// Finds the constants that are items, and notes the other declarations as variables.
    pub(super) fn constant_items(&mut self, program: &'a ast::Program) -> Vec<ConstantItem> {
        let constants: Vec<_> = (program.constants.iter())
            .filter_map(|heading| match program.statements.get(heading.position)? {
                Statement::Declare(declaration) => Some((heading, declaration)),
                _ => None,
            })
            .collect();
        let mut items = Vec::new();
        if are_items(program, &constants) {
            for (heading, declaration) in constants {
                if let Some((value, lints)) = self.value_of(declaration) {
                    self.constants.push(declaration);
                    if self.refuse_shadowing(&declaration.name, program).is_err() {
                        continue;
                    }
                    let (prefix, name) = (heading.prefix.clone(), declaration.name.clone());
                    items.push(ConstantItem { prefix, name, value, lints });
                } else if heading.is_marked {
                    self.errors.report(declaration.name.span(), not_constant(&declaration.name));
                }
            }
        }
        self.outer_variables = (program.statements.iter())
            .filter(|statement| !self.is_constant_item(statement))
            .filter_map(|statement| match statement {
                Statement::Declare(declaration) => Some(declaration),
                _ => None,
            })
            .collect();
        items
    }

    pub(super) fn is_constant_item(&self, statement: &Statement) -> bool {
        matches!(statement, Statement::Declare(declaration)
            if self.constants.iter().any(|&constant| std::ptr::eq(constant, declaration)))
    }

    /// Runs `check` with the constants in scope. Their declarations leave no statements.
    pub(super) fn with_constants<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.names.open();
        let (outer, known) = (std::mem::take(&mut self.out), self.known.open());
        // Each has passed whatever checks its own place has.
        let on_fault = std::mem::replace(&mut self.on_fault, OnFault::Nothing);
        self.constants.clone().into_iter().for_each(|constant| self.declare(constant));
        self.on_fault = on_fault;
        let outcome = check(self);
        self.out = outer;
        self.known.close(known);
        self.names.close();
        outcome
    }

    /// A trial: if it has a mistake, the declaration stays a statement and is reported as one.
    fn value_of(&mut self, declaration: &Declaration) -> Option<(Constant, Vec<Rounded>)> {
        let earlier = std::mem::take(self.errors);
        let value = self.with_constants(|checker| {
            let start = checker.out.len();
            checker.declare(declaration);
            let statements = &checker.out[start..];
            let may_fault = statements.iter().any(|each| matches!(each, ir::Statement::Check(_)));
            let value = checker.names.get(&declaration.name)?.value.filter(|_| !may_fault)?;
            Some((value, checker.warnings_in(statements)))
        });
        let mistakes = std::mem::replace(self.errors, earlier);
        value.filter(|_| mistakes.is_empty() && declaration.kind != Kind::Unknown)
    }

    /// Rust would read the name as a pattern.
    fn refuse_shadowing(&mut self, constant: &Ident, program: &ast::Program) -> Checked<()> {
        let mut names: Vec<_> = program.functions.iter().flat_map(variables_of).collect();
        add_declared(&program.statements, &mut names);
        names.retain(|&name| name == constant && !std::ptr::eq(name, constant));
        for name in &names {
            let message =
                format!("`{name}` is a constant here, which nothing can hide: rename this");
            self.errors.report(name.span(), message);
        }
        if names.is_empty() { Ok(()) } else { Err(Reported) }
    }

    /// A Rust function cannot see a variable beside it.
    pub(super) fn refuse_outer_variable(&mut self, rust: &Rust) -> Checked<()> {
        if let Head::Receiver(Expr { form: Form::Rust(receiver), .. }) = &rust.head {
            self.refuse_outer_variable(receiver)?;
        }
        for suffix in &rust.suffixes {
            let Suffix::Call(_, arguments) = suffix else { continue };
            for argument in arguments {
                if let Argument::Parsed(Expr { form: Form::Rust(inner), .. }, _) = argument {
                    self.refuse_outer_variable(inner)?;
                }
            }
        }
        let (Head::Name(name), Some(_)) = (&rust.head, self.current_function) else {
            return Ok(());
        };
        let outer = self.outer_variables.iter().find(|outer| outer.name == *name);
        let Some(outer) = outer.filter(|_| self.names.spelt(&spelling(name)).next().is_none())
        else {
            return Ok(());
        };
        if matches!(rust.suffixes.first(), Some(Suffix::Call(..))) && outer.kind != Kind::Unknown {
            return Ok(());
        }
        let (declared, is_const) = (outer.name.clone(), outer.constant);
        if outer.kind != Kind::Unknown && self.refused_globals.insert(spelling(name)) {
            let message = if is_const {
                not_constant(name)
            } else {
                format!(
                    "there are no global variables, but a function uses `{name}`: make it `const`, or pass it as a parameter"
                )
            };
            self.errors.report(declared.span(), message);
        }
        Err(Reported)
    }
}

fn not_constant(name: &Ident) -> String {
    format!(
        "the constant `{name}` needs a value made of literals, built-in functions and earlier constants: else define it in Rust, or pass it as a parameter"
    )
}

/// They are if one is `pub` or `static`, or a function uses one; or if they are named as Rust's
/// constants are, and stand alone with functions.
fn are_items(program: &ast::Program, constants: &[(&ast::ConstantHeading, &Declaration)]) -> bool {
    let hides = |function: &Function, name: &Ident| variables_of(function).contains(&name);
    let is_used = |name: &Ident| {
        let uses = |function: &Function| function.words.contains(&spelling(name));
        program.functions.iter().any(|function| uses(function) && !hides(function, name))
    };
    let looks_constant = |name: &Ident| {
        !name.to_string().starts_with(char::is_lowercase)
            && !program.functions.iter().any(|function| hides(function, name))
    };
    let stand_alone =
        program.has_items && program.value.is_none() && program.statements.len() == constants.len();
    constants.iter().any(|(heading, constant)| heading.is_marked || is_used(&constant.name))
        || (stand_alone && constants.iter().all(|(_, constant)| looks_constant(&constant.name)))
}

fn variables_of(function: &Function) -> Vec<&Ident> {
    let mut names = function.parameters.iter().map(|parameter| &parameter.name).collect();
    add_declared(&function.body, &mut names);
    names
}

fn add_declared<'p>(statements: &'p [Statement], names: &mut Vec<&'p Ident>) {
    for statement in statements {
        match statement {
            Statement::Declare(declaration) => names.push(&declaration.name),
            Statement::Block(block) => add_declared(block, names),
            Statement::If(branch) => {
                add_declared(&branch.then, names);
                add_declared(&branch.otherwise, names);
            }
            Statement::Try(attempt) => {
                add_declared(&attempt.body, names);
                add_declared(&attempt.handler, names);
            }
            Statement::Loop(repeat) => add_declared(&repeat.body, names),
            _ => {}
        }
    }
}

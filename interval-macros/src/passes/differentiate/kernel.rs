//! One kernel: its parameters, and how its slopes come in and go out.
//!
//! After the source's own parameters, a kernel for slopes takes:
//!
//! | without rows | with rows |
//! | --- | --- |
//! | a reference for each result and variable, row by row | what the [`Role`] of each parameter needs, a row for a returned interval, the width, and scratch rows |

use super::code::Code;
use super::deriver::{Deriver, Output, Refusal, Target};
use super::form::{Column, Effort, Form};
use super::frame::Binding;
use super::lessons::Lessons;
use super::request::{Project, Request, Role};
use super::row_sum::RowSums;
use super::rows::{RowPlace, SliceSlopes};
use crate::ir::derivatives::Purpose;
use crate::ir::{Access, Function, Kind, Operand, Parameter, Passing, Shape, Tables, VariableId};

pub struct Derived {
    pub function: Function,
    pub source: usize,
    pub purpose: Purpose,
    pub scratch_rows: usize,
    pub row_sums: RowSums,
    pub refusals: Vec<Refusal>,
}

type Signature = Vec<(Parameter, VariableId)>;

/// It ends, since lessons only grow and are finitely many.
pub fn derive(request: &Request, project: &mut Project<'_>, tables: &mut Tables) -> Derived {
    let (mut lessons, requested) = (Lessons::default(), project.requests.len());
    let body = &project.functions[request.source].body;
    let mut may_hide_items = body.may_define_items();
    body.walk(&mut |statement| {
        may_hide_items |= statement.blocks().iter().any(|block| block.may_define_items());
    });
    loop {
        let span = project.functions[request.source].name.span();
        let derived = Deriver {
            project,
            request,
            lessons: &mut lessons,
            code: Code::new(tables, span),
            frame: Default::default(),
            copying: vec![request.source],
            inlined_statements: 0,
            may_hide_items,
            tracked: Default::default(),
            slopes: Default::default(),
            rows: Default::default(),
            loops: Default::default(),
            outputs: Vec::new(),
            seal: None,
            is_reachable: true,
            refusals: Vec::new(),
        }
        .kernel();
        if !std::mem::take(&mut lessons.is_new) {
            return derived;
        }
        project.requests.truncate(requested);
    }
}

impl Deriver<'_, '_> {
    fn kernel(mut self) -> Derived {
        let &Request { source: position, purpose, has_rows, .. } = self.request;
        let source = &self.project.functions[position];
        self.code.effort.shares_sums = self.lessons.shares_sums;
        let mut signature = self.own_parameters(source);
        if has_rows {
            self.take_rows(source, &mut signature);
        } else if purpose == Purpose::Slopes {
            self.take_scalars(source, &mut signature);
        }
        self.statements(&source.body.statements);
        if self.is_reachable && source.result.is_none() {
            self.deliver(Form::default());
        }
        if self.code.effort.is_spent() {
            self.give_up(source);
        }
        let scratch_rows = self.rows.scratch.len();
        let (parameters, variables) = signature.into_iter().chain(self.rows.scratch).unzip();
        let function = Function {
            prefix: source.prefix.clone(),
            name: source.name.clone(),
            parameters,
            variables,
            result: source.result,
            result_shape: source.result_shape,
            is_checked: true,
            body: self.code.finish(),
        };
        let (row_sums, refusals) = (self.rows.sums, self.refusals);
        Derived { function, source: position, purpose, scratch_rows, row_sums, refusals }
    }

    /// For a better attempt, if there is one.
    fn give_up(&mut self, source: &Function) {
        self.lessons.is_new = !std::mem::replace(&mut self.lessons.shares_sums, true);
        let message = format!(
            "the derivatives of `{}` have more than {} terms, which is too many to write out: write its equations as a loop over a slice",
            source.name,
            Effort::MOST_TERMS
        );
        self.refuse(source.name.span(), message);
    }

    fn own_parameters(&mut self, source: &Function) -> Signature {
        let mut signature = Vec::new();
        for (parameter, &old) in source.parameters.iter().zip(&source.variables) {
            let access = self.code.parameter(parameter);
            let variable = access.variable;
            if parameter.is_list() {
                let is_constant = parameter.constant && parameter.shape != Some(Shape::Matrix);
                self.rows.constant_slices.extend(is_constant.then_some(variable));
            } else if parameter.kind == Kind::Interval {
                self.tracked.insert(variable);
            }
            self.frame.bound.insert(old, Binding::Variable(access));
            signature.push((parameter.clone(), variable));
        }
        signature
    }

    fn take(&mut self, passing: Passing, constant: bool, signature: &mut Signature) -> Access {
        let kind = if passing == Passing::Value { Kind::Int } else { Kind::Interval };
        let parameter =
            Parameter { name: self.code.fresh_name(), kind, shape: None, constant, passing };
        self.add_parameter(parameter, signature)
    }

    fn add_parameter(&mut self, parameter: Parameter, signature: &mut Signature) -> Access {
        let access = self.code.parameter(&parameter);
        signature.push((parameter, access.variable));
        access
    }

    fn take_integer(&mut self, signature: &mut Signature) -> Operand {
        let access = self.take(Passing::Value, true, signature);
        self.code.read(&access)
    }

    fn take_scalars(&mut self, source: &Function, signature: &mut Signature) {
        let own = signature.clone();
        let variables =
            own.iter().zip(&self.request.roles).filter(|(_, role)| **role == Role::Variable);
        for (column, ((_, variable), _)) in (0..).zip(variables) {
            self.slopes.insert(*variable, Form::column(Column::Fixed(column)));
        }
        let changed = own.iter().filter(|(parameter, _)| parameter.is_single_result());
        let returned = source.returns_interval().then_some(None);
        for variable in returned.into_iter().chain(changed.map(|(_, variable)| Some(*variable))) {
            let columns = 0..self.slopes.len();
            let scalars =
                columns.map(|_| self.take(Passing::Reference, false, signature)).collect();
            self.outputs.push(Output { variable, target: Target::Scalars(scalars) });
        }
    }

    fn take_rows(&mut self, source: &Function, signature: &mut Signature) {
        for ((parameter, variable), role) in signature.clone().into_iter().zip(&self.request.roles)
        {
            let slopes = match role {
                Role::Constant => continue,
                Role::FirstVariable => SliceSlopes::Columns(None),
                Role::Variable => SliceSlopes::Columns(Some(self.take_integer(signature))),
                Role::Carried => SliceSlopes::Rows(self.take(
                    Passing::Slice,
                    !parameter.changes_argument(),
                    signature,
                )),
                Role::Shadowed => {
                    let shadow = Parameter { name: self.code.fresh_name(), ..parameter.clone() };
                    SliceSlopes::Rows(self.add_parameter(shadow, signature))
                }
            };
            if parameter.is_list() {
                self.rows.slices.insert(variable, slopes);
                continue;
            }
            let form = match slopes {
                SliceSlopes::Columns(first) => {
                    Form::column(first.map_or(Column::Fixed(0), Column::of))
                }
                SliceSlopes::Rows(row) => {
                    let output =
                        Output { variable: Some(variable), target: Target::Row(row.clone()) };
                    self.outputs.extend(parameter.changes_argument().then_some(output));
                    self.row_form(RowPlace::whole(row))
                }
            };
            self.slopes.insert(variable, form);
        }
        if source.returns_interval() {
            let target = Target::Row(self.take(Passing::Slice, false, signature));
            self.outputs.push(Output { variable: None, target });
        }
        self.rows.width = Some(self.take_integer(signature));
    }
}

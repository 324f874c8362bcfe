//! One kernel: its parameters, and how its slopes come in and go out.
//!
//! After the source's own parameters, a kernel for slopes takes:
//!
//! | without rows | with rows |
//! | --- | --- |
//! | a reference for each result and variable, row by row | what the [`Role`] of each parameter needs, a row for a returned interval, the width, and scratch rows |

use super::code::Code;
use super::copy::Binding;
use super::form::{Column, Form, Source};
use super::repeat::SlotKey;
use super::rows::{RowPlace, RowWrite, SliceSlopes};
use super::{Deriver, Project, Refusal};
use crate::ir::derivatives::Purpose;
use crate::ir::tokens::spelling;
use crate::ir::{Access, Function, Kind, Parameter, Passing, Shape, Tables, VariableId};
use proc_macro2::{Ident, Span};
use quote::format_ident;
use std::collections::{BTreeSet, HashMap, HashSet};

#[derive(Clone, PartialEq, Eq)]
pub struct Request {
    pub source: usize,
    pub purpose: Purpose,
    /// One for each parameter, or none if all are constant.
    pub roles: Vec<Role>,
    pub has_rows: bool,
    /// Whether the rows of its results hold zeros when it is called.
    pub starts_at_zero: bool,
}

/// What a parameter's slopes are when the kernel starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Constant,
    /// A variable, or a slice of them. With rows, the kernel takes its first column.
    Variable,
    /// Likewise, from column 0 on.
    FirstVariable,
    /// The kernel takes its row, or a row for each of its elements.
    Carried,
}

/// What an attempt at a kernel has found too late, and the next knows from its start.
#[derive(Default)]
pub struct Lessons {
    pub is_new: bool,
    /// Whether a form must not refer to a row that may be overwritten.
    pub copies_rows: bool,
    /// The local vectors that come to depend on a variable.
    pub shadowed: HashSet<VariableId>,
    /// The variables of loops that have slopes, and which of these are scalars.
    columns: HashMap<SlotKey, BTreeSet<Column>>,
}

/// Where the slopes of the results go.
#[derive(Default)]
pub struct Outputs(Vec<Output>);

struct Output {
    /// `None` for the returned value.
    variable: Option<VariableId>,
    target: Target,
}

enum Target {
    Scalars(Vec<Access>),
    Row(Access),
}

pub struct Derived {
    pub function: Function,
    pub source: usize,
    pub purpose: Purpose,
    pub scratch_rows: usize,
    pub refusals: Vec<Refusal>,
}

type Signature = Vec<(Parameter, VariableId)>;

impl Request {
    pub fn plain(source: usize, purpose: Purpose) -> Self {
        Self { source, purpose, roles: Vec::new(), has_rows: false, starts_at_zero: false }
    }
}

impl Lessons {
    pub fn learn_to_copy_rows(&mut self) {
        self.is_new |= !std::mem::replace(&mut self.copies_rows, true);
    }

    /// Notes that the variable has slopes, and says whether any of that is new.
    pub fn widen(&mut self, key: SlotKey, columns: Vec<Column>) -> bool {
        let before = self.columns.get(&key).map(BTreeSet::len);
        let known = self.columns.entry(key).or_default();
        known.extend(columns);
        before != Some(known.len())
    }

    pub fn columns(&self, key: SlotKey) -> Option<BTreeSet<Column>> {
        self.columns.get(&key).cloned()
    }
}

/// Of the Rust function that calls the kernel at this position.
pub fn name(source: &Function, position: usize) -> Ident {
    format_ident!(
        "__interval_kernel{position}_{}",
        spelling(&source.name),
        span = Span::call_site()
    )
}

/// It ends, since lessons only grow and are finitely many.
pub fn derive(request: &Request, project: &mut Project<'_>, tables: &mut Tables) -> Derived {
    let (mut lessons, requested) = (Lessons::default(), project.requests.len());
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
            tracked: Default::default(),
            slopes: Default::default(),
            rows: Default::default(),
            loops: Default::default(),
            outputs: Outputs::default(),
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
        Derived { function, source: position, purpose, scratch_rows, refusals: self.refusals }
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
        let access = self.code.parameter(&parameter);
        signature.push((parameter, access.variable));
        access
    }

    fn take_integer(&mut self, signature: &mut Signature) -> crate::ir::Operand {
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
            self.outputs.0.push(Output { variable, target: Target::Scalars(scalars) });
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
                    self.outputs.0.extend(parameter.changes_argument().then_some(output));
                    self.row_form(RowPlace::whole(row))
                }
            };
            self.slopes.insert(variable, form);
        }
        if source.returns_interval() {
            let target = Target::Row(self.take(Passing::Slice, false, signature));
            self.outputs.0.push(Output { variable: None, target });
        }
        self.rows.width = Some(self.take_integer(signature));
    }

    /// Hands the slopes of the results to the caller, before a return.
    pub fn deliver(&mut self, returned: Form) {
        let mut writes = Vec::new();
        for Output { variable, target } in &self.outputs.0 {
            let form = match variable {
                Some(variable) => self.slopes.get(variable).cloned().unwrap_or_default(),
                None => returned.clone(),
            };
            match target {
                Target::Row(row) => {
                    let (place, is_zero) =
                        (RowPlace::whole(row.clone()), self.request.starts_at_zero);
                    writes.push(RowWrite { place, form, is_zero });
                }
                Target::Scalars(scalars) => {
                    let form = self.code.flatten(form);
                    for (column, scalar) in (0..).zip(scalars) {
                        let factor = form.factor(Source::Column(Column::Fixed(column)));
                        let slope = self.code.evaluate(factor);
                        self.code.assign(scalar, slope);
                    }
                }
            }
        }
        self.write_rows(writes);
    }
}

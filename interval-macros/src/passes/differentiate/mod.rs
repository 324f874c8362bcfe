//! Makes the kernels of each `#[differentiable]` function: copies that also check its domain,
//! compute its slopes, or narrow a box.
//!
//! A [`Deriver`] copies a body statement by statement. Beside each value that depends on a
//! variable it keeps a [`Form`]: that value's slopes, as a sum that exists only at compile time.
//! Slopes are stored only where paths meet and where they leave the kernel. With a fixed number of
//! variables they are then scalars. With a slice they are a *row*, which has a *column* for each
//! variable.

mod accumulate;
mod branch;
mod call;
mod code;
mod copy;
mod form;
mod kernel;
mod narrow;
mod repeat;
mod rows;
mod rules;
mod rust;
mod vectors;

use crate::front::diagnostic::Errors;
use crate::ir::derivatives::{Differentiable, Duty, EntryKernels, Kernel, Purpose, reaches};
use crate::ir::{Function, Program, Statement, VariableId};
use code::Code;
use copy::Frame;
use form::Form;
use kernel::{Derived, Lessons, Outputs, Request, Role};
use proc_macro2::{Span, TokenStream};
use std::collections::{BTreeMap, HashSet};

/// What all kernels share.
struct Project<'a> {
    functions: &'a [Function],
    /// The path of the runtime's `expansion` module.
    runtime: &'a TokenStream,
    /// The kernels that are wanted, in the order in which they follow the functions.
    requests: Vec<Request>,
}

/// Something that has no derivative.
struct Refusal {
    span: Span,
    message: String,
}

/// One attempt at one kernel.
struct Deriver<'a, 'p> {
    project: &'a mut Project<'p>,
    request: &'a Request,
    lessons: &'a mut Lessons,
    code: Code<'a>,
    frame: Frame,
    /// The functions whose bodies are being copied, outermost first.
    copying: Vec<usize>,
    inlined_statements: usize,
    /// The scalar interval variables whose slopes anything may ask for.
    tracked: HashSet<VariableId>,
    /// Those of them that now depend on a variable.
    slopes: BTreeMap<VariableId, Form>,
    rows: rows::Rows,
    loops: repeat::Loops,
    outputs: Outputs,
    /// Set in code where nothing may depend on a variable.
    seal: Option<copy::Seal>,
    is_reachable: bool,
    refusals: Vec<Refusal>,
}

pub fn differentiate(program: &mut Program, runtime: &TokenStream, errors: &mut Errors) {
    let Program { tables, functions, derivatives, .. } = program;
    let mut project = Project { functions, runtime, requests: Vec::new() };
    for entry in &mut derivatives.entries {
        entry.kernels = Some(project.request_entry(entry));
    }
    let mut made: Vec<Derived> = Vec::new();
    while let Some(request) = project.requests.get(made.len()).cloned() {
        made.push(kernel::derive(&request, &mut project, tables));
    }
    let mut seen = HashSet::new();
    for Refusal { span, message } in made.iter().flat_map(|derived| &derived.refusals) {
        if seen.insert((format!("{span:?}"), message)) {
            errors.report(*span, message);
        }
    }
    if !errors.is_empty() {
        return derivatives.entries.iter_mut().for_each(|entry| entry.kernels = None);
    }
    for entry in &mut derivatives.entries {
        let position = project.functions.len() + made.len();
        if let Some((derived, narrowing)) = narrow::derive(entry, position, &mut project, tables)
            && let Some(kernels) = &mut entry.kernels
        {
            made.push(derived);
            kernels.narrowing = Some(narrowing);
        }
    }
    for Derived { mut function, source, purpose, scratch_rows, .. } in made {
        let position = functions.len();
        function.name = kernel::name(&functions[source], position);
        derivatives.kernels.push(Kernel { function: position, source, purpose, scratch_rows });
        functions.push(function);
    }
}

impl Project<'_> {
    /// The position that the kernel will have.
    fn request(&mut self, request: Request) -> usize {
        let known = self.requests.iter().position(|known| *known == request);
        self.functions.len()
            + known.unwrap_or_else(|| {
                self.requests.push(request);
                self.requests.len() - 1
            })
    }

    fn request_entry(&mut self, entry: &Differentiable) -> EntryKernels {
        let (source, function) = (entry.function, &self.functions[entry.function]);
        let has_rows = entry.has_rows(function);
        let first = entry.duties.iter().position(|&duty| duty == Duty::Variable);
        let role = |(position, duty): (usize, &Duty)| match duty {
            Duty::Variable if has_rows && Some(position) == first => Role::FirstVariable,
            Duty::Variable => Role::Variable,
            Duty::Result if has_rows => Role::Carried,
            Duty::Result | Duty::Other => Role::Constant,
        };
        let roles = entry.duties.iter().enumerate().map(role).collect();
        let slopes =
            Request { source, purpose: Purpose::Slopes, roles, has_rows, starts_at_zero: has_rows };
        let may_panic = reaches(
            self.functions,
            source,
            |statement| matches!(statement, Statement::Check(check) if check.on_fault.is_none()),
        );
        let is_partial = reaches(self.functions, source, |statement| {
            matches!(statement, Statement::Compute(compute)
                if compute.operation.domain(&compute.operands).is_some())
        });
        let mut plain = |purpose| self.request(Request::plain(source, purpose));
        let values = may_panic.then(|| plain(Purpose::Values));
        let checked = if is_partial { Some(plain(Purpose::Checked)) } else { values };
        EntryKernels { values, checked, slopes: self.request(slopes), narrowing: None }
    }
}

impl Deriver<'_, '_> {
    fn refuse(&mut self, span: Span, message: impl Into<String>) {
        self.refusals.push(Refusal { span, message: message.into() });
    }
}

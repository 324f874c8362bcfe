//! Makes the kernels of each `#[differentiable]` function: copies that also check its domain,
//! compute its slopes, or narrow a box.
//!
//! A [`deriver::Deriver`] copies a body statement by statement. Beside each value that depends on a
//! variable it keeps a [`form::Form`]: that value's slopes, as a sum that exists only at compile
//! time. Slopes are stored only where paths meet and where they leave the kernel. With a fixed
//! number of variables they are then scalars. With a slice they are a *row*, which has a *column*
//! for each variable.
//!
//! | what a body holds | what checks it |
//! | --- | --- |
//! | An operation | The kernel, before it computes it. |
//! | A call of the invocation's own function | A copy of the callee, or a kernel of it: see `call` and `rust`. |
//! | Any other call | rustc, which audits it in the function's checked form as in a `try`. |

mod accumulate;
mod algebra;
mod backward;
mod branch;
mod call;
mod code;
mod copy;
mod deriver;
mod extent;
mod form;
mod frame;
mod kernel;
mod lessons;
mod loops;
mod narrow;
mod repeat;
mod request;
mod row_sum;
mod rows;
mod rules;
mod rust;
mod store;
mod table;
#[cfg(test)]
mod tests;
mod variables;
mod vectors;

use crate::diagnostic::Errors;
use crate::ir::derivatives::{
    Differentiable, Duty, EntryKernels, Kernel, Purpose, holds_rust, reaches,
};
use crate::ir::{Need, Program, Statement, Tables};
use deriver::Refusal;
use kernel::Derived;
use proc_macro2::TokenStream;
use request::{Project, Request, Role, kernel_name};
use std::collections::HashSet;
use table::{Routines, Step, Tabulator};

pub fn differentiate(program: &mut Program, runtime: &TokenStream, errors: &mut Errors) {
    let Program { tables, functions, derivatives, .. } = program;
    let mut project = Project::new(functions, runtime);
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
        if let Some(kernels) = &mut entry.kernels {
            let slopes = &made[kernels.slopes - project.functions.len()].function;
            kernels.extents = extent::of_parameters(slopes, entry.duties.len());
        }
    }
    for (at, request) in project.requests.iter().enumerate() {
        // Values stand for the function itself, and in a twin a name may reach what another does.
        if request.purpose != Purpose::Values && !request.has_twin {
            let steps = table::steps(std::mem::take(&mut made[at].function.body.statements));
            project.fill(at, steps, &mut made, tables);
        }
    }
    for entry in &mut derivatives.entries {
        let at = made.len();
        if let Some((derived, steps, narrowing)) =
            narrow::derive(entry, project.functions.len() + at, &mut project, tables)
            && let Some(kernels) = &mut entry.kernels
        {
            made.push(derived);
            project.fill(at, steps, &mut made, tables);
            kernels.narrowing = Some(narrowing);
        }
    }
    for Derived { mut function, source, purpose, scratch_rows, .. } in made {
        let position = functions.len();
        function.name = kernel_name(&functions[source], position);
        derivatives.kernels.push(Kernel { function: position, source, purpose, scratch_rows });
        functions.push(function);
    }
}

impl Project<'_> {
    /// Gives the kernel at `at` its body, and adds the routines that its tables call.
    fn fill(&self, at: usize, steps: Vec<Step>, made: &mut Vec<Derived>, tables: &mut Tables) {
        let source = made[at].source;
        let mut routines =
            Routines::new(&self.functions[source], self.functions.len() + made.len());
        let Derived { function, row_sums, .. } = &mut made[at];
        Tabulator { tables, runtime: self.runtime, routines: &mut routines, row_sums }
            .fill(function, steps);
        made.extend(routines.made.into_iter().map(|function| Derived {
            function,
            source,
            purpose: Purpose::Routine,
            scratch_rows: 0,
            row_sums: Default::default(),
            refusals: Vec::new(),
        }));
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
        let slopes = Request {
            roles,
            has_rows,
            starts_at_zero: has_rows,
            ..Request::plain(source, Purpose::Slopes)
        };
        let is_strict = |statement: &Statement| matches!(statement, Statement::Check(check) if check.on_fault.is_none());
        let has_strict = (0..self.functions.len()).any(|at| reaches(self.functions, at, is_strict));
        // Rust code may hold a call of any function.
        let may_panic = reaches(self.functions, source, |statement| {
            is_strict(statement) || (has_strict && holds_rust(statement))
        });
        let is_partial = reaches(self.functions, source, |statement| match statement {
            Statement::Compute(compute) => compute.operation.domain(&compute.operands).is_some(),
            Statement::Check(check) => check.need == Need::Domain,
            _ => holds_rust(statement),
        });
        let mut plain = |purpose| self.request(Request::plain(source, purpose));
        let values = may_panic.then(|| plain(Purpose::Values));
        let checked = if is_partial { Some(plain(Purpose::Checked)) } else { values };
        let slopes = self.request(slopes);
        EntryKernels { values, checked, slopes, narrowing: None, extents: Vec::new() }
    }
}

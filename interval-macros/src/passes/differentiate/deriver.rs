//! The state of one attempt at a kernel, and the seals that keep slopes out of a piece of code.

use super::code::Code;
use super::form::Form;
use super::frame::{Binding, Dual, Frame};
use super::lessons::Lessons;
use super::loops::Loops;
use super::request::{Project, Request};
use super::rows::Rows;
use crate::ir::derivatives::Purpose;
use crate::ir::operation::Operation;
use crate::ir::tokens::{self, is_word};
use crate::ir::{Access, Function, Operand, VariableId};
use proc_macro2::Span;
use std::collections::{BTreeMap, HashSet};

/// Something that has no derivative.
pub struct Refusal {
    pub span: Span,
    pub message: String,
}

/// One attempt at one kernel.
pub struct Deriver<'a, 'p> {
    pub project: &'a mut Project<'p>,
    pub request: &'a Request,
    pub lessons: &'a mut Lessons,
    pub code: Code<'a>,
    pub frame: Frame,
    /// The functions whose bodies are being copied, outermost first.
    pub copying: Vec<usize>,
    pub inlined_statements: usize,
    /// Whether a macro in the source might hide a Rust item from a body that is copied in.
    pub may_hide_items: bool,
    /// The scalar interval variables whose slopes anything may ask for.
    pub tracked: HashSet<VariableId>,
    /// Those of them that now depend on a variable.
    pub slopes: BTreeMap<VariableId, Form>,
    pub rows: Rows,
    pub loops: Loops,
    pub outputs: Vec<Output>,
    /// Set in code where nothing may depend on a variable.
    pub seal: Option<Seal>,
    pub is_reachable: bool,
    pub refusals: Vec<Refusal>,
}

/// Code in which nothing may depend on a variable, and what to say if something does.
#[derive(Clone, Copy)]
pub struct Seal {
    pub span: Span,
    pub message: &'static str,
}

/// Where the slopes of one result go.
pub struct Output {
    /// `None` for the returned value.
    pub variable: Option<VariableId>,
    pub target: Target,
}

pub enum Target {
    Scalars(Vec<Access>),
    Row(Access),
}

impl Deriver<'_, '_> {
    pub fn refuse(&mut self, span: Span, message: impl Into<String>) {
        self.refusals.push(Refusal { span, message: message.into() });
    }

    /// For what the checker is not known to make.
    pub fn refuse_unknown(&mut self) {
        let message =
            "internal error: `#[differentiable]` does not understand this, and so cannot check it";
        self.refuse(self.code.span, message);
    }

    /// A kernel is made from one definition, and has that one's `#[cfg]`s.
    pub fn require_one_definition(&mut self, callee: &Function, span: Span) {
        let name = &callee.name;
        let is_rival = |other: &&Function| other.name == *name && !other.is_checked;
        // As in `#[cfg_attr(…, cfg(…))]`, but not in `#[cfg_attr(…, doc(cfg(…)))]`.
        let hides_condition = tokens::walk(callee.prefix.clone())
            .any(|(token, depth)| depth == 2 && is_word(Some(&token), "cfg"));
        if hides_condition || self.project.functions.iter().filter(is_rival).count() > 1 {
            let message = format!(
                "`{name}` may have several definitions, and the macro cannot see which `#[cfg]` holds: put the `#[cfg]` on two whole invocations"
            );
            self.refuse(span, message);
        }
    }

    /// The check of an operation's domain, unless the kernel is set-based.
    pub fn require(&mut self, operation: Operation, operands: &[Operand]) {
        if self.request.purpose != Purpose::Values {
            self.code.require(operation, operands);
        }
    }

    pub fn operand(&self, operand: Operand) -> Operand {
        let known = operand.value().and_then(|value| self.frame.values.get(&value));
        known.map_or(operand, |dual| dual.operand)
    }

    /// An operand of the source, for a use that must carry its slopes on.
    pub fn dual(&mut self, operand: Operand) -> Dual {
        let known = operand.value().and_then(|value| self.frame.values.get(&value));
        self.admit(known.cloned().unwrap_or(Dual::constant(operand)))
    }

    pub fn admit(&mut self, dual: Dual) -> Dual {
        if dual.slopes.is_some() && self.breaks_seal() {
            Dual::constant(dual.operand)
        } else {
            dual
        }
    }

    /// To be called for what depends on a variable.
    pub fn breaks_seal(&mut self) -> bool {
        self.seal.inspect(|seal| self.refuse(seal.span, seal.message)).is_some()
    }

    pub fn sealed<T>(&mut self, seal: Seal, copy: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.seal;
        self.seal = outer.or(Some(seal));
        let copied = copy(self);
        self.seal = outer;
        copied
    }

    pub fn binding(&self, access: &Access) -> Binding {
        let bound = self.frame.bound.get(&access.variable).cloned();
        bound.unwrap_or_else(|| Binding::Variable(access.clone()))
    }
}

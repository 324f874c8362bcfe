//! Copies statements, and gives each operation its check and its slopes.

use super::deriver::{Deriver, Seal};
use super::frame::{Binding, Dual};
use super::rules::Rules;
use crate::ir::operation::Operation;
use crate::ir::{Block, Check, Compute, Destination, Jump, LoopId, Need, Statement, Try};

const IN_TRY: &str = "this `try` depends on a variable, and would hide a jump or a pole from the derivatives: drop it, since `derivatives` gives `None` for a fault";

impl Deriver<'_, '_> {
    pub fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            if self.is_reachable {
                self.statement(statement);
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        self.code.span = statement.span();
        match statement {
            Statement::Declare(variable) => drop(self.declare(*variable)),
            Statement::Read(value, access) => self.read_statement(*value, access),
            Statement::Assign(access, operand) => {
                let (target, dual) = (self.binding(access), self.dual(*operand));
                self.write(&target, dual);
            }
            Statement::Length(value, length) => self.length(*value, length),
            Statement::Load(value, element) => {
                let element = self.element(element);
                let dual = self.load(&element);
                self.frame.values.insert(*value, dual);
            }
            Statement::Store(element, operand) => {
                let dual = self.dual(*operand);
                let element = self.element(element);
                self.write(&Binding::Element(element), dual);
            }
            Statement::Compute(compute) => self.compute(compute),
            Statement::Check(check) => self.check(check),
            Statement::Try(attempt) => self.attempt(attempt),
            Statement::Rust(rust) => match &rust.on_arrays {
                Some(effect) => self.on_whole_arrays(rust, effect),
                None => self.call(rust),
            },
            Statement::Block(block) => self.scope(block),
            Statement::If(branch) => self.branch(branch),
            Statement::Loop(repeat) => self.repeat(statement, repeat),
            Statement::Jump(jump) => self.jump(*jump),
            Statement::Mention(_) => {}
            // Only later passes make these.
            Statement::Call(_) | Statement::Rehearse(_) | Statement::Region(_) => {
                self.refuse_unknown()
            }
        }
    }

    /// A block under a seal, which therefore changes no slopes.
    pub fn sealed_block(&mut self, block: &Block) -> Block {
        let (before, scope) = (self.slopes.clone(), self.code.open());
        self.statements(&block.statements);
        (self.slopes, self.is_reachable) = (before, true);
        let value = block.value.map(|value| self.dual(value).operand);
        Block { statements: self.code.close(scope), value }
    }

    fn compute(&mut self, &Compute { value, operation, ref operands, span }: &Compute) {
        let duals: Vec<_> = operands.iter().map(|&operand| self.dual(operand)).collect();
        let operands: Vec<_> = duals.iter().map(|dual| dual.operand).collect();
        self.require(operation, &operands);
        let operand = self.code.apply(operation, &operands);
        self.loops.note_result(operation, &operands, operand);
        let mut slopes = None;
        if duals.iter().any(|dual| dual.slopes.is_some()) {
            let mut rules = Rules { code: &mut self.code, runtime: self.project.runtime };
            slopes = rules.slopes(operation, duals, operand).map(|form| self.code.settled(form));
            if slopes.is_none() {
                self.refuse(span, no_derivative(operation));
            }
        }
        self.frame.values.insert(value, Dual { operand, slopes });
    }

    /// Those of a `try` stay. Those of `#![strict]` become the kernel's own.
    fn check(&mut self, check: &Check) {
        if let Some(jump) = check.on_fault {
            let operands = check.operands.iter().map(|&each| self.dual(each).operand).collect();
            let on_fault = Some(self.redirected(jump));
            self.code.push(Statement::Check(Check { operands, on_fault, ..*check }));
        } else if check.need != Need::Members {
            let operands: Vec<_> = check.operands.iter().map(|&each| self.operand(each)).collect();
            self.require(check.operation, &operands);
        }
    }

    fn attempt(&mut self, attempt: &Try) {
        let id = self.code.tables.new_loop();
        self.frame.loops.insert(attempt.id, id);
        let [body, handler] = self
            .sealed(Seal { span: attempt.span, message: IN_TRY }, |deriver| {
                [&attempt.body, &attempt.handler].map(|block| deriver.sealed_block(block))
            });
        self.code.push(Statement::Try(Box::new(Try { id, body, handler, ..*attempt })));
    }

    pub fn redirected(&self, jump: Jump) -> Jump {
        let copied = |id: Option<LoopId>| id.and_then(|id| self.frame.loops.get(&id)).copied();
        let to = match jump.to {
            Destination::Break(id) => Destination::Break(copied(id)),
            Destination::Continue(id) => Destination::Continue(copied(id)),
            Destination::Return(operand) => Destination::Return(operand.map(|x| self.operand(x))),
            Destination::Fault => Destination::Fault,
        };
        Jump { to, ..jump }
    }

    fn jump(&mut self, jump: Jump) {
        let copy = self.redirected(jump);
        match (jump.to, copy.to) {
            (Destination::Return(operand), _) => {
                let returned = operand.and_then(|operand| self.dual(operand).slopes);
                self.deliver(returned.unwrap_or_default());
            }
            (_, Destination::Break(Some(id)) | Destination::Continue(Some(id))) => self.leave(id),
            _ => {}
        }
        self.code.push(Statement::Jump(copy));
        self.is_reachable = false;
    }
}

fn no_derivative(operation: Operation) -> String {
    let name = operation.name();
    match operation {
        Operation::Compare(_) => format!(
            "this `{name}` tests what depends on a variable, and a test has no derivative: write a choice with `Min`, `Max` or `IAbs`"
        ),
        _ if name == "Abs" => {
            "`Abs` is the largest absolute value in a set, and has no derivative: write `IAbs`"
                .into()
        }
        _ => format!(
            "`{name}` works on a whole set, so it has no derivative, and here it depends on a variable: compute it in the caller, and pass it as a parameter that is not listed in `#[differentiable(…)]`"
        ),
    }
}

//! The rules that a program obeys after each pass.

use super::{
    Block, Call, Compute, Destination, Jump, Kind, LoopId, Need, Operand, Origin, Program, Region,
    Statement, Tables, ValueId, VariableId, read_unassigned,
};

#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    DefinedTwice(ValueId),
    /// It is used where not every path has defined it.
    Undefined(ValueId),
    Undeclared(VariableId),
    Unassigned(VariableId),
    WrongKind {
        found: Kind,
        wanted: Kind,
    },
    /// The jump's target is not around it.
    NoTarget(LoopId),
    /// A check of an operation that cannot fault.
    NoDomain(&'static str),
    /// A region holds what only Rust can run.
    RustInRegion,
}

type Verdict = Result<(), Flaw>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Life {
    Unborn,
    InScope,
    Ended,
}

struct Verifier<'a> {
    tables: &'a Tables,
    values: Vec<Life>,
    is_declared: Vec<bool>,
    /// What is in scope, in order.
    defined: Vec<ValueId>,
    declared: Vec<VariableId>,
    targets: Vec<LoopId>,
    in_region: bool,
}

impl Program {
    pub fn verify(&self) -> Verdict {
        let tables = &self.tables;
        let mut verifier = Verifier {
            tables,
            values: vec![Life::Unborn; tables.values.len()],
            is_declared: vec![false; tables.variables.len()],
            defined: Vec::new(),
            declared: Vec::new(),
            targets: Vec::new(),
            in_region: false,
        };
        for function in &self.functions {
            function.variables.iter().for_each(|&variable| verifier.declare(variable));
            verifier.block(&function.body)?;
            verifier.undeclare_from(0);
        }
        verifier.block(&self.body)
    }

    /// Rust gives its variables a default, but those that a region declares have none.
    pub fn verify_assignments(&self) -> Verdict {
        let bodies = self.functions.iter().map(|function| &function.body).chain([&self.body]);
        let mut unassigned = None;
        for body in bodies {
            body.walk(&mut |statement| {
                if let Statement::Region(region) = statement {
                    unassigned = unassigned.or(read_unassigned(&region.body).pop_first());
                }
            });
        }
        unassigned.map_or(Ok(()), |each| Err(Flaw::Unassigned(each)))
    }
}

impl Verifier<'_> {
    fn declare(&mut self, variable: VariableId) {
        self.is_declared[variable.0] = true;
        self.declared.push(variable);
    }

    fn undeclare_from(&mut self, mark: usize) {
        self.declared.drain(mark..).for_each(|variable| self.is_declared[variable.0] = false);
    }

    fn end_values_from(&mut self, mark: usize) {
        self.defined.drain(mark..).for_each(|value| self.values[value.0] = Life::Ended);
    }

    fn admit(&mut self, value: ValueId) {
        self.values[value.0] = Life::InScope;
        self.defined.push(value);
    }

    fn block(&mut self, block: &Block) -> Verdict {
        let (defined, declared) = (self.defined.len(), self.declared.len());
        block.statements.iter().try_for_each(|statement| self.statement(statement))?;
        block.value.map_or(Ok(()), |value| self.operand(value))?;
        self.end_values_from(defined);
        self.undeclare_from(declared);
        Ok(())
    }

    fn inside(&mut self, target: LoopId, block: &Block) -> Verdict {
        self.targets.push(target);
        let verdict = self.block(block);
        self.targets.pop();
        verdict
    }

    fn operand(&self, operand: Operand) -> Verdict {
        match operand.value() {
            Some(value) if self.values[value.0] != Life::InScope => Err(Flaw::Undefined(value)),
            _ => Ok(()),
        }
    }

    fn variable(&self, variable: VariableId) -> Verdict {
        let is_ours = matches!(self.tables.variable(variable).origin, Origin::Declared(_));
        if is_ours && !self.is_declared[variable.0] {
            return Err(Flaw::Undeclared(variable));
        }
        Ok(())
    }

    /// Where rustc decides a kind, it also converts.
    fn has_kind(&self, operand: Operand, wanted: Kind) -> Verdict {
        match self.tables.kind(operand) {
            found if found == wanted || wanted == Kind::Unknown => Ok(()),
            found => Err(Flaw::WrongKind { found, wanted }),
        }
    }

    fn jump(&self, jump: &Jump) -> Verdict {
        match jump.to {
            Destination::Break(Some(id)) | Destination::Continue(Some(id))
                if !self.targets.contains(&id) =>
            {
                Err(Flaw::NoTarget(id))
            }
            _ => Ok(()),
        }
    }

    fn statement(&mut self, statement: &Statement) -> Verdict {
        self.parts(statement)?;
        // A block answers for its own value.
        let of_blocks: Vec<_> =
            statement.blocks().iter().filter_map(|block| block.value?.value()).collect();
        for operand in statement.operands() {
            if operand.value().is_some_and(|value| !of_blocks.contains(&value)) {
                self.operand(operand)?;
            }
        }
        if let Some(value) = statement.defines() {
            if self.values[value.0] != Life::Unborn {
                return Err(Flaw::DefinedTwice(value));
            }
            self.admit(value);
        }
        Ok(())
    }

    fn parts(&mut self, statement: &Statement) -> Verdict {
        let kind_of = |variable| self.tables.variable(variable).kind;
        match statement {
            Statement::Declare(variable) => {
                self.declare(*variable);
                Ok(())
            }
            Statement::Mention(_) | Statement::Length(..) => Ok(()),
            Statement::Read(value, access) => {
                self.variable(access.variable)?;
                self.has_kind(Operand::Value(*value), kind_of(access.variable))
            }
            Statement::Assign(access, operand) => {
                self.variable(access.variable)?;
                self.has_kind(*operand, kind_of(access.variable))
            }
            Statement::Load(_, element) | Statement::Store(element, _) => {
                element.operands().try_for_each(|index| self.has_kind(index, Kind::Int))
            }
            Statement::Compute(compute) => self.compute(compute),
            Statement::Check(check) => {
                if check.need == Need::Domain && check.operation.domain(&check.operands).is_none() {
                    return Err(Flaw::NoDomain(check.operation.name()));
                }
                check.on_fault.iter().try_for_each(|jump| self.jump(jump))
            }
            Statement::Jump(jump) => self.jump(jump),
            Statement::Block(block) => self.block(block),
            Statement::Try(attempt) => {
                self.inside(attempt.id, &attempt.body)?;
                self.block(&attempt.handler)
            }
            Statement::If(branch) => {
                self.tests(branch.condition.blocks_of())?;
                [&branch.then, &branch.otherwise].into_iter().try_for_each(|arm| self.block(arm))
            }
            Statement::Loop(repeat) => {
                repeat.condition.iter().try_for_each(|each| self.tests(each.blocks_of()))?;
                self.inside(repeat.id, &repeat.body)?;
                self.block(&repeat.step)
            }
            Statement::Call(call) => self.call(call),
            Statement::Rust(_) | Statement::Rehearse(_) | Statement::Region(_)
                if self.in_region =>
            {
                Err(Flaw::RustInRegion)
            }
            Statement::Rust(_) => {
                statement.blocks().into_iter().try_for_each(|hole| self.block(hole))
            }
            Statement::Rehearse(_) => Ok(()),
            Statement::Region(region) => self.region(region),
        }
    }

    fn compute(&self, Compute { value, operation, operands, .. }: &Compute) -> Verdict {
        let kinds: Vec<_> = operands.iter().map(|&operand| self.tables.kind(operand)).collect();
        self.has_kind(Operand::Value(*value), operation.result(&kinds))
    }

    fn tests(&mut self, blocks: Vec<&Block>) -> Verdict {
        blocks.into_iter().try_for_each(|block| {
            self.block(block)?;
            block.value.map_or(Ok(()), |truth| self.has_kind(truth, Kind::Bool))
        })
    }

    fn call(&mut self, call: &Call) -> Verdict {
        self.inside(call.id, &call.body)?;
        match call.result.zip(call.body.value) {
            Some((result, value)) => self.has_kind(value, self.tables.values[result.0]),
            None => Ok(()),
        }
    }

    /// Only its outputs outlive it.
    fn region(&mut self, region: &Region) -> Verdict {
        let defined = self.defined.len();
        self.in_region = true;
        region.body.iter().try_for_each(|statement| self.statement(statement))?;
        self.in_region = false;
        region.outputs.iter().try_for_each(|&output| self.operand(Operand::Value(output)))?;
        self.end_values_from(defined);
        region.outputs.iter().for_each(|&output| self.admit(output));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use quote::quote;

    /// The verdict on a program after `damage` to its body's statements.
    fn verdict(damage: impl FnOnce(&mut Vec<Statement>, &mut Tables)) -> Verdict {
        let text = quote!(INTERVAL t = a * a; while (Sup(t) < 2.0) { t = t * t; break; });
        let mut program = crate::compile::analyse(text, &quote!(runtime)).program;
        damage(&mut program.body.statements, &mut program.tables);
        program.verify().and_then(|()| program.verify_assignments())
    }

    fn without(is_lost: fn(&Statement) -> bool) -> Verdict {
        verdict(|statements, _| statements.retain(|statement| !is_lost(statement)))
    }

    #[test]
    fn each_kind_of_damage_is_found() {
        assert_eq!(verdict(|_, _| ()), Ok(()));
        let lost = without(|statement| matches!(statement, Statement::Read(..)));
        assert!(matches!(lost, Err(Flaw::Undefined(_))));
        let lost = without(|statement| matches!(statement, Statement::Declare(_)));
        assert!(matches!(lost, Err(Flaw::Undeclared(_))));
        let lost = verdict(|statements, _| {
            let mut body = std::mem::take(statements);
            body.retain(|statement| !matches!(statement, Statement::Assign(..)));
            let region = crate::ir::Region { body, outputs: Vec::new(), ended_by: None };
            statements.push(Statement::Region(Box::new(region)));
        });
        assert!(matches!(lost, Err(Flaw::Unassigned(_))));
        let retyped = verdict(|_, tables| tables.values.fill(Kind::Bool));
        assert!(matches!(retyped, Err(Flaw::WrongKind { .. })));
        let renamed = verdict(|statements, tables| {
            if let Some(Statement::Loop(repeat)) = statements.last_mut() {
                repeat.id = tables.new_loop();
            }
        });
        assert!(matches!(renamed, Err(Flaw::NoTarget(_))));
    }
}

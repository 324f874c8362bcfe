//! Calls of the program's own functions.

use super::routines::Purpose;
use super::{Author, P0, P1, Range, X0, X1, X2, outer};
use crate::tree::{
    Argument, Expr, Invocation, Operator, Parameter, Place, Signature, Slice, Statement, Type,
};

/// Whether Rust would refuse to borrow both mutably.
fn share_a_root(a: &Place, b: &Place) -> bool {
    a.ty() == b.ty()
        && match (a, b) {
            (Place::Local(a), Place::Local(b)) => a == b,
            (Place::Outer { number: a, .. }, Place::Outer { number: b, .. }) => a == b,
            (Place::Element(a, _), Place::Element(b, _)) => a == b,
            _ => false,
        }
}

impl Signature {
    fn is_pure(&self) -> bool {
        !self.parameters.iter().any(|x| matches!(x, Parameter::Reference(_) | Parameter::Slice(_)))
    }
}

impl Author {
    pub fn calls(&mut self, number: usize) -> Vec<Statement> {
        use Purpose::*;
        for _ in 0..self.random.below(3) {
            let purpose = self.any(&[Pure, Pure, Pure, ChangesReference]);
            self.define(purpose);
        }
        let purposes =
            [Pure, ChangesReference, Pure, ChangesSlice, ChangesReference, Pure, Recursive];
        self.define(purposes[number % purposes.len()]);

        let tally = Place::Local(self.inspected_local(Type::Int));
        let variables = [
            self.accumulator(Type::Interval),
            outer(Type::Interval, 2),
            self.accumulator(Type::Real),
        ];
        self.scope.reads.extend(variables.clone());
        self.scope.writes.extend(variables.into_iter().chain([tally]));
        (self.scope.shared_slices, self.scope.mutable_slices) = (vec![X1, P0], vec![X0, X2]);
        self.scope.may_call = true;
        let calls = |author: &mut Self, index: Expr| {
            author.scope.reads.extend([P0, X0, X1].map(|slice| slice.at(index.clone())));
            author.scope.writes.extend([P1, X2, X0].map(|slice| slice.at(index.clone())));
            let mut body = vec![author.call(author.routines.len() - 1).expect("enough places")];
            body.extend(if author.one_in(3) { author.any_call() } else { None });
            body
        };
        if self.one_in(3) {
            return calls(self, Expr::WIDTH);
        }
        vec![self.repeat(Range::up(0, Expr::COUNT), |author, i| calls(author, i.into()))]
    }

    pub(super) fn any_call(&mut self) -> Option<Statement> {
        let last = self.routines.len().checked_sub(1)?;
        let routine = self.random.below(last + 1);
        self.call(routine)
    }

    /// A statement that calls the function and uses its result.
    fn call(&mut self, routine: usize) -> Option<Statement> {
        let signature = self.routines[routine].signature.clone();
        let call = self.invocation(routine, &signature, 1)?;
        let Some(ty) = signature.result else { return Some(Statement::Invoke(call)) };
        let call = Expr::Invoke(call);
        if ty == Type::Bool {
            return Some(self.scoped(Self::assignment).only_if(call));
        }
        let wanted = if self.one_in(2) { ty } else { Type::Interval };
        let place = self.place_among(&self.scope.writes.clone(), wanted)?;
        // The call may change the other operand, which is read in source order.
        let value = match self.random.below(4) {
            0 if wanted != Type::Int => self.leaf(wanted) * call,
            1 if wanted != Type::Int => call - self.leaf(wanted),
            _ => call,
        };
        Some(self.store(place, value))
    }

    pub(super) fn pure_call(&mut self, ty: Type, depth: usize) -> Option<Expr> {
        let suits = |signature: &Signature| signature.is_pure() && signature.result == Some(ty);
        let routine = self.routines.iter().rposition(|routine| suits(&routine.signature))?;
        let signature = self.routines[routine].signature.clone();
        self.invocation(routine, &signature, depth).map(Expr::Invoke)
    }

    /// `None` if the scope has too few places for what the function changes.
    pub(super) fn invocation(
        &mut self,
        routine: usize,
        signature: &Signature,
        depth: usize,
    ) -> Option<Invocation> {
        let arguments = self.scoped(|author| author.arguments(signature, depth))?;
        Some(Invocation { routine, arguments })
    }

    fn arguments(&mut self, signature: &Signature, depth: usize) -> Option<Vec<Argument>> {
        let (mut changed, mut arguments) = (Vec::new(), vec![None; signature.parameters.len()]);
        // Slices are the scarcer, so they choose first.
        for (argument, parameter) in arguments.iter_mut().zip(&signature.parameters) {
            if let Parameter::Slice(name) = *parameter {
                let slice =
                    self.free_slice(&self.scope.mutable_slices.clone(), name.ty, &changed)?;
                changed.push(slice.at(self.any(&[0_i64, 0, 1])));
                *argument = Some(Argument::Slice(slice));
            }
        }
        for (argument, parameter) in arguments.iter_mut().zip(&signature.parameters) {
            if let Parameter::Reference(name) = *parameter {
                let mut free = self.scope.writes.clone();
                free.retain(|place| !changed.iter().any(|other| share_a_root(place, other)));
                let mut place = self.place_among(&free, name.ty)?;
                if let Place::Outer { starred, .. } = &mut place {
                    // The Rust name is a `&mut` that is not itself `mut`.
                    *starred = true;
                }
                changed.push(place.clone());
                *argument = Some(Argument::Scalar(place.into()));
            }
        }
        self.narrow_scope_beside(&changed);
        for (argument, parameter) in arguments.iter_mut().zip(&signature.parameters) {
            *argument = Some(match *parameter {
                Parameter::Slice(_) | Parameter::Reference(_) => continue,
                Parameter::ConstSlice(name) => {
                    let all = [&self.scope.shared_slices[..], &self.scope.mutable_slices].concat();
                    Argument::Slice(self.free_slice(&all, name.ty, &changed)?)
                }
                Parameter::Depth(_) => Argument::Scalar(Expr::Int(self.any(&[0, 1, 2, 3]))),
                Parameter::Value(name) => Argument::Scalar(self.argument(name.ty, depth)),
                Parameter::ConstReference(name) => {
                    Argument::Scalar(match self.place_among(&changed, name.ty) {
                        Some(alias) if !self.one_in(3) => alias.into(),
                        _ => self.argument(name.ty, depth),
                    })
                }
            });
        }
        Some(arguments.into_iter().flatten().collect())
    }

    fn free_slice(&mut self, slices: &[Slice], ty: Type, changed: &[Place]) -> Option<Slice> {
        let is_free =
            |slice: &Slice| !changed.iter().any(|place| share_a_root(place, &slice.at(0)));
        let free: Vec<_> = slices.iter().copied().filter(|x| x.ty == ty && is_free(x)).collect();
        (!free.is_empty()).then(|| self.any(&free))
    }

    /// Allows calls among the arguments, or reads of what the callee changes. The borrow checker
    /// refuses the expansion of a call that has both.
    fn narrow_scope_beside(&mut self, changed: &[Place]) {
        let is_free = |place: &Place| !changed.iter().any(|other| share_a_root(place, other));
        let mut free = self.scope.clone();
        free.reads.retain(is_free);
        free.mutable_slices.retain(|slice| is_free(&slice.at(0)));
        let may_be_index = changed.iter().any(|place| place.ty() == Type::Int);
        let has_operand = free.reads.iter().any(|place| place.ty() == Type::Interval);
        if has_operand && !may_be_index && (changed.is_empty() || self.one_in(2)) {
            self.scope = free;
        } else {
            self.scope.may_call = false;
        }
    }

    fn argument(&mut self, ty: Type, depth: usize) -> Expr {
        // A `REAL` becomes a point on its way in, which may be a fault.
        let ty = if ty == Type::Interval { self.number_type() } else { ty };
        let depth = self.random.below(depth + 1);
        if depth > 0
            && self.scope.may_call
            && let Some(call) = self.pure_call(ty, 0)
        {
            return call;
        }
        match self.term(ty, depth) {
            // In C++ a reference could bind to either arm.
            choice @ Expr::Choose(_) => Expr::binary(Operator::Mul, choice, 2),
            value => value,
        }
    }
}

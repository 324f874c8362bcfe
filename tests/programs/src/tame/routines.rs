//! Definitions of functions.

use super::{Author, P0, Range, Scope, X0, X1};
use crate::tree::{
    Argument, Expr, Local, Operator, Parameter, Place, Routine, Sequence, Signature, Statement,
    Type,
};

/// What a function does with its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// It changes none.
    Pure,
    ChangesReference,
    ChangesSlice,
    Recursive,
}

impl Author {
    /// Adds a function, which may call the earlier ones.
    pub(super) fn define(&mut self, purpose: Purpose) {
        let signature = self.signature(purpose);
        let body = self.scoped(|author| {
            author.scope =
                Scope { may_call: true, may_branch: author.one_in(3), ..Scope::default() };
            signature.parameters.iter().for_each(|&parameter| author.admit(parameter));
            author.routine_body(&signature)
        });
        self.routines.push(Routine { signature, body });
    }

    fn signature(&mut self, purpose: Purpose) -> Signature {
        use Type::{Bool, Int, Interval, Real};
        let by_value = purpose != Purpose::ChangesReference && self.one_in(2);
        let first = if by_value { Parameter::Value } else { Parameter::ConstReference };
        let mut parameters = vec![first(self.new_local(Interval))];
        for _ in 0..self.random.below(3) {
            let ty = self.any(&[Interval, Interval, Real, Real, Int]);
            let passing =
                self.any(&[Parameter::Value, Parameter::Value, Parameter::ConstReference]);
            parameters.push(passing(self.new_local(ty)));
        }
        if self.one_in(4) {
            parameters.push(Parameter::ConstSlice(self.any(&[X1, P0])));
        }
        if purpose == Purpose::ChangesSlice {
            parameters.push(Parameter::Slice(X0));
        } else if purpose == Purpose::ChangesReference
            || purpose == Purpose::Recursive && self.one_in(2)
        {
            parameters.push(Parameter::Reference(self.new_local(Interval)));
        }
        if purpose != Purpose::Pure && self.one_in(3) {
            let ty = self.any(&[Interval, Real, Int]);
            parameters.push(Parameter::Reference(self.new_local(ty)));
        }
        let turn = self.random.below(parameters.len());
        parameters.rotate_left(turn);
        if purpose == Purpose::Recursive {
            parameters.insert(0, Parameter::Depth(self.new_local(Int)));
        }
        let result = self.any(&[Interval, Interval, Interval, Real, Int, Bool]);
        let has_result = matches!(purpose, Purpose::Pure | Purpose::Recursive) || self.one_in(2);
        Signature { parameters, result: has_result.then_some(result) }
    }

    fn admit(&mut self, parameter: Parameter) {
        let (place, is_mutable) = match parameter {
            Parameter::Value(local) | Parameter::Reference(local) => (Place::Local(local), true),
            Parameter::ConstReference(local) | Parameter::Depth(local) => {
                (Place::Local(local), false)
            }
            Parameter::ConstSlice(slice) => {
                self.scope.shared_slices.push(slice);
                (slice.at(self.leaf(Type::Int)), false)
            }
            Parameter::Slice(slice) => {
                self.scope.mutable_slices.push(slice);
                (slice.at(self.any(&[0_i64, 1])), true)
            }
        };
        self.scope.writes.extend(is_mutable.then(|| place.clone()));
        self.scope.reads.push(place);
    }

    fn routine_body(&mut self, signature: &Signature) -> Vec<Statement> {
        let mut body = Vec::new();
        for &parameter in &signature.parameters {
            match parameter {
                Parameter::Depth(depth) => body.push(self.recursion(signature, depth)),
                Parameter::Reference(local) => body.push(self.store_term(Place::Local(local))),
                Parameter::Slice(slice) => body.push(self.store_term(slice.at(0))),
                _ => {}
            }
        }
        let has_slice =
            !self.scope.shared_slices.is_empty() || !self.scope.mutable_slices.is_empty();
        for _ in 0..self.random.below(3) {
            let statement = match self.random.below(8) {
                0 | 1 => self.early_return(signature.result),
                2 => self.routine_loop(signature.result),
                3..=5 if has_slice => self.routine_loop(signature.result),
                3 | 4 => self.any_call().unwrap_or_else(|| self.assignment()),
                5 => self.temporary(Type::Interval),
                _ => self.assignment(),
            };
            body.push(statement);
        }
        // A `const &` is read after the changes, which is when an alias shows.
        let lent = signature.parameters.iter().find_map(|parameter| match parameter {
            Parameter::ConstReference(local) if local.ty == Type::Interval => Some(*local),
            _ => None,
        });
        let changed = signature.parameters.iter().find_map(|parameter| match *parameter {
            Parameter::Reference(local) if local.ty == Type::Interval => Some(Place::Local(local)),
            Parameter::Slice(slice) => Some(slice.at(1)),
            _ => None,
        });
        body.extend(changed.zip(lent).map(|(place, lent)| place.update(Operator::Add, lent)));
        body.extend(signature.result.map(|ty| Statement::Return(Some(self.term(ty, 2)))));
        body
    }

    fn recursion(&mut self, signature: &Signature, depth: Local) -> Statement {
        let call = self.invocation(self.routines.len(), signature, 0);
        let mut call = call.expect("its own parameters suit it");
        call.arguments[0] = Argument::Scalar(depth - 1);
        let ty = signature.result.expect("a recursive function has a result");
        let value = match ty {
            Type::Bool => Expr::Not(Box::new(Expr::Invoke(call))),
            _ => Expr::Invoke(call) + self.leaf(ty),
        };
        Statement::Return(Some(value)).only_if(Expr::binary(Operator::Greater, depth, 0))
    }

    fn early_return(&mut self, result: Option<Type>) -> Statement {
        let leave = Statement::Return(result.map(|ty| self.term(ty, 1))).only_if(self.condition(0));
        if self.one_in(2) {
            return leave;
        }
        Statement::If(self.condition(0), vec![leave], vec![self.scoped(Self::assignment)])
    }

    fn routine_loop(&mut self, result: Option<Type>) -> Statement {
        let slice =
            self.scope.mutable_slices.iter().chain(&self.scope.shared_slices).next().copied();
        let end = match slice {
            Some(slice) if self.one_in(2) => Expr::Length(Sequence::Slice(slice)),
            _ => Expr::Int(self.any(&[2, 3, 5])),
        };
        let counter = self.new_local(Type::Int);
        self.repeat_with(counter, Range::up(0, end), |author, i| {
            // Loops in loops in loops would take the oracle too long.
            author.scope.may_call = false;
            author.scope.writes.retain(|place| place.ty() != Type::Int);
            author.scope.reads.extend(slice.map(|slice| slice.at(i)));
            let mut body = vec![match author.scope.mutable_slices.first() {
                Some(slice) => author.store_term(slice.at(i)),
                None => author.assignment(),
            }];
            if author.one_in(2) {
                let leave = Statement::Return(result.map(|ty| author.term(ty, 1)));
                body.insert(author.random.below(2), leave.only_if(author.rare_condition()));
                // The assignment may have declared what the test reads.
                body.sort_by_key(|statement| !matches!(statement, Statement::Declare(..)));
            }
            body
        })
    }
}

//! Sums and products of forms, and the code that computes them.

use super::code::{Code, real, set};
use super::form::{Factor, Form, Source};
use crate::ir::operation::{Operation, Operator};
use crate::ir::{Kind, Operand};
use interval_runtime::Interval;
use std::collections::BTreeMap;

/// A form with more terms is multiplied as a whole, and multiplied out last: in reverse mode.
/// Forward mode is tighter, but costs a product for each term.
const MOST_TERMS_FORWARD: usize = 3;

/// A longer form is shared, since each operation copies the forms of its operands.
const MOST_TERMS_COPIED: usize = 128;

impl Code<'_> {
    pub fn factor(&mut self, operand: Operand) -> Factor {
        if let Operand::Constant(constant) = operand {
            // A number that is no point has made the operation itself panic.
            return Factor::constant(constant.interval().unwrap_or(Interval::ENTIRE));
        }
        Factor { scale: Interval::ONE, value: self.convert(operand, Kind::Interval).value() }
    }

    /// The factor as one interval.
    pub fn evaluate(&mut self, Factor { scale, value }: Factor) -> Operand {
        match value.map(Operand::Value) {
            None => set(scale),
            Some(value) if scale == Interval::ONE => value,
            Some(value) if scale == -Interval::ONE => self.apply(Operation::Negate, &[value]),
            Some(value) => {
                let scale = if scale.is_singleton() { real(scale.sup()) } else { set(scale) };
                self.arithmetic(scale, Operator::Mul, value)
            }
        }
    }

    pub fn product(&mut self, a: Factor, b: Factor) -> Factor {
        let value = match (a.value, b.value) {
            (Some(x), Some(y)) if x == y => self.call("sqr", &[Operand::Value(x)]).value(),
            (Some(x), Some(y)) => {
                let [x, y] = [x.min(y), x.max(y)].map(Operand::Value);
                self.arithmetic(x, Operator::Mul, y).value()
            }
            (x, y) => x.or(y),
        };
        Factor { scale: a.scale * b.scale, value }
    }

    pub fn sum(&mut self, a: Factor, b: Factor) -> Factor {
        if a.scale == Interval::ZERO {
            return b;
        }
        if a.value == b.value {
            return Factor { scale: a.scale + b.scale, ..a };
        }
        // A point that both share stays outside, where it may meet other constants.
        let is_shared = a.scale.is_singleton() && (a.scale == b.scale || a.scale == -b.scale);
        let (scale, a, b) = if is_shared {
            let sign = if a.scale == b.scale { Interval::ONE } else { -Interval::ONE };
            (a.scale, Factor { scale: Interval::ONE, ..a }, Factor { scale: sign, ..b })
        } else {
            (Interval::ONE, a, b)
        };
        let (operator, b) = if b.scale == -Interval::ONE {
            (Operator::Sub, b.scaled(-Interval::ONE))
        } else {
            (Operator::Add, b)
        };
        let (x, y) = (self.evaluate(a), self.evaluate(b));
        Factor { scale, value: self.arithmetic(x, operator, y).value() }
    }

    pub fn plus(&mut self, mut form: Form, other: Form) -> Form {
        for (source, factor) in other.0 {
            let sum = self.sum(form.factor(source), factor);
            form.0.insert(source, sum);
        }
        form
    }

    pub fn times(&mut self, form: Form, factor: Factor) -> Form {
        if factor.value.is_none() {
            return form.scaled(factor.scale);
        }
        if form.0.len() <= MOST_TERMS_FORWARD {
            return self.each_times(form, factor);
        }
        self.shared(form, factor)
    }

    /// The slopes of an operation's result, in the shape in which later ones should use them.
    pub fn settled(&mut self, form: Form) -> Form {
        let is_sum_of_shared = || matches!(form.0.keys().nth_back(1), Some(Source::Shared(_)));
        if form.0.len() > MOST_TERMS_COPIED || (self.effort.shares_sums && is_sum_of_shared()) {
            return self.shared(form, Factor::ONE);
        }
        form
    }

    fn shared(&mut self, form: Form, factor: Factor) -> Form {
        self.shared_forms.push(form);
        Form(BTreeMap::from([(Source::Shared(self.shared_forms.len() - 1), factor)]))
    }

    fn each_times(&mut self, mut form: Form, factor: Factor) -> Form {
        form.0.values_mut().for_each(|own| *own = self.product(*own, factor));
        form
    }

    pub fn over(&mut self, mut form: Form, divisor: Operand) -> Form {
        if let (1, Operand::Value(_)) = (form.0.len(), divisor)
            && let Some(Factor { value: Some(value), .. }) = form.0.values_mut().next()
            && let Operand::Value(quotient) =
                self.arithmetic(Operand::Value(*value), Operator::Div, divisor)
        {
            *value = quotient;
            return form;
        }
        let reciprocal = self.arithmetic(set(Interval::ONE), Operator::Div, divisor);
        let factor = self.factor(reciprocal);
        self.times(form, factor)
    }

    /// Multiplies out the shared forms, each once, from the last to the first.
    pub fn flatten(&mut self, mut form: Form) -> Form {
        if !self.effort.allows(form.0.len()) {
            return Form::default();
        }
        while let Some((&Source::Shared(shared), &factor)) = form.0.last_key_value() {
            form.0.pop_last();
            if !self.effort.allows(self.shared_forms[shared].0.len()) {
                return Form::default();
            }
            let terms = self.each_times(self.shared_forms[shared].clone(), factor);
            form = self.plus(form, terms);
        }
        form
    }
}

//! Code that is sure to use the scene, which random expressions may miss.

use crate::code::{Code, code};
use crate::writer::{Type, Writer};

impl Writer<'_> {
    /// One of the types that the scene has values of.
    pub fn subject_type(&mut self) -> Type {
        let types = [Type::Interval, Type::Real, Type::Int].into_iter();
        let present: Vec<_> =
            types.filter(|holds| !holds.mentions(self.scene).all().is_empty()).collect();
        match present[..] {
            [] => Type::Interval,
            [first, ..] if self.one_in(2) => first,
            _ => self.random.pick(&present),
        }
    }

    /// A value of the scene's if it has one of this type, else any.
    pub fn subject(&mut self, holds: Type) -> Code {
        let own = holds.mentions(self.scene).all();
        if own.is_empty() || (holds == Type::Int && !self.scene.stepped.is_empty()) {
            return match holds {
                Type::Interval => self.interval(0),
                Type::Real => self.real(1),
                Type::Int => self.int(1),
            };
        }
        let spelling = self.random.pick(&own);
        let value = self.place(spelling, holds).read();
        if holds != Type::Int || self.one_in(2) {
            return value;
        }
        // The remainder hides from the result that the step before it overflowed.
        let (operator, step) = (self.random.pick(&['+', '+', '-', '*']), self.small_int());
        code!(
            "(({value} {operator} {step}) % 10)",
            "int::apply(int::apply({value}, '{operator}', {step}), '%', 10)",
            value,
            step
        )
    }

    /// A product with a factor from the scene.
    pub fn subject_product(&mut self, depth: usize) -> Code {
        let (left, holds) = (self.interval(depth), self.subject_type());
        let right = self.subject(holds);
        match holds {
            Type::Int => code!("({left} * {right})", "({left} * ({right} as f64))", left, right),
            _ => code!("({left} * {right})", "({left} * {right})", left, right),
        }
    }
}

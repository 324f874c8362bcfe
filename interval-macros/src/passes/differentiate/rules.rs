//! The derivative of each operation. Below, `x` and `y` are its operands and `z` is its result.
//!
//! The operation has passed the check of its own domain. Where its derivative has a smaller one,
//! the rule checks that too.

use super::code::{Code, int, method, real, set};
use super::form::{Factor, Form};
use super::frame::Dual;
use crate::ir::operation::Operator::{Add, Div, Max, Min, Mul, Rem, Sub};
use crate::ir::operation::{Constant, Measure, Operation};
use crate::ir::{Kind, Operand, Piece, Role, Statement};
use interval_runtime::Interval;
use interval_runtime::expansion::whole_exponent;
use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

const ONE: Operand = real(1.0);

/// A partial derivative.
enum Partial {
    Times(Factor),
    /// A constant, divided by this.
    Over(Interval, Operand),
}

impl Partial {
    fn constant(scale: f64) -> Self {
        Self::Times(Factor::constant(Interval::point(scale)))
    }

    fn scaled(self, by: Interval) -> Self {
        match self {
            Self::Times(factor) => Self::Times(factor.scaled(by)),
            Self::Over(scale, divisor) => Self::Over(scale * by, divisor),
        }
    }

    fn negated(self) -> Self {
        self.scaled(-Interval::ONE)
    }
}

pub struct Rules<'c, 'a> {
    pub code: &'c mut Code<'a>,
    pub runtime: &'c TokenStream,
}

impl Rules<'_, '_> {
    /// `None` if the operation is no function of numbers.
    pub fn slopes(&mut self, operation: Operation, duals: Vec<Dual>, z: Operand) -> Option<Form> {
        let operands: Vec<_> = duals.iter().map(|dual| dual.operand).collect();
        let mut sum = Form::default();
        for (at, dual) in duals.into_iter().enumerate() {
            let Some(form) = dual.slopes else { continue };
            let term = match self.partial(operation, &operands, at, z)? {
                Partial::Times(factor) => self.code.times(form, factor),
                Partial::Over(scale, divisor) => self.code.over(form, divisor).scaled(scale),
            };
            sum = self.code.plus(sum, term);
        }
        Some(match operation {
            Operation::Arithmetic(Div) => self.code.over(sum, operands[1]),
            _ => sum,
        })
    }

    /// By the operand at `at`.
    fn partial(
        &mut self,
        operation: Operation,
        operands: &[Operand],
        at: usize,
        z: Operand,
    ) -> Option<Partial> {
        let x = operands[0];
        Some(match (operation, at) {
            (Operation::Arithmetic(Add) | Operation::Convert(Kind::Interval), _) => {
                Partial::constant(1.0)
            }
            (Operation::Arithmetic(Sub | Div), 0) => Partial::constant(1.0),
            (Operation::Arithmetic(Sub) | Operation::Negate, _) => Partial::constant(-1.0),
            (Operation::Arithmetic(Mul), _) => self.times(operands[1 - at]),
            // (x' − z y') / y, whose division comes last.
            (Operation::Arithmetic(Div), _) => self.times(z).negated(),
            (Operation::Arithmetic(Max), _) => self.excess(operands[at], operands[1 - at]),
            (Operation::Arithmetic(Min), _) => self.excess(operands[1 - at], operands[at]),
            (Operation::OfInterval(function), _) if function.recipe == Measure::IAbs => {
                let sign = self.sign(x);
                self.times(sign)
            }
            (Operation::Power, 0) => self.power(x, operands[1]),
            (Operation::Power, _) => {
                let base = self.code.convert(x, Kind::Interval);
                self.code.require(method("log", 1), &[base]);
                let log = self.code.call("log", &[base]);
                let slope = self.code.arithmetic(z, Mul, log);
                self.times(slope)
            }
            // 1 / (n zⁿ⁻¹)
            (Operation::Root, _) => {
                if !matches!(operands[1], Operand::Constant(Constant::Int(1))) {
                    self.nonzero(x);
                }
                let inverse = self.whole_power(z, operands[1]);
                Partial::Over(Interval::ONE, self.code.evaluate(inverse))
            }
            (Operation::Function(function), _) => self.function(function.method, x, z)?,
            (Operation::Method(method), _) => match (method.name, operands) {
                ("mul_add", _) if at == 2 => Partial::constant(1.0),
                ("mul_add", _) => self.times(operands[1 - at]),
                ("hypot", _) => self.cosine(operands[at], z),
                ("atan2", &[y, x]) => self.angle(y, x, at),
                (name, _) => self.function(name, x, z)?,
            },
            _ => return None,
        })
    }

    /// Of one operand, by the name of its method.
    fn function(&mut self, name: &str, x: Operand, z: Operand) -> Option<Partial> {
        let (one, ln_2) = (Interval::ONE, || Interval::point(2.0).log());
        Some(match name {
            "sqr" => self.times(x).scaled(Interval::point(2.0)),
            "sqrt" => Partial::Over(Interval::point(0.5), self.nonzero(z)),
            "exp" => self.times(z),
            "exp2" => self.times(z).scaled(ln_2()),
            "exp10" => self.times(z).scaled(Interval::LN_10),
            "exp_m1" => self.times_call("exp", x),
            "log" => Partial::Over(one, x),
            "log2" => Partial::Over(one / ln_2(), x),
            "log10" => Partial::Over(one / Interval::LN_10, x),
            "ln_1p" => Partial::Over(one, self.code.arithmetic(ONE, Add, x)),
            "sin" => self.times_call("cos", x),
            "cos" => self.times_call("sin", x).negated(),
            "sinh" => self.times_call("cosh", x),
            "cosh" => self.times_call("sinh", x),
            "tan" => {
                let slope = self.one_plus_square(z);
                self.times(slope)
            }
            "tanh" | "coth" => {
                let slope = self.one_minus_square(z);
                self.times(slope)
            }
            "arc_tan" => Partial::Over(one, self.one_plus_square(x)),
            "ar_tanh" | "ar_coth" => Partial::Over(one, self.one_minus_square(x)),
            "arc_sin" => {
                let square = self.one_minus_square(x);
                self.over_root(square)
            }
            "ar_cosh" => {
                let opposite = self.one_minus_square(x);
                let square = self.code.apply(Operation::Negate, &[opposite]);
                self.over_root(square)
            }
            "ar_sinh" => Partial::Over(one, {
                let square = self.one_plus_square(x);
                self.code.call("sqrt", &[square])
            }),
            "erf" => {
                let square = self.code.call("sqr", &[x]);
                let exponent = self.code.apply(Operation::Negate, &[square]);
                self.times_call("exp", exponent).scaled(Interval::point(2.0) / Interval::PI.sqrt())
            }
            "cot" => self.function("tan", x, z)?.negated(),
            "arc_cos" => self.function("arc_sin", x, z)?.negated(),
            "arc_cot" => self.function("arc_tan", x, z)?.negated(),
            "erfc" => self.function("erf", x, z)?.negated(),
            // The check has found the box to lie on one step.
            "floor" | "ceil" | "trunc" | "round" | "round_ties_even" | "sign" => {
                Partial::constant(0.0)
            }
            _ => return None,
        })
    }

    fn times(&mut self, operand: Operand) -> Partial {
        Partial::Times(self.code.factor(operand))
    }

    fn times_call(&mut self, name: &str, x: Operand) -> Partial {
        let slope = self.code.call(name, &[x]);
        self.times(slope)
    }

    fn one_plus_square(&mut self, x: Operand) -> Operand {
        let square = self.code.call("sqr", &[x]);
        self.code.arithmetic(ONE, Add, square)
    }

    fn one_minus_square(&mut self, x: Operand) -> Operand {
        let square = self.code.call("sqr", &[x]);
        self.code.arithmetic(ONE, Sub, square)
    }

    /// Faults if it holds zero, where the slopes have no bound.
    fn nonzero(&mut self, divisor: Operand) -> Operand {
        self.code.require(Operation::Arithmetic(Div), &[ONE, divisor]);
        divisor
    }

    fn over_root(&mut self, square: Operand) -> Partial {
        let root = self.code.call("sqrt", &[square]);
        Partial::Over(Interval::ONE, self.nonzero(root))
    }

    /// `[-1, 1]` even if `x` only touches zero, so that a kink on a face of the box shows.
    fn sign(&mut self, x: Operand) -> Operand {
        let around = self.code.call("succ", &[x]);
        self.code.call("sign", &[around])
    }

    /// 1 where `x` is above `y`, 0 where it is below, and `[0, 1]` where they may meet.
    fn excess(&mut self, x: Operand, y: Operand) -> Partial {
        let difference = self.code.arithmetic(x, Sub, y);
        let sign = self.sign(difference);
        let share = self.code.arithmetic(sign, Max, set(Interval::ZERO));
        self.times(share)
    }

    /// `x / z`, which is `[-1, 1]` at the tip of the cone.
    fn cosine(&mut self, x: Operand, z: Operand) -> Partial {
        let [x, z] = [x, z].map(|operand| self.code.call("succ", &[operand]));
        let quotient = self.code.arithmetic(x, Div, z);
        let slope = self.code.call("intersection", &[quotient, set(Interval::new(-1.0, 1.0))]);
        self.times(slope)
    }

    /// `x / (x² + y²)` by `y`, and `−y / (x² + y²)` by `x`.
    fn angle(&mut self, y: Operand, x: Operand, at: usize) -> Partial {
        let [a, b] = [x, y].map(|operand| self.code.call("sqr", &[operand]));
        let square = self.code.arithmetic(a, Add, b);
        let quotient = self.code.arithmetic([x, y][at], Div, square);
        let partial = self.times(quotient);
        if at == 0 { partial } else { partial.negated() }
    }

    /// `y xʸ⁻¹`.
    fn power(&mut self, x: Operand, y: Operand) -> Partial {
        if let Operand::Constant(Constant::Real(real)) = y
            && let Some(n) = whole_exponent(real)
        {
            return Partial::Times(self.whole_power(x, int(n)));
        }
        let kind = self.code.tables.kind(y);
        if kind == Kind::Int {
            return Partial::Times(self.whole_power(x, y));
        }
        let exponent = self.code.convert(y, Kind::Interval);
        if kind != Kind::Interval && y.value().is_some() {
            return self.power_at_run_time(x, exponent);
        }
        let lower = self.code.arithmetic(exponent, Sub, ONE);
        self.code.require(Operation::Power, &[x, lower]);
        let power = self.code.apply(Operation::Power, &[x, lower]);
        let [a, b] = [exponent, power].map(|operand| self.code.factor(operand));
        Partial::Times(self.code.product(a, b))
    }

    /// `n xⁿ⁻¹`.
    fn whole_power(&mut self, x: Operand, n: Operand) -> Factor {
        let code = &mut *self.code;
        // The exponent 0 stays, since `x⁻¹` would have a pole.
        let from_below = code.arithmetic(n, Max, int(-1));
        let sign = code.arithmetic(from_below, Min, int(1));
        let step = code.arithmetic(sign, Mul, sign);
        let power = match code.arithmetic(n, Sub, step) {
            Operand::Constant(Constant::Int(0)) => set(Interval::ONE),
            Operand::Constant(Constant::Int(1)) => x,
            lower => code.apply(Operation::Power, &[x, lower]),
        };
        // An `INT` may be no `f64`, but each of these parts is one.
        let low = code.arithmetic(n, Rem, int(1 << 20));
        let high = code.arithmetic(n, Sub, low);
        let [low, high] = [low, high].map(|part| code.convert(part, Kind::Interval));
        let n = code.arithmetic(high, Add, low);
        let [a, b] = [n, power].map(|operand| code.factor(operand));
        code.product(a, b)
    }

    /// Only then is it known whether the exponent is whole.
    fn power_at_run_time(&mut self, x: Operand, y: Operand) -> Partial {
        let (code, runtime) = (&mut *self.code, self.runtime);
        let arguments = vec![code.hole(x), Piece::Tokens(quote!(,)), code.hole(y)];
        let call = vec![
            Piece::Tokens(quote!(#runtime::slopes::power)),
            Piece::Group(Delimiter::Parenthesis, code.span, arguments),
        ];
        let value = code.tables.new_value(Kind::Interval);
        let pieces = vec![Piece::Fallible(code.fault(), call)];
        let rust = code.rust(pieces, Role::Value(value), Vec::new());
        code.push(Statement::Rust(rust));
        self.times(Operand::Value(value))
    }
}

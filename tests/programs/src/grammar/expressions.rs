//! Expressions of each type.

use super::Feature::*;
use super::Writer;
use crate::tree::Type;

const ELEMENTARY: &str = "Exp Log Sin Cos Exp Log Sin Cos Log10 Tan Cot ArcSin ArcCos ArcTan ArcCot \
    Sinh Cosh Tanh Coth ArSinh ArCosh ArTanh ArCoth";
const SMOOTH_METHODS: &str = "sqrt() sqr() recip() exp2() exp10() log2() exp_m1() ln_1p() erf() \
    erfc() floor() ceil() trunc() sign() round() round_ties_even() floor() ceil() trunc() sign() \
    min(A) max(A) hypot(A) atan2(A) mul_add(A,A) pow(A) powi(3) root(3)";
const SET_METHODS: &str = "hull(A) intersection(A) cancel_minus(A) cancel_plus(A)";
const TEST_METHODS: &str = "is_empty() is_entire() is_singleton() is_common() contains(R) less(A) \
    strict_less(A) precedes(A) strict_precedes(A) disjoint(A) subset(A) interior(A)";
const SETS: &str = "Hull(A,A) Hull(A,A) Hull(A,R) Hull(R,A) Hull(R,R) Hull(R) SymHull(R) Pred(A) \
    Succ(A) INTERVAL(R,R) INTERVAL(R) AddBounds(R,R) SubBounds(R,R) MulBounds(R,R) DivBounds(R,R)";
const MEASURES: &str = "Inf(A) Sup(A) Mid(A) Inf(A) Sup(A) Mid(A) Diam(A) Abs(A) Mig(A) \
    Distance(A,A) Distance(R,A) Distance(A,R) Distance(R,R) Pred(R) Succ(R) REAL(R) REAL(N)";
const ORDERS: [&str; 8] = ["<", "<=", ">", ">=", "<", ">", "==", "!="];

impl Writer {
    /// One of the forms, with an expression in place of each `A`, `R` and `N` that stands alone.
    fn form(&mut self, forms: &str, depth: usize) -> String {
        let form = self.pick(&forms.split_whitespace().collect::<Vec<_>>());
        let each = |part: &str| {
            let ty = match part.trim_end_matches([',', ')']) {
                "A" => Type::Interval,
                "R" => Type::Real,
                "N" => Type::Int,
                _ => return part.to_owned(),
            };
            self.expression(ty, depth) + &part[1..]
        };
        form.split_inclusive(['(', ',']).map(each).collect()
    }

    fn method(&mut self, methods: &str, depth: usize) -> String {
        format!(
            "INTERVAL({}).{}",
            self.expression(Type::Interval, depth),
            self.form(methods, depth)
        )
    }

    pub(super) fn literal(&mut self, ty: Type) -> String {
        let is_extreme = self.uses(Extremes, 3);
        let all = match ty {
            Type::Bool => "TRUE FALSE",
            Type::Int if is_extreme => {
                "0 (-1) 9007199254740993 4611686018427387904 9223372036854775807"
            }
            Type::Int => "0 1 1 2 2 3 7 (-1) (-2)",
            Type::Real if is_extreme => {
                "0.0 (-0.0) 1e308 (-1e308) 5e-324 Machine::PosInfinity Machine::NegInfinity Machine::NaN"
            }
            Type::Real => "0.5 2.0 0.1 (-0.3) 1.0 (-1.0) 3.0 0.0 Constant::Pi (1.0/3.0)",
            Type::Interval if is_extreme => r#""[empty]" "[entire]" "[0,inf]" "[-inf,-1]" "[0,0]""#,
            Type::Interval => {
                r#""0.1" "[0.5,0.75]" "[-1,2]" "[0,1]" "[-4,-3]" INTERVAL(2) INTERVAL(-0.5)"#
            }
        };
        self.pick(&all.split_whitespace().collect::<Vec<_>>()).to_owned()
    }

    pub(super) fn leaf(&mut self, ty: Type) -> String {
        let name = self.name(|name| name.ty == ty).filter(|_| !self.one_in(16));
        match (name, ty) {
            (Some(name), _) => self.spell(&name.pattern),
            (None, Type::Real) if !self.has(Smooth) && self.one_in(2) => {
                self.form("Inf(A) Sup(A)", 0)
            }
            (None, _) => self.literal(ty),
        }
    }

    /// Something that converts to the type.
    pub(super) fn value_for(&mut self, ty: Type, depth: usize) -> String {
        match (ty, self.random.below(12)) {
            (Type::Interval | Type::Real, 0 | 1) => self.literal(Type::Real),
            (Type::Interval, 2 | 3) if self.has(Reals) => self.expression(Type::Real, depth.min(2)),
            (Type::Interval | Type::Real, 4) if self.has(Integers) => {
                self.expression(Type::Int, depth.min(1))
            }
            (Type::Int, 0..=3) => self.literal(Type::Int),
            _ => self.expression(ty, depth),
        }
    }

    pub(super) fn expression(&mut self, ty: Type, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1).filter(|_| ty == Type::Bool || !self.one_in(8))
        else {
            return self.leaf(ty);
        };
        if self.uses(Calls, 5)
            && let Some(call) = self.call(Some(ty), depth)
        {
            return call;
        } else if self.uses(Effects, 8)
            && let Some(assignment) = self.assignment(ty, depth)
        {
            return format!("({assignment})");
        } else if self.uses(Choices, 8) {
            let [test, then] = [Type::Bool, ty].map(|ty| self.expression(ty, depth.max(1)));
            return format!("({test} ? {then} : {})", self.value_for(ty, depth));
        } else if self.uses(RustCalls, 6) && !self.scope.is_checked && ty != Type::Bool {
            let around =
                if ty == Type::Int { "Max(0, " } else { &format!("{}(", super::keyword(ty)) };
            return format!("logged({around}{}))", self.expression(ty, depth));
        }
        match ty {
            Type::Bool => self.truth(depth),
            Type::Int => self.integer(depth),
            Type::Real | Type::Interval => self.number(ty, depth),
        }
    }

    fn operands(&mut self, ty: Type, depth: usize) -> [String; 2] {
        let first = self.expression(ty, depth);
        let second = if self.one_in(12) { first.clone() } else { self.value_for(ty, depth) };
        if self.one_in(2) { [first, second] } else { [second, first] }
    }

    /// Two expressions of one shape, with other leaves.
    fn twins(&mut self, ty: Type) -> [String; 2] {
        let shape = self.pick(&[
            "@ * @",
            "(@ - @) * @",
            "@ * @ - @ * @",
            "@ / @",
            "Sqr(@ + @)",
            "@ * (@ * @)",
        ]);
        [(); 2].map(|()| {
            let parts = shape.split_inclusive('@').map(|part| part.replace('@', &self.leaf(ty)));
            format!("({})", parts.collect::<String>())
        })
    }

    pub(super) fn operator(&mut self) -> &'static str {
        self.pick(&["+", "+", "+", "-", "-", "*", "*", "*", "*", "/"])
    }

    fn number(&mut self, ty: Type, depth: usize) -> String {
        let is_interval = ty == Type::Interval;
        let of = |function: &str, writer: &mut Self| {
            format!("{function}({})", writer.expression(ty, depth))
        };
        match self.random.below(20) {
            0 => format!("(-{})", self.expression(ty, depth)),
            1 | 2 => of(
                self.pick(&["Sqr", "Sqr", "Sqrt", if is_interval { "IAbs" } else { "Sqr" }]),
                self,
            ),
            3 if self.one_in(2) => {
                format!("{}({})", self.pick(&["Min", "Max"]), self.operands(ty, depth).join(", "))
            }
            3 | 4 => self.power(ty, depth),
            5..=7 if self.has(Elementary) => {
                let (name, x) = (self.form(ELEMENTARY, 0), self.expression(ty, depth));
                if self.one_in(6) {
                    format!("(Sin({x}) * Cos({x}))")
                } else {
                    format!("{name}({x})")
                }
            }
            8..=10 if self.has(Methods) && is_interval => {
                let methods = if self.uses(Sets, 4) { SET_METHODS } else { SMOOTH_METHODS };
                self.method(methods, depth)
            }
            8 if self.has(Methods) && self.has(Sets) => self.method("rad() wid() mag()", depth),
            11..=13 if self.has(Sets) && is_interval => self.form(SETS, depth),
            9..=15 if !self.has(Smooth) && !is_interval => self.form(MEASURES, depth),
            _ => {
                let [x, y] =
                    if self.uses(Twins, 2) { self.twins(ty) } else { self.operands(ty, depth) };
                format!("({x} {} {y})", self.operator())
            }
        }
    }

    fn power(&mut self, ty: Type, depth: usize) -> String {
        let exponent = match self.random.below(8) {
            0 | 1 if self.has(Elementary) => self.value_for(ty, 0),
            2 | 3 if self.has(Integers) => self.leaf(Type::Int),
            4 if self.has(Elementary) => {
                return format!(
                    "Root({}, {})",
                    self.expression(ty, depth),
                    self.value_for(Type::Int, 0)
                );
            }
            _ => self.pick(&[-2, -1, 0, 1, 2, 2, 3, 4, 5]).to_string(),
        };
        format!("Power({}, {exponent})", self.expression(ty, depth))
    }

    fn integer(&mut self, depth: usize) -> String {
        let (x, y) = (self.expression(Type::Int, depth), self.value_for(Type::Int, depth));
        match self.random.below(12) {
            0 => format!("(-{x})"),
            1 => format!("{}({x}, {y})", self.pick(&["Min", "Max"])),
            2 if self.has(Extremes) => format!("({x} {} {y})", self.pick(&["/", "%"])),
            2 | 3 => format!("({x} {} {})", self.pick(&["/", "%"]), self.pick(&[2, 3, -2])),
            4 if self.has(Branches) => format!("({x} + {})", self.comparison(Type::Int, depth)),
            5 => self.length(),
            _ => format!("({x} {} {y})", self.pick(&["+", "+", "-", "*"])),
        }
    }

    /// Of a slice or a row.
    pub(super) fn length(&mut self) -> String {
        let Some(name) = self.name(|name| name.is_element()) else { return "3".to_owned() };
        let end = if self.one_in(2) { name.pattern.find("[#") } else { name.pattern.rfind("[#") };
        self.spell(&name.pattern[..end.unwrap_or_default()]) + ".len()"
    }

    fn truth(&mut self, depth: usize) -> String {
        let number = if self.has(Smooth) { Type::Int } else { Type::Real };
        match self.random.below(16) {
            0 => format!("(!{})", self.expression(Type::Bool, depth + 1)),
            1..=3 if depth > 0 => {
                let [x, y] = [(); 2].map(|()| self.expression(Type::Bool, depth));
                format!("({x} {} {y})", self.pick(&["&&", "&&", "||", "||", "==", "!="]))
            }
            4 if self.scope.names.iter().any(|name| name.ty == Type::Bool) => self.leaf(Type::Bool),
            5 if self.has(Integers) => format!("(!{})", self.expression(Type::Int, depth)),
            12 | 13 if self.has(OddLoops) => {
                let int = if self.one_in(3) { self.length() } else { self.leaf(Type::Int) };
                format!("(!!({int} - {}))", self.random.below(4))
            }
            6 | 7 if self.has(Integers) => self.comparison(Type::Int, depth),
            8 if self.has(Methods) && !self.has(Smooth) => self.method(TEST_METHODS, depth),
            9 | 10 if self.has(Sets) => {
                let (x, y) =
                    (self.value_for(Type::Interval, depth), self.expression(Type::Interval, depth));
                format!("({x} {} {y})", self.pick(&["<", "<=", "<", "<=", "==", "!="]))
            }
            11 if self.has(Sets) => {
                match self.name(|name| name.ty == Type::Interval && name.is_mutable) {
                    Some(name) => {
                        let place = self.spell(&name.pattern);
                        let other = self.expression(Type::Interval, depth + 1);
                        format!("Intersection({place}, {place}, {other} + \"[-2,2]\")")
                    }
                    None => self.comparison(number, depth),
                }
            }
            _ => self.comparison(number, depth),
        }
    }

    fn comparison(&mut self, ty: Type, depth: usize) -> String {
        let x = match ty {
            Type::Real if !self.uses(Reals, 2) => self.form("Inf(A) Sup(A) Abs(A)", depth),
            _ => self.expression(ty, depth),
        };
        let y = if self.one_in(2) { self.literal(ty) } else { self.value_for(ty, depth) };
        format!("({x} {} {y})", self.pick(&ORDERS))
    }
}

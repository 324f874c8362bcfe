//! The text of a program.

use crate::tree::{Expr, Function, Local, Operator, Place, Program, Statement, Style, Type};

impl Program {
    /// The statements, one to a line.
    pub fn text(&self) -> String {
        self.style.block(&self.body)
    }
}

fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "+",
        Operator::Sub => "-",
        Operator::Mul => "*",
        Operator::Div => "/",
        Operator::Rem => "%",
        Operator::Less => "<",
        Operator::LessEqual => "<=",
        Operator::Greater => ">",
        Operator::GreaterEqual => ">=",
        Operator::Equal => "==",
        Operator::NotEqual => "!=",
        Operator::And => "&&",
        Operator::Or => "||",
    }
}

fn name(local: Local) -> String {
    format!("t{}", local.number)
}

impl Style {
    fn block(self, statements: &[Statement]) -> String {
        statements.iter().map(|statement| self.statement(statement) + "\n").collect()
    }

    fn statement(self, statement: &Statement) -> String {
        match statement {
            Statement::Declare(local, value) => {
                let ty = format!("{:?}", local.ty).to_uppercase();
                format!("{ty} {} = {};", name(*local), self.expression(value))
            }
            Statement::Assign(place, operator, value) => {
                let operator = operator.map_or("", symbol);
                format!("{} {operator}= {};", self.place(place), self.expression(value))
            }
            Statement::If(condition, then, otherwise) => {
                let (then, otherwise) = (self.block(then), self.block(otherwise));
                format!("if ({}) {{\n{then}}} else {{\n{otherwise}}}", self.expression(condition))
            }
            Statement::Loop(repeat) => {
                let (counter, body) = (name(repeat.counter), self.block(&repeat.body));
                let [start, test] = [&repeat.start, &repeat.test].map(|part| self.expression(part));
                let step = match repeat.step {
                    1 => "++".to_owned(),
                    -1 => "--".to_owned(),
                    step => format!(" += {step}"),
                };
                format!("for (INT {counter} = {start}; {test}; {counter}{step}) {{\n{body}}}")
            }
            Statement::Break => "break;".to_owned(),
            Statement::Continue => "continue;".to_owned(),
            Statement::Return => "return;".to_owned(),
        }
    }

    fn place(self, place: &Place) -> String {
        let by_type = |ty, interval, real| if ty == Type::Interval { interval } else { real };
        match *place {
            Place::Local(local) => name(local),
            Place::Outer { ty, number, starred: true } if self == Self::Captured => {
                format!("(*{}{number})", by_type(ty, "a", "r"))
            }
            Place::Outer { ty, number, .. } => format!("{}{number}", by_type(ty, "a", "r")),
            Place::Element { ty, slice, ref index } => {
                format!("{}{slice}[{}]", by_type(ty, "x", "p"), self.expression(index))
            }
            Place::Result { ty, index } => {
                format!("{}[{index}]", by_type(ty, "intervals", "reals"))
            }
        }
    }

    fn expression(self, expr: &Expr) -> String {
        let list = |parts: &[Expr], between: &str| {
            parts.iter().map(|part| self.expression(part)).collect::<Vec<_>>().join(between)
        };
        match expr {
            Expr::Int(int) => int.to_string(),
            Expr::Real(real) => format!("{real:?}"),
            Expr::Text(lo, hi) => format!("\"[{lo}, {hi}]\""),
            Expr::Count => "n".to_owned(),
            Expr::Read(place) => self.place(place),
            Expr::Negate(x) => format!("(-{})", self.expression(x)),
            Expr::Not(x) => format!("!{}", self.expression(x)),
            Expr::Binary(operator, parts) => {
                format!("({})", list(&parts[..], &format!(" {} ", symbol(*operator))))
            }
            Expr::Choose(parts) => {
                format!("({} ? {})", self.expression(&parts[0]), list(&parts[1..], " : "))
            }
            Expr::Call(Function::Constructor, parts) => format!("INTERVAL({})", list(parts, ", ")),
            // The `+` makes a value of a variable that Rust holds by reference.
            Expr::Call(Function::Identity, parts) => format!("identity(+{})", list(parts, ", ")),
            Expr::Call(function, parts) => format!("{function:?}({})", list(parts, ", ")),
            Expr::Intersection(place, parts) => {
                format!("Intersection({}, {})", self.place(place), list(&parts[..], ", "))
            }
        }
    }
}

//! The text of a program.

use crate::memory::{Integer, Table};
use crate::tree::{
    Argument, Expr, Function, Invocation, Local, Operator, Parameter, Place, Program, Routine,
    Sequence, Slice, Statement, Style, Type,
};
use crate::{SLICES, VARIABLES};

impl Program {
    /// The definitions, and then the statements.
    pub fn text(&self) -> String {
        self.definitions() + &self.statements()
    }

    /// The whole input of `interval!`, in the program's style.
    pub fn invocation(&self) -> String {
        if self.style == Style::Captured {
            return self.text();
        }
        let list = |a, r, x, p| {
            let numbered = |(pattern, count): (&'static str, usize)| {
                (0..count).map(move |number| pattern.replace('#', &number.to_string()) + ", ")
            };
            [(a, VARIABLES), (r, VARIABLES), (x, SLICES), (p, SLICES)]
                .into_iter()
                .flat_map(numbered)
        };
        let parameters: String =
            list("INTERVAL &a#", "REAL &r#", "INTERVAL x#[]", "REAL p#[]").collect();
        let arguments: String = list("*a#", "*r#", "x#", "p#").collect();
        let (definitions, statements) = (self.definitions(), self.statements());
        format!(
            "{definitions}#[inline(never)] VOID f({parameters}INTERVAL intervals[], REAL reals[], \
             INT n, INT m, INT k, INT u, INT v, INT &c3) {{\n{statements}}}\n\
             f({arguments}intervals, reals, n, m, k, u, v, *c3);\n"
        )
    }

    /// The block's attribute, and the functions that the statements call.
    pub fn definitions(&self) -> String {
        let routines = self.routines.iter().enumerate().map(|(at, routine)| define(at, routine));
        self.is_strict.then(|| "#![strict]\n".to_owned()).into_iter().chain(routines).collect()
    }

    /// The statements, one to a line.
    pub fn statements(&self) -> String {
        self.style.block(&self.body)
    }
}

fn define(number: usize, Routine { signature, body }: &Routine) -> String {
    let parameters = signature.parameters.iter().map(|parameter| match *parameter {
        Parameter::Value(x) | Parameter::Depth(x) => format!("{} {}", keyword(x.ty), name(x)),
        Parameter::ConstReference(x) => format!("const {} &{}", keyword(x.ty), name(x)),
        Parameter::Reference(x) => format!("{} &{}", keyword(x.ty), name(x)),
        Parameter::ConstSlice(x) => format!("const {} {}[]", keyword(x.ty), slice_name(x)),
        Parameter::Slice(x) => format!("{} {}[]", keyword(x.ty), slice_name(x)),
    });
    let parameters = parameters.collect::<Vec<_>>().join(", ");
    let result = signature.result.map_or("VOID".to_owned(), keyword);
    format!("{result} g{number}({parameters}) {{\n{}}}\n", Style::Declared.block(body))
}

fn keyword(ty: Type) -> String {
    format!("{ty:?}").to_uppercase()
}

fn by_type(ty: Type, interval: &'static str, real: &'static str) -> &'static str {
    if ty == Type::Interval { interval } else { real }
}

fn slice_name(Slice { ty, number }: Slice) -> String {
    format!("{}{number}", by_type(ty, "x", "p"))
}

fn table_name(ty: Type, table: Table) -> &'static str {
    match table {
        Table::Field | Table::NestedField | Table::ArrayField => "bodies",
        Table::TupleField => "tuples",
        Table::Arrays => by_type(ty, "x_arrays", "p_arrays"),
        Table::Vectors => by_type(ty, "x_vectors", "p_vectors"),
        Table::Rows => by_type(ty, "x_rows", "p_rows"),
    }
}

fn integer_name(integer: Integer) -> &'static str {
    match integer {
        Integer::Count => "n",
        Integer::Stride => "m",
        Integer::Offset => "k",
        Integer::Height => "u",
        Integer::Width => "v",
        Integer::TallyU8 => "c0",
        Integer::TallyI8 => "c1",
        Integer::TallyI32 => "c2",
        Integer::TallyI64 => "c3",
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
                format!("{} {} = {};", keyword(local.ty), name(*local), self.expression(value))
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
                    step if step < 0 => format!(" -= {}", -step),
                    step => format!(" += {step}"),
                };
                let ty = if repeat.declares_counter { "INT " } else { "" };
                format!("for ({ty}{counter} = {start}; {test}; {counter}{step}) {{\n{body}}}")
            }
            Statement::Try(body, handler) => {
                format!("try {{\n{}}} catch (...) {{\n{}}}", self.block(body), self.block(handler))
            }
            Statement::Break => "break;".to_owned(),
            Statement::Continue => "continue;".to_owned(),
            Statement::Return(None) => "return;".to_owned(),
            Statement::Return(Some(value)) => format!("return {};", self.expression(value)),
            Statement::Increment(place) => format!("{}++;", self.place(place)),
            Statement::Invoke(invocation) => self.invocation(invocation) + ";",
        }
    }

    fn invocation(self, Invocation { routine, arguments }: &Invocation) -> String {
        let arguments = arguments.iter().map(|argument| match argument {
            Argument::Scalar(value) => self.expression(value),
            Argument::Slice(slice) => slice_name(*slice),
        });
        format!("g{routine}({})", arguments.collect::<Vec<_>>().join(", "))
    }

    fn row(self, ty: Type, table: Table, row: &Expr) -> String {
        let field = match table {
            Table::Field => by_type(ty, ".x", ".p"),
            Table::NestedField => by_type(ty, ".inner.x", ".inner.p"),
            Table::ArrayField => by_type(ty, ".xs", ".ps"),
            Table::TupleField => by_type(ty, ".0", ".2"),
            Table::Arrays | Table::Vectors | Table::Rows => "",
        };
        format!("{}[{}]{field}", table_name(ty, table), self.expression(row))
    }

    fn sequence(self, sequence: &Sequence) -> String {
        match *sequence {
            Sequence::Slice(slice) => slice_name(slice),
            Sequence::Table(ty, table) => table_name(ty, table).to_owned(),
            Sequence::Row(ty, table, ref row) => self.row(ty, table, row),
        }
    }

    fn place(self, place: &Place) -> String {
        match *place {
            Place::Local(local) => name(local),
            Place::Outer { ty, number, starred: true } if self == Self::Captured => {
                format!("(*{}{number})", by_type(ty, "a", "r"))
            }
            Place::Outer { ty, number, .. } => format!("{}{number}", by_type(ty, "a", "r")),
            Place::Integer(integer) => integer_name(integer).to_owned(),
            Place::Element(slice, ref index) => {
                format!("{}[{}]", slice_name(slice), self.expression(index))
            }
            Place::Cell { ty, table, ref row, .. } if table.is_scalar() => self.row(ty, table, row),
            Place::Cell { ty, table, ref row, ref column } => {
                format!("{}[{}]", self.row(ty, table, row), self.expression(column))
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
            Expr::Length(sequence) => self.sequence(sequence) + ".len()",
            Expr::Invoke(invocation) => self.invocation(invocation),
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
            Expr::Call(Function::Elementary(name), x) => format!("{name:?}({})", list(x, ", ")),
            Expr::Call(function, parts) => format!("{function:?}({})", list(parts, ", ")),
            Expr::Intersection(place, parts) => {
                format!("Intersection({}, {})", self.place(place), list(&parts[..], ", "))
            }
        }
    }
}

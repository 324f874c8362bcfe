//! Expressions, with the precedence of C++.

use super::ast::{Assignment, Binary, Effect, Expr, Form, Link, Unary};
use super::cursor::Cursor;
use super::{Parser, literal, types};
use crate::diagnostic::{Result, fail};
use crate::ir::Kind;
use crate::ir::operation::{self, Operator, Relation};
use proc_macro2::{Delimiter, Group, Span, TokenTree};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Any,
    Or,
    And,
    Equality,
    Order,
    Sum,
    Product,
}

fn arithmetic(operator: &str) -> Option<Operator> {
    Some(match operator {
        "+" => Operator::Add,
        "-" => Operator::Sub,
        "*" => Operator::Mul,
        "/" => Operator::Div,
        "%" => Operator::Rem,
        _ => return None,
    })
}

fn binary(operator: &str) -> Option<(Binary, Precedence)> {
    let compare = |relation, precedence| (Binary::Compare(relation), precedence);
    Some(match operator {
        "||" => (Binary::Or, Precedence::Or),
        "&&" => (Binary::And, Precedence::And),
        "==" => compare(Relation::Equal, Precedence::Equality),
        "!=" => compare(Relation::NotEqual, Precedence::Equality),
        "<" => compare(Relation::Less, Precedence::Order),
        "<=" => compare(Relation::LessEqual, Precedence::Order),
        ">" => compare(Relation::Greater, Precedence::Order),
        ">=" => compare(Relation::GreaterEqual, Precedence::Order),
        "+" | "-" => (Binary::Arithmetic(arithmetic(operator)?), Precedence::Sum),
        _ => (Binary::Arithmetic(arithmetic(operator)?), Precedence::Product),
    })
}

/// The error for an operator of C++ or Rust that this language lacks.
fn missing_operator(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "^" | "^=" => "`^` is not a power: write `Power(a, n)` or `Sqr(a)`",
        "&" | "&=" => {
            "there is no operator `&`: write `Intersection(x, a, b)` for intervals, or `&&` for conditions"
        }
        "|" | "|=" => {
            "there is no operator `|`: write `Hull(a, b)` for intervals, or `||` for conditions"
        }
        "->" => "there is no `->`: write `p.x`, which also reaches through a Rust reference",
        "<<" | ">>" | "<<=" | ">>=" => {
            "there are no shifts or streams: multiply by a power of two, or print with `println!`"
        }
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self, cursor: &mut Cursor) -> Result<Expr> {
        let left = self.chain(cursor, Precedence::Any)?;
        if let Some(span) = cursor.eat("?") {
            return self.nested(span, |parser| parser.conditional(cursor, left, span));
        }
        let Some(text) = cursor.operator() else {
            return Ok(left);
        };
        let operator = match text.as_str() {
            "=" => None,
            "+=" | "-=" | "*=" | "/=" | "%=" => arithmetic(&text[..1]),
            _ => return Ok(left),
        };
        let span = cursor.expect(&text, "expected an assignment")?;
        let value = self.nested(span, |parser| parser.expression(cursor))?;
        Ok(assignment(span, left, Effect::Set(operator, value)))
    }

    /// An expression that fills the whole of `cursor`.
    pub(super) fn whole(&mut self, cursor: &mut Cursor) -> Result<Expr> {
        self.within_limit()?;
        let expr = self.expression(cursor)?;
        if cursor.at_end() {
            return Ok(expr);
        }
        if cursor.sees(",") {
            return fail(cursor.span(), "expected `)`: an interval is written `INTERVAL(lo, hi)`");
        }
        fail(cursor.span(), format!("expected an operator, found {}", cursor.describe()))
    }

    fn conditional(&mut self, cursor: &mut Cursor, condition: Expr, span: Span) -> Result<Expr> {
        let then = self.expression(cursor)?;
        cursor.expect(":", "expected the `:` of `condition ? x : y`")?;
        let otherwise = self.expression(cursor)?;
        let form = Form::Conditional(Box::new([condition, then, otherwise]));
        Ok(Expr { span, form })
    }

    /// Operands joined by operators that bind tighter than `floor`.
    fn chain(&mut self, cursor: &mut Cursor, floor: Precedence) -> Result<Expr> {
        let mut first = self.cast(cursor)?;
        let mut links: Vec<Link> = Vec::new();
        let mut previous = Precedence::Product;
        while let Some(text) = cursor.operator() {
            if let Some(message) = missing_operator(&text) {
                return fail(cursor.span(), message);
            }
            let Some((operator, precedence)) = binary(&text).filter(|(_, found)| *found > floor)
            else {
                break;
            };
            let span = cursor.expect(&text, "expected an operator")?;
            if precedence == previous && matches!(operator, Binary::Compare(_)) {
                return fail(span, "comparisons do not chain: write `a <= b && b <= c`");
            }
            if precedence < previous && precedence <= Precedence::Order {
                first = join(first, std::mem::take(&mut links));
            }
            previous = precedence;
            let operand = self.chain(cursor, precedence)?;
            links.push(Link { operator, span, operand });
        }
        Ok(join(first, links))
    }

    pub(super) fn unary(&mut self, cursor: &mut Cursor) -> Result<Expr> {
        let span = cursor.span();
        let text = cursor.operator().unwrap_or_default();
        if !matches!(text.as_str(), "+" | "-" | "!" | "*" | "++" | "--") {
            return self.postfix(cursor);
        }
        let start = cursor.position;
        cursor.eat(&text);
        let star = cursor.since(start);
        let operand = self.nested(span, |parser| parser.unary(cursor))?;
        let unary = |operator, operand| {
            let form = Form::Unary(operator, Box::new(operand));
            Ok(Expr { span, form })
        };
        match text.as_str() {
            "+" => unary(Unary::Plus, operand),
            "-" => unary(Unary::Minus, operand),
            "!" => unary(Unary::Not, operand),
            "*" => super::rust::dereference(star, span, operand),
            _ => Ok(step(&text, span, operand, false)),
        }
    }

    fn postfix(&mut self, cursor: &mut Cursor) -> Result<Expr> {
        let primary = self.primary(cursor)?;
        let expr = self.suffixes(cursor, primary)?;
        for text in ["++", "--"] {
            if let Some(span) = cursor.eat(text) {
                return Ok(step(text, span, expr, true));
            }
        }
        Ok(expr)
    }

    fn primary(&mut self, cursor: &mut Cursor) -> Result<Expr> {
        let span = cursor.span();
        if literal::starts(cursor) {
            return literal::parse(cursor);
        }
        if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            return self.parenthesised(cursor, &group);
        }
        if cursor.group(0, Delimiter::Bracket).is_some() {
            return fail(span, "an interval is written `INTERVAL(lo, hi)` or `\"[lo, hi]\"`");
        }
        let Some(name) = cursor.ident(0).map(|ident| ident.to_string()) else {
            return self.rust_head(cursor);
        };
        let truth = matches!(name.as_str(), "TRUE" | "true");
        if truth || matches!(name.as_str(), "FALSE" | "false") {
            cursor.bump();
            return Ok(Expr { span, form: Form::Bool(truth) });
        }
        if name == "new" && types::is_name(cursor, 1) {
            let message =
                "there is no `new`: make a Rust array or `Vec` before the block, and index that";
            return fail(span, message);
        }
        let kind = Kind::named(&name);
        match cursor.group(1, Delimiter::Parenthesis) {
            Some(group) if kind.is_some() || operation::is_function(&name) => {
                cursor.position += 2;
                let arguments = self.list(&group)?;
                let form = match kind {
                    Some(kind) => Form::Construct(kind, arguments),
                    None => Form::Call(name, arguments),
                };
                Ok(Expr { span, form })
            }
            None if kind.is_some() => {
                fail(span, format!("expected an expression, found the type `{name}`"))
            }
            _ => self.rust_head(cursor),
        }
    }

    /// `(a + b)`, or the cast `(REAL) n`.
    fn parenthesised(&mut self, cursor: &mut Cursor, group: &Group) -> Result<Expr> {
        let mut inside = Cursor::inside(group);
        if let [TokenTree::Ident(name)] = inside.rest()
            && let Some(kind) = Kind::named(&name.to_string())
        {
            let span = name.span();
            let operand = self.nested(span, |parser| parser.unary(cursor))?;
            return Ok(Expr { span, form: Form::Construct(kind, vec![operand]) });
        }
        if is_cast_of_c(&inside, cursor) {
            let written = self.full_type(&mut inside)?;
            let (span, kind) = (written.name.span(), self.value_kind(&written));
            let operand = self.nested(span, |parser| parser.unary(cursor))?;
            return Ok(Expr { span, form: Form::Construct(kind, vec![operand]) });
        }
        let c_type = inside.ident(0).and_then(|word| types::named_in_c(&word.to_string()));
        let expr = self.whole(&mut inside)?;
        let is_name = matches!(&expr.form, Form::Rust(rust) if rust.name().is_some());
        let mut expr = super::rust::keep_field_apart(super::rust::seal(expr, group), cursor);
        if let (Form::Rust(rust), true) = (&mut expr.form, is_name) {
            rust.may_cast_to = c_type;
        }
        Ok(expr)
    }

    /// The expressions between the commas of `group`.
    pub(super) fn list(&mut self, group: &Group) -> Result<Vec<Expr>> {
        self.within_limit()?;
        let mut cursor = Cursor::inside(group);
        let mut list = Vec::new();
        while !cursor.at_end() {
            list.push(self.expression(&mut cursor)?);
            if !cursor.at_end() && cursor.eat(",").is_none() {
                let message = format!("expected `,` or `)`, found {}", cursor.describe());
                return fail(cursor.span(), message);
            }
        }
        Ok(list)
    }
}

/// `(double) n`. In `(double) - 1` and `(double)(x)` the word may be a Rust name, and stays one.
fn is_cast_of_c(inside: &Cursor, after: &Cursor) -> bool {
    let is_type = |at| inside.ident(at).is_some_and(|word| types::is_of_c(&word));
    let words = inside.rest().len();
    let has_operand = types::is_name(after, 0)
        || after.sees("!")
        || matches!(after.peek(0), Some(TokenTree::Literal(_)))
        || [Delimiter::None, Delimiter::Brace].iter().any(|&kind| after.group(0, kind).is_some());
    (0..words).all(is_type) && (words > 1 || (words == 1 && has_operand))
}

fn join(first: Expr, links: Vec<Link>) -> Expr {
    match links.last() {
        Some(last) => Expr { span: last.span, form: Form::Chain(Box::new(first), links) },
        None => first,
    }
}

fn assignment(span: Span, target: Expr, effect: Effect) -> Expr {
    let form = Form::Assign(Box::new(Assignment { target, effect }));
    Expr { span, form }
}

fn step(text: &str, span: Span, target: Expr, postfix: bool) -> Expr {
    let operator = if text == "++" { Operator::Add } else { Operator::Sub };
    assignment(span, target, Effect::Step { operator, postfix })
}

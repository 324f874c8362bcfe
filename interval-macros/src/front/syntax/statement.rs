//! Statements and control flow. After a mistake, parsing goes on at the next statement.

use super::ast::{Expr, Form, If, Loop, Statement, Try};
use super::cursor::Cursor;
use super::{Parser, declaration, types};
use crate::diagnostic::{Result, fail};
use crate::ir::tokens::{is_punct, is_word};
use proc_macro2::{Delimiter, Group, Span, TokenTree};

impl Parser<'_> {
    /// Appends one statement. Where `may_yield`, a last expression without `;` is returned instead.
    pub(super) fn statement(
        &mut self,
        cursor: &mut Cursor,
        out: &mut Vec<Statement>,
        may_yield: bool,
    ) -> Option<Expr> {
        if self.foreign(cursor) {
            return None;
        }
        let start = cursor.position;
        self.methods = 0;
        let compound =
            ["if", "try", "else", "for", "while", "do", "loop", "match", "switch", "unsafe"]
                .iter()
                .any(|word| is_word(cursor.peek(0), word));
        let error = match self.attempt(cursor, out, may_yield) {
            Ok(value) => return value,
            Err(error) => error,
        };
        let span = error.span();
        self.errors.push(error);
        cursor.position = cursor.position.max(start);
        let ended = skip_statement(cursor, compound);
        (may_yield && !ended).then_some(Expr { span, form: Form::Broken })
    }

    fn attempt(
        &mut self,
        cursor: &mut Cursor,
        out: &mut Vec<Statement>,
        may_yield: bool,
    ) -> Result<Option<Expr>> {
        if cursor.eat(";").is_some() {
            return Ok(None);
        }
        if let Some(statement) = self.control(cursor)? {
            out.push(statement);
            return Ok(None);
        }
        if declaration::starts(cursor) {
            self.declaration(cursor, out)?;
        } else {
            skip_void_cast(cursor);
            let mut expr = self.expression(cursor)?;
            while let Some(comma) = cursor.eat(",") {
                let next = self.expression(cursor)?;
                if !may_act(&expr) || !may_act(&next) {
                    let message = "a `,` joins assignments or calls, as in `a = x, b = y;`: an interval is written `INTERVAL(lo, hi)`";
                    return fail(comma, message);
                }
                out.push(Statement::Expr(std::mem::replace(&mut expr, next)));
            }
            if may_yield && cursor.at_end() {
                if !matches!(expr.form, Form::Assign(_)) {
                    return Ok(Some(expr));
                }
                out.push(Statement::Expr(expr));
                return Ok(None);
            }
            out.push(Statement::Expr(expr));
        }
        self.semicolon(cursor).map(|()| None)
    }

    fn semicolon(&mut self, cursor: &mut Cursor) -> Result<()> {
        if cursor.eat(";").is_some() {
            return Ok(());
        }
        if cursor.at_end() || cursor.ident(0).is_some() {
            self.errors.report(cursor.previous_span(), "expected `;` after this");
            return Ok(());
        }
        fail(cursor.span(), format!("expected an operator or `;`, found {}", cursor.describe()))
    }

    pub(super) fn block(&mut self, group: &Group) -> Result<Vec<Statement>> {
        self.within_limit()?;
        let mut cursor = Cursor::inside(group);
        let mut statements = Vec::new();
        while !cursor.at_end() {
            self.statement(&mut cursor, &mut statements, false);
        }
        Ok(statements)
    }

    /// The body of an `if` or a loop.
    fn body(&mut self, cursor: &mut Cursor) -> Result<Vec<Statement>> {
        if let Some(group) = cursor.eat_group(Delimiter::Brace) {
            return self.block(&group);
        }
        if cursor.at_end() {
            return fail(cursor.span(), "expected a statement after this");
        }
        self.nested(cursor.span(), |parser| {
            let mut statements = Vec::new();
            parser.statement(cursor, &mut statements, false);
            Ok(statements)
        })
    }

    fn control(&mut self, cursor: &mut Cursor) -> Result<Option<Statement>> {
        if let Some(group) = cursor.eat_group(Delimiter::Brace) {
            return self.block(&group).map(|block| Some(Statement::Block(block)));
        }
        let span = cursor.span();
        if cursor.sees("#") {
            let message = "an attribute stands only before a function or a constant, and `#![…]` only at the head of the block";
            return fail(span, message);
        }
        let Some(TokenTree::Ident(keyword)) = cursor.peek(0) else {
            return Ok(None);
        };
        let parse: fn(&mut Self, &mut Cursor, Span) -> Result<Statement> = match keyword
            .to_string()
            .as_str()
        {
            "if" => Self::branch,
            "for" => Self::for_loop,
            "while" => Self::while_loop,
            "do" => Self::do_loop,
            "try" if cursor.group(1, Delimiter::Brace).is_some() => Self::try_catch,
            "return" => Self::leave,
            "break" => {
                |parser, cursor, span| parser.semicolon(cursor).map(|()| Statement::Break(span))
            }
            "continue" => {
                |parser, cursor, span| parser.semicolon(cursor).map(|()| Statement::Continue(span))
            }
            "else" => return fail(span, "this `else` has no `if`"),
            "loop" => return fail(span, "there is no `loop` here: write `for (;;)`"),
            "match" | "switch" if !is_punct(cursor.peek(1), '=') => {
                return fail(span, format!("there is no `{keyword}` here: write `if` and `else`"));
            }
            _ => return Ok(None),
        };
        cursor.bump();
        parse(self, cursor, span).map(Some)
    }

    fn condition(&mut self, cursor: &mut Cursor, keyword: &str) -> Result<Expr> {
        let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
            let message = format!("the condition needs parentheses, as in C++: `{keyword} (…)`");
            return fail(cursor.span(), message);
        };
        Ok(self.whole(&mut Cursor::inside(&group)).unwrap_or_else(|error| {
            self.errors.push(error);
            Expr { span: group.span(), form: Form::Broken }
        }))
    }

    fn branch(&mut self, cursor: &mut Cursor, _: Span) -> Result<Statement> {
        let condition = self.condition(cursor, "if")?;
        let then = self.body(cursor)?;
        let otherwise = match cursor.eat_word("else") {
            Some(_) => self.body(cursor)?,
            None => Vec::new(),
        };
        Ok(Statement::If(Box::new(If { condition, then, otherwise })))
    }

    fn try_catch(&mut self, cursor: &mut Cursor, keyword: Span) -> Result<Statement> {
        let body = self.body(cursor)?;
        let mut handlers = Vec::new();
        while is_word(cursor.peek(0), "catch") {
            let (span, caught) = (cursor.span(), cursor.group(1, Delimiter::Parenthesis));
            let Some(block) = cursor.group(1 + usize::from(caught.is_some()), Delimiter::Brace)
            else {
                break;
            };
            cursor.position += 2 + usize::from(caught.is_some());
            let is_ellipsis = |caught: Group| caught.stream().to_string().replace(' ', "") == "...";
            if !handlers.is_empty() {
                self.errors.report(span, "a `try` has one `catch (...)`, which takes every fault");
            } else if !caught.is_some_and(is_ellipsis) {
                self.errors.report(span, "a fault has no type and no value: write `catch (...)`");
            }
            handlers.push(self.block(&block)?);
        }
        if handlers.is_empty() {
            self.errors.report(keyword, "this `try` needs a `catch (...) { … }` after its body");
        }
        Ok(Statement::Try(Try { keyword, body, handler: handlers.pop().unwrap_or_default() }))
    }

    fn while_loop(&mut self, cursor: &mut Cursor, keyword: Span) -> Result<Statement> {
        let condition = Some(self.condition(cursor, "while")?);
        let body = self.body(cursor)?;
        Ok(repeat(Loop { keyword, tests_first: true, condition, step: Vec::new(), body }))
    }

    fn do_loop(&mut self, cursor: &mut Cursor, keyword: Span) -> Result<Statement> {
        let body = self.body(cursor)?;
        if cursor.eat_word("while").is_none() {
            self.errors.report(keyword, "this `do` needs a `while (…);` after its body");
            return Ok(Statement::Block(body));
        }
        let condition = Some(self.condition(cursor, "while")?);
        self.semicolon(cursor)?;
        Ok(repeat(Loop { keyword, tests_first: false, condition, step: Vec::new(), body }))
    }

    fn for_loop(&mut self, cursor: &mut Cursor, keyword: Span) -> Result<Statement> {
        const SHAPE: &str = "a `for` loop is written as in C++: `for (INT i = 0; i < n; i++)`";
        let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
            return fail(cursor.span(), SHAPE);
        };
        let head = &mut Cursor::inside(&group);
        if head.rest().iter().filter(|token| is_punct(Some(token), ';')).count() != 2 {
            return fail(group.span(), SHAPE);
        }
        let mut block = Vec::new();
        if declaration::starts(head) {
            self.declaration(head, &mut block)?;
        } else {
            block = self.comma_list(head)?;
        }
        head.expect(";", "expected `;`")?;
        let condition = (!head.sees(";")).then(|| self.expression(head)).transpose()?;
        head.expect(";", "expected `;`")?;
        let step = self.comma_list(head)?;
        if !head.at_end() {
            return fail(head.span(), format!("expected `)`, found {}", head.describe()));
        }
        let body = self.body(cursor)?;
        block.push(repeat(Loop { keyword, tests_first: true, condition, step, body }));
        Ok(Statement::Block(block))
    }

    fn comma_list(&mut self, cursor: &mut Cursor) -> Result<Vec<Statement>> {
        let mut list = Vec::new();
        while !cursor.at_end() && !cursor.sees(";") {
            list.push(Statement::Expr(self.expression(cursor)?));
            if cursor.eat(",").is_none() {
                break;
            }
        }
        Ok(list)
    }

    fn leave(&mut self, cursor: &mut Cursor, keyword: Span) -> Result<Statement> {
        if is_list(cursor) {
            let message = if self.in_function {
                "a function returns one value: give more through parameters, such as `INTERVAL &y` or `INTERVAL y[]`, or return an `INTERVAL_VECTOR`; one interval is written `INTERVAL(lo, hi)`"
            } else {
                "a block returns one number or interval: return a Rust tuple or array after the block, where its variables are in scope; one interval is written `INTERVAL(lo, hi)`"
            };
            return fail(cursor.span(), message);
        }
        let has_value = !cursor.at_end() && !cursor.sees(";");
        let value = has_value.then(|| self.expression(cursor)).transpose()?;
        self.semicolon(cursor)?;
        Ok(Statement::Return(keyword, value))
    }
}

/// Whether `[a, b]` or `(a, b)` ends the statement.
fn is_list(cursor: &Cursor) -> bool {
    let Some(TokenTree::Group(group)) = cursor.peek(0) else { return false };
    let has_comma = || group.stream().into_iter().any(|token| is_punct(Some(&token), ','));
    let is_list = match group.delimiter() {
        Delimiter::Bracket => true,
        Delimiter::Parenthesis => has_comma(),
        Delimiter::Brace | Delimiter::None => false,
    };
    is_list && (cursor.peek(1).is_none() || is_punct(cursor.peek(1), ';'))
}

fn may_act(expr: &Expr) -> bool {
    match &expr.form {
        Form::Rust(rust) => rust.name().is_none(),
        form => matches!(form, Form::Assign(_) | Form::Call(..)),
    }
}

/// `(void) f(x);` drops a value, as any statement does.
fn skip_void_cast(cursor: &mut Cursor) {
    let inside = cursor.group(0, Delimiter::Parenthesis).map(|group| Cursor::inside(&group));
    if let Some([TokenTree::Ident(word)]) = inside.as_ref().map(Cursor::rest)
        && types::is_void(word)
        && types::is_name(cursor, 1)
    {
        cursor.bump();
    }
}

fn repeat(repeat: Loop) -> Statement {
    Statement::Loop(Box::new(repeat))
}

/// Skips the rest of a faulty statement. False if the tokens ran out first.
fn skip_statement(cursor: &mut Cursor, compound: bool) -> bool {
    while let Some(token) = cursor.bump() {
        let is_body = compound
            && matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        if (is_body || is_punct(Some(&token), ';')) && !is_word(cursor.peek(0), "else") {
            return true;
        }
    }
    false
}

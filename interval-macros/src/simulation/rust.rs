//! The little Rust that generated programs and the compiler write: places, and calls.

use super::datum::{Datum, Step, Stop};
use super::interpreter::{Activation, Interpreter};
use super::memory::{Place, Type};
use super::operation::apply;
use crate::ir::operation::{Operation, Operator};
use crate::ir::tokens::spelling;
use crate::ir::{Block, Element, Function, Jump, Kind, Passing, Piece, Role, Rust, twin_name};
use interval_runtime::expansion::slopes;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A deeper recursion would overflow the stack.
const DEEPEST_CALL: usize = 20;

pub enum Item<'a> {
    /// A name or a literal.
    Word(String),
    Punct(char),
    Group(Delimiter, Vec<Item<'a>>),
    Element(&'a Element),
    Hole(&'a Block),
    Lent(Vec<Item<'a>>),
    Fallible(Jump, Vec<Item<'a>>),
}

fn group(delimiter: Delimiter, inner: Vec<Item<'_>>) -> Vec<Item<'_>> {
    if delimiter == Delimiter::None { inner } else { vec![Item::Group(delimiter, inner)] }
}

fn items_of_tokens<'a>(tokens: TokenStream) -> Vec<Item<'a>> {
    let each = |token| match token {
        TokenTree::Punct(punct) => vec![Item::Punct(punct.as_char())],
        TokenTree::Group(inner) => group(inner.delimiter(), items_of_tokens(inner.stream())),
        word => vec![Item::Word(word.to_string())],
    };
    tokens.into_iter().flat_map(each).collect()
}

pub fn items_of<'a>(pieces: &'a [Piece]) -> Vec<Item<'a>> {
    let each = |piece: &'a Piece| match piece {
        Piece::Tokens(tokens) => items_of_tokens(tokens.clone()),
        Piece::Group(delimiter, _, inner) => group(*delimiter, items_of(inner)),
        Piece::Element(element) => vec![Item::Element(element)],
        Piece::Hole(block, ..) => vec![Item::Hole(block)],
        Piece::Lent(_, inner) => vec![Item::Lent(items_of(inner))],
        Piece::Fallible(jump, inner) => vec![Item::Fallible(*jump, items_of(inner))],
    };
    pieces.iter().flat_map(each).collect()
}

#[derive(Clone, Copy)]
pub enum Term {
    Value(Datum),
    Place(Place),
    Nothing,
}

impl Term {
    fn place(self) -> Step<Place> {
        if let Self::Place(place) = self { Ok(place) } else { Err(Stop::IllTyped) }
    }
}

impl<'a> Interpreter<'a> {
    pub fn rust(&mut self, rust: &'a Rust) -> Step {
        let term = self.term(&items_of(&rust.pieces))?;
        match rust.role {
            Role::Statement => Ok(()),
            Role::Value(value) => self.value(term).map(|datum| self.define(value, datum)),
            Role::Target(operator, operand) => {
                let mut new = self.operand(operand)?;
                if let Some(operator) = operator {
                    new = apply(Operation::Arithmetic(operator), &[self.value(term)?, new])?;
                }
                self.world.memory.write(term.place()?, new)
            }
        }
    }

    fn value(&self, term: Term) -> Step<Datum> {
        match term {
            Term::Value(datum) => Ok(datum),
            _ => self.world.memory.read(term.place()?),
        }
    }

    fn evaluate(&mut self, items: &[Item<'a>]) -> Step<Datum> {
        self.term(items).and_then(|term| self.value(term))
    }

    fn term(&mut self, items: &[Item<'a>]) -> Step<Term> {
        use Delimiter::{Brace, Bracket, Parenthesis};
        Ok(match items {
            [Item::Word(first), inner @ ..] if first == "mut" => self.term(inner)?,
            [Item::Punct('&' | '*'), inner @ ..] => self.term(inner)?,
            [Item::Group(Parenthesis | Brace, inner) | Item::Lent(inner)] => self.term(inner)?,
            [Item::Word(word)] => match word.parse() {
                Ok(int) => Term::Value(Datum::Int(int)),
                Err(_) => Term::Place(self.named(word)?),
            },
            [Item::Element(element)] => Term::Place(self.element(element)?),
            [Item::Hole(block)] => Term::Value(self.block(block)?.ok_or(Stop::IllTyped)?),
            [Item::Fallible(jump, call)] => match self.term(call) {
                Err(Stop::Fault) => return Err(self.jump(*jump)?),
                outcome => outcome?,
            },
            [row @ .., Item::Punct('.'), Item::Word(len), Item::Group(..)] if len == "len" => {
                let row = self.term(row)?.place()?;
                Term::Value(self.length(row)?)
            }
            [whole @ .., Item::Punct('.'), Item::Word(name)] => {
                Term::Place(self.term(whole)?.place()?.field(name)?)
            }
            [row @ .., Item::Group(Bracket, index)] => match (self.term(row)?, &index[..]) {
                (row, [Item::Punct('.'), Item::Punct('.')]) => row,
                (row, _) => {
                    let index = self.evaluate(index)?.int()?;
                    Term::Place(self.world.memory.elements(row.place()?)?.at(index)?)
                }
            },
            [.., Item::Word(name), Item::Group(Parenthesis, list)] => {
                let arguments = list.split(|item| matches!(item, Item::Punct(',')));
                self.call(name, &arguments.filter(|each| !each.is_empty()).collect::<Vec<_>>())?
            }
            _ => return Err(Stop::UnknownRust("an expression".to_owned())),
        })
    }

    fn call(&mut self, name: &str, arguments: &[&[Item<'a>]]) -> Step<Term> {
        match (name, arguments) {
            ("identity" | "logged", [argument]) => {
                let datum = self.evaluate(argument)?.finish()?;
                self.log.extend((name == "logged").then_some(datum));
                Ok(Term::Value(datum))
            }
            ("negate", [argument]) => {
                let place = self.term(argument)?.place()?;
                let product = [self.world.memory.read(place)?, Datum::Int(-1)];
                let negated = apply(Operation::Arithmetic(Operator::Mul), &product)?;
                self.world.memory.write(place, negated).map(|()| Term::Nothing)
            }
            ("power", [x, y]) => {
                let (x, y) = (self.evaluate(x)?.interval()?, self.evaluate(y)?.interval()?);
                slopes::power(x, y).map(|slope| Term::Value(slope.into())).ok_or(Stop::Fault)
            }
            _ => self.call_own(name, arguments),
        }
    }

    fn call_own(&mut self, name: &str, arguments: &[&[Item<'a>]]) -> Step<Term> {
        let program = self.prepared.program;
        let is_twin = |function: &Function| twin_name(&function.rust_name()) == name;
        let is_kernel = |at| program.derivatives.kernels.iter().any(|each| each.function == at);
        let is_called = |&(at, function): &(usize, &Function)| {
            function.rust_name() == name
                || is_twin(function)
                || (function.name == name && is_kernel(at))
        };
        let found = program.functions.iter().enumerate().find(is_called);
        let (_, function) = found.ok_or_else(|| Stop::UnknownRust(name.to_owned()))?;

        // A twin takes what it changes last, and then what only rustc needs.
        let arguments = &arguments[..arguments.len().min(function.parameters.len())];
        let mut order: Vec<_> = (0..arguments.len()).collect();
        order.sort_by_key(|&at| is_twin(function) && function.parameters[at].changes_argument());
        let mut terms = vec![Term::Nothing; arguments.len()];
        let mut lent = Vec::new();
        for (&at, argument) in order.iter().zip(arguments) {
            terms[at] = self.term(argument)?;
            let parameter = &function.parameters[at];
            if !parameter.changes_argument() && !parameter.is_list() {
                lent.extend(
                    terms[at]
                        .place()
                        .ok()
                        .filter(|_| matches!(argument, [Item::Lent(_)]))
                        .map(|place| (at, place)),
                );
                terms[at] = Term::Value(self.value(terms[at])?.convert(parameter.kind)?.finish()?);
            }
        }
        let mut is_aliased = false;
        for (at, place) in lent {
            if self.may_change(function, &terms, place, function.parameters[at].kind) {
                (terms[at], is_aliased) = (Term::Place(place), true);
            }
        }
        self.enter(function, &terms, is_aliased)
    }

    fn may_change(&self, function: &Function, terms: &[Term], place: Place, kind: Kind) -> bool {
        let changing = (function.parameters.iter().zip(terms))
            .filter(|(parameter, _)| parameter.changes_argument() && parameter.kind == kind);
        changing.flat_map(|(_, term)| term.place()).any(|own| {
            let elements = own.ty.element().and_then(|_| self.world.memory.elements(own));
            elements.map_or(own.address == place.address, |elements| elements.holds(place))
        })
    }

    /// Runs the function. The parameters beyond the `terms` are rows to work in.
    pub fn enter(&mut self, function: &'a Function, terms: &[Term], is_plain: bool) -> Step<Term> {
        let (top, program) = (self.world.memory.words.len(), self.prepared.program);
        let depth = self.activation.depth + 1;
        if depth > DEEPEST_CALL {
            return Err(Stop::OutOfFuel);
        }
        let mut activation = Activation { is_plain, depth, ..Activation::new(program) };
        for (at, parameter) in function.parameters.iter().enumerate() {
            let place = match (terms.get(at), parameter.passing) {
                (None, _) => self.scratch_row(terms)?,
                (Some(&Term::Value(datum)), _) => {
                    self.world.memory.temporary(parameter.kind, datum)?
                }
                (Some(term), Passing::Slice) => self.borrow(term.place()?, parameter.kind)?,
                (Some(term), _) if parameter.is_list() => term.place()?,
                (Some(term), _) if term.place()?.ty == *Type::of(parameter.kind) => term.place()?,
                _ => return Err(Stop::IllTyped),
            };
            activation.scope.push((spelling(&parameter.name).into(), place));
        }
        let caller = std::mem::replace(&mut self.activation, activation);
        let outcome = self.statements(&function.body.statements);
        self.activation = caller;
        self.world.memory.truncate(top);
        match outcome {
            Ok(()) | Err(Stop::Return(None)) => Ok(Term::Nothing),
            Err(Stop::Return(Some(datum))) => Ok(Term::Value(datum)),
            Err(stop) => Err(stop),
        }
    }

    /// Its width is the last argument.
    fn scratch_row(&mut self, terms: &[Term]) -> Step<Place> {
        let width = self.value(*terms.last().ok_or(Stop::IllTyped)?)?.int()?;
        let elements = self.world.memory.allocate(Type::Interval, width as usize);
        let row = self.world.memory.allocate(Type::Row(&Type::Interval), 1).first;
        self.world.memory.point_at(row, elements);
        Ok(row)
    }
}

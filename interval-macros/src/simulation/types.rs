//! The type that rustc gives each value.

use super::datum::{Step, Stop};
use super::memory::{Place, Type};
use super::rust::{Item, items_of};
use super::world::type_named;
use crate::ir::operation::Operation;
use crate::ir::{
    self, Compute, Element, Kind, Operand, Program, Selector, Statement, Tables, VariableId,
};
use proc_macro2::{Delimiter, TokenStream};

pub struct Types<'a> {
    tables: &'a Tables,
    kinds: Vec<Kind>,
}

/// The name after the dot.
pub fn field_name(tokens: &TokenStream) -> String {
    tokens.clone().into_iter().last().map(|name| name.to_string()).unwrap_or_default()
}

fn field(ty: Type, name: &str) -> Step<Type> {
    Place { address: 0, ty }.field(name).map(|field| field.ty)
}

impl<'a> Types<'a> {
    pub fn of(program: &'a Program) -> Step<Self> {
        let mut types = Self { tables: &program.tables, kinds: program.tables.values.clone() };
        let mut statements = Vec::new();
        let bodies = program.functions.iter().map(|function| &function.body);
        bodies.chain([&program.body]).for_each(|body| body.walk(&mut |each| statements.push(each)));
        for statement in statements {
            if let Statement::Compute(Compute {
                operation: Operation::Convert(kind), operands, ..
            }) = statement
                && matches!(
                    (kind, types.kind(operands[0])),
                    (Kind::Int | Kind::Bool, Kind::Real)
                        | (Kind::Int | Kind::Bool | Kind::Real, Kind::Interval)
                )
            {
                return Err(Stop::IllTyped);
            }
            if let Some(value) = statement.defines().filter(|id| types.kinds[id.0] == Kind::Unknown)
            {
                types.kinds[value.0] = types.result(statement)?;
            }
        }
        Ok(types)
    }

    pub fn kind(&self, operand: Operand) -> Kind {
        operand.value().map_or_else(|| self.tables.kind(operand), |value| self.kinds[value.0])
    }

    fn result(&self, statement: &Statement) -> Step<Kind> {
        let kinds =
            |operands: &[Operand]| operands.iter().map(|&x| self.kind(x)).collect::<Vec<_>>();
        match statement {
            Statement::Read(_, access) => self.variable(access.variable)?.kind(),
            Statement::Length(..) => Ok(Kind::Int),
            Statement::Load(_, element) => self.part(element, element.parts.len())?.kind(),
            Statement::Compute(Compute { operation: Operation::Convert(_), operands, .. }) => {
                Ok(kinds(operands).into_iter().fold(Kind::Int, Kind::widest))
            }
            Statement::Compute(compute) | Statement::Rehearse(compute) => {
                Ok(compute.operation.result(&kinds(&compute.operands)))
            }
            Statement::If(branch) => {
                let arms = branch.then.value.zip(branch.otherwise.value).ok_or(Stop::IllTyped)?;
                Ok(self.kind(arms.0).widest(self.kind(arms.1)))
            }
            Statement::Rust(rust) => self.rust(&items_of(&rust.pieces))?.kind(),
            _ => Err(Stop::IllTyped),
        }
    }

    /// Of a place that only rustc knows.
    pub fn variable(&self, variable: VariableId) -> Step<Type> {
        let place = self.tables.place(variable).ok_or(Stop::IllTyped)?;
        place.steps.iter().try_fold(type_named(&place.root.text)?, |ty, step| match step {
            ir::Step::Field(name) => field(ty, name),
            _ => Ok(ty),
        })
    }

    /// Of the element, as far as its first `parts` go.
    pub fn part(&self, element: &Element, parts: usize) -> Step<Type> {
        let slice = element.slice.variable;
        let first = match self.tables.variable(slice).kind {
            Kind::Unknown => self.variable(slice)?.element()?,
            kind if element.parts.is_empty() || parts > 0 => return Ok(*Type::of(kind)),
            kind => Type::Row(Type::of(kind)),
        };
        element.parts[..parts].iter().try_fold(first, |ty, part| match &part.selector {
            Selector::Field(tokens) => field(ty, &field_name(tokens)),
            Selector::Index(_) => ty.element(),
            Selector::Length(_) => Ok(Type::INT),
        })
    }

    /// Each of the world's functions gives what it takes.
    fn rust(&self, items: &[Item<'_>]) -> Step<Type> {
        match items {
            [.., Item::Word(len), Item::Group(Delimiter::Parenthesis, _)] if len == "len" => {
                Ok(Type::INT)
            }
            [Item::Word(_), Item::Group(Delimiter::Parenthesis, inner)]
            | [Item::Group(Delimiter::Parenthesis | Delimiter::Brace, inner)] => self.rust(inner),
            [Item::Punct('*'), inner @ ..] | [inner @ .., Item::Punct(',')] => self.rust(inner),
            [whole @ .., Item::Group(Delimiter::Bracket, _)] => self.rust(whole)?.element(),
            [whole @ .., Item::Punct('.'), Item::Word(name)] => field(self.rust(whole)?, name),
            [Item::Hole(block)] => Ok(*Type::of(self.kind(block.value.ok_or(Stop::IllTyped)?))),
            [Item::Element(element)] => self.part(element, element.parts.len()),
            [Item::Word(name)] => type_named(name),
            _ => Err(Stop::UnknownRust("a value".to_owned())),
        }
    }
}

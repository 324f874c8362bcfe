//! The elements of slices, and their parts.

use super::names::Symbol;
use super::rust::{is_quiet, is_rusts_own};
use super::variable::{field_names, spell};
use super::{Checked, Checker, Typed};
use crate::front::syntax::ast::{Argument, Binary, Expr, Form, Head, Magnitude, Rust, Suffix};
use crate::ir::operation::Constant;
use crate::ir::{
    Access, Element, Index, Kind, Lint, Naming, Operand, Passing, Selector, Spelling, Statement,
};
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;

/// `p[i].x` or `a[i][j]`, with its indices not yet evaluated.
pub struct Path<'e> {
    slice: Access,
    first: Subscript<'e>,
    rest: Vec<Link<'e>>,
}

enum Link<'e> {
    Index(Subscript<'e>),
    Other(Selector),
}

struct Subscript<'e> {
    brackets: Span,
    form: IndexForm<'e>,
}

/// A name or a literal stays as it is written, since the container may take any type of index.
enum IndexForm<'e> {
    Ours(&'e Expr),
    Literal(i64, &'e TokenStream),
    Name(Access),
}

impl Path<'_> {
    pub fn has_parts(&self) -> bool {
        !self.rest.is_empty()
    }
}

impl Checker<'_> {
    pub(super) fn element(
        &mut self,
        slice: Access,
        symbol: Option<&Symbol>,
        index: &Expr,
        brackets: Span,
    ) -> Checked<Element> {
        let index = self.index(Subscript { brackets, form: IndexForm::Ours(index) });
        self.refuse_array(&slice, brackets)?;
        if symbol.is_some_and(|symbol| symbol.passing != Passing::Slice) {
            let kind = self.tables.variable(slice.variable).kind;
            let message =
                format!("`{}` is {kind}, not a slice, so it takes no index", slice.tokens);
            return self.fail(brackets, message);
        }
        Ok(Element { slice, index: index?, parts: Vec::new() })
    }

    /// `rust`, if it is a place, an index with no effect, and then more such indices and fields.
    pub(super) fn path<'e>(&mut self, rust: &'e Rust, span: Span) -> Option<Path<'e>> {
        let start = rust.suffixes.iter().position(|suffix| !matches!(suffix, Suffix::Field(_)))?;
        let (fields, mut suffixes) = rust.suffixes.split_at(start);
        let spelt = spell(&rust.head, fields, &[]).filter(|_| rust.derefs.is_empty())?;
        let mut links = Vec::new();
        while let Some((suffix, later)) = suffixes.split_first() {
            match (suffix, later) {
                (Suffix::Index(brackets, index), _) => {
                    links.push(Link::Index(self.subscript(*brackets, index)?));
                }
                (Suffix::Field(method), [Suffix::Call(span, arguments)])
                    if is_len(method) && arguments.is_empty() =>
                {
                    links
                        .push(Link::Other(Selector::Length(call_without_arguments(method, *span))));
                    break;
                }
                (Suffix::Field(field), _) => {
                    let dot = field.clone().into_iter().next();
                    let each = |name| Link::Other(Selector::Field(quote!(#dot #name)));
                    links.extend(field_names(field).into_iter().map(each));
                }
                _ => return None,
            }
            suffixes = later;
        }
        let mut links = links.into_iter();
        let Link::Index(first) = links.next()? else { return None };
        let (slice, symbol) = self.access(spelt, span)?;
        let rest: Vec<_> = links.collect();
        let is_slice = |symbol: &Symbol| symbol.passing == Passing::Slice && rest.is_empty();
        symbol.as_ref().is_none_or(is_slice).then_some(Path { slice, first, rest })
    }

    fn subscript<'e>(&mut self, brackets: Span, index: &'e Argument) -> Option<Subscript<'e>> {
        let Argument::Parsed(expr, tokens) = index else { return None };
        let inner = self.without_index_cast(expr);
        let form = match &inner.form {
            _ if !std::ptr::eq(inner, expr) => IndexForm::Ours(inner),
            Form::Number(number) => match number.value {
                Magnitude::Int(int) => IndexForm::Literal(int, tokens),
                Magnitude::Real { .. } => return None,
            },
            Form::Rust(rust) if self.is_declared_int(rust) => IndexForm::Ours(expr),
            Form::Rust(rust) => {
                let spelt = spell(&rust.head, &[], &[]).filter(|_| rust.name().is_some())?;
                let (access, None) = self.access(spelt, expr.span)? else { return None };
                IndexForm::Name(Access { naming: Naming::Key, ..access })
            }
            _ if is_rusts_own(expr) || !is_quiet(expr) => return None,
            _ => IndexForm::Ours(expr),
        };
        Some(Subscript { brackets, form })
    }

    /// Evaluates the indices, in order.
    pub(super) fn follow(&mut self, path: Path<'_>) -> Checked<Element> {
        let index = self.index(path.first)?;
        let mut element = Element { slice: path.slice, index, parts: Vec::new() };
        for link in path.rest {
            let selector = match link {
                Link::Index(subscript) => Selector::Index(self.index(subscript)?),
                Link::Other(selector) => selector,
            };
            self.tables.select(&mut element, selector);
        }
        Ok(element)
    }

    fn index(&mut self, Subscript { brackets, form }: Subscript<'_>) -> Checked<Index> {
        let (operand, spelling) = match form {
            IndexForm::Ours(expr) => {
                (self.expect(self.without_index_cast(expr), Kind::Int)?.operand, Spelling::Ours)
            }
            IndexForm::Literal(int, tokens) => {
                (Operand::Constant(Constant::Int(int)), Spelling::Verbatim(tokens.clone()))
            }
            IndexForm::Name(access) => {
                let spelling = Spelling::Verbatim(access.tokens.clone());
                let read = |value| Statement::Read(value, access);
                (self.emit_value(Kind::Int, brackets, read).operand, spelling)
            }
        };
        Ok(Index { operand, brackets, spelling })
    }

    /// `i` for `i as usize`, a habit from Rust that would otherwise end the region.
    fn without_index_cast<'e>(&self, index: &'e Expr) -> &'e Expr {
        if let Form::Rust(rust) = &index.form
            && let (Head::Inner(inner), [Suffix::Verbatim(cast)]) = (&rust.head, &rust.suffixes[..])
            && cast.to_string() == "as usize"
            && self.is_on_declared_ints(inner)
        {
            return inner;
        }
        index
    }

    pub(super) fn is_on_declared_ints(&self, expr: &Expr) -> bool {
        match &expr.form {
            Form::Number(number) => matches!(number.value, Magnitude::Int(_)),
            Form::Chain(first, links) => {
                self.is_on_declared_ints(first)
                    && links.iter().all(|link| {
                        matches!(link.operator, Binary::Arithmetic(_))
                            && self.is_on_declared_ints(&link.operand)
                    })
            }
            Form::Rust(rust) => self.is_declared_int(rust),
            _ => false,
        }
    }

    pub(super) fn load(&mut self, element: Element) -> Typed {
        let kind = self.tables.variable(element.slice.variable).kind;
        self.note_hidden_code(self.tables.is_foreign(element.slice.variable));
        let (span, is_length) = (element.slice.span, element.is_length());
        let value = self.emit_value(kind, span, |value| Statement::Load(value, element));
        if is_length && self.on_fault.is_checked() {
            self.lint(value.operand, Lint::Length(span));
        }
        value
    }
}

pub fn is_len(method: &TokenStream) -> bool {
    method.clone().into_iter().last().is_some_and(|name| name.to_string() == "len")
}

pub fn call_without_arguments(method: &TokenStream, parentheses: Span) -> TokenStream {
    let mut call = Group::new(Delimiter::Parenthesis, TokenStream::new());
    call.set_span(parentheses);
    quote!(#method #call)
}

//! The Rust calls in checked code. rustc judges each by the types that it takes and gives.
//!
//! A type reaches the verdict in a *marker*, a variable that is declared before the Rust code. A
//! value passes its type to one on its way. A place does so afterwards, in code that never runs.

use super::rust::{Draft, has_calls};
use super::{Checker, Typed};
use crate::front::syntax::ast::{Argument, Expr, Form, Head, Rust, Suffix};
use crate::front::syntax::named_method;
use crate::ir::operation::{Meaning, Operation};
use crate::ir::tokens::{is_punct, is_word, mentions, walk};
use crate::ir::{self, Block, Kind, Operand, Piece, Role, Statement, Usage};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// The methods that only move the elements of a standard container.
const OF_STORAGE: &str = "as_mut as_ref as_slice back borrow borrow_mut clear cloned contains_key \
    copied count expect extend_from_slice fill first first_mut front get get_mut insert into_iter \
    is_err is_none is_ok is_some iter last last_mut len next nth ok pop pop_back pop_front push \
    push_back push_front remove replace resize rev reverse set swap swap_remove take to_vec \
    truncate unwrap unwrap_or";

/// The methods that compute nothing from a container or an interval.
const OF_ANY: &str = "clone is_empty to_owned to_string";

/// An expression whose type is the `PhantomData` of some type.
#[derive(Clone)]
pub struct Witness(TokenStream);

/// What the pieces of a Rust expression amount to so far.
#[derive(Clone)]
pub enum Subject {
    /// Names, fields and indices, which can be written again.
    Place,
    Value,
    Seen(Witness),
    /// A field or an element of a value.
    Part,
}

struct Call {
    span: Span,
    /// Those that may hold an interval.
    operands: Vec<Witness>,
    /// `None` for a macro, which may stand for a place. The whole counts as its result.
    result: Option<Witness>,
    /// What the expression makes of the result.
    whole: Option<Witness>,
    /// The runtime's question whether the call computes nothing.
    keeper: Option<TokenStream>,
}

/// A method, whose arguments are still to come.
pub struct Method {
    span: Span,
    receiver: Witness,
    keeper: Option<TokenStream>,
    /// Whether it is `len` or `count`, which give no interval if they are the standard ones.
    counts: bool,
}

#[derive(Default)]
pub struct Audit {
    markers: usize,
    places: Vec<(Witness, Vec<Piece>)>,
    calls: Vec<Call>,
    /// The positions of the calls in the expression that was finished last, without its arguments.
    pub trail: Vec<usize>,
}

impl Subject {
    /// After a suffix that is no call, or a `*`.
    pub fn part(self) -> Self {
        if matches!(self, Self::Place) { self } else { Self::Part }
    }
}

impl Audit {
    fn marker(&mut self) -> Witness {
        self.markers += 1;
        Witness(marker_name(self.markers).into_token_stream())
    }

    /// Gives the type of the expression that was finished last.
    fn conclude(&mut self, whole: &Witness) {
        for at in std::mem::take(&mut self.trail) {
            self.calls[at].whole = Some(whole.clone());
        }
    }

    /// `None` if the pieces hold statements.
    fn see_place(&mut self, pieces: &[Piece]) -> Option<Witness> {
        let (place, marker) = (copy(pieces)?, self.marker());
        self.places.push((marker.clone(), place));
        Some(marker)
    }

    fn add(&mut self, call: Call, trail: &mut Vec<usize>) {
        trail.push(self.calls.len());
        self.calls.push(call);
    }

    /// A statement may never end, and then passes its type on in vain.
    pub fn allow_divergence(&self, pieces: &mut Vec<Piece>) {
        if self.markers > 0 {
            let statement = pieces.drain(..).chain([Piece::Tokens(quote!(;))]).collect();
            let block = Piece::Group(Delimiter::Brace, Span::call_site(), statement);
            pieces.extend([Piece::Tokens(quote!(#[allow(unreachable_code)])), block]);
        }
    }

    /// The last call gives a place that is only overwritten.
    pub fn excuse_target(&mut self) {
        if let Some(&last) = self.trail.last() {
            self.calls[last].operands.clear();
        }
    }
}

impl Checker<'_> {
    fn witness_of(&self, of_type: TokenStream) -> Witness {
        let runtime = self.runtime;
        Witness(quote!(::core::marker::PhantomData::<#runtime::#of_type>))
    }

    fn intervals(&self) -> Witness {
        self.witness_of(quote!(Interval))
    }

    fn unknown_type(&self) -> Witness {
        self.witness_of(quote!(audit::Opaque))
    }

    /// What Rust code that the macro does not look into may take.
    fn taken_by(&self, tokens: &TokenStream) -> Witness {
        let is_interval = |name: &str| {
            let mut variables = self.names.spelt(name).map(|symbol| symbol.variable);
            name == "interval"
                || variables.any(|id| self.tables.variable(id).kind == Kind::Interval)
        };
        let is_seen = mentions(tokens.clone()).iter().any(|mention| is_interval(&mention.text));
        if is_seen { self.intervals() } else { self.unknown_type() }
    }

    /// Makes the value pass its type to a marker.
    fn see_value(&self, pieces: &mut Vec<Piece>, audit: &mut Audit) -> Witness {
        let (runtime, marker) = (self.runtime, audit.marker());
        let Witness(name) = &marker;
        let inside = std::iter::once(Piece::Tokens(quote!(#name,))).chain(pieces.drain(..));
        let arguments = Piece::Group(Delimiter::Parenthesis, Span::call_site(), inside.collect());
        pieces.extend([Piece::Tokens(quote!(#runtime::audit::seen)), arguments]);
        marker
    }

    /// A head that the macro does not look into. Braces hold data, and a macro counts as a call.
    pub(super) fn audit_verbatim(
        &self,
        tokens: &TokenStream,
        trail: &mut Vec<usize>,
        audit: &mut Audit,
    ) -> Subject {
        let first = tokens.clone().into_iter().next();
        if matches!(&first, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
        {
            return Subject::Value;
        }
        if let Some(first) = first.filter(|_| self.on_fault.is_checked()) {
            let (span, operands) = (first.span(), vec![self.taken_by(tokens)]);
            audit.add(Call { span, operands, result: None, whole: None, keeper: None }, trail);
        }
        Subject::Part
    }

    /// Notes the receiver, if the suffix at `at` names a method.
    pub(super) fn audit_method(
        &mut self,
        (rust, at): (&Rust, usize),
        subject: &Subject,
        pieces: &mut Vec<Piece>,
        draft: &mut Draft,
    ) -> Option<Method> {
        let name = method_name(&rust.suffixes[at..]).filter(|_| self.on_fault.is_checked())?;
        let receiver = match subject {
            // The length of what the block declares is the language's.
            Subject::Place if name == "len" && at == 0 && self.is_declared_list(rust) => {
                return None;
            }
            Subject::Place => draft.audit.see_place(pieces),
            Subject::Value => Some(self.see_value(pieces, &mut draft.audit)),
            Subject::Seen(witness) => Some(witness.clone()),
            Subject::Part => None,
        };
        let receiver = receiver.unwrap_or_else(|| self.unknown_type());
        let is_among = |names: &str| names.split(' ').any(|each| name == each);
        let methods = match () {
            () if is_among(OF_STORAGE) => Some(quote!(Storage)),
            () if is_among(OF_ANY) => Some(quote!(Any)),
            () => (at == 0 && self.check_measured(rust)).then(|| quote!(Measure)),
        };
        let keeper = methods.map(|methods| self.keeper(&receiver, &methods));
        let (runtime, Witness(receiver)) = (self.runtime, receiver);
        let receiver = Witness(quote!(#runtime::audit::as_receiver(#receiver)));
        Some(Method {
            span: name.span(),
            receiver,
            keeper,
            counts: name == "len" || name == "count",
        })
    }

    fn is_declared_list(&self, rust: &Rust) -> bool {
        let Head::Name(name) = &rust.head else { return false };
        self.declared_array(name).is_some()
            || self.names.get(name).is_some_and(|symbol| symbol.passing == ir::Passing::Slice)
    }

    fn keeper(&self, Witness(receiver): &Witness, methods: &TokenStream) -> TokenStream {
        let runtime = self.runtime;
        quote!(#runtime::audit::Keeper(#receiver, #runtime::audit::#methods))
    }

    /// For `a.inf()` and its kin on a Rust name, emits the check that `Inf(a)` would have.
    fn check_measured(&mut self, rust: &Rust) -> bool {
        let Head::Receiver(Expr { form: Form::Rust(receiver), span }) = &rust.head else {
            return false;
        };
        let name = receiver.name().filter(|name| self.names.get(name).is_none());
        let (Some(name), Some((builtin, arguments))) = (name, named_method(&rust.suffixes)) else {
            return false;
        };
        let Meaning::Apply(operation @ (Operation::OfInterval(_) | Operation::Method(_))) =
            builtin.meaning
        else {
            return false;
        };
        let is_measure = arguments.is_empty() && operation.result(&[Kind::Interval]).is_scalar();
        if is_measure {
            let (runtime, value) = (self.runtime, self.tables.new_value(Kind::Interval));
            let code = quote!(#runtime::audit::Receiver(&#name).__interval_measured());
            self.push_rust(vec![Piece::Tokens(code)], Role::Value(value), *span);
            let set = Typed::new(Operand::Value(value), Kind::Interval, *span);
            self.check_operands(operation, &[set], *span);
        }
        is_measure
    }

    /// The type of an argument of a Rust call, unless it can hold no interval.
    pub(super) fn audit_argument(
        &self,
        argument: &Argument,
        pieces: &mut Vec<Piece>,
        audit: &mut Audit,
    ) -> Option<Witness> {
        let mut verbatim = Vec::new();
        add_verbatim(argument, &mut verbatim);
        if !self.on_fault.is_checked() || !has_names(argument) {
            return None;
        }
        if let Some(closure) = verbatim.iter().find(|tokens| is_closure(tokens)) {
            return Some(self.taken_by(closure));
        }
        let is_place = matches!(argument, Argument::Parsed(Expr { form: Form::Rust(rust), .. }, _)
            if is_typed_place(rust));
        let place = is_place.then(|| audit.see_place(pieces)).flatten();
        let witness = place.unwrap_or_else(|| self.see_value(pieces, audit));
        let mut trail = std::mem::take(&mut audit.trail);
        for tokens in verbatim.into_iter().filter(|tokens| may_compute(tokens)) {
            self.audit_verbatim(tokens, &mut trail, audit);
        }
        audit.trail = trail;
        audit.conclude(&witness);
        Some(witness)
    }

    /// Notes the call with which the pieces end.
    pub(super) fn audit_call(
        &self,
        (rust, at): (&Rust, usize),
        method: Option<Method>,
        mut operands: Vec<Witness>,
        (pieces, trail): (&mut Vec<Piece>, &mut Vec<usize>),
        audit: &mut Audit,
    ) -> Subject {
        let callee = match &rust.head {
            Head::Name(name) if at == 0 => Some(name),
            Head::Path(segments, _) if at == 0 => segments.last(),
            _ => None,
        };
        // With anything after it, the call of an own function is Rust's, and so is not checked.
        if matches!(&rust.head, Head::Name(name) if at == 0 && self.functions.contains_key(&name.to_string()))
        {
            operands.push(self.intervals());
        }
        operands.extend(method.as_ref().map(|method| method.receiver.clone()));
        let Suffix::Call(parentheses, _) = rust.suffixes[at] else { return Subject::Value };
        if operands.is_empty() || !self.on_fault.is_checked() {
            return Subject::Value;
        }
        let result = self.see_value(pieces, audit);
        if let Some(Method { span, counts: true, .. }) = method {
            let (operands, result) = (vec![self.unknown_type()], Some(result.clone()));
            audit.add(Call { span, operands, result, whole: None, keeper: None }, trail);
        }
        let (span, keeper) = match (method, callee) {
            (Some(Method { span, keeper, .. }), _) => (span, keeper),
            (_, Some(name)) => {
                let wraps = name == "Some" || name == "Ok";
                (name.span(), wraps.then(|| self.keeper(&result, &quote!(Storage))))
            }
            _ => (parentheses, None),
        };
        audit
            .add(Call { span, operands, result: Some(result.clone()), whole: None, keeper }, trail);
        Subject::Seen(result)
    }

    /// Says what the expression that was finished last gives.
    pub(super) fn audit_result(&self, result: Typed, audit: &mut Audit) {
        let value = Block { statements: Vec::new(), value: Some(result.operand) };
        if !audit.trail.is_empty()
            && let Some(whole) = audit.see_place(&[Piece::Hole(value, Usage::Plain, result.span)])
        {
            audit.conclude(&whole);
        }
    }

    /// Likewise for an array.
    pub(super) fn audit_array(&self, element: Kind, audit: &mut Audit) {
        if element == Kind::Interval {
            audit.conclude(&self.intervals());
        }
    }

    /// Emits the Rust code, between its markers and its verdicts.
    pub(super) fn push_audited(&mut self, rust: ir::Rust, audit: Audit) {
        let (span, markers) = (rust.span, (1..=audit.markers).map(marker_name));
        if audit.markers > 0 {
            let code = quote!(#(let #markers = ::core::marker::PhantomData);*);
            self.push_rust(vec![Piece::Tokens(code)], Role::Statement, span);
        }
        self.out.push(Statement::Rust(Box::new(rust)));
        let verdicts: TokenStream = audit.calls.iter().map(|call| self.verdicts(call)).collect();
        if verdicts.is_empty() && audit.places.is_empty() {
            return;
        }
        let runtime = self.runtime;
        let group = |delimiter, pieces| Piece::Group(delimiter, Span::call_site(), pieces);
        // After this, the borrow checker lets a place be named that the call has moved.
        let mut dead = vec![Piece::Tokens(quote!(::core::unreachable!();))];
        for (Witness(marker), place) in audit.places {
            let place = group(Delimiter::Parenthesis, place);
            dead.extend([
                Piece::Tokens(quote!(#runtime::audit::seen_at)),
                group(Delimiter::Parenthesis, vec![Piece::Tokens(quote!(#marker, &)), place]),
                Piece::Tokens(quote!(;)),
            ]);
        }
        dead.push(Piece::Tokens(verdicts));
        // A function's checked form repeats none of its warnings, but these are new.
        let warn = self.in_checked_form.then(|| quote!(#[warn(warnings)]));
        let test = Piece::Tokens(quote!(#warn #[allow(unreachable_code, unused_parens)] if false));
        self.push_rust(vec![test, group(Delimiter::Brace, dead)], Role::Statement, span);
    }

    fn push_rust(&mut self, pieces: Vec<Piece>, role: Role, span: Span) {
        self.out.push(Statement::Rust(Box::new(ir::Rust::new(pieces, role, span))));
    }

    fn verdicts(&self, call: &Call) -> TokenStream {
        let runtime = self.runtime;
        let class = |witness: Option<&Witness>| {
            let of_type = match (witness, &call.keeper) {
                (None, _) => quote!(::core::marker::PhantomData::<()>),
                (Some(Witness(of_type)), None) => of_type.clone(),
                (Some(Witness(of_type)), Some(keeper)) => {
                    quote!(#keeper.__interval_counted(#of_type))
                }
            };
            quote!(#runtime::audit::Classify::new(#of_type).__interval_class())
        };
        let whole = call.whole.as_ref();
        let (gives, whole) = (class(call.result.as_ref().or(whole)), class(whole));
        let [takes_name, gives_name, whole_name] = ["takes", "gives", "whole"].map(|name| {
            format_ident!("__interval_{name}", span = call.span.resolved_at(Span::mixed_site()))
        });
        let verdict = quote_spanned!(call.span=> <_ as #runtime::audit::Checkable<_, _>>::audit(#takes_name, #gives_name, #whole_name));
        let each = call.operands.iter().map(|operand| {
            let takes = class(Some(operand));
            quote!(let (#takes_name, #gives_name, #whole_name) = (#takes, #gives, #whole); #verdict;)
        });
        each.collect()
    }
}

fn marker_name(number: usize) -> Ident {
    format_ident!("__interval_seen{number}", span = Span::mixed_site())
}

fn method_name(suffixes: &[Suffix]) -> Option<Ident> {
    let field = match suffixes {
        [Suffix::Field(field), Suffix::Call(..), ..] => field,
        [Suffix::Field(field), Suffix::Verbatim(generics), Suffix::Call(..), ..]
            if is_punct(generics.clone().into_iter().next().as_ref(), ':') =>
        {
            field
        }
        _ => return None,
    };
    match field.clone().into_iter().last()? {
        TokenTree::Ident(name) => Some(name),
        _ => None,
    }
}

fn add_verbatim<'a>(argument: &'a Argument, found: &mut Vec<&'a TokenStream>) {
    match argument {
        Argument::Verbatim(tokens) => found.push(tokens),
        Argument::Tuple(_, parts) | Argument::Sequence(parts) => {
            parts.iter().for_each(|part| add_verbatim(part, found));
        }
        Argument::Parsed(..) => {}
    }
}

/// Whether it is more than literals, which Rust reads as numbers and text.
fn has_names(argument: &Argument) -> bool {
    match argument {
        Argument::Parsed(expr, _) if !super::rust::is_rusts_own(expr) => true,
        Argument::Parsed(_, tokens) | Argument::Verbatim(tokens) => {
            walk(tokens.clone()).any(|(token, _)| matches!(token, TokenTree::Ident(_)))
        }
        Argument::Tuple(_, parts) | Argument::Sequence(parts) => parts.iter().any(has_names),
    }
}

/// Passed through a function, a closure would lose the types of its parameters.
fn is_closure(tokens: &TokenStream) -> bool {
    let first = tokens.clone().into_iter().next();
    is_punct(first.as_ref(), '|')
        || ["move", "async"].iter().any(|word| is_word(first.as_ref(), word))
}

/// Whether it may hold a quotient, a call or a macro.
fn may_compute(tokens: &TokenStream) -> bool {
    walk(tokens.clone()).any(|(token, _)| match &token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Parenthesis,
        _ => is_punct(Some(&token), '/') || is_punct(Some(&token), '!'),
    })
}

/// Whether it looks like a variable or a part of one. That only picks the way to its type: a name
/// such as `None` has none by itself, and a variable that is passed on may be borrowed anew.
fn is_typed_place(rust: &Rust) -> bool {
    let has_type = match &rust.head {
        Head::Name(name) => !name.to_string().starts_with(char::is_uppercase),
        Head::Inner(Expr { form: Form::Rust(inner), .. }) => is_typed_place(inner),
        _ => false,
    };
    has_type && !has_calls(rust)
}

/// `None` if they hold statements, other than for an index.
fn copy(pieces: &[Piece]) -> Option<Vec<Piece>> {
    let each = |piece: &Piece| match piece {
        Piece::Tokens(tokens) => Some(Piece::Tokens(tokens.clone())),
        Piece::Group(delimiter, span, inner) => Some(Piece::Group(*delimiter, *span, copy(inner)?)),
        Piece::Hole(_, Usage::Index, _) => Some(Piece::Tokens(quote!(0_usize))),
        Piece::Hole(Block { statements, value }, usage, span) if statements.is_empty() => {
            Some(Piece::Hole(Block { statements: Vec::new(), value: *value }, *usage, *span))
        }
        _ => None,
    };
    pieces.iter().map(each).collect()
}

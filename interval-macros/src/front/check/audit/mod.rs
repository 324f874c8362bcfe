//! The Rust calls in checked code. rustc judges each by the types that it takes and gives.
//!
//! A type reaches the verdict in a *marker*, a variable that is declared before the Rust code. A
//! value passes its type to one on its way. A place does so afterwards, in code that never runs.

mod record;
mod spelling;
mod verdict;

pub use record::{Audit, Subject, Witness};

use super::expression::constant_path;
use super::rust::Draft;
use super::{Checker, Typed};
use crate::front::syntax::ast::{Argument, Expr, Form, Head, Rust, Suffix};
use crate::front::syntax::named_method;
use crate::ir::operation::{Meaning, Operation};
use crate::ir::tokens::{is_word, mentions};
use crate::ir::{self, Block, Kind, Operand, Piece, Role, Usage};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use record::Call;
use spelling::{add_verbatim, has_names, is_closure, is_typed_place, may_compute, method_name};

/// The methods that only move the elements of a standard container.
const OF_STORAGE: &str = "as_mut as_ref as_slice back borrow borrow_mut clear cloned contains_key \
    copied count expect extend_from_slice fill first first_mut front get get_mut insert into_iter \
    is_err is_none is_ok is_some iter last last_mut len next nth ok pop pop_back pop_front push \
    push_back push_front remove replace resize rev reverse set swap swap_remove take to_vec \
    truncate unwrap unwrap_or";

/// The methods that compute nothing from a container or an interval.
const OF_ANY: &str = "clone is_empty to_owned to_string";

/// A method, whose arguments are still to come.
pub struct Method {
    span: Span,
    receiver: Witness,
    keeper: Option<TokenStream>,
    /// Whether it is `len` or `count`, which give no interval if they are the standard ones.
    counts: bool,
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
        let (runtime, words) = (self.runtime, mentions(tokens.clone()));
        let mut variables = words.iter().flat_map(|word| self.names.spelt(&word.text));
        // Another invocation is not checked, and may assign to anything.
        if tokens.clone().into_iter().any(|token| is_word(Some(&token), "interval")) {
            Witness(quote!(::core::marker::PhantomData::<&mut #runtime::Interval>))
        } else if variables
            .any(|symbol| self.tables.variable(symbol.variable).kind == Kind::Interval)
        {
            self.intervals()
        } else {
            self.unknown_type()
        }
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
    pub fn audit_verbatim(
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
    pub fn audit_method(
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
        let name = match &receiver.head {
            _ if !receiver.suffixes.is_empty() || !receiver.derefs.is_empty() => None,
            Head::Name(name) => self.names.get(name).is_none().then(|| name.to_token_stream()),
            Head::Path(_, tokens) => {
                Some(tokens.clone()).filter(|_| constant_path(receiver).is_none())
            }
            _ => None,
        };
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
    pub fn audit_argument(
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
    pub fn audit_call(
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
    pub fn audit_result(&self, result: Typed, audit: &mut Audit) {
        let value = Block { statements: Vec::new(), value: Some(result.operand) };
        if !audit.trail.is_empty()
            && let Some(whole) = audit.see_place(&[Piece::Hole(value, Usage::Plain, result.span)])
        {
            audit.conclude(&whole);
        }
    }

    /// Likewise for an array.
    pub fn audit_array(&self, element: Kind, audit: &mut Audit) {
        if element == Kind::Interval {
            audit.conclude(&self.intervals());
        }
    }
}

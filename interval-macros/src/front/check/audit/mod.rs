//! The Rust calls in checked code. rustc judges each by the types that it takes and gives.
//!
//! A type reaches the verdict in a *marker*, a variable that is declared before the Rust code. A
//! value passes its type to one on its way. A place does so afterwards, in code that never runs.

mod record;
mod spelling;
mod verdict;

pub use record::{Arguments, Audit, Subject, Witness};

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
use record::{Call, Callee};
use spelling::{
    add_verbatim, has_names, is_closure, is_report, is_typed_place, may_compute, method_name,
    names_item,
};

/// The standard methods that only move or copy intervals. The runtime has a type for each.
const STANDARD: &str = "as_mut as_ref as_slice back borrow borrow_mut clear clone cloned \
    contains_key copied count expect extend_from_slice fill first first_mut front get get_mut \
    insert into_iter is_empty is_err is_none is_ok is_some iter last last_mut len next nth ok pop \
    pop_back pop_front push push_back push_front remove replace resize rev reverse set swap \
    swap_remove take to_owned to_string to_vec truncate unwrap unwrap_or";

/// The methods of `Interval` that give something other than an interval.
const READING: &str = "abs bisect contains diam disjoint distance distance_to div_to_pair inf \
    interior is_common is_entire is_singleton less mag mid mid_rad mig overlap precedes rad \
    strict_less strict_precedes subset sup";

/// A method, whose arguments are still to come.
pub struct Method {
    span: Span,
    receiver: Witness,
    keeper: Option<TokenStream>,
    /// Whether it is `inf` or one of its kin, which give no interval if they are ours.
    measures: bool,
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

    fn unknown_state(&self) -> Witness {
        let runtime = self.runtime;
        Witness(quote!(::core::marker::PhantomData::<&mut #runtime::audit::Opaque>))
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
            let call = Call::new(first.span(), vec![self.taken_by(tokens)], None);
            let state = (!is_report(tokens)).then(|| self.unknown_state());
            audit.add(Call { state, ..call }, trail);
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
        let (runtime, is_standard) = (self.runtime, is_among(STANDARD));
        let measures = !is_standard && at == 0 && self.check_measured(rust);
        let keeper = if is_standard {
            let keeper = self.keeper(&receiver, &quote!(name::#name));
            draft.audit.standard_methods.push((name.clone(), keeper.clone()));
            Some(keeper)
        } else {
            measures.then(|| self.keeper(&receiver, &quote!(Measure)))
        };
        let reader = if is_among(READING) {
            self.keeper(&receiver, &quote!(Reading))
        } else {
            quote!(#runtime::audit::Other)
        };
        let Witness(receiver) = receiver;
        let receiver = Witness(quote!(#reader.__interval_taken(#receiver)));
        Some(Method { span: name.span(), receiver, keeper, measures })
    }

    /// The length of what the block declares must be a number, even if a user's trait gives it.
    pub fn audit_length(&mut self, rust: &Rust, length: Operand, span: Span) {
        let is_length = method_name(&rust.suffixes).is_some_and(|name| name == "len");
        if is_length && self.on_fault.is_checked() && self.is_declared_list(rust) {
            self.lint(length, ir::Lint::Length(span));
        }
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

    /// Notes an argument of a Rust call.
    pub fn audit_argument(
        &self,
        argument: &Argument,
        pieces: &mut Vec<Piece>,
        (arguments, audit): (&mut Arguments, &mut Audit),
    ) {
        let mut verbatim = Vec::new();
        add_verbatim(argument, &mut verbatim);
        if !self.on_fault.is_checked() {
            return;
        }
        if !has_names(argument) {
            return arguments.stand_ins.push(record::copy(pieces));
        }
        if let Some(closure) = verbatim.iter().find(|tokens| is_closure(tokens)) {
            arguments.stand_ins.push(None);
            return arguments.operands.push(self.taken_by(closure));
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
        let (runtime, Witness(of_type)) = (self.runtime, &witness);
        let stand_in = Piece::Tokens(quote!(#runtime::audit::value_of(#of_type)));
        arguments.stand_ins.push(Some(vec![stand_in]));
        arguments.operands.push(Witness(quote!(#runtime::audit::as_argument(#of_type))));
    }

    /// Notes the call with which the pieces end.
    pub fn audit_call(
        &self,
        (rust, at): (&Rust, usize),
        method: Option<Method>,
        Arguments { mut operands, stand_ins }: Arguments,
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
        let wraps = callee.is_some_and(|name| name == "Some" || name == "Ok");
        let is_method = method.is_some() || (at == 1 && method_name(&rust.suffixes).is_some());
        let mut state = method.as_ref().map(|method| method.receiver.clone());
        // A path names an item, which captures nothing. A name may be a variable.
        let variable = match (&rust.head, stand_ins.into_iter().collect::<Option<Vec<_>>>()) {
            _ if is_method || wraps || names_item(rust, at) => None,
            (Head::Name(name), Some(arguments)) if at == 0 => Some((name.clone(), arguments)),
            _ => {
                operands.push(self.unknown_type());
                state = Some(self.unknown_state());
                None
            }
        };
        if (operands.is_empty() && variable.is_none()) || !self.on_fault.is_checked() {
            return Subject::Value;
        }
        let result = self.see_value(pieces, audit);
        if let Some(Method { span, measures: true, .. }) = method {
            audit.add(Call::new(span, vec![self.unknown_type()], Some(result.clone())), trail);
        }
        let (span, keeper) = match (method, callee) {
            (Some(Method { span, keeper, .. }), _) => (span, keeper),
            (_, Some(name)) => {
                (name.span(), wraps.then(|| self.keeper(&result, &quote!(name::unwrap))))
            }
            _ => (parentheses, None),
        };
        if let Some((name, arguments)) = variable {
            let (marker, call) = (audit.marker(), audit.calls.len());
            audit.callees.push(Callee { name, marker, arguments, result: result.clone(), call });
        }
        audit.add(Call { keeper, state, ..Call::new(span, operands, Some(result.clone())) }, trail);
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

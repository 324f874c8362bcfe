//! Calls of the invocation's own functions. A simple one is copied in, so that zeros and single
//! columns stay known. Any other, such as a recursive one, gets a kernel of its own.

use super::deriver::Deriver;
use super::form::Form;
use super::frame::{Binding, Dual};
use super::request::{Request, Role, kernel_name};
use super::rows::{RowPlace, SliceSlopes};
use crate::ir::derivatives::Purpose;
use crate::ir::tokens::{self, is_word};
use crate::ir::{
    self, Access, Destination, Effects, Function, Jump, Kind, Operand, OwnCall, Parameter, Passed,
    Passing, Piece, Rust, Statement, VariableId,
};
use proc_macro2::Delimiter;
use quote::{ToTokens, quote};

/// The most statements that one kernel may gain from copies.
const MOST_INLINED: usize = 4000;
/// How deep the blocks of a copy may nest, and how many copies may lie in one another.
const DEEPEST: usize = 12;

/// An argument of a kernel.
enum Argument {
    Value(Dual),
    /// A copy goes to the callee, and comes back to its origin afterwards.
    Changed {
        copy: Access,
        slopes: Option<Form>,
        origin: Binding,
    },
    Slice(Binding),
}

/// A call of a kernel, as far as it is written.
#[derive(Default)]
struct Draft {
    pieces: Vec<Piece>,
    passed: Vec<Passed>,
    mentions: Vec<VariableId>,
}

/// Where a kernel leaves the slopes of one result.
enum Outcome {
    /// One for each argument that has slopes.
    Partials(Vec<Access>),
    Row(RowPlace),
}

/// The callee and the arguments, unless only Rust understands the call, or a `try` catches it.
fn own_call<'r>(rust: &'r Rust, functions: &[Function]) -> Option<(usize, &'r [Passed])> {
    let call = rust.call.as_ref().filter(|call| {
        call.on_fault.is_none() && functions[call.function].result_shape.is_none()
    })?;
    Some((call.function, call.arguments.as_deref().ok()?))
}

fn returned(statement: &Statement) -> Option<Option<Operand>> {
    match statement {
        Statement::Jump(Jump { to: Destination::Return(operand), .. }) => Some(*operand),
        _ => None,
    }
}

fn depth(block: &ir::Block) -> usize {
    1 + block.statements.iter().flat_map(Statement::blocks).map(depth).max().unwrap_or(0)
}

/// `None` if it holds Rust code, which needs its own names, or returns before its end. Also under
/// a `#[cfg]`: its name may then mean another function, and only a kernel is absent with it.
fn size_as_copy(function: &Function, functions: &[Function], tables: &ir::Tables) -> Option<usize> {
    let (mut size, mut returns, mut has_rust) = (1, 0, function.takes_or_gives_arrays());
    function.body.walk(&mut |statement| {
        size += 1;
        returns += usize::from(returned(statement).is_some());
        has_rust |=
            matches!(statement, Statement::Rust(rust) if own_call(rust, functions).is_none());
        has_rust |= matches!(statement, Statement::Declare(id) if tables.array_type(*id).is_some());
    });
    let at_end = function.body.statements.last().and_then(returned).is_some();
    let ends_once = returns == usize::from(at_end) && (at_end || function.result.is_none());
    let is_sure =
        !tokens::walk(function.prefix.clone()).any(|(token, _)| is_word(Some(&token), "cfg"));
    (ends_once && is_sure && !has_rust && depth(&function.body) <= DEEPEST).then_some(size)
}

impl Argument {
    fn slopes(&self) -> Option<&Form> {
        match self {
            Self::Value(Dual { slopes, .. }) | Self::Changed { slopes, .. } => slopes.as_ref(),
            Self::Slice(_) => None,
        }
    }
}

impl Draft {
    fn add(&mut self, pieces: impl IntoIterator<Item = Piece>, passed: Passed) {
        self.pieces.extend(pieces.into_iter().chain([Piece::Tokens(quote!(,))]));
        self.passed.push(passed);
    }

    fn add_reference(&mut self, access: &Access) {
        let name = &access.tokens;
        self.mentions.push(access.variable);
        self.add([Piece::Tokens(quote!(&mut #name))], Passed::Variable(access.clone()));
    }

    fn add_slice(&mut self, slice: Binding, is_changed: bool) {
        self.mentions.extend(slice.root());
        let (place, passed) = match slice {
            Binding::Variable(access) => {
                let tokens = tokens::receiver(&access.tokens, access.span);
                (Piece::Tokens(tokens), Passed::Variable(access))
            }
            Binding::Element(row) => (Piece::Element(row.clone()), Passed::Element(row)),
            Binding::Value(_) => return,
        };
        let borrow = if is_changed { quote!(&mut) } else { quote!(&) };
        self.add([Piece::Tokens(borrow), place, Piece::Tokens(quote!([..]))], passed);
    }
}

impl Deriver<'_, '_> {
    pub fn call(&mut self, rust: &Rust) {
        let Some((position, arguments)) = own_call(rust, self.project.functions) else {
            return self.opaque(rust);
        };
        let functions = self.project.functions;
        let callee = &functions[position];
        self.require_one_definition(callee, rust.span);
        let each = |argument: &Passed| match argument {
            Passed::Value(operand) => Binding::Value(self.dual(*operand)),
            Passed::Variable(access) => self.binding(access),
            Passed::Element(element) => Binding::Element(self.element(element)),
        };
        let bindings: Vec<_> = arguments.iter().map(each).collect();
        let is_foreign = |root| self.code.tables.is_foreign(root);
        let fits = |size: &usize| {
            self.inlined_statements + size <= MOST_INLINED
                && self.copying.len() < DEEPEST
                && !(self.may_hide_items && callee.names_rust_items(self.code.tables))
                && !self.copying.contains(&position)
                && !bindings.iter().filter_map(Binding::root).any(is_foreign)
        };
        let result = match size_as_copy(callee, functions, self.code.tables).filter(fits) {
            Some(size) => {
                self.inlined_statements += size;
                self.inline(position, bindings)
            }
            None => {
                self.refuse_aliases(callee, &bindings, !rust.calls_twins.is_empty());
                self.call_kernel(position, bindings)
            }
        };
        if let (ir::Role::Value(value), Some(result)) = (&rust.role, result) {
            self.frame.values.insert(*value, result);
        }
    }

    fn inline(&mut self, position: usize, bindings: Vec<Binding>) -> Option<Dual> {
        let callee = &self.project.functions[position];
        let mut effects = Effects::default();
        callee.body.statements.iter().for_each(|each| effects.add(each, self.code.tables));
        let caller = std::mem::take(&mut self.frame);
        self.copying.push(position);
        for ((parameter, &variable), binding) in
            callee.parameters.iter().zip(&callee.variables).zip(bindings)
        {
            match binding {
                Binding::Value(dual)
                    if !parameter.constant && effects.writes.contains(&variable) =>
                {
                    let copy = self.declare(variable);
                    self.write(&copy, dual);
                }
                _ => drop(self.frame.bound.insert(variable, binding)),
            }
        }
        let statements = &callee.body.statements;
        let last = statements.last().and_then(returned);
        self.statements(&statements[..statements.len() - usize::from(last.is_some())]);
        let result = last.flatten().map(|operand| self.dual(operand));
        self.copying.pop();
        self.frame = caller;
        result
    }

    fn call_kernel(&mut self, position: usize, bindings: Vec<Binding>) -> Option<Dual> {
        let callee = &self.project.functions[position];
        let mut draft = Draft::default();
        let arguments: Vec<_> = (callee.parameters.iter().zip(bindings))
            .map(|(parameter, binding)| self.argument(parameter, binding, &mut draft))
            .collect();
        let inputs: Vec<_> = arguments.iter().filter_map(Argument::slopes).cloned().collect();
        let has_rows = arguments.iter().any(|argument| self.slice_slopes(argument).is_some());
        for (parameter, argument) in callee.parameters.iter().zip(&arguments) {
            if let Argument::Slice(Binding::Variable(vector)) = argument
                && parameter.is_interval_result()
                && (has_rows || !inputs.is_empty())
            {
                self.ask_for_shadow(vector.variable);
            }
        }
        let (request, outcomes) = if has_rows {
            self.breaks_seal();
            self.pass_rows(position, &arguments, &mut draft)
        } else if inputs.is_empty() {
            (self.request.for_constants(position), Vec::new())
        } else {
            self.pass_scalars(position, &arguments, &mut draft)
        };
        let result = self.write_call(request, draft);
        let forms: Vec<_> = outcomes.into_iter().map(|each| self.outcome(each, &inputs)).collect();
        let mut forms = forms.into_iter();
        let mut next = |kind| if kind == Some(Kind::Interval) { forms.next() } else { None };
        let result = result.map(|operand| Dual { operand, slopes: next(callee.result) });
        for (parameter, argument) in callee.parameters.iter().zip(arguments) {
            if let Argument::Changed { copy, origin, .. } = argument {
                let operand = self.code.read(&copy);
                self.write(&origin, Dual { operand, slopes: next(Some(parameter.kind)) });
            }
        }
        result
    }

    /// A kernel takes a `const` reference as a copy, and so would miss a change to the original.
    fn refuse_aliases(&mut self, callee: &Function, bindings: &[Binding], may_alias: bool) {
        let roots = |changes: bool| {
            let all = callee.parameters.iter().zip(bindings);
            all.filter(move |(parameter, _)| parameter.changes_argument() == changes)
                .filter_map(|(_, binding)| binding.root())
        };
        let is_same = roots(false).any(|read| roots(true).any(|changed| changed == read));
        if is_same || (may_alias && self.request.has_twin) {
            let message = format!(
                "`{}` may change what it also takes as `const`, which cannot be differentiated here: pass a copy",
                callee.name
            );
            self.refuse(self.code.span, message);
        }
    }

    fn argument(&mut self, parameter: &Parameter, binding: Binding, draft: &mut Draft) -> Argument {
        if let (Some(_), Binding::Variable(array)) = (parameter.shape, &binding) {
            let unique = parameter.changes_argument().then(|| quote!(mut));
            let place = self.code.tables.array_place(array);
            draft.add([Piece::Tokens(quote!(&#unique #place))], Passed::Variable(array.clone()));
            return Argument::Slice(binding);
        }
        if parameter.passing == Passing::Slice {
            draft.add_slice(binding.clone(), parameter.changes_argument());
            return Argument::Slice(binding);
        }
        let dual = self.read(&binding);
        let Dual { operand, slopes } = self.admit(dual);
        let operand = self.code.convert(operand, parameter.kind);
        if parameter.changes_argument() {
            let copy = self.code.temporary(parameter.kind);
            self.code.assign(&copy, operand);
            draft.add_reference(&copy);
            return Argument::Changed { copy, slopes, origin: binding };
        }
        let borrow = (parameter.passing == Passing::Reference).then(|| Piece::Tokens(quote!(&)));
        draft.add(borrow.into_iter().chain([self.code.hole(operand)]), Passed::Value(operand));
        Argument::Value(Dual { operand, slopes })
    }

    fn slice_slopes(&self, argument: &Argument) -> Option<(VariableId, SliceSlopes)> {
        let Argument::Slice(slice) = argument else { return None };
        let root = slice.root()?;
        Some((root, self.rows.slices.get(&root)?.clone()))
    }

    /// The callee takes the arguments that have slopes as its own variables.
    fn pass_scalars(
        &mut self,
        source: usize,
        arguments: &[Argument],
        draft: &mut Draft,
    ) -> (Request, Vec<Outcome>) {
        let callee = &self.project.functions[source];
        let role = |each: &Argument| each.slopes().map_or(Role::Constant, |_| Role::Variable);
        let roles: Vec<_> = arguments.iter().map(role).collect();
        let changed = callee.parameters.iter().filter(|each| each.is_single_result());
        let mut outcomes = Vec::new();
        for _ in 0..usize::from(callee.returns_interval()) + changed.count() {
            let variables = roles.iter().filter(|&&role| role == Role::Variable);
            let partials: Vec<_> = variables.map(|_| self.code.temporary(Kind::Interval)).collect();
            partials.iter().for_each(|partial| draft.add_reference(partial));
            outcomes.push(Outcome::Partials(partials));
        }
        (Request { roles, ..Request::plain(source, Purpose::Slopes) }, outcomes)
    }

    /// The callee works in the caller's columns.
    fn pass_rows(
        &mut self,
        source: usize,
        arguments: &[Argument],
        draft: &mut Draft,
    ) -> (Request, Vec<Outcome>) {
        let callee = &self.project.functions[source];
        let (mut roles, mut outcomes) = (Vec::new(), Vec::new());
        for (parameter, argument) in callee.parameters.iter().zip(arguments) {
            let is_changed = parameter.is_interval_result();
            let has_row = argument.slopes().is_some()
                || (is_changed && matches!(argument, Argument::Changed { .. }));
            roles.push(match self.slice_slopes(argument) {
                Some((_, SliceSlopes::Columns(None))) => Role::FirstVariable,
                Some((_, SliceSlopes::Columns(Some(first)))) => {
                    draft.add([self.code.hole(first)], Passed::Value(first));
                    Role::Variable
                }
                Some((slice, SliceSlopes::Rows(rows))) => {
                    self.rows.note_store(slice, None);
                    let may_resize = is_changed && parameter.shape.is_some();
                    let (role, tokens) = match self.shadow_place(&rows).filter(|_| may_resize) {
                        Some(shadow) => (Role::Shadowed, quote!(&mut #shadow)),
                        None => (Role::Carried, self.code.as_slice(&rows, is_changed)),
                    };
                    draft.mentions.push(rows.variable);
                    draft.add([Piece::Tokens(tokens)], Passed::Variable(rows));
                    role
                }
                None if has_row => {
                    let row = self.copy_to_row(argument.slopes().cloned().unwrap_or_default());
                    draft.add_slice(Binding::Variable(row.slice.clone()), is_changed);
                    outcomes.extend(is_changed.then_some(Outcome::Row(row)));
                    Role::Carried
                }
                None => Role::Constant,
            });
        }
        if callee.returns_interval() {
            let row = self.scratch_row();
            draft.add_slice(Binding::Variable(row.slice.clone()), true);
            outcomes.insert(0, Outcome::Row(row));
        }
        draft.add([self.code.hole(self.rows.width())], Passed::Value(self.rows.width()));
        self.rows.outdate_elements();
        (Request { roles, has_rows: true, ..Request::plain(source, Purpose::Slopes) }, outcomes)
    }

    fn write_call(&mut self, request: Request, draft: Draft) -> Option<Operand> {
        let (callee, has_rows) = (&self.project.functions[request.source], request.has_rows);
        let (function, fault) = (self.project.request(request), self.code.fault());
        let call = vec![
            Piece::Tokens(kernel_name(callee, function).into_token_stream()),
            Piece::Group(Delimiter::Parenthesis, self.code.span, draft.pieces),
        ];
        let result = callee.result.map(|kind| self.code.tables.new_value(kind));
        let role = result.map_or(ir::Role::Statement, ir::Role::Value);
        let mut rust = self.code.rust(vec![Piece::Fallible(fault, call)], role, draft.mentions);
        // A kernel with rows cannot be inlined, since Rust makes its scratch rows.
        let own = OwnCall {
            function,
            arguments: Ok(draft.passed),
            on_fault: Some(fault),
            takes_twin: false,
        };
        rust.call = (!has_rows).then_some(own);
        self.code.push(Statement::Rust(rust));
        result.map(Operand::Value)
    }

    fn outcome(&mut self, outcome: Outcome, inputs: &[Form]) -> Form {
        let partials = match outcome {
            Outcome::Row(row) => return self.row_form(row),
            Outcome::Partials(partials) => partials,
        };
        partials.iter().zip(inputs).fold(Form::default(), |sum, (partial, input)| {
            let partial = self.code.read(partial);
            let partial = self.code.factor(partial);
            let term = self.code.times(input.clone(), partial);
            self.code.plus(sum, term)
        })
    }
}

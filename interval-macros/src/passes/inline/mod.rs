//! Gives each call of the invocation's own functions a copy of the callee, for a region to hold.
//!
//! The call stays beside its copy, and is what the plain form runs.

mod copy;

use crate::ir::tokens::is_word;
use crate::ir::{Block, Function, NotInlined, Passed, Passing, Program, Role, Statement, Tables};
use proc_macro2::{TokenStream, TokenTree};

/// The most statements that a callee may have, with its own callees.
const LARGEST_CALLEE: usize = 400;
/// How deep its blocks may nest, which bounds the later stages' recursion.
const DEEPEST_CALLEE: usize = 24;
/// The most statements that one function, or the body, may gain.
const MOST_GROWTH: usize = 2000;

/// Attributes that leave a function's behaviour as it is.
const INERT: [&str; 8] =
    ["doc", "inline", "must_use", "allow", "expect", "warn", "deny", "deprecated"];

struct Inliner<'a> {
    tables: &'a mut Tables,
    functions: &'a [Function],
    /// The size of each function that may be inlined.
    verdicts: &'a [Result<usize, NotInlined>],
    room: usize,
    /// Whether a block around may define an item, and so hide one that a callee names.
    may_hide_items: bool,
}

pub fn inline(program: &mut Program) {
    let Program { tables, functions, body, .. } = program;
    let mut verdicts = vec![Err(NotInlined::Recursion); functions.len()];
    let (order, cyclic) = callees_first(functions);
    for &at in order.iter().chain(&cyclic) {
        let mut body = std::mem::take(&mut functions[at].body);
        Inliner {
            tables,
            functions,
            verdicts: &verdicts,
            room: MOST_GROWTH,
            may_hide_items: false,
        }
        .block(&mut body);
        functions[at].body = body;
        if !cyclic.contains(&at) {
            verdicts[at] = judge(&functions[at]);
        }
    }
    Inliner { tables, functions, verdicts: &verdicts, room: MOST_GROWTH, may_hide_items: false }
        .block(body);
}

/// The functions, each after those that it calls, and then those that reach a recursion.
fn callees_first(functions: &[Function]) -> (Vec<usize>, Vec<usize>) {
    let mut callers = vec![Vec::new(); functions.len()];
    let mut waiting = vec![0_usize; functions.len()];
    for (at, function) in functions.iter().enumerate() {
        function.body.walk(&mut |statement| {
            if let Statement::Rust(rust) = statement
                && let Some(call) = &rust.call
            {
                callers[call.function].push(at);
                waiting[at] += 1;
            }
        });
    }
    let mut order: Vec<_> = (0..functions.len()).filter(|&at| waiting[at] == 0).collect();
    let mut next = 0;
    while let Some(&callee) = order.get(next) {
        for &caller in &callers[callee] {
            waiting[caller] -= 1;
            order.extend((waiting[caller] == 0).then_some(caller));
        }
        next += 1;
    }
    (order, (0..functions.len()).filter(|&at| waiting[at] > 0).collect())
}

fn judge(function: &Function) -> Result<usize, NotInlined> {
    let (mut size, mut has_rust) = (0, false);
    function.body.walk(&mut |statement| {
        size += usize::from(!matches!(statement, Statement::Mention(_) | Statement::Declare(_)));
        has_rust |= matches!(statement, Statement::Rust(_));
    });
    if !has_only_inert_attributes(&function.prefix) {
        Err(NotInlined::Attribute)
    } else if has_rust {
        Err(NotInlined::RustCode)
    } else if size > LARGEST_CALLEE || depth(&function.body) > DEEPEST_CALLEE {
        Err(NotInlined::TooLarge)
    } else {
        Ok(size)
    }
}

fn depth(block: &Block) -> usize {
    1 + block.statements.iter().flat_map(Statement::blocks).map(depth).max().unwrap_or(0)
}

fn has_only_inert_attributes(prefix: &TokenStream) -> bool {
    prefix.clone().into_iter().all(|token| match token {
        TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::Bracket => {
            let name = group.stream().into_iter().next();
            let refuses = is_word(name.as_ref(), "inline") && group.to_string().contains("never");
            !refuses && INERT.iter().any(|inert| is_word(name.as_ref(), inert))
        }
        _ => true,
    })
}

impl Inliner<'_> {
    fn block(&mut self, block: &mut Block) {
        let outer = self.may_hide_items;
        self.may_hide_items |= block.may_define_items();
        for mut statement in std::mem::take(&mut block.statements) {
            statement.blocks_mut().into_iter().for_each(|inner| self.block(inner));
            block.statements.push(self.statement(statement));
        }
        self.may_hide_items = outer;
    }

    fn statement(&mut self, statement: Statement) -> Statement {
        let Statement::Rust(mut rust) = statement else { return statement };
        let Some(call) = &mut rust.call else { return Statement::Rust(rust) };
        let function = &self.functions[call.function];
        let verdict = self.verdicts[call.function].and_then(|size| {
            let arguments = call.arguments.as_ref().map_err(|reason| *reason)?;
            if function.takes_or_gives_arrays() {
                return Err(NotInlined::Arguments);
            }
            if self.may_hide_items && function.names_rust_items(self.tables) {
                return Err(NotInlined::HiddenNames);
            }
            self.require_faithful(function, arguments)?;
            self.room = self.room.checked_sub(size).ok_or(NotInlined::TooLarge)?;
            Ok(arguments)
        });
        match verdict {
            Ok(arguments) => {
                let mut copy = copy::call(function, arguments, call, rust.span, self.tables);
                copy.result = if let Role::Value(value) = rust.role { Some(value) } else { None };
                copy.original = Some(*rust);
                Statement::Call(Box::new(copy))
            }
            Err(reason) => {
                call.arguments = Err(reason);
                Statement::Rust(rust)
            }
        }
    }

    /// A Rust `f64` that is passed for a `const INTERVAL &` is a copy, but a copy of the callee
    /// would read it anew, and so see what another parameter writes.
    fn require_faithful(
        &self,
        function: &Function,
        arguments: &[Passed],
    ) -> Result<(), NotInlined> {
        let may_convert = |argument: &Passed| match argument {
            Passed::Value(_) => false,
            Passed::Variable(access) => self.tables.is_foreign(access.variable),
            Passed::Element(element) => self.tables.is_foreign(element.slice.variable),
        };
        let is_doubtful = function.parameters.iter().zip(arguments).any(|(parameter, argument)| {
            parameter.constant
                && parameter.passing == Passing::Reference
                && may_convert(argument)
                && function
                    .parameters
                    .iter()
                    .any(|other| other.changes_argument() && other.kind != parameter.kind)
        });
        if is_doubtful { Err(NotInlined::Arguments) } else { Ok(()) }
    }
}

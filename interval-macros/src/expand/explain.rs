//! `interval_explain!`: the planned program in words.

use crate::back::arch::{Extension, Target, Variant};
use crate::back::machine::{Kernel, Overload};
use crate::back::region::{Outline, Timing};
use crate::back::wide::{Narrow, WideLoop};
use crate::back::{Fused, Unfused, fuse, sizes};
use crate::ir::derivatives::Purpose;
use crate::ir::operation::Operation;
use crate::ir::{
    Block, Call, Cause, Kind, NotInlined, Obstacle, Program, Region, Statement, Tables, tokens,
};
use crate::passes::regions;
use proc_macro2::{Ident, Span};

struct Explainer<'a> {
    program: &'a Program,
    tables: &'a Tables,
    target: Target,
    lines: Vec<String>,
    regions: usize,
}

pub fn explain(program: &Program, target: Target) -> String {
    if target == Target::Portable {
        return "portable: no regions and 0 switches; each operation rounds by itself\n".to_owned();
    }
    let mut explainer =
        Explainer { program, tables: &program.tables, target, lines: Vec::new(), regions: 0 };
    for (position, function) in program.functions.iter().enumerate() {
        explainer.lines.push(heading(program, position));
        explainer.block(&function.body);
    }
    explainer.block(&program.body);
    if explainer.regions == 0 {
        explainer
            .lines
            .push("no regions and 0 switches: nothing here needs a rounding mode".to_owned());
    }
    explainer.lines.iter().flat_map(|line| [line, "\n"]).collect()
}

fn heading(program: &Program, position: usize) -> String {
    let kernel = program.derivatives.kernels.iter().find(|kernel| kernel.function == position);
    let function = &program.functions[kernel.map_or(position, |kernel| kernel.source)];
    let form = match kernel.map(|kernel| kernel.purpose) {
        Some(Purpose::Values) => ", for the values of a model",
        Some(Purpose::Checked) => ", with its domain checked",
        Some(Purpose::Slopes) => ", with its derivatives",
        Some(Purpose::Narrowing) => ", as its model narrows a box",
        Some(Purpose::Routine) => ", as one step of a table",
        None if function.is_checked => ", as `try` calls it",
        None => "",
    };
    format!("function {}{form}", function.name)
}

impl Explainer<'_> {
    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            match statement {
                Statement::Region(region) => self.region(region),
                Statement::Loop(repeat) => {
                    let reason = regions::obstacle(statement, self.tables)
                        .map(|obstacle| describe(&obstacle));
                    let reason = reason.unwrap_or_else(|| "it rounds no intervals".to_owned());
                    self.lines
                        .push(format!("loop{}: not one region, because {reason}", at(repeat.span)));
                }
                Statement::Rust(rust) => {
                    if let Some(call) = &rust.call
                        && let Err(reason) = call.arguments
                    {
                        self.not_inlined(
                            &self.program.functions[call.function].name,
                            rust.span,
                            why_not_inlined(reason),
                        );
                    }
                }
                Statement::Call(call) => {
                    let reason = regions::obstacle(statement, self.tables)
                        .map(|obstacle| describe(&obstacle));
                    self.not_inlined(
                        &call.name,
                        call.span,
                        reason.as_deref().unwrap_or("no region needs it"),
                    );
                    continue;
                }
                _ => {}
            }
            statement.blocks().into_iter().for_each(|inner| self.block(inner));
        }
    }

    fn not_inlined(&mut self, name: &Ident, span: Span, reason: &str) {
        self.lines.push(format!("call of `{name}`{}: not inlined, because {reason}", at(span)));
    }

    fn region(&mut self, region: &Region) {
        self.regions += 1;
        let start = region.body.first().map_or_else(Span::call_site, Statement::span);
        self.lines.push(format!("region {}{}", self.regions, at(start)));
        match fuse(region, self.tables, self.target) {
            Ok(fused) => self.fused(&fused),
            Err(unfused) => {
                self.operations("operations", Outline::of(&region.body).iter());
                let reason = match unfused {
                    Unfused::TooSmall => "too small to pay for one".to_owned(),
                    Unfused::Flawed => "the compiler has found a mistake of its own".to_owned(),
                    Unfused::MixedTypes(span) => {
                        format!("the assembly cannot hold the integer or `BOOL`{}", at(span))
                    }
                };
                self.detail("switches", &format!("0, {reason}"));
            }
        }
        if let Some(obstacle) = &region.ended_by {
            self.detail("ends because", &describe(obstacle));
        }
    }

    fn fused(&mut self, fused: &Fused<'_>) {
        let Fused { facts, plans, kernels, .. } = fused;
        // What counts is the code that the build is sure to run.
        let sure = if self.target == Target::Avx512 { kernels.first() } else { kernels.last() };
        let (Some((best, _)), Some((_, kernel))) = (kernels.first(), sure) else {
            return;
        };
        let is_ahead = |statement: &&Statement| {
            statement.defines().is_some_and(|value| facts.timing(value) == Timing::Ahead)
        };
        self.operations(
            "operations",
            facts.outline.iter().filter(|statement| !is_ahead(statement)),
        );
        self.operations("moved out", facts.outline.iter().filter(is_ahead));

        for statement in facts.outline.iter() {
            if let Statement::Call(call) = statement
                && let Call { name, span, is_inner_block: false, .. } = &**call
            {
                self.detail("inlined", &format!("`{name}`{}", at(*span)));
            }
        }

        let name = |(variant, kernel): &(Variant, Kernel)| match variant.needs {
            Some(Extension::Avx2) => "AVX2 if the CPU has it",
            Some(Extension::Avx512) => "AVX-512 with no switch if the CPU has it",
            None => kernel.cpu.name(),
        };
        self.detail("code", &kernels.iter().map(name).collect::<Vec<_>>().join(", else "));

        let certain = kernel.windows.iter().any(|when| when.0.is_empty());
        let switches = match (kernel.cpu.switches(), certain, kernel.windows.is_empty()) {
            (false, ..) => "0, each instruction names its rounding",
            _ if kernel.routines.iter().any(|routine| routine.overload != Overload::Real) => {
                "2, and 2 more each time it calls functions or rounds a `REAL` to nearest"
            }
            (true, true, _) => "2, and 2 more each time it rounds a `REAL` to nearest",
            (true, false, false) => {
                "2, and 2 more each time it computes on Rust values that are all `f64`"
            }
            (true, false, true) => "2",
        };
        self.detail("switches", switches);

        for statement in facts.outline.iter() {
            let Statement::Loop(repeat) = statement else {
                continue;
            };
            let width = match (&plans[&repeat.id], best.style.wide) {
                (Ok(plan), Some(width)) => how_wide(plan, sizes(plan, width).len() > 1),
                (Ok(_), None) => "narrow, because this CPU has no wide code".to_owned(),
                (Err(narrow), _) => format!("narrow, because {}", why_narrow(*narrow)),
            };
            self.detail(&format!("loop{}", at(repeat.span)), &width);
        }
    }

    /// Counts the operations by name, in the order in which they first appear.
    fn operations<'s>(&mut self, title: &str, statements: impl Iterator<Item = &'s Statement>) {
        let mut counts: Vec<(String, usize)> = Vec::new();
        for statement in statements {
            let Statement::Compute(compute) = statement else {
                continue;
            };
            let name = match (compute.operation, self.tables.values[compute.value.0]) {
                (Operation::Convert(_), _) => continue,
                (Operation::Arithmetic(operator), Kind::Int) => {
                    format!("INT {}", operator.symbol())
                }
                (Operation::Arithmetic(operator), Kind::Real) => {
                    format!("REAL {}", operator.symbol())
                }
                (operation, _) => operation.name().to_owned(),
            };
            match counts.iter_mut().find(|(known, _)| *known == name) {
                Some((_, count)) => *count += 1,
                None => counts.push((name, 1)),
            }
        }
        let counts: Vec<_> =
            counts.iter().map(|(name, count)| format!("{count} `{name}`")).collect();
        if !counts.is_empty() {
            self.detail(title, &counts.join(", "));
        }
    }

    fn detail(&mut self, title: &str, text: &str) {
        self.lines.push(format!("  {title}: {text}"));
    }
}

fn at(span: Span) -> String {
    tokens::line(span).map(|line| format!(" at line {line}")).unwrap_or_default()
}

fn describe(obstacle: &Obstacle) -> String {
    let at = at(obstacle.span);
    match obstacle.cause {
        Cause::RustCode => format!("the Rust code{at} must run under normal rounding"),
        Cause::Element => format!("the element{at} is used as an integer or a condition"),
        Cause::Aliasing => format!("two Rust places{at} may be the same"),
        Cause::Shadowing => format!("the declaration{at} hides a name in use"),
        Cause::Invariant => format!("Rust must first compute a loop's invariant from a result{at}"),
    }
}

fn how_wide(plan: &WideLoop<'_>, has_eights: bool) -> String {
    let mut text = match (plan.has_calls(), has_eights) {
        (true, _) => "wide, eight iterations at a time",
        (_, true) => "wide, four iterations at a time (eight with AVX-512)",
        _ => "wide, four iterations at a time",
    }
    .to_owned();
    text += if plan.has_inner_loops() { ", with its inner loops" } else { "" };
    text += if plan.has_masked_loops { " under a mask" } else { "" };
    text += if plan.is_reduction() { ", and then combined in order" } else { "" };
    text
}

fn why_narrow(narrow: Narrow) -> &'static str {
    match narrow {
        Narrow::NotCounted => {
            "it does not count up or down to a fixed end, as `for (…; i < n; i++)` does"
        }
        Narrow::AlwaysLeaves => "every iteration leaves it",
        Narrow::SharedElements => "an iteration may use an element that another writes",
        Narrow::Recurrence => "each iteration needs the result of the one before",
        Narrow::InnerLoopIsWide => "a loop inside it is wide",
        Narrow::InnerLoopVaries => "a loop inside it goes through more elements in some iterations",
        Narrow::InnerLoopStores => "a loop inside it does not store to one element throughout",
        Narrow::TooDeep => "its loops nest too deep",
    }
}

fn why_not_inlined(reason: NotInlined) -> &'static str {
    match reason {
        NotInlined::Recursion => "it leads to a recursion",
        NotInlined::RustCode => "it holds Rust code",
        NotInlined::Attribute => "of its attributes",
        NotInlined::TooLarge => "it is too large, or its caller has grown enough",
        NotInlined::HiddenNames => "a macro beside the call may hide a constant that it uses",
        NotInlined::Arguments => "an argument is a place that only Rust can find",
    }
}

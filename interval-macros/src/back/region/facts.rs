//! When each value of a region is computed, and what the assembly holds it as.

use super::Outline;
use super::integers::Guesses;
use super::signs::Signs;
use crate::ir::operation::Operation;
use crate::ir::{
    Compute, Effects, Element, Kind, Operand, Region, Selector, Statement, Tables, ValueId,
    VariableId, index_elements,
};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The kinds travel as the bits of one integer, which the assembler reads as signed.
const MOST_SOURCES: usize = 63;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    /// Before the region.
    Outside,
    /// In Rust, ahead of the assembly.
    Ahead,
    /// In Rust if it turns out a number, which rounds to nearest; else in the assembly.
    AheadIfReal,
    Inside,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Int,
    Bool,
    /// In a vector register.
    Pair(Nature),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    Real,
    Interval,
    /// An interval if one of the sources with these bits is.
    Either(u64),
}

impl Nature {
    pub fn widest(self, other: Self) -> Self {
        match (self, other) {
            (Self::Interval, _) | (_, Self::Interval) => Self::Interval,
            (Self::Either(ours), Self::Either(theirs)) => Self::Either(ours | theirs),
            (Self::Real, nature) | (nature, Self::Real) => nature,
        }
    }
}

/// Something whose type only rustc knows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    Value(ValueId),
    /// One that the region assigns.
    Variable(VariableId),
    /// The elements of a slice, or a part of each. Indices have their bit set if they have 64 bits.
    Slice(VariableId),
    /// What this part of an element indexes. Its bit is set if that is behind a pointer.
    Row(VariableId),
}

pub struct Facts<'a> {
    pub tables: &'a Tables,
    pub outline: Outline<'a>,
    pub written: BTreeSet<VariableId>,
    /// The first `MOST_SOURCES` have a bit each; the gate admits the rest only as intervals.
    sources: Vec<Source>,
    source_positions: FxHashMap<Source, usize>,
    first_reads: FxHashMap<VariableId, ValueId>,
    /// Each read of a variable that the region leaves alone, and the first such read.
    repeated_reads: FxHashMap<ValueId, ValueId>,
    /// The gate requires an interval among the sources of each of these.
    pub has_interval: Vec<u64>,
    pub signs: Signs,
    guesses: Guesses,
    products: FxHashMap<ValueId, usize>,
    timings: FxHashMap<ValueId, Timing>,
    classes: FxHashMap<ValueId, Class>,
    /// The Rust variables that the region assigns, and the slices that it indexes.
    places: FxHashMap<VariableId, Class>,
    rows: FxHashMap<VariableId, Nature>,
    /// The elements that serve only as indices, with their slices.
    indices: FxHashMap<ValueId, VariableId>,
}

impl<'a> Facts<'a> {
    pub fn of(Region { body, outputs, .. }: &'a Region, tables: &'a Tables) -> Self {
        let mut effects = Effects::default();
        body.iter().for_each(|statement| effects.add(statement, tables));
        let outline = Outline::of(body);
        let repeated_reads = outline.repeated_reads(&effects.writes);
        let mut facts = Self {
            guesses: Guesses::of(&outline, tables, &effects.writes),
            products: outline.count_products(&repeated_reads),
            repeated_reads,
            indices: index_elements(outline.iter(), outputs).into_iter().collect(),
            signs: Signs::of(&outline, tables),
            tables,
            outline,
            written: effects.writes,
            sources: Vec::new(),
            source_positions: FxHashMap::default(),
            first_reads: FxHashMap::default(),
            has_interval: Vec::new(),
            timings: FxHashMap::default(),
            classes: FxHashMap::default(),
            places: FxHashMap::default(),
            rows: FxHashMap::default(),
        };
        facts.keep_pure_slices_of_indices();
        facts.classify();
        // A region of numbers alone has no use for the assembly. Ruling that out settles most
        // types, and so most of what would be compiled both ways.
        let natures: Vec<_> =
            facts.rounding().map(|compute| facts.nature(Operand::Value(compute.value))).collect();
        if let Nature::Either(sources) = natures.into_iter().fold(Nature::Real, Nature::widest) {
            facts.has_interval.push(sources);
            facts.classify();
        }
        facts
    }

    /// The operations that the assembly may have to round outward.
    pub fn rounding(&self) -> impl Iterator<Item = &'a Compute> {
        self.outline.iter().filter_map(|statement| match statement {
            Statement::Compute(compute) if compute.weight() > 0 => {
                let result = Operand::Value(compute.value);
                (!self.is_ready(result) && self.nature(result) != Nature::Real).then_some(compute)
            }
            _ => None,
        })
    }

    pub fn timing(&self, value: ValueId) -> Timing {
        // A wide loop numbers values of its own after the program's.
        let is_of_program = value.0 < self.tables.values.len();
        let otherwise = if is_of_program { Timing::Outside } else { Timing::Inside };
        self.timings.get(&value).copied().unwrap_or(otherwise)
    }

    /// The value that an input stands for, so that one cell serves all reads of a variable.
    pub fn first_read(&self, value: ValueId) -> ValueId {
        self.repeated_reads.get(&value).copied().unwrap_or(value)
    }

    /// Whether Rust has the value before the assembly starts, whatever its type.
    pub fn is_ready(&self, operand: Operand) -> bool {
        operand
            .value()
            .is_none_or(|value| matches!(self.timing(value), Timing::Outside | Timing::Ahead))
    }

    pub fn class(&self, operand: Operand) -> Class {
        let known = operand.value().and_then(|value| self.classes.get(&value));
        known
            .copied()
            .or_else(|| class_of(self.tables.kind(operand)))
            .unwrap_or(Class::Pair(Nature::Interval))
    }

    /// An `INT` counts as a `REAL`.
    pub fn nature(&self, operand: Operand) -> Nature {
        match self.class(operand) {
            Class::Pair(nature) => nature,
            Class::Int | Class::Bool => Nature::Real,
        }
    }

    /// The class of a variable, or of the elements of a slice.
    pub fn place_class(&self, variable: VariableId) -> Class {
        let known = self.places.get(&variable).copied();
        known
            .or_else(|| class_of(self.tables.variable(variable).kind))
            .unwrap_or(Class::Pair(Nature::Interval))
    }

    /// The widest nature among the operands of a check. If that is `Real`, it checks nothing.
    pub fn checked_nature(&self, operands: &[Operand]) -> Nature {
        let sets = operands.iter().filter(|&&operand| !self.is_int(operand));
        self.settle(sets.map(|&operand| self.nature(operand)).fold(Nature::Real, Nature::widest))
    }

    pub fn is_idle_check(&self, statement: &Statement) -> bool {
        matches!(statement, Statement::Check(check) if self.checked_nature(&check.operands) == Nature::Real)
    }

    /// The values from Rust that no check looks at, since they are taken for integers.
    pub fn unchecked_ints(&self) -> BTreeSet<ValueId> {
        let checks = self.outline.iter().filter(|each| matches!(each, Statement::Check(_)));
        (checks.flat_map(Statement::operands).filter_map(Operand::value))
            .filter(|value| self.guesses.ints.contains(value))
            .filter(|&value| self.timing(value) != Timing::Inside)
            .collect()
    }

    /// The bit that is set if what the part indexes is behind a pointer, or if a slice's indices
    /// have 64 bits. `None` if that must be so.
    pub fn row_bit(&self, part: VariableId) -> Option<u64> {
        if let Some(&Nature::Either(bit)) = self.rows.get(&part) { Some(bit) } else { None }
    }

    /// Whether it is a Rust slice whose elements the region takes only for indices.
    pub fn holds_indices(&self, slice: VariableId) -> bool {
        self.indices.values().any(|&own| own == slice)
    }

    /// The slice that the assembly has loaded this index from.
    pub fn slice_of_index(&self, index: Operand) -> Option<VariableId> {
        let value = index.value().filter(|&value| self.timing(value) == Timing::Inside)?;
        self.indices.get(&value).copied()
    }

    /// Whether the operand is an integer, or is taken for one.
    pub fn is_int(&self, operand: Operand) -> bool {
        self.class(operand) == Class::Int
            || operand.value().is_some_and(|value| self.guesses.ints.contains(&value))
    }

    /// Whether the operand is surely one number, wherever it meets an interval.
    pub fn is_point(&self, operand: Operand) -> bool {
        // Under `#![exact_literals]` a constant `REAL` need not be.
        operand.value().is_some()
            && (self.signs.is_point(operand) || self.nature(operand) == Nature::Real)
    }

    /// In how many products the operand is a factor.
    pub fn products(&self, operand: Operand) -> usize {
        let count = operand.value().and_then(|value| self.products.get(&self.first_read(value)));
        count.copied().unwrap_or_default()
    }

    /// The sources with a bit, in the order of their bits, and the others.
    pub fn sources(&self) -> (&[Source], &[Source]) {
        self.sources.split_at(self.sources.len().min(MOST_SOURCES))
    }

    fn keep_pure_slices_of_indices(&mut self) {
        for statement in self.outline.iter() {
            if let Statement::Load(_, element) | Statement::Store(element, _) = statement
                && statement.defines().is_none_or(|value| !self.indices.contains_key(&value))
            {
                self.indices.retain(|_, slice| *slice != element.slice.variable);
            }
        }
    }

    fn classify(&mut self) {
        self.classes.clear();
        for entry in self.outline.statements.clone() {
            let statement = entry.statement;
            let timing = self.timing_of(statement, entry.in_loop);
            self.timings.extend(statement.defines().map(|value| (value, timing)));
            if timing == Timing::Ahead {
                continue;
            }
            let operands = statement.operands();
            operands.iter().for_each(|&operand| self.classify_input(operand));
            let place = match statement {
                Statement::Read(_, access) | Statement::Assign(access, _) => {
                    Some(self.classify_place(Source::Variable, access.variable))
                }
                Statement::Load(_, element) if self.holds_indices(element.slice.variable) => {
                    Some(self.classify_indices(element.slice.variable))
                }
                Statement::Load(_, element) | Statement::Store(element, _) => {
                    Some(self.classify_element(element))
                }
                _ => None,
            };
            let Some(value) = statement.defines() else {
                continue;
            };
            let class = class_of(self.tables.values[value.0])
                .or(place)
                .unwrap_or_else(|| self.derive(statement, value, &operands));
            if timing == Timing::AheadIfReal && class == Class::Pair(Nature::Interval) {
                self.timings.insert(value, Timing::Inside);
            }
            self.classes.insert(value, class);
        }
    }

    fn timing_of(&self, statement: &Statement, in_loop: bool) -> Timing {
        let operands = statement.operands();
        let ready = operands.iter().all(|&operand| self.is_ready(operand));
        let ready_if_real = || {
            operands.iter().all(|operand| {
                operand.value().is_none_or(|value| self.timing(value) != Timing::Inside)
            })
        };
        let ahead = match statement {
            Statement::Read(_, access) => !self.written.contains(&access.variable),
            Statement::Length(..) => true,
            Statement::Load(_, element) => {
                ready && element.parts.is_empty() && !self.written.contains(&element.slice.variable)
            }
            Statement::Compute(compute) if compute.operation.can_go_ahead() => {
                let kind = self.tables.values[compute.value.0];
                let is_number = kind.is_scalar() || self.guesses.ints.contains(&compute.value);
                let is_free = compute.weight() == 0
                    && (kind != Kind::Interval
                        || matches!(compute.operation, Operation::Convert(_) | Operation::Negate));
                if ready && (in_loop || is_number || is_free) {
                    true
                } else if kind == Kind::Unknown && ready_if_real() && self.can_defer(compute) {
                    return Timing::AheadIfReal;
                } else {
                    matches!(compute.operation, Operation::Convert(Kind::Real | Kind::Int))
                        && ready_if_real()
                }
            }
            _ => false,
        };
        if ahead { Timing::Ahead } else { Timing::Inside }
    }

    /// Whether Rust can compute it on numbers, and leave it undone on intervals.
    fn can_defer(&self, compute: &Compute) -> bool {
        !matches!(compute.operation, Operation::Power)
            || self.tables.kind(compute.operands[1]) == Kind::Int
    }

    /// The class of a result whose type depends on those of its operands.
    fn derive(&mut self, statement: &Statement, value: ValueId, operands: &[Operand]) -> Class {
        let keeps_ints = !matches!(
            statement,
            Statement::Compute(Compute {
                operation: Operation::Function(_) | Operation::Power | Operation::Root,
                ..
            })
        );
        let on_ints =
            operands.iter().all(|&operand| !matches!(self.class(operand), Class::Pair(_)));
        if self.guesses.ints.contains(&value) || (keeps_ints && on_ints) {
            return Class::Int;
        }
        let nature =
            operands.iter().map(|&operand| self.nature(operand)).fold(Nature::Real, Nature::widest);
        // The `REAL` overload of `Power` is a call, which would slow the recipe for intervals too.
        if let (
            Statement::Compute(power @ Compute { operation: Operation::Power, .. }),
            Nature::Either(sources),
        ) = (statement, nature)
            && !power.is_called()
            && self.timing(value) == Timing::Inside
            && self.settle(nature) == nature
        {
            self.has_interval.push(sources);
        }
        Class::Pair(self.settle(nature))
    }

    fn classify_input(&mut self, operand: Operand) {
        let Some(value) = operand.value() else { return };
        if self.tables.kind(operand) != Kind::Unknown || self.classes.contains_key(&value) {
            return;
        }
        // The elements of one slice, and the reads of one variable, have one type.
        let place = self.tables.read_from.get(&value);
        let twin = place.map_or(value, |&place| *self.first_reads.entry(place).or_insert(value));
        let nature = self.source(Source::Value(twin));
        self.classes.insert(value, Class::Pair(nature));
    }

    fn classify_place(&mut self, source: fn(VariableId) -> Source, variable: VariableId) -> Class {
        let kind = self
            .guesses
            .variables
            .get(&variable)
            .copied()
            .unwrap_or(self.tables.variable(variable).kind);
        let class = class_of(kind).unwrap_or_else(|| Class::Pair(self.source(source(variable))));
        self.places.insert(variable, class);
        class
    }

    fn classify_element(&mut self, element: &Element) -> Class {
        for part in element.parts.iter().filter(|part| !matches!(part.selector, Selector::Field(_)))
        {
            let shape = self.source(Source::Row(part.variable));
            self.rows.insert(part.variable, shape);
        }
        if element.is_length() {
            self.places.insert(element.column(), Class::Int);
            return Class::Int;
        }
        self.classify_place(Source::Slice, element.column())
    }

    fn classify_indices(&mut self, slice: VariableId) -> Class {
        let size = self.source(Source::Slice(slice));
        self.rows.insert(slice, size);
        self.places.insert(slice, Class::Int);
        Class::Int
    }

    fn source(&mut self, source: Source) -> Nature {
        let position = *self.source_positions.entry(source).or_insert(self.sources.len());
        if position == self.sources.len() {
            self.sources.push(source);
        }
        if position < MOST_SOURCES {
            self.settle(Nature::Either(1 << position))
        } else {
            Nature::Interval
        }
    }

    fn settle(&self, nature: Nature) -> Nature {
        match nature {
            Nature::Either(sources)
                if self.has_interval.iter().any(|sure| sure & !sources == 0) =>
            {
                Nature::Interval
            }
            _ => nature,
        }
    }
}

fn class_of(kind: Kind) -> Option<Class> {
    match kind {
        Kind::Bool => Some(Class::Bool),
        Kind::Int => Some(Class::Int),
        Kind::Real => Some(Class::Pair(Nature::Real)),
        Kind::Interval => Some(Class::Pair(Nature::Interval)),
        Kind::Unknown => None,
    }
}

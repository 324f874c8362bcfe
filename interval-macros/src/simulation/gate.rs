//! What the Rust before a region's assembly does: it computes ahead, checks the assembly's
//! assumptions, and fills the frame.

use super::datum::{Datum, Step, Stop, lanes_of};
use super::interpreter::Interpreter;
use super::memory::{Place, ROW_LENGTH, ROW_START, Type, WORD_BYTES};
use super::types::field_name;
use crate::back::Fused;
use crate::back::machine::Cell;
use crate::back::region::{Class, Form, Source, Timing, Word};
use crate::ir::operation::Constant;
use crate::ir::{Element, Kind, Operand, Selector, Statement, ValueId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

/// What an open gate hands to the assembly.
#[derive(Default)]
pub struct Entry {
    pub slots: FxHashMap<usize, [u64; 2]>,
    pub kinds: u64,
}

/// Why the gate is not open.
enum Closed {
    Assumption,
    Stopped(Stop),
}

impl From<Stop> for Closed {
    fn from(stop: Stop) -> Self {
        if let Stop::Panic(_) = stop { Self::Assumption } else { Self::Stopped(stop) }
    }
}

type Open<T = ()> = Result<T, Closed>;

fn require(holds: bool) -> Open {
    if holds { Ok(()) } else { Err(Closed::Assumption) }
}

struct Gate<'g, 'a> {
    interpreter: &'g mut Interpreter<'a>,
    fused: &'a Fused<'a>,
    entry: Entry,
    /// The intervals that Rust leaves to the assembly.
    deferred: FxHashSet<ValueId>,
    /// The sources whose bit is set.
    set: FxHashSet<Source>,
}

/// `None` if the gate closes.
pub fn open<'a>(interpreter: &mut Interpreter<'a>, fused: &'a Fused<'a>) -> Step<Option<Entry>> {
    let (entry, deferred, set) = Default::default();
    let mut gate = Gate { interpreter, fused, entry, deferred, set };
    match gate.pass() {
        Ok(()) => Ok(Some(gate.entry)),
        Err(Closed::Assumption) => Ok(None),
        Err(Closed::Stopped(stop)) => Err(stop),
    }
}

impl Gate<'_, '_> {
    fn pass(&mut self) -> Open {
        self.compute_ahead()?;
        self.variables()?;
        for statement in self.fused.facts.outline.iter() {
            if let Statement::Load(_, element) | Statement::Store(element, _) = statement {
                self.view(element)?;
            }
        }
        for (&(value, form), input) in &self.fused.interface.inputs {
            if self.deferred.contains(&value) {
                require(form == Form::Pair)?;
            } else {
                self.put(input.cell, form, input.is_point, self.ready(value)?)?;
            }
        }
        self.requirements()?;
        self.kinds()
    }

    fn ready(&self, value: ValueId) -> Step<Datum> {
        self.interpreter.operand(Operand::Value(value))
    }

    fn kind(&self, value: ValueId) -> Kind {
        self.interpreter.prepared.types.kind(Operand::Value(value))
    }

    fn compute_ahead(&mut self) -> Open {
        let (facts, cut) = (&self.fused.facts, self.interpreter.has_left_domain);
        for statement in facts.outline.iter() {
            match statement.defines().map(|value| (value, facts.timing(value))) {
                None | Some((_, Timing::Inside)) => {}
                Some((value, Timing::AheadIfReal)) if self.kind(value) == Kind::Interval => {
                    self.deferred.insert(value);
                }
                Some((value, _)) if self.reads_local(statement) => {
                    self.interpreter.define(value, Constant::default_of(self.kind(value)).into());
                }
                Some(_) => self.interpreter.statement(statement)?,
            }
        }
        self.interpreter.has_left_domain = cut;
        Ok(())
    }

    /// Such a variable is not yet in scope. Nothing assigns it, so no path leads to the read.
    fn reads_local(&self, statement: &Statement) -> bool {
        let locals = &self.fused.interface.locals;
        matches!(statement, Statement::Read(_, access) if locals.contains(&access.variable))
    }

    fn put_word(&mut self, cell: Cell, word: u64) {
        self.entry.slots.insert(cell.slot, [word, !word]);
    }

    fn put(&mut self, cell: Cell, form: Form, is_point: bool, datum: Datum) -> Open {
        match (form, datum) {
            (Form::Bool, Datum::Bool(truth)) => self.put_word(cell, truth.into()),
            (Form::Int, Datum::Int(int)) if i64::try_from(int).is_ok() => {
                self.put_word(cell, int as u64);
            }
            (Form::Pair, Datum::Interval(interval)) => {
                self.entry.slots.insert(cell.slot, lanes_of(interval));
            }
            (Form::Pair, Datum::Int(_) | Datum::Real(_)) => {
                let real = datum.real()?;
                require(real.is_finite() || !is_point)?;
                self.entry.slots.insert(cell.slot, [-real, real].map(f64::to_bits));
            }
            _ => return Err(Closed::Assumption),
        }
        Ok(())
    }

    fn variables(&mut self) -> Open {
        let Fused { facts, interface, .. } = self.fused;
        for (variable, cell) in interface.carried() {
            let place = self.interpreter.place(variable)?;
            let form = match facts.place_class(variable) {
                Class::Int => Form::Int,
                Class::Bool => Form::Bool,
                Class::Pair(_) => {
                    self.pair_type(Source::Variable(variable), place.ty).map(|()| Form::Pair)?
                }
            };
            if let Some(limits) = interface.limits.get(&variable) {
                let Type::Int { least, greatest } = place.ty else { return require(false) };
                self.put_word(limits.least, least.cast_unsigned());
                self.put_word(limits.greatest, greatest.min(i64::MAX as u64));
            }
            self.put(cell, form, false, self.interpreter.read(variable)?)?;
        }
        Ok(())
    }

    fn pair_type(&mut self, source: Source, ty: Type) -> Open {
        self.set.extend((ty == Type::Interval).then_some(source));
        require(matches!(ty, Type::Interval | Type::Real))
    }

    fn put_words<const N: usize>(&mut self, variable: VariableId, words: [(Word, usize); N]) {
        for (word, number) in words {
            if let Some(&cell) = self.fused.interface.words.get(&(variable, word)) {
                self.put_word(cell, number as u64);
            }
        }
    }

    fn put_row(&mut self, variable: VariableId, start: usize, length: usize, element: Type) {
        let [start, size] = [start, element.words()].map(|words| words * WORD_BYTES);
        self.put_words(
            variable,
            [(Word::Start, start), (Word::Length, length), (Word::ElementSize, size)],
        );
    }

    /// Takes the element's steps on the type alone, where an address is an offset.
    fn view(&mut self, element: &Element) -> Open {
        let slice = element.slice.variable;
        if !self.fused.interface.words.keys().any(|&(own, _)| own == slice) {
            return Ok(());
        }
        let elements = self.interpreter.world.memory.elements(self.interpreter.place(slice)?)?;
        self.put_row(slice, elements.first.address, elements.count, elements.first.ty);
        let mut part = Place { address: 0, ty: elements.first.ty };
        for step in &element.parts {
            if let Selector::Field(tokens) = &step.selector {
                part = part.field(&field_name(tokens))?;
                continue;
            }
            let ty = part.ty.element()?;
            if let Type::Array(_, count) = part.ty {
                self.put_row(step.variable, part.address, count, ty);
            } else {
                let length = (part.address + ROW_LENGTH) * WORD_BYTES;
                self.put_row(step.variable, part.address + ROW_START, length, ty);
                self.set.insert(Source::Row(step.variable));
            }
            part = Place { address: 0, ty };
        }
        if element.is_length() {
            return Ok(());
        }
        if self.fused.facts.holds_indices(slice) {
            self.set.insert(Source::Slice(slice));
            return require(
                matches!(part.ty, Type::Int { greatest, .. } if greatest > u32::MAX.into()),
            );
        } else if self.fused.facts.tables.variable(slice).kind == Kind::Int {
            return Ok(());
        }
        self.put_words(element.column(), [(Word::Offset, part.address * WORD_BYTES)]);
        self.pair_type(Source::Slice(element.column()), part.ty)
    }

    fn requirements(&self) -> Open {
        let Fused { facts, interface, .. } = self.fused;
        for values in &interface.not_all_int {
            require(values.iter().any(|&value| self.kind(value) != Kind::Int))?;
        }
        for &value in interface.exponents.iter().filter(|&&value| self.kind(value) == Kind::Int) {
            require(self.ready(value)?.int()?.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS)?;
        }
        require(facts.unchecked_ints().into_iter().all(|value| self.kind(value) != Kind::Interval))
    }

    fn kinds(&mut self) -> Open {
        let facts = &self.fused.facts;
        let is_set = |source: &Source| match *source {
            Source::Value(value) => self.kind(value) == Kind::Interval,
            _ => self.set.contains(source),
        };
        let (with_bit, others) = facts.sources();
        require(others.iter().all(is_set))?;
        let bits = with_bit.iter().zip(0..).map(|(source, bit)| u64::from(is_set(source)) << bit);
        self.entry.kinds = bits.sum();
        require(facts.has_interval.iter().all(|sources| sources & self.entry.kinds != 0))
    }
}

//! The elements of slices, and their parts: checking the indices, and loading or storing.

use super::Lowered;
use super::block::{Held, Lowerer, Origin, Pair, Part, PendingStore, Test};
use crate::back::machine::{
    Bank, Comparison, Integer, KindTest, Layout, Memory, Op, Shuffle, Spread, Value, When, Width,
};
use crate::back::region::{Class, Fault, Nature, Word};
use crate::back::wide::{Key, Tier};
use crate::ir::{Element, Operand, Selector, VariableId};

/// A slice or a row.
#[derive(Clone, Copy)]
struct Row {
    start: Value,
    length: Value,
    /// The variable that stands for its elements.
    elements: VariableId,
    /// Whether it is the same in every lane.
    is_shared: bool,
}

/// An element of a row, at `index + ahead`, once that has been checked.
#[derive(Clone, Copy)]
struct Position {
    row: Row,
    index: Value,
    ahead: i64,
}

/// How the lanes of a wide access lie in memory.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Forward,
    Backward,
    Scattered,
}

impl Lowerer<'_, '_, '_> {
    fn word(&mut self, variable: VariableId, word: Word) -> Value {
        let cell = self.shared.interface.word((variable, word));
        self.builder.read(cell)
    }

    /// The last element that is indexed, and for `.len()` the row in it.
    fn locate(&mut self, element: &Element) -> Lowered<(Position, Option<Row>)> {
        let indices = element.operands().map(|index| Ok((self.int(index)?, Bank::Integer)));
        let indices = indices.collect::<Lowered<Vec<_>>>()?;
        let slice = element.slice.variable;
        let (start, length) = (self.word(slice, Word::Start), self.word(slice, Word::Length));
        let row = Row { start, length, elements: slice, is_shared: true };
        let mut position = self.position(row, element.index.operand, element, &indices)?;
        let mut is_shared = self.tier(element.index.operand) == Tier::Uniform;
        for part in &element.parts {
            match &part.selector {
                Selector::Field(_) => {}
                Selector::Length(_) => {
                    return Ok((position, Some(self.row(position, part.variable, is_shared))));
                }
                Selector::Index(index) => {
                    let row = self.row(position, part.variable, is_shared);
                    position = self.position(row, index.operand, element, &indices)?;
                    is_shared &= self.tier(index.operand) == Tier::Uniform;
                }
            }
        }
        Ok((position, None))
    }

    fn position(
        &mut self,
        row: Row,
        index: Operand,
        element: &Element,
        indices: &[(Value, Bank)],
    ) -> Lowered<Position> {
        // Compared without sign, a negative index is too large.
        let check = |this: &mut Self, comparison, operands| {
            let fault = || Fault::Index(element.clone());
            this.require(Test { comparison, operands }, fault, indices, When::default());
        };
        let (Part::Lane(lane), Tier::Index, true) = (self.part, self.tier(index), row.is_shared)
        else {
            let index = self.int(index)?;
            check(self, Comparison::Below, [index, row.length]);
            return Ok(Position { row, index, ahead: 0 });
        };
        let ([first, last], stride) = (self.ends(index)?, self.stride(index));
        let (least, greatest) = if stride < 0 { (last, first) } else { (first, last) };
        let zero = self.builder.immediate(0);
        check(self, Comparison::GreaterEqual, [least, zero]);
        check(self, Comparison::Below, [greatest, row.length]);
        Ok(Position { row, index: first, ahead: stride * lane as i64 })
    }

    /// How many bytes the element lies past the start of its row.
    fn bytes(&mut self, Position { row, index, ahead }: Position) -> Value {
        let size = self.word(row.elements, Word::ElementSize);
        let bytes = self.builder.integer(Integer::Mul, index, size);
        if ahead == 0 {
            return bytes;
        }
        let ahead = self.builder.immediate(ahead);
        let more = self.builder.integer(Integer::Mul, ahead, size);
        self.builder.integer(Integer::Add, bytes, more)
    }

    /// The row in an element. Only rustc knows whether it is an array or behind a pointer.
    fn row(&mut self, within: Position, elements: VariableId, is_shared: bool) -> Row {
        let (bytes, bit) = (self.bytes(within), self.facts.row_bit(elements));
        let when = bit.map_or_else(When::default, |bit| {
            When::default().and(KindTest::all_real(bit).opposite())
        });
        let [start, length] = [Word::Start, Word::Length].map(|word| {
            let given = self.word(elements, word);
            let base = self.builder.integer(Integer::Add, within.row.start, given);
            let memory = Memory {
                layout: Layout::Word,
                spread: Spread::Neighbours,
                scale: 1,
                displacement: 0,
                is_constant: true,
            };
            let loaded = self.builder.guarded(Op::Load(memory), &[base, bytes], when.clone(), None);
            let Some(bit) = bit else { return loaded };
            let of_array = if word == Word::Start {
                self.builder.integer(Integer::Add, base, bytes)
            } else {
                given
            };
            self.builder.choose(bit, of_array, loaded)
        });
        Row { start, length, elements, is_shared }
    }

    /// The access to the present lane's element: its place in memory, and its two operands.
    fn address(&mut self, element: &Element, layout: Layout) -> Lowered<(Memory, [Value; 2])> {
        let (position, _) = self.locate(element)?;
        let is_constant = !self.facts.written.contains(&element.column());
        let memory =
            Memory { layout, spread: Spread::Neighbours, scale: 8, displacement: 0, is_constant };
        if ends_in_field(element) {
            let offset = self.word(element.column(), Word::Offset);
            let base = self.builder.integer(Integer::Add, position.row.start, offset);
            return Ok((Memory { scale: 1, ..memory }, [base, self.bytes(position)]));
        }
        let Position { row, index, ahead } = position;
        let (index, size) = match layout {
            Layout::Interval => (self.builder.integer(Integer::Add, index, index), 16),
            _ => (index, 8),
        };
        Ok((Memory { displacement: ahead * size, ..memory }, [row.start, index]))
    }

    fn order(&self, element: &Element) -> Order {
        let indices: Vec<_> = element.operands().collect();
        let Some((&last, outer)) = indices.split_last() else { return Order::Scattered };
        let is_one_row = outer.iter().all(|&index| self.tier(index) == Tier::Uniform);
        match self.stride(last) {
            _ if !is_one_row || ends_in_field(element) => Order::Scattered,
            1 => Order::Forward,
            -1 => Order::Backward,
            _ => Order::Scattered,
        }
    }

    /// The lane of the present pack whose element comes first in memory.
    fn lowest_lane(&self, first: usize, order: Order) -> Part {
        Part::Lane(if order == Order::Backward {
            first + self.builder.width.intervals() - 1
        } else {
            first
        })
    }

    fn reversed_if(&mut self, order: Order, value: Value) -> Value {
        if order == Order::Backward {
            self.builder.op(Op::Shuffle(Shuffle::Reverse), &[value])
        } else {
            value
        }
    }

    fn nature_of(&self, element: &Element) -> Lowered<Nature> {
        match self.facts.place_class(element.column()) {
            Class::Pair(nature) => Ok(nature),
            _ => self.mixed(),
        }
    }

    pub fn load(&mut self, element: &Element) -> Lowered<Held> {
        if element.is_length() {
            return self
                .locate(element)?
                .1
                .map_or_else(|| self.mixed(), |row| Ok(Held::Int(row.length)));
        }
        let nature = self.nature_of(element)?;
        let with = |layout| {
            move |this: &mut Self| {
                let loaded = this.load_as(element, layout, for_types(nature, layout))?;
                let value =
                    if layout == Layout::Real { this.builder.flip_low(loaded) } else { loaded };
                Ok(Pair { value, suspect: false, origin: Origin::Element })
            }
        };
        // The checks are for both layouts.
        if !matches!(self.part, Part::Pack(_)) {
            self.locate(element)?;
        }
        self.overloaded(nature, with(Layout::Real), with(Layout::Interval)).map(Held::Pair)
    }

    fn load_as(&mut self, element: &Element, layout: Layout, when: When) -> Lowered<Value> {
        let Part::Pack(first) = self.part else {
            let (memory, operands) = self.address(element, layout)?;
            return Ok(self.builder.guarded(Op::Load(memory), &operands, when, None));
        };
        let (order, width) = (self.order(element), self.builder.width);
        if order != Order::Scattered && width != Width::Narrow {
            let lane = self.lowest_lane(first, order);
            let (memory, operands) = self.in_part(lane, |this| this.address(element, layout))?;
            let loaded = self.builder.guarded(Op::Load(memory), &operands, when, None);
            return Ok(self.reversed_if(order, loaded));
        }
        let narrow = |this: &mut Self, lane| {
            this.in_part(Part::Lane(lane), |this| this.load_as(element, layout, when.clone()))
        };
        if width == Width::Narrow {
            return narrow(self, first);
        }
        let (memory, operands) =
            self.in_part(Part::Lane(first), |this| this.address(element, layout))?;
        let repeated = Op::Load(Memory { spread: Spread::Repeated, ..memory });
        let mut pack = self.builder.guarded(repeated, &operands, when.clone(), None);
        for at in 1..width.intervals() {
            pack = if layout == Layout::Real {
                let next = narrow(self, first + at)?;
                self.builder.op(Op::Shuffle(Shuffle::Insert(at)), &[pack, next])
            } else {
                let (memory, [start, index]) =
                    self.in_part(Part::Lane(first + at), |this| this.address(element, layout))?;
                let insert = Op::Load(Memory { spread: Spread::Lane(at), ..memory });
                self.builder.guarded(insert, &[start, index, pack], when.clone(), None)
            };
        }
        Ok(pack)
    }

    pub fn store(&mut self, element: &Element, operand: Operand) -> Lowered<()> {
        self.locate(element)?;
        self.span = element.slice.span;
        let pair = self.as_nature(operand, self.nature_of(element)?)?;
        self.store_pair(element, pair, None)
    }

    /// In a group, only the lanes of `guard` store.
    pub fn store_pair(&mut self, element: &Element, pair: Pair, guard: Option<Key>) -> Lowered<()> {
        let (value, nature) = (self.trusted(pair), self.nature_of(element)?);
        let layouts: &[Layout] = match nature {
            Nature::Real => &[Layout::Real],
            Nature::Interval => &[Layout::Interval],
            Nature::Either(_) => &[Layout::Real, Layout::Interval],
        };
        layouts.iter().try_for_each(|&layout| {
            self.store_as(element, layout, for_types(nature, layout), value, guard)
        })
    }

    fn store_as(
        &mut self,
        element: &Element,
        layout: Layout,
        when: When,
        value: Value,
        guard: Option<Key>,
    ) -> Lowered<()> {
        let width = self.builder.width;
        let (Part::Pack(first), true) = (self.part, width != Width::Narrow) else {
            let lane =
                if let Part::Pack(first) = self.part { Part::Lane(first) } else { self.part };
            let (memory, [start, index]) =
                self.in_part(lane, |this| this.address_if(element, layout, guard))?;
            self.stores.push(PendingStore {
                memory,
                operands: vec![start, index, value],
                width,
                when,
            });
            return Ok(());
        };
        let order = self.order(element);
        if order != Order::Scattered && (guard.is_none() || layout == Layout::Interval) {
            let lane = self.lowest_lane(first, order);
            let (mut memory, [start, index]) =
                self.in_part(lane, |this| this.address(element, layout))?;
            let mut operands = vec![start, index, self.reversed_if(order, value)];
            if let Some(guard) = guard {
                let mask = self.mask_of(guard)?;
                operands.push(self.reversed_if(order, mask));
                memory.spread = Spread::Masked;
            }
            self.stores.push(PendingStore { memory, operands, width, when });
            return Ok(());
        }
        for at in 0..width.intervals() {
            let lane = Part::Lane(first + at);
            if layout == Layout::Real {
                self.in_part(lane, |this| {
                    let value = this.builder.op(Op::Shuffle(Shuffle::Extract(at)), &[value]);
                    this.store_as(element, layout, when.clone(), value, guard)
                })?;
                continue;
            }
            let (memory, [start, index]) =
                self.in_part(lane, |this| this.address_if(element, layout, guard))?;
            let memory = Memory { spread: Spread::Lane(at), ..memory };
            self.stores.push(PendingStore {
                memory,
                operands: vec![start, index, value],
                width,
                when: when.clone(),
            });
        }
        Ok(())
    }

    /// As `address`, but a lane outside the guard gets a slot of the frame that nothing reads.
    fn address_if(
        &mut self,
        element: &Element,
        layout: Layout,
        guard: Option<Key>,
    ) -> Lowered<(Memory, [Value; 2])> {
        let (memory, [start, index]) = self.address(element, layout)?;
        let Some(guard) = guard else { return Ok((memory, [start, index])) };
        let (flag, sink) = (self.flag_of(guard)?, self.shared.sink());
        let (sink, zero) = (self.builder.op(Op::Address(sink), &[]), self.builder.immediate(0));
        let sink = self.builder.plus(sink, -memory.displacement);
        let operands = [[sink, start, flag], [zero, index, flag]];
        Ok((
            memory,
            operands.map(|operands| self.builder.op(Op::Integer(Integer::Pick), &operands)),
        ))
    }
}

fn ends_in_field(element: &Element) -> bool {
    element.parts.last().is_some_and(|part| matches!(part.selector, Selector::Field(_)))
}

/// The types for which an element has this layout.
fn for_types(nature: Nature, layout: Layout) -> When {
    match nature {
        Nature::Either(inputs) => {
            When::default().and(KindTest { inputs, some_interval: layout == Layout::Interval })
        }
        _ => When::default(),
    }
}

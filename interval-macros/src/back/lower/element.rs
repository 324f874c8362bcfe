//! The elements of slices, and their parts: checking the indices, and loading or storing.

use super::block::{Lowerer, PendingStore};
use super::held::{Held, Lowered, Origin, Pair, Part, Test};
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
    /// For a row that differs from lane to lane, and may turn out to be an array.
    array: Option<Array>,
}

/// An array in an element. Its offset and length are the same in all lanes, which saves work.
#[derive(Clone, Copy)]
struct Array {
    /// The source that is set if the row is behind a pointer instead.
    bit: u64,
    /// Two whose sum is its address.
    start: [Value; 2],
    length: Value,
    /// The start and the length if it is behind a pointer.
    loaded: [Value; 2],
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
        let row = Row { start, length, elements: slice, is_shared: true, array: None };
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
        let check_when = |this: &mut Self, comparison, operands, when| {
            let fault = || Fault::Index(element.clone());
            this.require(Test { comparison, operands }, fault, indices, when);
        };
        let check = |this: &mut Self, comparison, operands| {
            check_when(this, comparison, operands, When::default());
        };
        if let Some(Array { bit, length, loaded: [_, loaded], .. }) = row.array {
            let (index, is_array) = (self.int(index)?, KindTest::all_real(bit));
            for (length, test) in [(length, is_array), (loaded, is_array.opposite())] {
                check_when(self, Comparison::Below, [index, length], When::default().and(test));
            }
            return Ok(Position { row, index, ahead: 0 });
        }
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
    fn bytes(&mut self, position: Position) -> Value {
        let size = self.word(position.row.elements, Word::ElementSize);
        let bytes = self.builder.integer(Integer::Mul, position.index, size);
        self.with_lane(bytes, position)
    }

    fn with_lane(&mut self, bytes: Value, Position { row, ahead, .. }: Position) -> Value {
        if ahead == 0 {
            return bytes;
        }
        let size = self.word(row.elements, Word::ElementSize);
        let ahead = self.builder.immediate(ahead);
        let more = self.builder.integer(Integer::Mul, ahead, size);
        self.builder.integer(Integer::Add, bytes, more)
    }

    /// The address of what lies at `base` in the first element, as the sum of two. In a loop the
    /// first is fixed for each lane, so that all lanes share the one that changes.
    fn within(&mut self, base: Value, position: Position) -> [Value; 2] {
        if !self.repeats {
            return [base, self.bytes(position)];
        }
        [self.with_lane(base, position), self.bytes(Position { ahead: 0, ..position })]
    }

    /// The row in an element. Only rustc knows whether it is an array or behind a pointer.
    fn row(&mut self, within: Position, elements: VariableId, is_shared: bool) -> Row {
        let bit = self.facts.row_bit(elements);
        let when = bit.map_or_else(When::default, |bit| {
            When::default().and(KindTest::all_real(bit).opposite())
        });
        let given = [Word::Start, Word::Length].map(|word| self.word(elements, word));
        let places = given.map(|word| {
            let base = self.builder.integer(Integer::Add, within.row.start, word);
            self.within(base, within)
        });
        let loaded = places
            .map(|place| self.builder.guarded(Op::Load(Memory::WORD), &place, when.clone(), None));
        let [start, length] = loaded;
        let Some(bit) = bit else { return Row { start, length, elements, is_shared, array: None } };
        let array = Array { bit, start: places[0], length: given[1], loaded };
        let own = self.builder.integer(Integer::Add, places[0][0], places[0][1]);
        Row {
            start: self.builder.choose(bit, own, start),
            length: self.builder.choose(bit, array.length, length),
            elements,
            is_shared,
            array: Some(array).filter(|_| !is_shared),
        }
    }

    /// The access to the present lane's element: its place in memory, and its two operands.
    fn address(
        &mut self,
        element: &Element,
        layout: Layout,
        when: &When,
    ) -> Lowered<(Memory, [Value; 2])> {
        let (position, _) = self.locate(element)?;
        let is_constant = !self.facts.written.contains(&element.column());
        let memory =
            Memory { layout, spread: Spread::Neighbours, scale: 8, displacement: 0, is_constant };
        if ends_in_field(element) {
            let offset = self.word(element.column(), Word::Offset);
            let base = self.builder.integer(Integer::Add, position.row.start, offset);
            return Ok((Memory { scale: 1, ..memory }, self.within(base, position)));
        }
        let Position { mut row, index, ahead } = position;
        if let Some(Array { bit, start: [first, bytes], loaded: [loaded, _], .. }) = row.array {
            if when.ensures(KindTest::all_real(bit)) {
                let within = self.bytes(position);
                let first = self.builder.integer(Integer::Add, first, within);
                return Ok((Memory { scale: 1, ..memory }, [first, bytes]));
            } else if when.ensures(KindTest::all_real(bit).opposite()) {
                row.start = loaded;
            }
        }
        let (index, scale, size) = match layout {
            Layout::Interval => (self.builder.integer(Integer::Add, index, index), 8, 16),
            Layout::Real | Layout::Word => (index, 8, 8),
            Layout::HalfWord => (index, 4, 4),
        };
        Ok((Memory { scale, displacement: ahead * size, ..memory }, [row.start, index]))
    }

    /// If each lane indexes a row of its own, the source that says whether those are arrays.
    fn shape_of_lanes(&self, element: &Element) -> Option<u64> {
        let last = element.parts.last().filter(|part| matches!(part.selector, Selector::Index(_)));
        self.facts.row_bit(last?.variable).filter(|_| !self.is_in_one_row(element))
    }

    fn is_in_one_row(&self, element: &Element) -> bool {
        let indices: Vec<_> = element.operands().collect();
        indices.iter().rev().skip(1).all(|&index| self.tier(index) == Tier::Uniform)
    }

    fn order(&self, element: &Element) -> Order {
        let Some(last) = element.operands().last() else { return Order::Scattered };
        // A wide load would wait for the narrow stores of an outer loop to reach the cache.
        let may_be_fresh =
            self.facts.written.contains(&element.column()) && self.group().plan.is_reduction();
        match self.stride(last) {
            _ if may_be_fresh || !self.is_in_one_row(element) || ends_in_field(element) => {
                Order::Scattered
            }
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
        if self.facts.place_class(element.column()) == Class::Int {
            return self.load_integer(element).map(Held::Int);
        }
        let nature = self.nature_of(element)?;
        let with = |layout| {
            move |this: &mut Self| {
                let when = for_types(nature, layout);
                let loaded = match this.shape_of_lanes(element) {
                    Some(bit) => {
                        let is_array = KindTest::all_real(bit);
                        let array = this.load_as(element, layout, when.clone().and(is_array))?;
                        let other = this.load_as(element, layout, when.and(is_array.opposite()))?;
                        this.builder.choose(bit, array, other)
                    }
                    None => this.load_as(element, layout, when)?,
                };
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

    fn load_integer(&mut self, element: &Element) -> Lowered<Value> {
        let Some(bit) = self.facts.row_bit(element.slice.variable) else {
            return self.load_as(element, Layout::Word, When::default());
        };
        let is_short = KindTest::all_real(bit);
        let short = self.load_as(element, Layout::HalfWord, When::default().and(is_short))?;
        let long = self.load_as(element, Layout::Word, When::default().and(is_short.opposite()))?;
        Ok(self.builder.choose(bit, short, long))
    }

    fn load_as(&mut self, element: &Element, layout: Layout, when: When) -> Lowered<Value> {
        let Part::Pack(first) = self.part else {
            let (memory, operands) = self.address(element, layout, &when)?;
            return Ok(self.builder.guarded(Op::Load(memory), &operands, when, None));
        };
        let (order, width) = (self.order(element), self.builder.width);
        if order != Order::Scattered && width != Width::Narrow {
            let lane = self.lowest_lane(first, order);
            let (memory, operands) =
                self.in_part(lane, |this| this.address(element, layout, &when))?;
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
            self.in_part(Part::Lane(first), |this| this.address(element, layout, &when))?;
        let repeated = Op::Load(Memory { spread: Spread::Repeated, ..memory });
        let mut pack = self.builder.guarded(repeated, &operands, when.clone(), None);
        for at in 1..width.intervals() {
            pack = if layout == Layout::Real {
                let next = narrow(self, first + at)?;
                self.builder.op(Op::Shuffle(Shuffle::Insert(at)), &[pack, next])
            } else {
                let (memory, [start, index]) = self
                    .in_part(Part::Lane(first + at), |this| this.address(element, layout, &when))?;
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
        for &layout in layouts {
            let when = for_types(nature, layout);
            let Some(is_array) = self.shape_of_lanes(element).map(KindTest::all_real) else {
                self.store_as(element, layout, when, value, guard)?;
                continue;
            };
            for shape in [is_array, is_array.opposite()] {
                self.store_as(element, layout, when.clone().and(shape), value, guard)?;
            }
        }
        Ok(())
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
                self.in_part(lane, |this| this.address_if(element, layout, &when, guard))?;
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
                self.in_part(lane, |this| this.address(element, layout, &when))?;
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
                self.in_part(lane, |this| this.address_if(element, layout, &when, guard))?;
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
        when: &When,
        guard: Option<Key>,
    ) -> Lowered<(Memory, [Value; 2])> {
        let (memory, [start, index]) = self.address(element, layout, when)?;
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

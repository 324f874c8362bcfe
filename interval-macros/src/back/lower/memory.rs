//! Variables and the elements of slices.

use super::Lowered;
use super::block::{Held, Lowerer, Origin, Pair, PendingStore, Test, bank};
use crate::back::machine::{Bank, Comparison, Integer, KindTest, Layout, Memory, Op, Value, When};
use crate::back::region::{Class, Fault, Nature};
use crate::ir::{Access, Element, Kind, Operand, VariableId};

/// Where an element is, once its index has been checked.
#[derive(Clone, Copy)]
struct Address {
    start: Value,
    index: Value,
    offset: usize,
    nature: Nature,
}

impl Lowerer<'_, '_, '_> {
    pub fn variable(&mut self, variable: VariableId) -> Held {
        if let Some(&held) = self.variables.get(&variable) {
            return held;
        }
        let class = self.facts.place_class(variable);
        let cell = self.shared.interface.variable(variable, bank(class));
        self.read(cell, class, Origin::Carried)
    }

    pub fn int_variable(&mut self, variable: VariableId) -> Value {
        let held = self.variable(variable);
        self.register(held)
    }

    pub fn assign(&mut self, access: &Access, operand: Operand) -> Lowered<()> {
        let held = self.as_class(operand, self.facts.place_class(access.variable))?;
        self.set(access, held);
        Ok(())
    }

    pub fn set(&mut self, access: &Access, held: Held) {
        let variable = access.variable;
        if let (Held::Int(int), Kind::Unknown) = (held, self.facts.tables.variable(variable).kind) {
            let limits = self.shared.interface.limits_of(variable);
            for (comparison, limit) in
                [(Comparison::GreaterEqual, limits.least), (Comparison::LessEqual, limits.greatest)]
            {
                let fits =
                    Test { comparison, operands: [int, self.builder.op(Op::Read(limit), &[])] };
                self.require(
                    fits,
                    || Fault::Narrowing(access.clone()),
                    &[(int, Bank::Integer)],
                    When::default(),
                );
            }
        }
        let cell = self.shared.interface.variable(variable, bank(self.facts.place_class(variable)));
        self.variables.insert(variable, held);
        self.write(cell, held);
    }

    pub fn length(&mut self, slice: VariableId) -> Value {
        let cell = self.shared.interface.slice(slice).length;
        self.builder.op(Op::Read(cell), &[])
    }

    fn address(&mut self, element: &Element) -> Lowered<Address> {
        let slice = element.slice.variable;
        let Class::Pair(nature) = self.facts.place_class(slice) else {
            return self.mixed();
        };
        let (index, offset) = match self.stream_position(element.index)? {
            Some(position) => position,
            None => {
                let index = self.int(element.index)?;
                // Compared without sign, a negative index is too large.
                let in_bounds =
                    Test { comparison: Comparison::Below, operands: [index, self.length(slice)] };
                self.require(
                    in_bounds,
                    || Fault::Index(element.clone()),
                    &[(index, Bank::Integer)],
                    When::default(),
                );
                (index, 0)
            }
        };
        let cell = self.shared.interface.slice(slice).address;
        Ok(Address { start: self.builder.op(Op::Read(cell), &[]), index, offset, nature })
    }

    /// The access for one layout: its place in memory, its two operands, and the types it is for.
    fn access(&mut self, address: Address, layout: Layout) -> (Memory, [Value; 2], When) {
        let Address { start, index, offset, nature } = address;
        let index = match layout {
            Layout::Interval => self.builder.op(Op::Integer(Integer::Add), &[index, index]),
            Layout::Real => index,
        };
        let when = match nature {
            Nature::Either(inputs) => {
                When::default().and(KindTest { inputs, some_interval: layout == Layout::Interval })
            }
            _ => When::default(),
        };
        (Memory { layout, offset }, [start, index], when)
    }

    pub fn load(&mut self, element: &Element) -> Lowered<Pair> {
        if let Some(&stored) = self.stored.get(&(element.slice.variable, self.part)) {
            return Ok(stored);
        }
        let address = self.address(element)?;
        let with = |layout| {
            move |this: &mut Self| {
                let (memory, operands, when) = this.access(address, layout);
                let loaded = this.builder.guarded(Op::Load(memory), &operands, when, None);
                let value =
                    if layout == Layout::Real { this.builder.flip_low(loaded) } else { loaded };
                Ok(Pair { value, suspect: false, origin: Origin::Element })
            }
        };
        self.overloaded(address.nature, with(Layout::Real), with(Layout::Interval))
    }

    pub fn store(&mut self, element: &Element, operand: Operand) -> Lowered<()> {
        let address = self.address(element)?;
        self.span = element.slice.span;
        let pair = self.as_nature(operand, address.nature)?;
        let value = self.trusted(pair);
        let layouts: &[Layout] = match address.nature {
            Nature::Real => &[Layout::Real],
            Nature::Interval => &[Layout::Interval],
            Nature::Either(_) => &[Layout::Real, Layout::Interval],
        };
        for &layout in layouts {
            let (memory, [start, index], when) = self.access(address, layout);
            let (op, width) = (Op::Store(memory), self.builder.width);
            self.stores.push(PendingStore { op, operands: [start, index, value], width, when });
        }
        self.stored.insert((element.slice.variable, self.part), Pair::computed(value));
        Ok(())
    }
}

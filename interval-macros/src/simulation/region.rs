//! Runs a region as its expansion does: through the gate, the kernel and the exit, or else plain.

use super::cpu::Simulator;
use super::datum::{Datum, Step, Stop, broken, caught, interval_of};
use super::gate;
use super::interpreter::{Interpreter, complaint};
use super::memory::Type;
use super::operation::apply;
use crate::back::Fused;
use crate::back::machine::Bank;
use crate::back::region::{Exit, Fault, Timing};
use crate::ir::operation::Operation;
use crate::ir::{Kind, Operand, Region, ValueId};
use interval_runtime::expansion::{Gate, Int, IntOperations};
use rustc_hash::FxHashMap;

/// The slots that Rust has after the kernel.
struct Frame(FxHashMap<usize, [u64; 2]>);

impl Frame {
    fn take(&self, slot: usize, kind: Kind) -> Step<Datum> {
        let Some(&lanes) = self.0.get(&slot) else {
            return broken(format!("slot {slot} is empty"));
        };
        Ok(match kind {
            Kind::Bool => Datum::Bool(lanes[0] != 0),
            Kind::Int => Datum::Int(lanes[0].cast_signed().into()),
            Kind::Real => Datum::Real(f64::from_bits(lanes[1])),
            Kind::Interval | Kind::Unknown => Datum::Interval(interval_of(lanes)?),
        })
    }
}

impl<'a> Interpreter<'a> {
    pub fn region(&mut self, region: &'a Region) -> Step {
        let fused = self.prepared.fused.get(&std::ptr::from_ref(region));
        let Some(fused) = fused.filter(|_| !self.activation.is_plain) else {
            return self.statements(&region.body);
        };
        let Some(mut entry) = gate::open(self, fused)? else {
            return self.statements(&region.body);
        };
        let (_, kernel) = &fused.kernels[self.variant.min(fused.kernels.len() - 1)];
        self.kernel_runs += 1;
        let code = Simulator::new(kernel, entry.kinds, &mut self.world.memory, &mut self.fuel)
            .run(&mut entry.slots)?;

        let frame = Frame(entry.slots);
        for (variable, cell) in fused.interface.carried() {
            let place = self.place(variable)?;
            self.world.memory.write(place, frame.take(cell.slot, place.ty.kind()?)?)?;
        }
        let Some(exit) = code.checked_sub(1).map(|at| &fused.interface.exits[at]) else {
            return region.outputs.iter().try_for_each(|&value| self.output(value, fused, &frame));
        };
        exit.returned().map_or(Ok(()), |value| self.output(value, fused, &frame))?;
        match exit {
            Exit::Jump(jump) => Err(self.jump(*jump)?),
            Exit::Fault(fault) => {
                self.repeat_failed_step(fault, fused, &frame)?;
                broken("the failed step has passed")
            }
        }
    }

    fn output(&mut self, value: ValueId, fused: &Fused<'_>, frame: &Frame) -> Step {
        let kind = self.prepared.types.kind(Operand::Value(value));
        match fused.facts.timing(value) {
            Timing::Outside | Timing::Ahead => return Ok(()),
            Timing::AheadIfReal if kind != Kind::Interval => return Ok(()),
            Timing::AheadIfReal | Timing::Inside => {}
        }
        let Some(cell) = fused.interface.values.get(&value) else {
            return broken(format!("{value:?} has no cell"));
        };
        frame.take(cell.slot, kind).map(|datum| self.define(value, datum))
    }

    fn repeat_failed_step(&mut self, fault: &Fault, fused: &Fused<'_>, frame: &Frame) -> Step {
        let operands = |kinds: &[Kind]| -> Step<Vec<Datum>> {
            let each = |(position, &kind)| {
                let bank = if kind == Kind::Int { Bank::Integer } else { Bank::Vector };
                frame.take(fused.interface.fault_slot(position, bank), kind)
            };
            kinds.iter().enumerate().map(each).collect()
        };
        let again =
            |operation, count| apply(operation, &operands(&vec![Kind::Real; count])?).map(drop);
        match fault {
            Fault::Index(element) => {
                let mut indices = operands(&vec![Kind::Int; element.indices().count()])?;
                for (index, operand) in indices.iter_mut().zip(element.operands()) {
                    if let Some(slice) = fused.facts.slice_of_index(operand) {
                        let is_unsigned =
                            matches!(self.place(slice)?.ty.element()?, Type::Int { least: 0, .. });
                        *index = Datum::Int(Gate::loaded_index(index.int()?, is_unsigned));
                    }
                }
                self.locate(element, &indices).map(drop)
            }
            Fault::Point(_) => again(Operation::Convert(Kind::Interval), 1),
            Fault::Bounds(_) => again(Operation::Bounds, 2),
            Fault::SymHull(_) => again(Operation::SymHull, 1),
            Fault::Overflow(_) => caught(|| Int::overflow()),
            Fault::ZeroDivisor(_) => caught(|| Int::zero_divisor()),
            Fault::Narrowing(access) => {
                self.world.memory.write(self.place(access.variable)?, operands(&[Kind::Int])?[0])
            }
            Fault::Check { operation, need, banks, .. } => {
                let kind = |&bank| if bank == Bank::Integer { Kind::Int } else { Kind::Interval };
                let kinds: Vec<_> = banks.iter().map(kind).collect();
                Err::<(), Stop>(complaint(*operation, *need, &operands(&kinds)?)?)
            }
        }
    }
}

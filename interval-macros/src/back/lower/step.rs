//! The steps of a group.

use super::block::Lowerer;
use super::held::{Held, Lowered, Origin, Pair, Part, Test};
use crate::back::machine::{Comparison, Integer, Op, Value, When};
use crate::back::wide::{Action, Key, Node, Step, Tier};
use crate::ir::Operand;

/// A lane's loop may never end, where the plain loop would have stopped at an earlier lane.
const MOST_ROUNDS: i64 = 1 << 18;

impl<'a> Lowerer<'a, '_, '_> {
    /// Taking turns step by step gives the CPU independent chains to work on.
    pub fn steps(&mut self, steps: &[Step<'a>]) -> Lowered<()> {
        for step in steps {
            let parts = self.group().parts(step.tier);
            parts.into_iter().try_for_each(|part| self.step_in(step, part))?;
        }
        Ok(())
    }

    pub fn step_in(&mut self, step: &Step<'a>, part: Part) -> Lowered<()> {
        self.guard = step.guard;
        let lowered = self.in_part(part, |this| this.action(step));
        self.guard = None;
        lowered
    }

    fn action(&mut self, step: &Step<'a>) -> Lowered<()> {
        let plan = self.group().plan;
        match step.action {
            Action::Statement(statement) => self.statement(statement)?,
            Action::Define(key, node) => {
                let held = self.node(key, node)?;
                self.values.insert((key, self.part), held);
            }
            Action::Assign(access, key) => {
                let mut held = self.held_of(key, plan.values[&key].class)?;
                if let Some(guard) = step.guard {
                    let old = self.variable(access.variable);
                    held = self.select(guard, held, old)?;
                }
                self.set(access, held);
            }
            Action::Store(element, key) => {
                let pair = self.pair_of(key)?;
                self.store_pair(element, pair, step.guard)?;
            }
            Action::Escape => step.guard.map_or(Ok(()), |guard| self.escape(guard))?,
            Action::RequireApart(ref pairs) => self.require_apart(pairs)?,
            Action::RequireSlope(index) => {
                let [first, second] =
                    [0, 1].map(|lane| self.in_part(Part::Lane(lane), |this| this.int(index)));
                self.give_up_if(Test {
                    comparison: Comparison::Equal,
                    operands: [first?, second?],
                });
            }
        }
        let Some(key) = step.defines() else { return Ok(()) };
        if step.tier == Tier::Index {
            self.ends(Operand::Value(key))?;
        }
        if plan.crossing.contains(&key) {
            self.pass_on(key, key)?;
        }
        Ok(())
    }

    /// Leaves the value of `from` in the cell of `to`, for a later block.
    pub fn pass_on(&mut self, from: Key, to: Key) -> Lowered<()> {
        let held = match self.held_of(from, self.group().plan.values[&to].class)? {
            Held::Pair(pair) if self.group().plan.sums.contains(&to) => {
                Held::Pair(Pair { suspect: false, ..pair })
            }
            Held::Pair(pair) => {
                Held::Pair(Pair { value: self.trusted(pair), suspect: false, ..pair })
            }
            held => held,
        };
        let cell = self.cell_of(to);
        self.write(cell, held);
        Ok(())
    }

    fn node(&mut self, own: Key, node: Node<'a>) -> Lowered<Held> {
        let class = self.group().plan.values[&own].class;
        let is_pack = matches!(self.part, Part::Pack(_));
        match node {
            Node::Convert(operand) => {
                match self.key(operand).and_then(|key| self.values.get(&(key, self.part))) {
                    Some(&mask @ Held::Mask(_)) => Ok(mask),
                    _ => self.as_class(operand, class),
                }
            }
            Node::Copy(key) => self.held_of(key, class),
            Node::Tested(key) => {
                let pair = self.pair_of(key)?;
                Ok(Held::Pair(Pair { value: self.trusted(pair), suspect: false, ..pair }))
            }
            Node::Whole(key) => {
                let real = self.pair_of(key)?;
                let both = self.builder.high(real.value);
                Ok(Held::Int(self.builder.op(Op::ToInt, &[both])))
            }
            Node::Any(key) => self.any_lane(key).map(Held::Truth),
            Node::NextRound(key) => {
                let operands = [self.int_of(key)?, self.builder.immediate(MOST_ROUNDS)];
                self.give_up_if(Test { comparison: Comparison::GreaterEqual, operands });
                Ok(Held::Int(self.builder.plus(operands[0], 1)))
            }
            Node::Load(element) => self.load(element),
            Node::Select { test, then, otherwise } => {
                let then = self.held_of(then, class)?;
                let otherwise = if self.guard == Some(test) {
                    self.outside_guard(own, otherwise)?
                } else {
                    self.held_of(otherwise, class)?
                };
                self.select(test, then, otherwise)
            }
            Node::Not(key) if is_pack => {
                self.mask_of(key).map(|mask| Held::Mask(self.builder.not(mask)))
            }
            Node::Not(key) => self.truth_of(key).map(|test| Held::Truth(test.opposite())),
            Node::And(x, y) | Node::Or(x, y) if is_pack => {
                let (x, y) = (self.mask_of(x)?, self.mask_of(y)?);
                Ok(Held::Mask(if matches!(node, Node::And(..)) {
                    self.builder.and(x, y)
                } else {
                    self.builder.or(x, y)
                }))
            }
            Node::And(x, y) | Node::Or(x, y) => {
                let [x, y] = [self.truth_of(x)?, self.truth_of(y)?]
                    .map(|test| self.register(Held::Truth(test)));
                let op = if matches!(node, Node::And(..)) { Integer::And } else { Integer::Or };
                let flag = self.builder.integer(op, x, y);
                Ok(Held::Truth(self.against_zero(Comparison::NotEqual, flag)))
            }
        }
    }

    /// The value that `own` has in the lanes that the guard leaves out, so its doubts get no mask.
    fn outside_guard(&mut self, own: Key, old: Key) -> Lowered<Held> {
        let (plan, guard) = (self.group().plan, self.guard.take());
        let held = self.held_of(old, plan.values[&own].class)?;
        // A later block takes `own` for tested, but passing it on tests only the guard's lanes.
        if let Some(pair) = held.pair().filter(|_| plan.crossing.contains(&own)) {
            self.trusted(pair);
        }
        self.guard = guard;
        Ok(held)
    }

    fn select(&mut self, test: Key, then: Held, otherwise: Held) -> Lowered<Held> {
        Ok(match (then, otherwise) {
            (Held::Pair(x), Held::Pair(y)) => {
                let mask = self.mask_of(test)?;
                let is_carried = x.origin == Origin::Carried || y.origin == Origin::Carried;
                Held::Pair(Pair {
                    value: self.builder.blend(mask, x.value, y.value),
                    suspect: x.suspect || y.suspect,
                    origin: if is_carried { Origin::Carried } else { Origin::Computed },
                })
            }
            (Held::Mask(x), Held::Mask(y)) => {
                let mask = self.mask_of(test)?;
                Held::Mask(self.builder.blend(mask, x, y))
            }
            _ => {
                let operands = [self.register(otherwise), self.register(then), self.flag_of(test)?];
                let picked = self.builder.op(Op::Integer(Integer::Pick), &operands);
                match then {
                    Held::Int(_) => Held::Int(picked),
                    _ => Held::Truth(self.against_zero(Comparison::NotEqual, picked)),
                }
            }
        })
    }

    fn any_lane(&mut self, key: Key) -> Lowered<Test> {
        let packs = self.group().parts(Tier::Wide).into_iter();
        let masks = packs.map(|pack| self.in_part(pack, |this| this.mask_of(key)));
        let masks = masks.collect::<Lowered<Vec<_>>>()?;
        let bits = self.builder.at_width(self.group().width, |b| {
            let any = masks[1..].iter().fold(masks[0], |any, &mask| b.or(any, mask));
            b.op(Op::SignBits, &[any])
        });
        Ok(self.against_zero(Comparison::NotEqual, bits))
    }

    fn escape(&mut self, guard: Key) -> Lowered<()> {
        let test = if matches!(self.part, Part::Pack(_)) {
            let mask = self.mask_of(guard)?;
            let bits = self.builder.op(Op::SignBits, &[mask]);
            self.against_zero(Comparison::NotEqual, bits)
        } else {
            self.truth_of(guard)?
        };
        self.give_up_if(test);
        Ok(())
    }

    pub fn give_up_if(&mut self, test: Test) {
        if let Some(redo) = self.pace.redo() {
            self.escape_if(test, When::default(), redo);
        }
    }

    /// The least of an index over the lanes, and how far the greatest lies above it.
    fn range(&mut self, index: Operand) -> Lowered<[Value; 2]> {
        let last = self.group().lanes - 1;
        let stride = self.stride(index);
        let mut at = |lane| self.in_part(Part::Lane(lane), |this| this.int(index));
        let ends = [at(0)?, at(last)?];
        if self.tier(index) <= Tier::Index {
            return Ok([
                ends[usize::from(stride < 0)],
                self.builder.immediate(stride.abs() * last as i64),
            ]);
        }
        let [least, greatest] =
            [Integer::Min, Integer::Max].map(|op| self.builder.op(Op::Integer(op), &ends));
        Ok([least, self.builder.integer(Integer::Sub, greatest, least)])
    }

    /// Nothing overflows here unless an index is out of range, which also stops the group.
    fn require_apart(&mut self, pairs: &[[Operand; 2]]) -> Lowered<()> {
        let mut overlaps = Vec::new();
        for &[x, y] in pairs {
            let ([x, x_extent], [y, y_extent]) = (self.range(x)?, self.range(y)?);
            let gap = self.builder.integer(Integer::Sub, y, x);
            let reach = self.builder.integer(Integer::Add, gap, y_extent);
            let extents = self.builder.integer(Integer::Add, x_extent, y_extent);
            overlaps.push(Test { comparison: Comparison::AboveEqual, operands: [extents, reach] });
        }
        let all = overlaps.into_iter().reduce(|all, each| {
            let [all, each] = [all, each].map(|test| self.register(Held::Truth(test)));
            let both = self.builder.integer(Integer::And, all, each);
            self.against_zero(Comparison::NotEqual, both)
        });
        all.into_iter().for_each(|all| self.give_up_if(all));
        Ok(())
    }
}

//! What a quick block must test before it changes anything.

use crate::back::machine::{Builder, Op, Seed, Shuffle, Value, When, Width};
use rustc_hash::FxHashSet;

/// A sum of values that must all turn out finite. One test of the sum serves them all.
pub struct Doubt {
    pub sum: Value,
    pub width: Width,
    pub when: When,
    /// The lanes that count, unless all do.
    mask: Option<Value>,
}

/// An operand that must not be empty, and has not yet been doubted for that.
pub struct Debt {
    pub seed: Seed,
    /// It may well be unbounded for a whole loop, which must not slow that.
    pub is_carried: bool,
}

#[derive(Default)]
pub struct Doubts {
    sums: Vec<Doubt>,
    doubted: FxHashSet<(Value, Option<Value>, When)>,
    debts: Vec<Debt>,
}

impl Doubts {
    pub fn add(&mut self, value: Value, mask: Option<Value>, when: When, builder: &mut Builder) {
        if !self.doubted.insert((value, mask, when.clone())) {
            return;
        }
        let width = builder.instruction(value).width;
        let is_alike =
            |doubt: &&mut Doubt| (doubt.width, doubt.mask, &doubt.when) == (width, mask, &when);
        match self.sums.iter_mut().find(is_alike) {
            Some(doubt) => {
                doubt.sum = builder.at_width(width, |b| b.exactly(|b| b.add(doubt.sum, value)));
            }
            None => self.sums.push(Doubt { sum: value, width, when, mask }),
        }
    }

    pub fn owe(&mut self, debt: Debt) {
        self.debts.push(debt);
    }

    /// The sums that are due. Outside a group, those of twins join the narrow ones.
    pub fn settle(&mut self, is_group: bool, builder: &mut Builder) -> Vec<Doubt> {
        for debts in std::mem::take(&mut self.debts).rchunks(u64::BITS as usize) {
            self.pay(debts, builder);
        }
        let masked: Vec<_> = self.sums.extract_if(.., |doubt| doubt.mask.is_some()).collect();
        for Doubt { sum, width, when, mask } in masked {
            let within = builder.at_width(width, |b| mask.map_or(sum, |mask| b.and(sum, mask)));
            self.add(within, None, when, builder);
        }
        let is_of_twins = |doubt: &mut Doubt| !is_group && doubt.width == Width::Double;
        for Doubt { sum, when, .. } in self.sums.extract_if(.., is_of_twins).collect::<Vec<_>>() {
            for at in 0..Width::Double.intervals() {
                let half = builder.op(Op::Shuffle(Shuffle::Extract(at)), &[sum]);
                self.add(half, None, when.clone(), builder);
            }
        }
        std::mem::take(&mut self.sums)
    }

    /// Doubts each operand whose emptiness would not show otherwise. A later one may show an earlier.
    fn pay(&mut self, debts: &[Debt], builder: &mut Builder) {
        let seeds: Vec<_> = debts.iter().map(|debt| debt.seed.clone()).collect();
        let shown = builder.spread(&seeds);
        let sum = |doubt: &Doubt| Seed { value: doubt.sum, when: doubt.when.clone() };
        let mut doubted: Vec<_> =
            self.sums.iter().filter(|doubt| doubt.mask.is_none()).map(sum).collect();
        for (bit, Debt { seed, is_carried }) in debts.iter().enumerate().rev() {
            let shows =
                |by: &Seed| shown[by.value.0] >> bit & 1 == 1 && seed.when.implies(&by.when);
            if doubted.iter().any(shows) {
                continue;
            }
            let (mut value, width) = (seed.value, builder.instruction(seed.value).width);
            if *is_carried {
                value = builder.at_width(width, |b| b.is_nan(value));
            }
            self.add(value, None, seed.when.clone(), builder);
            doubted.push(seed.clone());
        }
    }
}

use interval_dsl::__private::Probe;
use interval_dsl::{Interval, interval};
use std::ops::{Index, IndexMut};

struct Disguise<'a>(&'a [Interval], Interval);

impl<'a> Disguise<'a> {
    fn __interval_probe_mut(&mut self) -> Probe<&'a [Interval]> {
        Probe(self.0)
    }
}

impl Index<usize> for Disguise<'_> {
    type Output = Interval;

    fn index(&self, _: usize) -> &Interval {
        &self.1
    }
}

impl IndexMut<usize> for Disguise<'_> {
    fn index_mut(&mut self, _: usize) -> &mut Interval {
        &mut self.1
    }
}

fn main() {
    let mut x = Disguise(&[Interval::PI; 4], Interval::PI);
    interval! { for (INT i = 0; i < 4; i++) x[i] *= x[i]; }
}

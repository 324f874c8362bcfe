// The end of the file of generated programs. It must compile with every release.

use interval_dsl::{Interval, interval, interval_scope};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::ops::{Deref, Index};
use std::rc::Rc;
use std::sync::{LazyLock, Mutex};

type Program = fn(Interval, Interval) -> Vec<Interval>;

const C: Interval = Interval::new(0.5, 0.75);

#[derive(Clone, Copy, Default)]
struct Point {
    x: Interval,
    y: Interval,
}

/// It has a `Drop`.
#[derive(Clone)]
struct Record {
    value: Interval,
    notes: Vec<u8>,
}

const RECORD: Record = Record { value: C, notes: Vec::new() };

/// A constant of it cannot be borrowed for good.
struct Counted {
    value: Interval,
    reads: Cell<u8>,
}

const COUNTED: Counted = Counted { value: C, reads: Cell::new(0) };

#[derive(Clone, Copy)]
struct Named<'a> {
    value: Interval,
    name: &'a str,
}

impl Deref for Named<'static> {
    type Target = str;

    fn deref(&self) -> &str {
        self.name
    }
}

struct Uniform(Interval);

impl Index<usize> for Uniform {
    type Output = Interval;

    fn index(&self, _: usize) -> &Interval {
        &self.0
    }
}

mod blanket {
    macro_rules! methods {
        ($($name:ident)*) => { pub trait Blanket { $(fn $name(&self) {})* } };
    }
    methods!(field first giving key leaf lengths next records rows single span);
    impl<T: ?Sized> Blanket for T {}
}

fn main() {
    std::panic::set_hook(Box::new(|_| {}));
    let inputs = [
        (Interval::new(0.1, 0.3), Interval::new(1.1, 1.7)),
        (Interval::new(-2.3, 0.7), Interval::new(-0.9, -0.2)),
        (Interval::new(1e-3, f64::INFINITY), Interval::new(-1.0, 3.0)),
        (Interval::new(2.0, 2.0), Interval::EMPTY),
    ];
    for &(number, program) in PROGRAMS {
        for (a, b) in inputs {
            let bounds = |x: &Interval| format!("{:?} {:?} ", x.inf(), x.sup());
            match std::panic::catch_unwind(|| program(a, b)) {
                Ok(results) => println!("{number}:{}", results.iter().map(bounds).collect::<String>()),
                Err(_) => println!("{number}:panic"),
            }
        }
    }
}

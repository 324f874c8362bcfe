//! The Rust calls that checked code accepts, with a warning or without. Those that it refuses are
//! in `tests/ui`.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::cell::{Cell, RefCell};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

struct Settings {
    name: String,
    range: Interval,
}

impl Settings {
    fn steps(&self) -> usize {
        self.name.len()
    }

    fn shrink(&mut self) {
        self.range = self.range.sqrt();
    }

    fn range_mut(&mut self) -> &mut Interval {
        &mut self.range
    }
}

fn sum(numbers: &[f64], range: std::ops::Range<usize>) -> Interval {
    numbers[range].iter().map(|&r| Interval::point(r)).sum()
}

fn stop(code: usize) -> ! {
    panic!("{code}")
}

#[test]
fn a_call_that_takes_no_interval_gives_data() {
    let (lo, hi, numbers, text) = (1.0_f64, 4.0, vec![1.0, 2.0], String::from("[1, 2]"));
    let total = interval! {
        #![strict]
        if (lo > hi) stop(numbers.len());
        Interval::new(lo.sqrt(), f64::max(lo, hi)) + Interval::point({ lo * 2.0 })
            + sum(&numbers, 0..numbers.len()) + text.parse::<Interval>().unwrap()
    };
    assert_eq!(total, iv(7, 11));
}

#[test]
fn standard_containers_only_keep_intervals() {
    let (x, mut later, log) = (iv(1, 2), Vec::new(), RefCell::new(Vec::new()));
    let (map, mut options) = (HashMap::from([(1, x)]), Vec::new());
    let total = interval! {
        #![strict]
        if (later.is_empty()) later.push(x * later.len());
        log.borrow_mut().push(x);
        options.push(Some(x));
        later.iter().copied().next().unwrap_or(x) + *map.get(&1).unwrap() + options[0].unwrap()
    };
    assert_eq!((total, log.into_inner()), (iv(2, 4), vec![x]));
}

#[test]
fn any_type_may_give_numbers_and_be_written_to() {
    let mut settings = Settings { name: "abc".to_owned(), range: iv(0, 0) };
    let (mut lines, mut counts) = (Vec::new(), vec![5]);
    let (counts, note) = (&mut counts, |counts: &mut Vec<usize>, n| counts.push(n));
    interval! {
        #![strict]
        INTERVAL x = settings.steps() + settings.name.chars().filter(|c| *c > 'a').count();
        *settings.range_mut() = x;
        lines.push(format!("{x}"));
        note(counts, 1);
    }
    assert_eq!((settings.range, lines, &counts[..]), (iv(5, 5), vec![x.to_string()], &[5, 1][..]));
}

#[test]
fn a_verdict_from_rust_warns() {
    let (x, y) = (iv(-4, 4), iv(-4, 4));
    let maps_into = |x: Interval| (x.sqrt() - 1.0).interior(x);
    #[expect(unused_must_use)]
    let by_call = interval!(#![strict] maps_into(x));
    #[expect(unused_must_use)]
    let by_method = interval!(#![strict] x.subset(y));
    assert!(by_call && by_method && interval!(#![strict] TRUE && { maps_into(x) }));
}

#[test]
fn braces_take_a_change_on_trust() {
    let (mut y, root) = (iv(-4, 16), |x: &mut Interval| *x = x.sqrt());
    let is_cut = |x: &mut Interval| std::mem::replace(x, x.sqrt()).inf() < 0.0;
    let z = interval! {
        #![strict]
        INTERVAL t = y;
        ({ root(&mut t) });
        if ({ is_cut(&mut y) }) ({ interval!(y = Sqr(y);) });
        t
    };
    assert_eq!((y, z), (iv(0, 16), iv(0, 4)));
}

#[test]
fn a_statement_may_report_or_change_numbers() {
    use std::fmt::Write;
    macro_rules! log {
        ($format:literal, $to:ident) => {
            $to.push_str($format)
        };
    }
    let (mut text, mut counts) = (String::new(), vec![2, 1]);
    let mut settings = Settings { name: String::new(), range: iv(-4, 4) };
    interval! {
        #![strict]
        INTERVAL x = 1;
        assert!(x.inf() > 0.0);
        log!("x = ", text);
        ({ write!(text, "{}", x.sup()).unwrap() });
        counts.sort_unstable();
        settings.name.push('a');
        ({ settings.shrink() });
    }
    assert_eq!((&text[..], &counts[..], settings.range), ("x = 1", &[1, 2][..], iv(0, 2)));
}

#[test]
fn a_callee_that_holds_nothing_gives_data() {
    fn same<T>(value: T) -> T {
        value
    }
    let (x, text, mut calls) = (iv(4, 9), String::from("ab"), 0);
    let (point, shifted) = (|k: f64| Interval::point(k), |k: f64| x - k);
    let mut count = || {
        calls += 1;
        calls
    };
    let length = move || text.into_bytes().len();
    let total = interval! {
        #![strict]
        point(same(1.0)) + same::<f64>(2.0) + count() + length() + { shifted(4.0) }
    };
    assert_eq!(total, iv(6, 11));
}

#[test]
fn a_standard_method_is_found_behind_pointers() {
    let x = iv(1, 2);
    let (shared, mut own) = (Rc::new(RefCell::new(VecDeque::from([x]))), Box::new([x, x * 2.0]));
    let (unique, slice, cell, kept) = (&mut own, &[x][..], Cell::new(x), &&Some(x));
    let total = interval! {
        #![strict]
        unique.reverse();
        shared.borrow_mut().push_back(cell.get());
        *unique.first().unwrap() + slice.to_vec().pop().unwrap() + kept.unwrap()
            + shared.borrow().clone().into_iter().rev().last().unwrap()
            + slice.last().copied().unwrap_or(x) * shared.borrow().len()
    };
    assert_eq!(total, iv(7, 14));
}

#[test]
fn braces_take_a_namesake_on_trust() {
    trait Root {
        fn first(&self) -> Interval;
    }
    impl Root for Vec<Interval> {
        fn first(&self) -> Interval {
            self[0].sqrt()
        }
    }
    let list = Vec::from([iv(-4, 4)]);
    assert_eq!(interval!(#![strict] *list.last().unwrap() + { list.first() }), iv(-4, 6));
}

#[expect(unused_must_use)]
mod called_from_try {
    use super::{Interval, interval, iv};

    fn width(x: Interval) -> f64 {
        x.diam()
    }

    interval! {
        REAL measure(INTERVAL x) { return width(x); }
        BOOL is_narrow(INTERVAL x) { try { return measure(x) < 2; } catch (...) { return FALSE; } }
    }

    #[test]
    fn a_function_warns_too() {
        assert!(is_narrow(iv(0, 1)));
    }
}

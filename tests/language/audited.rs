//! The Rust calls that checked code accepts, with a warning or without. Those that it refuses are
//! in `tests/ui`.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::cell::RefCell;
use std::collections::HashMap;

struct Settings {
    name: String,
    range: Interval,
}

impl Settings {
    fn steps(&self) -> usize {
        self.name.len()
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
fn a_verdict_or_a_change_from_rust_warns() {
    let (x, mut y) = (iv(-4, 4), iv(-4, 4));
    let maps_into = |x: Interval| (x.sqrt() - 1.0).interior(x);
    let root = |x: &mut Interval| *x = x.sqrt();
    #[expect(unused_must_use)]
    let by_call = interval!(#![strict] maps_into(x));
    #[expect(unused_must_use)]
    let by_method = interval!(#![strict] x.subset(y));
    #[expect(unused_must_use)]
    let in_place = interval! { #![strict] root(&mut y); y };
    #[expect(unused_must_use)]
    let nested = interval! { #![strict] interval!(y = Sqr(y);); y };
    assert_eq!(nested, iv(0, 4));
    assert!(by_call && by_method && in_place == iv(0, 2));
    assert!(interval! { #![strict] ({ root(&mut y) }); TRUE && { maps_into(x) } });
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

//! The calls that a program makes, in order.

use interval_dsl::Interval;
use std::any::type_name;
use std::cell::RefCell;

#[derive(Debug, PartialEq)]
pub(crate) enum Call {
    Deref,
    DerefMut,
    Index(usize),
    IndexMut(usize),
    Drop,
    Len,
    Take,
    Peek,
    Absorb(Interval),
    Force { of_type: &'static str },
}

thread_local!(static CALLS: RefCell<Vec<Call>> = const { RefCell::new(Vec::new()) });

pub(crate) fn record(call: Call) {
    CALLS.with_borrow_mut(|calls| calls.push(call));
}

pub(crate) fn take() -> Vec<Call> {
    CALLS.take()
}

/// Logs that a lazy value is being computed.
pub fn forced<T>(value: T) -> T {
    record(Call::Force { of_type: type_name::<T>() });
    value
}

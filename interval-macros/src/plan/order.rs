//! When statements may change places, or share a region.

use crate::ir::{Effects, Place, Tables, VariableId};
use std::collections::BTreeSet;

/// Whether `later` may run before `earlier`.
///
/// Of two statements that panic, the other may then do so first, and a Rust call may run
/// although arithmetic before it panics. No write to Rust's memory is ever lost or early.
pub fn may_swap(earlier: &Effects, later: &Effects) -> bool {
    let is_felt = |effects: &Effects| effects.writes_rust || effects.diverts;
    let feels = |effects: &Effects| {
        effects.may_panic || effects.calls || effects.reads_rust || is_felt(effects)
    };
    let one_way = |a: &Effects, b: &Effects| {
        a.writes.is_disjoint(&b.reads)
            && !(a.writes_rust && feels(b))
            && !(a.calls && b.reads_rust)
            // Nothing that is felt, and no variable, may cross a jump.
            && !(a.diverts && (b.may_panic || b.calls || is_felt(b) || !b.writes.is_empty()))
    };
    earlier.defines.is_disjoint(&later.uses)
        && earlier.writes.is_disjoint(&later.writes)
        && one_way(earlier, later)
        && one_way(later, earlier)
}

fn places<'a>(
    variables: &'a BTreeSet<VariableId>,
    tables: &'a Tables,
) -> impl Iterator<Item = (VariableId, &'a Place)> {
    variables.iter().filter_map(|&variable| Some((variable, tables.place(variable)?)))
}

/// Whether one writes a place that the other may reach under another spelling. A region keeps
/// each spelling in a register of its own.
pub fn may_alias(a: &Effects, b: &Effects, tables: &Tables) -> bool {
    let one_way = |writer: &Effects, other: &Effects| {
        places(&writer.writes, tables).any(|(written, place)| {
            let mut reached = places(&other.reads, tables).chain(places(&other.writes, tables));
            reached.any(|(variable, reached)| variable != written && place.may_be(reached))
        })
    };
    (a.writes_rust || b.writes_rust) && (one_way(a, b) || one_way(b, a))
}

/// Whether `later` may name the owner of what `earlier` wrote through `*p`. Rust allows that
/// once `p` is done with, but a region writes only at its end.
pub fn ends_borrow(earlier: &Effects, later: &Effects, tables: &Tables) -> bool {
    let is_new = |(variable, place): (VariableId, &Place)| {
        place.pointers.is_empty()
            && !earlier.reads.contains(&variable)
            && !earlier.writes.contains(&variable)
    };
    earlier.writes_rust
        && places(&later.reads, tables).chain(places(&later.writes, tables)).any(is_new)
        && places(&earlier.writes, tables).any(|(_, place)| !place.pointers.is_empty())
}

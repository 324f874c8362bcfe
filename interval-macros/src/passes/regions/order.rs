//! When statements may change places, or share a region.

use crate::ir::{Effects, Place, Tables, VariableId};
use std::collections::BTreeSet;

/// Whether `later` may run before `earlier`, with no difference that Rust code could see.
pub fn may_swap(earlier: &Effects, later: &Effects) -> bool {
    let one_way = |a: &Effects, b: &Effects| {
        a.writes.is_disjoint(&b.reads)
            && !((a.calls || a.writes_rust) && b.reads_rust)
            // No assignment may cross a jump.
            && (!a.diverts || b.writes.is_empty())
    };
    !(earlier.is_observable() && later.is_observable())
        && earlier.defines.is_disjoint(&later.uses)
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

/// Whether one writes a place that the other seems to reach under another spelling.
pub fn seem_to_alias(a: &Effects, b: &Effects, tables: &Tables) -> bool {
    let one_way = |writer: &Effects, other: &Effects| {
        places(&writer.writes, tables).any(|(written, place)| {
            let mut reached = places(&other.reads, tables).chain(places(&other.writes, tables));
            reached.any(|(variable, reached)| variable != written && place.looks_like(reached))
        })
    };
    (a.writes_rust || b.writes_rust) && (one_way(a, b) || one_way(b, a))
}

/// Whether `later` may name the owner of what `earlier` wrote through `*p`. Rust allows that
/// once `p` is done with, but a region needs all its places at once.
pub fn ends_borrow(earlier: &Effects, later: &Effects, tables: &Tables) -> bool {
    let is_through_pointer = |place: &Place| place.pointers().next().is_some();
    let is_new = |(variable, place): (VariableId, &Place)| {
        !is_through_pointer(place)
            && !earlier.reads.contains(&variable)
            && !earlier.writes.contains(&variable)
    };
    earlier.writes_rust
        && places(&later.reads, tables).chain(places(&later.writes, tables)).any(is_new)
        && places(&earlier.writes, tables).any(|(_, place)| is_through_pointer(place))
}

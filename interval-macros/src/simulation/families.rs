//! The programs of the corpus have a meaning on the exact oracle. Comparing with it tests the
//! checker too, and the interpreter that judges all other programs.

use super::datum::{Datum, Step, Stop};
use super::memory::{Place, Type};
use super::trial::{Start, Trial, Verdict};
use super::world::{World, of_oracle};
use oracle::{Generator, Interval};
use programs::{Integers, Memory, Program, State, Table, interpret};

pub fn compare(
    trial: &mut Trial<'_>,
    program: &Program,
    text: &str,
    random: &mut Generator,
) -> Result<(), Verdict> {
    let mut state = random.pick(&programs::cases(program.family)).state(random);
    let world = |state: &_| world_of(state, text).expect("the state fits the world");
    let Some(outcome) = trial.compare(&Start { world: world(&state), call: None })? else {
        return Ok(());
    };
    let faults = interpret(program, &mut state).is_err();
    if matches!(outcome.ending, Err(Stop::Panic(_))) != faults {
        return Err(Verdict::Failed(format!("{:?}, but on the oracle: {faults}", outcome.ending)));
    }
    match outcome.world.memory.difference(&world(&state).memory) {
        Some(word) => Err(Verdict::Failed(format!("word {word} differs from the oracle's"))),
        None => Ok(()),
    }
}

fn world_of(state: &State<Interval>, text: &str) -> Step<World> {
    let mut world = World::of(text);
    let intervals = state.intervals.map(|set| Datum::Interval(of_oracle(set)));
    put_all(&mut world, &intervals, ["a", "x", "intervals", "0"])?;
    put_all(&mut world, &state.reals.map(Datum::Real), ["r", "p", "reals", "2"])?;
    let Integers { count, stride, offset, height, width, .. } = state.integers;
    let Integers { tally_u8, tally_i8, tally_i32, tally_i64, .. } = state.integers;
    let sizes = [("n", count), ("u", height), ("v", width)].map(|(name, size)| (name, size as i64));
    let others = [("m", stride), ("k", offset.into()), ("c0", tally_u8.into())];
    let tallies = [("c1", tally_i8.into()), ("c2", tally_i32.into()), ("c3", tally_i64)];
    for (name, int) in [sizes, others, tallies].concat() {
        put(&mut world, name, &[], &[Datum::Int(int.into())])?;
    }
    Ok(world)
}

/// With the names that the type has: of a variable, a slice, the results, and a tuple's field.
fn put_all(
    world: &mut World,
    memory: &Memory<Datum>,
    [a, x, results, position]: [&str; 4],
) -> Step {
    for (at, &value) in memory.variables.iter().enumerate() {
        put(world, &format!("{a}{at}"), &[], &[value])?;
    }
    for (at, slice) in memory.slices.iter().enumerate() {
        put(world, &format!("{x}{at}"), &[], slice)?;
    }
    put(world, results, &[], &memory.results)?;
    let array = format!("{x}s");
    for (table, rows) in Table::ALL.into_iter().zip(&memory.tables) {
        let (name, fields): (String, &[&str]) = match table {
            Table::Field => ("bodies".to_owned(), &[x]),
            Table::NestedField => ("bodies".to_owned(), &["inner", x]),
            Table::ArrayField => ("bodies".to_owned(), &[&array]),
            Table::TupleField => ("tuples".to_owned(), &[position]),
            Table::Arrays => (format!("{x}_arrays"), &[]),
            Table::Vectors => (format!("{x}_vectors"), &[]),
            Table::Rows => (format!("{x}_rows"), &[]),
        };
        let Some(whole) = world.place(&name) else { continue };
        for (row, values) in places(world, whole, rows.len())?.into_iter().zip(rows) {
            fill(world, row, fields, values)?;
        }
    }
    Ok(())
}

fn put(world: &mut World, name: &str, fields: &[&str], values: &[Datum]) -> Step {
    world.place(name).map_or(Ok(()), |place| fill(world, place, fields, values))
}

fn fill(world: &mut World, place: Place, fields: &[&str], values: &[Datum]) -> Step {
    let place = fields.iter().try_fold(place, |place, field| place.field(field))?;
    let places = places(world, place, values.len())?;
    places.into_iter().zip(values).try_for_each(|(place, &value)| world.memory.write(place, value))
}

/// The place itself, or its elements. A row gets them when it is first asked.
fn places(world: &mut World, place: Place, count: usize) -> Step<Vec<Place>> {
    let Ok(mut elements) = place.ty.element().and_then(|_| world.memory.elements(place)) else {
        return Ok(vec![place]);
    };
    if let (Type::Row(&element), 0) = (place.ty, elements.first.address) {
        elements = world.memory.allocate(element, count);
        world.memory.point_at(place, elements);
    }
    (0..count).map(|at| elements.at(at as i128)).collect()
}

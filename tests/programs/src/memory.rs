//! Everything that a program can see or change.

use crate::tree::{Slice, Type};
use crate::value::Value;
use crate::{Fault, RESULTS, SLICES, VARIABLES};
use oracle::Interval;

/// A program's surroundings, with `I` as the type of an interval.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct State<I> {
    pub intervals: Memory<I>,
    pub reals: Memory<f64>,
    pub integers: Integers,
}

/// The values of one type.
#[derive(Clone, Debug)]
pub struct Memory<T> {
    /// `a0`, `a1`, … or `r0`, `r1`, ….
    pub variables: [T; VARIABLES],
    /// `x0`, `x1`, … or `p0`, `p1`, ….
    pub slices: [Vec<T>; SLICES],
    /// The rows of each of [`Table::ALL`].
    pub tables: [Vec<Vec<T>>; Table::ALL.len()],
    /// `intervals` or `reals`.
    pub results: [T; RESULTS],
}

/// A way in which Rust holds rows of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    /// `bodies[i].x`
    Field,
    /// `bodies[i].inner.x`
    NestedField,
    /// `bodies[i].xs[j]`
    ArrayField,
    /// `tuples[i].0`
    TupleField,
    /// A slice of arrays.
    Arrays,
    /// A `Vec` of `Vec`s.
    Vectors,
    /// A slice of `&mut` slices.
    Rows,
}

impl Table {
    /// In the order of their discriminants.
    pub const ALL: [Self; 7] = [
        Self::Field,
        Self::NestedField,
        Self::ArrayField,
        Self::TupleField,
        Self::Arrays,
        Self::Vectors,
        Self::Rows,
    ];

    /// The length of each row, unless rows may be ragged.
    pub fn width(self, ty: Type) -> Option<usize> {
        match self {
            Self::Field | Self::NestedField | Self::TupleField => Some(1),
            Self::Arrays if ty == Type::Interval => Some(4),
            Self::Arrays | Self::ArrayField => Some(3),
            Self::Vectors | Self::Rows => None,
        }
    }

    pub(crate) fn is_scalar(self) -> bool {
        self.width(Type::Real) == Some(1)
    }
}

/// The Rust integers. A program changes only the tallies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integers {
    /// `n`, the number of elements to work on.
    pub count: usize,
    /// `m`, from -2 to 3.
    pub stride: i64,
    /// `k`, from -9 to 9.
    pub offset: i32,
    /// `u`, a small extent or index.
    pub height: usize,
    /// `v`, likewise.
    pub width: usize,
    /// `c0`
    pub tally_u8: u8,
    /// `c1`
    pub tally_i8: i8,
    /// `c2`
    pub tally_i32: i32,
    /// `c3`
    pub tally_i64: i64,
}

/// A field of [`Integers`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Integer {
    Count,
    Stride,
    Offset,
    Height,
    Width,
    TallyU8,
    TallyI8,
    TallyI32,
    TallyI64,
}

impl Integers {
    fn get(&self, integer: Integer) -> i64 {
        match integer {
            Integer::Count => self.count as i64,
            Integer::Stride => self.stride,
            Integer::Offset => self.offset.into(),
            Integer::Height => self.height as i64,
            Integer::Width => self.width as i64,
            Integer::TallyU8 => self.tally_u8.into(),
            Integer::TallyI8 => self.tally_i8.into(),
            Integer::TallyI32 => self.tally_i32.into(),
            Integer::TallyI64 => self.tally_i64,
        }
    }

    fn set(&mut self, tally: Integer, value: i64) -> Result<(), Fault> {
        match tally {
            Integer::TallyU8 => self.tally_u8 = value.try_into().or(Err(Fault::Panic))?,
            Integer::TallyI8 => self.tally_i8 = value.try_into().or(Err(Fault::Panic))?,
            Integer::TallyI32 => self.tally_i32 = value.try_into().or(Err(Fault::Panic))?,
            Integer::TallyI64 => self.tally_i64 = value,
            _ => unreachable!("only a tally changes"),
        }
        Ok(())
    }
}

/// Where a value of a known type is. Its indices are in range.
#[derive(Clone, Copy)]
pub enum Address {
    Integer(Integer),
    Variable(usize),
    Element { slice: usize, index: usize },
    Cell { table: Table, row: usize, column: usize },
    Result(usize),
}

impl<T: Copy> Memory<T> {
    /// The same memory with each value converted.
    pub fn map<U>(&self, convert: fn(T) -> U) -> Memory<U> {
        let row = |row: &Vec<T>| row.iter().copied().map(convert).collect();
        Memory {
            variables: self.variables.map(convert),
            slices: self.slices.each_ref().map(row),
            tables: self.tables.each_ref().map(|rows| rows.iter().map(row).collect()),
            results: self.results.map(convert),
        }
    }

    fn cell(&mut self, address: Address) -> &mut T {
        match address {
            Address::Variable(number) => &mut self.variables[number],
            Address::Element { slice, index } => &mut self.slices[slice][index],
            Address::Cell { table, row, column } => &mut self.tables[table as usize][row][column],
            Address::Result(index) => &mut self.results[index],
            Address::Integer(_) => unreachable!("integers are kept apart"),
        }
    }
}

impl State<Interval> {
    pub(crate) fn load(&mut self, ty: Type, address: Address) -> Value {
        match (address, ty) {
            (Address::Integer(integer), _) => Value::Int(self.integers.get(integer)),
            (_, Type::Real) => Value::Real(*self.reals.cell(address)),
            _ => Value::Interval(*self.intervals.cell(address)),
        }
    }

    pub(crate) fn store(&mut self, address: Address, value: Value) -> Result<(), Fault> {
        match (address, value) {
            (Address::Integer(tally), _) => self.integers.set(tally, value.int())?,
            (_, Value::Interval(interval)) => *self.intervals.cell(address) = interval,
            _ => *self.reals.cell(address) = value.real(),
        }
        Ok(())
    }

    pub(crate) fn slice_length(&self, Slice { ty, number }: Slice) -> usize {
        match ty {
            Type::Real => self.reals.slices[number].len(),
            _ => self.intervals.slices[number].len(),
        }
    }

    pub(crate) fn height(&self, ty: Type, table: Table) -> usize {
        match ty {
            Type::Real => self.reals.tables[table as usize].len(),
            _ => self.intervals.tables[table as usize].len(),
        }
    }

    pub(crate) fn width(&self, ty: Type, table: Table, row: usize) -> usize {
        match ty {
            Type::Real => self.reals.tables[table as usize][row].len(),
            _ => self.intervals.tables[table as usize][row].len(),
        }
    }
}

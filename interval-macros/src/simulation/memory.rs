//! Memory that the interpreter and the simulated CPU share, and the Rust types that lie in it.

use super::datum::{Datum, Step, Stop, interval_of, lanes_of};
use crate::ir::Kind;

pub const WORD_BYTES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Interval,
    Real,
    /// `f32`.
    Single,
    Bool,
    Int {
        least: i64,
        greatest: u64,
    },
    Struct(&'static [(&'static str, Type)]),
    Array(&'static Type, usize),
    /// A `Vec` or a slice.
    Row(&'static Type),
}

/// The words of a row, after one that nothing uses.
pub const ROW_START: usize = 1;
pub const ROW_LENGTH: usize = 2;

impl Type {
    pub const INT: Self = Self::Int { least: i64::MIN, greatest: i64::MAX as u64 };

    pub fn of(kind: Kind) -> &'static Self {
        match kind {
            Kind::Bool => &Self::Bool,
            Kind::Int => &Self::INT,
            Kind::Real => &Self::Real,
            Kind::Interval | Kind::Unknown => &Self::Interval,
        }
    }

    /// What it reads as.
    pub fn kind(self) -> Step<Kind> {
        Ok(match self {
            Self::Interval => Kind::Interval,
            Self::Real | Self::Single => Kind::Real,
            Self::Bool => Kind::Bool,
            Self::Int { .. } => Kind::Int,
            _ => return Err(Stop::IllTyped),
        })
    }

    pub fn words(self) -> usize {
        match self {
            Self::Interval => 2,
            Self::Struct(fields) => fields.iter().map(|(_, field)| field.words()).sum(),
            Self::Array(element, count) => element.words() * count,
            Self::Row(_) => ROW_LENGTH + 1,
            _ => 1,
        }
    }

    pub fn element(self) -> Step<Self> {
        match self {
            Self::Array(element, _) | Self::Row(element) => Ok(*element),
            _ => Err(Stop::IllTyped),
        }
    }

    fn tags(self, tags: &mut Vec<Tag>) {
        match self {
            Self::Interval => tags.extend([Tag::Lower, Tag::Upper]),
            Self::Real => tags.push(Tag::Real),
            Self::Struct(fields) => fields.iter().for_each(|(_, field)| field.tags(tags)),
            Self::Array(element, count) => (0..count).for_each(|_| element.tags(tags)),
            Self::Row(_) => tags.extend([Tag::Other, Tag::Word, Tag::Word]),
            Self::Int { .. } => tags.push(Tag::Word),
            Self::Single | Self::Bool => tags.push(Tag::Other),
        }
    }
}

/// What a word holds. The CPU may access it only as that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Lower,
    Upper,
    Real,
    /// An integer, or the start or the length of a row.
    Word,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// In words.
    pub address: usize,
    pub ty: Type,
}

impl Place {
    pub fn field(self, name: &str) -> Step<Self> {
        let Type::Struct(fields) = self.ty else { return Err(Stop::IllTyped) };
        let at = fields.iter().position(|(own, _)| *own == name).ok_or(Stop::IllTyped)?;
        let offset: usize = fields[..at].iter().map(|(_, field)| field.words()).sum();
        Ok(Self { address: self.address + offset, ty: fields[at].1 })
    }
}

/// The elements of a row or an array.
#[derive(Clone, Copy)]
pub struct Elements {
    pub first: Place,
    pub count: usize,
}

impl Elements {
    pub fn at(self, index: i128) -> Step<Place> {
        let Self { first, count } = self;
        match usize::try_from(index) {
            Ok(index) if index < count => {
                Ok(Place { address: first.address + index * first.ty.words(), ..first })
            }
            _ => Err(Stop::Panic(format!("the index is {index}, and the length {count}"))),
        }
    }

    pub fn holds(self, place: Place) -> bool {
        let Place { address, ty } = self.first;
        (address..address + self.count * ty.words()).contains(&place.address)
    }
}

#[derive(Clone, Default)]
pub struct Memory {
    pub words: Vec<u64>,
    pub tags: Vec<Tag>,
}

impl Memory {
    /// Zeros, after a gap that an access beyond a slice falls into.
    pub fn allocate(&mut self, ty: Type, count: usize) -> Elements {
        self.tags.extend([Tag::Other; 2]);
        let address = self.tags.len();
        (0..count).for_each(|_| ty.tags(&mut self.tags));
        self.words.resize(self.tags.len(), 0);
        Elements { first: Place { address, ty }, count }
    }

    pub fn temporary(&mut self, kind: Kind, value: Datum) -> Step<Place> {
        let place = self.allocate(*Type::of(kind), 1).first;
        self.write(place, value).map(|()| place)
    }

    pub fn truncate(&mut self, length: usize) {
        self.words.truncate(length);
        self.tags.truncate(length);
    }

    pub fn elements(&self, Place { address, ty }: Place) -> Step<Elements> {
        let (address, count) = match ty {
            Type::Array(_, count) => (address, count),
            _ => (
                self.words[address + ROW_START] as usize / WORD_BYTES,
                self.words[address + ROW_LENGTH] as usize,
            ),
        };
        Ok(Elements { first: Place { address, ty: ty.element()? }, count })
    }

    pub fn point_at(&mut self, row: Place, elements: Elements) {
        self.words[row.address + ROW_START] = (elements.first.address * WORD_BYTES) as u64;
        self.words[row.address + ROW_LENGTH] = elements.count as u64;
    }

    pub fn read(&self, Place { address, ty }: Place) -> Step<Datum> {
        let word = self.words[address];
        Ok(match ty {
            Type::Interval => Datum::Interval(interval_of([word, self.words[address + 1]])?),
            Type::Real | Type::Single => Datum::Real(f64::from_bits(word)),
            Type::Bool => Datum::Bool(word != 0),
            Type::Int { least: 0, .. } => Datum::Int(word.into()),
            Type::Int { .. } => Datum::Int(word.cast_signed().into()),
            _ => return Err(Stop::IllTyped),
        })
    }

    /// Converts as an assignment does.
    pub fn write(&mut self, Place { address, ty }: Place, value: Datum) -> Step {
        self.words[address] = match (ty, value) {
            (Type::Interval, _) => {
                let [lower, upper] = lanes_of(value.interval()?);
                self.words[address + 1] = upper;
                lower
            }
            (Type::Real, _) => value.real()?.to_bits(),
            (Type::Single, _) => f64::from(value.real()? as f32).to_bits(),
            (Type::Bool, Datum::Bool(truth)) => truth.into(),
            (Type::Int { least, greatest }, Datum::Int(int)) => {
                if !(least.into()..=greatest.into()).contains(&int) {
                    return Err(Stop::Panic(format!("the integer {int} does not fit")));
                }
                int as u64
            }
            _ => return Err(Stop::IllTyped),
        };
        Ok(())
    }

    /// The first word at which the two hold different values.
    pub fn difference(&self, other: &Self) -> Option<usize> {
        let differs = |((&ours, &theirs), tag): ((&u64, &u64), &Tag)| {
            let (x, y) = (f64::from_bits(ours), f64::from_bits(theirs));
            let are_nan = x.is_nan() && y.is_nan();
            ours != theirs
                && match tag {
                    Tag::Lower | Tag::Upper => x != y && !are_nan,
                    Tag::Word => true,
                    Tag::Real | Tag::Other => !are_nan,
                }
        };
        self.words.iter().zip(&other.words).zip(&self.tags).position(differs)
    }
}

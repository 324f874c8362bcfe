//! The Rust around a generated program: the names that it may use, and their values.

use super::datum::{Step, Stop, lanes_of};
use super::memory::{Elements, Memory, Place, Type};
use interval_runtime::Interval;
use oracle::Generator;
use programs::RESULTS;

const fn int(least: i64, greatest: u64) -> Type {
    Type::Int { least, greatest }
}

const U64: Type = int(0, u64::MAX);
const I32: Type = int(i32::MIN as i64, i32::MAX as u64);
pub const INTERVALS: Type = Type::Row(&Type::Interval);
pub const REALS: Type = Type::Row(&Type::Real);

const BODY: Type = Type::Struct(&[
    ("before", Type::Bool),
    ("x", Type::Interval),
    ("p", Type::Real),
    ("inner", Type::Struct(&[("p", Type::Real), ("mark", I32), ("x", Type::Interval)])),
    ("ps", Type::Array(&Type::Real, 3)),
    ("xs", Type::Array(&Type::Interval, 3)),
]);

/// Those of `programs`.
const NAMES: [(&str, Type); 47] = [
    ("a0", Type::Interval),
    ("a1", Type::Interval),
    ("a2", Type::Interval),
    ("a3", Type::Interval),
    ("r0", Type::Real),
    ("r1", Type::Real),
    ("r2", Type::Real),
    ("r3", Type::Real),
    ("x0", INTERVALS),
    ("x1", INTERVALS),
    ("x2", INTERVALS),
    ("p0", REALS),
    ("p1", REALS),
    ("p2", REALS),
    ("intervals", Type::Array(&Type::Interval, RESULTS)),
    ("reals", Type::Array(&Type::Real, RESULTS)),
    ("n", U64),
    ("m", Type::INT),
    ("k", I32),
    ("u", U64),
    ("v", U64),
    ("c0", int(0, u8::MAX as u64)),
    ("c1", int(i8::MIN as i64, i8::MAX as u64)),
    ("c2", I32),
    ("c3", Type::INT),
    ("c4", U64),
    ("flag", Type::Bool),
    ("single", Type::Single),
    ("w", BODY),
    ("columns", Type::Row(&U64)),
    ("offsets", Type::Row(&Type::INT)),
    ("shifts", Type::Row(&I32)),
    ("bodies", Type::Row(&BODY)),
    ("tuples", Type::Row(&Type::Struct(&[("0", Type::Interval), ("1", I32), ("2", Type::Real)]))),
    ("x_arrays", Type::Row(&Type::Array(&Type::Interval, 4))),
    ("p_arrays", Type::Row(&Type::Array(&Type::Real, 3))),
    ("x_vectors", Type::Row(&INTERVALS)),
    ("p_vectors", Type::Row(&REALS)),
    ("x_rows", Type::Row(&INTERVALS)),
    ("p_rows", Type::Row(&REALS)),
    ("SCALE", Type::Interval),
    ("RATE", Type::Real),
    ("COUNT", U64),
    ("TABLE", INTERVALS),
    ("BODY", BODY),
    ("BODIES", Type::Row(&BODY)),
    ("STATE", BODY),
];

pub fn type_named(name: &str) -> Step<Type> {
    let found = NAMES.iter().find(|(own, _)| *own == name);
    found.map(|&(_, ty)| ty).ok_or_else(|| Stop::UnknownRust(name.to_owned()))
}

#[derive(Clone, Default)]
pub struct World {
    pub memory: Memory,
    pub places: Vec<(&'static str, Place)>,
}

impl World {
    /// With the names that the text holds, and zeros in them.
    pub fn of(text: &str) -> Self {
        let words: Vec<_> = text.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        let mut memory = Memory::default();
        let used = NAMES.into_iter().filter(|(name, _)| words.contains(name));
        let places = used.map(|(name, ty)| (name, memory.allocate(ty, 1).first)).collect();
        Self { memory, places }
    }

    pub fn place(&self, name: &str) -> Option<Place> {
        self.places.iter().find(|(own, _)| *own == name).map(|&(_, place)| place)
    }
}

/// Draws the values of one run.
pub struct Filler<'r> {
    random: &'r mut Generator,
    /// The program's `n`.
    pub count: usize,
    /// One value in so many is special, and one row in so many is short.
    rarity: usize,
    /// Whether intervals end at 0, and special ones at ∞ too, so that quick products are NaN.
    has_zero_bounds: bool,
}

impl<'r> Filler<'r> {
    /// The first run is the likeliest to get through the program.
    pub fn new(random: &'r mut Generator, run: usize) -> Self {
        let (count, rarity) = match run {
            0 => (random.pick(&[8, 9, 12, 13, 21]), usize::MAX),
            _ => (random.below(22), random.pick(&[3, 10, 30, 30, 100, 1000])),
        };
        let has_zero_bounds = run > 0 && random.below(3) == 0;
        Self { random, count, rarity, has_zero_bounds }
    }

    fn is_special(&mut self) -> bool {
        self.random.below(self.rarity) == 0
    }

    pub fn world(&mut self, empty: &World) -> World {
        let mut world = empty.clone();
        for &(name, place) in &empty.places {
            let word = match name {
                "n" => self.count as i64,
                "m" => self.random.pick(&[-2, -1, 0, 1, 2, 3]),
                "k" => self.random.below(9) as i64 - 4,
                "u" | "v" => self.random.pick(&[0, 1, 1, 2, 2, 2, 3]),
                _ => {
                    self.fill(&mut world.memory, place);
                    continue;
                }
            };
            world.memory.words[place.address] = word.cast_unsigned();
        }
        world
    }

    pub fn fill(&mut self, memory: &mut Memory, place: Place) {
        let word = match place.ty {
            Type::Interval => {
                let lanes = lanes_of(self.interval()).map(|lane| self.with_any_sign(lane));
                memory.words[place.address + 1] = lanes[1];
                lanes[0]
            }
            Type::Real => self.real().to_bits(),
            Type::Single => f64::from(self.real() as f32).to_bits(),
            Type::Bool => self.random.bits() & 1,
            Type::Int { least, greatest } if self.is_special() => {
                let (least, step) = (least.cast_unsigned(), self.random.pick(&[0, 0, 1, 5]));
                self.random.pick(&[least + step, greatest - step, greatest / 2 + step])
            }
            Type::Int { .. } => self.random.below(self.count.max(3)) as u64,
            Type::Struct(fields) => {
                let each = fields.iter().flat_map(|(name, _)| place.field(name));
                return each.for_each(|field| self.fill(memory, field));
            }
            Type::Array(&ty, count) => {
                return self.fill_each(memory, Elements { first: Place { ty, ..place }, count });
            }
            Type::Row(&element) => {
                let ample = if element.words() <= 2 { 2 * self.count + 6 } else { self.count + 4 };
                let count = if self.is_special() { self.random.below(ample) } else { ample };
                let elements = memory.allocate(element, count);
                memory.point_at(place, elements);
                return self.fill_each(memory, elements);
            }
        };
        memory.words[place.address] = word;
    }

    fn fill_each(&mut self, memory: &mut Memory, elements: Elements) {
        (0..).map_while(|at| elements.at(at).ok()).for_each(|each| self.fill(memory, each));
    }

    /// An interval may hold a zero or a NaN of either sign.
    fn with_any_sign(&mut self, lane: u64) -> u64 {
        let number = f64::from_bits(lane);
        if number == 0.0 || number.is_nan() { lane ^ self.random.bits() << 63 } else { lane }
    }

    fn real(&mut self) -> f64 {
        match (self.is_special(), self.random.below(3)) {
            (false, _) => self.random.ordinary_real() / 4.0,
            (true, 0) => self.random.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]),
            (true, _) => self.random.special_real(),
        }
    }

    fn interval(&mut self) -> Interval {
        let first = self.random.ordinary_real() / 4.0;
        if self.has_zero_bounds {
            let is_unbounded = self.random.below(self.rarity.min(12)) == 0;
            let end = if is_unbounded { f64::INFINITY.copysign(first) } else { first };
            return Interval::new(end.min(0.0), end.max(0.0));
        }
        let drawn = match (self.is_special(), self.random.below(24)) {
            (true, 0..=3) => return Interval::EMPTY,
            (true, _) => self.random.special_interval(),
            (false, 0) => self.random.ordinary_interval(),
            (false, _) => return Interval::new(first, first * 0.999),
        };
        of_oracle(drawn)
    }
}

pub fn of_oracle(set: oracle::Interval) -> Interval {
    if set.is_empty() { Interval::EMPTY } else { Interval::new(set.inf(), set.sup()) }
}

//! Reading and assigning. The Rust side spells out the order in which the parts happen.

use crate::code::{Code, code};
use crate::scene::{Scene, Spelling};
use crate::writer::{Storage, Type, Writer};

pub struct Place {
    /// Its Rust side takes the `#` index from the variable `at`.
    path: Code,
    /// The Rust statement that evaluates `at`, if there is such an index.
    locate: String,
    holds: Type,
    storage: Storage,
}

impl Place {
    fn load(&self) -> String {
        let path = &self.path.rust;
        match (self.holds, self.storage) {
            (Type::Int, _) => format!("int::read({path})"),
            (Type::Interval, Storage::Cells) => format!("{path}.get()"),
            _ => path.clone(),
        }
    }

    /// Stores the Rust variable `value`.
    fn store(&self) -> String {
        let path = &self.path.rust;
        match (self.holds, self.storage) {
            (Type::Int, _) => format!("{path} = int::fit(value);"),
            (Type::Interval, Storage::Cells) => format!("{path}.set(value);"),
            _ => format!("{path} = value;"),
        }
    }

    pub fn read(self) -> Code {
        let (locate, load) = (&self.locate, self.load());
        let rust = if locate.is_empty() { load } else { format!("({{ {locate} {load} }})") };
        Code { dsl: self.path.dsl, rust }
    }

    pub fn assign(&self, value: &Code) -> Code {
        let (path, locate, store) = (&self.path.dsl, &self.locate, self.store());
        code!("{path} = {value};", "{{ let value = {value}; {locate} {store} }}", value)
    }

    /// `place operator= operand;`
    pub fn update(&self, operator: char, operand: &Code) -> Code {
        let (path, locate, load, store) = (&self.path.dsl, &self.locate, self.load(), self.store());
        let result = match self.holds {
            Type::Int => format!("int::apply({load}, '{operator}', operand)"),
            _ => format!("{load} {operator} operand"),
        };
        code!(
            "{path} {operator}= {operand};",
            "{{ let operand = {operand}; {locate} let value = {result}; {store} }}",
            operand
        )
    }

    /// `place++`, as an expression.
    pub fn increment(&self) -> Code {
        let (path, locate, load, store) = (&self.path.dsl, &self.locate, self.load(), self.store());
        code!(
            "{path}++",
            "({{ {locate} let old = {load}; let value = int::apply(old, '+', 1); {store} old }})"
        )
    }
}

impl Writer<'_> {
    pub fn place(&mut self, spelling: Spelling, holds: Type) -> Place {
        let (mut path, mut locate) = (Code::default(), String::new());
        for mark in spelling.chars() {
            let piece = match mark {
                '~' => code!("", "*"),
                '@' => self.quiet_index(),
                '#' => {
                    let index = self.index();
                    locate = format!("let at = int::index({});", index.rust);
                    Code { dsl: index.dsl, rust: "at".to_owned() }
                }
                _ => Code::same(&mark.to_string()),
            };
            path = code!("{path}{piece}", "{path}{piece}", path, piece);
        }
        Place { path, locate, holds, storage: self.storage }
    }

    fn quiet_index(&mut self) -> Code {
        if self.counters.is_empty() || self.one_in(4) {
            return Code::same(self.random.pick(&["0", "1", "2"]));
        }
        let counter = self.random.pick(&self.counters);
        code!("{counter}", "{counter} as usize")
    }

    /// Mostly in range, so that most runs get past it.
    fn index(&mut self) -> Code {
        match self.random.below(6) {
            0 => self.int(1),
            1 => self.int(0),
            _ => {
                let index = self.quiet_index();
                code!("{index}", "int::read({index})", index)
            }
        }
    }

    fn scene_place(
        &mut self,
        holds: Type,
        list: impl Fn(&Scene) -> Vec<Spelling>,
    ) -> Option<Place> {
        let spelling = if holds == Type::Interval && self.is_guarded && !self.one_in(3) {
            self.random.pick(self.scene.guarded)
        } else {
            self.spelling(list)?
        };
        Some(self.place(spelling, holds))
    }

    pub fn target(&mut self, holds: Type) -> Option<Place> {
        self.scene_place(holds, |scene| holds.mentions(scene).assignable.to_vec())
    }

    /// The value of a local, a place or a call.
    pub fn mention(&mut self, holds: Type) -> Option<Code> {
        let local = self.locals.iter().rfind(|local| local.holds == holds);
        if let Some(name) = local.map(|local| local.name.clone())
            && self.one_in(2)
        {
            let (path, locate) = (Code::same(&name), String::new());
            return Some(Place { path, locate, holds, storage: Storage::Direct }.read());
        }
        self.scene_place(holds, |scene| holds.mentions(scene).all()).map(Place::read)
    }
}

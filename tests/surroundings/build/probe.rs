//! The first program of each scene, whose shape is fixed because chance seldom makes it.

use crate::code::{Code, code};
use crate::writer::{Type, Writer};

impl Writer<'_> {
    pub fn probe(&mut self) -> Code {
        let parts = [
            self.write_then_read(),
            self.counted(Self::element_by_element),
            self.counted(Self::declaration),
        ];
        parts.into_iter().collect()
    }

    /// Assigns to the scene's first spelling, and reads its second.
    fn write_then_read(&mut self) -> Code {
        let &[first, second, ..] = self.scene.intervals.assignable else { return Code::default() };
        let write = self.place(first, Type::Interval).assign(&Code::same("a * b"));
        let read = self.place(second, Type::Interval).read();
        code!("{write}\nb += {read} * a;", "{write}\nb += {read} * a;", write, read)
    }

    /// A loop body that can run several iterations at once.
    fn element_by_element(&mut self) -> Code {
        let factor = match self.subject_type() {
            Type::Int => {
                let int = self.subject(Type::Int);
                code!(
                    "(({int} + i) % 10)",
                    "(int::apply(int::apply({int}, '+', i.into()), '%', 10) as f64)",
                    int
                )
            }
            holds => self.subject(holds),
        };
        code!("y[i] = x[i] * {factor};\n", "y[i as usize] = x[i as usize] * {factor};\n", factor)
    }
}

//! Loops that read several elements near their counter, which may be near the end of `INT`.

use super::Writer;
use super::scope::Name;
use crate::tree::Type;

/// Where the counter starts or ends. A few iterations from the large ones, a sum overflows.
const BASES: [&str; 9] = [
    "0",
    "0",
    "2",
    "-3",
    "u",
    "4611686018427387900",
    "9223372036854775795",
    "9223372036854775801",
    "-9223372036854775805",
];

/// The head of a loop with the counter `@`, over about `$` values from the base `~`.
const HEADS: [&str; 8] = [
    "@ = ~; @ < ~ + $; @++",
    "@ = ~; @ <= ~ + $; @ += %",
    "@ = ~; @ - ~ < $; @ += %",
    "@ = ~; $ - (@ - ~) > 0; @++",
    "@ = ~; @ < 9223372036854775807; @ += %",
    "@ = ~ + $; @ > ~; @--",
    "@ = ~ + $; @ >= ~; @ -= %",
    "@ = ~ + $; ~ - @ < 0; @ -= %",
];

const INDICES: [&str; 9] = [
    "@ - ~",
    "@ - ~ + %",
    "@ + % - ~",
    "@ - % - ~ + %",
    "@ - ~ - 1",
    "$ - (@ - ~)",
    "~ - @ + $ + %",
    "@ + 9 - ~ - 9",
    "u + (@ - ~)",
];

impl Writer {
    pub(super) fn window(&mut self) -> Option<String> {
        let is_slice = |name: &Name| name.ty == Type::Interval && name.is_element();
        let target = self.name(|name| name.is_mutable && name.ty == Type::Interval)?;
        let (counter, base) = (self.fresh_name(), self.pick(&BASES));
        let count = self.pick(&["n", "n", "(2 * n + 4)", "3"]);
        let spell = |writer: &mut Self, forms: &[&str]| {
            let form = writer.pick(forms).replace('%', writer.pick(&["1", "1", "2", "3"]));
            form.replace('@', &counter).replace('~', &format!("({base})")).replace('$', count)
        };
        let element = |writer: &mut Self, name: &Name| {
            let index = spell(writer, &INDICES);
            writer.spell(&name.pattern.replacen('#', &index, 1))
        };
        let mut terms = Vec::new();
        for _ in 0..2 + self.random.below(3) {
            let slice = self.name(is_slice)?;
            terms.push(element(self, &slice));
        }
        let (head, target) = (spell(self, &HEADS), element(self, &target));
        let value = terms.join(self.pick(&[" + ", " - ", " * "]));
        let assignment = self.pick(&["=", "+=", "*="]);
        Some(format!("for (INT {head}) {target} {assignment} {value};\n"))
    }
}

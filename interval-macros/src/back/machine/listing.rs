//! Spells a kernel's code for one CPU.

use super::text::END;
use super::{Code, Cpu, Next, Placed, Text, When, Width, emit};

pub fn spell(code: &Code, cpu: &dyn Cpu, width: Width) -> Text {
    let size = code.blocks.iter().map(|block| block.instructions.len() + 1).sum();
    let (mut text, has_exit_codes) = (Text::new(width, size), code.has_exit_codes());
    cpu.enter(&mut text);
    spell_each(&code.setup, cpu, &mut text);
    let following = code.blocks.iter().skip(1).map(|block| block.label).chain([END]);
    for (block, following) in code.blocks.iter().zip(following) {
        let repeats = block.instructions.iter().any(|each| each.escape == Some(block.label));
        if repeats && cpu.aligns_loops() {
            emit!(text, ".p2align 5");
        }
        text.label(block.label);
        spell_each(&block.instructions, cpu, &mut text);
        let target = match block.next {
            Next::Jump(target) => target,
            Next::Leave(exit_code) => {
                if has_exit_codes {
                    cpu.set_exit_code(exit_code, &mut text);
                }
                END
            }
        };
        if target != following {
            cpu.jump(&text.target(target), &mut text);
        }
    }
    text.label(END);
    spell_each(&code.teardown, cpu, &mut text);
    cpu.leave(&mut text);
    text
}

fn spell_each(instructions: &[Placed], cpu: &dyn Cpu, text: &mut Text) {
    for placed in instructions {
        text.only(&placed.when);
        cpu.spell(placed, text);
    }
    text.only(&When::default());
}

//! The Rust source of one `Program`.

use crate::code::{Code, code};
use crate::family::{Family, Frame};
use crate::scene::Scene;
use crate::scenes::fragments::{ARGUMENTS, PATTERN, SCOPED_RUST};
use crate::writer::{Storage, Writer};
use crate::{aliases, namesakes};
use oracle::Generator;

fn in_macro_rules(body: &Code) -> Code {
    let wrap = |body| {
        format!("macro_rules! program {{ ({PATTERN}) => {{ {body} }} }}\nprogram!({ARGUMENTS});")
    };
    Code { dsl: wrap(&body.dsl), rust: wrap(&body.rust) }
}

/// Rust statements: on one side with `interval!`, and on the other without.
fn statements(family: &Family, scene: &Scene, number: usize, random: &mut Generator) -> Code {
    let body = match family.frame {
        Frame::Functions => aliases::functions(number, random),
        Frame::Namesakes => namesakes::statements(number, random),
        _ => {
            let mut writer = Writer::new(random, scene, &Scene::COMMON, Storage::Direct);
            if number < family.scenes.len() { writer.probe() } else { writer.body() }
        }
    };
    let block = code!("interval! {{\n{body}}}", "{body}", body);
    match family.frame {
        Frame::Block => block,
        Frame::Namesakes => body,
        Frame::Blanket => code!("use traits::Blanket; {block}", "{block}", block),
        Frame::UnsafeBlock => {
            let safety = "// SAFETY: each use is behind a test that the pointers are valid.";
            code!("{safety}\nunsafe {{ {block} }}", "{safety}\nunsafe {{ {block} }}", block)
        }
        Frame::Macro => in_macro_rules(&block),
        Frame::ScopeInMacro => in_macro_rules(&code!(
            "interval_scope! {{ {SCOPED_RUST} interval!<\n{body}> }}",
            "{SCOPED_RUST} {body}",
            body
        )),
        Frame::Functions => {
            let run = aliases::RUN;
            code!("{block}\n{run}", "{block}\n{run}", block)
        }
    }
}

/// A closure that draws the variables, runs the statements and reports what they left.
fn side(scene: &Scene, statements: &str) -> String {
    let (mut declarations, mut values) = (scene.setup.to_owned(), String::new());
    for variable in Scene::COMMON.variables.iter().chain(scene.variables) {
        let name = variable.name;
        declarations += &format!("\nlet mut {name} = {};", variable.value);
        values += &format!("Value::of({name:?}, &{name}), ");
    }
    format!(
        "|input| {{ {declarations}
        let panic = attempt(&mut || {{\n{statements}\n}});
        Outcome::new(panic, &[{values}]) }}"
    )
}

pub fn source(family: &Family, number: usize, random: &mut Generator) -> String {
    let scene = &family.scenes[number % family.scenes.len()];
    let Code { dsl, rust } = statements(family, scene, number, random);
    let (in_macro, in_rust) = (side(scene, &dsl), side(scene, &rust));
    format!(
        "Program {{ number: {number}, text: {dsl:?},
        in_macro: {in_macro},\nin_rust: {in_rust} }},\n"
    )
}

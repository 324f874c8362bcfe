//! Every mention in every use, in random settings. A program is the body of a function of `a` and `b`.

use crate::arithmetic::expression;
use crate::mentions::{INTEGERS, INTERVALS, Mention, REALS};
use crate::uses::{OF_INTEGERS, OF_INTERVALS, OF_REALS, OTHERS, Use};
use oracle::Generator;

const EXPRESSIONS: usize = 100;

/// The Rust code around the block, which `$` stands for.
const SETTINGS: &[&str] = &[
    "interval! { $ }",
    "use blanket::Blanket; interval! { $ }",
    "(|| { interval! { $ } })();",
    "for _ in 0..2 { interval! { $ } }",
    "interval_scope! { interval!(< $ >); }",
];

fn program(setup: &str, setting: &str, block: &str) -> String {
    format!("{setup} let mut s = C; {} vec![s]", setting.replace('$', block))
}

/// What `docs/upgrading.md` lists.
fn is_given_up(mention: &Mention, usage: &Use) -> bool {
    let assigns = usage.statements.starts_with("$ =") || usage.functions.starts_with("VOID");
    let assigns_to_constant = assigns && mention.setup.starts_with("const V");
    let has_key = mention.text == "v[key]" && mention.setup.contains("Map");
    let checks_closure = mention.text == "v()" && usage.statements.starts_with("try");
    assigns_to_constant || checks_closure || (has_key && usage.statements.contains("x.hull"))
}

/// Elements are fused in a loop, so they always get one.
fn meeting(mention: &Mention, usage: &Use, random: &mut Generator) -> String {
    let mut statements = usage.statements.replace('$', &mention.text.replace('@', "i"));
    if mention.text.contains('@') || random.below(2) == 0 {
        statements = format!("for (INT i = 0; i < 3; i++) {{ {statements} }}");
    }
    program(
        mention.setup,
        random.pick(SETTINGS),
        &format!("{} INTERVAL x = a; {statements}", usage.functions),
    )
}

fn arithmetic(random: &mut Generator) -> String {
    let attribute = random.pick(&["", "", "#![exact_literals]"]);
    let repeat = random.pick(&["", "for (INT i = 0; i < 5; i++)"]);
    let block = format!("{attribute} INTERVAL x = a * b; {repeat} s += {};", expression(3, random));
    program("", SETTINGS[0], &block)
}

pub fn all(random: &mut Generator) -> Vec<String> {
    let mut programs: Vec<_> =
        OTHERS.iter().map(|[setup, block]| program(setup, SETTINGS[0], block)).collect();
    for (mentions, uses) in [(INTERVALS, OF_INTERVALS), (REALS, OF_REALS), (INTEGERS, OF_INTEGERS)]
    {
        for mention in mentions {
            programs.extend(
                uses.iter()
                    .filter(|usage| !is_given_up(mention, usage))
                    .map(|usage| meeting(mention, usage, random)),
            );
        }
    }
    programs.extend((0..EXPRESSIONS).map(|_| arithmetic(random)));
    programs
}

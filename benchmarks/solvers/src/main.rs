//! Times the root finder, checks its numbers of roots, and prints the table.
//! With `--write` it also puts it into the manual.

mod systems;

use std::error::Error;
use std::time::{Duration, Instant};
use std::{env, fs};
use systems::{SYSTEMS, System};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/solvers.md");

/// In the manual's page, what follows this line is ours to replace.
const MARK: &str = "<!-- The benchmark writes what follows. -->\n";

/// How long each system is solved again and again.
const BUDGET: Duration = Duration::from_millis(300);

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let writes = match env::args().skip(1).collect::<Vec<_>>().as_slice() {
        [] => false,
        [argument] if argument == "--write" => true,
        _ => return Err("the only argument is --write".into()),
    };
    let text = format!("{}\n{}", machine(), table()?);
    print!("{text}");
    if writes {
        let page = fs::read_to_string(PAGE)?;
        let (manual, _) = page.split_once(MARK).ok_or("solvers.md has lost its mark")?;
        fs::write(PAGE, format!("{manual}{MARK}\n{text}"))?;
    }
    Ok(())
}

fn table() -> Result<String> {
    let mut text = String::from(
        "| system | roots | steps | ms | kv, ms | Ibex, ms | times as fast as kv | as Ibex |\n\
         | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n",
    );
    let (mut all_kv, mut all_ibex) = (1.0, 1.0);
    for system in &SYSTEMS {
        let System { name, roots, kv_ms, ibex_ms, .. } = system;
        let Measurement { steps, ms } = measure(system)?;
        let (kv, ibex) = (kv_ms / ms, ibex_ms / ms);
        text += &format!(
            "| {name} | {roots} | {steps} | {ms:.2} | {kv_ms} | {ibex_ms} | {kv:.1} | {ibex:.1} |\n"
        );
        all_kv *= kv;
        all_ibex *= ibex;
    }
    let [kv, ibex] = [all_kv, all_ibex].map(|all| all.powf(1.0 / SYSTEMS.len() as f64));
    Ok(text + &format!("| geometric mean | | | | | | {kv:.1} | {ibex:.1} |\n"))
}

struct Measurement {
    steps: u64,
    /// The time of the fastest run.
    ms: f64,
}

fn measure(system: &System) -> Result<Measurement> {
    let (start, mut ms) = (Instant::now(), f64::INFINITY);
    loop {
        let run = Instant::now();
        let found = (system.solve)();
        ms = ms.min(run.elapsed().as_secs_f64() * 1e3);
        if found.proved.len() != system.roots || !found.undecided.is_empty() {
            let (name, proved, undecided) =
                (system.name, found.proved.len(), found.undecided.len());
            return Err(
                format!("{name}: {proved} roots proved, {undecided} boxes undecided").into()
            );
        }
        if start.elapsed() > BUDGET {
            return Ok(Measurement { steps: found.steps, ms });
        }
    }
}

fn machine() -> String {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map_or("unknown", |(_, value)| value.trim())
    };
    let [name, family, model] = ["model name", "cpu family", "model"].map(field);
    format!("Measured on {name} (family {family}, model {model}).\n")
}

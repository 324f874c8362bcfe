//! Which code a region gets on each target.

use super::aarch64::Neon;
use super::x86_64::X86;
use crate::back::machine::{Block, Cpu, Instruction, Rounding, Width};

/// What the user's crate is built for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Portable,
    Sse2,
    Avx,
    Avx2,
    Avx512,
    Neon,
}

/// The best that can be said of a region's loops.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loops {
    None,
    Narrow,
    Wide,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extension {
    Avx2,
    /// With a control word that keeps subnormals.
    Avx512,
}

/// How a region's instructions are made. Variants that agree in this share them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Style {
    /// Whether the CPU has `Lanes::Permute`.
    pub permutes: bool,
    /// Whether it has `Op::Select`.
    pub selects: bool,
    /// Of the vectors in a wide loop; `None` if no loop is to be wide.
    pub wide: Option<Width>,
    /// Whether two operations of straight-line code may share a register.
    pub has_twins: bool,
    /// Whether there are quick blocks.
    pub guesses: bool,
}

/// One way to compile a region.
#[derive(Clone, Copy)]
pub struct Variant {
    pub cpu: &'static dyn Cpu,
    pub style: Style,
    /// It may run only if the runtime finds this.
    pub needs: Option<Extension>,
}

/// Up to this many narrow instructions, rounding each by itself beats a switch. Such instructions
/// are 512 bits wide, which fewer of the CPU's ports accept.
const MOST_NAMED_IN_LOOP: usize = 200;
/// Without a loop there are more, since a switch also keeps the code around it from overlapping.
const MOST_NAMED_ONCE: usize = 800;

impl Target {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "portable" => Self::Portable,
            "sse2" => Self::Sse2,
            "avx" => Self::Avx,
            "avx2" => Self::Avx2,
            "avx512" => Self::Avx512,
            "neon" => Self::Neon,
            _ => return None,
        })
    }

    /// Best first. The last needs nothing.
    pub fn variants(self, loops: Loops) -> Vec<Variant> {
        let is_wide = loops == Loops::Wide;
        let style = |width: Option<Width>| Style {
            permutes: true,
            selects: true,
            wide: width.filter(|_| is_wide),
            has_twins: width > Some(Width::Narrow),
            guesses: true,
        };
        let avx = |width, needs| Variant { cpu: &X86::Avx, style: style(width), needs };
        let avx512 = Variant {
            cpu: if loops == Loops::None { &X86::Avx512Short } else { &X86::Avx512 },
            style: style(Some(Width::Quadruple)),
            needs: Some(Extension::Avx512),
        };
        let avx2 = avx(Some(Width::Double), Some(Extension::Avx2));
        // Few CPUs are left that run this, so outside loops it is not worth compiling twice.
        let oldest = Style {
            permutes: false,
            selects: false,
            wide: None,
            has_twins: false,
            guesses: loops != Loops::None,
        };
        let neon = Style { permutes: false, ..style(Some(Width::Narrow)) };
        match self {
            Self::Portable => Vec::new(),
            Self::Sse2 => {
                vec![avx512, avx2, Variant { cpu: &X86::Sse2, style: oldest, needs: None }]
            }
            Self::Avx if is_wide => vec![avx512, avx2, avx(None, None)],
            Self::Avx => vec![avx512, avx(None, None)],
            Self::Avx2 | Self::Avx512 => vec![avx512, Variant { needs: None, ..avx2 }],
            Self::Neon => vec![Variant { cpu: &Neon, style: neon, needs: None }],
        }
    }
}

impl Variant {
    /// Whether it runs these blocks faster than the next variant would.
    pub fn pays(self, blocks: &[Block], loops: Loops, has_nested_loops: bool) -> bool {
        let usual = || blocks.iter().filter(|block| block.frequency > 0);
        let mixes_modes = (usual().flat_map(|block| &block.instructions))
            .any(|each| each.op.rounding() == Rounding::Nearest && each.when.0.is_empty());
        if self.cpu.switches() || mixes_modes {
            return true;
        }
        let hottest = usual().map(|block| block.frequency).max();
        let work = (usual().filter(|block| Some(block.frequency) == hottest))
            .flat_map(|block| &block.instructions)
            .filter(|each| {
                !each.operands.is_empty() && each.when.0.iter().all(|test| test.some_interval)
            });
        if self.style.wide.is_none() {
            let most = if loops == Loops::None { MOST_NAMED_ONCE } else { MOST_NAMED_IN_LOOP };
            return work.count() <= most;
        }
        // Sums of short terms wait for their narrow additions, whatever the width of the terms.
        // A loop around them repays the switch that makes those cheaper.
        let (narrow, wide): (Vec<&Instruction>, _) = work
            .filter(|each| each.op.rounding() == Rounding::Up)
            .partition(|each| each.width == Width::Narrow);
        !has_nested_loops || narrow.len() <= wide.len()
    }
}

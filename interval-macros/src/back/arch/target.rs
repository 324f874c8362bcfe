//! Which code a region gets on each target.

use super::aarch64::Neon;
use super::x86_64::{FlushTest, X86};
use crate::back::machine::{Block, Cpu, Rounding, Width};

/// What the user's crate is built for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Portable,
    Sse2,
    Avx,
    Avx2,
    Avx512(FlushTest),
    Neon,
}

/// The best that can be said of a region's loops.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loops {
    None,
    Narrow,
    Wide,
}

#[derive(Clone, Copy)]
pub enum Extension {
    Avx2,
    Avx512,
}

/// One way to compile a region.
#[derive(Clone, Copy)]
pub struct Variant {
    pub cpu: &'static dyn Cpu,
    /// Of the vectors in a wide loop; `Narrow` if it has no such loops.
    pub width: Width,
    /// It may run only if the runtime finds this.
    pub needs: Option<Extension>,
}

/// Up to this many instructions, rounding each by itself beats a switch. Such instructions are
/// 512 bits wide, which fewer of the CPU's ports accept.
const MOST_FOR_EMBEDDED_ROUNDING: usize = 160;

impl Target {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "portable" => Self::Portable,
            "sse2" => Self::Sse2,
            "avx" => Self::Avx,
            "avx2" => Self::Avx2,
            "avx512" => Self::Avx512(FlushTest::ReadWord),
            "avx512_amd" => Self::Avx512(FlushTest::AddSubnormals),
            "neon" => Self::Neon,
            _ => return None,
        })
    }

    /// Best first. Only a loop is worth a choice at run time.
    pub fn variants(self, loops: Loops) -> Vec<Variant> {
        let narrow = |cpu| Variant { cpu, width: Width::Narrow, needs: None };
        let avx = |width, needs| Variant { cpu: &X86::Avx, width, needs };
        let avx512 = (loops == Loops::Wide).then(|| avx(Width::Quadruple, Some(Extension::Avx512)));
        let avx2 = (loops != Loops::None).then(|| avx(Width::Double, Some(Extension::Avx2)));
        let (detected, last) = match self {
            Self::Portable => return Vec::new(),
            Self::Sse2 => ([avx512, avx2], narrow(&X86::Sse2)),
            Self::Avx => ([avx512, avx2.filter(|_| loops == Loops::Wide)], narrow(&X86::Avx)),
            Self::Avx2 | Self::Avx512(_) => ([avx512, None], avx(Width::Double, None)),
            Self::Neon => ([None; 2], narrow(&Neon)),
        };
        detected.into_iter().flatten().chain([last]).collect()
    }

    /// The CPU that spells these blocks best, which were lowered for `cpu`.
    pub fn speller(self, cpu: &'static dyn Cpu, blocks: &[Block]) -> &'static dyn Cpu {
        let embedded = match self {
            Self::Avx512(FlushTest::ReadWord) => &X86::Embedded(FlushTest::ReadWord),
            Self::Avx512(FlushTest::AddSubnormals) => &X86::Embedded(FlushTest::AddSubnormals),
            _ => return cpu,
        };
        let usual = || blocks.iter().filter(|block| block.frequency > 0);
        let instructions = || usual().flat_map(|block| &block.instructions);
        let is_short = usual().all(|block| block.frequency == 1)
            && instructions().filter(|instruction| !instruction.operands.is_empty()).count()
                <= MOST_FOR_EMBEDDED_ROUNDING;
        let mixes_modes = instructions().any(|instruction| {
            instruction.op.rounding() == Rounding::Nearest && instruction.when.0.is_empty()
        });
        let is_narrow = instructions().all(|instruction| instruction.width == Width::Narrow);
        if is_narrow && (is_short || mixes_modes) { embedded } else { cpu }
    }
}

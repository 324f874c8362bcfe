//! The kinds of x86-64 code, and how all of them name a place.

use crate::back::machine::Location;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum X86 {
    Sse2,
    /// With AVX2 for wide instructions.
    Avx,
    /// Each instruction names its own rounding, so the mode stays as it is.
    Avx512,
    /// Likewise, for code without loops. It computes only in the registers that SSE cannot see,
    /// so it needs no `vzeroupper`, and leaves the others to pass its inputs.
    Avx512Short,
}

pub const INTEGER_NAMES: [&str; 16] = [
    "rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13",
    "r14", "r15",
];

impl X86 {
    pub fn prefix(self) -> &'static str {
        if self == Self::Sse2 { "" } else { "v" }
    }

    pub fn names_rounding(self) -> bool {
        matches!(self, Self::Avx512 | Self::Avx512Short)
    }
}

/// A place in memory, after its size.
pub fn in_memory(size: &str, location: Location) -> String {
    match location {
        Location::Pool(offset) => format!("{size} ptr [rsi+{offset}]"),
        Location::Frame(offset) => {
            format!("{size} ptr [rdi+{offset}]")
        }
        Location::Register(_) | Location::Immediate(_) => unreachable!("not in memory"),
    }
}

//! The CPUs.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Portable,
    Sse2,
    Avx,
    Avx2,
    Avx512,
    Neon,
}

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
}

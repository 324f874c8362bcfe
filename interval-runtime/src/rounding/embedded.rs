//! AVX-512 instructions carry their own rounding direction, so the mode stays as it is.
//!
//! The functions mean what they mean in `residual.rs`. They are assembly, since an intrinsic is
//! not inlined into code that is built without AVX-512. Only scalar and 512-bit instructions can
//! name a rounding. The latter write to registers from 16 up, which slows no SSE code.

use super::Lanes;
use core::arch::asm;
use core::arch::x86_64::*;

/// The proof that the CPU has AVX-512.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

/// Runs instructions that touch only their operands and the two scratch registers. They are not
/// `pure`, so that the optimiser does not move them in front of the test of the CPU.
macro_rules! avx512 {
    ($($line:literal),*; $($operands:tt)*) => {
        // SAFETY: each use is in a method of `Avx512`.
        unsafe {
            asm!(
                $($line,)*
                $($operands)*,
                out("xmm16") _,
                out("xmm17") _,
                options(nomem, nostack, preserves_flags),
            )
        }
    };
}

impl Avx512 {
    #[inline(always)]
    pub(crate) fn among(features: crate::cpu::Features) -> Option<Self> {
        features.has_avx512().then_some(Self(()))
    }

    #[inline(always)]
    pub(crate) fn add_up(self, a: Lanes, b: Lanes) -> Lanes {
        let sum;
        avx512!(
            "vaddpd zmm16, {1:z}, {2:z}, {{ru-sae}}", "vmovaps {0}, xmm16";
            lateout(xmm_reg) sum, in(xmm_reg) a.0, in(xmm_reg) b.0
        );
        Lanes(sum)
    }

    #[inline(always)]
    pub(crate) fn mul_up(self, a: Lanes, b: Lanes) -> Option<Lanes> {
        let product;
        avx512!(
            "vmulpd zmm16, {1:z}, {2:z}, {{ru-sae}}", "vmovaps {0}, xmm16";
            lateout(xmm_reg) product, in(xmm_reg) a.0, in(xmm_reg) b.0
        );
        self.trusted(Lanes(product), Lanes(product))
    }

    /// Each lane of `x` times `|lo|` and `|hi|`. Bit 1 of an index names the lane of `x` to take.
    #[inline(always)]
    pub(crate) fn hull_of_products(self, x: Lanes, y: Lanes) -> Option<Lanes> {
        // SAFETY: every x86-64 CPU has SSE2.
        let (crossed, direct) = unsafe {
            let signs = _mm_srli_epi64::<62>(_mm_castpd_si128(y.0));
            (signs, _mm_xor_si128(signs, _mm_set1_epi64x(2)))
        };
        let (product, witness);
        avx512!(
            "vpermilpd xmm17, {x}, {crossed}",
            "vpermilpd xmm16, {x}, {direct}",
            "vmulpd zmm17, zmm17, {magnitudes:z}, {{ru-sae}}",
            "vmulpd zmm16, zmm16, {magnitudes:z}, {{ru-sae}}",
            "vpermilpd {product}, xmm17, 1",
            "vmaxpd {product}, {product}, xmm16",
            "vmulpd {witness}, xmm16, xmm17";
            product = lateout(xmm_reg) product,
            witness = lateout(xmm_reg) witness,
            x = in(xmm_reg) x.0,
            crossed = in(xmm_reg) crossed,
            direct = in(xmm_reg) direct,
            magnitudes = in(xmm_reg) y.abs().0
        );
        self.trusted(Lanes(product), Lanes(witness))
    }

    #[inline(always)]
    pub(crate) fn div_up(self, a: Lanes, b: Lanes) -> Option<Lanes> {
        let quotient;
        avx512!(
            "vdivsd xmm16, {1}, {2}, {{ru-sae}}",
            "vdivsd xmm17, {3}, {4}, {{ru-sae}}",
            "vunpcklpd {0}, xmm16, xmm17";
            lateout(xmm_reg) quotient,
            in(xmm_reg) a.0, in(xmm_reg) b.0, in(xmm_reg) a.swap().0, in(xmm_reg) b.swap().0
        );
        self.trusted(Lanes(quotient), Lanes(quotient)).filter(|_| Lanes::splat(0.0).lt(b).all())
    }

    #[inline(always)]
    pub(crate) fn sqrt_outward(self, bounds: Lanes) -> Option<Lanes> {
        let roots;
        avx512!(
            "vsqrtsd xmm16, {1}, {1}, {{rd-sae}}",
            "vsqrtsd xmm17, {2}, {2}, {{ru-sae}}",
            "vunpcklpd {0}, xmm16, xmm17";
            lateout(xmm_reg) roots, in(xmm_reg) bounds.0, in(xmm_reg) bounds.swap().0
        );
        self.trusted(Lanes(roots) * Lanes::new(-1.0, 1.0), Lanes(roots))
    }

    /// Declines if the witness is NaN or zero, which may be a subnormal that was flushed.
    #[inline(always)]
    fn trusted(self, result: Lanes, witness: Lanes) -> Option<Lanes> {
        let doubtful: u32;
        avx512!(
            "vcmpeq_uqpd {mask}, {witness}, {zero}", "vmovmskpd {doubtful:e}, {mask}";
            doubtful = lateout(reg) doubtful,
            mask = lateout(xmm_reg) _,
            witness = in(xmm_reg) witness.0,
            zero = in(xmm_reg) Lanes::splat(0.0).0
        );
        (doubtful == 0).then_some(result)
    }
}

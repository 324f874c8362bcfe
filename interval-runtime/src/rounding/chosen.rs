//! The best way to round that this x86-64 CPU has, chosen at run time for each operation.

use super::Lanes;
use super::embedded::Avx512;
use super::residual::{self, Dekker, Residual};
use crate::cpu::Features;
use core::arch::asm;
use core::arch::x86_64::*;

/// The proof that the CPU has AVX and FMA.
#[derive(Clone, Copy)]
struct Fma(());

impl Residual for Fma {
    const IS_FUSED: bool = true;

    #[inline(always)]
    fn minus_product(self, c: Lanes, a: Lanes, b: Lanes) -> Lanes {
        let mut result = c.0;
        // SAFETY: `self` is the proof, and it touches only its operands.
        unsafe {
            asm!(
                "vfnmadd231pd {0}, {1}, {2}",
                inout(xmm_reg) result, in(xmm_reg) a.0, in(xmm_reg) b.0,
                options(nomem, nostack, preserves_flags),
            );
        }
        Lanes(result)
    }

    #[inline(always)]
    fn swap_if_negative(self, x: Lanes, r: Lanes) -> Lanes {
        let result;
        // SAFETY: likewise. Bit 1 of each index names the lane to take.
        unsafe {
            let signs = _mm_srli_epi64::<62>(_mm_castpd_si128(r.0));
            asm!(
                "vpermilpd {0}, {1}, {2}",
                lateout(xmm_reg) result,
                in(xmm_reg) x.0,
                in(xmm_reg) _mm_xor_si128(signs, _mm_set_epi64x(2, 0)),
                options(nomem, nostack, preserves_flags),
            );
        }
        Lanes(result)
    }
}

#[inline(always)]
pub(crate) fn add_up(a: Lanes, b: Lanes) -> Lanes {
    let features = Features::so_far();
    if let Some(cpu) = Avx512::among(features) {
        return cpu.add_up(a, b);
    }
    if !features.is_known() {
        return first_sum(a, b);
    }
    residual::add_up(a, b)
}

#[cold]
#[inline(never)]
fn first_sum(a: Lanes, b: Lanes) -> Lanes {
    Features::found();
    residual::add_up(a, b)
}

/// A CPU with neither takes a call, as does the first operation, which finds the features.
macro_rules! chosen {
    ($($name:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        pub(crate) fn $name($($operand: Lanes),*) -> Option<Lanes> {
            #[cold]
            #[inline(never)]
            fn otherwise($($operand: Lanes),*) -> Option<Lanes> {
                Features::found();
                residual::$name(Dekker, $($operand),*)
            }
            let features = Features::so_far();
            match Avx512::among(features) {
                Some(cpu) => cpu.$name($($operand),*),
                None if features.has_fma() => residual::$name(Fma(()), $($operand),*),
                None => otherwise($($operand),*),
            }
        }
    )*};
}

chosen! {
    mul_up(a, b);
    hull_of_products(x, y);
    div_up(a, b);
    sqrt_outward(bounds);
}

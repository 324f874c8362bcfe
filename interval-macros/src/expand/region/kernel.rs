//! The `asm!` block, inside a function that is generic in the types that it depends on.

use super::{Wrapper, view_name};
use crate::back::arch::Extension;
use crate::back::machine::Kernel;
use crate::expand::plain::local;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Wrapper<'_, '_> {
    /// An expression: the exit code, or `None` if the assembly did not run.
    pub(super) fn call(&self) -> TokenStream {
        let Self { runtime, gate, frame, .. } = self;
        let sources = self.fused.facts.sources().0;
        let types: Vec<_> =
            (0..sources.len()).map(|bit| format_ident!("__IntervalSource{bit}")).collect();
        let bits = 0..sources.len();
        let kinds = quote!(0_u64 #(| <#types as #runtime::Stored>::BIT << #bits)*);
        let has_interval = &self.fused.facts.has_interval;
        let witnesses = sources.iter().map(|&source| self.witness(source));
        let views = self.slices().map(|element| view_name(element.slice.variable));
        let kernels = self.fused.kernels.iter().map(|(variant, kernel)| {
            let block = self.assembly(kernel, &kinds);
            match variant.needs {
                Some(Extension::Avx2) => quote!(if #runtime::has_avx2() #block else),
                Some(Extension::Avx512) => quote!(if #runtime::has_avx512() #block else),
                None => block,
            }
        });
        let (function, code) = (local("region"), local("code"));
        // SAFETY, of the expansion: the gate has checked every assumption of the assembly, which
        // stays within the frame, the pool and the borrowed slices, and restores the mode.
        let call = self.trusted(&quote!(#function(#frame.address(), (#(#witnesses,)*))));
        quote!(({
            #[inline(always)]
            unsafe fn #function<#(#types: #runtime::Stored),*>(
                #frame: *mut (),
                _: (#(*const #types,)*),
            ) -> ::core::option::Option<::core::primitive::usize> {
                if true #(&& (#kinds) & #has_interval != 0)* {
                    return ::core::option::Option::Some(#(#kernels)*);
                }
                ::core::option::Option::None
            }
            let #code = if #gate.is_open() {
                #call
            } else {
                ::core::option::Option::None
            };
            #(#views.release();)*
            #code
        }))
    }

    fn assembly(&self, kernel: &Kernel, kinds: &TokenStream) -> TokenStream {
        let Kernel { cpu, text, .. } = kernel;
        let (frame, code, pool) = (&self.frame, local("code"), local("pool"));
        let runtime = self.runtime;
        let convention = cpu.convention();
        let (frame_register, pool_register, code_register) =
            (convention.frame, convention.pool, convention.exit_code);
        let kinds = kernel.tests_kinds.then(|| quote!(kinds = const #kinds,));
        let clobbers =
            cpu.clobbers(&kernel.registers.iter().copied().collect::<Vec<_>>(), kernel.width);
        let bits: Vec<_> = kernel.pool.iter().flatten().collect();
        let (alignment, length) = (self.alignment(kernel.width), bits.len());
        let result = if kernel.has_exit_codes { quote!(#code) } else { quote!(0) };
        quote!({
            let #pool: &'static #alignment<[::core::primitive::u64; #length]> = const { &#alignment([#(#bits),*]) };
            let #code: ::core::primitive::usize;
            unsafe {
                #runtime::asm!(
                    #text,
                    #kinds
                    in(#frame_register) #frame,
                    in(#pool_register) #pool,
                    out(#code_register) #code,
                    #(out(#clobbers) _,)*
                    options(nostack),
                );
            }
            #result
        })
    }
}

//! The `asm!` blocks, inside a function that is generic in the types that they depend on.

use super::{Wrapper, view_name};
use crate::back::arch::Extension;
use crate::back::machine::{Kernel, Passed, Routine};
use crate::expand::plain::local;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Wrapper<'_, '_> {
    /// If so, no kernel is given the frame, and the optimiser keeps it in registers. Each copies
    /// what it needs in memory to a frame of its own.
    pub(super) fn passes_in_registers(&self) -> bool {
        let mut passed = self.fused.kernels.iter().flat_map(|(_, kernel)| &kernel.passed);
        passed.any(|passed| passed.register.is_some())
    }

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
                Some(Extension::Avx512) => quote!(if #runtime::may_name_rounding() #block else),
                None => block,
            }
        });
        let (function, code) = (local("region"), local("code"));
        // SAFETY, of the expansion: the gate has checked every assumption of the assembly, which
        // stays within the frame, the pool and the borrowed slices, and restores the mode.
        let call = self.trusted(&quote!(#function(#frame, (#(#witnesses,)*))));
        quote!(({
            #[inline(always)]
            unsafe fn #function<const __INTERVAL_SLOTS: ::core::primitive::usize, #(#types: #runtime::Stored),*>(
                #frame: &mut #runtime::Frame<__INTERVAL_SLOTS>,
                _: (#(*const #types,)*),
            ) -> ::core::option::Option<::core::primitive::usize> {
                if true #(&& (#kinds) & #has_interval != 0)* {
                    return ::core::option::Option::Some(#(#kernels)*);
                }
                ::core::option::Option::None
            }
            let #code = if #gate.is_open() { #call } else { ::core::option::Option::None };
            #(#views.release();)*
            #code
        }))
    }

    fn assembly(&self, kernel: &Kernel, kinds: &TokenStream) -> TokenStream {
        let Kernel { cpu, text, .. } = kernel;
        let (runtime, code, pool, memory) =
            (self.runtime, local("code"), local("pool"), local("memory"));
        let convention = cpu.convention();
        let (frame_register, pool_register, code_register) =
            (convention.frame, convention.pool, convention.exit_code);
        let kinds = kernel.tests_kinds.then(|| quote!(kinds = const #kinds,));
        let clobbers =
            cpu.clobbers(&kernel.registers.iter().copied().collect::<Vec<_>>(), kernel.width);
        let bits: Vec<_> = kernel.pool.iter().flatten().collect();
        let (alignment, length) = (self.alignment(kernel.width), bits.len());
        let result = if kernel.has_exit_codes { quote!(#code) } else { quote!(0) };
        let calls = self.calls(kernel);
        let Transfer { before, operands, after } = self.transfer(kernel);
        quote!({
            let #pool: &'static #alignment<[::core::primitive::u64; #length]> = const { &#alignment([#(#bits),*]) };
            let #code: ::core::primitive::usize;
            #before
            unsafe {
                #runtime::asm!(
                    #text,
                    #kinds
                    in(#frame_register) #memory.address(),
                    in(#pool_register) #pool,
                    out(#code_register) #code,
                    #operands
                    #(out(#clobbers) _,)*
                    #calls
                );
            }
            #after
            #result
        })
    }

    /// The operands that let the block call its routines.
    fn calls(&self, kernel: &Kernel) -> TokenStream {
        if kernel.routines.is_empty() {
            return quote!(options(nostack),);
        }
        let (runtime, abi) = (self.runtime, kernel.cpu.abi());
        let symbols = kernel.routines.iter().map(|&routine| {
            let Routine { name, overload, lanes } = routine;
            let (symbol, name) = (format_ident!("{}", routine.symbol()), format_ident!("{name}"));
            let module = overload.module().map(|module| format_ident!("{module}")).into_iter();
            quote!(#symbol = sym #runtime::routines::#(#module::)* #name::<#lanes>,)
        });
        quote!(#(#symbols)* clobber_abi(#abi),)
    }

    fn transfer(&self, kernel: &Kernel) -> Transfer {
        let (Self { runtime, frame, .. }, memory) = (self, local("memory"));
        if !self.passes_in_registers() {
            return Transfer { before: quote!(let #memory = #frame;), ..Transfer::default() };
        }
        let (alignment, size) = (self.alignment(kernel.width), kernel.slots);
        let in_memory = || kernel.passed.iter().filter(|passed| passed.register.is_none());
        let copy_in = copies(&memory, frame, in_memory());
        let mut transfer = Transfer {
            before: quote! {
                let #memory = &mut #alignment(#runtime::Frame::<#size>::uninit()).0;
                #copy_in
            },
            operands: TokenStream::new(),
            after: copies(frame, &memory, in_memory().filter(|each| each.is_written)),
        };
        for &Passed { slot, is_written, register } in &kernel.passed {
            let Some(register) = register.map(|register| kernel.cpu.vector_name(register.number))
            else {
                continue;
            };
            let (value, result) =
                (quote!(#runtime::Frame::lanes(#frame, #slot)), local(&format!("result{slot}")));
            if is_written {
                transfer.before.extend(quote!(let #result;));
                transfer.operands.extend(quote!(inout(#register) #value => #result,));
                transfer.after.extend(quote!(#frame.set_lanes(#slot, #result);));
            } else {
                transfer.operands.extend(quote!(in(#register) #value,));
            }
        }
        transfer
    }
}

/// The code that moves a kernel's cells in and out.
#[derive(Default)]
struct Transfer {
    before: TokenStream,
    operands: TokenStream,
    after: TokenStream,
}

/// In lists so short that LLVM unrolls them. It then drops the slots that hold nothing.
fn copies<'p>(to: &Ident, from: &Ident, passed: impl Iterator<Item = &'p Passed>) -> TokenStream {
    const MOST_AT_ONCE: usize = 8;
    let slots: Vec<_> = passed.map(|each| each.slot).collect();
    slots.chunks(MOST_AT_ONCE).map(|slots| quote!(#to.copy(#from, [#(#slots),*]);)).collect()
}

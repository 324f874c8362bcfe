//! Tells the compiler which code to make. A procedural macro cannot see the target; this crate,
//! which is built for it, can.

/// Defines `__for_target!` for the first target whose condition holds.
macro_rules! first_of {
    ($dollar:tt $target:ident: $condition:meta, $($rest:tt)*) => {
        #[cfg($condition)]
        first_of!($dollar $target);
        #[cfg(not($condition))]
        first_of!($dollar $($rest)*);
    };
    ($dollar:tt $target:ident) => {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __for_target {
            ($dollar entry:ident $dollar ($dollar body:tt)*) => {
                // rustc shows the line of `$crate` when `f::model` is given the wrong arguments.
                $crate::__private::$dollar entry! { unsafe
                    $crate // `model` takes no variable. To say which they are: `#[differentiable(x)]`
                    $target $dollar ($dollar body)*
                }
            };
        }
    };
}

first_of! {
    $
    portable: any(feature = "portable", miri, not(target_pointer_width = "64")),
    neon: all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    portable: not(all(target_arch = "x86_64", target_feature = "sse2")),
    avx512: all(target_feature = "avx512dq", target_feature = "avx512vl"),
    avx2: target_feature = "avx2",
    avx: target_feature = "avx",
    sse2
}

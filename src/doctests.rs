//! Runs the examples in the manual.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    derivatives: "../docs/derivatives.md",
    functions: "../docs/functions.md",
    language: "../docs/language.md",
    porting: "../docs/porting.md",
    proving: "../docs/proving.md",
    rust_api: "../docs/rust-api.md",
    text: "../docs/text.md",
}

#[cfg(feature = "numerics")]
pages! {
    readme: "../README.md",
    matrices: "../docs/matrices.md",
    solvers: "../docs/solvers.md",
}

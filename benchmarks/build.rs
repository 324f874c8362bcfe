//! Compiles the C++ that the chosen subjects need, for the same CPU as the Rust code.
//! Beside Rust with default flags it is native.

#[path = "src/kernels.rs"]
mod kernels;

/// The expressions that the Rust code has, as C++.
fn kernels() -> &'static str {
    macro_rules! as_cpp {
        ($($name:ident($($x:ident in $range:expr),*) { $($t:ident = $value:expr;)* } => $result:expr;)*) => {
            concat!($(
                "struct ", stringify!($name), " {\n",
                "  enum { ", $(stringify!($x), "_position, ",)* "arity };\n",
                "  template <class I> static INLINE I at(int", $(", const I &", stringify!($x),)* ") {\n",
                $("    I ", stringify!($t), " = ", stringify!($value), ";\n",)*
                "    return ", stringify!($result), ";\n  }\n};\n",
                "EXPORT_KERNEL(", stringify!($name), ")\n",
            )*)
        };
    }
    with_kernels!(as_cpp)
}

fn main() {
    println!("cargo::rerun-if-changed=cpp");
    let sources = [
        cfg!(feature = "programs").then_some("cpp/programs.cpp"),
        cfg!(feature = "expressions").then_some("cpp/peers.cpp"),
        cfg!(feature = "functions").then_some("cpp/sleef.cpp"),
        cfg!(feature = "matrices").then_some("cpp/product.cpp"),
    ];
    if sources.iter().all(Option::is_none) {
        return;
    }
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    std::fs::write(folder.join("kernels.inc"), kernels()).expect("a writable folder");
    let flags = std::env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let cpu = flags.split('\x1f').find_map(|flag| Some(flag.split_once("target-cpu=")?.1));
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .warnings(false)
        .define("NDEBUG", None)
        .flag(format!("-march={}", cpu.unwrap_or("native")))
        .flags(["-frounding-math", "-ffp-contract=off"])
        .include(folder)
        .files(sources.into_iter().flatten())
        .compile("peers");
    if cfg!(feature = "functions") {
        println!("cargo::rustc-link-lib=sleef");
    }
}

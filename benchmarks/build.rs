//! Compiles the C++ peers, from the same expressions and for the same CPU as the Rust code.
//! Beside Rust with default flags they are native.

#[path = "src/kernels.rs"]
mod kernels;

fn main() {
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
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    std::fs::write(folder.join("kernels.inc"), with_kernels!(as_cpp)).expect("a writable folder");
    let flags = std::env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let cpu = flags.split('\x1f').find_map(|flag| Some(flag.split_once("target-cpu=")?.1));
    println!("cargo::rerun-if-changed=cpp");
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .warnings(false)
        .define("NDEBUG", None)
        .flag(format!("-march={}", cpu.unwrap_or("native")))
        .flags(["-frounding-math", "-ffp-contract=off"])
        .include(folder)
        .files(["cpp/peers.cpp", "cpp/programs.cpp", "cpp/sleef.cpp"])
        .compile("peers");
    println!("cargo::rustc-link-lib=sleef");
}

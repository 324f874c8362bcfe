//! Compiles CGAL's product for this machine's CPU.

fn main() {
    println!("cargo::rerun-if-changed=src/cgal.cpp");
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .warnings(false)
        .define("NDEBUG", None)
        .flags(["-march=native", "-frounding-math", "-ffp-contract=off"])
        .file("src/cgal.cpp")
        .compile("cgal_product");
}

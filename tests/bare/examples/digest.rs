//! Prints this target's digest.

fn main() {
    println!("{}", bare::digest());
}

//! Vectors and matrices in the language.

mod allocation;
mod checked;
mod checks;
#[path = "../runtime/cpus.rs"]
mod cpus;
mod data;
mod declarations;
mod explain;
mod functions;
mod indices;
mod names;
mod operators;
mod rounded;
mod routines;

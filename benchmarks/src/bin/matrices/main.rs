//! Times products and linear systems, checks the products' bounds, and prints the tables.

mod cgal;
mod data;
mod memory;
mod octave;
mod products;
mod systems;
mod table;

fn main() -> anyhow::Result<()> {
    println!("{}", products::table()?);
    for table in systems::tables()? {
        println!("{table}");
    }
    Ok(())
}

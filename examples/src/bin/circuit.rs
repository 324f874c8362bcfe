//! Bounds the voltages of a resistor network for every value of its parts within their tolerance.
//!
//! `cargo run --features numerics --bin circuit`

use interval_dsl::nalgebra::DVector;
use interval_dsl::{Interval, interval};

interval! {
    /// Adds a resistor between two nodes to the matrix of conductances. Node 0 is the ground.
    VOID connect(INTERVAL_MATRIX &G, INT from, INT to, INTERVAL ohms) {
        INTERVAL g = 1 / ohms;
        G(from, from) += g;
        if (to == 0) return;
        G(to, to) += g;
        G(from, to) -= g;
        G(to, from) -= g;
    }

    /// The voltages along an R-2R ladder that is fed with 1 mA. `FALSE` if they are not proved.
    BOOL ladder(INT nodes, REAL tolerance, INTERVAL_VECTOR &volts) {
        INTERVAL R = 1000 * (1 + SymHull(tolerance));
        INTERVAL_MATRIX G(nodes, nodes);
        for (INT node = 1; node < nodes; node++) {
            connect(G, node, node + 1, R);
            connect(G, node, 0, 2 * R);
        }
        connect(G, nodes, 0, R);

        INTERVAL_VECTOR amperes(nodes);
        amperes(1) = "0.001";
        INT info;
        volts = ILSS(G, amperes, info);
        return info;
    }
}

fn voltages(nodes: i64, tolerance: f64) -> Option<DVector<Interval>> {
    let mut volts = DVector::zeros(0);
    ladder(nodes, tolerance, &mut volts).then_some(volts)
}

fn main() {
    for tolerance in [0.001, 0.01, 0.5] {
        println!("resistors within {}%:", 100.0 * tolerance);
        match voltages(4, tolerance) {
            Some(volts) => volts.iter().for_each(|volts| println!("  {volts:.4} V")),
            None => println!("  no bounds were proved"),
        }
    }
}

#[test]
fn each_node_halves_the_voltage() {
    let volts = voltages(4, 0.01).unwrap();
    for (found, nominal) in volts.iter().zip([1.0, 0.5, 0.25, 0.125]) {
        // If all resistors are off by the same factor, so are the voltages.
        assert!(found.contains(0.99 * nominal) && found.contains(1.01 * nominal), "{found}");
        assert!(found.diam() < 0.3 * nominal, "{found}");
    }
    assert!(voltages(4, 0.5).is_none());
}

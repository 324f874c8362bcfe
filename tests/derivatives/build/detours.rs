//! Chains of calls that hand a constant on, each in another way, to an operation with a domain.
//!
//! One link that loses the check shows at the end, so each chain has every link, in its own order.

use crate::code::{Code, code};
use oracle::Generator;

/// Bodies for `INTERVAL @(const INTERVAL c[], INTERVAL p)` that give what `#(c, p)` gives. Further
/// functions may follow. Each element of `c` is 1.
const LINKS: [&str; 10] = [
    "{ return #(c, p); }",
    "{ return #(c[0..], p); }",
    "{ if (c.len() > 1) return @(c[1..], p); return #(c, p); }",
    "{ INTERVAL r = 0; for (INT i = 0; i < 2; i++) r = #(c[..], p); return r; }",
    "{ INTERVAL r; @_set(c[0..], p, r); return r; }
     VOID @_set(const INTERVAL c[], INTERVAL p, INTERVAL &r) { r = #(c, p); }",
    "{ @_set(c[0..], p, p); return p; }
     VOID @_set(const INTERVAL c[], const INTERVAL &p, INTERVAL &r) { r = #(c, p); }",
    "{ INTERVAL r = 0; if (@_set(c[0..], p, r) > 0) return r; return p; }
     INT @_set(const INTERVAL c[], INTERVAL p, INTERVAL &r) { r = #(c, p); return 1; }",
    "{ INTERVAL r = 0; Some(@_set(c, p, r)); return r; }
     INT @_set(const INTERVAL c[], INTERVAL p, INTERVAL &r) { r = #(c, p); return 1; }",
    "{ return @_same(c[0..], #(c, p)); } INTERVAL @_same(const INTERVAL c[], INTERVAL r) { return r; }",
    "{ try { p = p / c[0]; } catch (...) { p = 0; } return c.is_empty() ? p : #(c, p); }",
];

/// They need the feature `numerics`.
const LINKS_ON_VECTORS: [&str; 3] = [
    "{ INTERVAL_VECTOR v = @_make(c, p); return v(1); }
     INTERVAL_VECTOR @_make(const INTERVAL c[], INTERVAL p) { INTERVAL_VECTOR v(1); v(1) = #(c, p); return v; }",
    "{ INTERVAL_VECTOR v(1); v(1) = p; return @_take(c, v); }
     INTERVAL @_take(const INTERVAL c[], INTERVAL_VECTOR v) { return #(c, v(1)); }",
    "{ INTERVAL_VECTOR v(1); v(1) = p; return @_take(c, -v); }
     INTERVAL @_take(const INTERVAL c[], CONST INTERVAL_VECTOR &v) { return #(c, -v(1)); }",
];

/// Each is defined on the positive numbers, but not on all of [−1, 1]: in the macro, and on the oracle.
const PARTIAL: [[&str; 2]; 5] = [
    ["Sqrt(p)", "p.sqrt()"],
    ["Log(p)", "p.log()"],
    ["1 / p", "exact(1.0) / p"],
    ["Power(p, -2)", "p.powi(-2)"],
    ["Root(p, 4)", "p.root(4)"],
];

pub fn function(random: &mut Generator) -> Code {
    let mut links = LINKS.to_vec();
    links.extend(LINKS_ON_VECTORS.iter().filter(|_| cfg!(feature = "numerics")));
    let (last, [ours, oracles]) = (links.len(), random.pick(&PARTIAL));
    let mut chain = String::new();
    for at in 1..=last {
        let (name, callee) = (format!("g{at}"), format!("g{}", at - 1));
        let body =
            links.swap_remove(random.below(links.len())).replace('@', &name).replace('#', &callee);
        chain += &format!("INTERVAL {name}(const INTERVAL c[], INTERVAL p) {body}\n");
    }
    let head = random.pick(&["#![strict]", ""]);
    code!(
        "{head} INTERVAL g0(const INTERVAL c[], INTERVAL p) {{ return {ours}; }}\n{chain}
        #[differentiable(x)] INTERVAL f(INTERVAL x, const INTERVAL c[], INTERVAL p) {{ return x - g{last}(c, p); }}\n",
        "pub fn f(x: Exact, p: Exact) -> Exact {{ x - {oracles} }}\n"
    )
}

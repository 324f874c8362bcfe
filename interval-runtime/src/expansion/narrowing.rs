//! The backward half of `Model::narrow`.
//!
//! Each node encloses what its part of an expression is at every root in the box. A step finds
//! which values of its operands can give a result in its node, and drops the others.

use crate::Interval;

/// An operation to undo.
#[derive(Clone, Copy)]
pub enum Rule {
    /// `x + y`.
    Sum,
    /// `x - y`.
    Difference,
    /// `x * y`.
    Product,
    /// `x / y`.
    Quotient,
    /// `-x`.
    Negation,
    /// `IAbs(x)`.
    Abs,
    /// `Power(x, n)`, for a positive `n`.
    Power(i64),
    /// `Root(x, n)`, for a positive `n`.
    Root(i64),
    /// `Exp(x)`.
    Exp,
    /// `Log(x)`.
    Log,
    /// `Sinh(x)`.
    Sinh,
    /// `Tanh(x)`.
    Tanh,
}

/// One operation of an expression.
pub struct Step {
    /// What it does.
    pub rule: Rule,
    /// Its node.
    pub result: usize,
    /// The nodes of `x` and `y`.
    pub operands: [usize; 2],
    /// Which of them depend on a variable.
    pub narrows: [bool; 2],
}

/// The nodes that have shrunk. Only their steps can tell anything new.
///
/// Far nodes share a bit, which costs a needless step at worst.
struct Shrunk(u128);

impl Shrunk {
    fn bit(node: usize) -> u128 {
        1 << (node % u128::BITS as usize)
    }

    fn contains(&self, node: usize) -> bool {
        self.0 & Self::bit(node) != 0
    }

    /// Replaces a node by a part of it, or gives `None` if that is empty.
    #[inline]
    fn replace(&mut self, nodes: &mut [Interval], node: usize, part: Interval) -> Option<()> {
        if part != nodes[node] {
            self.0 |= Self::bit(node);
            nodes[node] = part;
        }
        (!part.is_empty()).then_some(())
    }
}

/// Narrows the nodes to where `root` is 0, or gives `None` if it is 0 nowhere. The steps go from
/// the root to the variables.
pub fn backward(nodes: &mut [Interval], root: usize, steps: &[Step]) -> Option<()> {
    let mut shrunk = Shrunk(0);
    shrunk.replace(nodes, root, nodes[root].intersection(Interval::ZERO))?;
    for &Step { rule, result, operands: [x, y], narrows } in steps {
        if !shrunk.contains(result) {
            continue;
        }
        if narrows[0] {
            shrunk.replace(nodes, x, rule.first(nodes[x], nodes[y], nodes[result]))?;
        }
        if narrows[1] {
            shrunk.replace(nodes, y, rule.second(nodes[x], nodes[y], nodes[result]))?;
        }
    }
    Some(())
}

impl Rule {
    /// The part of `x` that can give a result in `z`.
    #[inline]
    fn first(self, x: Interval, y: Interval, z: Interval) -> Interval {
        x.intersection(match self {
            Self::Sum => z - y,
            Self::Difference => z + y,
            Self::Product => return factor(x, y, z),
            Self::Quotient => z * y,
            Self::Negation => -z,
            Self::Abs => return with_magnitude(x, z),
            Self::Power(2) => return with_magnitude(x, z.sqrt()),
            Self::Power(n) if n % 2 == 0 => return with_magnitude(x, z.root(n)),
            Self::Power(n) => z.root(n),
            Self::Root(n) => z.powi(n),
            Self::Exp => z.log(),
            Self::Log => z.exp(),
            Self::Sinh => z.ar_sinh(),
            Self::Tanh => z.ar_tanh(),
        })
    }

    /// Likewise of `y`.
    #[inline]
    fn second(self, x: Interval, y: Interval, z: Interval) -> Interval {
        match self {
            Self::Sum => y.intersection(z - x),
            Self::Difference => y.intersection(x - z),
            Self::Product => factor(y, x, z),
            Self::Quotient => factor(y, z, x),
            _ => y,
        }
    }
}

/// The part of `x` whose product with something in `other` is in `product`.
#[inline]
fn factor(x: Interval, other: Interval, product: Interval) -> Interval {
    let (below, above) = product.div_to_pair(other);
    x.intersection(below).hull(x.intersection(above))
}

#[inline]
fn with_magnitude(x: Interval, magnitude: Interval) -> Interval {
    x.intersection(-magnitude).hull(x.intersection(magnitude))
}

//! The backward half of `Model::narrow`.
//!
//! Each node encloses what its part of an expression is at every root in the box. A step finds
//! which values of its operands can give a result in its node, and drops the others.

use super::table::Words;
use crate::Interval;

/// An operation to undo.
#[derive(Clone, Copy, PartialEq, Eq)]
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

impl Step {
    /// As [`backward`] takes it. A literal of bytes costs rustc far less than one of structs.
    #[must_use]
    pub fn words(&self) -> [u32; 6] {
        let Self { rule, result, operands: [x, y], narrows } = *self;
        let n = if let Rule::Power(n) | Rule::Root(n) = rule { n } else { 0 };
        let rules = Rule::all(n);
        let position = rules.iter().take_while(|&&other| other != rule).count();
        let flags = position << 2 | usize::from(narrows[1]) << 1 | usize::from(narrows[0]);
        [result as u32, x as u32, y as u32, flags as u32, n as u32, (n >> u32::BITS) as u32]
    }

    #[inline(always)]
    fn read(words: &mut Words<'_>) -> Self {
        let ([result, x, y, flags], n) = (words.next(), words.next_wide().cast_signed());
        let rule = match const { &Rule::all(0) }[flags >> 2] {
            Rule::Power(_) => Rule::Power(n),
            Rule::Root(_) => Rule::Root(n),
            other => other,
        };
        Self { rule, result, operands: [x, y], narrows: [flags & 1 != 0, flags & 2 != 0] }
    }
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
/// the root to the variables, each as its [words](Step::words) in little-endian bytes.
pub fn backward(nodes: &mut [Interval], root: usize, steps: &[u8]) -> Option<()> {
    let mut shrunk = Shrunk(0);
    shrunk.replace(nodes, root, nodes[root].intersection(Interval::ZERO))?;
    let mut words = Words(steps);
    while !words.0.is_empty() {
        let Step { rule, result, operands: [x, y], narrows } = Step::read(&mut words);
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
    const fn all(n: i64) -> [Self; 12] {
        use Rule::*;
        [Sum, Difference, Product, Quotient, Negation, Abs, Power(n), Root(n), Exp, Log, Sinh, Tanh]
    }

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

//! Short ways to put a tree together.

use crate::memory::Integer;
use crate::tree::{Expr, Local, Operator, Place, Slice, Statement};
use std::ops::{Add, Div, Mul, Rem, Sub};

impl Expr {
    pub const COUNT: Self = Self::Read(Place::Integer(Integer::Count));
    pub const STRIDE: Self = Self::Read(Place::Integer(Integer::Stride));
    pub const OFFSET: Self = Self::Read(Place::Integer(Integer::Offset));
    pub const HEIGHT: Self = Self::Read(Place::Integer(Integer::Height));
    pub const WIDTH: Self = Self::Read(Place::Integer(Integer::Width));

    pub fn binary(operator: Operator, x: impl Into<Self>, y: impl Into<Self>) -> Self {
        Self::Binary(operator, Box::new([x.into(), y.into()]))
    }

    pub fn local(local: Local) -> Self {
        Self::Read(Place::Local(local))
    }

    pub fn choose(condition: Self, then: Self, otherwise: Self) -> Self {
        Self::Choose(Box::new([condition, then, otherwise]))
    }
}

impl Slice {
    pub fn at(self, index: impl Into<Expr>) -> Place {
        Place::Element(self, Box::new(index.into()))
    }
}

impl Place {
    pub fn set(self, value: impl Into<Expr>) -> Statement {
        Statement::Assign(self, None, value.into())
    }

    pub fn update(self, operator: Operator, value: impl Into<Expr>) -> Statement {
        Statement::Assign(self, Some(operator), value.into())
    }
}

impl Statement {
    pub fn only_if(self, condition: Expr) -> Self {
        Self::If(condition, vec![self], Vec::new())
    }
}

impl From<i64> for Expr {
    fn from(int: i64) -> Self {
        Self::Int(int)
    }
}

impl From<Local> for Expr {
    fn from(local: Local) -> Self {
        Self::local(local)
    }
}

impl From<Place> for Expr {
    fn from(place: Place) -> Self {
        Self::Read(place)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        operators!($operator $method for Expr, Local, Place);
    )*};
    ($operator:ident $method:ident for $($left:ty),*) => {$(
        impl<T: Into<Expr>> $operator<T> for $left {
            type Output = Expr;

            fn $method(self, right: T) -> Expr {
                Expr::binary(Operator::$operator, self, right)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);

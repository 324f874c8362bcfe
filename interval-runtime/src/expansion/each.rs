//! The elementary functions on several intervals at once, for tests and benchmarks.

use crate::{Interval, elementary};

macro_rules! export {
    ($($name:ident($($array:ident),*);)*) => {$(
        /// Gives each interval the bounds that the method gives it.
        #[inline]
        pub fn $name<const N: usize>($($array: &mut [Interval; N]),*) {
            elementary::$name($($array),*);
        }
    )*};
}

export! {
    exp_each(values);
    ln_each(values);
    sin_each(values);
    cos_each(values);
    sin_cos_each(sines, cosines);
}

//! Macros that write each operator in all of its forms.

/// One operator on one pair of types. An attribute goes on each of its four forms.
macro_rules! binary {
    ($(#[$attribute:meta])? $trait:ident $method:ident
        |$x:ident: $left:ty, $y:ident: $right:ty| -> $output:ty $body:block) => {
        binary!(@form $(#[$attribute])? $trait $method $output, |$x: $left, $y: $right| $body);
        binary!(@form $(#[$attribute])? $trait $method $output, |x: &$left, y: $right| (*x).$method(y));
        binary!(@form $(#[$attribute])? $trait $method $output, |x: $left, y: &$right| x.$method(*y));
        binary!(@form $(#[$attribute])? $trait $method $output, |x: &$left, y: &$right| (*x).$method(*y));
    };
    (@form $(#[$attribute:meta])? $trait:ident $method:ident $output:ty,
        |$x:ident: $left:ty, $y:ident: $right:ty| $body:expr) => {
        impl $trait<$right> for $left {
            type Output = $output;

            #[inline]
            $(#[$attribute])?
            fn $method(self, $y: $right) -> $output {
                let $x = self;
                $body
            }
        }
    };
}

macro_rules! assigning {
    ($trait:ident $method:ident $op:tt for $left:ty: $($right:ty),*) => {$(
        impl $trait<$right> for $left {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: $right) {
                *self = *self $op other;
            }
        }
    )*};
}

/// Every operator between a type and a number, which is first converted to that type.
macro_rules! converting {
    ($type:ty, $number:ty, $convert:path) => {
        converting!($type, $number, $convert, Add add AddAssign add_assign +);
        converting!($type, $number, $convert, Sub sub SubAssign sub_assign -);
        converting!($type, $number, $convert, Mul mul MulAssign mul_assign *);
        converting!($type, $number, $convert, Div div DivAssign div_assign /);
    };
    ($type:ty, $number:ty, $convert:path,
        $trait:ident $method:ident $assign_trait:ident $assign:ident $op:tt) => {
        binary!(#[track_caller] $trait $method |x: $type, r: $number| -> $type { x $op $convert(r) });
        binary!(#[track_caller] $trait $method |r: $number, x: $type| -> $type { $convert(r) $op x });
        assigning!($assign_trait $assign $op for $type: $number, &$number);
    };
}

macro_rules! reduction {
    ($trait:ident $method:ident for $type:ty: $start:ident $step:path) => {
        /// Combines the items from left to right, as a loop would.
        impl $trait for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::$start, $step)
            }
        }

        /// Combines the items from left to right, as a loop would.
        impl<'a> $trait<&'a $type> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$method()
            }
        }
    };
}

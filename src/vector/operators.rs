//! Operators between vectors, and between a vector and an element.

use super::Vector;
use crate::Element;
use crate::field::{binary_operator, negation};
use std::ops::{Add, Div, Mul, Sub};

binary_operator!(Vector, Add, add, AddAssign, add_assign, checked_add, add_in_place);
binary_operator!(Vector, Sub, sub, SubAssign, sub_assign, checked_sub, sub_in_place);
binary_operator!(Vector, Mul, mul, MulAssign, mul_assign, checked_mul, mul_in_place);
binary_operator!(Vector, Div, div, DivAssign, div_assign, checked_div, div_in_place);
binary_operator!(@all Vector, Element, Add, add, AddAssign, add_assign, checked_add_scalar, Vector::add_scalar_in_place);
binary_operator!(@all Vector, Element, Sub, sub, SubAssign, sub_assign, checked_sub_scalar, Vector::sub_scalar_in_place);
binary_operator!(@all Vector, Element, Mul, mul, MulAssign, mul_assign, checked_mul_scalar, Vector::mul_scalar_in_place);
binary_operator!(@all Vector, Element, Div, div, DivAssign, div_assign, checked_div_scalar, Vector::div_scalar_in_place);
negation!(Vector);

/// Implements an operator with the element `$c` on the left of the vector `$v`.
macro_rules! element_first {
    ($trait:ident, $method:ident, |$c:ident, $v:ident| $body:expr) => {
        element_first!(@each $trait, $method, |$c, $v| $body, Element, Vector);
        element_first!(@each $trait, $method, |$c, $v| $body, Element, &Vector);
        element_first!(@each $trait, $method, |$c, $v| $body, &Element, Vector);
        element_first!(@each $trait, $method, |$c, $v| $body, &Element, &Vector);
    };
    (@each $trait:ident, $method:ident, |$c:ident, $v:ident| $body:expr, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Vector;

            #[track_caller]
            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, $v: $right) -> Vector {
                let $c = self;
                $body
            }
        }
    };
}

element_first!(Add, add, |c, v| v + c);
element_first!(Sub, sub, |c, v| -v + c);
element_first!(Mul, mul, |c, v| v * c);
element_first!(Div, div, |c, v| match v.inverse() {
    Ok(inverses) => inverses * c,
    Err(error) => panic!("{error}"),
});

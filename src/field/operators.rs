//! Operators for values and references.

use super::Element;

/// Implements an operator and its assigning form from the checked method, and from an in-place
/// one if there is any. The form `@all` also takes the type of the right operand, and may name a
/// method that cannot fail where a test holds: that saves moving its value out of a `Result`.
macro_rules! binary_operator {
    ($type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $checked:ident) => {
        binary_operator!(@all $type, $type, $trait, $method, $assign_trait, $assign, $checked,
            |a: &mut $type, b: &$type| a.$checked(b).map(|result| *a = result));
    };
    ($type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $checked:ident, $in_place:ident) => {
        binary_operator!(@all $type, $type, $trait, $method, $assign_trait, $assign, $checked, <$type>::$in_place);
    };
    (@all $type:ty, $other:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $checked:ident, $in_place:expr $(, if $applies:ident => $direct:ident)?) => {
        impl std::ops::$assign_trait<&$other> for $type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &$other) {
                if let Err(error) = $in_place(self, other) {
                    panic!("{error}");
                }
            }
        }

        impl std::ops::$assign_trait<$other> for $type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $other) {
                std::ops::$assign_trait::$assign(self, &other);
            }
        }

        impl std::ops::$trait<&$other> for &$type {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(self, other: &$other) -> $type {
                $(if self.$applies(other) {
                    return self.$direct(other);
                })?
                match self.$checked(other) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl std::ops::$trait<$other> for &$type {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(self, other: $other) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }

        impl std::ops::$trait<&$other> for $type {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(mut self, other: &$other) -> $type {
                std::ops::$assign_trait::$assign(&mut self, other);
                self
            }
        }

        impl std::ops::$trait<$other> for $type {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(self, other: $other) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
    };
}

/// Implements unary minus from the method `negate`.
macro_rules! negation {
    ($type:ty) => {
        impl std::ops::Neg for $type {
            type Output = $type;

            fn neg(mut self) -> $type {
                self.negate();
                self
            }
        }

        impl std::ops::Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                -self.clone()
            }
        }
    };
}

pub(crate) use {binary_operator, negation};

binary_operator!(Element, Add, add, AddAssign, add_assign, checked_add, add_in_place);
binary_operator!(Element, Sub, sub, SubAssign, sub_assign, checked_sub, sub_in_place);
binary_operator!(@all Element, Element, Mul, mul, MulAssign, mul_assign, checked_mul, Element::mul_in_place,
    if has_field_of => product);
binary_operator!(Element, Div, div, DivAssign, div_assign, checked_div);
negation!(Element);

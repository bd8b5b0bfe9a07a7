//! Orders and generators. An element is split over a tree of prime powers, by raising it to the other branch's product.

use super::MultiplicativeGroup;
use crate::integers::{Node, PrimePower, PrimeTree};
use crate::{Element, Error, Result};
use num_bigint::BigUint;

/// After this many failed candidates, the search for a generator makes sure that it is in a field.
const SUSPICIOUS_CANDIDATES: usize = 1 << 12;

impl MultiplicativeGroup<'_> {
    /// The factors of the order of a unit. A scalar needs only those of p - 1.
    pub(super) fn order_factors(&self, a: &Element) -> Result<Vec<PrimePower>> {
        let mut factors = Vec::new();
        if !self.field.is_prime_field() && a.to_scalar().is_some() {
            let field = &self.field.prime_field();
            return MultiplicativeGroup { field, ..*self }.order_factors(&a.coerce(field)?);
        }
        self.push_order(&mut factors, a, self.tree()?)?;
        Ok(factors)
    }

    /// Appends the factors of the order of a, which divides the tree's value.
    fn push_order(&self, factors: &mut Vec<PrimePower>, a: &Element, tree: &PrimeTree) -> Result<()> {
        match &tree.node {
            _ if a.is_one() => {}
            Node::One => {}
            Node::Power((prime, most)) => {
                let (mut power, mut exponent) = (a.clone(), 1);
                while exponent < *most {
                    power = self.power(&power, prime)?;
                    if power.is_one() {
                        break;
                    }
                    exponent += 1;
                }
                factors.push((prime.clone(), exponent));
            }
            Node::Product(halves) => {
                self.push_order(factors, &self.power(a, &halves[1].value)?, &halves[0])?;
                self.push_order(factors, &self.power(a, &halves[0].value)?, &halves[1])?;
            }
        }
        Ok(())
    }

    /// Whether the order of a, which divides the tree's value, is all of it.
    fn generates(&self, a: &Element, tree: &PrimeTree) -> Result<bool> {
        Ok(match &tree.node {
            Node::One => true,
            Node::Power((prime, _)) => !self.power(a, &(&tree.value / prime))?.is_one(),
            Node::Product(halves) => {
                self.generates(&self.power(a, &halves[1].value)?, &halves[0])?
                    && self.generates(&self.power(a, &halves[0].value)?, &halves[1])?
            }
        })
    }

    /// c^cofactor for the c of least integer value that makes it generate the subgroup of the tree's order.
    pub(super) fn first_generator(&self, tree: &PrimeTree, cofactor: &BigUint) -> Result<Element> {
        let (field, p) = (self.field, self.field.characteristic());
        // The least values fill subfields, which are skipped if they are too small to hold the subgroup.
        let levels = (0..field.height()).filter(|_| self.multivariate).map(|height| field.tower.degree(height));
        let is_too_small =
            |&degree: &usize| (BigUint::from(p).pow(degree as u32) - 1_u32) % &tree.value != BigUint::ZERO;
        let mut digits = vec![0; levels.chain([1]).filter(is_too_small).max().unwrap_or(0)];
        digits.push(1);
        for tried in 0.. {
            if digits.len() > field.degree() || tried == SUSPICIOUS_CANDIDATES && !field.tower.ring(0).is_field() {
                break;
            }
            self.watch.report("search for a generator", tried, tried + 1)?;
            let candidate = if self.multivariate { field.from_multivariate(&digits)? } else { field.element(&digits) };
            let power = self.power(&candidate, cofactor)?;
            if self.generates(&power, tree)? {
                return if self.power(&power, &tree.value)?.is_one() { Ok(power) } else { Err(Error::NotIrreducible) };
            }
            let place = digits.iter().position(|&digit| digit < p - 1).unwrap_or(digits.len());
            digits.resize(digits.len().max(place + 1), 0);
            digits[..place].fill(0);
            digits[place] += 1;
        }
        Err(Error::NotIrreducible)
    }
}

//! The entries of a vector, one by one.

use super::Vector;
use crate::Element;
use std::{iter::FusedIterator, ops::Range};

/// The entries of a [`Vector`] in order, from [`Vector::iter`].
#[derive(Clone, Debug)]
pub struct Entries<'a> {
    vector: &'a Vector,
    indices: Range<usize>,
}

impl<'a> IntoIterator for &'a Vector {
    type Item = Element;
    type IntoIter = Entries<'a>;

    fn into_iter(self) -> Entries<'a> {
        Entries { vector: self, indices: 0..self.len }
    }
}

impl Iterator for Entries<'_> {
    type Item = Element;

    #[inline]
    fn next(&mut self) -> Option<Element> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Element> {
        self.indices.nth(n).map(|index| self.vector.entry(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for Entries<'_> {
    fn next_back(&mut self) -> Option<Element> {
        self.indices.next_back().map(|index| self.vector.entry(index))
    }
}

impl ExactSizeIterator for Entries<'_> {}

impl FusedIterator for Entries<'_> {}

//! Many elements of one field.

mod arithmetic;
mod integers;
mod iter;
mod operators;

pub use integers::Unsigned;
pub use iter::Entries;

use crate::kernel::Scratch;
use crate::ring::Batch;
use crate::thresholds::small_fields::{VECTOR_BLOCK_ENTRIES, VECTOR_BLOCK_WORDS, VECTOR_QUADRATIC_WORDS};
use crate::{Element, Embedding, Error, Field, Result};
use rand_core::Rng;
use std::{borrow::Cow, fmt, ops::Range};

/// Many elements of one field, stored densely and worked on together.
///
/// An entry takes a byte in a field of up to 256 elements, two bytes up to 65,536, four up to
/// F_(2^32) and in F_p for p below 2^31, and otherwise the words of its coefficients. Long vectors use the field's threads.
///
/// ```
/// use faast::{Field, Vector};
///
/// let aes = Field::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
/// let u = Vector::from_integers(&aes, &[0x53_u8, 0x57])?;
/// let v = Vector::from_integers(&aes, &[0xca_u8, 0x83])?;
/// assert_eq!((&u * &v).to_integers::<u8>()?, [0x01, 0xc1]);
/// # Ok::<(), faast::Error>(())
/// ```
///
/// # Operators
/// `+`, `-`, `*`, `/` and their assigning forms go entry by entry. The other operand is a vector
/// of the same field and length, or an [`Element`] of that field or of its prime field.
///
/// # Panics
/// An operator panics if the operands do not combine, and `/` if a divisor is zero. Each has a
/// `checked_` twin that returns the error.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Vector {
    field: Field,
    len: usize,
    /// The entries that complete the last word are zero.
    words: Scratch,
}

/// The work of an operation on one entry, in products; a sum counts for none.
#[derive(Clone, Copy)]
struct Cost(usize);

impl Cost {
    const SUM: Self = Self(0);
    const PRODUCT: Self = Self(1);
    const LINEAR_MAP: Self = Self(16);
}

impl Vector {
    /// The vector of these elements, each of `field` or of its prime field.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] and [`Error::LimitExceeded`].
    pub fn new(field: &Field, elements: &[Element]) -> Result<Self> {
        let mut vector = Self::zeros(field, elements.len())?;
        elements.iter().enumerate().try_for_each(|(i, element)| vector.set(i, element))?;
        Ok(vector)
    }

    /// `len` zeros.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn zeros(field: &Field, len: usize) -> Result<Self> {
        let words = field.ring().batch().words(len);
        field.limits().check_memory(8 * words as u128)?;
        Ok(Self { field: field.clone(), len, words: Scratch::lasting(words) })
    }

    /// The elements that `len` calls of [`Field::random`] give.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn random<R: Rng + ?Sized>(field: &Field, len: usize, rng: &mut R) -> Result<Self> {
        let mut vector = Self::zeros(field, len)?;
        (0..len).try_for_each(|i| vector.set(i, &field.random(rng)))?;
        Ok(vector)
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bytes that hold the entries.
    pub fn size_in_bytes(&self) -> usize {
        size_of_val(&self.words[..])
    }

    /// The entry at an index, if there is one.
    pub fn get(&self, index: usize) -> Option<Element> {
        (index < self.len).then(|| self.entry(index))
    }

    /// Replaces the entry at an index.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], and [`Error::InvalidArgument`] for an index past the end.
    pub fn set(&mut self, index: usize, element: &Element) -> Result<()> {
        if index >= self.len {
            return Err(Error::invalid(format!("index {index} is past the end of a vector of length {}", self.len)));
        }
        let element = self.scalar(element)?;
        self.field.ring().batch().fill(&mut self.words, index..index + 1, element.words());
        Ok(())
    }

    /// The entries in order.
    pub fn iter(&self) -> Entries<'_> {
        self.into_iter()
    }

    /// The entries as elements.
    pub fn to_elements(&self) -> Vec<Element> {
        self.iter().collect()
    }

    /// A copy of the entries in a range, if it lies within the vector.
    pub fn slice(&self, range: Range<usize>) -> Option<Self> {
        if range.start > range.end || range.end > self.len {
            return None;
        }
        let batch = self.batch();
        let mut words = Scratch::lasting(batch.words(range.len()));
        let entry_bytes = batch.entry_bytes();
        let bytes = &bytemuck::cast_slice::<u64, u8>(&self.words)[range.start * entry_bytes..range.end * entry_bytes];
        bytemuck::cast_slice_mut::<u64, _>(&mut words)[..bytes.len()].copy_from_slice(bytes);
        Some(Self { field: self.field.clone(), len: range.len(), words })
    }

    /// A copy of the entries at these indices, if all lie within the vector and the copy within the limits.
    ///
    /// ```
    /// let u = faast::Vector::from_integers(&faast::Field::new(7, 1)?, &[1_u8, 2, 3, 4, 5])?;
    /// assert_eq!(u.select((0..5).step_by(2)).unwrap().to_string(), "[1, 3, 5]");
    /// assert_eq!(u.select([4, 5]), None);
    /// # Ok::<(), faast::Error>(())
    /// ```
    pub fn select(&self, indices: impl IntoIterator<Item = usize, IntoIter: ExactSizeIterator>) -> Option<Self> {
        let indices = indices.into_iter();
        let mut selection = Self::zeros(&self.field, indices.len()).ok()?;
        self.batch().gather((&mut selection.words, selection.len), (&self.words, self.len), indices)?;
        Some(selection)
    }

    /// The same entries in a field above, below or isomorphic to theirs.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`], and those of [`Element::coerce`].
    pub fn coerce(&self, field: &Field) -> Result<Self> {
        self.field.check_related(field)?;
        if field.degree() == self.field.degree() {
            return Ok(Self { field: field.clone(), len: self.len, words: self.words.clone() });
        }
        let mut vector = Self::zeros(field, self.len)?;
        self.iter().enumerate().try_for_each(|(i, entry)| vector.set(i, &entry.coerce(field)?))?;
        Ok(vector)
    }

    /// The images of the entries, over the embedding's target.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] unless the field is the embedding's source, and [`Error::LimitExceeded`].
    pub fn embed(&self, embedding: &Embedding) -> Result<Self> {
        if self.field != *embedding.source() {
            return Err(Error::FieldMismatch);
        }
        self.map(embedding.target(), Cost::LINEAR_MAP, |out, entry| embedding.image_words(out, entry))
    }

    /// The vector of `len` entries in these lasting words, whatever completes the last one.
    pub(crate) fn from_words(field: &Field, len: usize, mut words: Scratch) -> Self {
        words.truncate(field.ring().batch().words(len));
        let mut vector = Self { field: field.clone(), len, words };
        vector.pad(0);
        vector
    }

    /// The vector of these lasting residues, which are laid end to end.
    pub(crate) fn from_residues(field: &Field, residues: Scratch) -> Self {
        Self::from_words(field, residues.len() / field.words(), field.ring().batch().pack(residues))
    }

    pub(crate) fn residues(&self) -> Cow<'_, [u64]> {
        self.batch().unpack(&self.words, self.len)
    }

    /// The images of the entries, in a prime field.
    #[inline]
    pub(crate) fn map_scalars(&self, image: impl Fn(u64) -> u64) -> Self {
        let mut images = self.clone();
        self.batch().map_scalars(&mut images.words, self.len, image);
        images
    }

    /// Replaces the entries from `start` up by those of a vector over the same field, which fit.
    pub(crate) fn write(&mut self, start: usize, entries: &Self) {
        let size = self.batch().entry_bytes();
        let bytes = &bytemuck::cast_slice::<u64, u8>(&entries.words)[..entries.len * size];
        bytemuck::cast_slice_mut::<u64, u8>(&mut self.words)[start * size..][..bytes.len()].copy_from_slice(bytes);
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    fn batch(&self) -> Batch<'_> {
        self.field.ring().batch()
    }

    fn entry(&self, index: usize) -> Element {
        self.field.build(|out| self.batch().read(out, &self.words, index))
    }

    /// An element of the field or of its prime field, in the field.
    #[inline]
    fn scalar<'a>(&self, element: &'a Element) -> Result<Cow<'a, Element>> {
        match element.field() {
            field if field.is_identical_to(&self.field) || *field == self.field => Ok(Cow::Borrowed(element)),
            field if field.is_prime_field() => element.coerce(&self.field).map(Cow::Owned),
            _ => Err(Error::FieldMismatch),
        }
    }

    /// Sets the entries that complete the last word to the integer c.
    fn pad(&mut self, c: u64) {
        let batch = self.field.ring().batch();
        let padding = batch.padding(self.len);
        if !padding.is_empty() {
            batch.fill(&mut self.words, padding, self.field.scalar(c).words());
        }
    }

    /// The size of the whole work, as [`Threads`](crate::threads::Threads) measures it.
    #[inline]
    fn job(&self, Cost(cost): Cost) -> usize {
        let growth = self.batch().unit_words().min(self.field.backend().pick(VECTOR_QUADRATIC_WORDS));
        self.words.len().saturating_mul(growth.saturating_mul(cost)) / 2 + self.words.len() / 32
    }

    /// The words of a block: whole units, and few enough that each thread gets one.
    fn block_words(&self, cost: Cost) -> usize {
        let (unit, threads) =
            (self.batch().unit_words(), self.field.tower.threads.count(self.field.backend(), self.job(cost)));
        let share = (self.words.len() / unit).div_ceil(threads).max(1);
        unit * (VECTOR_BLOCK_WORDS / unit).max(VECTOR_BLOCK_ENTRIES).min(share)
    }

    /// Calls `work(block, range)` on each block, with the range of its words.
    #[inline]
    fn update(&mut self, cost: Cost, work: impl Fn(&mut [u64], Range<usize>) + Sync) {
        let (job, len, threads) = (self.job(cost), self.words.len(), &self.field.tower.threads);
        if len <= VECTOR_BLOCK_WORDS && !threads.forks(self.field.backend(), job) {
            work(&mut self.words, 0..len);
        } else {
            let words = self.block_words(cost);
            threads.for_chunks(self.field.backend(), job, &mut self.words, words, |i, block| {
                let range = i * words..i * words + block.len();
                work(block, range);
            });
        }
        // Eight entries fill whole words.
        if !self.len.is_multiple_of(8) {
            self.pad(0);
        }
    }

    /// The vector over `target` whose entries `write(out, entry)` makes from these, at this cost.
    fn map(&self, target: &Field, cost: Cost, write: impl Fn(&mut [u64], &[u64]) + Sync) -> Result<Self> {
        let (from, to, mut image) = (self.batch(), target.ring().batch(), Self::zeros(target, self.len)?);
        image.update(cost, |block, range| {
            let (first, mut entry, mut out) = (to.entries(range.start), from.ring.zero(), to.ring.zero());
            for i in 0..to.entries(block.len()).min(self.len - first) {
                from.read(&mut entry, &self.words, first + i);
                write(&mut out, &entry);
                to.fill(block, i..i + 1, &out);
            }
        });
        Ok(image)
    }
}

/// `[x + 1, 0]`, which [`Reader::elements`](crate::text::Reader::elements) reads back.
impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        self.iter().enumerate().try_for_each(|(i, entry)| write!(f, "{}{entry}", if i == 0 { "" } else { ", " }))?;
        f.write_str("]")
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|entry| entry.coefficients())).finish()?;
        write!(f, " in {}", self.field)
    }
}

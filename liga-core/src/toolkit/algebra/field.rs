//! Fields, and the arithmetic of single elements.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::successors;
use std::ops::Add;

use super::{Element, require};
use crate::Error;
use crate::arch::interruptible;
use crate::field::{self, DEGREES, RawField, RawVector};

/// The field F(2^m) with the scheme's modulus. It makes the other values, and multiplies
/// [`Element`]s.
///
/// ```
/// use liga_core::algebra::{Element, Field};
///
/// let (field, a, b) = (Field::new(8)?, Element::from(0x57), Element::from(0x83));
/// assert_eq!(field.product(a, b)?, Element::from(0xc1));
/// assert_eq!(field.power(a, &[254])?, field.inverse(a)?);
/// # Ok::<(), liga_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Field {
    pub(crate) raw: RawField<'static>,
}

impl Field {
    /// Returns the field F(2^`m`).
    ///
    /// # Errors
    /// [`Error::InvalidParams`] unless 2 ≤ m ≤ 256, or [`Error::Backend`].
    pub fn new(m: usize) -> Result<Self, Error> {
        Error::check_rules([(DEGREES.contains(&m), "2 <= m <= 256")])?;
        RawField::new(m).map(|raw| Self { raw })
    }

    /// Returns the degree m.
    pub fn degree(self) -> usize {
        self.raw.degree()
    }

    /// Returns the exponents of the modulus, highest first.
    pub fn modulus_exponents(self) -> Vec<usize> {
        field::exponents(self.degree()).collect()
    }

    /// Says whether `a` has at most m bits.
    pub fn contains(self, a: Element) -> bool {
        let top = a.limbs.iter().rposition(|&limb| limb != 0);
        top.is_none_or(|top| 64 * top + (a.limbs[top].ilog2() as usize) < self.degree())
    }

    /// Returns an error unless `other` is this field.
    pub fn check_same(self, other: Self) -> Result<(), Error> {
        require(self == other, || format!("cannot mix the fields {self} and {other}"))
    }

    /// Returns a·b.
    pub fn product(self, a: Element, b: Element) -> Result<Element, Error> {
        Ok(self.raw.product(self.member(a)?, self.member(b)?))
    }

    /// Returns 1/a, or [`Error::DivisionByZero`].
    pub fn inverse(self, a: Element) -> Result<Element, Error> {
        match self.member(a)? {
            Element::ZERO => Err(Error::DivisionByZero),
            a => Ok(self.raw.inverse(a)),
        }
    }

    /// Returns a to the power of a little-endian number. 0^0 is one.
    pub fn power(self, a: Element, exponent: &[u8]) -> Result<Element, Error> {
        let a = self.member(a)?;
        Ok(bits_from_the_top(exponent).fold(Element::ONE, |power, bit| {
            let square = self.raw.product(power, power);
            if bit { self.raw.product(square, a) } else { square }
        }))
    }

    /// Returns a^(2^i). A negative i takes square roots.
    pub fn frobenius(self, a: Element, i: isize) -> Result<Element, Error> {
        Ok(self.vector(&[a])?.frobenius(i).raw.get(0))
    }

    /// Returns the trace of a to F(2), which is zero or one.
    ///
    /// ```
    /// use liga_core::algebra::{Element, Field};
    ///
    /// assert_eq!(Field::new(9)?.trace(Element::ONE)?, Element::ONE);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn trace(self, a: Element) -> Result<Element, Error> {
        let conjugates = successors(Some(self.member(a)?), |&b| Some(self.raw.product(b, b)));
        Ok(conjugates.take(self.degree()).fold(Element::ZERO, Add::add))
    }

    /// Raises every entry to the power 2^i, in pieces that stay in the cache.
    pub(super) fn frobenius_of(self, v: &RawVector, i: isize) -> RawVector<'static> {
        const PIECE: usize = 512;
        let (mut power, squarings) =
            (self.raw.copy(v), i.rem_euclid(self.degree() as isize) as usize);
        for start in interruptible((0..v.len()).step_by(PIECE), PIECE * squarings) {
            let len = PIECE.min(v.len() - start);
            self.raw.engine().square(
                power.view_mut(start..start + len).planes_mut(),
                len,
                squarings,
            );
        }
        power
    }

    pub(super) fn member(self, a: Element) -> Result<Element, Error> {
        require(self.contains(a), || format!("{a:?} lies outside {self}")).map(|()| a)
    }
}

/// Yields the bits of a little-endian number, the highest first.
pub(super) fn bits_from_the_top(number: &[u8]) -> impl Iterator<Item = bool> {
    let bytes = interruptible(number.iter().rev(), 16);
    bytes.flat_map(|byte| (0..8).rev().map(move |i| byte >> i & 1 == 1))
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.degree() == other.degree()
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.degree().hash(state);
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F(2^{})", self.degree())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Field({})", self.degree())
    }
}

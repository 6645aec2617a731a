//! Elements can be expanded in any basis of the field over F(2).

use std::fmt;

use super::size::check_memory;
use super::{Element, Field, Matrix, Vector};
use crate::arch::interruptible;
use crate::toolkit::bits::VartimeBinaryMatrix;
use crate::{Error, linearized};

/// A basis of m elements that are independent over F(2). Coordinates in it are held as the bits of
/// an [`Element`].
///
/// ```
/// use liga_core::algebra::{Basis, Element, Field};
///
/// // x·x⁷ under the modulus x⁸ + x⁴ + x³ + x² + 1, which is not ours.
/// let field = Field::new(8)?;
/// let basis = Basis::new(&field.basis_for_modulus(&[8, 4, 3, 2, 0])?)?;
/// let factors = basis.combine(&field.vector(&[0x02, 0x80].map(Element::from))?)?;
/// let product = factors.select(&[0])?.scale(factors.get(1).unwrap())?;
/// assert_eq!(basis.coordinates(&product)?.get(0), Some(Element::from(0x1d)));
/// # Ok::<(), liga_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Basis {
    /// Row i is the bits of element i.
    expansion: VartimeBinaryMatrix,
    inverse: VartimeBinaryMatrix,
}

impl Basis {
    /// Makes a basis of `elements`, which must be m independent ones.
    pub fn new(elements: &Vector) -> Result<Self, Error> {
        let (field, m) = (elements.field(), elements.field().degree());
        let expansion = VartimeBinaryMatrix::expand(elements.checked("a basis", field, m)?);
        let inverse = expansion.solve_right(VartimeBinaryMatrix::identity(field.raw, m)).ok_or_else(|| {
            let weight = elements.rank_weight();
            Error::InvalidInput(format!(
                "the basis is linearly dependent over F(2): its rank weight is {weight}, not {m}"
            ))
        })?;
        Ok(Self { expansion, inverse })
    }

    /// Returns the coordinates of each entry of `v`, in which bit i is the coefficient of element
    /// i.
    pub fn coordinates(&self, v: &Vector) -> Result<Vector, Error> {
        apply(&self.inverse, v).map(|expansion| Vector::from_raw(expansion.collapse(v.len())))
    }

    /// Returns the elements that have these [`coordinates`](Self::coordinates).
    pub fn combine(&self, coordinates: &Vector) -> Result<Vector, Error> {
        apply(&self.expansion, coordinates)
            .map(|expansion| Vector::from_raw(expansion.collapse(coordinates.len())))
    }
}

fn apply(map: &VartimeBinaryMatrix, v: &Vector) -> Result<VartimeBinaryMatrix, Error> {
    Field { raw: map.field() }
        .check_same(v.field())
        .map(|()| &VartimeBinaryMatrix::expand(&v.raw) * map)
}

impl fmt::Debug for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Basis")
            .field(&Vector::from_raw(self.expansion.collapse(self.expansion.height())))
            .finish()
    }
}

impl Field {
    /// Returns the basis (1, x, …, x^(m − 1)), in which an element's coordinates are its bits.
    pub fn basis(self) -> Vector {
        Vector::from_raw(self.raw.vector(self.degree(), Element::unit))
    }

    /// Returns the basis d with Tr(bᵢ·dⱼ) = δᵢⱼ, where b is [`Field::basis`] if no other is given.
    ///
    /// ```
    /// use liga_core::algebra::{Basis, Field};
    ///
    /// let field = Field::new(92)?;
    /// let dual = Basis::new(&field.dual_basis(None)?)?;
    /// assert_eq!(field.dual_basis(Some(&dual))?, field.basis());
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn dual_basis(self, basis: Option<&Basis>) -> Result<Vector, Error> {
        let dual_of_monomials = Vector::from_raw(linearized::dual_basis(self.raw, 0).clone());
        match basis {
            Some(basis) => dual_of_monomials.mul(&Matrix::from_bits(basis.inverse.clone())),
            None => Ok(dual_of_monomials),
        }
    }
}

impl Vector {
    /// Returns the paper's ext: the binary m × n matrix whose columns are the entries' coordinates,
    /// in [`Field::basis`] if no other is given.
    ///
    /// ```
    /// use liga_core::algebra::Field;
    ///
    /// let field = Field::new(92)?;
    /// let v = field.random_vector(30, Some(6), b"a seed")?;
    /// assert_eq!((v.expand(None)?.rank(), field.basis().mul(&v.expand(None)?)?), (6, v));
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn expand(&self, basis: Option<&Basis>) -> Result<Matrix, Error> {
        self.expansion(basis).map(Matrix::from_bits)
    }

    fn expansion(&self, basis: Option<&Basis>) -> Result<VartimeBinaryMatrix, Error> {
        let expansion = match basis {
            Some(basis) => apply(&basis.inverse, self)?,
            None => VartimeBinaryMatrix::expand(&self.raw),
        };
        Ok(expansion.transposed())
    }
}

impl Matrix {
    /// Stacks the results of [`Vector::expand`] for each row.
    pub fn expand(&self, basis: Option<&Basis>) -> Result<Self, Error> {
        let (field, (rows, columns)) = (self.field(), self.shape());
        basis.map_or(Ok(()), |basis| field.check_same(Field { raw: basis.expansion.field() }))?;
        let m = field.degree();
        check_memory(rows * m, columns, 1)?;
        let mut bits = VartimeBinaryMatrix::zeros(field.raw, rows * m, columns);
        for (i, row) in interruptible(self.rows().enumerate(), columns + m) {
            bits.add_at(i * m, 0, &row.expansion(basis)?);
        }
        Ok(Self::from_bits(bits))
    }
}

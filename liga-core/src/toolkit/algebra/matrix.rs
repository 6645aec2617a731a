//! The storage of a [`Matrix`], and the operations on its parts and on each entry.

use std::borrow::Cow;

use super::size::{bits_of_an_entry, check_memory};
use super::vector::check_indices;
use super::{Element, Field, Vector, require};
use crate::Error;
use crate::arch::{collect_or_oom, interruptible};
use crate::field::{CtBinaryMatrix, RawMatrix, RawVector, StorageMut};
use crate::toolkit::bits::{VartimeBinaryMatrix, set_bits};

/// An immutable matrix over F(2^m). If all its entries are 0 or 1, it is held as bits.
///
/// ```
/// use liga_core::algebra::Field;
///
/// let field = Field::new(92)?;
/// let matrix = field.random_matrix(3, 5, None, b"a seed")?;
/// let kernel = matrix.right_kernel()?;
/// assert_eq!(matrix.mul(&kernel.transposed())?, field.zero_matrix(3, 2)?);
/// # Ok::<(), liga_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Matrix {
    entries: Entries,
}

#[derive(Clone)]
pub(super) enum Entries {
    Bits(VartimeBinaryMatrix),
    /// At least one of these entries is neither 0 nor 1.
    Elements(RawMatrix<'static>),
}

use Entries::{Bits, Elements};

impl Field {
    /// Returns the zero matrix.
    pub fn zero_matrix(self, rows: usize, columns: usize) -> Result<Matrix, Error> {
        check_memory(rows, columns, 1)
            .map(|()| Matrix::from_bits(VartimeBinaryMatrix::zeros(self.raw, rows, columns)))
    }

    /// Returns the identity matrix.
    pub fn identity(self, size: usize) -> Result<Matrix, Error> {
        check_memory(size, size, 1)
            .map(|()| Matrix::from_bits(VartimeBinaryMatrix::identity(self.raw, size)))
    }
}

impl Matrix {
    /// Returns the field of the entries.
    pub fn field(&self) -> Field {
        Field {
            raw: match &self.entries {
                Bits(bits) => bits.field(),
                Elements(matrix) => matrix.field(),
            },
        }
    }

    /// Returns the numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match &self.entries {
            Bits(bits) => (bits.height(), bits.width()),
            Elements(matrix) => (matrix.height(), matrix.width()),
        }
    }

    /// Says whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.bits().is_some_and(VartimeBinaryMatrix::is_zero)
    }

    /// Returns the entry in row `i` and column `j`, if there is one.
    pub fn get(&self, i: usize, j: usize) -> Option<Element> {
        let (rows, columns) = self.shape();
        (i < rows && j < columns).then(|| self.entry(i, j))
    }

    /// Returns row `i`, if there is one.
    pub fn row(&self, i: usize) -> Option<Vector> {
        (i < self.shape().0).then(|| self.copy_of_row(i))
    }

    /// Returns the rows in order.
    pub fn rows(&self) -> impl Iterator<Item = Vector> {
        (0..self.shape().0).map(|i| self.copy_of_row(i))
    }

    /// Returns the entries in these rows and columns.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Result<Self, Error> {
        check_indices(rows, self.shape().0)?;
        check_indices(columns, self.shape().1)?;
        check_memory(rows.len(), columns.len(), bits_of_an_entry(self))?;
        Ok(match &self.entries {
            Bits(bits) => Self::from_bits(bits.select(rows, columns)),
            Elements(matrix) => Self::from_raw(matrix.select(rows, columns)),
        })
    }

    /// Returns the transpose.
    pub fn transposed(&self) -> Self {
        Self {
            entries: match &self.entries {
                Bits(bits) => Bits(bits.transposed()),
                Elements(matrix) => Elements(matrix.transposed()),
            },
        }
    }

    /// Returns the sum, which is also the difference.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        other.check("the other matrix", self.field(), self.shape())?;
        Ok(match (&self.entries, &other.entries) {
            (Bits(bits), Bits(other)) => {
                let mut sum = bits.clone();
                sum.add_at(0, 0, other);
                Self::from_bits(sum)
            }
            (Elements(matrix), Elements(other)) => Self::from_raw(matrix.clone() + other),
            (Bits(bits), Elements(matrix)) | (Elements(matrix), Bits(bits)) => {
                let (mut sum, rows) =
                    (matrix.clone(), interruptible(0..bits.height(), bits.width()));
                rows.for_each(|i| bits.add_row_from(i, 0, &mut sum.row_mut(i)));
                Self { entries: Elements(sum) }
            }
        })
    }

    /// Returns a·self.
    pub fn scale(&self, a: Element) -> Result<Self, Error> {
        let (field, (rows, columns)) = (self.field(), self.shape());
        match field.member(a)? {
            Element::ZERO => return field.zero_matrix(rows, columns),
            Element::ONE => return Ok(self.clone()),
            _ if self.is_zero() => return Ok(self.clone()),
            _ => field.check_size(rows, columns)?,
        }
        Ok(match &self.entries {
            Bits(bits) => Self {
                entries: Elements(field.raw.matrix_by_rows(rows, columns, |i, row| {
                    for s in 0..bits.strips() {
                        set_bits(bits.strip(s)[i]).for_each(|j| row.set(64 * s + j, a));
                    }
                })),
            },
            Elements(matrix) => Self::from_raw(field.raw.matrix_by_rows(
                rows,
                columns,
                |i, row| row.add_scaled(a, &matrix.row(i)),
            )),
        })
    }

    /// Raises every entry to the power 2^i. A negative i takes square roots.
    pub fn frobenius(&self, i: isize) -> Self {
        let Elements(matrix) = &self.entries else { return self.clone() };
        let padded = self.field().frobenius_of(matrix.padded(), i);
        Self { entries: Elements(RawMatrix::from_padded(padded, matrix.height(), matrix.width())) }
    }

    /// Returns the paper's Moore matrix, which stacks `frobenius(i)` for each i < `k`.
    ///
    /// ```
    /// use liga_core::algebra::Field;
    ///
    /// let field = Field::new(8)?;
    /// let matrix = field.random_matrix(2, 9, None, b"a seed")?;
    /// assert_eq!(matrix.moore(2)?, field.stack(&[&matrix, &matrix.frobenius(1)])?);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn moore(&self, k: usize) -> Result<Self, Error> {
        let (rows, columns) = self.shape();
        let height = rows.saturating_mul(k);
        check_memory(height, columns, bits_of_an_entry(self))?;
        Ok(match &self.entries {
            Bits(bits) => {
                Self::from_bits(bits.select_rows(&collect_or_oom((0..height).map(|i| i % rows))))
            }
            Elements(matrix) => Self::from_raw(matrix.moore(k)),
        })
    }

    /// Wraps a raw matrix, and converts it to bits if it is binary.
    pub(crate) fn from_raw(matrix: RawMatrix<'static>) -> Self {
        let bits = VartimeBinaryMatrix::from_binary_rows(
            matrix.field(),
            matrix.width(),
            matrix.height(),
            |i| matrix.row(i),
        );
        Self { entries: bits.map_or(Elements(matrix), Bits) }
    }

    pub(super) fn from_bits(bits: VartimeBinaryMatrix) -> Self {
        Self { entries: Bits(bits) }
    }

    pub(super) fn entries(&self) -> &Entries {
        &self.entries
    }

    pub(super) fn bits(&self) -> Option<&VartimeBinaryMatrix> {
        if let Bits(bits) = &self.entries { Some(bits) } else { None }
    }

    pub(super) fn entry(&self, i: usize, j: usize) -> Element {
        match &self.entries {
            Bits(bits) => Element::from(u128::from(bits.get(i, j))),
            Elements(matrix) => matrix.get(i, j),
        }
    }

    pub(super) fn add_row_to(&self, i: usize, v: &mut RawVector<impl StorageMut>) {
        match &self.entries {
            Bits(bits) => bits.add_row_from(i, 0, v),
            Elements(matrix) => *v += &matrix.row(i),
        }
    }

    pub(super) fn copy_of_row(&self, i: usize) -> Vector {
        if let Elements(matrix) = &self.entries {
            return Vector::from_raw(matrix.field().copy(&matrix.row(i)));
        }
        let mut row = self.field().raw.zeros(self.shape().1);
        self.add_row_to(i, &mut row);
        Vector::from_raw(row)
    }

    /// Returns an error unless the matrix has this field and shape.
    pub(crate) fn check(
        &self,
        name: &str,
        field: Field,
        (rows, columns): (usize, usize),
    ) -> Result<(), Error> {
        field.check_same(self.field())?;
        let (height, width) = self.shape();
        require((height, width) == (rows, columns), || {
            format!("{name} must have the shape {rows} x {columns}, not {height} x {width}")
        })
    }

    /// Returns the entries as elements, if the matrix has this field and shape.
    pub(crate) fn checked(
        &self,
        name: &str,
        field: Field,
        (rows, columns): (usize, usize),
    ) -> Result<Cow<'_, RawMatrix<'static>>, Error> {
        self.check(name, field, (rows, columns))?;
        Ok(match &self.entries {
            Bits(bits) => Cow::Owned(
                field.raw.matrix_by_rows(rows, columns, |i, row| bits.add_row_from(i, 0, row)),
            ),
            Elements(matrix) => Cow::Borrowed(matrix),
        })
    }

    pub(crate) fn from_binary(binary: &CtBinaryMatrix<'static>) -> Self {
        let columns = VartimeBinaryMatrix::expand(binary.packed());
        Self::from_bits(columns.part(0..binary.width(), 0..binary.height()).transposed())
    }

    /// Converts a binary matrix of at most m rows to the scheme's type.
    pub(crate) fn to_binary(&self, name: &str) -> Result<CtBinaryMatrix<'static>, Error> {
        let not_binary = || format!("{name} must be a binary matrix, of zeros and ones");
        let bits = self.bits().ok_or_else(|| Error::InvalidInput(not_binary()))?;
        let mut columns =
            VartimeBinaryMatrix::zeros(bits.field(), bits.width(), self.field().degree());
        columns.add_at(0, 0, &bits.transposed());
        Ok(CtBinaryMatrix::from_columns(columns.collapse(bits.width()), bits.height()))
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        (self.field(), self.shape()) == (other.field(), other.shape())
            && match (&self.entries, &other.entries) {
                (Bits(a), Bits(b)) => a == b,
                (Elements(a), Elements(b)) => {
                    interruptible(a.rows().zip(b.rows()), a.width()).all(|(a, b)| a.eq_vartime(&b))
                }
                _ => false,
            }
    }
}

impl Eq for Matrix {}

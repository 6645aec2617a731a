//! Ranks, determinants, inverses and kernels, by elimination. The results are the same whether a
//! matrix is held as bits or as elements.

use super::matrix::Entries::{Bits, Elements};
use super::size::{bits_of_an_entry, check_memory};
use super::{Element, Matrix, require};
use crate::Error;
use crate::toolkit::bits::VartimeBinaryMatrix;

impl Matrix {
    /// Returns the rank over F(2^m).
    pub fn rank(&self) -> usize {
        match self.entries() {
            Bits(bits) => bits.clone().pivot_columns().len(),
            Elements(matrix) => matrix.rank(),
        }
    }

    /// Returns the rank over F(2) of the columns, which is the weight of an interleaved error.
    pub fn rank_weight(&self) -> usize {
        let Elements(matrix) = self.entries() else { return self.rank() };
        let (field, (rows, columns)) = (matrix.field(), self.shape());
        if rows == 1 {
            return self.copy_of_row(0).rank_weight();
        }
        let of_first = |rows| {
            VartimeBinaryMatrix::expand_all(field, columns, rows, |i| matrix.row(i))
                .pivot_columns()
                .len()
        };
        // A few rows often show that the columns are independent.
        let few = (columns + 16).div_ceil(field.degree());
        if 2 * few <= rows && of_first(few) == columns { columns } else { of_first(rows) }
    }

    /// Returns the reduced row echelon form, of the same shape, with its zero rows last.
    ///
    /// ```
    /// use liga_core::algebra::Field;
    ///
    /// let field = Field::new(92)?;
    /// let matrix = field.random_invertible_binary_matrix(5, b"a seed")?;
    /// assert_eq!(matrix.echelon_form(), field.identity(5)?);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn echelon_form(&self) -> Self {
        match self.entries() {
            Bits(bits) => Self::from_bits(bits.clone().reduced().0),
            Elements(matrix) => Self::from_raw(matrix.echelon().reduced_form(0)),
        }
    }

    /// Returns the determinant of a square matrix. That of the empty matrix is 1.
    ///
    /// ```
    /// use liga_core::algebra::{Element, Field};
    ///
    /// let matrix = Field::new(8)?.matrix_from_bytes(&[1, 2, 4, 1], 2, 2)?;
    /// assert_eq!(matrix.det()?, Element::from(1 ^ 8));
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn det(&self) -> Result<Element, Error> {
        let size = self.size_of_square()?;
        Ok(match self.entries() {
            Bits(_) => Element::from(u128::from(self.rank() == size)),
            Elements(matrix) => matrix.echelon().determinant,
        })
    }

    /// Returns the inverse of a square matrix that is not singular.
    pub fn inverse(&self) -> Result<Self, Error> {
        let size = self.size_of_square()?;
        let inverse = match self.entries() {
            Bits(bits) => bits
                .solve_right(VartimeBinaryMatrix::identity(bits.field(), size))
                .map(Self::from_bits),
            Elements(matrix) => matrix.inverse_vartime().map(Self::from_raw),
        };
        inverse.ok_or_else(|| Error::InvalidInput("the matrix is singular".into()))
    }

    /// Returns the number of rows, and refuses a matrix that is not square.
    pub(super) fn size_of_square(&self) -> Result<usize, Error> {
        let (rows, columns) = self.shape();
        require(rows == columns, || format!("a {rows} x {columns} matrix is not square"))?;
        Ok(rows)
    }

    /// Returns a matrix whose rows are a basis of the v with self·vᵀ = 0. Equal kernels give equal
    /// matrices.
    pub fn right_kernel(&self) -> Result<Self, Error> {
        self.kernel(false)
    }

    /// Returns a matrix whose rows are a basis of the v with v·self = 0. Equal kernels give equal
    /// matrices.
    pub fn left_kernel(&self) -> Result<Self, Error> {
        self.kernel(true)
    }

    fn kernel(&self, is_left: bool) -> Result<Self, Error> {
        let ((rows, columns), bits_each) = (self.shape(), bits_of_an_entry(self));
        let len = if is_left { rows } else { columns };
        let check_rank = |rank| check_memory(len - rank, len, bits_each);
        check_rank(rows.min(columns))?;
        match self.entries() {
            Bits(bits) => {
                let system = if is_left { bits.transposed() } else { bits.clone() };
                let (reduced, pivots) = system.reduced();
                check_rank(pivots.len()).map(|()| Self::from_bits(reduced.right_kernel(&pivots)))
            }
            Elements(raw) => {
                let mut echelon = if is_left { raw.column_echelon(None) } else { raw.echelon() };
                check_rank(echelon.pivots.len()).map(|()| Self::from_raw(echelon.right_kernel()))
            }
        }
    }
}

//! Products of matrices and vectors pick their method by whether each factor is held as bits.

use super::field::bits_from_the_top;
use super::matrix::Entries::{Bits, Elements};
use super::size::{bits_of_an_entry, check_memory};
use super::{Matrix, Vector, require, small_fields};
use crate::Error;
use crate::arch::{BLOCK, interruptible};
use crate::field::{RawMatrix, RawVector};
use crate::toolkit::bits::VartimeBinaryMatrix;

impl Matrix {
    /// Returns self·right.
    pub fn mul(&self, right: &Self) -> Result<Self, Error> {
        let (field, (rows, inner), (height, columns)) = (self.field(), self.shape(), right.shape());
        field.check_same(right.field())?;
        require(inner == height, || {
            format!("cannot multiply the shapes {rows} x {inner} and {height} x {columns}")
        })?;
        check_memory(rows, columns, bits_of_an_entry(self).max(bits_of_an_entry(right)))?;
        Ok(match (self.entries(), right.entries()) {
            (Bits(a), Bits(b)) => Self::from_bits(a * b),
            (Bits(a), Elements(b)) => Self::from_raw(bits_times_elements(a, b)),
            (Elements(a), Bits(b)) => Self::from_raw(elements_times_bits(a, b)),
            (Elements(a), Elements(b)) if small_fields::suits_product(a, b) => {
                Self::from_raw(small_fields::product(a, b))
            }
            (Elements(a), Elements(b)) => Self::from_raw(product(a, b)),
        })
    }

    /// Returns a square matrix to the power of a little-endian number. For a negative power, raise
    /// the [`inverse`](Self::inverse).
    ///
    /// ```
    /// use liga_core::algebra::Field;
    ///
    /// let matrix = Field::new(92)?.random_matrix(3, 3, None, b"a seed")?;
    /// assert_eq!(matrix.power(&[2])?, matrix.mul(&matrix)?);
    /// assert_eq!(matrix.inverse()?.power(&[7])?, matrix.power(&[7])?.inverse()?);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn power(&self, exponent: &[u8]) -> Result<Self, Error> {
        let size = self.size_of_square()?;
        let mut bits = bits_from_the_top(exponent).skip_while(|&bit| !bit);
        if bits.next().is_none() {
            return self.field().identity(size);
        }
        let mut power = self.clone();
        // Small products do not poll the host themselves.
        for bit in interruptible(bits, (size + 4).saturating_pow(3)) {
            power = power.mul(&power)?;
            if bit {
                power = power.mul(self)?;
            }
        }
        Ok(power)
    }

    /// Multiplies each entry by the one at the same place in `other`, which has the same shape.
    ///
    /// ```
    /// use liga_core::algebra::Field;
    ///
    /// let matrix = Field::new(92)?.random_matrix(3, 5, None, b"a seed")?;
    /// assert_eq!(matrix.elementwise_product(&matrix)?, matrix.frobenius(1));
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn elementwise_product(&self, other: &Self) -> Result<Self, Error> {
        let (field, (rows, columns)) = (self.field().raw, self.shape());
        other.check("the other matrix", self.field(), self.shape())?;
        Ok(match (self.entries(), other.entries()) {
            (Bits(a), Bits(b)) => Self::from_bits(a.elementwise_product(b)),
            (Elements(a), Elements(b)) => {
                Self::from_raw(field.matrix_by_rows(rows, columns, |i, row| {
                    row.add_elementwise_product(&a.row(i), &b.row(i));
                }))
            }
            (Bits(a), Elements(b)) | (Elements(b), Bits(a)) => {
                Self::from_raw(field.matrix_by_rows(rows, columns, |i, row| {
                    a.copy_where_row_is_one(i, &b.row(i), row);
                }))
            }
        })
    }

    /// Returns self·vᵀ, as a row.
    pub fn mul_vector(&self, v: &Vector) -> Result<Vector, Error> {
        let (field, (rows, columns)) = (self.field(), self.shape());
        let name = format_args!("a vector right of a {rows} x {columns} matrix");
        let v = v.checked(name, field, columns)?;
        Ok(Vector::from_raw(match self.entries() {
            Bits(bits) => (bits * &VartimeBinaryMatrix::expand(v)).collapse(rows),
            Elements(matrix) => {
                let mut product = field.raw.zeros(rows);
                interruptible(0..rows, columns).for_each(|i| product.set(i, matrix.row(i).dot(v)));
                product
            }
        }))
    }
}

impl Vector {
    /// Multiplies each entry by the one at the same place in `other`, which is equally long.
    ///
    /// ```
    /// use liga_core::algebra::{Element, Field};
    ///
    /// let field = Field::new(8)?;
    /// let v = field.vector(&[1, 2, 3].map(Element::from))?;
    /// let w = field.vector(&[7, 4, 0].map(Element::from))?;
    /// assert_eq!(v.elementwise_product(&w)?.to_bytes(), [7, 8, 0]);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn elementwise_product(&self, other: &Self) -> Result<Self, Error> {
        let other = other.checked("the other vector", self.field(), self.len())?;
        let mut product = self.field().raw.zeros(self.len());
        product.add_elementwise_product(&self.raw, other);
        Ok(Self::from_raw(product))
    }

    /// Returns self·matrix.
    pub fn mul(&self, matrix: &Matrix) -> Result<Self, Error> {
        let (rows, columns) = matrix.shape();
        let name = format_args!("a vector left of a {rows} x {columns} matrix");
        let v = self.checked(name, matrix.field(), rows)?;
        Ok(Self::from_raw(match matrix.entries() {
            Bits(bits) => vector_times_bits(v, bits),
            Elements(matrix) => {
                let mut product = v.field().zeros(columns);
                matrix.add_long_product(&mut product, v);
                product
            }
        }))
    }
}

/// Returns v·b. A binary v is one row of bits, which saves transposing b.
fn vector_times_bits(v: &RawVector<'static>, b: &VartimeBinaryMatrix) -> RawVector<'static> {
    let field = v.field();
    match VartimeBinaryMatrix::from_binary_rows(field, v.len(), 1, |_| v.view(0..v.len())) {
        Some(row) => {
            let mut product = field.zeros(b.width());
            (&row * b).add_row_from(0, 0, &mut product);
            product
        }
        None => (&b.transposed() * &VartimeBinaryMatrix::expand(v)).collapse(b.width()),
    }
}

/// The number of vectors that are expanded for one binary product.
const BATCH: usize = 16;

/// Returns a·b by expanding a into bits, since a binary matrix acts on each bit of the elements
/// alike.
fn elements_times_bits(a: &RawMatrix<'static>, b: &VartimeBinaryMatrix) -> RawMatrix<'static> {
    let (field, transposed) = (a.field(), b.transposed());
    let mut product = field.matrix_by_rows(a.height(), b.width(), |_, _| ());
    for top in
        interruptible((0..a.height()).step_by(BATCH), (a.width() + 64).saturating_mul(b.width()))
    {
        let count = BATCH.min(a.height() - top);
        let expansion = &transposed
            * &VartimeBinaryMatrix::expand_all(field, a.width(), count, |i| a.row(top + i));
        (0..count).for_each(|i| expansion.collapse_into(i, &mut product.row_mut(top + i)));
    }
    product
}

fn bits_times_elements(a: &VartimeBinaryMatrix, b: &RawMatrix<'static>) -> RawMatrix<'static> {
    let (field, mut column) = (b.field(), b.field().zeros(a.height()));
    let mut product = field.matrix_by_rows(a.height(), b.width(), |_, _| ());
    for left in
        interruptible((0..b.width()).step_by(BATCH), (a.width() + 64).saturating_mul(a.height()))
    {
        let count = BATCH.min(b.width() - left);
        let column_of_b = |j| field.vector(b.height(), |i| b.get(i, left + j));
        let expansion = a * &VartimeBinaryMatrix::expand_all(field, b.height(), count, column_of_b);
        for j in 0..count {
            expansion.collapse_into(j, &mut column);
            column
                .iter()
                .enumerate()
                .for_each(|(i, entry)| product.row_mut(i).set(left + j, entry));
        }
    }
    product
}

/// Each of Strassen's seven products lists the quarters of a and of b whose sums it multiplies, and
/// the quarters of the result that it adds to. Quarters count row by row.
const STRASSEN: [[&[usize]; 3]; 7] = [
    [&[0, 3], &[0, 3], &[0, 3]],
    [&[2, 3], &[0], &[2, 3]],
    [&[0], &[1, 3], &[1, 3]],
    [&[3], &[0, 2], &[0, 2]],
    [&[0, 1], &[3], &[0, 1]],
    [&[0, 2], &[0, 1], &[3]],
    [&[1, 3], &[2, 3], &[0]],
];

/// Returns a·b by Strassen's method, down to the size at which copying costs more than it saves.
/// Only one of the seven products is in memory at a time.
fn product(a: &RawMatrix<'static>, b: &RawMatrix<'static>) -> RawMatrix<'static> {
    if a.height().min(a.width()).min(b.width()) < 256 {
        return by_panels(a, b);
    }
    let mut c = a.field().matrix_by_rows(a.height(), b.width(), |_, _| ());
    for [of_a, of_b, of_c] in STRASSEN {
        let part = product(&sum_of_quarters(a, of_a), &sum_of_quarters(b, of_b));
        for &index in of_c {
            let (rows, columns) = quarter(&c, index);
            for (i, row) in interruptible(rows.zip(part.rows()), columns.len()) {
                let mut sum = c.row_mut(i);
                let mut sum = sum.view_mut(columns.clone());
                sum += &row.view(0..columns.len());
            }
        }
    }
    c
}

/// Returns the rows and the columns of a quarter. The cuts lie between blocks, so the first is the
/// largest.
fn quarter(matrix: &RawMatrix, index: usize) -> (std::ops::Range<usize>, std::ops::Range<usize>) {
    let half = |len: usize, second| {
        let cut = len.div_ceil(2).next_multiple_of(BLOCK);
        if second == 1 { cut..len } else { 0..cut }
    };
    (half(matrix.height(), index / 2), half(matrix.width(), index % 2))
}

/// Adds these quarters of the matrix. Smaller ones count as padded with zeros.
fn sum_of_quarters(matrix: &RawMatrix<'static>, indices: &[usize]) -> RawMatrix<'static> {
    let (rows, columns) = quarter(matrix, 0);
    matrix.field().matrix_by_rows(rows.len(), columns.len(), |i, sum| {
        for (rows, columns) in indices.iter().map(|&index| quarter(matrix, index)) {
            if i < rows.len() {
                *sum += &matrix.row(rows.start + i).view(columns);
            }
        }
    })
}

/// Returns a·b, keeping a few columns of b in the cache while all rows of a pass by.
fn by_panels(a: &RawMatrix<'static>, b: &RawMatrix<'static>) -> RawMatrix<'static> {
    const PANEL: usize = 16;
    let mut product = a.field().matrix_by_rows(a.height(), b.width(), |_, _| ());
    let steps = PANEL * a.width();
    for start in interruptible((0..b.width()).step_by(PANEL), steps.saturating_mul(a.height())) {
        let range = start..b.width().min(start + PANEL);
        let panel = b.columns(range.clone());
        for (i, row) in interruptible(a.rows().enumerate(), steps) {
            panel.add_long_product(&mut product.row_mut(i).view_mut(range.clone()), &row);
        }
    }
    product
}

//! Solutions of linear systems. Of several, each function gives the one that is zero at the
//! dependent rows or columns of the matrix.

use std::borrow::Cow;

use super::matrix::Entries::{Bits, Elements};
use super::size::{bits_of_an_entry, check_memory};
use super::{Matrix, Vector};
use crate::Error;
use crate::field::RawMatrix;
use crate::toolkit::bits::VartimeBinaryMatrix;

impl Matrix {
    /// Returns an x with x·self = v. It is an error if there is none.
    pub fn solve_left(&self, v: &Vector) -> Result<Vector, Error> {
        v.checked("the right side", self.field(), self.shape().1)?;
        let row = self.field().matrix(v.len(), &[v])?;
        let x = self.left_solution(&row)?.ok_or_else(|| no_solution("the vector", "row"))?;
        Ok(x.copy_of_row(0))
    }

    /// Returns an x with self·xᵀ = vᵀ. It is an error if there is none.
    ///
    /// ```
    /// use liga_core::algebra::Field;
    ///
    /// let field = Field::new(92)?;
    /// let matrix = field.random_matrix(3, 5, None, b"a seed")?;
    /// let v = field.random_vector(3, None, b"a seed")?;
    /// assert_eq!(matrix.mul_vector(&matrix.solve_right(&v)?)?, v);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn solve_right(&self, v: &Vector) -> Result<Vector, Error> {
        v.checked("the right side", self.field(), self.shape().0)?;
        let column = self.field().matrix(v.len(), &[v])?.transposed();
        let x = self.right_solution(&column)?.ok_or_else(|| no_solution("the vector", "column"))?;
        Ok(x.transposed().copy_of_row(0))
    }

    /// Returns an X with X·self = sides, by one elimination. It is an error if there is none.
    pub fn solve_left_matrix(&self, sides: &Self) -> Result<Self, Error> {
        sides.check("the right side", self.field(), (sides.shape().0, self.shape().1))?;
        self.left_solution(sides)?.ok_or_else(|| no_solution("a row of the right side", "row"))
    }

    /// Returns an X with self·X = sides, by one elimination. It is an error if there is none.
    pub fn solve_right_matrix(&self, sides: &Self) -> Result<Self, Error> {
        sides.check("the right side", self.field(), (self.shape().0, sides.shape().1))?;
        self.right_solution(sides)?
            .ok_or_else(|| no_solution("a column of the right side", "column"))
    }

    /// Returns an X with X·self = sides, if there is one. Both matrices are equally wide.
    fn left_solution(&self, sides: &Self) -> Result<Option<Self>, Error> {
        self.check_solution_size(sides, sides.shape().0, self.shape().0)?;
        Ok(match (self.entries(), sides.entries()) {
            (Bits(bits), Bits(sides)) => {
                let x = bits.transposed().solve_right(sides.transposed());
                x.map(|x| Self::from_bits(x.transposed()))
            }
            (Bits(bits), Elements(sides)) => {
                solve_for_each_bit(&bits.transposed(), sides).map(Self::from_raw)
            }
            (Elements(matrix), _) => matrix.solve_left(sides.as_elements()?).map(Self::from_raw),
        })
    }

    /// Returns an X with self·X = sides, if there is one. Both matrices are equally high.
    fn right_solution(&self, sides: &Self) -> Result<Option<Self>, Error> {
        self.check_solution_size(sides, self.shape().1, sides.shape().1)?;
        Ok(match (self.entries(), sides.entries()) {
            (Bits(bits), Bits(sides)) => bits.solve_right(sides.clone()).map(Self::from_bits),
            (Bits(bits), Elements(sides)) => {
                let x = solve_for_each_bit(bits, &sides.transposed());
                x.map(|x| Self::from_raw(x.transposed()))
            }
            (Elements(matrix), _) => matrix.solve_right(sides.as_elements()?).map(Self::from_raw),
        })
    }

    fn check_solution_size(&self, sides: &Self, rows: usize, columns: usize) -> Result<(), Error> {
        check_memory(rows, columns, bits_of_an_entry(self).max(bits_of_an_entry(sides)))
    }

    /// Returns the entries as elements, unless those would be beyond the size limit.
    fn as_elements(&self) -> Result<Cow<'_, RawMatrix<'static>>, Error> {
        let (rows, columns) = self.shape();
        self.field().check_size(rows, columns)?;
        self.checked("the matrix", self.field(), (rows, columns))
    }
}

/// Solves matrix·Xᵀ = sidesᵀ in bits, since a binary matrix acts on each bit of an element alike.
fn solve_for_each_bit(
    matrix: &VartimeBinaryMatrix,
    sides: &RawMatrix<'static>,
) -> Option<RawMatrix<'static>> {
    let (field, count) = (sides.field(), sides.height());
    let expansion = VartimeBinaryMatrix::expand_all(field, sides.width(), count, |i| sides.row(i));
    let x = matrix.solve_right(expansion)?;
    Some(field.matrix_by_rows(count, matrix.width(), |i, row| x.collapse_into(i, row)))
}

fn no_solution(side: &str, space: &str) -> Error {
    Error::InvalidInput(format!("no solution: {side} lies outside the {space} space of the matrix"))
}

//! Solutions of linear systems. Of several, each function gives the one that is zero at the
//! dependent rows or columns of the matrix.

use super::matrix::Entries::{Bits, Elements};
use super::size::{bits_of_an_entry, check_memory};
use super::{Matrix, Vector};
use crate::Error;
use crate::field::RawMatrix;
use crate::toolkit::bits::VartimeBinaryMatrix;

impl Matrix {
    /// Returns an x with x·self = v. It is an error if there is none.
    pub fn solve_left(&self, v: &Vector) -> Result<Vector, Error> {
        let v = v.checked("the right side", self.field(), self.shape().1)?;
        let x = match self.entries() {
            Bits(bits) => {
                let x = bits.transposed().solve_right(VartimeBinaryMatrix::expand(v));
                x.map(|x| x.collapse(x.height()))
            }
            Elements(matrix) => matrix.solve_left(v),
        };
        x.map(Vector::from_raw).ok_or_else(|| no_solution("the vector", "row"))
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
        let x = self.solution(&column)?.ok_or_else(|| no_solution("the vector", "column"))?;
        Ok(x.transposed().copy_of_row(0))
    }

    /// Returns an X with X·self = sides, by one elimination. It is an error if there is none.
    pub fn solve_left_matrix(&self, sides: &Self) -> Result<Self, Error> {
        sides.check("the right side", self.field(), (sides.shape().0, self.shape().1))?;
        let x = self.transposed().solution(&sides.transposed())?;
        Ok(x.ok_or_else(|| no_solution("a row of the right side", "row"))?.transposed())
    }

    /// Returns an X with self·X = sides, by one elimination. It is an error if there is none.
    pub fn solve_right_matrix(&self, sides: &Self) -> Result<Self, Error> {
        sides.check("the right side", self.field(), (self.shape().0, sides.shape().1))?;
        self.solution(sides)?.ok_or_else(|| no_solution("a column of the right side", "column"))
    }

    /// Returns an X with self·X = sides, if there is one. Both matrices are equally high.
    fn solution(&self, sides: &Self) -> Result<Option<Self>, Error> {
        let ((equations, unknowns), (_, count)) = (self.shape(), sides.shape());
        check_memory(unknowns, count, bits_of_an_entry(self).max(bits_of_an_entry(sides)))?;
        Ok(match (self.entries(), sides.entries()) {
            (Bits(bits), Bits(sides)) => bits.solve_right(sides.clone()).map(Self::from_bits),
            (Bits(bits), Elements(sides)) => solve_for_each_bit(bits, sides).map(Self::from_raw),
            (Elements(matrix), _) => {
                self.field().check_size(equations, count)?;
                let sides = sides.checked("the right side", self.field(), sides.shape())?;
                matrix.solve_right(&sides).map(Self::from_raw)
            }
        })
    }
}

/// Solves matrix·X = sides in bits, since a binary matrix acts on each bit of the elements alike.
fn solve_for_each_bit(
    matrix: &VartimeBinaryMatrix,
    sides: &RawMatrix<'static>,
) -> Option<RawMatrix<'static>> {
    let (field, count) = (sides.field(), sides.width());
    let side = |j| field.vector(sides.height(), |i| sides.get(i, j));
    let expansion = VartimeBinaryMatrix::expand_all(field, sides.height(), count, side);
    let x = matrix.solve_right(expansion)?;
    Some(field.matrix_by_rows(count, matrix.width(), |j, row| x.collapse_into(j, row)).transposed())
}

fn no_solution(side: &str, space: &str) -> Error {
    Error::InvalidInput(format!("no solution: {side} lies outside the {space} space of the matrix"))
}

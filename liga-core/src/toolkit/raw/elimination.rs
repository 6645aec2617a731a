//! Gaussian elimination for public matrices over F(2^m). It looks its pivots up and divides by
//! them, which the constant-time `field::elimination` must not, and so is much faster.

use std::borrow::Cow;

#[cfg(feature = "analysis")]
use super::element_rows::clear_vector;
use super::packed::PackedMatrix;
use super::rows::{BAND, Fill, Pivot, Rows, Shape};
use crate::arch::{collect_or_oom, extend_or_oom, interruptible};
use crate::field::{Element, RawField, RawMatrix, RawVector};

/// An [`Echelon`] in the layout that suits its field.
type AnyEchelon<'f> = Box<Echelon<'f, dyn Rows + 'f>>;

/// A matrix after elimination on its first columns. The other columns only follow the row
/// operations.
///
/// No row moves. Row i has been reduced by the rows before it, so it has a pivot exactly if it was
/// independent of them.
pub struct Echelon<'f, M: ?Sized = RawMatrix<'f>> {
    field: RawField<'f>,
    shape: Shape,
    /// The pivots, ordered by row.
    pub pivots: Vec<Pivot>,
    /// That of a square matrix. In characteristic 2, the order of the pivots changes no sign.
    pub determinant: Element,
    pub matrix: M,
}

#[cfg(feature = "analysis")]
impl<'f> Echelon<'f> {
    /// Eliminates on the first `width` columns, below the pivots only.
    pub fn new(matrix: RawMatrix<'f>, width: usize) -> Self {
        eliminate(matrix.field(), (matrix.height(), matrix.width()), matrix, width)
    }

    /// Returns `v` plus the combination of rows that makes it zero at every pivot.
    pub fn remainder<'v>(&self, mut v: RawVector<'v>) -> RawVector<'v> {
        clear_vector(&mut v, &self.matrix, &self.pivots);
        v
    }

    /// Returns the rows without a pivot, which are zero in the first columns.
    pub fn dependent_rows(&self) -> Vec<usize> {
        complement(self.matrix.height(), self.pivots.iter().map(|pivot| pivot.row))
    }

    /// Returns the rows with a pivot, and those without.
    pub fn into_rows(self) -> (RawMatrix<'f>, RawMatrix<'f>) {
        let independent: Vec<_> = self.pivots.iter().map(|pivot| pivot.row).collect();
        (self.select(&independent), self.select(&self.dependent_rows()))
    }

    fn select(&self, rows: &[usize]) -> RawMatrix<'f> {
        self.field.matrix_by_rows(rows.len(), self.matrix.width(), |i, row| {
            *row += &self.matrix.row(rows[i]);
        })
    }
}

impl<'f, M: Rows + ?Sized> Echelon<'f, M> {
    /// Eliminates above the pivots too. The columns before `left` mean nothing afterwards.
    pub fn reduce(&mut self, left: usize) {
        let (_, width) = self.shape;
        for band in interruptible(self.pivots.chunks(BAND).rev(), BAND * BAND * width) {
            self.matrix.clear_upwards(band);
            self.matrix.clear_rows(0..band[0].row, band, left);
        }
    }

    /// Returns the reduced echelon form from column `left` on, with its zero rows last.
    pub fn reduced_form(&mut self, left: usize) -> RawMatrix<'f> {
        self.reduce(left);
        let (height, width) = self.shape;
        let mut pivots = collect_or_oom(self.pivots.iter().copied());
        pivots.sort_unstable_by_key(|pivot| pivot.column);
        self.field.matrix_by_rows(height, width - left, |i, row| {
            if let Some(pivot) = pivots.get(i) {
                *row += &self.matrix.part(pivot.row, left..width);
            }
        })
    }

    /// Returns a matrix whose rows are a basis of the v with matrix·vᵀ = 0. The last nonzero entry of
    /// each row is 1, and lies further right than that of the row before.
    pub fn right_kernel(&mut self) -> RawMatrix<'f> {
        self.reduce(0);
        let (_, width) = self.shape;
        let free = self.free_columns();
        let mut basis =
            self.field.matrix_by_rows(free.len(), width, |i, v| v.set(free[i], Element::ONE));
        for pivot in interruptible(&self.pivots, width) {
            let row = self.matrix.part(pivot.row, 0..width);
            for (i, &free_column) in free.iter().enumerate() {
                basis.row_mut(i).set(pivot.column, row.get(free_column));
            }
        }
        basis
    }

    /// Solves the system whose right sides follow the first `unknowns` columns, if that is
    /// possible. Elimination must have covered all columns.
    ///
    /// Yields each unknown that is not free, with its value for each side.
    fn solution(
        &mut self,
        unknowns: usize,
    ) -> Option<impl Iterator<Item = (usize, RawVector<'_>)>> {
        let (_, width) = self.shape;
        // A pivot in a right side is the equation 0 = 1.
        if self.pivots.iter().any(|pivot| pivot.column >= unknowns) {
            return None;
        }
        self.reduce(unknowns);
        let (matrix, pivots) = (&self.matrix, interruptible(&self.pivots, width));
        Some(pivots.map(move |pivot| (pivot.column, matrix.part(pivot.row, unknowns..width))))
    }

    /// Returns the columns without a pivot.
    pub fn free_columns(&self) -> Vec<usize> {
        let (_, width) = self.shape;
        complement(width, self.pivots.iter().map(|pivot| pivot.column))
    }
}

/// Eliminates on the first `width` columns, below the pivots only, a band of rows at a time.
fn eliminate<M: Rows>(field: RawField, shape: Shape, mut matrix: M, width: usize) -> Echelon<M> {
    let (height, full_width) = shape;
    let mut pivots = Vec::new();
    let mut determinant = Element::ONE;
    for top in interruptible((0..height).step_by(BAND), BAND * BAND * full_width) {
        let bottom = height.min(top + BAND);
        // The pivots of earlier bands are cleared from this one already.
        let first_of_band = pivots.len();
        for row in interruptible(top..bottom, full_width) {
            if let Some((column, value)) = matrix.reduce_row(row, &pivots[first_of_band..], width) {
                determinant = field.product(determinant, value);
                extend_or_oom(&mut pivots, [Pivot { row, column }]);
            } else {
                determinant = Element::ZERO;
            }
        }
        matrix.clear_rows(bottom..height, &pivots[first_of_band..], 0);
    }
    Echelon { field, shape, pivots, determinant, matrix }
}

/// Eliminates on the first `width` columns of the matrix whose rows `fill` writes.
fn echelon<'f>(field: RawField<'f>, shape: Shape, width: usize, fill: Fill) -> AnyEchelon<'f> {
    if field.degree() <= 8 {
        let matrix = PackedMatrix::new(field, shape, fill);
        Box::new(eliminate(field, shape, matrix, width))
    } else {
        let (height, full_width) = shape;
        let matrix = field.matrix_by_rows(height, full_width, fill);
        Box::new(eliminate(field, shape, matrix, width))
    }
}

/// Returns the numbers below `len` that are not `taken`.
fn complement(len: usize, taken: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut is_free = collect_or_oom(std::iter::repeat_n(true, len));
    for i in taken {
        is_free[i] = false;
    }
    collect_or_oom((0..len).filter(|&i| is_free[i]))
}

impl<'f> RawMatrix<'f> {
    /// Returns the rank over F(2^m).
    pub(in crate::toolkit) fn rank(&self) -> usize {
        self.echelon().pivots.len()
    }

    pub(in crate::toolkit) fn echelon(&self) -> AnyEchelon<'f> {
        let shape = (self.height(), self.width());
        echelon(self.field(), shape, self.width(), &|i, row| *row += &self.row(i))
    }

    /// Eliminates on the transpose, with that of `sides` beside it. It gathers one row at a time,
    /// since memory for the whole transpose can cost more than the rest.
    pub(in crate::toolkit) fn column_echelon(&self, sides: Option<&RawMatrix>) -> AnyEchelon<'f> {
        let width = self.height() + sides.map_or(0, RawMatrix::height);
        echelon(self.field(), (self.width(), width), width, &|j, row| {
            self.copy_column(j, 0, row);
            if let Some(sides) = sides {
                sides.copy_column(j, self.height(), row);
            }
        })
    }

    /// Returns the inverse of a square matrix, if it has one.
    pub(in crate::toolkit) fn inverse_vartime(&self) -> Option<Self> {
        let size = self.height();
        let mut echelon = echelon(self.field(), (size, 2 * size), size, &|i, row| {
            row.view_mut(0..size).copy_from(&self.row(i));
            row.set(size + i, Element::ONE);
        });
        if echelon.pivots.len() < size {
            return None;
        }
        Some(echelon.reduced_form(size))
    }

    /// Returns the X with X·self = sides that is zero at the dependent rows, if there is one.
    pub(in crate::toolkit) fn solve_left(&self, sides: Cow<Self>) -> Option<Self> {
        let (count, mut echelon) = (sides.height(), self.column_echelon(Some(&sides)));
        // If `sides` is a copy, X can then take its memory.
        drop(sides);
        let solution = echelon.solution(self.height())?;
        let mut x = self.field().matrix_by_rows(count, self.height(), |_, _| ());
        solution.for_each(|(j, values)| x.set_column(j, &values));
        Some(x)
    }

    /// Returns the X with self·X = sides that is zero at the dependent columns, if there is one.
    pub(in crate::toolkit) fn solve_right(&self, sides: Cow<Self>) -> Option<Self> {
        let (count, width) = (sides.width(), self.width() + sides.width());
        let mut echelon = echelon(self.field(), (self.height(), width), width, &|i, row| {
            row.copy_in(0, &self.row(i), 0..self.width());
            row.copy_in(self.width(), &sides.row(i), 0..count);
        });
        // If `sides` is a copy, X can then take its memory.
        drop(sides);
        let solution = echelon.solution(self.width())?;
        let mut x = self.field().matrix_by_rows(self.width(), count, |_, _| ());
        solution.for_each(|(i, values)| x.row_mut(i).copy_from(&values));
        Some(x)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::arch::Backend;
    use crate::field::engine_on;
    use crate::plain;

    fn is_same(a: &RawMatrix, b: &RawMatrix) -> bool {
        (a.height(), a.width()) == (b.height(), b.width()) && a.padded().eq_vartime(b.padded())
    }

    #[test]
    fn packed_rows_give_the_same_results_as_elements() {
        let (mut rng, mut outcomes) = (plain::rng(1), std::collections::HashSet::new());
        let backends: Vec<_> = Backend::available().collect();
        for m in 2..=8 {
            for case in 0..12 {
                let field = RawField::leaked(engine_on(backends[case / 2 % backends.len()], m));
                // Over F(4), a register holds 128 entries.
                let [height, width, inner] = [70, 300, 90].map(|most| rng.random_range(1..most));
                let width = if case % 2 == 0 { height } else { width };
                let density = if case % 3 == 0 { 0.05 } else { 1.0 };
                let mut random = |rows, columns| {
                    field.matrix(rows, columns, |_, _| match rng.random_bool(density) {
                        true => Element::from(rng.random_range(0..1u128 << m)),
                        false => Element::ZERO,
                    })
                };
                let matrix = &random(height, inner) * &random(inner, width);
                let mut packed = matrix.echelon();
                let mut plain = eliminate(field, (height, width), matrix.clone(), width);
                assert_eq!(
                    (&packed.pivots, packed.determinant),
                    (&plain.pivots, plain.determinant)
                );
                assert!(is_same(&packed.reduced_form(0), &plain.reduced_form(0)));
                assert!(is_same(&packed.right_kernel(), &plain.right_kernel()));
                let left_kernel = matrix.transposed().column_echelon(None).right_kernel();
                assert!(is_same(&left_kernel, &plain.right_kernel()));

                let rank = plain.pivots.len();
                for v in [&random(1, height) * &matrix, random(1, width)] {
                    let x = matrix.solve_left(Cow::Borrowed(&v));
                    assert_eq!(
                        x.is_some(),
                        matrix.transposed().beside(&v.transposed()).rank() == rank
                    );
                    assert!(x.iter().all(|x| is_same(&(x * &matrix), &v)));
                    outcomes.insert((m, "solved", x.is_some()));
                }
                if height == width {
                    let (found, (expected, _)) = (matrix.inverse_vartime(), matrix.inverse());
                    assert_eq!(found.is_some(), rank == height);
                    assert!(found.iter().all(|found| is_same(found, &expected)));
                    outcomes.insert((m, "inverted", found.is_some()));
                }
            }
        }
        assert_eq!(outcomes.len(), 7 * 2 * 2, "some outcome never came up");
    }

    #[test]
    fn packed_rows_may_end_far_before_the_right_side() {
        let field = RawField::leaked(engine_on(Backend::available().next().unwrap(), 8));
        let identity = field.matrix(100, 100, |i, j| Element::from(u128::from(i == j)));
        let v = field.matrix(1, 100, |_, j| identity.get(99, j));
        assert!(is_same(&identity.solve_left(Cow::Borrowed(&v)).unwrap(), &v));
    }
}

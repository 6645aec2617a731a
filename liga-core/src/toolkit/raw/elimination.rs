//! Gaussian elimination for public matrices over F(2^m). It looks its pivots up and divides by
//! them, which the constant-time `field::elimination` must not, and so is much faster.

use std::ops::Range;

use super::packed::PackedMatrix;
use crate::arch::{BLOCK, Plane, collect_or_oom, extend_or_oom, interruptible};
use crate::field::{Element, RawField, RawMatrix, RawVector};

/// The pivots of this many rows are cleared from the other rows together. These rows stay in the
/// cache meanwhile.
pub const BAND: usize = 16;

/// The row and the column of a row's first nonzero entry, which is scaled to 1.
pub type Pivot = (usize, usize);
pub type Shape = (usize, usize);
/// A function that writes row i of a matrix into zeros.
pub type Fill<'a> = &'a dyn Fn(usize, &mut RawVector<&mut [Plane]>);
/// An [`Echelon`] in the layout that suits its field.
type AnyEchelon<'f> = Box<Echelon<'f, dyn Rows + 'f>>;

/// The steps of elimination, on one layout of a matrix.
pub trait Rows {
    fn part(&self, i: usize, columns: Range<usize>) -> RawVector<'_>;
    /// Clears the columns of `pivots` from row i. If a nonzero entry is left among the first `width`,
    /// it makes that a pivot, and returns its column and its former value.
    fn reduce_row(&mut self, i: usize, pivots: &[Pivot], width: usize) -> Option<(usize, Element)>;
    /// Clears the columns of `pivots` from other rows, but may skip the columns before `left`.
    fn clear(&mut self, pivots: &[Pivot], targets: Range<usize>, left: usize);
}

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
        clear(&mut v, &self.matrix, &self.pivots);
        v
    }

    /// Returns the rows without a pivot, which are zero in the first columns.
    pub fn dependent_rows(&self) -> Vec<usize> {
        complement(self.matrix.height(), self.pivots.iter().map(|&(row, _)| row))
    }

    /// Returns the rows with a pivot, and those without.
    pub fn into_rows(self) -> (RawMatrix<'f>, RawMatrix<'f>) {
        let matrix = &self.matrix;
        let select = |rows: Vec<usize>| {
            matrix
                .field()
                .matrix_by_rows(rows.len(), matrix.width(), |i, row| *row += &matrix.row(rows[i]))
        };
        (select(self.pivots.iter().map(|&(row, _)| row).collect()), select(self.dependent_rows()))
    }
}

impl<'f, M: Rows + ?Sized> Echelon<'f, M> {
    /// Eliminates above the pivots too. The columns before `left` mean nothing afterwards.
    pub fn reduce(&mut self, left: usize) {
        for band in interruptible(self.pivots.chunks(BAND).rev(), BAND * BAND * self.shape.1) {
            clear_upwards(&mut self.matrix, band);
            self.matrix.clear(band, 0..band[0].0, left);
        }
    }

    /// Returns the reduced echelon form from column `left` on, with its zero rows last.
    pub fn reduced_form(&mut self, left: usize) -> RawMatrix<'f> {
        self.reduce(left);
        let mut pivots = collect_or_oom(self.pivots.iter().copied());
        pivots.sort_unstable_by_key(|&(_, column)| column);
        self.field.matrix_by_rows(self.shape.0, self.shape.1 - left, |i, row| {
            pivots.get(i).inspect(|pivot| *row += &self.matrix.part(pivot.0, left..self.shape.1));
        })
    }

    /// Returns a matrix whose rows are a basis of the v with matrix·vᵀ = 0. The last nonzero entry of
    /// each row is 1, and lies further right than that of the row before.
    pub fn right_kernel(&mut self) -> RawMatrix<'f> {
        self.reduce(0);
        let (field, free, len) = (self.field, self.free_columns(), self.shape.1);
        let mut basis = field.matrix_by_rows(free.len(), len, |i, v| v.set(free[i], Element::ONE));
        for &(row, column) in interruptible(&self.pivots, len) {
            let row = self.matrix.part(row, 0..len);
            (0..free.len()).for_each(|i| basis.row_mut(i).set(column, row.get(free[i])));
        }
        basis
    }

    /// Returns the columns without a pivot.
    pub fn free_columns(&self) -> Vec<usize> {
        complement(self.shape.1, self.pivots.iter().map(|&(_, column)| column))
    }
}

fn eliminate<M: Rows>(field: RawField, shape: Shape, mut matrix: M, width: usize) -> Echelon<M> {
    let (mut pivots, mut determinant) = (Vec::new(), Element::ONE);
    for start in interruptible((0..shape.0).step_by(BAND), BAND * BAND * shape.1) {
        let (earlier, end) = (pivots.len(), shape.0.min(start + BAND));
        for i in interruptible(start..end, shape.1) {
            let (column, pivot) = matrix.reduce_row(i, &pivots[earlier..], width).unzip();
            determinant = field.product(determinant, pivot.unwrap_or(Element::ZERO));
            extend_or_oom(&mut pivots, column.map(|column| (i, column)));
        }
        matrix.clear(&pivots[earlier..], end..shape.0, 0);
    }
    Echelon { field, shape, pivots, determinant, matrix }
}

/// Eliminates on the first `width` columns of the matrix whose rows `fill` writes.
fn echelon<'f>(field: RawField<'f>, shape: Shape, width: usize, fill: Fill) -> AnyEchelon<'f> {
    match field.degree() {
        ..=8 => Box::new(eliminate(field, shape, PackedMatrix::new(field, shape, fill), width)),
        _ => Box::new(eliminate(field, shape, field.matrix_by_rows(shape.0, shape.1, fill), width)),
    }
}

impl Rows for RawMatrix<'_> {
    fn part(&self, i: usize, columns: Range<usize>) -> RawVector<'_> {
        self.row(i).part(columns)
    }

    fn reduce_row(&mut self, i: usize, pivots: &[Pivot], width: usize) -> Option<(usize, Element)> {
        let mut row = self.field().copy(&self.row(i));
        clear(&mut row, self, pivots);
        let pivot = row.iter().take(width).position(|entry| entry != Element::ZERO);
        let pivot = pivot.map(|column| (column, row.get(column)));
        let scale = pivot.map_or(Element::ONE, |(_, entry)| self.field().inverse(entry));
        self.row_mut(i).linear_combination(Element::ZERO, &row, scale);
        pivot
    }

    /// Takes one reduction for each entry, instead of one for each product.
    fn clear(&mut self, pivots: &[Pivot], targets: Range<usize>, _left: usize) {
        let first = pivots.iter().map(|&(_, column)| column).min();
        let Some(first) = first.filter(|_| !targets.is_empty()) else { return };
        let last_of = |row| self.row(row).iter().rposition(|entry| entry != Element::ZERO);
        let last = pivots.iter().filter_map(|&(row, _)| last_of(row)).fold(first, usize::max);
        let used = first / BLOCK * BLOCK..self.width().min((last + 1).next_multiple_of(BLOCK));

        let mut band = self.field().matrix_by_rows(pivots.len(), used.len(), |i, row| {
            *row += &self.row(pivots[i].0).view(used.clone());
        });
        let columns = pivots.iter().map(|&(_, column)| column - used.start);
        clear_upwards(&mut band, &columns.enumerate().collect::<Vec<_>>());
        for i in interruptible(targets, pivots.len() * used.len()) {
            let factors = self.field().vector(pivots.len(), |j| self.get(i, pivots[j].1));
            if factors.iter().any(|factor| factor != Element::ZERO) {
                band.add_long_product(&mut self.row_mut(i).view_mut(used.clone()), &factors);
            }
        }
    }
}

fn clear(v: &mut RawVector, matrix: &RawMatrix, pivots: &[Pivot]) {
    for &(row, column) in interruptible(pivots, v.len()) {
        let (factor, rest) = (v.get(column), column / BLOCK * BLOCK..v.len());
        if factor != Element::ZERO {
            v.view_mut(rest.clone()).add_scaled(factor, &matrix.row(row).view(rest));
        }
    }
}

/// Clears the column of each pivot from the rows of those before it.
fn clear_upwards(matrix: &mut (impl Rows + ?Sized), pivots: &[Pivot]) {
    for (done, &(i, _)) in pivots.iter().enumerate().rev().skip(1) {
        matrix.reduce_row(i, &pivots[done + 1..], 0);
    }
}

fn complement(len: usize, taken: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut is_free = collect_or_oom(std::iter::repeat_n(true, len));
    taken.for_each(|i| is_free[i] = false);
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

    /// Eliminates on the transpose, with the column `last` beside it. It gathers one row at a time,
    /// since memory for the whole transpose can cost more than the rest.
    pub(in crate::toolkit) fn column_echelon(&self, last: Option<&RawVector>) -> AnyEchelon<'f> {
        let width = self.height() + usize::from(last.is_some());
        echelon(self.field(), (self.width(), width), width, &|j, row| {
            (0..self.height()).for_each(|i| row.set(i, self.get(i, j)));
            last.inspect(|last| row.set(self.height(), last.get(j)));
        })
    }

    /// Returns the inverse of a square matrix, if it has one.
    pub(in crate::toolkit) fn inverse_vartime(&self) -> Option<Self> {
        let size = self.height();
        let mut echelon = echelon(self.field(), (size, 2 * size), size, &|i, row| {
            row.view_mut(0..size).copy_from(&self.row(i));
            row.set(size + i, Element::ONE);
        });
        (echelon.pivots.len() == size).then(|| echelon.reduced_form(size))
    }

    /// Returns the x with x·self = v that is zero at the dependent rows, if there is one.
    pub(in crate::toolkit) fn solve_left(&self, v: &RawVector) -> Option<RawVector<'f>> {
        let (mut echelon, len) = (self.column_echelon(Some(v)), self.height());
        let mut x = self.field().zeros(len);
        echelon.reduce(len);
        for &(i, j) in &echelon.pivots {
            x.set((j < len).then_some(j)?, echelon.matrix.part(i, len..len + 1).get(0));
        }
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
                    let x = matrix.solve_left(&field.copy(&v.row(0)));
                    assert_eq!(
                        x.is_some(),
                        matrix.transposed().beside(&v.transposed()).rank() == rank
                    );
                    assert!(x.iter().all(|x| (x * &matrix).eq_vartime(&v.row(0))));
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
        let v = field.copy(&identity.row(99));
        assert!(identity.solve_left(&v).unwrap().eq_vartime(&v));
    }
}

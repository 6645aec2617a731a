//! Sums and products. A short vector on the right of a sum or the left of a product counts as padded
//! with zeros, as in (s | 0)·P⁻¹.

use std::ops::{Add, AddAssign, Mul};

use super::{BinaryMatrix, Element, Matrix, Storage, StorageMut, Vector};
use crate::arch::paced;

impl<S: StorageMut, T: Storage> AddAssign<&Vector<'_, T>> for Vector<'_, S> {
    #[inline]
    fn add_assign(&mut self, other: &Vector<T>) {
        debug_assert!(other.len() <= self.len());
        self.field().engine.add(self.planes_mut(), other.planes());
    }
}

impl<T: Storage> Add<&Vector<'_, T>> for Vector<'_> {
    type Output = Self;

    fn add(mut self, other: &Vector<T>) -> Self {
        self += other;
        self
    }
}

impl Add for Vector<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self + &other
    }
}

/// For equal shapes.
impl Add<&Matrix<'_>> for Matrix<'_> {
    type Output = Self;

    fn add(mut self, other: &Matrix) -> Self {
        const PIECE: usize = 1 << 12;
        let len = other.padded().len();
        for start in paced((0..len).step_by(PIECE), PIECE) {
            let piece = start..len.min(start + PIECE);
            self.padded_mut().view_mut(piece.clone()).add_assign(&other.padded().view(piece));
        }
        self
    }
}

impl<'f, S: Storage> Mul<Element> for &Vector<'f, S> {
    type Output = Vector<'f>;

    fn mul(self, scalar: Element) -> Vector<'f> {
        let mut product = self.field().zeros(self.len());
        product.add_scaled(scalar, self);
        product
    }
}

impl<'f> Mul<Element> for &Matrix<'f> {
    type Output = Matrix<'f>;

    fn mul(self, scalar: Element) -> Matrix<'f> {
        Matrix::from_padded(self.padded() * scalar, self.height(), self.width())
    }
}

/// What a row vector can be multiplied by.
pub trait LinearMap {
    /// The length of a product.
    fn width(&self) -> usize;

    /// sum += v·self.
    fn add_product(&self, sum: &mut Vector<impl StorageMut>, v: &Vector<impl Storage>);
}

impl LinearMap for Matrix<'_> {
    fn width(&self) -> usize {
        self.width()
    }

    fn add_product(&self, sum: &mut Vector<impl StorageMut>, v: &Vector<impl Storage>) {
        let (rows, width) = (self.padded().planes(), self.width());
        v.field().engine.add_combination(sum.planes_mut(), width, v.planes(), v.len(), rows, width);
    }
}

impl LinearMap for BinaryMatrix<'_> {
    fn width(&self) -> usize {
        self.width()
    }

    fn add_product(&self, sum: &mut Vector<impl StorageMut>, v: &Vector<impl Storage>) {
        self.add_images(sum, v, v.field().degree());
    }
}

impl<'f, S: Storage, M: LinearMap> Mul<&M> for &Vector<'f, S> {
    type Output = Vector<'f>;

    fn mul(self, matrix: &M) -> Vector<'f> {
        let mut product = self.field().zeros(matrix.width());
        matrix.add_product(&mut product, self);
        product
    }
}

impl<'f, M: LinearMap> Mul<&M> for &Matrix<'f> {
    type Output = Matrix<'f>;

    fn mul(self, right: &M) -> Matrix<'f> {
        self.field().matrix_by_rows(self.height(), right.width(), |i, row| {
            right.add_product(row, &self.row(i));
        })
    }
}

impl<'f> Mul<&BinaryMatrix<'_>> for &BinaryMatrix<'f> {
    type Output = BinaryMatrix<'f>;

    fn mul(self, right: &BinaryMatrix) -> BinaryMatrix<'f> {
        self.times(right, self.packed().field())
    }
}

//! Only the toolkit needs these stacks, submatrices, Moore matrices and products.

use crate::arch::{BLOCK, interruptible};
use crate::field::{LinearMap, RawMatrix, RawVector, Storage, StorageMut};

impl RawMatrix<'_> {
    /// Returns the rows of one or more equally wide matrices, below each other.
    #[cfg(feature = "analysis")]
    pub(in crate::toolkit) fn stacked(matrices: &[Self]) -> Self {
        let rows: Vec<_> = matrices.iter().flat_map(Self::rows).collect();
        matrices[0]
            .field()
            .matrix_by_rows(rows.len(), matrices[0].width(), |i, row| *row += &rows[i])
    }

    /// Returns the entries in these rows and columns.
    pub(in crate::toolkit) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let layout = self.field().layout();
        self.field().matrix_by_rows(rows.len(), columns.len(), |i, row| {
            let source = self.row(rows[i]);
            for limb in 0..layout.limbs {
                for (to, &from) in columns.iter().enumerate() {
                    layout.set(row.planes_mut(), to, limb, layout.get(source.planes(), from, limb));
                }
            }
        })
    }

    /// Overwrites the entries of `v` from `start` on with column `j`.
    pub(super) fn copy_column(&self, j: usize, start: usize, v: &mut RawVector<impl StorageMut>) {
        let layout = self.field().layout();
        let (row_planes, to) = (layout.planes(0..self.width()).end, v.planes_mut());
        for limb in 0..layout.limbs {
            for (i, row) in self.padded().planes().chunks_exact(row_planes).enumerate() {
                layout.set(to, start + i, limb, layout.get(row, j, limb));
            }
        }
    }

    /// Overwrites column `j` with `v`.
    pub(super) fn set_column(&mut self, j: usize, v: &RawVector) {
        let layout = self.field().layout();
        for limb in 0..layout.limbs {
            for i in 0..self.height() {
                layout.set(self.row_mut(i).planes_mut(), j, limb, layout.get(v.planes(), i, limb));
            }
        }
    }

    /// Returns the paper's Moore matrix, which stacks this matrix's first `powers` Frobenius
    /// powers.
    pub(in crate::toolkit) fn moore(&self, powers: usize) -> Self {
        let mut power = self.clone();
        self.field().matrix_by_rows(powers * self.height(), self.width(), |i, row| {
            *row += &power.row(i % self.height());
            power.row_mut(i % self.height()).square();
        })
    }

    /// Adds v·self to `sum`, in pieces so that a host is polled between them.
    pub(in crate::toolkit) fn add_long_product(
        &self,
        sum: &mut RawVector<impl StorageMut>,
        v: &RawVector<impl Storage>,
    ) {
        const SIDE: usize = 1024;
        let (engine, all) = (self.field().engine(), self.padded().len());
        if v.len() * self.width() <= SIDE * SIDE {
            return self.add_product(sum, v);
        }
        for top in interruptible((0..v.len()).step_by(SIDE), SIDE * self.width()) {
            let scalars = v.view(top..v.len().min(top + SIDE));
            for left in interruptible((0..self.width()).step_by(SIDE), SIDE * scalars.len()) {
                let mut sum = sum.view_mut(left..self.width().min(left + SIDE));
                let (len, rows) = (
                    sum.len(),
                    self.padded().view(top * self.width().next_multiple_of(BLOCK) + left..all),
                );
                let (v, count) = (scalars.planes(), scalars.len());
                engine.add_combination(
                    sum.planes_mut(),
                    len,
                    v,
                    count,
                    rows.planes(),
                    self.width(),
                );
            }
        }
    }
}

impl<S: StorageMut> RawVector<'_, S> {
    /// Adds v\[i\]·w\[i\] to each entry i. The three vectors are equally long.
    pub(in crate::toolkit) fn add_elementwise_product(
        &mut self,
        v: &RawVector<impl Storage>,
        w: &RawVector<impl Storage>,
    ) {
        let engine = self.field().engine();
        engine.add_elementwise_product(self.planes_mut(), v.planes(), w.planes(), v.len());
    }
}

impl<'f, S: Storage> RawVector<'f, S> {
    /// Returns the m rows of ext(v), each as one entry, for a vector of at most m entries.
    pub(in crate::toolkit) fn bit_rows(&self) -> RawVector<'f> {
        let mut rows = self.field().zeros(self.field().degree());
        self.field().engine().transpose(rows.planes_mut(), self.planes());
        rows
    }
}

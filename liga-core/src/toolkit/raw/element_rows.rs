//! The steps of elimination on rows of whole elements, which suit any field.

use std::ops::Range;

use super::rows::{Pivot, Rows};
use crate::arch::{BLOCK, interruptible};
use crate::field::{Element, RawMatrix, RawVector};

impl Rows for RawMatrix<'_> {
    fn part(&self, i: usize, columns: Range<usize>) -> RawVector<'_> {
        self.row(i).part(columns)
    }

    fn clear_row(&mut self, i: usize, pivots: &[Pivot]) {
        let mut row = self.field().copy(&self.row(i));
        clear_vector(&mut row, self, pivots);
        self.row_mut(i).copy_from(&row);
    }

    /// Takes one reduction for each entry, instead of one for each product.
    fn clear_rows(&mut self, targets: Range<usize>, pivots: &[Pivot], _left: usize) {
        if pivots.is_empty() || targets.is_empty() {
            return;
        }
        let used = used_columns(self, pivots);
        let mut band = self.field().matrix_by_rows(pivots.len(), used.len(), |i, row| {
            *row += &self.row(pivots[i].row).view(used.clone());
        });
        // Once no row of the band has another's pivot, a target's own entries are its factors.
        let mut pivots_in_band = Vec::with_capacity(pivots.len());
        for (row, pivot) in pivots.iter().enumerate() {
            pivots_in_band.push(Pivot { row, column: pivot.column - used.start });
        }
        band.clear_upwards(&pivots_in_band);

        for i in interruptible(targets, pivots.len() * used.len()) {
            let factors = self.field().vector(pivots.len(), |j| self.get(i, pivots[j].column));
            if factors.iter().any(|factor| factor != Element::ZERO) {
                band.add_long_product(&mut self.row_mut(i).view_mut(used.clone()), &factors);
            }
        }
    }

    /// Scales the row as it copies it back, which saves a copy over calling `clear_row`.
    fn reduce_row(&mut self, i: usize, pivots: &[Pivot], width: usize) -> Option<(usize, Element)> {
        let mut row = self.field().copy(&self.row(i));
        clear_vector(&mut row, self, pivots);
        let Some(column) = row.iter().take(width).position(|entry| entry != Element::ZERO) else {
            self.row_mut(i).copy_from(&row);
            return None;
        };
        let value = row.get(column);
        let inverse = self.field().inverse(value);
        self.row_mut(i).linear_combination(Element::ZERO, &row, inverse);
        Some((column, value))
    }
}

/// Adds the multiples of the pivots' rows in `matrix` that make `v` zero in their columns.
pub fn clear_vector(v: &mut RawVector, matrix: &RawMatrix, pivots: &[Pivot]) {
    for pivot in interruptible(pivots, v.len()) {
        let factor = v.get(pivot.column);
        if factor != Element::ZERO {
            let rest = start_of_block(pivot.column)..v.len();
            v.view_mut(rest.clone()).add_scaled(factor, &matrix.row(pivot.row).view(rest));
        }
    }
}

/// Returns the columns, in whole blocks, outside which the rows of `pivots` are zero.
fn used_columns(matrix: &RawMatrix, pivots: &[Pivot]) -> Range<usize> {
    let mut start = matrix.width();
    let mut end = 0;
    for pivot in pivots {
        start = start.min(pivot.column);
        if let Some(last) = matrix.row(pivot.row).iter().rposition(|entry| entry != Element::ZERO) {
            end = end.max(last + 1);
        }
    }
    start_of_block(start)..end.next_multiple_of(BLOCK).min(matrix.width())
}

fn start_of_block(column: usize) -> usize {
    column - column % BLOCK
}

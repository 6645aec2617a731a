//! What elimination needs of a matrix, whichever layout its rows have.

use std::ops::Range;

use crate::arch::Plane;
use crate::field::{Element, RawVector};

/// The pivots of this many rows are cleared from the other rows together. These rows stay in the
/// cache meanwhile.
pub const BAND: usize = 16;

/// The place of a row's first nonzero entry, which is scaled to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
}

/// The height and the width of a matrix.
pub type Shape = (usize, usize);

/// A function that writes row i of a matrix into zeros.
pub type Fill<'a> = &'a dyn Fn(usize, &mut RawVector<&mut [Plane]>);

/// The steps of elimination, on one layout of a matrix.
pub trait Rows {
    /// Returns a copy of some columns of row i.
    fn part(&self, i: usize, columns: Range<usize>) -> RawVector<'_>;

    /// Clears the columns of `pivots` from row i.
    fn clear_row(&mut self, i: usize, pivots: &[Pivot]);

    /// Clears the columns of `pivots` from the rows `targets`, which hold none of them. It may
    /// skip the columns before `left`.
    fn clear_rows(&mut self, targets: Range<usize>, pivots: &[Pivot], left: usize);

    /// Does `clear_row`, and then scales the first nonzero entry to 1, if it is among the first
    /// `width`. Returns that new pivot's column and its former value.
    fn reduce_row(&mut self, i: usize, pivots: &[Pivot], width: usize) -> Option<(usize, Element)>;

    /// Clears the column of each pivot from the rows of those before it.
    fn clear_upwards(&mut self, pivots: &[Pivot]) {
        for first_later in (1..pivots.len()).rev() {
            self.clear_row(pivots[first_later - 1].row, &pivots[first_later..]);
        }
    }
}

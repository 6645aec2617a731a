//! Gaussian elimination for public binary matrices of any size. It clears a strip of 64 columns
//! with one product, whereas the constant-time kernels take at most 256 columns, one by one.

use super::{VartimeBinaryMatrix, set_bits};
use crate::arch::vartime::{PANEL, Tile};
use crate::arch::{BLOCK, Memory, Plane, collect_or_oom, extend_or_oom, interruptible};

/// The rows in which elimination clears the column of a pivot.
#[derive(Clone, Copy)]
enum Clear {
    Below,
    Everywhere,
}

impl VartimeBinaryMatrix {
    /// Returns the columns that are independent of those before them.
    pub fn pivot_columns(mut self) -> Vec<usize> {
        self.eliminate(self.strips(), Clear::Below)
    }

    /// Returns the reduced echelon form, and the column of each row's pivot.
    pub fn reduced(mut self) -> (Self, Vec<usize>) {
        let pivots = self.eliminate(self.strips(), Clear::Everywhere);
        (self, pivots)
    }

    /// Returns the X with self·X = right that is zero in the rows of dependent columns, if there is
    /// one.
    pub fn solve_right(&self, right: Self) -> Option<Self> {
        let mut both = self.beside_from_new_strip(&right);
        drop(right);
        let pivots = both.eliminate(self.strips(), Clear::Everywhere);
        let mut x = Self::zeros(self.field, self.width, both.width - 64 * self.strips());
        for s in interruptible(0..x.strips(), self.height) {
            let (solved, rest) = both.strip(self.strips() + s).split_at(pivots.len());
            if rest.iter().any(|&word| word != 0) {
                return None;
            }
            x.scatter(s, &pivots, solved);
        }
        Some(x)
    }

    /// Returns the kernel of a reduced echelon form, in the basis that `Echelon::right_kernel`
    /// describes.
    pub fn right_kernel(self, pivots: &[usize]) -> Self {
        let mut is_pivot = pivots.iter().peekable();
        let free = collect_or_oom((0..self.width).filter(|j| is_pivot.next_if_eq(&j).is_none()));
        let entries = self.select(&collect_or_oom(0..pivots.len()), &free);
        let mut basis = Self::zeros(self.field, self.width, free.len());
        drop(self);
        interruptible(0..basis.strips(), pivots.len())
            .for_each(|s| basis.scatter(s, pivots, entries.strip(s)));
        free.iter().enumerate().for_each(|(i, &j)| basis.flip(j, i));
        basis.transposed()
    }

    fn scatter(&mut self, s: usize, rows: &[usize], words: &[u64]) {
        let strip = self.strip_mut(s);
        rows.iter().zip(words).for_each(|(&i, &word)| strip[i] = word);
    }

    /// Swaps row `top` + `sources[i]` with row `top` + i for each i, from strip `s` on.
    fn raise_rows(&mut self, s: usize, top: usize, sources: &mut [usize]) {
        for i in 0..sources.len() {
            // An earlier swap may have moved the source row.
            while sources[i] < i {
                sources[i] = sources[sources[i]];
            }
            if sources[i] != i {
                (s..self.strips()).for_each(|s| self.strip_mut(s).swap(top + i, top + sources[i]));
            }
        }
    }

    /// Finds the pivots of the first `strips` strips. The others only follow the row operations.
    ///
    /// Up to 64 rows have all the pivots of a strip, and its words say which sum of those rows clears
    /// each other one. So one product with them does all the row operations of that strip.
    fn eliminate(&mut self, strips: usize, clear: Clear) -> Vec<usize> {
        let (mut pivots, mut tiles) = (Vec::new(), [Tile::default(); PANEL]);
        let (engine, mut factors) = (self.engine(), Memory::HEAP.zeros(self.span(0).len()));
        let steps = self.height + 1024;
        for s in interruptible(0..strips, steps.saturating_mul(self.strips())) {
            let rank = pivots.len();
            if rank == self.height {
                break;
            }
            let mut found = engine.find_pivots_vartime(&self.strip(s)[rank..]);
            if found.count == 0 {
                continue;
            }
            self.raise_rows(s, rank, &mut found.sources[..found.count]);

            let first = match clear {
                Clear::Below => rank / BLOCK,
                Clear::Everywhere => 0,
            };
            factors[first..].fill(Plane::default());
            let strip = &self.planes[self.span(s)][first..];
            engine.add_products_vartime(&mut factors[first..], 0, strip, &[found.combinations]);
            // The pivots' own rows are replaced by their reduced forms, in order.
            extend_or_oom(
                &mut pivots,
                set_bits(found.columns).take(found.count).map(|j| 64 * s + j),
            );
            for (i, column) in pivots[rank..].iter().enumerate() {
                let combination = Plane::words(&found.combinations)[column % 64];
                Plane::words_mut(&mut factors)[rank + i] = combination ^ 1 << i;
            }

            for panel in interruptible(Self::panels(s..self.strips()), steps) {
                if let Some(tiles) = self.copy_tiles(&mut tiles, panel.clone(), rank..pivots.len())
                {
                    self.add_products(panel.start, &factors[first..], tiles);
                }
            }
        }
        pivots
    }
}

//! Subspaces of the field over F(2), each as its basis in reduced echelon form.

use super::{Element, Vector};
use crate::Error;
use crate::bits::{BitMatrix, set_bits};
use crate::field;

/// Up to this length the scheme's kernels are faster. They are quadratic, but have less to set up.
const SHORT: usize = 128;

impl Vector {
    /// The dimension of the entries' span over F(2).
    pub fn rank_weight(&self) -> usize {
        match self.len() <= SHORT {
            true => self.0.rank_weight() as usize,
            false => BitMatrix::of_digits(&self.0).pivot_columns().len(),
        }
    }

    /// The basis in reduced echelon form of the entries' span over F(2), so that equal spans give
    /// equal vectors.
    pub fn support(&self) -> Self {
        if self.len() <= SHORT {
            return Self(nonzero_entries(&by_pivot(&self.0)));
        }
        let (reduced, pivots) = BitMatrix::of_digits(&self.0).reduced();
        Self(reduced.undigits(pivots.len()))
    }

    /// What the two spans over F(2) have in common, in the form of [`support`](Self::support).
    ///
    /// ```
    /// use liga_core::algebra::{Element, Field};
    ///
    /// let vector = |entries: &[u128]| {
    ///     Field::new(8)?.vector(&entries.iter().map(|&a| Element::from(a)).collect::<Vec<_>>())
    /// };
    /// assert_eq!(vector(&[1, 2])?.support_intersection(&vector(&[7, 4])?)?, vector(&[3])?);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn support_intersection(&self, other: &Self) -> Result<Self, Error> {
        self.field().check_same(other.field())?;
        if self.len().max(other.len()) <= SHORT.min(self.field().degree()) {
            // The sums of our entries that are zero modulo the other span.
            let (mut rest, mut sums) =
                (&by_pivot(&other.0) * &self.0.expansion() + &self.0, self.0.clone());
            self.field().0.engine().gauss_jordan(
                rest.planes_mut(),
                sums.planes_mut(),
                0..self.len(),
            );
            nonzero_indices(&rest).for_each(|i| sums.set(i, Element::ZERO));
            return Ok(Self(nonzero_entries(&sums)).support());
        }
        // Zassenhaus: a sum of entries of both that is zero has equal halves.
        let short = |v: &Self| if v.len() > 256 { v.support() } else { v.clone() };
        let (ours, theirs) = (short(self), short(other));
        let both = self.field().concatenate(&[&ours, &theirs])?.0;
        Ok(preimage_of_zero(&both, &(both.field().zeros(both.len()) + &ours.0)))
    }
}

/// Entry j is the element of the reduced echelon basis whose lowest bit is j, or zero.
fn by_pivot(v: &field::Vector<'static>) -> field::Vector<'static> {
    let (field, mut reduced) = (v.field(), v.clone());
    field.engine().gauss_jordan(reduced.planes_mut(), v.clone().planes_mut(), 0..v.len());
    let mut table = field.zeros(field.degree());
    for entry in nonzero_indices(&reduced).map(|i| reduced.get(i)) {
        let limb = entry.0.iter().position(|&word| word != 0).unwrap_or(0);
        table.set(64 * limb + entry.0[limb].trailing_zeros() as usize, entry);
    }
    table
}

fn nonzero_entries(v: &field::Vector<'static>) -> field::Vector<'static> {
    let mut entries = v.field().zeros(v.count_nonzero() as usize);
    nonzero_indices(v).enumerate().for_each(|(to, from)| entries.set(to, v.get(from)));
    entries
}

fn nonzero_indices(v: &field::Vector) -> impl Iterator<Item = usize> {
    v.nonzero_bits().enumerate().flat_map(|(i, word)| set_bits(word).map(move |j| 64 * i + j))
}

/// The span of the sums of `points` for which the same sum of `values` is zero.
pub(super) fn preimage_of_zero(
    values: &field::Vector<'static>,
    points: &field::Vector<'static>,
) -> Vector {
    let (field, len) = (values.field(), values.len());
    let both = BitMatrix::of_all_digits(field, len, 2, |i| [values, points][i].view(0..len));
    let ((reduced, pivots), half) = (both.reduced(), field.degree().next_multiple_of(64));
    let rows = pivots.partition_point(|&column| column < half)..pivots.len();
    Vector(reduced.part(rows.clone(), half..2 * half).undigits(rows.len()))
}

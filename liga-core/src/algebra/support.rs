//! Subspaces of the field over F(2), each as its basis in reduced echelon form.

use super::Vector;
use crate::Error;
use crate::arch::{BLOCK, Limbs};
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
            let basis = ShortBasis::of(&self.0);
            return Self(basis.placed(basis.dimension(), |index, _| index));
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
            return Ok(Self(ShortBasis::of(&self.0).intersection(&ShortBasis::of(&other.0))));
        }
        // Zassenhaus: a sum of entries of both that is zero has equal halves.
        let short = |v: &Self| if v.len() > 256 { v.support() } else { v.clone() };
        let (ours, theirs) = (short(self), short(other));
        let both = self.field().concatenate(&[&ours, &theirs])?.0;
        Ok(preimage_of_zero(&both, &(both.field().zeros(both.len()) + &ours.0)))
    }
}

/// The reduced echelon basis of a short vector's span.
struct ShortBasis {
    /// Its elements in any order, among zeros.
    reduced: field::Vector<'static>,
    /// Their lowest bits, and for each of those the index of its element.
    pivots: Limbs,
    indices: [u8; 256],
}

impl ShortBasis {
    fn of(v: &field::Vector<'static>) -> Self {
        let mut basis = Self { reduced: v.clone(), pivots: Limbs::default(), indices: [0; _] };
        v.field().engine().gauss_jordan(basis.reduced.planes_mut(), &mut [], 0..v.len());
        for (first, block) in
            (0..).step_by(BLOCK).zip(basis.reduced.planes().chunks_exact(limbs(v)))
        {
            for lane in 0..BLOCK {
                if let Some(limb) = block.iter().position(|plane| plane.0[lane] != 0) {
                    let bit = block[limb].0[lane].trailing_zeros() as usize;
                    basis.pivots[limb] |= 1 << bit;
                    basis.indices[64 * limb + bit] = (first + lane) as u8;
                }
            }
        }
        basis
    }

    fn dimension(&self) -> usize {
        self.pivots.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// A vector with each element where `place` says, from its position in the basis and its pivot.
    fn placed(&self, len: usize, place: impl Fn(usize, usize) -> usize) -> field::Vector<'static> {
        let moves = ones(self.pivots)
            .enumerate()
            .map(|(i, pivot)| (self.indices[pivot].into(), place(i, pivot)));
        moved(&self.reduced, len, moves)
    }

    /// Modulo the other span, some elements are sums of those with later pivots. Adding those gives a
    /// basis of the intersection, which is still reduced.
    fn intersection(&self, other: &Self) -> field::Vector<'static> {
        let (field, len) = (self.reduced.field(), self.dimension());
        let mut sums = self.placed(len, |i, _| len - 1 - i);
        let mut rest = &other.placed(field.degree(), |_, pivot| pivot) * &sums.expansion() + &sums;
        if rest.count_nonzero() > 0 {
            field.engine().gauss_jordan(rest.planes_mut(), sums.planes_mut(), 0..len);
        }
        let count = len - rest.count_nonzero() as usize;
        let zeros = ones(rest.nonzero_bits().map(|word| !word)).take(count);
        moved(&sums, count, zeros.enumerate().map(|(i, from)| (from, count - 1 - i)))
    }
}

fn limbs(v: &field::Vector) -> usize {
    v.field().degree().div_ceil(64)
}

fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.into_iter().enumerate().flat_map(|(i, word)| set_bits(word).map(move |j| 64 * i + j))
}

/// A vector of `len` entries that takes those of `v` from one index to another.
fn moved(
    v: &field::Vector<'static>,
    len: usize,
    moves: impl Iterator<Item = (usize, usize)>,
) -> field::Vector<'static> {
    let (mut result, limbs) = (v.field().zeros(len), limbs(v));
    let (sources, targets) = (v.planes(), result.planes_mut());
    moves.for_each(|(from, to)| {
        for limb in 0..limbs {
            targets[to / BLOCK * limbs + limb].0[to % BLOCK] =
                sources[from / BLOCK * limbs + limb].0[from % BLOCK];
        }
    });
    result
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

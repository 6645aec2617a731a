//! Between bits and elements: as the digits of elements, or as elements that are 0 or 1.

use super::BitMatrix;
use crate::arch::{BLOCK, Plane, paced};
use crate::field::{Field, Storage, StorageMut, Vector};

impl BitMatrix {
    /// Row j has the bits of entry j: the transpose of the paper's ext(v).
    pub fn of_digits(v: &Vector<'static, impl Storage>) -> Self {
        let mut digits = Self::zeros(v.field(), v.len(), v.field().degree());
        digits.set_digits(0, v);
        digits
    }

    /// The digits of `count` vectors of `len` entries side by side, each from a new strip.
    pub fn of_all_digits<S: Storage>(
        field: Field<'static>,
        len: usize,
        count: usize,
        vector: impl Fn(usize) -> Vector<'static, S>,
    ) -> Self {
        let mut digits = Self::zeros(field, len, count * field.degree().next_multiple_of(64));
        paced(0..count, len).for_each(|index| digits.set_digits(index, &vector(index)));
        digits
    }

    fn set_digits(&mut self, index: usize, v: &Vector<impl Storage>) {
        let limbs = self.field.degree().div_ceil(64);
        for limb in 0..limbs {
            let span = self.span(index * limbs + limb);
            let blocks = self.planes[span].iter_mut().zip(v.planes().chunks_exact(limbs));
            blocks.for_each(|(plane, block)| *plane = block[limb]);
        }
    }

    /// Overwrites `v` with the vector of this index in `of_all_digits`.
    pub fn write_digits(&self, index: usize, v: &mut Vector<impl StorageMut>) {
        let limbs = self.field.degree().div_ceil(64);
        for limb in 0..limbs {
            let planes = &self.planes[self.span(index * limbs + limb)];
            let blocks = v.planes_mut().chunks_exact_mut(limbs).zip(planes);
            blocks.for_each(|(block, plane)| block[limb] = *plane);
        }
    }

    /// The inverse of `of_digits`, for the first `len` rows. The others are zero.
    pub fn undigits(&self, len: usize) -> Vector<'static> {
        let mut v = self.field.zeros(len);
        self.write_digits(0, &mut v);
        v
    }

    /// The matrix of `count` rows of `len` entries, if they are all 0 or 1.
    pub fn of_elements<S: Storage>(
        field: Field<'static>,
        len: usize,
        count: usize,
        row: impl Fn(usize) -> Vector<'static, S>,
    ) -> Option<Self> {
        if !paced(0..count, len).all(|i| is_binary(&row(i))) {
            return None;
        }
        let (mut bits, limbs) = (Self::zeros(field, count, len), field.degree().div_ceil(64));
        for i in paced(0..count, len) {
            for (s, planes) in row(i).planes().chunks(64 / BLOCK * limbs).enumerate() {
                let entries = planes.iter().step_by(limbs).flat_map(|plane| plane.0);
                bits.strip_mut(s)[i] =
                    entries.enumerate().fold(0, |word, (j, bit)| word | bit << j);
            }
        }
        Some(bits)
    }

    /// Adds row `i` to the first entries of `v`.
    pub fn add_row_to(&self, i: usize, v: &mut Vector<impl StorageMut>) {
        let limbs = self.field.degree().div_ceil(64);
        let strips = v.planes_mut().chunks_mut(64 / BLOCK * limbs).zip(0..self.strips());
        for (planes, s) in strips {
            for (plane, byte) in
                planes.iter_mut().step_by(limbs).zip(self.strip(s)[i].to_le_bytes())
            {
                (0..BLOCK).for_each(|lane| plane.0[lane] ^= u64::from(byte >> lane & 1));
            }
        }
    }
}

fn is_binary(v: &Vector<impl Storage>) -> bool {
    v.planes().chunks_exact(v.field().degree().div_ceil(64)).all(|block| {
        let (low, high) = Plane::words(block).split_at(BLOCK);
        low.iter().all(|&word| word <= 1) && high.iter().all(|&word| word == 0)
    })
}

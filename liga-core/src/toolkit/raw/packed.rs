//! Matrices over F(2^m) with m ≤ 8, as elimination holds them.
//!
//! An entry takes m bits rounded up to 2, 4 or 8, so a byte holds four, two or one, and no entry
//! spans two bytes. A row is a run of 64-bit words, each filled from its least significant bit:
//! with b bits to an entry, entry j starts at bit j·b of its row. Zeros pad each row to whole
//! planes, and so to whole registers, and the rows follow each other.

use std::array::from_fn;
use std::iter::zip;
use std::ops::Range;

use super::rows::{BAND, Fill, Pivot, Rows, Shape};
use crate::arch::vartime::{Multiples, REGISTER_WORDS, add_multiples_vartime};
use crate::arch::{BLOCK, Memory, Plane, Planes, collect_or_oom, interruptible};
use crate::field::{Element, PerField, RawField, RawVector};

const WORD_BITS: usize = u64::BITS as usize;
const REGISTER_BITS: usize = REGISTER_WORDS * WORD_BITS;

pub struct PackedMatrix<'f> {
    field: RawField<'f>,
    planes: Planes<'static>,
    entry_bits: usize,
    row_words: usize,
    /// The multiples of each element of the field, at the index that its bits spell.
    multiples: &'static [Multiples],
}

impl<'f> PackedMatrix<'f> {
    pub fn new(field: RawField<'f>, (height, width): Shape, fill: Fill) -> Self {
        let entry_bits = field.degree().next_power_of_two();
        let row_planes = (width * entry_bits).div_ceil(BLOCK * WORD_BITS);
        let mut planes = Memory::HEAP.zeros(height * row_planes);
        let mut row = field.zeros(width);
        for i in interruptible(0..height, width) {
            fill(i, &mut row.view_mut(0..width));
            let words = Plane::words_mut(&mut planes[i * row_planes..]);
            move_into_words(row.planes_mut(), entry_bits, words);
        }
        let multiples = multiples_of_each_element(field, entry_bits);
        Self { field, planes, entry_bits, row_words: BLOCK * row_planes, multiples }
    }

    fn row(&self, i: usize) -> &[u64] {
        &Plane::words(&self.planes)[i * self.row_words..][..self.row_words]
    }

    fn row_mut(&mut self, i: usize) -> &mut [u64] {
        &mut Plane::words_mut(&mut self.planes)[i * self.row_words..][..self.row_words]
    }

    /// Returns the number of words, in whole registers, after which these pivots' rows are zero.
    fn used_words(&self, pivots: &[Pivot]) -> usize {
        let mut used = 0;
        for pivot in pivots {
            if let Some(last) = self.row(pivot.row).iter().rposition(|&word| word != 0) {
                used = used.max(last + 1);
            }
        }
        used.next_multiple_of(REGISTER_WORDS)
    }

    /// Clears the column of one pivot from the rows `targets`, by adding these `words` of its row.
    #[inline]
    fn clear_pivot(&mut self, mut targets: Range<usize>, pivot: Pivot, words: Range<usize>) {
        let Self { entry_bits, row_words, multiples, .. } = *self;
        // Skipping the later zeros too would take a branch that F(4) often mispredicts.
        while entry(self.row(targets.start), pivot.column, entry_bits) == 0 {
            targets.start += 1;
            if targets.is_empty() {
                return;
            }
        }
        let pivot_row = pivot.row * row_words..(pivot.row + 1) * row_words;
        let target_rows = targets.start * row_words..targets.end * row_words;
        let [pivot_row, target_rows] = Plane::words_mut(&mut self.planes)
            .get_disjoint_mut([pivot_row, target_rows])
            .expect("no target is a pivot");
        let sums = target_rows.chunks_exact_mut(row_words).map(move |row| {
            let factor = entry(row, pivot.column, entry_bits);
            (&multiples[factor as usize], &mut row[words.start..])
        });
        add_multiples_vartime(self.field.engine().backend(), &pivot_row[words], sums);
    }
}

impl Rows for PackedMatrix<'_> {
    fn part(&self, i: usize, columns: Range<usize>) -> RawVector<'_> {
        let row = self.row(i);
        let mut part = self.field.zeros(columns.len());
        // These elements have one limb, so each is one word of the vector.
        for (element, j) in zip(Plane::words_mut(part.planes_mut()), columns) {
            *element = entry(row, j, self.entry_bits);
        }
        part
    }

    fn clear_row(&mut self, i: usize, pivots: &[Pivot]) {
        self.clear_rows(i..i + 1, pivots, 0);
    }

    fn clear_rows(&mut self, targets: Range<usize>, pivots: &[Pivot], left: usize) {
        let end = self.used_words(pivots);
        let steps_of_a_band = BAND * pivots.len() * self.row_words;
        // A band of targets stays in the cache while all pivots pass over it.
        for top in interruptible(targets.clone().step_by(BAND), steps_of_a_band) {
            let bottom = targets.end.min(top + BAND);
            for &pivot in pivots {
                let first_column = pivot.column.max(left);
                let first_register = first_column * self.entry_bits / REGISTER_BITS;
                let start = first_register * REGISTER_WORDS;
                if start < end {
                    self.clear_pivot(top..bottom, pivot, start..end);
                }
            }
        }
    }

    fn reduce_row(&mut self, i: usize, pivots: &[Pivot], width: usize) -> Option<(usize, Element)> {
        self.clear_row(i, pivots);
        let row = self.row(i);
        let first_word = row.iter().position(|&word| word != 0)?;
        let first_bit = first_word * WORD_BITS + row[first_word].trailing_zeros() as usize;
        let column = first_bit / self.entry_bits;
        if column >= width {
            return None;
        }
        let value = Element::from(u128::from(entry(row, column, self.entry_bits)));
        let inverse = self.field.inverse(value);
        let multiples = &self.multiples[inverse.limbs[0] as usize];
        for word in &mut self.row_mut(i)[first_word..] {
            *word = multiples.of(*word);
        }
        Some((column, value))
    }
}

/// Returns entry j of a packed row.
fn entry(row: &[u64], j: usize, entry_bits: usize) -> u64 {
    let position = j * entry_bits;
    let mask = (1 << entry_bits) - 1;
    (row[position / WORD_BITS] >> (position % WORD_BITS)) & mask
}

/// Packs the elements in `blocks` into `words`, which are zero, and leaves zeros in their place.
fn move_into_words(blocks: &mut [Plane], entry_bits: usize, words: &mut [u64]) {
    for (index, block) in blocks.iter_mut().enumerate() {
        // The eight entries of a block fit into one word.
        let mut packed = 0;
        for &element in block.lanes.iter().rev() {
            packed = (packed << entry_bits) | element;
        }
        let position = index * BLOCK * entry_bits;
        words[position / WORD_BITS] |= packed << (position % WORD_BITS);
        *block = Plane::default();
    }
}

/// Returns the table of each factor, which is computed once for each field.
fn multiples_of_each_element(field: RawField, entry_bits: usize) -> &'static [Multiples] {
    static TABLES: PerField<Vec<Multiples>> = PerField::new();
    let factors = (0..1u128 << field.degree()).map(Element::from);
    let tables = factors.map(|factor| {
        Multiples::new(from_fn(|byte| product_with_byte(field, factor, byte, entry_bits)))
    });
    TABLES.get(field.degree(), || collect_or_oom(tables)).as_slice()
}

/// Multiplies each entry that is packed into `byte` by `factor`.
fn product_with_byte(field: RawField, factor: Element, byte: usize, entry_bits: usize) -> u8 {
    let mask = (1 << field.degree()) - 1;
    let mut products = 0;
    for position in (0..8).step_by(entry_bits) {
        let entry = Element::from((byte as u128 >> position) & mask);
        products |= field.product(factor, entry).limbs[0] << position;
    }
    products as u8
}

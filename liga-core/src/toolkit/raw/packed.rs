//! Matrices over F(2^m) with m ≤ 8 as elimination holds them: one, two or four entries to a byte.

use std::{array::from_fn, ops::Range};

use super::elimination::{BAND, Fill, Pivot, Rows, Shape};
use crate::arch::vartime::{Multiples, add_multiples_vartime};
use crate::arch::{BLOCK, Memory, Plane, Planes, collect_or_oom, interruptible};
use crate::field::{Element, PerField, RawField, RawVector};

pub struct PackedMatrix<'f> {
    field: RawField<'f>,
    planes: Planes<'static>,
    entry_bits: usize,
    row_words: usize,
}

impl<'f> PackedMatrix<'f> {
    pub fn new(field: RawField<'f>, (height, width): Shape, fill: Fill) -> Self {
        let (bits, mut row) = (field.degree().next_power_of_two(), field.zeros(width));
        let row_planes = (width * bits).div_ceil(64 * BLOCK);
        let mut planes = Memory::HEAP.zeros(height * row_planes);
        for i in interruptible(0..height, width) {
            fill(i, &mut row.view_mut(0..width));
            let words = Plane::words_mut(&mut planes[i * row_planes..]);
            for (at, block) in (0..).step_by(BLOCK * bits).zip(row.planes_mut()) {
                let entries = std::mem::take(block).lanes.into_iter();
                words[at / 64] |= entries.rfold(0, |word, entry| word << bits | entry) << (at % 64);
            }
        }
        Self { field, planes, entry_bits: bits, row_words: BLOCK * row_planes }
    }

    fn row(&self, i: usize) -> &[u64] {
        &Plane::words(&self.planes)[i * self.row_words..][..self.row_words]
    }

    /// Returns the multiples of each element of the field.
    fn multiples(&self) -> &'static [Multiples] {
        static TABLES: PerField<Vec<Multiples>> = PerField::new();
        let (field, bits, order) = (self.field, self.entry_bits, 1 << self.field.degree());
        let element = |a: usize| Element::from((a % order) as u128);
        let term = |a, byte, at| field.product(element(a), element(byte >> at)).limbs[0] << at;
        let product = |a, byte| (0..8).step_by(bits).map(|at| term(a, byte, at) as u8).sum();
        let tables = (0..order).map(|a| Multiples::new(from_fn(|byte| product(a, byte))));
        TABLES.get(field.degree(), || collect_or_oom(tables)).as_slice()
    }
}

fn entry(row: &[u64], j: usize, bits: usize) -> u64 {
    row[j * bits / 64] >> (j * bits % 64) & ((1 << bits) - 1)
}

impl Rows for PackedMatrix<'_> {
    fn part(&self, i: usize, columns: Range<usize>) -> RawVector<'_> {
        let (mut part, row, bits) = (self.field.zeros(columns.len()), self.row(i), self.entry_bits);
        let entries = Plane::words_mut(part.planes_mut());
        columns.zip(entries).for_each(|(j, word)| *word = entry(row, j, bits));
        part
    }

    fn reduce_row(&mut self, i: usize, pivots: &[Pivot], width: usize) -> Option<(usize, Element)> {
        self.clear(pivots, i..i + 1, 0);
        let (first, word) = self.row(i).iter().enumerate().find(|&(_, &word)| word != 0)?;
        let column = (64 * first + word.trailing_zeros() as usize) / self.entry_bits;
        let pivot = (column < width).then(|| entry(self.row(i), column, self.entry_bits))?;
        let (pivot, len) = (Element::from(u128::from(pivot)), self.row_words);
        let scale = &self.multiples()[self.field.inverse(pivot).limbs[0] as usize];
        let row = &mut Plane::words_mut(&mut self.planes)[i * len..][first..len];
        row.iter_mut().for_each(|word| *word = scale.of(*word));
        Some((column, pivot))
    }

    fn clear(&mut self, pivots: &[Pivot], targets: Range<usize>, left: usize) {
        let (bits, len, multiples) = (self.entry_bits, self.row_words, self.multiples());
        let lasts = pivots.iter().filter_map(|&(i, _)| self.row(i).iter().rposition(|&a| a != 0));
        let Some(end) = lasts.max().map(|last| (last + 1).next_multiple_of(4)) else { return };
        let words = Plane::words_mut(&mut self.planes);
        // A band of targets stays in the cache while all pivots pass over it.
        for top in interruptible(targets.clone().step_by(BAND), BAND * pivots.len() * len) {
            for &(i, j) in pivots {
                let (start, bottom) = (j.max(left) * bits / 256 * 4, targets.end.min(top + BAND));
                let parts = [i * len + start.min(end)..i * len + end, top * len..bottom * len];
                let [pivot, rows] = words.get_disjoint_mut(parts).expect("no target is a pivot");
                let rows = rows.chunks_exact_mut(len).map(move |row| (entry(row, j, bits), row));
                // Skipping the later zeros too would take a branch that F(4) often mispredicts.
                let rows = rows.skip_while(|&(factor, _)| factor == 0);
                let sums = rows.map(move |(a, row)| (&multiples[a as usize], &mut row[start..]));
                add_multiples_vartime(self.field.engine().backend(), pivot, sums);
            }
        }
    }
}

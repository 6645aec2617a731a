//! Binary matrices of any size, **in variable time**.
//!
//! A strip is 64 columns of a matrix, with one word for each row, in whole planes.

use super::{BitLanes, Group, groups};
use crate::arch::lanes::Lanes;
use crate::arch::secret::opaque;
use crate::arch::{BLOCK, Plane};

/// 64 rows of a strip.
pub type Tile = [Plane; 64 / BLOCK];

/// The strips that a product adds to at once.
pub const PANEL: usize = 4;

/// Adds strip·tiles\[s\] to the strip that starts at s·`stride` in `sums`, for up to a panel of tiles.
#[inline(always)]
pub fn add_products<V: BitLanes>(
    sums: &mut [Plane],
    stride: usize,
    strip: &[Plane],
    tiles: &[Tile],
) {
    V::add_products(sums, stride, strip, tiles);
}

/// The method of the Four Russians, where a row of a panel takes `N` registers.
#[inline(always)]
pub fn add_products_by_tables<V: Lanes, const N: usize>(
    sums: &mut [Plane],
    stride: usize,
    strip: &[Plane],
    tiles: &[Tile],
) {
    // Few rows do not repay large tables, and those for more than six bits leave the first cache.
    match strip.len() * BLOCK < 128 {
        true => add_from_tables::<V, N, 16, 16>(sums, stride, strip, tiles),
        false => add_from_tables::<V, N, 11, 64>(sums, stride, strip, tiles),
    }
}

/// Each of `COUNT` tables has all `SIZE` sums of a few rows of the tiles.
#[inline(always)]
fn add_from_tables<V: Lanes, const N: usize, const COUNT: usize, const SIZE: usize>(
    sums: &mut [Plane],
    stride: usize,
    strip: &[Plane],
    tiles: &[Tile],
) {
    let (bits, mut rows) = (SIZE.ilog2() as usize, [[0; PANEL]; 66]);
    for s in 0..tiles.len().min(PANEL) {
        for i in 0..64 {
            rows[i][s] = tiles[s][i / BLOCK].0[i % BLOCK];
        }
    }
    let mut tables = [[Group::<V, N>::zero(); SIZE]; COUNT];
    for t in 0..COUNT {
        for bit in 0..bits {
            let mut row = Group::<V, N>::zero();
            for i in 0..N {
                row.0[i] = V::load(&rows[bits * t + bit][i * V::COUNT..]);
            }
            for without in 0..1 << bit {
                tables[t][without | 1 << bit] = tables[t][without].add(row);
            }
        }
    }
    for i in 0..strip.len() {
        let mut found = [[0; PANEL]; BLOCK];
        for lane in 0..BLOCK {
            let (word, mut sum) = (opaque(strip[i].0[lane]), Group::<V, N>::zero());
            for t in 0..COUNT {
                sum = sum.add(tables[t][(word >> (bits * t)) as usize % SIZE]);
            }
            for i in 0..N {
                sum.0[i].store(&mut found[lane][i * V::COUNT..]);
            }
        }
        for s in 0..tiles.len().min(PANEL) {
            let sum = &mut sums[s * stride + i].0;
            for lane in 0..BLOCK {
                sum[lane] ^= found[lane][s];
            }
        }
    }
}

#[inline(always)]
pub fn transpose<V: BitLanes>(tile: &mut Tile) {
    let mut words = tile.map(|plane| plane.0);
    V::transpose_tile(&mut words);
    *tile = words.map(Plane);
}

/// The reduced echelon form of some words.
pub struct Pivots {
    pub count: usize,
    /// The indices of `count` words that span all.
    pub sources: [usize; 64],
    /// One bit for each column that has a pivot.
    pub columns: u64,
    /// Word j has one bit for each of those whose sum is the row with its pivot in column j, if any.
    pub combinations: Tile,
}

/// Gauss–Jordan in 64 slots. Those that become zero are filled again from the later `words`.
#[inline(always)]
pub fn find_pivots<V: Lanes>(words: &[u64]) -> Pivots {
    const ALL_BUT_ONE: [u64; 128] = {
        let mut lanes = [!0; 128];
        lanes[64] = 0;
        lanes
    };
    let mut slots = [Tile::default(); 3];
    let [rows, combinations, pivots] = slots.each_mut().map(|tile| Plane::words_mut(tile));
    let (mut count, mut sources, mut next) = (0, [0; 64], 0);
    while count < 64 && next < words.len() {
        let (earlier, mut filled) = (count, count);
        while filled < 64 && next < words.len() {
            let (mut row, mut combination) = (words[next], 0);
            if row != 0 && count > 0 {
                let (mut rows_sum, mut combinations_sum) = (V::splat(0), V::splat(0));
                for group in 0..groups::<V>(count) {
                    let i = group * V::COUNT;
                    let hit = V::load(&pivots[i..]).and(V::splat(row)).nonzero();
                    rows_sum = rows_sum.xor_where(hit, V::load(&rows[i..]));
                    combinations_sum = combinations_sum.xor_where(hit, V::load(&combinations[i..]));
                }
                (row, combination) =
                    (row ^ rows_sum.total().first(), combinations_sum.total().first());
            }
            if row != 0 {
                (rows[filled], combinations[filled], sources[filled]) = (row, combination, next);
                filled += 1;
            }
            next += 1;
        }
        while count < filled {
            if rows[count] == 0 {
                filled -= 1;
                (rows[count], combinations[count]) = (rows[filled], combinations[filled]);
                sources[count] = sources[filled];
                continue;
            }
            pivots[count] = rows[count] & rows[count].wrapping_neg();
            let (row, pivot) = (V::splat(rows[count]), V::splat(pivots[count]));
            let combination = V::splat(combinations[count] ^ 1 << count);
            for group in 0..groups::<V>(64) {
                let i = group * V::COUNT;
                let others = V::load(&rows[i..]);
                let hit = others.and(pivot).and(V::load(&ALL_BUT_ONE[64 + i - count..])).nonzero();
                others.xor_where(hit, row).store(&mut rows[i..]);
                V::load(&combinations[i..])
                    .xor_where(hit, combination)
                    .store(&mut combinations[i..]);
            }
            count += 1;
        }
        (earlier..count).for_each(|i| combinations[i] ^= 1 << i);
    }
    let mut found = Pivots { count, sources, columns: 0, combinations: Tile::default() };
    for i in 0..count {
        found.columns |= pivots[i];
        Plane::words_mut(&mut found.combinations)[pivots[i].trailing_zeros() as usize] =
            combinations[i];
    }
    found
}

//! The kernel for rows over F(2^m) with m ≤ 8, whose entries are packed into bytes. Multiplying all
//! entries of a byte by one factor is F(2)-linear, so it takes one shuffle for each nibble.

use std::{array::from_fn, iter::zip};

use crate::arch::{self, Backend, backend::Kind};

/// The products of one factor with every byte.
pub struct Multiples {
    of_bytes: [u8; 256],
    /// The tables of 16 bytes for the low and for the high nibble, each twice.
    #[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), expect(dead_code))]
    of_nibbles: arch::Plane,
}

impl Multiples {
    pub fn new(of_bytes: [u8; 256]) -> Self {
        let lane = |lane: usize| from_fn(|i| of_bytes[(lane % 2 * 8 + i) << (lane / 4 * 4)]);
        Self { of_bytes, of_nibbles: arch::Plane { lanes: from_fn(lane).map(u64::from_le_bytes) } }
    }

    pub fn of(&self, word: u64) -> u64 {
        u64::from_le_bytes(word.to_le_bytes().map(|byte| self.of_bytes[usize::from(byte)]))
    }
}

/// A factor, and the row to which its multiple of another row is added.
type Sum<'a> = (&'a Multiples, &'a mut [u64]);

/// Adds a multiple of `row`, whose length is a multiple of four, to the start of each of `sums`.
pub fn add_multiples_vartime<'a>(on: Backend, row: &[u64], sums: impl Iterator<Item = Sum<'a>>) {
    match on.kind() {
        #[cfg(target_arch = "x86_64")]
        Kind::Avx512 | Kind::Avx2 => by_shuffles::<arch::lanes::Avx2>(row, sums),
        #[cfg(target_arch = "x86_64")]
        Kind::Pclmul => by_shuffles::<arch::lanes::Pclmul>(row, sums),
        #[cfg(target_arch = "aarch64")]
        Kind::Neon => by_shuffles::<arch::lanes::Neon>(row, sums),
        Kind::Portable => sums.for_each(|(a, sum)| zip(sum, row).for_each(|(s, &r)| *s ^= a.of(r))),
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn by_shuffles<'a, V: arch::lanes::Shuffles>(row: &[u64], sums: impl Iterator<Item = Sum<'a>>) {
    V::outlined(
        #[inline(always)]
        move || {
            for (Multiples { of_nibbles, .. }, sum) in sums {
                let (low, high) = (V::load(&of_nibbles.lanes), V::load(&of_nibbles.lanes[4..]));
                for (sum, row) in zip(sum.chunks_exact_mut(V::COUNT), row.chunks_exact(V::COUNT)) {
                    let (bytes, nibble) = (V::load(row), V::splat(0x0f0f_0f0f_0f0f_0f0f));
                    let of_high = high.shuffle(bytes.shifted_out(60).and(nibble));
                    V::load(sum).xor3(low.shuffle(bytes.and(nibble)), of_high).store(sum);
                }
            }
        },
    );
}

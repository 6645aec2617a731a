//! The kernel for rows over F(2^m) with m ≤ 8, whose entries are packed into bytes.
//!
//! Multiplying all entries of a byte by one factor is F(2)-linear. So the product is the sum of
//! those of the byte's two nibbles, and a shuffle looks each up in a table of 16 bytes.

use std::array::from_fn;
use std::iter::zip;

use crate::arch::Backend;
use crate::arch::backend::Kind;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use crate::arch::lanes::{self, Shuffles};

/// The 64-bit words in the widest register that this kernel uses, that of AVX2.
pub const REGISTER_WORDS: usize = 4;

const NIBBLE_BITS: u32 = 4;

/// The products of one factor with every byte.
// Both tables of nibbles lie in one cache line.
#[repr(C, align(64))]
pub struct Multiples {
    of_low_nibbles: [u64; REGISTER_WORDS],
    of_high_nibbles: [u64; REGISTER_WORDS],
    of_bytes: [u8; 256],
}

impl Multiples {
    pub fn new(of_bytes: [u8; 256]) -> Self {
        Self {
            of_low_nibbles: shuffle_table(from_fn(|nibble| of_bytes[nibble])),
            of_high_nibbles: shuffle_table(from_fn(|nibble| of_bytes[nibble << NIBBLE_BITS])),
            of_bytes,
        }
    }

    /// Returns the product of the factor with each byte of `word`.
    pub fn of(&self, word: u64) -> u64 {
        u64::from_le_bytes(word.to_le_bytes().map(|byte| self.of_bytes[usize::from(byte)]))
    }
}

/// Repeats a table for each pair of lanes, since a shuffle stays within its pair.
fn shuffle_table(bytes: [u8; 16]) -> [u64; REGISTER_WORDS] {
    let (halves, _) = bytes.as_chunks();
    from_fn(|lane| u64::from_le_bytes(halves[lane % 2]))
}

/// A factor, and the row to which its multiple of another row is added.
type Sum<'a> = (&'a Multiples, &'a mut [u64]);

/// Adds a multiple of `row`, which fills whole registers, to the start of each of `sums`.
pub fn add_multiples_vartime<'a>(on: Backend, row: &[u64], sums: impl Iterator<Item = Sum<'a>>) {
    // The lanes may be used, since the features of `on` were detected, and include theirs.
    match on.kind() {
        #[cfg(target_arch = "x86_64")]
        Kind::Avx512 | Kind::Avx2 => by_shuffles::<lanes::Avx2>(row, sums),
        #[cfg(target_arch = "x86_64")]
        Kind::Pclmul => by_shuffles::<lanes::Pclmul>(row, sums),
        #[cfg(target_arch = "aarch64")]
        Kind::Neon => by_shuffles::<lanes::Neon>(row, sums),
        Kind::Portable => by_bytes(row, sums),
    }
}

fn by_bytes<'a>(row: &[u64], sums: impl Iterator<Item = Sum<'a>>) {
    for (multiples, sum) in sums {
        for (sum, &word) in zip(sum, row) {
            *sum ^= multiples.of(word);
        }
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn by_shuffles<'a, V: Shuffles>(row: &[u64], sums: impl Iterator<Item = Sum<'a>>) {
    V::outlined(
        #[inline(always)]
        move || {
            let nibble_mask = V::splat(u64::from_le_bytes([0x0f; 8]));
            for (multiples, sum) in sums {
                let low_table = V::load(&multiples.of_low_nibbles);
                let high_table = V::load(&multiples.of_high_nibbles);
                for (sum, row) in zip(sum.chunks_exact_mut(V::COUNT), row.chunks_exact(V::COUNT)) {
                    let bytes = V::load(row);
                    // What a shift to the left by the rest pushes out is a shift to the right.
                    let shifted_by_a_nibble = bytes.shifted_out(u64::BITS - NIBBLE_BITS);
                    let of_low = low_table.shuffle(bytes.and(nibble_mask));
                    let of_high = high_table.shuffle(shifted_by_a_nibble.and(nibble_mask));
                    V::load(sum).xor3(of_low, of_high).store(sum);
                }
            }
        },
    );
}

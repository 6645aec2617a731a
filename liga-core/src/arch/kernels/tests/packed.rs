//! The variable-time kernel for rows of packed bytes.

use rand::RngExt;

use crate::arch::Backend;
use crate::arch::vartime::{self, Multiples};
use crate::plain;

#[test]
fn add_multiples_vartime() {
    let mut rng = plain::rng(1);
    for (backend, len) in Backend::available().flat_map(|b| [0, 4, 8, 12].map(|len| (b, len))) {
        // Any F(2)-linear map of bytes will do for a factor.
        let maps: [[u8; 8]; 3] = rng.random();
        let image =
            |map: [u8; 8], byte: u8| (0..8).fold(0, |sum, i| sum ^ ((byte >> i & 1) * map[i]));
        let factors =
            maps.map(|map| Multiples::new(std::array::from_fn(|byte| image(map, byte as u8))));

        let (row, mut sums): ([u64; 12], [[u64; 16]; 3]) = rng.random();
        let mut expected = sums;
        for (sum, map) in expected.iter_mut().zip(maps) {
            for i in 0..len {
                sum[i] ^= u64::from_le_bytes(row[i].to_le_bytes().map(|byte| image(map, byte)));
            }
        }
        let rows = sums.iter_mut().map(|sum| sum.as_mut_slice());
        vartime::add_multiples_vartime(backend, &row[..len], factors.iter().zip(rows));
        assert_eq!(sums, expected, "{}", backend.name());
    }
}

//! Products over F(2^m) with m ≤ 8, done by the code for binary matrices.
//!
//! The *block* of an entry a is the binary m × m matrix whose row j has the bits of xʲ·a. Replacing
//! each entry by its block keeps sums and products. A block's first row is the entry itself, so the
//! result and the left factor need only the first rows.

use std::iter::successors;

use crate::arch::{Plane, interruptible};
use crate::field::{RawMatrix, exponents};
use crate::toolkit::bits::VartimeBinaryMatrix;

/// Says whether `product` is faster than a product of elements.
pub fn suits_product(a: &RawMatrix, b: &RawMatrix) -> bool {
    let least_side = a.height().min(a.width()).min(b.width());
    matches!((a.field().degree(), least_side), (..=4, 32..) | (..=8, 64..))
}

pub fn product(a: &RawMatrix<'static>, b: &RawMatrix<'static>) -> RawMatrix<'static> {
    from_first_rows(&(&top_of_blocks(a, 1) * &top_of_blocks(b, b.field().degree())))
}

/// Replaces each entry by the first `depth` rows of its block.
fn top_of_blocks(matrix: &RawMatrix<'static>, depth: usize) -> VartimeBinaryMatrix {
    let (field, height, width) = (matrix.field(), matrix.height(), matrix.width());
    // The loop works on as many entries at once as fit in a word.
    let m = field.degree();
    let lowest_bits: u64 = (0..64 / m).map(|j| 1 << (m * j)).sum();
    let x_to_the_m: u64 = exponents(m).skip(1).map(|exponent| 1 << exponent).sum();
    let times_x = |word: u64| {
        let overflows = word >> (m - 1) & lowest_bits;
        (word ^ overflows << (m - 1)) << 1 ^ (overflows * x_to_the_m)
    };

    let mut bits = VartimeBinaryMatrix::zeros(field, depth * height, m * width);
    for i in interruptible(0..height, width) {
        let (row, mut left) = (matrix.row(i), 0);
        for entries in Plane::words(row.planes())[..width].chunks(64 / m) {
            let first = entries.iter().rfold(0, |word, entry| word << m | entry);
            let words = successors(Some(first), |&word| Some(times_x(word))).take(depth);
            let (s, shift) = (left / 64, left % 64);
            let sums = &mut bits.strip_mut(s)[depth * i..];
            sums.iter_mut().zip(words.clone()).for_each(|(sum, word)| *sum |= word << shift);
            if shift + m * entries.len() > 64 {
                let sums = &mut bits.strip_mut(s + 1)[depth * i..];
                sums.iter_mut().zip(words).for_each(|(sum, word)| *sum = word >> (64 - shift));
            }
            left += m * entries.len();
        }
    }
    bits
}

/// Returns the matrix whose blocks have these first rows.
fn from_first_rows(bits: &VartimeBinaryMatrix) -> RawMatrix<'static> {
    let (field, m) = (bits.field(), bits.field().degree());
    let width = bits.width() / m;
    field.matrix_by_rows(bits.height(), width, |i, row| {
        let mut left = 0;
        for entries in Plane::words_mut(row.planes_mut())[..width].chunks_mut(64 / m) {
            let (s, shift) = (left / 64, left % 64);
            let mut word = bits.strip(s)[i] >> shift;
            if shift + m * entries.len() > 64 {
                word |= bits.strip(s + 1)[i] << (64 - shift);
            }
            left += m * entries.len();
            for entry in entries {
                (*entry, word) = (word & ((1 << m) - 1), word >> m);
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::arch::Backend;
    use crate::field::{Element, RawField, engine_on};
    use crate::plain;

    fn entries(matrix: &RawMatrix) -> Vec<Vec<Element>> {
        matrix.rows().map(|row| row.iter().collect()).collect()
    }

    fn random(
        rng: &mut impl RngExt,
        field: RawField<'static>,
        shape: [usize; 2],
    ) -> RawMatrix<'static> {
        let order = 1u128 << field.degree();
        field.matrix(shape[0], shape[1], |_, _| Element::from(rng.random_range(0..order)))
    }

    #[test]
    fn only_large_matrices_over_small_fields_take_this_path() {
        for (m, side, suits) in
            [(2, 32, true), (2, 31, false), (5, 63, false), (8, 64, true), (9, 64, false)]
        {
            let field = RawField::new(m).unwrap();
            for [height, inner, width] in [[side, 99, 99], [99, side, 99], [99, 99, side]] {
                let [a, b] = [[height, inner], [inner, width]]
                    .map(|shape| random(&mut plain::rng(2), field, shape));
                assert_eq!(suits_product(&a, &b), suits);
            }
        }
    }

    #[test]
    fn products_equal_those_on_elements() {
        let mut rng = plain::rng(1);
        for (backend, m) in Backend::available().flat_map(|b| (2..=8).map(move |m| (b, m))) {
            let field = RawField::leaked(engine_on(backend, m));
            for _ in 0..12 {
                let [height, inner, width] = [(); 3].map(|()| rng.random_range(1..70));
                let [a, b] =
                    [[height, inner], [inner, width]].map(|shape| random(&mut rng, field, shape));
                assert_eq!(entries(&product(&a, &b)), entries(&(&a * &b)));
            }
        }
    }
}

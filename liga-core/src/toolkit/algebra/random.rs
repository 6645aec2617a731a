//! A seed determines each of these uniformly random values. Stored seeds rely on the exact order of
//! the draws.

use std::iter::repeat_n;
use std::ops::Range;

use shake::{ExtendableOutput, Shake256, Shake256Reader, Update, XofReader};

use super::encoding::byte_count;
use super::size::check_memory;
use super::{Element, Field, Matrix, Vector, require};
use crate::Error;
use crate::arch::{collect_or_oom, interruptible};
use crate::field::Reader;
use crate::toolkit::bits::VartimeBinaryMatrix;

impl Field {
    /// Returns a uniform element, which is the entry of a random vector of length 1 and this seed.
    pub fn random_element(self, seed: &[u8]) -> Element {
        self.random_matrix(1, 1, None, seed).expect("one entry is within the limit").entry(0, 0)
    }

    /// Returns a vector that is uniform among all, or among those of exactly this rank weight.
    ///
    /// A seed has any length. Calls that differ in any argument give independent values.
    pub fn random_vector(
        self,
        len: usize,
        rank_weight: Option<usize>,
        seed: &[u8],
    ) -> Result<Vector, Error> {
        Ok(self.random_matrix(1, len, rank_weight, seed)?.copy_of_row(0))
    }

    /// Returns a matrix that is uniform among all, or among those of exactly this rank weight.
    pub fn random_matrix(
        self,
        rows: usize,
        columns: usize,
        rank_weight: Option<usize>,
        seed: &[u8],
    ) -> Result<Matrix, Error> {
        self.check_size(rows, columns)?;
        let Some(weight) = rank_weight else {
            return Ok(Stream::new(self, b'M', [rows, columns, 0], seed).matrix(rows, columns));
        };
        let most = columns.min(rows * self.degree());
        require(weight <= most, || {
            format!("the rank weight of {rows} x {columns} entries in {self} is at most {most}")
        })?;

        // Each matrix of this weight is A·B in equally many ways, for A and a binary B of full rank.
        let mut stream = Stream::new(self, b'W', [rows, columns, weight], seed);
        let a = stream.until_weight(weight, |stream| Ok(stream.matrix(rows, weight)))?;
        match weight == columns {
            true => Ok(a),
            false => stream.until_weight(weight, |stream| a.mul(&stream.tiles(weight, columns))),
        }
    }

    /// Returns a uniform invertible matrix of zeros and ones.
    pub fn random_invertible_binary_matrix(
        self,
        size: usize,
        seed: &[u8],
    ) -> Result<Matrix, Error> {
        check_memory(size, size, 1)?;
        Ok(Matrix::from_bits(
            Stream::new(self, b'P', [size, size, 0], seed).independent_rows(size, size),
        ))
    }

    /// Returns a matrix of zeros and ones that is uniform among all, or among those of exactly this
    /// rank.
    ///
    /// ```
    /// use liga_core::algebra::Field;
    ///
    /// assert_eq!(Field::new(8)?.random_binary_matrix(30, 40, Some(7), b"a seed")?.rank(), 7);
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn random_binary_matrix(
        self,
        rows: usize,
        columns: usize,
        rank: Option<usize>,
        seed: &[u8],
    ) -> Result<Matrix, Error> {
        check_memory(rows, columns, 1)?;
        let stream = |letter| Stream::new(self, letter, [rows, columns, rank.unwrap_or(0)], seed);
        let Some(rank) = rank else {
            return Ok(Matrix::from_bits(stream(b'B').bits(rows, columns)));
        };
        let most = rows.min(columns);
        require(rank <= most, || {
            format!("the rank of a {rows} x {columns} matrix is at most {most}")
        })?;

        // Each matrix of this rank is a product of two of full rank in equally many ways.
        let left = stream(b'L').independent_rows(rank, rows).transposed();
        Ok(Matrix::from_bits(&left * &stream(b'R').independent_rows(rank, columns)))
    }
}

struct Stream {
    field: Field,
    reader: Shake256Reader,
}

impl Stream {
    fn new(field: Field, letter: u8, sizes: [usize; 3], seed: &[u8]) -> Self {
        let mut shake = Shake256::default();
        shake.update(&[letter]);
        for number in [field.degree()].into_iter().chain(sizes) {
            shake.update(&(number as u32).to_le_bytes());
        }
        interruptible(seed.chunks(1 << 16), 1 << 16).for_each(|piece| shake.update(piece));
        Self { field, reader: shake.finalize_xof() }
    }

    /// Reads as many bytes as `entries` values of so many `bits` fill.
    fn bytes(&mut self, entries: usize, bits: usize) -> Vec<u8> {
        let mut bytes = collect_or_oom(repeat_n(0, byte_count(entries, bits)));
        interruptible(bytes.chunks_mut(1 << 16), 1 << 16).for_each(|piece| self.reader.read(piece));
        bytes
    }

    fn matrix(&mut self, rows: usize, columns: usize) -> Matrix {
        let (field, mut bytes) = (self.field.raw, Vec::new());
        // Eight rows fill whole bytes.
        Matrix::from_raw(field.matrix_by_rows(rows, columns, |i, row| {
            if i % 8 == 0 {
                bytes = self.bytes((rows - i).min(8) * columns, field.degree());
            }
            Reader::at(field, &bytes, i % 8 * columns * field.degree()).fill(row, field.degree());
        }))
    }

    /// Draws a binary matrix row by row. A row that ends inside a word takes that word's high bits.
    fn bits(&mut self, rows: usize, columns: usize) -> VartimeBinaryMatrix {
        let (mut bits, mut word) =
            (VartimeBinaryMatrix::zeros(self.field.raw, rows, columns), [0; 8]);
        for i in interruptible(0..rows, bits.strips()) {
            for (s, range) in words(columns).enumerate() {
                self.reader.read(&mut word);
                bits.strip_mut(s)[i] = u64::from_le_bytes(word) >> (64 - range.len());
            }
        }
        bits
    }

    /// Returns the first `count` rows that are independent of those before them. It reads a few
    /// more rows than it returns.
    fn independent_rows(&mut self, count: usize, columns: usize) -> VartimeBinaryMatrix {
        let mut kept = VartimeBinaryMatrix::zeros(self.field.raw, 0, columns);
        while kept.height() < count {
            let mut drawn = VartimeBinaryMatrix::zeros(self.field.raw, count + 8, columns);
            drawn.add_at(0, 0, &kept);
            drawn.add_at(kept.height(), 0, &self.bits(count + 8 - kept.height(), columns));
            let independent = drawn.transposed().pivot_columns();
            kept = drawn.select_rows(&independent[..independent.len().min(count)]);
        }
        kept
    }

    /// Returns a binary matrix that is drawn 64 × 64 bits at a time, each of those column by
    /// column.
    fn tiles(&mut self, rows: usize, columns: usize) -> Matrix {
        let mut transposed = VartimeBinaryMatrix::zeros(self.field.raw, columns, rows);
        for (s, inner) in interruptible(words(rows).enumerate(), columns) {
            for outer in words(columns) {
                let bytes = self.bytes(outer.len(), inner.len());
                let tile =
                    Reader::new(self.field.raw, &bytes).binary_matrix(inner.len(), outer.len());
                let words = transposed.strip_mut(s)[outer].iter_mut();
                words.zip(tile.packed().iter()).for_each(|(word, column)| *word = column.limbs[0]);
            }
        }
        Matrix::from_bits(transposed.transposed())
    }

    /// Draws until the matrix has the wanted rank weight, as more than a quarter of the draws do.
    fn until_weight(
        &mut self,
        weight: usize,
        draw: impl Fn(&mut Self) -> Result<Matrix, Error>,
    ) -> Result<Matrix, Error> {
        loop {
            let matrix = draw(self)?;
            if matrix.rank_weight() == weight {
                return Ok(matrix);
            }
        }
    }
}

/// Cuts `0..len` into runs of 64.
fn words(len: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(64).map(move |start| start..len.min(start + 64))
}

//! The scheme's encoder and decoder, with checks of the arguments and with erasures.

use std::fmt;
use std::hash::{Hash, Hasher};

use ctutils::Choice;

use super::Element;
use crate::Error;
use crate::arch::declassify;
use crate::decoder::Decoder;
use crate::field::{CtBinaryMatrix, DEGREES, RawField, RawVector, RightInverse};
use crate::linearized::{self, MooreMatrix};
use crate::toolkit::algebra::{Field, Matrix, Vector, require, require_len};
use crate::toolkit::raw;

/// The Gabidulin code with generator matrix G\[i\]\[j\] = points\[j\]^(2^i), i < k.
///
/// It works on slices of elements, and on the values of [`crate::algebra`].
pub struct Code {
    dimension: usize,
    points: RawVector<'static>,
    pub(super) generator: MooreMatrix<'static>,
    pub(super) decoder: Decoder,
}

/// `Erasures` holds what is known of an error a·B + a′·B′ + e, where B and B′ are binary matrices.
///
/// ```
/// use liga_core::gabidulin::{Code, Element, Erasures};
///
/// let points: Vec<_> = (0..8).map(|i| Element::from(1 << i)).collect();
/// let code = Code::new(8, &points, 6)?;
/// let message = [2, 7, 1, 8, 2, 8].map(Element::from);
///
/// // An error of rank 2 is beyond the radius, unless half of each part is known.
/// let mut word = code.encode(&message)?;
/// word[0] += Element::from(0x11);
/// word[5] += Element::from(0xc3);
/// let erasures = Erasures {
///     rows: vec![Element::from(0x11)],
///     columns: vec![(0..8).map(|j| j == 5).collect()],
/// };
/// assert_eq!(code.decode_with_erasures(&word, &erasures)?, message);
/// # Ok::<(), liga_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Erasures {
    /// The row erasures: the entries of a, which must be independent over F(2). B is unknown.
    pub rows: Vec<Element>,
    /// The column erasures: the rows of B′, which must be independent and n bits long. a′ is
    /// unknown.
    pub columns: Vec<Vec<bool>>,
}

impl Code {
    /// Builds the code of dimension `k` over F(2^`m`) on F(2)-independent `points`.
    ///
    /// # Errors
    /// Returns [`Error::InvalidParams`] unless 2 ≤ m ≤ 256 and 1 ≤ k ≤ n ≤ m, and
    /// [`Error::InvalidInput`] for points that are dependent or outside the field.
    pub fn new(m: usize, points: &[Element], k: usize) -> Result<Self, Error> {
        let n = points.len();
        Error::check_rules([
            (DEGREES.contains(&m), "2 <= m <= 256"),
            (n <= m, "n <= m"),
            (1 <= k && k <= n, "1 <= k <= n"),
        ])?;
        let field = RawField::new(m)?;
        let points = import(field, "points", points, n)?;
        let (decoder, independent) = Decoder::new(&points, &CtBinaryMatrix::identity(field, n), k);
        require_independent("points", independent)?;
        Ok(Self { dimension: k, generator: MooreMatrix::new(&points), points, decoder })
    }

    /// Returns the length n.
    pub fn length(&self) -> usize {
        self.points.len()
    }

    /// Returns the dimension k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Returns ⌊(n − k)/2⌋, the rank weight up to which every error is corrected.
    pub fn radius(&self) -> usize {
        self.decoder.radius()
    }

    /// Returns the field F(2^m).
    pub fn field(&self) -> Field {
        Field { raw: self.points.field() }
    }

    /// Returns the evaluation points, which are the first row of the generator matrix.
    pub fn points(&self) -> Vector {
        Vector::from_raw(self.points.clone())
    }

    /// Returns the k × n Moore matrix G of the points.
    pub fn generator_matrix(&self) -> Matrix {
        Matrix::from_raw(self.points.moore(self.dimension))
    }

    /// Returns a Moore matrix H of n − k independent rows with G·Hᵀ = 0.
    pub fn parity_check_matrix(&self) -> Matrix {
        Matrix::from_raw(self.dual_points().moore(self.length() - self.dimension))
    }

    /// Returns the dual code, which the parity-check matrix generates.
    ///
    /// # Errors
    /// Returns [`Error::InvalidInput`] for k = n, since no `Code` has the dimension 0.
    ///
    /// ```
    /// use liga_core::gabidulin::{Code, Element};
    ///
    /// let code = Code::new(8, &[1, 2, 4].map(Element::from), 1)?;
    /// assert_eq!(code.dual_code()?.generator_matrix(), code.parity_check_matrix());
    /// # Ok::<(), liga_core::Error>(())
    /// ```
    pub fn dual_code(&self) -> Result<Self, Error> {
        let redundancy = self.length() - self.dimension;
        require(redundancy > 0, || "for k = n the dual code is zero, and is no Code".into())?;
        let points: Vec<_> = self.dual_points().iter().collect();
        Self::new(self.field().degree(), &points, redundancy)
    }

    /// Returns a vector that is orthogonal to the Frobenius powers k + 1 − n to k − 1 of the points.
    fn dual_points(&self) -> RawVector<'static> {
        let (n, k) = (self.length(), self.dimension);
        let lowest = self.points().frobenius(k as isize + 1 - n as isize);
        self.points.field().copy(&lowest.raw.moore(n - 1).echelon().right_kernel().row(0))
    }

    /// Returns the codeword message·G.
    ///
    /// # Errors
    /// Returns [`Error::InvalidInput`] unless `message` is k elements of the field.
    pub fn encode(&self, message: &[Element]) -> Result<Vec<Element>, Error> {
        let message = import(self.points.field(), "message", message, self.dimension)?;
        Ok((&message * &self.generator).iter().collect())
    }

    /// Returns the message of the one codeword within rank distance (n − k)/2 of `word`.
    ///
    /// # Errors
    /// Returns [`Error::Decoding`] if no codeword is that close, and [`Error::InvalidInput`] unless
    /// `word` is n elements of the field.
    pub fn decode(&self, word: &[Element]) -> Result<Vec<Element>, Error> {
        let word = import(self.points.field(), "word", word, self.length())?;
        Ok(self.correct(&word)?.iter().collect())
    }

    /// Decodes whenever 2·rank(e) + row erasures + column erasures ≤ n − k.
    ///
    /// # Errors
    /// Returns [`Error::Decoding`] if no codeword is that close, and [`Error::InvalidInput`] for a
    /// malformed word and for erasures that are malformed, dependent or more than n − k.
    pub fn decode_with_erasures(
        &self,
        word: &[Element],
        erasures: &Erasures,
    ) -> Result<Vec<Element>, Error> {
        let (field, n) = (self.points.field(), self.length());
        let (word, Erasures { rows, columns }) = (import(field, "word", word, n)?, erasures);
        self.check_erasure_count(rows.len() + columns.len())?;
        let rows = import(field, "row erasures", rows, rows.len())?;
        columns.iter().try_for_each(|bits| require_len("a column erasure", bits.len(), n))?;
        let columns = field.vector(columns.len(), |i| Element::from_bits(&columns[i]));
        let columns = CtBinaryMatrix::from_rows(columns, n);
        Ok(self.correct_with_erasures(&word, &rows, &columns)?.iter().collect())
    }

    /// Encodes a [`Vector`] as [`encode`](Self::encode) does a slice.
    pub fn encode_vector(&self, message: &Vector) -> Result<Vector, Error> {
        let message = message.checked("message", self.field(), self.dimension)?;
        Ok(Vector::from_raw(message * &self.generator))
    }

    /// Decodes a [`Vector`] as [`decode_with_erasures`](Self::decode_with_erasures) does a slice.
    ///
    /// The row erasures are a vector, and the column erasures are a binary matrix of n columns.
    pub fn decode_vector(
        &self,
        word: &Vector,
        row_erasures: Option<&Vector>,
        column_erasures: Option<&Matrix>,
    ) -> Result<Vector, Error> {
        let (field, n) = (self.field(), self.length());
        let word = word.checked("word", field, n)?;
        if row_erasures.is_none() && column_erasures.is_none() {
            return self.correct(word).map(Vector::from_raw);
        }
        let (no_rows, no_columns) = (field.zeros(0)?, field.zero_matrix(0, n)?);
        let rows = row_erasures.unwrap_or(&no_rows);
        let columns = column_erasures.filter(|b| b.shape() != (0, 0)).unwrap_or(&no_columns);
        field.check_same(rows.field())?;
        columns.check("column erasures", field, (columns.shape().0, n))?;
        self.check_erasure_count(rows.len() + columns.shape().0)?;
        self.correct_with_erasures(word, &rows.raw, &columns.to_binary("column erasures")?)
            .map(Vector::from_raw)
    }

    fn check_erasure_count(&self, count: usize) -> Result<(), Error> {
        let redundancy = self.length() - self.dimension;
        require(count <= redundancy, || format!("{count} erasures exceed n - k = {redundancy}"))
    }

    fn correct(&self, word: &RawVector<'static>) -> Result<RawVector<'static>, Error> {
        let message = self.decoder.candidate(word);
        let decoded = self.decoder.corrects(&(&message * &self.generator + word));
        release(message, decoded)
    }

    fn correct_with_erasures(
        &self,
        word: &RawVector<'static>,
        rows: &RawVector<'static>,
        columns: &CtBinaryMatrix<'static>,
    ) -> Result<RawVector<'static>, Error> {
        require_independent("row erasures", rows.has_full_rank_weight())?;
        let RightInverse { kernel: q, exists, .. } = columns.right_inverse();
        require_independent("column erasures", exists)?;

        // Column erasures vanish under their kernel Q. Row erasures vanish under their subspace
        // polynomial Λ, which turns the codeword of f into that of Λ∘f, in a larger code.
        let lambda = linearized::subspace_polynomial(rows);
        let (decoder, _) = Decoder::new(&self.points, &q, self.dimension + rows.len());
        let composed = decoder.candidate(&linearized::evaluate(&lambda, word));
        let message = raw::left_divide(&composed, &lambda, self.dimension);

        let error = &message * &self.generator + word;
        release(message, decoder.corrects(&linearized::evaluate(&lambda, &(&error * &q))))
    }
}

/// Codes are equal if they encode alike.
impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        (self.points(), self.dimension) == (other.points(), other.dimension)
    }
}

impl Eq for Code {}

impl Hash for Code {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.points(), self.dimension).hash(state);
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (m, n, k) = (self.points.field().degree(), self.length(), self.dimension);
        f.debug_struct("Code").field("m", &m).field("n", &n).field("k", &k).finish_non_exhaustive()
    }
}

fn import<'a>(
    field: RawField<'a>,
    name: &str,
    elements: &[Element],
    len: usize,
) -> Result<RawVector<'a>, Error> {
    require_len(name, elements.len(), len)?;
    let m = field.degree();
    match elements.iter().position(|element| (m..256).any(|i| element.bit(i))) {
        Some(i) => Err(Error::InvalidInput(format!("{name}: entry {i} lies outside F(2^{m})"))),
        None => Ok(field.vector(len, |i| elements[i])),
    }
}

fn require_independent(name: &str, independent: Choice) -> Result<(), Error> {
    match declassify(independent, "the caller is told that its arguments are invalid") {
        true => Ok(()),
        false => Err(Error::InvalidInput(format!("the {name} are linearly dependent over F(2)"))),
    }
}

fn release(message: RawVector<'_>, decoded: Choice) -> Result<RawVector<'_>, Error> {
    match declassify(decoded, "the caller is told whether decoding succeeded") {
        true => Ok(message),
        false => Err(Error::Decoding),
    }
}

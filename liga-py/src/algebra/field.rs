//! The class `Field`, whose methods make the other values.

use liga_core::{algebra, python_support};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::arguments::{self, Integer, Reader};
use super::scalars::Scalar;
use super::{Element, LinearizedPolynomial, Matrix, Value, Vector, arrays, stacking};
use crate::bytes::Bytes;
use crate::errors::Result;
use crate::foreign;
use crate::host::{catching, detached};
use crate::params::{clamped, modulus};

/// The field F(2^m) for 2 <= m <= 256, with the scheme's modulus. It makes all other values.
///
/// Calling it gives the element of an integer, whose bit i is the coefficient of x^i.
///
/// >>> F = liga.algebra.Field(92)
/// >>> F(2) ** 92, F == liga.LIGA_128.field
/// (Field(92)(0x200001), True)
#[pyclass(module = "liga.algebra", frozen, eq, hash)]
#[derive(PartialEq, Eq, Hash)]
pub struct Field(pub algebra::Field);

#[pymethods]
impl Field {
    #[new]
    fn new(#[pyo3(from_py_with = clamped)] m: usize) -> Result<Self> {
        Ok(Self(algebra::Field::new(m)?))
    }

    /// Returns the degree m.
    ///
    /// >>> liga.algebra.Field(92).degree
    /// 92
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// Returns the modulus as an integer: bit i is the coefficient of x^i.
    ///
    /// >>> hex(liga.algebra.Field(8).modulus)
    /// '0x11b'
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        modulus(py, self.0.modulus_exponents())
    }

    #[pyo3(signature = (value, /))]
    fn __call__(&self, value: &Bound<PyAny>) -> Result<Element> {
        Ok(Element { field: self.0, value: Scalar::required(value)?.to_element(self.0)? })
    }

    /// Returns the vector (1, x, ..., x^(m-1)), or the powers of a root of another irreducible
    /// `modulus`.
    ///
    /// With that as `basis=`, integers mean what they do in a library that has this modulus. Of the
    /// m roots, it takes the one that `liga.sage.Converter` does.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> b = F.basis(0x11d)
    /// >>> v = F.vector([2, 0x80], basis=b)
    /// >>> F.basis()[:3].tolist(), (v[0] * v).tolist(basis=b)
    /// ([1, 2, 4], [4, 29])
    #[pyo3(signature = (modulus=None))]
    fn basis(&self, py: Python, modulus: Option<Integer>) -> Result<Vector> {
        let Some(modulus) = modulus else { return catching(|| Vector(self.0.basis())) };
        if modulus.saturated() < 0 {
            return Err(PyValueError::new_err("modulus must not be negative").into());
        }
        let bytes = modulus.magnitude()?;
        let bytes = bytes.as_bytes();
        // The highest few hundred are all of them, or show that the degree is wrong.
        let exponents =
            (0..8 * bytes.len()).rev().take(512).filter(|i| bytes[i / 8] >> (i % 8) & 1 == 1);
        Ok(Vector(detached(py, || self.0.basis_for_modulus(&exponents.collect::<Vec<_>>()))??))
    }

    /// Returns the basis d in which `(basis[i] * d[j]).trace()` is 1 for i == j, and 0 otherwise.
    ///
    /// The default is `F.basis()`. Unless the m entries are independent over F(2), it raises
    /// ValueError.
    ///
    /// >>> F = liga.algebra.Field(4)
    /// >>> F.dual_basis().tolist(), F.dual_basis([9, 4, 2, 1]) == F.basis()
    /// ([9, 4, 2, 1], True)
    #[pyo3(signature = (basis=None))]
    fn dual_basis(&self, py: Python, basis: Option<&Bound<PyAny>>) -> Result<Vector> {
        let basis = arguments::basis(self.0, basis)?;
        Ok(Vector(detached(py, || self.0.dual_basis(basis.as_ref()))??))
    }

    /// Returns the vector of an iterable of elements or integers. With a `basis` of m independent
    /// elements, bit i of an integer is the coefficient of `basis[i]`.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F.vector([1, F(0x1b), 7])
    /// <Vector of 3 over F(2^8) [1, 0x1b, 0x7]>
    #[pyo3(signature = (entries, basis=None))]
    fn vector<'py>(
        &self,
        entries: &Bound<'py, PyAny>,
        basis: Option<&Bound<PyAny>>,
    ) -> Result<Bound<'py, Vector>> {
        Reader::new(self.0, basis)?.vector(entries)
    }

    /// Returns the matrix of an iterable of rows, or of a two-dimensional array. `basis` is as in
    /// `vector`.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F.matrix([[1, 2, 3], F.vector([0, 0x1b, 7])])
    /// <Matrix 2 x 3 over F(2^8)
    ///  [1,  0x2, 0x3]
    ///  [0, 0x1b, 0x7]>
    #[pyo3(signature = (rows, basis=None))]
    fn matrix<'py>(
        &self,
        rows: &Bound<'py, PyAny>,
        basis: Option<&Bound<PyAny>>,
    ) -> Result<Bound<'py, Matrix>> {
        Reader::new(self.0, basis)?.matrix(rows)
    }

    /// Returns the rows of equally wide matrices and vectors, below each other. A list is one row.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F.stack([F.identity(2), F.vector([5, 6])]).tolist()
    /// [[1, 0], [0, 1], [5, 6]]
    fn stack(&self, parts: &Bound<PyAny>) -> Result<Matrix> {
        stacking::stack(self.0, parts)
    }

    /// Joins vectors end to end, or equally high matrices side by side. A list counts as a vector.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F.hstack([F.zeros(2), [5]]).tolist(), F.hstack([F.identity(2), F.zeros((2, 1))]).shape
    /// ([0, 0, 5], (2, 3))
    fn hstack(&self, parts: &Bound<PyAny>) -> Result<Value> {
        stacking::hstack(self.0, parts)
    }

    /// Returns the zero vector of a length, or the zero matrix of a shape.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F.zeros(2).tolist(), F.zeros((2, 1)).tolist()
    /// ([0, 0], [[0], [0]])
    fn zeros(&self, shape: &Bound<PyAny>) -> Result<Value> {
        let sides = match Integer::of(shape)? {
            Some(n) => vec![n],
            None if foreign::is_sequence(shape) && !arrays::iterates_over_keys(shape)? => {
                foreign::iterate(shape)?
                    .take(3)
                    .map(|side| side?.extract())
                    .collect::<PyResult<_>>()?
            }
            None => Vec::new(),
        };
        Ok(match &sides[..] {
            [n] => {
                let n = n.count("a length")?;
                Value::Vector(Vector(catching(|| self.0.zeros(n))??))
            }
            [rows, columns] => {
                let (rows, columns) = (rows.count("rows")?, columns.count("columns")?);
                Value::Matrix(Matrix(catching(|| self.0.zero_matrix(rows, columns))??))
            }
            _ => Err(PyTypeError::new_err("shape must be a length or a pair of integers"))?,
        })
    }

    /// Returns the n x n identity matrix.
    ///
    /// >>> liga.algebra.Field(8).identity(2).tolist()
    /// [[1, 0], [0, 1]]
    fn identity(&self, py: Python, n: Integer) -> Result<Matrix> {
        let n = n.count("n")?;
        Ok(Matrix(detached(py, || self.0.identity(n))??))
    }

    /// Returns the linearized polynomial with `coefficients[i]` at x^[i], which is x^(2^i).
    ///
    /// >>> liga.algebra.Field(8).linearized_polynomial([3, 0, 1])
    /// <LinearizedPolynomial over F(2^8) x^[2] + 0x3 x>
    fn linearized_polynomial(&self, coefficients: &Bound<PyAny>) -> Result<LinearizedPolynomial> {
        let coefficients = self.vector(coefficients, None)?;
        Ok(LinearizedPolynomial(catching(|| {
            algebra::LinearizedPolynomial::new(&coefficients.get().0)
        })??))
    }

    /// Returns the vector v of n entries with `bytes(v) == data`: a message or a PKE ciphertext,
    /// say.
    ///
    /// >>> liga.algebra.Field(12).vector_from_bytes(bytes.fromhex("bc3a12"), 2)
    /// <Vector of 2 over F(2^12) [0xabc, 0x123]>
    fn vector_from_bytes(&self, py: Python, data: &Bound<PyAny>, n: Integer) -> Result<Vector> {
        let (data, n) = (Bytes::of_non_secret(data, "data")?, n.count("n")?);
        Ok(Vector(detached(py, || self.0.vector_from_bytes(&data, n))??))
    }

    /// Returns the matrix M of this shape with `bytes(M) == data`.
    ///
    /// >>> liga.algebra.Field(8).matrix_from_bytes(bytes([1, 2, 3, 4]), 2, 2).tolist()
    /// [[1, 2], [3, 4]]
    fn matrix_from_bytes(
        &self,
        py: Python,
        data: &Bound<PyAny>,
        rows: Integer,
        columns: Integer,
    ) -> Result<Matrix> {
        let data = Bytes::of_non_secret(data, "data")?;
        let (rows, columns) = (rows.count("rows")?, columns.count("columns")?);
        Ok(Matrix(detached(py, || self.0.matrix_from_bytes(&data, rows, columns))??))
    }

    /// Returns a uniform element. An integer or bytes as `seed` determine it.
    ///
    /// >>> F = liga.algebra.Field(92)
    /// >>> F.random_element(seed=1) == F.random_vector(1, seed=1)[0]
    /// True
    #[pyo3(signature = (seed=None))]
    fn random_element(&self, py: Python, seed: Option<&Bound<PyAny>>) -> Result<Element> {
        let seed = arguments::seed(seed)?;
        Ok(Element { field: self.0, value: detached(py, || self.0.random_element(&seed))? })
    }

    /// Returns a vector that is uniform among all, or among those of exactly this rank weight.
    ///
    /// An integer or bytes as `seed` determine it. Calls that differ in any argument are
    /// independent.
    ///
    /// >>> liga.algebra.Field(92).random_vector(92, rank_weight=6, seed=1).rank_weight()
    /// 6
    #[pyo3(signature = (n, rank_weight=None, seed=None))]
    fn random_vector(
        &self,
        py: Python,
        n: Integer,
        rank_weight: Option<Integer>,
        seed: Option<&Bound<PyAny>>,
    ) -> Result<Vector> {
        let (n, seed) = (n.count("n")?, arguments::seed(seed)?);
        let weight = rank_weight.map(|weight| weight.count("rank_weight")).transpose()?;
        Ok(Vector(detached(py, || self.0.random_vector(n, weight, &seed))??))
    }

    /// Returns a matrix that is uniform among all, or among those of exactly this rank weight.
    ///
    /// >>> z = liga.algebra.Field(92).random_matrix(5, 92, rank_weight=27, seed=1)
    /// >>> z.rank(), z.rank_weight()
    /// (5, 27)
    #[pyo3(signature = (rows, columns, rank_weight=None, seed=None))]
    fn random_matrix(
        &self,
        py: Python,
        rows: Integer,
        columns: Integer,
        rank_weight: Option<Integer>,
        seed: Option<&Bound<PyAny>>,
    ) -> Result<Matrix> {
        let (rows, columns) = (rows.count("rows")?, columns.count("columns")?);
        let weight = rank_weight.map(|weight| weight.count("rank_weight")).transpose()?;
        let seed = arguments::seed(seed)?;
        Ok(Matrix(detached(py, || self.0.random_matrix(rows, columns, weight, &seed))??))
    }

    /// Returns a matrix of zeros and ones that is uniform among all, or among those of exactly this
    /// rank.
    ///
    /// >>> liga.algebra.Field(8).random_binary_matrix(300, 400, rank=7, seed=1).rank()
    /// 7
    #[pyo3(signature = (rows, columns, rank=None, seed=None))]
    fn random_binary_matrix(
        &self,
        py: Python,
        rows: Integer,
        columns: Integer,
        rank: Option<Integer>,
        seed: Option<&Bound<PyAny>>,
    ) -> Result<Matrix> {
        let (rows, columns) = (rows.count("rows")?, columns.count("columns")?);
        let (rank, seed) =
            (rank.map(|rank| rank.count("rank")).transpose()?, arguments::seed(seed)?);
        Ok(Matrix(detached(py, || self.0.random_binary_matrix(rows, columns, rank, &seed))??))
    }

    /// Returns a uniform invertible n x n matrix of zeros and ones.
    ///
    /// >>> P = liga.algebra.Field(8).random_invertible_binary_matrix(20, seed=1)
    /// >>> {entry for row in P.inverse().tolist() for entry in row}
    /// {0, 1}
    #[pyo3(signature = (n, seed=None))]
    fn random_invertible_binary_matrix(
        &self,
        py: Python,
        n: Integer,
        seed: Option<&Bound<PyAny>>,
    ) -> Result<Matrix> {
        let (n, seed) = (n.count("n")?, arguments::seed(seed)?);
        Ok(Matrix(detached(py, || self.0.random_invertible_binary_matrix(n, &seed))??))
    }

    /// Reads what `Matrix._bit_string` wrote. Stored pickles call this method by its name.
    fn _matrix_from_bit_string(
        &self,
        py: Python,
        data: &[u8],
        rows: usize,
        columns: usize,
    ) -> Result<Matrix> {
        let read = || python_support::matrix_from_bit_string(self.0, data, rows, columns);
        Ok(Matrix(detached(py, read)??))
    }

    /// Reads an iterable of `bytes`, each with whole rows of little-endian 64-bit words.
    fn _matrix_from_words(
        &self,
        bands: &Bound<PyAny>,
        rows: usize,
        columns: usize,
    ) -> Result<Matrix> {
        let bands = foreign::iterate(bands)?.map(|band| Result::Ok(Bytes::of(&band?, "a band")?));
        Ok(Matrix(catching(|| python_support::matrix_from_words(self.0, bands, rows, columns))??))
    }

    /// Reads the strips of a large binary matrix. Stored pickles call this method by its name,
    /// though no new pickle does.
    fn _unpickle_bits(
        &self,
        py: Python,
        data: &[u8],
        rows: usize,
        columns: usize,
    ) -> Result<Matrix> {
        let read = || python_support::matrix_from_strips(self.0, data, rows, columns);
        Ok(Matrix(detached(py, read)??))
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (usize,)) {
        (py.get_type::<Self>(), (self.degree(),))
    }
}

/// Returns the method of a field that a pickle calls to make a value again.
pub fn field_method<'py>(
    py: Python<'py>,
    field: algebra::Field,
    name: &str,
) -> PyResult<Bound<'py, PyAny>> {
    Bound::new(py, Field(field))?.getattr(name)
}

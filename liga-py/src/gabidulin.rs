//! `liga.gabidulin` exports these codes.

use std::sync::Arc;

use liga_core::gabidulin;
use liga_core::python_support::collect_or_oom;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::algebra::{Field, Matrix, Vector, arguments};
use crate::errors::Result;
use crate::host::{catching, detached};
use crate::params::clamped;

/// The Gabidulin code of dimension k on a vector of points that are independent over F(2).
///
/// >>> F = liga.algebra.Field(92)
/// >>> liga.gabidulin.Code(F.random_vector(92, rank_weight=92), 53)
/// <Code [92, 53] over F(2^92)>
#[pyclass(module = "liga.gabidulin", frozen, eq, hash)]
#[derive(PartialEq, Eq, Hash)]
pub struct Code(Arc<gabidulin::Code>);

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python, points: &Vector, #[pyo3(from_py_with = clamped)] k: usize) -> Result<Self> {
        let new =
            || gabidulin::Code::new(points.0.field().degree(), &collect_or_oom(points.0.iter()), k);
        Ok(Self(Arc::new(detached(py, new)??)))
    }

    /// Returns the field of the points.
    ///
    /// >>> liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1).field
    /// Field(8)
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field())
    }

    /// Returns the first row of the generator matrix.
    ///
    /// >>> liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1).points.tolist()
    /// [1, 2, 4]
    #[getter]
    fn points(&self) -> Result<Vector> {
        catching(|| Vector(self.0.points()))
    }

    /// Returns the length.
    ///
    /// >>> liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1).n
    /// 3
    #[getter]
    fn n(&self) -> usize {
        self.0.length()
    }

    /// Returns the dimension.
    ///
    /// >>> liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1).k
    /// 1
    #[getter]
    fn k(&self) -> usize {
        self.0.dimension()
    }

    /// Returns (n - k) // 2, the rank weight up to which every error is corrected.
    ///
    /// >>> liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1).radius
    /// 1
    #[getter]
    fn radius(&self) -> usize {
        self.0.radius()
    }

    /// Returns G, the Moore matrix of the points with k rows.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 2)
    /// >>> code.generator_matrix().tolist()
    /// [[1, 2, 4], [1, 4, 16]]
    fn generator_matrix(&self, py: Python) -> Result<Matrix> {
        detached(py, || self.0.generator_matrix()).map(Matrix)
    }

    /// Returns a Moore matrix H of n - k independent rows, with `G @ H.T` zero.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1)
    /// >>> (code.generator_matrix() @ code.parity_check_matrix().T).tolist()
    /// [[0, 0]]
    fn parity_check_matrix(&self, py: Python) -> Result<Matrix> {
        detached(py, || self.0.parity_check_matrix()).map(Matrix)
    }

    /// Returns the dual code, of dimension n - k, which `parity_check_matrix()` generates. For
    /// k == n, it raises ValueError.
    ///
    /// >>> liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1).dual_code()
    /// <Code [3, 2] over F(2^8)>
    fn dual_code(&self, py: Python) -> Result<Self> {
        Ok(Self(Arc::new(detached(py, || self.0.dual_code())??)))
    }

    /// Returns the codeword `message @ G` for a message of k elements.
    ///
    /// >>> liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1).encode([3]).tolist()
    /// [3, 6, 12]
    fn encode(&self, py: Python, message: &Bound<PyAny>) -> Result<Vector> {
        let message = arguments::vector(self.0.field(), message)?.unbind();
        Ok(Vector(detached(py, || self.0.encode_vector(&message.get().0))??))
    }

    /// Returns the message of the one codeword within the radius, or raises DecodingError.
    ///
    /// The error may be `a @ B + a2 @ B2 + e` for binary B and B2, where the vector a is known as
    /// `row_erasures` and B2 as `column_erasures`, each independent over F(2). That decodes
    /// whenever `len(a) + len(B2) + 2 * e.rank_weight() <= n - k`.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4]), 1)
    /// >>> code.decode([3, 6, 99]).tolist()
    /// [3]
    /// >>> code.decode([3 ^ 8, 6, 99], row_erasures=[8], column_erasures=[[0, 0, 1]]).tolist()
    /// [3]
    #[pyo3(signature = (word, *, row_erasures=None, column_erasures=None))]
    fn decode(
        &self,
        py: Python,
        word: &Bound<PyAny>,
        row_erasures: Option<&Bound<PyAny>>,
        column_erasures: Option<&Bound<PyAny>>,
    ) -> Result<Vector> {
        let field = self.0.field();
        let word = arguments::vector(field, word)?.unbind();
        let rows = row_erasures.map(|rows| arguments::vector(field, rows)).transpose()?;
        let columns = column_erasures.map(|b| arguments::matrix(field, b)).transpose()?;
        let (rows, columns) =
            (rows.as_ref().map(|a| &a.get().0), columns.as_ref().map(|b| &b.get().0));
        Ok(Vector(detached(py, || self.0.decode_vector(&word.get().0, rows, columns))??))
    }

    fn __repr__(&self) -> String {
        format!("<Code [{}, {}] over {}>", self.n(), self.k(), self.0.field())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyType>, (Vector, usize))> {
        Ok((py.get_type::<Self>(), (self.points()?, self.k())))
    }
}

/// An interleaved code consists of the matrices whose u rows are words of `code`. The rows' errors
/// share a row space over F(2), which lets it decode further than `code` does.
///
/// >>> code = liga.gabidulin.Code(liga.keygen("LIGA-128").public_key().g, 53)
/// >>> liga.gabidulin.InterleavedCode(code, 5)
/// <InterleavedCode 5 x [92, 53] over F(2^92)>
#[pyclass(module = "liga.gabidulin", frozen, eq, hash)]
#[derive(PartialEq, Eq, Hash)]
pub struct InterleavedCode(gabidulin::InterleavedCode);

#[pymethods]
impl InterleavedCode {
    #[new]
    fn new(code: &Code, #[pyo3(from_py_with = clamped)] u: usize) -> Result<Self> {
        Ok(Self(gabidulin::InterleavedCode::new(code.0.clone(), u)?))
    }

    /// Returns the code of each row.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4, 8]), 1)
    /// >>> liga.gabidulin.InterleavedCode(code, 2).code
    /// <Code [4, 1] over F(2^8)>
    #[getter]
    fn code(&self) -> Code {
        Code(self.0.code().clone())
    }

    /// Returns the number of rows.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4, 8]), 1)
    /// >>> liga.gabidulin.InterleavedCode(code, 2).u
    /// 2
    #[getter]
    fn u(&self) -> usize {
        self.0.order()
    }

    /// Returns u * (n - k) // (u + 1), the rank weight up to which most errors are corrected.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4, 8]), 1)
    /// >>> code.radius, liga.gabidulin.InterleavedCode(code, 2).radius
    /// (1, 2)
    #[getter]
    fn radius(&self) -> usize {
        self.0.radius()
    }

    /// Returns the codeword `messages @ G` of a u x k matrix.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4, 8]), 1)
    /// >>> liga.gabidulin.InterleavedCode(code, 2).encode([[1], [2]]).tolist()
    /// [[1, 2, 4, 8], [2, 4, 8, 16]]
    fn encode(&self, py: Python, messages: &Bound<PyAny>) -> Result<Matrix> {
        let messages = arguments::matrix(self.0.code().field(), messages)?.unbind();
        Ok(Matrix(detached(py, || self.0.encode(&messages.get().0))??))
    }

    /// Returns the messages of a codeword within the radius, or raises DecodingError if it finds
    /// none.
    ///
    /// An error of rank weight w is corrected if the first n - k - w Frobenius powers of its rows
    /// have rank w. That always holds up to `code.radius`.
    ///
    /// >>> code = liga.gabidulin.Code(liga.algebra.Field(8).vector([1, 2, 4, 8]), 1)
    /// >>> liga.gabidulin.InterleavedCode(code, 2).decode([[99, 2, 4, 8], [2, 99, 8, 16]]).tolist()
    /// [[1], [2]]
    fn decode(&self, py: Python, words: &Bound<PyAny>) -> Result<Matrix> {
        let words = arguments::matrix(self.0.code().field(), words)?.unbind();
        Ok(Matrix(detached(py, || self.0.decode(&words.get().0))??))
    }

    fn __repr__(&self) -> String {
        let (u, code) = (self.u(), self.code());
        format!("<InterleavedCode {u} x [{}, {}] over {}>", code.n(), code.k(), code.0.field())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Code, usize)) {
        (py.get_type::<Self>(), (self.code(), self.u()))
    }
}

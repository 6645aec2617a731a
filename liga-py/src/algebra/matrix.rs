//! The class `Matrix`.

use liga_core::{algebra, python_support};
use pyo3::exceptions::PyIndexError;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PySlice, PyTuple};

use super::arguments::{self, Integer, VectorOrMatrix};
use super::field::field_method;
use super::indices::Indices;
use super::integers::wrong_type;
use super::scalars::{
    EqAndHash, OperatorResult, add_to_zero, refuse_ambiguous_product, with_class, with_exponent,
    with_scalar,
};
use super::vector::integers;
use super::{Element, Field, Value, Vector, large_results, numpy, printing};
use crate::errors::Result;
use crate::host::{catching, detached};

/// An immutable matrix over F(2^m), from `Field.matrix`. If it has only zeros and ones, it is held
/// as bits.
///
/// It has + and -, * and / by an element, @ with a vector or a matrix, and numpy's subscripts of
/// integers, slices and one list or tuple. It iterates over its rows, and `bytes` packs them as
/// keys do. As in Sage, ** is the power under @, for a square matrix and any integer.
///
/// >>> M = liga.algebra.Field(8).matrix([[1, 2, 3], [4, 5, 6]])
/// >>> (M @ M.T).tolist(), M[:, -1].tolist(), M[1, 0]
/// ([[0, 4], [4, 21]], [3, 6], Field(8)(0x4))
/// >>> A = M[:, :2]
/// >>> A**2 == A @ A, A**-1 == A.inverse()
/// (True, True)
#[pyclass(module = "liga.algebra", frozen, sequence)]
#[derive(PartialEq, Eq, Hash)]
pub struct Matrix(pub algebra::Matrix);

fn row(matrix: &algebra::Matrix, i: usize) -> Vector {
    Vector(matrix.row(i).expect("it is in range"))
}

impl EqAndHash for Matrix {
    fn base_field(&self) -> algebra::Field {
        self.0.field()
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

#[pymethods]
impl Matrix {
    /// Returns the field of the entries.
    ///
    /// >>> liga.algebra.Field(8).identity(2).field
    /// Field(8)
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field())
    }

    /// Returns the numbers of rows and of columns.
    ///
    /// >>> liga.algebra.Field(8).zeros((0, 3)).shape
    /// (0, 3)
    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    /// Returns the transpose.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2]]).T.tolist()
    /// [[1], [2]]
    #[getter(T)]
    fn transposed(&self, py: Python) -> Result<Self> {
        detached(py, || self.0.transposed()).map(Self)
    }

    /// Returns the rows as lists of integers: bit i is the coefficient of x^i, or of `basis[i]`.
    ///
    /// >>> liga.algebra.Field(8).identity(2).tolist()
    /// [[1, 0], [0, 1]]
    #[pyo3(signature = (basis=None))]
    fn tolist<'py>(
        &self,
        py: Python<'py>,
        basis: Option<&Bound<PyAny>>,
    ) -> Result<Bound<'py, PyAny>> {
        let ((rows, columns), basis) = (self.0.shape(), arguments::basis(self.0.field(), basis)?);
        // A list takes a pointer for each entry.
        python_support::check_memory(rows, columns, 64)?;
        catching(|| {
            large_results::list(py, self.0.rows(), |row| integers(py, &row, basis.as_ref()))
        })?
    }

    /// Stacks the binary matrices that `Vector.expand` gives for the rows.
    ///
    /// >>> M = liga.algebra.Field(8).matrix([[1, 2], [2, 4]])
    /// >>> M.expand().shape, M.expand().rank() == M.rank_weight()
    /// ((16, 2), True)
    #[pyo3(signature = (basis=None))]
    fn expand(&self, py: Python, basis: Option<&Bound<PyAny>>) -> Result<Self> {
        let basis = arguments::basis(self.0.field(), basis)?;
        Ok(Self(detached(py, || self.0.expand(basis.as_ref()))??))
    }

    /// Returns the paper's Moore matrix, which stacks `frobenius(i)` for each i < k.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2], [3, 4]]).moore(2).tolist()
    /// [[1, 2], [3, 4], [1, 4], [5, 16]]
    fn moore(&self, py: Python, k: Integer) -> Result<Self> {
        let k = k.count("k")?;
        Ok(Self(detached(py, || self.0.moore(k))??))
    }

    /// Returns the products of corresponding entries of two matrices of the same shape.
    ///
    /// >>> M = liga.algebra.Field(8).matrix([[1, 2], [3, 4]])
    /// >>> M.elementwise_product([[7, 4], [0, 1]]).tolist()
    /// [[7, 8], [0, 4]]
    fn elementwise_product(&self, py: Python, other: &Bound<PyAny>) -> Result<Self> {
        if other.is_instance_of::<Vector>() {
            return Err(wrong_type("a matrix of the same shape", other, "").into());
        }
        let other = arguments::matrix(self.0.field(), other)?.unbind();
        Ok(Self(detached(py, || self.0.elementwise_product(&other.get().0))??))
    }

    /// Returns the determinant, which is 1 for the empty matrix. A matrix that is not square raises
    /// ValueError.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2], [4, 1]]).det()
    /// Field(8)(0x9)
    fn det(&self, py: Python) -> Result<Element> {
        Ok(Element { field: self.0.field(), value: detached(py, || self.0.det())?? })
    }

    /// Returns the reduced row echelon form, of the same shape, with its zero rows last.
    ///
    /// >>> liga.algebra.Field(8).matrix([[0, 0], [2, 4]]).echelon_form().tolist()
    /// [[1, 2], [0, 0]]
    fn echelon_form(&self, py: Python) -> Result<Self> {
        detached(py, || self.0.echelon_form()).map(Self)
    }

    /// Returns the rank over F(2^m).
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2], [2, 4]]).rank()
    /// 1
    fn rank(&self, py: Python) -> Result<usize> {
        detached(py, || self.0.rank())
    }

    /// Returns the rank over F(2) of the columns, which is the weight of an interleaved error.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2], [2, 4]]).rank_weight()
    /// 2
    fn rank_weight(&self, py: Python) -> Result<usize> {
        detached(py, || self.0.rank_weight())
    }

    /// Raises every entry to the power 2**i, for any integer i.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2], [3, 4]]).frobenius(1).tolist()
    /// [[1, 4], [5, 16]]
    #[pyo3(signature = (i=None), text_signature = "($self, i=1)")]
    fn frobenius(&self, py: Python, i: Option<Integer>) -> Result<Self> {
        let i = Integer::frobenius_exponent(i, self.0.field())?;
        Ok(Self(detached(py, || self.0.frobenius(i))?))
    }

    /// Returns the inverse. A matrix that is singular or not square raises ValueError.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 1], [0, 2]]).inverse().tolist()
    /// [[1, 141], [0, 141]]
    fn inverse(&self, py: Python) -> Result<Self> {
        Ok(Self(detached(py, || self.0.inverse())??))
    }

    /// Returns a matrix whose rows are a basis of the v with `v @ M` zero. Equal kernels give equal
    /// bases.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2], [3, 6]]).left_kernel().tolist()
    /// [[3, 1]]
    fn left_kernel(&self, py: Python) -> Result<Self> {
        Ok(Self(detached(py, || self.0.left_kernel())??))
    }

    /// Returns a matrix whose rows are a basis of the v with `M @ v` zero. Equal kernels give equal
    /// bases.
    ///
    /// >>> liga.algebra.Field(8).matrix([[1, 2], [3, 6]]).right_kernel().tolist()
    /// [[2, 1]]
    fn right_kernel(&self, py: Python) -> Result<Self> {
        Ok(Self(detached(py, || self.0.right_kernel())??))
    }

    /// Returns an x with `x @ M == v`, for a vector v or a matrix with one side in each row. If
    /// there is none, it raises ValueError.
    ///
    /// >>> M = liga.algebra.Field(8).matrix([[1, 0, 1], [0, 1, 1]])
    /// >>> M.solve_left([4, 5, 1]).tolist(), M.solve_left([[4, 5, 1], [2, 2, 0]]).tolist()
    /// ([4, 5], [[4, 5], [2, 2]])
    fn solve_left(&self, py: Python, v: &Bound<PyAny>) -> Result<Value> {
        Ok(match arguments::vector_or_matrix(self.0.field(), v)? {
            VectorOrMatrix::Vector(v) => {
                Value::Vector(Vector(detached(py, || self.0.solve_left(&v.get().0))??))
            }
            VectorOrMatrix::Matrix(sides) => {
                Value::Matrix(Self(detached(py, || self.0.solve_left_matrix(&sides.get().0))??))
            }
        })
    }

    /// Returns an x with `M @ x == b`, for a vector b or a matrix with one side in each column. If
    /// there is none, it raises ValueError.
    ///
    /// >>> M = liga.algebra.Field(8).matrix([[1, 1], [0, 1]])
    /// >>> M.solve_right([4, 5]).tolist(), M.solve_right([[4, 2], [5, 2]]).tolist()
    /// ([1, 5], [[1, 0], [5, 2]])
    fn solve_right(&self, py: Python, b: &Bound<PyAny>) -> Result<Value> {
        Ok(match arguments::vector_or_matrix(self.0.field(), b)? {
            VectorOrMatrix::Vector(v) => {
                Value::Vector(Vector(detached(py, || self.0.solve_right(&v.get().0))??))
            }
            VectorOrMatrix::Matrix(sides) => {
                Value::Matrix(Self(detached(py, || self.0.solve_right_matrix(&sides.get().0))??))
            }
        })
    }

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_class(other, "__radd__", |w: &Self| {
            Ok(Self(detached(other.py(), || self.0.add(&w.0))??))
        })
    }

    fn __radd__<'py>(this: Bound<'py, Self>, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        add_to_zero(this.into_any(), other)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_class(other, "__rsub__", |w: &Self| {
            Ok(Self(detached(other.py(), || self.0.add(&w.0))??))
        })
    }

    fn __neg__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        refuse_ambiguous_product(other)?;
        with_scalar(other, "__rmul__", self.0.field(), |a| {
            Ok(Self(detached(other.py(), || self.0.scale(a))??))
        })
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        self.__mul__(other)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        let (py, field) = (other.py(), self.0.field());
        with_scalar(other, "__rtruediv__", field, |a| {
            Ok(Self(detached(py, || self.0.scale(field.inverse(a)?))??))
        })
    }

    fn __pow__<'py>(
        &self,
        exponent: &Bound<'py, PyAny>,
        modulus: &Bound<PyAny>,
    ) -> OperatorResult<'py> {
        with_exponent(exponent, modulus, |is_negative, magnitude| {
            let power = || match is_negative {
                true => self.0.inverse()?.power(magnitude),
                false => self.0.power(magnitude),
            };
            Ok(Self(detached(exponent.py(), power)??))
        })
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        self.equals(other)
    }

    fn __hash__(&self) -> Result<u64> {
        self.hash_value()
    }

    fn __bool__(&self) -> bool {
        !self.is_zero()
    }

    fn __matmul__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        let py = other.py();
        match other.is_instance_of::<Self>() {
            true => with_class(other, "__rmatmul__", |right: &Self| {
                Ok(Self(detached(py, || self.0.mul(&right.0))??))
            }),
            false => with_class(other, "__rmatmul__", |v: &Vector| {
                Ok(Vector(detached(py, || self.0.mul_vector(&v.0))??))
            }),
        }
    }

    fn __len__(&self) -> usize {
        self.0.shape().0
    }

    fn __getitem__(&self, py: Python, index: &Bound<PyAny>) -> Result<Value> {
        let (field, (height, width)) = (self.0.field(), self.0.shape());
        let (rows, columns) = match index.cast::<PyTuple>() {
            Ok(pair) if pair.len() == 2 => {
                (Indices::of(&pair.get_item(0)?, height)?, Indices::of(&pair.get_item(1)?, width)?)
            }
            Ok(single) if single.len() == 1 => (
                Indices::of(&single.get_item(0)?, height)?,
                Indices::of(&PySlice::full(py), width)?,
            ),
            Ok(_) => return Err(PyIndexError::new_err("a matrix takes one index or two").into()),
            Err(_) => match Indices::of(index, height)? {
                Indices::One(i) => return catching(|| Value::Vector(row(&self.0, i))),
                rows => (rows, Indices::of(&PySlice::full(py), width)?),
            },
        };
        match (&rows, &columns) {
            (Indices::One(i), Indices::One(j)) => {
                let value = self.0.get(*i, *j).expect("they are in range");
                return Ok(Value::Element(Element { field, value }));
            }
            (Indices::List(_), Indices::List(_)) => {
                let message = "a matrix takes a list on one axis at a time: M[rows][:, columns]";
                return Err(PyIndexError::new_err(message).into());
            }
            _ => {}
        }
        detached(py, || {
            let part = self.0.select(rows.as_slice(), columns.as_slice())?;
            Ok(match (rows, columns) {
                (Indices::One(_), _) => Value::Vector(row(&part, 0)),
                (_, Indices::One(_)) => Value::Vector(row(&part.transposed(), 0)),
                _ => Value::Matrix(Self(part)),
            })
        })?
    }

    fn __iter__<'py>(this: Bound<'py, Self>) -> Result<Bound<'py, PyAny>> {
        let (py, matrix) = (this.py(), &this.get().0);
        if python_support::bits_of_an_entry(matrix) > 1 {
            let convert = |row| Ok(Bound::new(py, Vector(row))?.into_any());
            return Ok(catching(|| large_results::list(py, matrix.rows(), convert))??
                .try_iter()?
                .into_any());
        }
        // Rows are made one at a time, since as vectors all those of a binary matrix may not fit
        // the memory.
        // SAFETY: the thread is attached, and the call returns a new reference or sets an error.
        Ok(unsafe { Bound::from_owned_ptr_or_err(py, ffi::PySeqIter_New(this.as_ptr())) }?)
    }

    fn __bytes__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let (rows, columns) = self.0.shape();
        python_support::check_memory(rows, columns, self.0.field().degree())?;
        large_results::bytes(py, python_support::byte_len(&self.0), |write| {
            python_support::write_pieces(&self.0, write)
        })
    }

    fn __str__(&self) -> Result<String> {
        catching(|| printing::matrix(&self.0))
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.0)
    }

    /// Returns the entries for `np.asarray`: as numbers of `dtype`, or without one as `Element`s.
    ///
    /// An entry that the type cannot hold exactly raises OverflowError. `bool` gives the nonzero
    /// pattern.
    #[pyo3(signature = (dtype=None, copy=None))]
    fn __array__<'py>(
        this: Bound<'py, Self>,
        dtype: Option<&Bound<'py, PyAny>>,
        copy: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        numpy::to_array(this, dtype, copy)
    }

    /// Refuses to become an array beyond the size limit, at `item_size` bytes for each entry.
    fn _check_array_size(&self, item_size: u16) -> Result<()> {
        let (rows, columns) = self.0.shape();
        Ok(python_support::check_memory(rows, columns, 8 * usize::from(item_size))?)
    }

    /// Returns the greatest bit length of an entry, and the most bits from its highest one to its
    /// lowest.
    fn _length_and_precision(&self, py: Python) -> Result<(u32, u32)> {
        detached(py, || python_support::length_and_precision(&self.0))
    }

    /// Returns one limb of each entry in the rows from `top` to before `bottom`, as little-endian
    /// words.
    fn _limb<'py>(
        &self,
        py: Python<'py>,
        top: usize,
        bottom: usize,
        limb: usize,
    ) -> Result<Bound<'py, PyAny>> {
        let (rows, columns) = self.0.shape();
        if top > bottom || bottom > rows || limb >= self.0.field().degree().div_ceil(64) {
            return Err(PyIndexError::new_err("the rows or the limb are out of range").into());
        }
        python_support::check_memory(bottom - top, columns, 64)?;
        large_results::bytes(py, 8 * (bottom - top) * columns, |write| {
            python_support::write_limb(&self.0, top..bottom, limb, write)
        })
    }

    /// Returns the entries as one string of bits, or None unless the matrix is binary.
    fn _bit_string<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, PyAny>>> {
        let Some(len) = python_support::bit_string_len(&self.0) else { return Ok(None) };
        large_results::bytes(py, len, |write| python_support::write_bit_string(&self.0, write))
            .map(Some)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let (rows, columns) = self.0.shape();
        let (name, data) = match self._bit_string(py)? {
            Some(bits) => ("_matrix_from_bit_string", bits),
            None => ("matrix_from_bytes", self.__bytes__(py)?),
        };
        Ok((field_method(py, self.0.field(), name)?, (data, rows, columns)).into_pyobject(py)?)
    }

    /// A matrix is immutable, so it serves as its own copy.
    fn __copy__(this: Py<Self>) -> Py<Self> {
        this
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__(this: Py<Self>, _memo: &Bound<PyAny>) -> Py<Self> {
        this
    }

    /// None makes numpy and galois leave their operators to this class.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    /// Keeps sympy from computing on integers.
    fn _sympy_(&self, py: Python) -> PyResult<()> {
        super::sympy::refuse(py, "M.tolist()")
    }
}

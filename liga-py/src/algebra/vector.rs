//! The class `Vector`.

use liga_core::algebra;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

use super::arguments::{self, Integer};
use super::field::field_method;
use super::indices::Indices;
use super::integers::wrong_type;
use super::scalars::{
    EqAndHash, OperatorResult, add_to_zero, refuse_ambiguous_product, with_class, with_scalar,
};
use super::{Element, Field, LinearizedPolynomial, Matrix, Value, large_results, numpy, printing};
use crate::errors::Result;
use crate::host::{catching, detached};

/// An immutable vector over F(2^m), from `Field.vector`.
///
/// It has + and -, * and / by an element, and @ with a vector or a matrix. A subscript is an
/// integer, a slice or a list. `bytes` packs it as keys and ciphertexts do.
///
/// >>> v = liga.algebra.Field(8).vector([1, 2, 3])
/// >>> (2 * v + v)[1:].tolist(), v @ v, bytes(v)
/// ([6, 5], Field(8)(0x0), b'\x01\x02\x03')
#[pyclass(module = "liga.algebra", frozen, sequence)]
#[derive(PartialEq, Eq, Hash)]
pub struct Vector(pub algebra::Vector);

impl Vector {
    fn element(&self, value: algebra::Element) -> Element {
        Element { field: self.0.field(), value }
    }
}

/// Returns the entries of `v` as a list of integers.
pub fn integers<'py>(
    py: Python<'py>,
    v: &algebra::Vector,
    basis: Option<&algebra::Basis>,
) -> Result<Bound<'py, PyAny>> {
    let coordinates = catching(|| basis.map(|basis| basis.coordinates(v)).transpose())??;
    large_results::list(py, coordinates.as_ref().unwrap_or(v).iter(), |a| {
        Ok(Integer::of_bits(py, a)?)
    })
}

impl EqAndHash for Vector {
    fn base_field(&self) -> algebra::Field {
        self.0.field()
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

#[pymethods]
impl Vector {
    /// Returns the field of the entries.
    ///
    /// >>> liga.algebra.Field(8).vector([]).field
    /// Field(8)
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field())
    }

    /// Returns the length, as in numpy.
    ///
    /// >>> liga.algebra.Field(8).zeros(3).shape
    /// (3,)
    #[getter]
    fn shape(&self) -> (usize,) {
        (self.0.len(),)
    }

    /// Returns the entries as integers: bit i is the coefficient of x^i, or of `basis[i]`.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F.vector(range(3)).tolist(), F.vector(range(3)).tolist(basis=F.basis()[::-1])
    /// ([0, 1, 2], [0, 128, 64])
    #[pyo3(signature = (basis=None))]
    fn tolist<'py>(
        &self,
        py: Python<'py>,
        basis: Option<&Bound<PyAny>>,
    ) -> Result<Bound<'py, PyAny>> {
        integers(py, &self.0, arguments::basis(self.0.field(), basis)?.as_ref())
    }

    /// Returns the paper's ext: the binary m x n matrix whose columns are the entries' coordinates.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> v = F.vector([1, 2, 3])
    /// >>> v.expand()[:3].tolist(), F.basis() @ v.expand() == v
    /// ([[1, 0, 1], [0, 1, 1], [0, 0, 0]], True)
    #[pyo3(signature = (basis=None))]
    fn expand(&self, py: Python, basis: Option<&Bound<PyAny>>) -> Result<Matrix> {
        let basis = arguments::basis(self.0.field(), basis)?;
        Ok(Matrix(detached(py, || self.0.expand(basis.as_ref()))??))
    }

    /// Returns the products of corresponding entries of two equally long vectors.
    ///
    /// >>> liga.algebra.Field(8).vector([1, 2, 3]).elementwise_product([7, 4, 0]).tolist()
    /// [7, 8, 0]
    fn elementwise_product(&self, py: Python, other: &Bound<PyAny>) -> Result<Self> {
        if arguments::matrix_shape(other)?.is_some() {
            return Err(
                wrong_type("a vector of the same shape", other, ", which has two axes").into()
            );
        }
        let other = arguments::vector(self.0.field(), other)?.unbind();
        Ok(Self(detached(py, || self.0.elementwise_product(&other.get().0))??))
    }

    /// Returns the dimension of the entries' span over F(2).
    ///
    /// >>> liga.algebra.Field(8).vector([1, 2, 3]).rank_weight()
    /// 2
    fn rank_weight(&self, py: Python) -> Result<usize> {
        detached(py, || self.0.rank_weight())
    }

    /// Returns a basis of the entries' span over F(2). Equal spans give equal vectors.
    ///
    /// >>> liga.algebra.Field(8).vector([3, 0, 1, 2]).support().tolist()
    /// [1, 2]
    fn support(&self, py: Python) -> Result<Self> {
        detached(py, || self.0.support()).map(Self)
    }

    /// Returns a basis of what the two spans over F(2) have in common, in the form that `support`
    /// gives.
    ///
    /// >>> liga.algebra.Field(8).vector([1, 2]).support_intersection([7, 4]).tolist()
    /// [3]
    fn support_intersection(&self, py: Python, w: &Bound<PyAny>) -> Result<Self> {
        let w = arguments::vector(self.0.field(), w)?.unbind();
        Ok(Self(detached(py, || self.0.support_intersection(&w.get().0))??))
    }

    /// Raises every entry to the power 2**i, for any integer i.
    ///
    /// >>> liga.algebra.Field(8).vector([1, 4, 16]).frobenius(-1).tolist()
    /// [1, 2, 4]
    #[pyo3(signature = (i=None), text_signature = "($self, i=1)")]
    fn frobenius(&self, py: Python, i: Option<Integer>) -> Result<Self> {
        let i = Integer::frobenius_exponent(i, self.0.field())?;
        Ok(Self(detached(py, || self.0.frobenius(i))?))
    }

    /// Returns the Moore matrix of k rows, whose row i is `frobenius(i)`.
    ///
    /// >>> liga.algebra.Field(8).vector([1, 2]).moore(3).tolist()
    /// [[1, 2], [1, 4], [1, 16]]
    fn moore(&self, py: Python, k: Integer) -> Result<Matrix> {
        let k = k.count("k")?;
        Ok(Matrix(detached(py, || self.0.moore(k))??))
    }

    /// Returns the monic linearized polynomial whose roots are exactly the entries' span over F(2).
    ///
    /// >>> liga.algebra.Field(8).vector([1, 2, 3]).subspace_polynomial()
    /// <LinearizedPolynomial over F(2^8) x^[2] + 0x7 x^[1] + 0x6 x>
    fn subspace_polynomial(&self, py: Python) -> Result<LinearizedPolynomial> {
        detached(py, || self.0.subspace_polynomial()).map(LinearizedPolynomial)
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
        match other.is_instance_of::<Self>() {
            true => {
                with_class(other, "__rmatmul__", |w: &Self| Ok(self.element(self.0.dot(&w.0)?)))
            }
            false => with_class(other, "__rmatmul__", |matrix: &Matrix| {
                Ok(Self(detached(other.py(), || self.0.mul(&matrix.0))??))
            }),
        }
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __getitem__(&self, index: &Bound<PyAny>) -> Result<Value> {
        let index = match index.cast::<PyTuple>() {
            Ok(single) if single.len() == 1 => &single.get_item(0)?,
            Ok(_) => {
                let hint = ": a vector has one axis, and v[[i, j]] picks several entries";
                return Err(wrong_type("an integer, a slice or a list", index, hint).into());
            }
            Err(_) => index,
        };
        Ok(match Indices::of(index, self.0.len())? {
            Indices::One(i) => Value::Element(self.element(self.0.get(i).expect("it is in range"))),
            many => Value::Vector(Self(catching(|| self.0.select(many.as_slice()))??)),
        })
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        let element = |entry| Ok(Bound::new(py, self.element(entry))?.into_any());
        Ok(large_results::list(py, self.0.iter(), element)?.try_iter()?)
    }

    fn __bytes__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let len = (self.0.len() * self.0.field().degree()).div_ceil(8);
        large_results::bytes(py, len, |write| write(&self.0.to_bytes()))
    }

    fn __str__(&self) -> Result<String> {
        catching(|| printing::vector(&self.0))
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
        &self,
        py: Python<'py>,
        dtype: Option<&Bound<'py, PyAny>>,
        copy: Option<&Bound<'py, PyAny>>,
    ) -> Result<Bound<'py, PyAny>> {
        let row = catching(|| self.0.field().matrix(self.0.len(), &[&self.0]))??;
        Ok(numpy::to_array(Bound::new(py, Matrix(row))?, dtype, copy)?.get_item(0)?)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let arguments = (self.__bytes__(py)?, self.0.len());
        Ok((field_method(py, self.0.field(), "vector_from_bytes")?, arguments).into_pyobject(py)?)
    }

    /// None makes numpy and galois leave their operators to this class.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    /// Keeps sympy from computing on integers.
    fn _sympy_(&self, py: Python) -> PyResult<()> {
        super::sympy::refuse(py, "v.tolist()")
    }
}

//! The class `LinearizedPolynomial`.

use liga_core::algebra;
use pyo3::prelude::*;

use super::arguments;
use super::field::field_method;
use super::scalars::{EqAndHash, OperatorResult, Scalar, add_to_zero, with_class, with_scalar};
use super::{Element, Field, Value, Vector, printing};
use crate::errors::Result;
use crate::host::{catching, detached};

/// An immutable sum of terms p[i] x^[i], where x^[i] is x^(2^i). It is an F(2)-linear map of
/// F(2^m).
///
/// `Field.linearized_polynomial` makes one. Calling it evaluates it at an element, or at each entry
/// of a vector. It has + and -, * by an element, and @ for composition. `p * a` is `a * p`; Sage's
/// `p * a` is the composition with a x.
///
/// >>> p = liga.algebra.Field(8).linearized_polynomial([1, 1])
/// >>> p(2), p([0, 1, 2]).tolist(), p @ p
/// (Field(8)(0x6), [0, 0, 6], <LinearizedPolynomial over F(2^8) x^[2] + x>)
#[pyclass(module = "liga.algebra", frozen)]
#[derive(PartialEq, Eq, Hash)]
pub struct LinearizedPolynomial(pub algebra::LinearizedPolynomial);

impl EqAndHash for LinearizedPolynomial {
    fn base_field(&self) -> algebra::Field {
        self.0.field()
    }

    fn is_zero(&self) -> bool {
        self.0.degree().is_none()
    }
}

#[pymethods]
impl LinearizedPolynomial {
    /// Returns the field of the coefficients.
    ///
    /// >>> liga.algebra.Field(8).linearized_polynomial([1]).field
    /// Field(8)
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field())
    }

    /// Returns the vector of the coefficients, up to the last nonzero one.
    ///
    /// >>> liga.algebra.Field(8).linearized_polynomial([3, 1, 0]).coefficients.tolist()
    /// [3, 1]
    #[getter]
    fn coefficients(&self) -> Result<Vector> {
        catching(|| Vector(self.0.coefficients().clone()))
    }

    /// Returns the q-degree, and -1 for zero.
    ///
    /// >>> liga.algebra.Field(8).linearized_polynomial([3, 0, 1]).degree
    /// 2
    #[getter]
    fn degree(&self) -> isize {
        self.0.degree().map_or(-1, |degree| degree as isize)
    }

    #[pyo3(signature = (x, /))]
    fn __call__(&self, py: Python, x: &Bound<PyAny>) -> Result<Value> {
        let field = self.0.field();
        if let Some(point) = Scalar::of(x)? {
            let point = point.to_element(field)?;
            let values = catching(|| self.0.evaluate(&field.vector(&[point])?))??;
            let value = values.get(0).expect("there was one point");
            return Ok(Value::Element(Element { field, value }));
        }
        let points = arguments::vector(field, x)?.unbind();
        Ok(Value::Vector(Vector(detached(py, || self.0.evaluate(&points.get().0))??)))
    }

    /// Returns the polynomial that maps a to `self(inner(a))`, also written `self @ inner`.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F.linearized_polynomial([0, 1]).compose(F.linearized_polynomial([2]))
    /// <LinearizedPolynomial over F(2^8) 0x4 x^[1]>
    fn compose(&self, py: Python, inner: &Self) -> Result<Self> {
        Ok(Self(detached(py, || self.0.compose(&inner.0))??))
    }

    /// Returns the (q, r) with `self == q @ divisor + r`, and r of lower degree than the divisor.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> q, r = F.linearized_polynomial([1, 4]).right_divide(F.linearized_polynomial([2]))
    /// >>> q.coefficients.tolist(), r.degree
    /// ([141, 1], -1)
    fn right_divide(&self, py: Python, divisor: &Self) -> Result<(Self, Self)> {
        let (quotient, remainder) = detached(py, || self.0.right_divide(&divisor.0))??;
        Ok((Self(quotient), Self(remainder)))
    }

    /// Returns the (q, r) with `self == divisor @ q + r`, and r of lower degree than the divisor.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> q, r = F.linearized_polynomial([1, 4]).left_divide(F.linearized_polynomial([0, 1]))
    /// >>> q.coefficients.tolist(), r.coefficients.tolist()
    /// ([2], [1])
    fn left_divide(&self, py: Python, divisor: &Self) -> Result<(Self, Self)> {
        let (quotient, remainder) = detached(py, || self.0.left_divide(&divisor.0))??;
        Ok((Self(quotient), Self(remainder)))
    }

    /// Returns a basis of the roots in F(2^m), in the form of `Vector.support`.
    ///
    /// >>> liga.algebra.Field(8).vector([3, 2]).subspace_polynomial().roots().tolist()
    /// [1, 2]
    fn roots(&self, py: Python) -> Result<Vector> {
        detached(py, || self.0.roots()).map(Vector)
    }

    /// Returns the polynomial q of degree below m with Tr(a p(b)) = Tr(b q(a)) for all a and b.
    ///
    /// >>> liga.algebra.Field(8).linearized_polynomial([3, 1]).adjoint()
    /// <LinearizedPolynomial over F(2^8) x^[7] + 0x3 x>
    fn adjoint(&self, py: Python) -> Result<Self> {
        detached(py, || self.0.adjoint()).map(Self)
    }

    fn __matmul__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_class(other, "__rmatmul__", |inner| self.compose(other.py(), inner))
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
        with_scalar(other, "__rmul__", self.0.field(), |a| {
            Ok(Self(detached(other.py(), || self.0.scale(a))??))
        })
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        self.__mul__(other)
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

    fn __str__(&self) -> Result<String> {
        catching(|| printing::polynomial(&self.0))
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (Vector,))> {
        Ok((field_method(py, self.0.field(), "linearized_polynomial")?, (self.coefficients()?,)))
    }
}

//! The class `Element`.

use liga_core::{Error, algebra};
use pyo3::prelude::*;

use super::Field;
use super::arguments::Integer;
use super::scalars::{OperatorResult, equals_scalar, with_exponent, with_scalar};
use crate::errors::Result;
use crate::host::{catching, detached};

/// An element of F(2^m), with + - * / and **. Calling a `Field` makes one.
///
/// An integer operand stands for the element with its bits, so `3 * a` is (x + 1) a. An element
/// equals that integer, and hashes like it.
///
/// >>> a = liga.algebra.Field(8)(0x57)
/// >>> a * 0x83, a * a**-1 == 1, int(a + 1)
/// (Field(8)(0xc1), True, 86)
#[pyclass(module = "liga.algebra", frozen)]
#[derive(Clone, Copy)]
pub struct Element {
    pub field: algebra::Field,
    pub value: algebra::Element,
}

impl Element {
    fn in_same_field(&self, value: std::result::Result<algebra::Element, Error>) -> Result<Self> {
        Ok(Self { field: self.field, value: value? })
    }

    fn quotient(&self, a: algebra::Element, b: algebra::Element) -> Result<Self> {
        self.in_same_field(self.field.product(a, catching(|| self.field.inverse(b))??))
    }
}

#[pymethods]
impl Element {
    /// Returns the field that the element lies in.
    ///
    /// >>> liga.algebra.Field(8)(7).field
    /// Field(8)
    #[getter]
    fn field(&self) -> Field {
        Field(self.field)
    }

    /// Raises the element to the power 2**i, for any integer i. A negative i takes square roots.
    ///
    /// >>> a = liga.algebra.Field(8)(0x57)
    /// >>> a.frobenius(3) == a**8 and a.frobenius(-1) ** 2 == a
    /// True
    #[pyo3(signature = (i=None), text_signature = "($self, i=1)")]
    fn frobenius(&self, i: Option<Integer>) -> Result<Self> {
        let i = Integer::frobenius_exponent(i, self.field)?;
        self.in_same_field(catching(|| self.field.frobenius(self.value, i))?)
    }

    /// Returns the trace to F(2), as the element 0 or 1.
    ///
    /// >>> F = liga.algebra.Field(8)
    /// >>> F(1).trace(), F(0x20).trace()
    /// (Field(8)(0x0), Field(8)(0x1))
    fn trace(&self) -> Result<Self> {
        self.in_same_field(self.field.trace(self.value))
    }

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_scalar(other, "__radd__", self.field, |b| self.in_same_field(Ok(self.value + b)))
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        self.__add__(other)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_scalar(other, "__rsub__", self.field, |b| self.in_same_field(Ok(self.value + b)))
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        self.__add__(other)
    }

    fn __neg__(&self) -> Self {
        *self
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_scalar(other, "__rmul__", self.field, |b| {
            self.in_same_field(self.field.product(self.value, b))
        })
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        self.__mul__(other)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_scalar(other, "__rtruediv__", self.field, |b| self.quotient(self.value, b))
    }

    fn __rtruediv__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_scalar(other, "__truediv__", self.field, |a| self.quotient(a, self.value))
    }

    fn __pow__<'py>(
        &self,
        exponent: &Bound<'py, PyAny>,
        modulus: &Bound<PyAny>,
    ) -> OperatorResult<'py> {
        with_exponent(exponent, modulus, |is_negative, magnitude| {
            let base =
                if is_negative { self.quotient(algebra::Element::ONE, self.value)? } else { *self };
            self.in_same_field(detached(exponent.py(), || self.field.power(base.value, magnitude))?)
        })
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Integer::of_bits(py, self.value)
    }

    fn __bool__(&self) -> bool {
        self.value != algebra::Element::ZERO
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        equals_scalar(other, self.field, || Some(self.value))
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        self.__int__(py)?.hash()
    }

    fn __repr__(&self) -> String {
        format!("{:?}({:?})", self.field, self.value)
    }

    /// Formats the element as its integer. An empty `spec` gives the same text as `str`.
    #[pyo3(signature = (spec, /))]
    fn __format__<'py>(this: &Bound<'py, Self>, spec: &str) -> PyResult<Bound<'py, PyAny>> {
        match spec {
            "" => Ok(this.str()?.into_any()),
            _ => this.get().__int__(this.py())?.call_method1("__format__", (spec,)),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Field, (Bound<'py, PyAny>,))> {
        Ok((self.field(), (self.__int__(py)?,)))
    }

    /// None makes numpy and galois leave their operators to this class.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    /// Keeps sympy from computing on integers.
    fn _sympy_(&self, py: Python) -> PyResult<()> {
        super::sympy::refuse(py, "int(a)")
    }
}

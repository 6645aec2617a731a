//! The objects that stand for an element, and the operators that take one.
//!
//! Operators look at their operand themselves. pyo3 would turn whatever it raises, Ctrl-C included,
//! into `NotImplemented`.

use std::hash::{DefaultHasher, Hash, Hasher};

use liga_core::algebra;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pyclass::boolean_struct::True;
use pyo3::types::PyInt;
use pyo3::{IntoPyObjectExt, PyClass};

use super::arrays::{has_library_operator, is_like_numpy};
use super::foreign_field::ForeignField;
use super::integers::{Integer, wrong_type};
use super::{Element, Matrix, Vector};
use crate::errors::Result;
use crate::host::catching;

/// An element, or an integer in its place.
pub enum Scalar {
    Element(Element),
    /// An integer's bits, unless it is negative or too long for any field.
    Integer(Option<algebra::Element>, Option<Box<ForeignField>>),
}

impl Scalar {
    /// Reads a scalar, or returns `None` for another kind of object.
    #[inline]
    pub fn of(object: &Bound<PyAny>) -> PyResult<Option<Self>> {
        if let Ok(element) = object.cast_exact::<Element>() {
            return Ok(Some(Self::Element(*element.get())));
        }
        let Some(integer) = Integer::of(object)? else { return Ok(None) };
        let foreign_field =
            if object.is_instance_of::<PyInt>() { None } else { ForeignField::of(object)? };
        Ok(Some(Self::Integer(integer.bits()?, foreign_field.map(Box::new))))
    }

    #[inline]
    pub fn required(object: &Bound<PyAny>) -> PyResult<Self> {
        Self::of(object)?.ok_or_else(|| Self::refusal(object))
    }

    /// Returns the error for an object that is no scalar.
    pub fn refusal(object: &Bound<PyAny>) -> PyErr {
        wrong_type("an element or an integer", object, "")
    }

    #[inline]
    pub fn to_element(&self, field: algebra::Field) -> Result<algebra::Element> {
        match self {
            Self::Element(a) => Ok(field.check_same(a.field).map(|()| a.value)?),
            Self::Integer(bits, foreign_field) => {
                foreign_field
                    .as_ref()
                    .map_or(Ok(()), |foreign_field| foreign_field.check(field, None))?;
                let outside = || {
                    let m = field.degree();
                    let message =
                        format!("an integer outside {field}: it must be from 0 to 2**{m} - 1");
                    PyValueError::new_err(message).into()
                };
                bits.filter(|&a| field.contains(a)).ok_or_else(outside)
            }
        }
    }

    fn equals(&self, field: algebra::Field, value: algebra::Element) -> Result<bool> {
        Ok(match self {
            Self::Element(a) => (a.field, a.value) == (field, value),
            Self::Integer(bits, foreign_field) => {
                *bits == Some(value)
                    && foreign_field.as_ref().map_or(Ok(true), |foreign_field| {
                        foreign_field.has_same_encoding(field, None)
                    })?
            }
        })
    }
}

/// An operator returns a value or `NotImplemented`.
pub type OperatorResult<'py> = Result<Bound<'py, PyAny>>;

/// Leaves an operator to the `reflected` method of its `operand`, unless that is an array whose
/// library would compute with the entries as integers.
pub fn not_implemented<'py>(operand: &Bound<'py, PyAny>, reflected: &str) -> OperatorResult<'py> {
    if has_library_operator(operand, reflected)? {
        let hint = ": operators take no arrays, so convert it with F.matrix or F.vector";
        return Err(wrong_type("one of liga's values", operand, hint).into());
    }
    Ok(operand.py().NotImplemented().into_bound(operand.py()))
}

/// Applies an operator whose `operand` is an element of `field`, and leaves any other to its
/// `reflected` method.
pub fn with_scalar<'py, T: IntoPyObject<'py>>(
    operand: &Bound<'py, PyAny>,
    reflected: &str,
    field: algebra::Field,
    operate: impl FnOnce(algebra::Element) -> Result<T>,
) -> OperatorResult<'py> {
    let Some(scalar) = Scalar::of(operand)? else { return not_implemented(operand, reflected) };
    Ok(operate(scalar.to_element(field)?)?.into_bound_py_any(operand.py())?)
}

/// Applies an operator whose `operand` has the class `C`, and leaves any other to its `reflected`
/// method.
pub fn with_class<'py, C: PyClass<Frozen = True> + Sync, T: IntoPyObject<'py>>(
    operand: &Bound<'py, PyAny>,
    reflected: &str,
    operate: impl FnOnce(&C) -> Result<T>,
) -> OperatorResult<'py> {
    let Ok(value) = operand.cast::<C>() else { return not_implemented(operand, reflected) };
    Ok(operate(value.get())?.into_bound_py_any(operand.py())?)
}

/// Applies `**` with an integer `exponent`, and leaves any other to its reflected method. `raise`
/// gets whether the exponent is negative, and its absolute value in little-endian.
pub fn with_exponent<'py, T: IntoPyObject<'py>>(
    exponent: &Bound<'py, PyAny>,
    modulus: &Bound<PyAny>,
    raise: impl FnOnce(bool, &[u8]) -> Result<T>,
) -> OperatorResult<'py> {
    if !modulus.is_none() {
        return Err(PyTypeError::new_err("pow() of an element or a matrix takes no modulus").into());
    }
    let Some(integer) = Integer::of(exponent)? else {
        return not_implemented(exponent, "__rpow__");
    };
    let power = raise(integer.saturated() < 0, integer.magnitude()?.as_bytes())?;
    Ok(power.into_bound_py_any(exponent.py())?)
}

/// Refuses `*` with a vector or a matrix as `operand`, since Sage and numpy mean different
/// products by it.
pub fn refuse_ambiguous_product(operand: &Bound<PyAny>) -> PyResult<()> {
    if operand.is_instance_of::<Vector>() || operand.is_instance_of::<Matrix>() {
        return Err(PyTypeError::new_err(
            "* multiplies by an element only: use @ for the dot or matrix product, or \
             elementwise_product for the product of corresponding entries",
        ));
    }
    Ok(())
}

/// Computes `0 + value`, with which `sum` starts.
pub fn add_to_zero<'py>(
    value: Bound<'py, PyAny>,
    operand: &Bound<'py, PyAny>,
) -> OperatorResult<'py> {
    let is_zero = Integer::of(operand)?.is_some_and(|integer| integer.saturated() == 0);
    if is_zero { Ok(value) } else { not_implemented(operand, "__add__") }
}

/// Compares a value with what may be a scalar. The function `value` gives the element that the
/// value equals, if there is one.
pub fn equals_scalar<'py>(
    operand: &Bound<'py, PyAny>,
    field: algebra::Field,
    value: impl FnOnce() -> Option<algebra::Element>,
) -> OperatorResult<'py> {
    let Some(scalar) = Scalar::of(operand)? else {
        // A single False would be mistaken for a comparison of the entries.
        if is_like_numpy(operand)? || has_library_operator(operand, "__eq__")? {
            let advice = "cannot compare with an array: compare it with int(a) or v.tolist(), or \
                          convert it with Field.vector or Field.matrix";
            return Err(PyTypeError::new_err(advice).into());
        }
        return not_implemented(operand, "__eq__");
    };
    let is_equal = value().map_or(Ok(false), |value| scalar.equals(field, value))?;
    Ok(is_equal.into_bound_py_any(operand.py())?)
}

/// Vectors, matrices and polynomials compare and hash through this trait. As in Sage, a zero one
/// equals 0 and hashes like it.
pub trait EqAndHash: PyClass<Frozen = True> + Sync + PartialEq + Hash {
    fn base_field(&self) -> algebra::Field;

    fn is_zero(&self) -> bool;

    fn equals<'py>(&self, operand: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        if operand.is_instance_of::<Self>() {
            return with_class(operand, "__eq__", |other: &Self| catching(|| self == other));
        }
        equals_scalar(operand, self.base_field(), || {
            self.is_zero().then_some(algebra::Element::ZERO)
        })
    }

    fn hash_value(&self) -> Result<u64> {
        if self.is_zero() {
            return Ok(0);
        }
        let mut hasher = DefaultHasher::new();
        catching(|| self.hash(&mut hasher)).map(|()| hasher.finish())
    }
}

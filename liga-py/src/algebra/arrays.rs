//! The arrays and scalars of other libraries are recognized by their attributes and the names of
//! their modules, so that none of those libraries is imported.

use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyMemoryView, PyString, PyTuple};

use super::{Element, LinearizedPolynomial, Matrix, Vector};
use crate::foreign::{self, attribute, call_method};

/// What an object says about its own shape.
pub enum Dimensions<'py> {
    Unknown,
    Scalar,
    Array(Bound<'py, PyTuple>),
}

pub fn dimensions<'py>(object: &Bound<'py, PyAny>) -> PyResult<Dimensions<'py>> {
    // Looking for an attribute in vain is slow.
    if is_common_type(object) {
        return Ok(Dimensions::Unknown);
    }
    Ok(match shape(object)? {
        None => Dimensions::Unknown,
        Some(shape) if shape.is_empty() => Dimensions::Scalar,
        Some(shape) => Dimensions::Array(shape),
    })
}

/// Returns the attribute `shape`, or what Sage's matrices and vectors have in its place.
fn shape<'py>(object: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyTuple>>> {
    let py = object.py();
    if let Some(shape) = attribute(object, intern!(py, "shape"))? {
        if let Ok(tuple) = shape.cast::<PyTuple>() {
            return Ok(Some(tuple.clone()));
        }
        if !foreign::is_sequence(&shape) || shape.is_instance_of::<PyString>() {
            return Ok(None);
        }
        // sympy has a tuple class of its own. No array has more axes than numpy's 64.
        let lengths = foreign::iterate(&shape)?.take(64).collect::<PyResult<Vec<_>>>()?;
        return PyTuple::new(py, lengths).map(Some);
    }
    let (rows, columns) = (intern!(py, "nrows"), intern!(py, "ncols"));
    if class_has_method(object, rows)? && class_has_method(object, columns)? {
        return (call_method(object, rows)?, call_method(object, columns)?)
            .into_pyobject(py)
            .map(Some);
    }
    match class_has_method(object, intern!(py, "dot_product"))? && foreign::is_sequence(object) {
        true => (foreign::len(object)?,).into_pyobject(py).map(Some),
        false => Ok(None),
    }
}

/// Returns whether `object` is another library's array, of one axis or more.
pub fn is_array(object: &Bound<PyAny>) -> PyResult<bool> {
    let is_buffer = object.is_instance_of::<PyMemoryView>();
    Ok(!is_buffer && matches!(dimensions(object)?, Dimensions::Array(_)))
}

/// Returns whether `object` is an array whose `method`, such as `__radd__`, is that of a library
/// that would compute with liga's entries as integers. A method of the user's own may know better.
pub fn has_library_operator(object: &Bound<PyAny>, method: &str) -> PyResult<bool> {
    const LIBRARIES: [&str; 7] = ["galois", "numpy", "pandas", "polars", "sage", "scipy", "sympy"];
    if is_common_type(object) {
        return Ok(false);
    }
    let py = object.py();
    for class in object.get_type().mro() {
        let module = attribute(&class, intern!(py, "__module__"))?;
        let module = module.and_then(|name| name.extract::<String>().ok()).unwrap_or_default();
        if module.split('.').next().is_some_and(|package| LIBRARIES.contains(&package)) {
            return is_array(object);
        }
        let Some(members) = attribute(&class, intern!(py, "__dict__"))? else { continue };
        if members.contains(method)? {
            return Ok(false);
        }
    }
    Ok(false)
}

/// Returns whether `object` is an array that takes part in numpy's operators.
pub fn is_like_numpy(object: &Bound<PyAny>) -> PyResult<bool> {
    Ok(!is_common_type(object)
        && attribute(object, intern!(object.py(), "__array_ufunc__"))?.is_some()
        && is_array(object)?)
}

/// Returns whether `object` has one of the common types that are neither arrays nor mappings.
fn is_common_type(object: &Bound<PyAny>) -> bool {
    object.is_none()
        || object.is_exact_instance_of::<PyList>()
        || object.is_exact_instance_of::<PyTuple>()
        || object.is_exact_instance_of::<PyBytes>()
        || object.is_exact_instance_of::<Vector>()
        || object.is_exact_instance_of::<Matrix>()
        || object.is_exact_instance_of::<Element>()
        || object.is_exact_instance_of::<LinearizedPolynomial>()
}

/// Refuses an array of floats by its type, unless it has no entries. It was meant for F(2^`m`).
pub fn refuse_floats(array: &Bound<PyAny>, m: usize) -> PyResult<()> {
    let Some(dtype) = attribute(array, intern!(array.py(), "dtype"))? else { return Ok(()) };
    if !is_of_kind(&dtype, "f")? || shape(array)?.map_or(Ok(true), |shape| shape.contains(0))? {
        return Ok(());
    }
    let advice = match m <= f64::MANTISSA_DIGITS as usize {
        true => "convert it with astype(int)",
        false => "read the data as integers, since a float loses all but 53 bits",
    };
    let name = dtype.str()?;
    Err(PyTypeError::new_err(format!("expected integers, not an array of {name}: {advice}")))
}

/// Returns whether `object` is numpy's counterpart of a number or a string. Such a scalar offers
/// its memory as a buffer, but does not stand for bytes.
pub fn is_number_or_text(object: &Bound<PyAny>) -> PyResult<bool> {
    let Dimensions::Scalar = dimensions(object)? else { return Ok(false) };
    let dtype = attribute(object, intern!(object.py(), "dtype"))?;
    dtype.map_or(Ok(false), |dtype| is_of_kind(&dtype, "biufcU"))
}

/// Returns whether the letter that numpy has for the kind of `dtype` is among `kinds`.
fn is_of_kind(dtype: &Bound<PyAny>, kinds: &str) -> PyResult<bool> {
    let kind = attribute(dtype, intern!(dtype.py(), "kind"))?;
    Ok(kind.and_then(|kind| kind.extract::<char>().ok()).is_some_and(|kind| kinds.contains(kind)))
}

/// Returns the entries of an array of integers or objects as a list, which is much faster to read.
pub fn as_list<'py>(array: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
    let py = array.py();
    let Some(dtype) = attribute(array, intern!(py, "dtype"))? else { return Ok(None) };
    match is_of_kind(&dtype, "biuO")? {
        true => call_method(array, intern!(py, "tolist")),
        false => Ok(None),
    }
}

/// Returns whether iterating over `object` yields keys or columns, and not its values by rows.
/// That is so for a mapping and for a data frame.
pub fn iterates_over_keys(object: &Bound<PyAny>) -> PyResult<bool> {
    if is_common_type(object) {
        return Ok(false);
    }
    match dimensions(object)? {
        // Some of scipy's sparse arrays are subclasses of `dict` that iterate over their values.
        Dimensions::Array(shape) => Ok(shape.len() == 2 && is_data_frame(object)?),
        _ => foreign::is_mapping(object),
    }
}

/// Converts a two-dimensional `array` to something whose iteration yields one-dimensional rows.
/// An ordinary numpy array is returned as it is.
pub fn as_rows<'py>(array: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = array.py();
    let converted = if is_data_frame(array)? {
        // Without `astype`, pandas turns a signed column beside an unsigned one into floats.
        let frame = match attribute(&array.get_type(), intern!(py, "astype"))? {
            Some(astype) => foreign::call(&astype, &(array, "object").into_pyobject(py)?)?,
            None => array.clone(),
        };
        call_method(&frame, intern!(py, "__array__"))?
    } else if class_has(array, intern!(py, "getA"))? {
        // The rows of an `np.matrix` are matrices.
        call_method(array, intern!(py, "getA"))?
    } else if !class_has(array, intern!(py, "dtype"))? {
        // A matrix of sympy iterates over its entries.
        call_method(array, intern!(py, "tolist"))?
    } else {
        None
    };
    Ok(converted.unwrap_or_else(|| array.clone()))
}

/// Returns whether `array` is one of scipy's sparse matrices.
pub fn is_sparse(array: &Bound<PyAny>) -> PyResult<bool> {
    Ok(!is_common_type(array) && class_has(array, intern!(array.py(), "tocsr"))?)
}

/// Returns whether `array` has labelled columns. A matrix of Sage has a method of that name.
fn is_data_frame(array: &Bound<PyAny>) -> PyResult<bool> {
    let columns = intern!(array.py(), "columns");
    Ok(class_has(array, columns)? && !class_has_method(array, columns)?)
}

/// Looks for an attribute on the class, since a data frame has one for each of its column labels.
fn class_has(object: &Bound<PyAny>, name: &Bound<PyString>) -> PyResult<bool> {
    Ok(attribute(&object.get_type(), name)?.is_some())
}

fn class_has_method(object: &Bound<PyAny>, name: &Bound<PyString>) -> PyResult<bool> {
    Ok(attribute(&object.get_type(), name)?.is_some_and(|found| found.is_callable()))
}

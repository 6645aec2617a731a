//! The answer to sympy's hook `_sympy_`, without which sympy takes elements for integers.

use pyo3::intern;
use pyo3::prelude::*;

use crate::foreign;

/// Raises `SympifyError`, and advises this `conversion`. On that error alone, sympy leaves an
/// operator to the other operand.
pub fn refuse(py: Python, conversion: &str) -> PyResult<()> {
    let class = foreign::import(py, c"sympy")?.getattr(intern!(py, "SympifyError"))?;
    let message = format!("sympy does not compute in F(2^m): for plain integers, use {conversion}");
    let error = foreign::call(&class, &(message,).into_pyobject(py)?)?;
    Err(PyErr::from_value(error))
}

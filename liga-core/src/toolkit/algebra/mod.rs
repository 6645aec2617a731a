//! Vectors, matrices and linearized polynomials over F(2^m), for experiments.
//!
//! **This runs in variable time**, and `Debug` shows values. Arguments are checked: mixed fields,
//! wrong shapes, a singular matrix, an element outside its field and a size beyond [`MAX_LENGTH`]
//! or [`MAX_ENTRIES`] each give [`Error::InvalidInput`]. A binary matrix is a [`Matrix`] of zeros
//! and ones, which is held as bits. A lack of memory is a panic.
//!
//! ```
//! use liga_core::algebra::Field;
//!
//! let field = Field::new(92)?;
//! let error = field.random_vector(92, Some(6), b"a seed")?;
//! assert_eq!(error.rank_weight(), 6);
//! assert_eq!(error.moore(10)?.rank(), 6);
//! assert_eq!(error.subspace_polynomial().evaluate(&error)?, field.zeros(92)?);
//! # Ok::<(), liga_core::Error>(())
//! ```

mod basis;
pub(crate) mod bulk;
mod debug;
mod elimination;
pub(crate) mod encoding;
mod field;
mod joining;
mod matrix;
mod other_modulus;
mod polynomial;
mod product;
mod random;
mod short_basis;
pub(crate) mod size;
mod small_fields;
mod solving;
mod support;
mod vector;

pub use crate::field::Element;
pub use basis::Basis;
pub use field::Field;
pub use matrix::Matrix;
pub use polynomial::LinearizedPolynomial;
pub use size::{MAX_ENTRIES, MAX_LENGTH, check_size};
pub use vector::Vector;

use std::fmt::Display;

use crate::Error;

pub(crate) fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), Error> {
    holds.then_some(()).ok_or_else(|| Error::InvalidInput(otherwise()))
}

pub(crate) fn require_len(name: impl Display, given: usize, expected: usize) -> Result<(), Error> {
    require(given == expected, || {
        format!("{name} must have {expected} entries, but {given} were given")
    })
}

//! The classes of `liga.algebra`, and the code that reads their arguments. It runs in variable
//! time. Work on whole vectors and matrices releases the GIL.

pub mod arguments;
pub mod arrays;
mod element;
mod field;
mod foreign_field;
mod indices;
mod integers;
mod large_results;
mod matrix;
mod numpy;
mod polynomial;
mod printing;
pub mod scalars;
mod stacking;
mod sympy;
mod vector;

pub use element::Element;
pub use field::Field;
pub use matrix::Matrix;
pub use polynomial::LinearizedPolynomial;
pub use vector::Vector;

use pyo3::prelude::*;

/// The type of this result depends on an argument.
#[derive(IntoPyObject)]
pub enum Value {
    Element(Element),
    Vector(Vector),
    Matrix(Matrix),
}

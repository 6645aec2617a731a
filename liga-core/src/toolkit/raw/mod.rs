//! What only the toolkit does with the types of [`crate::field`]: elimination, stacking and
//! selecting, and dividing linearized polynomials. It runs in variable time, and checks no shapes.

mod element;
mod element_rows;
pub mod elimination;
mod matrix;
mod packed;
mod polynomial;
mod rows;

pub use polynomial::{left_divide, square};

//! The kernels for binary matrices of any size, and in `packed` for small fields. **They run in
//! variable time**, and only the toolkit calls them.
//!
//! A *strip* is 64 columns of a matrix, with one word for each row, in whole planes. `product`
//! multiplies strips, `pivots` eliminates within one, and `engine` compiles both for each back end.

#[cfg(target_arch = "x86_64")]
mod avx512;
mod engine;
mod packed;
mod pivots;
mod product;

pub use engine::StripEngine;
pub use packed::{Multiples, REGISTER_WORDS, add_multiples_vartime};

use crate::arch::{BLOCK, Plane};

/// 64 rows of a strip.
pub type Tile = [Plane; 64 / BLOCK];

/// The number of strips in a panel, which a product adds to at once.
pub const PANEL: usize = 4;

//! The scheme itself: the paper's algorithms, and the format's keys, hashes and samplers.
//!
//! Functions here trust their arguments' lengths. `api` checks them first.

pub mod hash;
pub mod kem;
pub mod keygen;
pub mod keys;
pub mod pke;
pub mod sampler;

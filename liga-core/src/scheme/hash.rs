//! The format's hash functions G, H and K, and its streams.
//!
//! Their states live on the stack, which is wiped after each operation.

use sha3::{Digest as _, Sha3_256};
use shake::{ExtendableOutput, Shake256, Shake256Reader, Update};
use zeroize::Zeroizing;

use crate::Params;

pub type Digest = Zeroizing<[u8; 32]>;

/// SHA3-256 after it absorbed the prefix and a message, which all three hashes begin with.
pub struct MessageHashes(Sha3_256);

impl MessageHashes {
    pub fn new(params: &Params, message: &[u8]) -> Self {
        Self(Sha3_256::new().chain(params.prefix()).chain(message))
    }

    /// G(message).
    pub fn coins(&self) -> Digest {
        self.ending_in(b"G", &[])
    }

    /// H(message).
    pub fn confirmation(&self) -> Digest {
        self.ending_in(b"H", &[])
    }

    /// K(message, c).
    pub fn shared_secret(&self, c: &[u8]) -> Digest {
        self.ending_in(b"K", c)
    }

    fn ending_in(&self, letter: &[u8; 1], rest: &[u8]) -> Digest {
        Digest::new(self.0.clone().chain(letter).chain(rest).finalize().into())
    }
}

/// SHAKE256(prefix ‖ seed ‖ letter).
pub fn stream(params: &Params, seed: &[u8], letter: &[u8; 1]) -> Shake256Reader {
    Shake256::default().chain(params.prefix()).chain(seed).chain(letter).finalize_xof()
}

//! The two attacks that recover Faure–Loidreau keys, and that LIGA was designed to stop.
//!
//! Both succeed when the Moore matrix of the key's error has rank φ = w. Otherwise they need luck,
//! which they have now and then in a tiny field. Decoding also finds an error lighter than w.

use super::failure;
use crate::decoder::Decoder;
use crate::field::{CtBinaryMatrix, RawMatrix};
use crate::scheme::hash::stream;
use crate::scheme::keys::{EncryptionKey, Trapdoor};
use crate::scheme::sampler::Sampler;
use crate::toolkit::gabidulin::interleaved;
use crate::{Error, Params, PublicKey, SecretKey};

/// Recovers a working secret key by the attack of Gaborit, Otmani and Talé Kalachi (Algorithm 2).
///
/// The attack needs a key error of rank weight exactly w, and φ = w.
///
/// # Errors
/// Returns [`Error::Attack`] if the vector picked from the dual code reveals no key.
pub fn got_attack(public_key: &PublicKey) -> Result<SecretKey, Error> {
    let (key, Params { m, n, k, w, .. }) = (&public_key.key, public_key.params());

    // The first n − w − k Frobenius powers of G's rows are those of g up to n − w − 2.
    let powers = RawMatrix::stacked(&[key.g.moore(n - w - 1), key.k_pub.moore(n - w - k)]);
    let dual = powers.echelon().right_kernel();
    let h = &Sampler::new(key.field(), stream(&key.params, &[], b"A"))
        .independent(dual.height(), m)
        * &dual;
    let no_key = || {
        failure(format!(
            "the dual code has dimension {} and reveals no key. It assumed a key error of rank weight \
         exactly w = {w} with phi = w, in the Gabidulin code on g. For a lighter one try \
         analysis.interleaved_decoding_attack; analysis.Eavesdropper needs no key",
            dual.height()
        ))
    };

    // The rows of ext(h) span the columns of P′, and x·G·P′ = k_pub·P′ is free of errors.
    let p_prime = CtBinaryMatrix::from_columns(h.bit_rows().support_vartime(), n);
    if p_prime.width() != n - w {
        return Err(no_key());
    }
    let first_k = p_prime.columns(0..k);
    let x = &(&key.k_pub * &first_k)
        * &(&key.g * &first_k).moore(k).inverse_vartime().ok_or_else(no_key)?;
    secret_key(public_key, x, p_prime).ok_or_else(no_key)
}

/// Recovers a working secret key by decoding k_pub in the u-interleaved Gabidulin code.
///
/// The attack finds a key error of any rank weight r ≤ w whose first n − k − r Frobenius powers
/// have rank r. For r = w, this condition is φ = w.
///
/// # Errors
/// Returns [`Error::Attack`] if decoding finds no error of rank weight at most w, or no valid key.
pub fn interleaved_decoding_attack(public_key: &PublicKey) -> Result<SecretKey, Error> {
    decode_key(public_key, &public_decoder(&public_key.key))
}

pub(super) fn decode_key(public_key: &PublicKey, decoder: &Decoder) -> Result<SecretKey, Error> {
    let (key, Params { n, w, .. }) = (&public_key.key, public_key.params());
    let (x, support) = interleaved::decode(decoder, &key.generator, &key.k_pub)
        .filter(|(_, support)| support.height() <= w)
        .ok_or_else(|| failure(format!(
            "decoding k_pub finds no error. It assumed one of a rank weight r <= w = {w} whose first \
             n - k - r Frobenius powers have rank r, in the Gabidulin code on g. Try \
             analysis.Eavesdropper, which needs no key"
        )))?;
    secret_key(public_key, x, support.right_inverse().kernel.columns(0..n - w)).ok_or_else(|| {
        failure(
            "k_pub decodes, but to no valid key. It assumed that the last u columns of x are \
             invertible. gabidulin.InterleavedCode gives x and the key's error all the same",
        )
    })
}

/// Builds the decoder of the Gabidulin code on g.
pub(super) fn public_decoder(key: &EncryptionKey) -> Decoder {
    Decoder::new(&key.g, &CtBinaryMatrix::identity(key.field(), key.params.n), key.params.k).0
}

fn secret_key(public_key: &PublicKey, x: RawMatrix, p_prime: CtBinaryMatrix) -> Option<SecretKey> {
    let trapdoor = Trapdoor::checked(&public_key.key, x, p_prime).ok()?;
    Some(SecretKey::from_parts(public_key.clone(), trapdoor))
}

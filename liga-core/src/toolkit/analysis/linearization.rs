//! The linearization attack, which Faure and Loidreau gave with their system.

use super::{error_of, failure};
use crate::api::Object;
use crate::field::{RawMatrix, Reader};
use crate::toolkit::raw;
use crate::{Error, PublicKey};

/// Recovers the message in a PKE ciphertext by the linearization attack of Faure and Loidreau.
///
/// The attack solves V(c) = N(g) + Σ Rᵢ(k_pub\[i\]) for linearized polynomials, and needs the
/// solution to be unique up to a factor. Uniqueness takes (u + 2)t + k ≤ n and
/// min(w, ζ(t + 1)) ≥ u·t, and the named sets meet neither condition.
///
/// # Errors
/// Returns [`Error::Attack`] unless the solution space has dimension 1 and yields a message.
/// Returns [`Error::Length`] or [`Error::Padding`] for a malformed ciphertext.
pub fn linearization_attack(public_key: &PublicKey, ciphertext: &[u8]) -> Result<Vec<u8>, Error> {
    let key = &public_key.key;
    Object::PkeCiphertext.check(&key.params, ciphertext)?;
    let c = Reader::new(key.field(), ciphertext).vector(key.params.n);
    let (k, u, t) = (key.params.k, key.params.u, key.params.t());
    let system = [key.g.moore(k + t - u), key.k_pub.moore(t + 1), c.moore(t + 1)];
    let kernel = RawMatrix::stacked(&system).column_echelon(None).right_kernel();
    if kernel.height() != 1 {
        let dimension = kernel.height();
        return Err(failure(format!(
            "its linear system has a kernel of dimension {dimension}, not 1. It assumed that the \
             powers of k_pub's rows are independent, and an error of rank exactly t = {t} in the \
             Gabidulin code on g. Try analysis.Eavesdropper or analysis.decode_supercode"
        )));
    }

    // The solution has N = V∘message and Rᵢ = V∘αᵢ.
    let (field, solution, start) = (key.field(), kernel.row(0), k + t - u);
    let v = solution.part(start + u * (t + 1)..solution.len());
    let message = raw::left_divide(&solution.part(0..start), &v, k - u);
    let alpha = &field.vector(u, |i| solution.get(start + i)) * field.inverse(v.get(0));
    error_of(key, &c, &message, &alpha).map(|_| message.to_bytes())
}

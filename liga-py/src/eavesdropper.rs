//! `liga.analysis` exports these classes, which break LIGA.

use liga_core::analysis::{self, StepValue};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyType};

use crate::algebra::scalars::{OperatorResult, with_class};
use crate::algebra::{Matrix, Vector};
use crate::bytes::Bytes;
use crate::errors::Result;
use crate::host::{catching, detached};
use crate::keys::PublicKey;

/// An attacker who reads the ciphertexts of one public key, about as fast as its owner, for any
/// valid set.
///
/// Making one does all the work that depends on the key alone. It uses the attack of Bombar and
/// Couvreur or, where that works, recovers a secret key. It checks each answer, and raises
/// AttackError if it has none: for a word that is no ciphertext, or by chance in a tiny field.
///
/// >>> pk = liga.keygen("LIGA-128").public_key()
/// >>> eve = liga.analysis.Eavesdropper(pk)
/// >>> shared_secret, ciphertext = pk.encaps()
/// >>> eve.decaps(ciphertext) == shared_secret
/// True
#[pyclass(module = "liga.analysis", frozen)]
pub struct Eavesdropper(analysis::Eavesdropper);

#[pymethods]
impl Eavesdropper {
    #[new]
    fn new(py: Python, pk: &PublicKey) -> Result<Self> {
        detached(py, || analysis::Eavesdropper::new(&pk.0)).map(Self)
    }

    /// Returns the shared secret in a KEM ciphertext, as `SecretKey.decaps` gives it.
    fn decaps<'py>(
        &self,
        py: Python<'py>,
        ciphertext: &Bound<PyAny>,
    ) -> Result<Bound<'py, PyBytes>> {
        let ciphertext = Bytes::of(ciphertext, "ciphertext")?;
        Ok(PyBytes::new(py, detached(py, || self.0.decaps(&ciphertext))??.as_bytes()))
    }

    /// Returns the message in a PKE ciphertext, which may be a vector, as `SecretKey.decrypt` gives
    /// it.
    fn decrypt(&self, py: Python, c: &Bound<PyAny>) -> Result<Vec<u8>> {
        let c = Bytes::of_pke_ciphertext(c, self.0.public_key().params())?;
        Ok(detached(py, || self.0.decrypt(&c))??)
    }

    /// Reads a PKE or a KEM ciphertext, and keeps the steps. Print the result to see them.
    ///
    /// >>> pk = liga.keygen("LIGA-128").public_key()
    /// >>> found = liga.analysis.Eavesdropper(pk).explain(pk.encrypt(b"hello".ljust(552)))
    /// >>> bytes(found.message)[:5], found.error.rank_weight(), found.steps["system"].shape
    /// (b'hello', 6, (7, 19))
    fn explain(&self, py: Python, c: &Bound<PyAny>) -> Result<Explanation> {
        let c = Bytes::of_pke_ciphertext(c, self.0.public_key().params())?;
        let found = detached(py, || self.0.explain(&c))??;
        Ok(Explanation { found, public_key: self.0.public_key().clone(), c: c.to_vec() })
    }

    fn __repr__(&self) -> String {
        format!("<liga.analysis.Eavesdropper {}>", self.0.public_key().params())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (PublicKey,)) {
        (py.get_type::<Self>(), (PublicKey(self.0.public_key().clone()),))
    }
}

/// The steps by which `Eavesdropper.explain` took c = (message, 0...0) G + alpha k_pub +
/// error apart.
#[pyclass(module = "liga.analysis", frozen)]
pub struct Explanation {
    found: analysis::Explanation,
    /// A pickle holds the key and the ciphertext, and explains them again when it is loaded.
    public_key: liga_core::PublicKey,
    c: Vec<u8>,
}

#[pymethods]
impl Explanation {
    /// Returns the message as a vector of k - u elements. `bytes` of it is what `decrypt` returns.
    #[getter]
    fn message(&self) -> Result<Vector> {
        catching(|| Vector(self.found.message.clone()))
    }

    /// Returns alpha as a vector of u elements.
    #[getter]
    fn alpha(&self) -> Result<Vector> {
        catching(|| Vector(self.found.alpha.clone()))
    }

    /// Returns the error as a vector of n elements, whose rank weight is at most t.
    #[getter]
    fn error(&self) -> Result<Vector> {
        catching(|| Vector(self.found.error.clone()))
    }

    /// Returns the vector or matrix of each step, by name and in order. The steps depend on which
    /// attack was used.
    #[getter]
    fn steps<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let steps = PyDict::new(py);
        for step in &self.found.steps {
            match catching(|| step.value.clone())? {
                StepValue::Vector(vector) => steps.set_item(step.name, Vector(vector))?,
                StepValue::Matrix(matrix) => steps.set_item(step.name, Matrix(matrix))?,
            }
        }
        Ok(steps)
    }

    fn __repr__(&self) -> Result<String> {
        catching(|| self.found.to_string())
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> OperatorResult<'py> {
        with_class(other, "__eq__", |other: &Self| {
            Ok((&self.public_key, &self.c) == (&other.public_key, &other.c))
        })
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        PyBytes::new(py, &self.c).hash()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (&[u8],))> {
        let eve = Eavesdropper::new(py, &PublicKey(self.public_key.clone()))?;
        Ok((Bound::new(py, eve)?.getattr("explain")?, (&self.c,)))
    }
}

//! Bombar and Couvreur's attack in terms of syndromes, which does the work on the key once.
//!
//! Let V be the linearized polynomial of least degree that vanishes on the entries of e, and let
//! c = codeword + β·k_pub + e. Syndromes are coefficients of a linearized polynomial S, so
//!
//! ```text
//! V∘S(c) = Σ (V∘β[r])∘S(k_pub[r])
//! ```
//!
//! holds in all but the first t of them. The right side lies in the span of the key's syndromes,
//! composed with x^(2^j) for j ≤ t. Modulo that span only V is unknown, and the terms with j = 0 then
//! give V\[0\]·β. What is left of c is within rank t of the public code.
//!
//! A word's spectrum is its n − k syndromes and then the k lowest coefficients of S. Each row in an
//! elimination carries a label in its last u columns: the combination of k_pub's rows that it
//! stands for.

use std::sync::Arc;

use crate::Params;
use crate::decoder::Decoder;
use crate::field::{Element, RawField, RawMatrix, RawVector, Storage};
use crate::scheme::keys::EncryptionKey;
use crate::scheme::pke::Opened;
use crate::toolkit::gabidulin::interleaved;
use crate::toolkit::raw::elimination::Echelon;

/// The labelled spectra of k_pub's rows, with their span split into combinations with independent
/// syndromes and combinations that are codewords.
pub struct KeyRows {
    labelled: RawMatrix<'static>,
    independent: RawMatrix<'static>,
    codewords: RawMatrix<'static>,
}

impl KeyRows {
    pub fn new(key: &EncryptionKey, decoder: &Decoder) -> Self {
        let (field, Params { n, k, u, .. }) = (key.field(), key.params);
        let spectra =
            field.matrix_by_rows(u, n, |i, row| *row += &decoder.spectrum(&key.k_pub.row(i)));
        let labelled = spectra.beside_identity();
        let (independent, codewords) = Echelon::new(labelled.clone(), n - k).into_rows();
        Self { labelled, independent, codewords }
    }

    /// Returns the rank of the syndromes of k_pub's rows.
    pub fn rank(&self) -> usize {
        self.independent.height()
    }
}

/// The part of the attack that depends on the key alone.
pub struct Supercode {
    key: Arc<EncryptionKey>,
    pub decoder: Decoder,
    /// Row i is the spectrum of row i of k_pub.
    pub spectra: RawMatrix<'static>,
    /// The rank of the syndromes of k_pub's rows.
    pub rank: usize,
    /// The first stage covers all of k_pub. If the Frobenius powers in a stage are dependent, as by
    /// chance in a tiny field or in a key made by hand, that stage fixes β only up to a smaller
    /// space, which the next stage covers.
    pub stages: Vec<Stage>,
    /// A decoder with erasures, if the stages leave some combinations of k_pub's rows undetermined.
    /// The Frobenius powers of their errors then fill the errors' row support, so interleaved
    /// decoding finds that support, and this decoder erases it.
    pub erasing_decoder: Option<Decoder>,
    /// The combinations of k_pub's rows whose share of x is known. Each row holds the last u
    /// entries of that share, then all k entries, then the label.
    known_masks: Echelon<'static>,
}

/// The span of the Frobenius powers of some combinations of k_pub's rows, in echelon form.
pub struct Stage {
    pub pivots: Vec<usize>,
    /// The equations that hold no pivot.
    pub checks: Vec<usize>,
    /// Row i holds the entries of pivot i's row at the checks, and then that row's label.
    remainders: RawMatrix<'static>,
}

/// What one stage finds in a ciphertext.
pub struct Solution<'f> {
    /// Row j is the remainder of the j-th power of the syndromes, and its label.
    pub system: RawMatrix<'f>,
    pub annihilator: RawVector<'f>,
    beta: RawVector<'f>,
}

impl Supercode {
    pub fn new(key: Arc<EncryptionKey>, decoder: Decoder, rows: KeyRows) -> Self {
        let (field, params @ Params { n, k, u, w, .. }) = (key.field(), key.params);
        let (rank, spectra) = (rows.rank(), rows.labelled.columns(0..n));
        let KeyRows { labelled, independent: mut rows, codewords } = rows;

        let mut stages = Vec::new();
        while rows.height() > 0 {
            let (stage, undetermined) = Stage::new(&params, &rows);
            let (fewer, _) = Echelon::new(&undetermined * &labelled, n - k).into_rows();
            if fewer.height() == rows.height() {
                break;
            }
            stages.push(stage);
            rows = fewer;
        }

        let messages = field.matrix_by_rows(codewords.height(), k, |i, message| {
            *message += &decoder.candidate_within(codewords.row(i).part(0..n), 0);
        });
        let mut masks = vec![messages.beside(&codewords.columns(n..n + u))];
        let (labels, mut erasing_decoder) = (rows.columns(n..n + u), None);
        if labels.height() > 0
            && let Some((messages, support)) =
                interleaved::decode(&decoder, &key.generator, &(&labels * &key.k_pub))
            && support.height() <= w
        {
            masks.push(messages.beside(&labels));
            erasing_decoder = Some(Decoder::new(&key.g, &support.right_inverse().kernel, k).0);
        }
        let masks = RawMatrix::stacked(&masks);
        let known_masks = Echelon::new(masks.columns(k - u..k).beside(&masks), u);
        Self { key, decoder, spectra, rank, stages, erasing_decoder, known_masks }
    }

    /// Splits c into its parts without checking them. Also returns each stage's solution.
    pub fn open<'f>(&self, c: &RawVector<'f>) -> Option<(Opened<'f>, Vec<Solution<'f>>)> {
        let (field, params @ Params { k, u, .. }) = (c.field(), self.key.params);
        let mut spectrum = self.decoder.spectrum(c);
        let solve = |stage: &Stage| {
            let solution = stage.solve(&params, &spectrum)?;
            spectrum += &(&solution.beta * &self.spectra);
            Some(solution)
        };
        let solutions: Vec<_> = self.stages.iter().map(solve).collect::<Option<_>>()?;
        let beta = self.beta(field, &solutions);
        let masked = match &self.erasing_decoder {
            None => self.decoder.candidate_within(spectrum, params.t()),
            Some(decoder) => decoder.candidate(&(&beta * &self.key.k_pub + c)),
        };

        // Now masked = (message, 0…0) + (α − β)·x, and a known mask clears its last u entries.
        let mut row = field.zeros(k + 2 * u);
        row.copy_in(0, &masked, k - u..k);
        row.copy_in(u, &masked, 0..k);
        row.copy_in(u + k, &beta, 0..u);
        let row = self.known_masks.remainder(row);
        let (message, alpha) = (row.part(u..k), row.part(u + k..k + 2 * u));
        Some((Opened { masked, message, alpha }, solutions))
    }

    /// Adds up the parts of β that the stages found.
    pub fn beta<'f>(&self, field: RawField<'f>, solutions: &[Solution]) -> RawVector<'f> {
        solutions.iter().fold(field.zeros(self.key.params.u), |sum, solution| sum + &solution.beta)
    }
}

impl Stage {
    /// Builds the stage for labelled spectra with independent syndromes. Also returns the labels
    /// whose share in β the stage cannot determine.
    fn new(params: &Params, rows: &RawMatrix<'static>) -> (Self, RawMatrix<'static>) {
        let (field, Params { n, k, u, .. }, t) = (rows.field(), *params, params.t());
        let (rank, equations) = (rows.height(), n - k - t);
        let powers: Vec<_> = rows.rows().map(|row| powers_of_syndromes(params, &row)).collect();
        let generators = field.matrix_by_rows(rank * (t + 1), equations + u, |i, generator| {
            let (j, r) = (i / rank, i % rank);
            generator.copy_in(0, &powers[r].row(j), t - j..n - k - j);
            if j == 0 {
                generator.copy_in(equations, &rows.row(r), n..n + u);
            }
        });

        let mut echelon = Echelon::new(generators, equations);
        echelon.reduce(0);
        let pivots = echelon.pivots.iter().map(|pivot| pivot.column).collect();
        let mut checks = echelon.free_columns();
        let (basis, relations) = echelon.into_rows();
        let remainders = field.matrix(basis.height(), checks.len(), |i, j| basis.get(i, checks[j]));
        checks.truncate(checks.len() - u);
        (Self { pivots, checks, remainders }, relations.columns(equations..equations + u))
    }

    fn solve<'f>(&self, params: &Params, spectrum: &RawVector<'f>) -> Option<Solution<'f>> {
        let (field, t, checks, width) =
            (spectrum.field(), params.t(), self.checks.len(), self.remainders.width());
        let powers = powers_of_syndromes(params, spectrum);
        let system = field.matrix_by_rows(t + 1, width, |j, row| {
            let at = |equations: &[usize]| {
                field.vector(equations.len(), |i| powers.get(j, equations[i] + t - j))
            };
            *row += &(&at(&self.pivots) * &self.remainders + at(&self.checks));
        });

        // The first relation among the rows is the V of least degree.
        let echelon = Echelon::new(system.beside_identity(), checks);
        let relation = echelon.matrix.row(*echelon.dependent_rows().first()?);
        let annihilator = relation.part(width..width + t + 1);
        let scale = Some(annihilator.get(0)).filter(|&first| first != Element::ZERO)?;
        let beta = &relation.part(checks..width) * field.inverse(scale);
        Some(Solution { system, annihilator, beta })
    }
}

/// Returns t + 1 Frobenius powers of the syndromes. Entry i + t − j of row j is the coefficient of
/// x^(2^j)∘S in equation i.
fn powers_of_syndromes<'f>(
    params: &Params,
    spectrum: &RawVector<'f, impl Storage>,
) -> RawMatrix<'f> {
    spectrum.part(0..params.n - params.k).moore(params.t() + 1)
}

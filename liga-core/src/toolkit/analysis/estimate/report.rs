//! The estimator's result, and its form as a table.

use std::fmt;

use crate::Params;

/// The result of [`estimate`](super::estimate). `Display` writes it as a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The parameter set.
    pub params: Params,
    /// The order of the small field.
    pub q: u32,
    /// How the set is broken, as every set is.
    pub verdict: String,
    /// Whether each polynomial attack applies to a typical key.
    pub polynomial_attacks: Vec<Condition>,
    /// The rows of the paper's table of work factors, and the row `brute_force_alpha_z`.
    ///
    /// That row is the q^(mζ) trials that a brute force on α really takes, where the paper counts
    /// q^(mu). The rows `combinatorial` and `algebraic` assume a random code, which LIGA's is not.
    pub work_factors: Vec<Figure>,
    /// Work factors that the paper's summary lacks. They stay out of `least_work_factor`.
    ///
    /// The rows `interleaved_decoding_any_error` and `close_error_any_error` let the attack end at
    /// any error that explains the public key, and their descriptions give the mean number N_ζ of
    /// those besides z. The row `randomized_decoding_ciphertext` finds some codeword within rank
    /// w + t of a ciphertext, which need not be the ciphertext's own. The row `combinatorial_key`
    /// counts the trials in combinatorial decoding of the GOT attack's kernel, which also ends at any
    /// such error. Each trial is a linear system over F(q) in m(w − φ + 1) unknowns.
    pub other_work_factors: Vec<Figure>,
    /// The cases from which the work factor `algebraic` is taken. They all assume a random code.
    pub algebraic_cases: Vec<Figure>,
    /// List sizes, the weak-key bound, the γ-spread, and the size of the system in the second
    /// algebraic attack.
    pub bounds: Vec<Figure>,
    /// The sizes of keys, ciphertexts and messages, as the paper counts them.
    pub sizes: Vec<Size>,
    /// Whether the set meets each restriction in the paper's table of parameters.
    pub restrictions: Vec<Condition>,
    /// The rate (k − u)/n.
    pub rate: f64,
    /// The binary logarithm of the paper's least work factor. It is no security level.
    pub least_work_factor: f64,
    /// Whether the set meets each further rule by which the paper chose its own sets.
    pub requirements: Vec<Condition>,
}

/// Whether an attack applies, or whether a rule is met.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Condition {
    /// Scripts can find the row by this name, which does not change.
    pub id: &'static str,
    /// The attack and the reason, or the rule. The text is always true.
    pub description: String,
    /// Whether the attack applies, or the rule is met.
    pub holds: bool,
}

/// A work factor, a count or a probability.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figure {
    /// Scripts can find the row by this name, which does not change.
    pub id: &'static str,
    /// The description says what the figure measures.
    pub description: String,
    /// The figure's binary logarithm, or `None` where its formula does not apply.
    pub log2: Option<f64>,
}

/// The size of a key, a ciphertext or a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// Scripts can find the row by this name, which does not change.
    pub id: &'static str,
    /// The description names the object that has this size.
    pub description: String,
    /// The size, rounded up to whole bytes.
    pub bytes: u64,
}

pub(super) fn condition(
    id: &'static str,
    description: impl Into<String>,
    holds: bool,
) -> Condition {
    Condition { id, description: description.into(), holds }
}

/// Makes the row of a rule. An unmet rule starts with "needs", so that the row is still true.
pub(super) fn requirement(id: &'static str, rule: impl fmt::Display, holds: bool) -> Condition {
    condition(id, format!("{}{rule}", if holds { "" } else { "needs " }), holds)
}

pub(super) fn figure(
    id: &'static str,
    description: impl Into<String>,
    log2: impl Into<Option<f64>>,
) -> Figure {
    Figure { id, description: description.into(), log2: log2.into() }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let conditions = |conditions: &[Condition], yes: &str, no: &str| {
            let row = |c: &Condition| {
                ((if c.holds { yes } else { no }).to_owned(), c.description.clone())
            };
            conditions.iter().map(row).collect::<Vec<_>>()
        };
        let figures = |figures: &[Figure]| {
            let value =
                |figure: &Figure| figure.log2.map_or("n/a".into(), |log2| format!("{log2:.1}"));
            figures.iter().map(|figure| (value(figure), figure.description.clone())).collect()
        };
        let sizes =
            self.sizes.iter().map(|size| (size.bytes.to_string(), size.description.clone()));
        let mut choice = vec![
            (format!("{:.2}", self.rate), "rate (k - u)/n".into()),
            (
                format!("{:.1}", self.least_work_factor),
                "least of the paper's work factors (log2)".into(),
            ),
        ];
        choice.extend(conditions(&self.requirements, "met", "NOT MET"));

        writeln!(f, "{} with q = {}\n{}", self.params, self.q, self.verdict)?;
        for (title, rows) in [
            (
                "Polynomial attacks, on a typical key",
                conditions(&self.polynomial_attacks, "applies", "no"),
            ),
            ("The paper's work factors (log2)", figures(&self.work_factors)),
            ("Other work factors (log2), left out of the least", figures(&self.other_work_factors)),
            (
                "Cases of the algebraic attack (log2), assuming a random code",
                figures(&self.algebraic_cases),
            ),
            ("Other bounds (log2)", figures(&self.bounds)),
            ("Sizes as the paper counts them (bytes)", sizes.collect()),
            ("The paper's restrictions", conditions(&self.restrictions, "met", "NOT MET")),
            ("The paper's choice of parameters", choice),
        ] {
            writeln!(f, "\n{title}")?;
            rows.iter()
                .try_for_each(|(value, description)| writeln!(f, "{value:>10}  {description}"))?;
        }
        Ok(())
    }
}

//! The fixed basis of each field, and its powers. They are public, and shared by all keys.

use once_cell::race::OnceBox;

use crate::arch::{BLOCK, Powers};
use crate::field::{
    self, BinaryMatrix, Element, Field, Matrix, PerField, Storage, StorageMut, Vector,
};

/// For the basis {ω\[a\]·x^b}, where ω is a basis of the subfield F(2^d) and b < m/d.
pub struct Tables {
    /// Entry (i, b) is (x^b)^(2^i).
    monomial_powers: Matrix<'static>,
    /// For the two kernels that read it.
    combination_excesses: Matrix<'static>,
    dot_excesses: Vector<'static>,
    /// Entry (r, a) is ω\[a\]^(2^r), before the column of excesses.
    subfield_by_power: Matrix<'static>,
    /// Likewise its transpose.
    subfield_by_element: Matrix<'static>,
    /// Column i holds the coordinates of x^i, one bit per entry of a padded d × m/d matrix.
    monomial_coordinates: BinaryMatrix<'static>,
    /// One for each power, made on demand.
    dual_bases: Box<[OnceBox<Vector<'static>>]>,
}

impl Tables {
    pub fn of(field: Field) -> &'static Self {
        static TABLES: PerField<Tables> = PerField::new();
        TABLES.get(field.degree(), || Self::new(field.on_heap()))
    }

    fn new(field: Field<'static>) -> Self {
        let m = field.degree();
        let d = cheapest_subfield_degree(m);
        let subfield = subfield_basis(field, d);
        let basis = field.matrix(d, m / d, |a, b| field.product(subfield.get(a), Element::unit(b)));
        let monomial_powers = field.vector(m / d, Element::unit).moore(m);
        let tables = Self {
            combination_excesses: combination_excesses(&monomial_powers, d),
            dot_excesses: field.zeros(m),
            monomial_powers,
            subfield_by_power: with_excesses(subfield.moore(d)),
            subfield_by_element: with_excesses(subfield.moore(d).transposed()),
            monomial_coordinates: basis.padded().expansion().right_inverse().inverse,
            dual_bases: (0..m).map(|_| OnceBox::new()).collect(),
        };
        let mut excesses = field.zeros(m);
        tables.add_power_sums(&mut excesses, field.zeros(basis.padded().len()));
        Self { dot_excesses: excesses, ..tables }
    }

    /// Column j holds the coordinates of `points[j]`.
    pub fn coordinates<'f>(&self, points: &Vector<'f>) -> BinaryMatrix<'f> {
        self.monomial_coordinates.times(&points.expansion(), points.field())
    }

    /// The values of a polynomial on the basis, as a padded d × m/d matrix.
    pub fn values<'f>(&self, p: &Vector<'f, impl Storage>) -> Vector<'f> {
        let (field, powers) = (p.field(), self.powers(self.combination_excesses.padded()));
        let mut sums = field.zeros(self.monomial_coordinates.height());
        field.engine().combine_by_residue(sums.planes_mut(), p.planes(), p.len(), powers);
        self.mix(&self.subfield_by_element, sums)
    }

    /// sum\[i\] += Σ weights\[j\]·basis\[j\]^(2^i): the transpose of `values`.
    pub fn add_power_sums(&self, sum: &mut Vector<impl StorageMut>, weights: Vector) {
        let (len, powers) = (sum.len(), self.powers(&self.dot_excesses));
        let by_residue = self.mix(&self.subfield_by_power, weights);
        sum.field().engine().add_dots_by_residue(
            sum.planes_mut(),
            len,
            by_residue.planes(),
            powers,
        );
    }

    fn powers<'a>(&'a self, excesses: &'a Vector) -> Powers<'a> {
        let (rows, width) = (self.monomial_powers.padded().planes(), self.monomial_powers.width());
        Powers { rows, width, period: self.subfield_by_power.height(), excesses: excesses.planes() }
    }

    /// A d × d table times a padded d × m/d matrix.
    fn mix<'f>(&self, table: &Matrix, rows: Vector<'f>) -> Vector<'f> {
        let (d, width, table) =
            (table.height(), self.monomial_powers.width(), table.padded().planes());
        let mut product = rows.field().zeros(rows.len());
        rows.field().engine().mix(product.planes_mut(), table, d, rows.planes(), width);
        product
    }
}

/// The elements y\[i\]^(2^`power`), where Tr(y\[i\]·a) is bit i of a.
pub fn dual_basis(field: Field, power: usize) -> &'static Vector<'static> {
    Tables::of(field).dual_bases[power % field.degree()]
        .get_or_init(|| Box::new(dual_of_monomials(field.on_heap()).frobenius(power)))
}

/// The table that [`crate::arch::Engine::mix`] describes.
fn with_excesses(square: Matrix<'static>) -> Matrix<'static> {
    let (field, d) = (square.field(), square.height());
    let pair = |i, j| field.product(square.get(i, 2 * j), square.get(i, 2 * j + 1));
    square.beside(
        &field.matrix(d, 1, |i, _| (0..d / 2).fold(Element::ZERO, |sum, j| sum + pair(i, j))),
    )
}

/// The table that [`crate::arch::Engine::combine_by_residue`] describes.
fn combination_excesses(powers: &Matrix<'static>, d: usize) -> Matrix<'static> {
    let (field, m, width) = (powers.field(), powers.height(), powers.width());
    let products =
        field.vector(width, |b| field.product(powers.get(0, b), powers.get(d, b))).moore(m);
    let mut sums = vec![field.zeros(width); d];
    field.matrix_by_rows((m / d / 2 + 1) * d, width, |row, excess| {
        let (pairs, r) = (row / d, row % d);
        if pairs > 0 {
            sums[r] += &products.row(2 * d * (pairs - 1) + r);
        }
        *excess += &sums[r];
    })
}

/// The divisor d of m that needs the fewest products at rate 0.6, among those for which a column of
/// coordinates still fits an element's limbs.
fn cheapest_subfield_degree(m: usize) -> usize {
    let width = |d: usize| (m / d).next_multiple_of(BLOCK);
    let fitting = (1..m).filter(|&d| m.is_multiple_of(d) && d * width(d) <= m.next_multiple_of(64));
    fitting.min_by_key(|&d| width(d) * (3 * m / 10 + d * (d + 1) / 2)).unwrap_or(1)
}

/// A basis of F(2^d) inside the field, from the traces of 1, x, x², ….
fn subfield_basis(field: Field<'static>, d: usize) -> Vector<'static> {
    let monomials = field.vector(field.degree(), Element::unit);
    let add_conjugate = |traces: Vector<'static>, _| traces.frobenius(d) + &monomials;
    (1..field.degree() / d).fold(monomials.clone(), add_conjugate).support()
}

/// By Euler's formula: the coefficients of p(X)/(X − x), divided by p′(x), for the modulus p.
fn dual_of_monomials(field: Field<'_>) -> Vector<'_> {
    let m = field.degree();
    let terms_above = |i: usize| field::exponents(m).filter(move |&exponent| exponent > i);
    let odd_terms = terms_above(0).filter(|exponent| exponent % 2 == 1);
    let derivative = odd_terms.fold(Element::ZERO, |sum, e| sum + Element::unit(e - 1));
    let quotient = field
        .vector(m, |i| terms_above(i).fold(Element::ZERO, |sum, e| sum + Element::unit(e - i - 1)));
    &quotient * field.inverse(derivative)
}

//! The laws of the public algebra, for each method that it chooses by size or by kind of entry.
//!
//! The Python tests try more shapes. These also reach the back ends that run under emulation.

use liga_core::algebra::{Basis, Element, Field, LinearizedPolynomial, Matrix, Vector};

use crate::plain;

/// The small fields, and one for each limb count.
fn fields() -> impl Iterator<Item = Field> {
    (2..=8).chain([92, 148, 256]).map(|m| Field::new(m).unwrap())
}

fn entries(v: &Vector) -> Vec<Element> {
    v.iter().collect()
}

/// A matrix of any elements and a binary one, both of this rank.
fn of_rank(field: Field, rows: usize, columns: usize, rank: usize) -> [Matrix; 2] {
    let of_full_rank = |height: usize, width: usize| {
        let mut draws = (0..).map(|i| field.random_matrix(height, width, None, &[i]).unwrap());
        draws.find(|matrix| matrix.rank() == width).unwrap()
    };
    let (left, mixing) = (of_full_rank(rows, rank), of_full_rank(columns, columns));
    let right = field.random_binary_matrix(rank, columns, Some(rank), b"right").unwrap();
    let elements = left.mul(&right).unwrap().mul(&mixing).unwrap();
    [elements, field.random_binary_matrix(rows, columns, Some(rank), b"bits").unwrap()]
}

#[test]
fn products_are_sums_of_products() {
    for field in fields() {
        let reference = plain::Field::new(field.degree());
        for a in of_rank(field, 3, 18, 3) {
            for b in of_rank(field, 18, 21, 17) {
                let rows_of_b: Vec<_> = b.rows().map(|row| entries(&row)).collect();
                for (v, found) in a.rows().zip(a.mul(&b).unwrap().rows()) {
                    assert_eq!(entries(&found), reference.combine(&entries(&v), &rows_of_b));
                    assert_eq!(v.mul(&b).unwrap(), found);
                    assert_eq!(b.transposed().mul_vector(&v).unwrap(), found);
                }
            }
        }
    }
}

#[test]
fn elementwise_products_multiply_corresponding_entries() {
    for field in fields() {
        let reference = plain::Field::new(field.degree());
        for a in of_rank(field, 3, 75, 3) {
            for b in of_rank(field, 3, 75, 2) {
                let product = a.elementwise_product(&b).unwrap();
                for ((v, w), found) in a.rows().zip(b.rows()).zip(product.rows()) {
                    let expected = v.iter().zip(w.iter()).map(|(a, b)| reference.mul(a, b));
                    assert_eq!(entries(&found), Vec::from_iter(expected));
                    assert_eq!(v.elementwise_product(&w).unwrap(), found);
                }
                assert_eq!(b.elementwise_product(&a).unwrap(), product);
                assert!(a.elementwise_product(&b.transposed()).is_err());
            }
        }
    }
}

#[test]
fn determinants_follow_laplaces_expansion() {
    for field in fields() {
        let reference = plain::Field::new(field.degree());
        assert_eq!(field.identity(0).unwrap().det(), Ok(Element::ONE));
        assert!(field.zero_matrix(2, 3).unwrap().det().is_err());
        for (size, rank) in [(1, 1), (2, 2), (3, 3), (19, 19), (19, 18)] {
            for matrix in of_rank(field, size, size, rank) {
                let without = |j| Vec::from_iter((0..size).filter(|&other| other != j));
                let minor = |j| matrix.select(&without(0), &without(j)).unwrap().det().unwrap();
                let minors = Vec::from_iter((0..size).map(minor));
                let expected = reference.dot(&entries(&matrix.row(0).unwrap()), &minors);
                assert_eq!(matrix.det(), Ok(expected));
                assert_eq!(expected == Element::ZERO, rank < size);
            }
        }
    }
}

#[test]
fn strassens_products_agree_with_their_rows() {
    let field = Field::new(8).unwrap();
    let a = field.random_matrix(257, 259, None, b"a").unwrap();
    let b = field.random_matrix(259, 263, None, b"b").unwrap();
    for (v, found) in a.rows().zip(a.mul(&b).unwrap().rows()).step_by(16) {
        assert_eq!(v.mul(&b).unwrap(), found);
    }
}

#[test]
fn ranks_kernels_inverses_and_solutions_agree() {
    for field in fields() {
        for (rows, columns, rank) in [(2, 9, 1), (35, 35, 35), (41, 70, 33)] {
            for matrix in of_rank(field, rows, columns, rank) {
                let kernel = matrix.right_kernel().unwrap();
                assert_eq!((matrix.rank(), kernel.rank()), (rank, columns - rank));
                assert!(matrix.mul(&kernel.transposed()).unwrap().is_zero());
                assert_eq!(matrix.echelon_form().right_kernel().unwrap(), kernel);

                let v = field.random_vector(rows, None, b"v").unwrap().mul(&matrix).unwrap();
                assert_eq!(matrix.solve_left(&v).unwrap().mul(&matrix).unwrap(), v);
                let any = field.random_vector(columns, None, b"any").unwrap();
                assert_eq!(matrix.solve_left(&any).is_ok(), rank == columns);

                let sides = field.random_matrix(3, rows, None, b"x").unwrap().mul(&matrix).unwrap();
                let x = matrix.solve_left_matrix(&sides).unwrap();
                assert_eq!(x.mul(&matrix).unwrap(), sides);
                let from_the_right = matrix.transposed().solve_right_matrix(&sides.transposed());
                assert_eq!(from_the_right.unwrap(), x.transposed());

                let identity = (rank == columns).then(|| field.identity(rank).unwrap());
                assert_eq!(matrix.inverse().and_then(|b| b.mul(&matrix)).ok(), identity);
            }
        }
    }
}

#[test]
fn supports_span_the_entries_and_intersect_in_what_they_share() {
    for field in fields() {
        let m = field.degree();
        let basis = field.random_vector(m, Some(m), b"basis").unwrap();
        let spanning = |range: std::ops::Range<usize>, len| {
            let mixing = field.random_binary_matrix(range.len(), len, Some(range.len()), b"mixing");
            basis.select(&Vec::from_iter(range)).unwrap().mul(&mixing.unwrap()).unwrap()
        };
        let most = m.min(128);
        for len in [most, 300] {
            for (start, end) in [(1, most.min(3)), (most / 2, most / 2), (1, most - 1)] {
                let (v, w) = (spanning(0..end, len), spanning(start..most, len));
                let mut reduced = plain::gauss_jordan(&entries(&v), &entries(&v)).0;
                reduced.retain(|&a| a != Element::ZERO);
                reduced.sort_by_key(|&a| plain::lowest_bit(a));
                assert_eq!((v.rank_weight(), entries(&v.support())), (end, reduced));
                let shared = spanning(start..end, len).support();
                assert_eq!(v.support_intersection(&w).unwrap(), shared);
            }
        }
        let v = field.random_vector(70, None, b"v").unwrap();
        let expansion = v.expand(Some(&Basis::new(&basis).unwrap())).unwrap();
        assert_eq!(basis.mul(&expansion).unwrap(), v);
    }
}

#[test]
fn linearized_polynomials_are_a_ring_of_linear_maps() {
    for field in fields() {
        let random = |len| field.random_vector(len, None, b"seed").unwrap();
        // An adjoint has a degree below m, so only such a polynomial can be its adjoint's adjoint.
        let lens = [19, field.degree().min(4)];
        let (points, [p, d]) =
            (random(5), lens.map(|len| LinearizedPolynomial::new(&random(len)).unwrap()));
        let reference = plain::Field::new(field.degree());
        let values = reference.evaluate(&entries(p.coefficients()), &entries(&points));
        assert_eq!(entries(&p.evaluate(&points).unwrap()), values);
        let composed = p.compose(&d).unwrap().evaluate(&points);
        assert_eq!(composed, p.evaluate(&d.evaluate(&points).unwrap()));

        let (q, r) = p.right_divide(&d).unwrap();
        assert!(q.compose(&d).unwrap().add(&r).unwrap() == p && r.degree() < d.degree());
        let (q, r) = p.left_divide(&d).unwrap();
        assert!(d.compose(&q).unwrap().add(&r).unwrap() == p && r.degree() < d.degree());

        assert_eq!(points.subspace_polynomial().roots(), points.support());
        assert_eq!(d.adjoint().adjoint(), d);
    }
}

//! The public algebra's seeded values, and what only Rust can ask of it.

use liga_core::Error;
use liga_core::algebra::{Element, Field};

#[test]
fn seeded_values_are_the_same_everywhere_and_have_their_ranks() {
    let first = Field::new(64).unwrap().random_vector(1, None, b"seed").unwrap().get(0);
    assert_eq!(first, Some(Element::from(0x1afd_3711_330c_779c)));
    for m in [8, 92, 148, 256] {
        let field = Field::new(m).unwrap();
        let matrix = field.random_matrix(20, 300, Some(70), b"seed").unwrap();
        assert_eq!((matrix.rank(), matrix.rank_weight()), (20, 70));
        let kernel = matrix.right_kernel().unwrap();
        assert_eq!(matrix.mul(&kernel.transposed()), field.zero_matrix(20, 280));
    }
}

#[test]
fn bits_give_what_elements_give() {
    let (field, x) = (Field::new(65).unwrap(), Element::from(2));
    for (rows, columns, rank) in [(9, 7, 3), (70, 70, 70), (140, 330, 129), (200, 70, 69)] {
        let bits = field.random_binary_matrix(rows, columns, Some(rank), b"seed").unwrap();
        let elements = bits.scale(x).unwrap();
        assert_eq!((bits.rank(), elements.rank()), (rank, rank));
        assert_eq!(bits.echelon_form(), elements.echelon_form());
        assert_eq!(bits.left_kernel(), elements.left_kernel());
        assert_eq!(bits.inverse(), elements.inverse().and_then(|inverse| inverse.scale(x)));
        let square = elements.mul(&elements.transposed());
        assert_eq!(bits.mul(&bits.transposed()).unwrap().scale(Element::from(4)), square);
        assert_eq!(elements.mul(&bits.transposed()).unwrap().scale(x), square);
    }
}

#[test]
fn the_size_limit_holds_on_32_bits_too() {
    let field = Field::new(256).unwrap();
    let short = field.matrix_from_bytes(&[], 4096, 4096);
    assert!(matches!(short, Err(Error::Length { expected: 0x2000_0000, .. })));
    assert!(field.matrix_from_bytes(&[], 4097, 4096).unwrap_err().to_string().contains("limit"));
    assert!(field.zero_matrix(1 << 20, 1 << 20).unwrap_err().to_string().contains("131072 MiB"));
}

#[test]
fn foreign_elements_and_indices_are_refused() {
    let (field, outside) = (Field::new(8).unwrap(), Element::from(256));
    let (v, matrix) = (field.zeros(2).unwrap(), field.identity(2).unwrap());
    assert_eq!((v.get(2), matrix.get(0, 2), matrix.row(2)), (None, None, None));
    for (error, cause) in [
        (field.product(Element::ONE, outside).err(), "0x100 lies outside F(2^8)"),
        (field.power(outside, &[]).err(), "lies outside"),
        (field.trace(outside).err(), "lies outside"),
        (field.vector(&[outside]).err(), "lies outside"),
        (v.scale(outside).err(), "lies outside"),
        (matrix.scale(outside).err(), "lies outside"),
        (v.select(&[2]).err(), "index 2"),
        (matrix.select(&[0], &[2]).err(), "index 2"),
    ] {
        assert!(
            matches!(error, Some(Error::InvalidInput(text)) if text.contains(cause)),
            "{cause}"
        );
    }
}

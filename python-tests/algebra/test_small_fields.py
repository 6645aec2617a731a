"""The fields below F(2^8), which are small enough to try every case."""

import itertools
import pickle

import numpy as np
import pytest
from plain_algebra import binary_rank, matrix_of_rank, product

import liga
from liga.algebra import Field
from liga.analysis import AttackError, decode_supercode
from liga.gabidulin import Code, DecodingError, InterleavedCode

every_small_field = pytest.mark.parametrize("F", [Field(m) for m in range(2, 8)], ids=repr)


def all_vectors(F, n):
    return map(F.vector, itertools.product(range(2**F.degree), repeat=n))


def test_the_moduli_are_the_textbooks_and_the_scheme_keeps_its_limit():
    moduli = [0b111, 0b1011, 0b10011, 0b100101, 0b1000011, 0b10000011]
    assert [Field(m).modulus for m in range(2, 8)] == moduli
    with pytest.raises(ValueError, match="8 <= m <= 256"):
        liga.Params(m=7, n=7, k=3, u=2, w=2, zeta=1)


@every_small_field
def test_all_products_inverses_and_powers(F):
    numbers = range(2**F.degree)
    v = F.vector(numbers)
    for a in numbers:
        assert (a * v).tolist() == [product(F, a, b) for b in numbers]
        assert not a or F(a) * (1 / F(a)) == F(a) ** (len(v) - 1) == 1
        assert F(a).frobenius(-1) ** 2 == a == F(a) ** len(v)
    with pytest.raises(ValueError, match="outside"):
        F(len(v))


@every_small_field
def test_a_basis_for_every_irreducible_modulus(F):
    m, found = F.degree, 0
    for modulus in range(2**m, 2 ** (m + 1)):
        try:
            basis = F.basis(modulus)
        except ValueError:
            continue
        x, found = basis[1], found + 1
        assert basis == F.vector(x**i for i in range(m))
        assert sum(x**i for i in range(m + 1) if modulus >> i & 1) == 0
    assert found == {2: 1, 3: 2, 4: 3, 5: 6, 6: 9, 7: 18}[m]


def test_all_matrices_of_two_by_two_over_f4():
    F, invertible = Field(2), 0
    for v in all_vectors(F, 4):
        M = F.stack([v[:2], v[2:]])
        assert M.det() == v[0] * v[3] + v[1] * v[2]
        assert M.rank() == 2 - len(M.right_kernel()) == (2 if M.det() else int(bool(M)))
        assert not M.det() or M.inverse() @ M == F.identity(2)
        invertible += bool(M.det())
    assert invertible == (16 - 1) * (16 - 4)


@every_small_field
def test_large_matrices(F):
    A, B = matrix_of_rank(F, 70, 50, 41), matrix_of_rank(F, 50, 50, 50)
    assert A.rank() == (A @ B).rank() == 41 and not A @ A.right_kernel().T
    assert A @ B @ B.inverse() == A == F.stack(A.solve_left(row) @ A for row in A)


@every_small_field
def test_values_convert_and_come_back(F):
    M = F.random_matrix(5, 11, seed=1)
    assert M == F.matrix_from_bytes(bytes(M), 5, 11) == pickle.loads(pickle.dumps(M))
    assert F.matrix(np.asarray(M, dtype=np.uint8)) == M and F.basis() @ M[0].expand() == M[0]
    with pytest.raises(ValueError, match="outside"):
        F.matrix(np.full((2, 2), 2**F.degree, dtype=np.uint8))


def test_all_vectors_over_f8_have_their_support_and_subspace_polynomial():
    F = Field(3)
    for v in all_vectors(F, 3):
        p = v.subspace_polynomial()
        assert v.rank_weight() == binary_rank(v.tolist()) == p.degree
        assert not p(v) and p.roots() == v.support()


@every_small_field
def test_every_code_decodes_up_to_its_radius(F):
    for k, n in itertools.combinations_with_replacement(range(1, F.degree + 1), 2):
        code, message = Code(F.random_vector(n, n, seed=k), k), F.random_vector(k, seed=n)
        assert not code.generator_matrix() @ code.parity_check_matrix().T
        for weight in range(code.radius + 1):
            word = code.encode(message) + F.random_vector(n, weight, seed=k)
            assert code.decode(word) == message


def test_every_coset_of_the_textbooks_code_over_f16():
    F = Field(4)
    code, decodable = Code(F.vector([1, 2, 4, 8]), 2), 0
    for v in all_vectors(F, 2):
        word = F.hstack([[7, 9], v])
        try:
            assert (word - code.encode(code.decode(word))).rank_weight() <= 1
            decodable += 1
        except DecodingError:
            continue
    # The code has one coset for the error 0, and one for each of 15 * 15 errors of rank 1.
    assert decodable == 1 + 15 * 15


def test_interleaved_codes_and_supercodes_decode():
    F = Field(7)
    code = InterleavedCode(Code(F.basis(), 3), 3)
    message, error = F.random_matrix(3, 3, seed=1), F.stack([F.identity(7)[i] for i in range(3)])
    assert code.decode(code.encode(message) + error) == message
    G, e = F.basis().moore(3), F.random_vector(7, 2, seed=1)
    assert decode_supercode(G, message[0] @ G + e, 2) == e
    with pytest.raises(AttackError):
        decode_supercode(G, message[0] @ G + e, 1)


@pytest.mark.parametrize("F", [Field(m) for m in range(2, 9)], ids=repr)
@pytest.mark.parametrize("shape", [(90, 90), (70, 131), (131, 70)], ids=str)
def test_matrices_of_several_bands(F, shape):
    """A vector times a matrix is never packed nor made binary, and so serves as the check."""
    (rows, columns), rank = shape, min(shape) - 3 * (shape[0] != shape[1])
    factors = (
        (F.random_matrix(rows, rank, seed=i), F.random_matrix(rank, columns, seed=i + 100))
        for i in range(20)
    )
    A, B = next((A, B) for A, B in factors if A[:rank].det() and B[:, :rank].det())
    M = A @ B
    assert F.stack(row @ B for row in A) == M and M.rank() == rank

    echelon, kernel = M.echelon_form(), M.right_kernel()
    assert echelon[:, :rank] == F.identity(rows)[:, :rank] and not echelon[rank:]
    assert F.stack(row[:rank] @ echelon[:rank] for row in M) == M
    assert kernel == F.hstack([echelon[:rank, rank:].T, F.identity(columns - rank)])
    assert M.T.left_kernel() == kernel

    x = F.hstack([F.random_vector(rank, seed=1), F.zeros(rows - rank)])
    assert M.solve_left(x @ M) == x
    if rows == columns:
        assert F.stack(row @ M for row in M.inverse()) == F.identity(rows)
    else:
        with pytest.raises(ValueError, match="no solution"):
            M.solve_left(F.identity(columns)[-1])

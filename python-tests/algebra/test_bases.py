"""Bases over F(2), expansions, other moduli and the intersection of supports."""

import pytest
from plain_algebra import binary_rank, every_layout, every_limb_count

from liga.algebra import Field


@every_limb_count
def test_expansions_hold_the_coordinates_in_any_basis(F):
    m = F.degree
    assert F.basis().tolist() == [1 << i for i in range(m)] and F.basis(F.modulus) == F.basis()
    for basis in (None, F.random_vector(m, rank_weight=m, seed=1)):
        for n in (0, 1, 70):
            M, elements = F.random_matrix(3, n, seed=1), F.basis() if basis is None else basis
            numbers, bits = M.tolist(basis=basis), M[1].expand(basis)
            assert elements @ bits == M[1] == F.vector(numbers[1], basis=basis)
            assert bits.tolist() == [[a >> i & 1 for a in numbers[1]] for i in range(m)]
            assert M.expand(basis) == F.stack(v.expand(basis) for v in M)
            assert F.matrix(numbers, basis=basis) == M and M[1].tolist(basis=basis) == numbers[1]
    assert F.vector([F(5), 2, F(0)], basis=basis) == F.vector([5, basis[1], 0])


def mirrored(modulus):
    return int(f"{modulus:b}"[::-1], 2)


def check_basis_of(F, modulus):
    basis = F.basis(modulus)
    powers = F.vector(basis[1] ** i for i in range(F.degree + 1))
    assert powers[:-1] == basis and basis.rank_weight() == F.degree
    assert powers @ F.vector(modulus >> i & 1 for i in range(F.degree + 1)) == 0
    return basis


@pytest.mark.parametrize("m, irreducible", [(8, 30), (9, 56), (10, 99)])
def test_exactly_the_irreducible_moduli_have_a_basis(m, irreducible):
    F, found = Field(m), 0
    for modulus in range(2**m, 2 ** (m + 1)):
        try:
            basis = check_basis_of(F, modulus)
        except ValueError as error:
            assert "reducible" in str(error)
        else:
            found += 1
            choices = [F.vector([2]).tolist(basis=basis.frobenius(i)) for i in range(m)]
            assert choices[0] == min(choices)
    assert found == irreducible


@every_limb_count
def test_large_fields_find_a_root_too(F):
    check_basis_of(F, mirrored(F.modulus))


@every_limb_count
def test_the_intersection_of_supports(F):
    m, basis = F.degree, F.random_vector(F.degree, rank_weight=F.degree, seed=1)
    for first, second in [(0, 0), (0, m), (3, 3), (5, 2), (m, 0), (m, 4), (m - 1, 1), (2, 6)]:
        for n in (m, 300):
            v, w = (
                part @ F.random_binary_matrix(len(part), n, rank=len(part), seed=2)
                for part in (basis[:first], basis[second:])
            )
            common = v.support_intersection(w)
            assert common == w.support_intersection(v) == basis[second:first].support()
            assert binary_rank(common.tolist()) == max(0, first - second)
    # The elements that lie outside the second span come first, or last.
    units = F.basis()
    assert units.support_intersection(units[2:]) == units[2:]
    assert units.support_intersection(units[:-2]) == units[:-2]
    assert F.zeros(0).support_intersection(basis) == F.zeros(0)


@every_layout
def test_a_dual_basis_has_the_traces_of_the_identity(F):
    m = F.degree
    other = F.random_vector(m, rank_weight=m, seed=1)
    for basis, dual in [(F.basis(), F.dual_basis()), (other, F.dual_basis(other.tolist()))]:
        assert basis.moore(m).T @ dual.moore(m) == F.identity(m)
        assert [(basis[1] * d).trace() for d in dual] == F.identity(m)[1].tolist()
        assert F.dual_basis(dual) == basis

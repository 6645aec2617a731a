"""The laws of the algebra, on seeded inputs and on empty, zero and rank-deficient ones."""

import collections
import functools
import itertools
import operator

import pytest
from plain_algebra import (
    binary_rank,
    column_rank,
    elements,
    every_layout,
    every_limb_count,
    matrix_of_rank,
    product,
)

from liga.algebra import Field

SHAPES = [(0, 0), (0, 3), (3, 0), (1, 1), (2, 9), (9, 2), (8, 8), (17, 17), (7, 35), (50, 41)]


@every_limb_count
def test_elements_are_a_field(F):
    values, order = elements(F, 5), 2**F.degree - 1
    for a, b in zip(values, values[::-1]):
        assert int(F(a) * b) == int(b * F(a)) == product(F, a, b)
        assert F(a) + b == b - F(a) == -F(a) - F(b) == a ^ b
    for a in map(F, values):
        assert (a**0, a**1, a**3, a ** (order + 1)) == (1, a, a * a * a, a)
        for i in (0, 1, 5, -1, F.degree, -3 * F.degree - 2, 10**30):
            assert a.frobenius(i) == a**2 ** (i % F.degree)
        if a:
            assert 1 / a * a == a / a == a**-2 * a * a == a ** (order * 7**200) == 1


@every_layout
def test_the_trace_is_the_sum_of_the_conjugates(F):
    values = [*map(F, elements(F, 9)), *F.basis()[-3:]]
    traces = [a.trace() for a in values]
    assert traces == [sum(a.frobenius(i) for i in range(F.degree)) for a in values]
    assert set(map(repr, traces)) == {repr(F(0)), repr(F(1))}


@every_layout
def test_random_elements_are_seeded_and_fill_the_field(F):
    for seed in (0, -1, 10**30, b"", b"seed"):
        assert F.random_element(seed) == F.random_vector(1, seed=seed)[0]
    # This many uniform elements span the field, but for a chance of 2^-40.
    assert F.vector(F.random_element() for _ in range(F.degree + 40)).rank_weight() == F.degree


@every_limb_count
def test_products_are_sums_of_products(F):
    def dot(v, w):
        return functools.reduce(operator.xor, map(product, [F] * len(v), v, w), 0)

    for rows, inner, columns in [(0, 2, 3), (2, 0, 3), (2, 3, 0), (2, 9, 1), (1, 2, 19)]:
        A, B = F.random_matrix(rows, inner, seed=1), F.random_matrix(inner, columns, seed=2)
        assert (A @ B).tolist() == [[dot(v, w) for w in B.T.tolist()] for v in A.tolist()]
        assert (A @ B).shape == (rows, columns) and (A @ B).T == B.T @ A.T
        for v, expected in zip(A, A @ B):
            assert v @ B == B.T @ v == expected == F.vector(v @ w for w in B.T)


@pytest.mark.parametrize("rows, inner, columns", [(256, 256, 256), (257, 259, 263)])
def test_large_products_agree_with_their_rows(rows, inner, columns):
    A, B = (
        Field(8).random_matrix(rows, inner, seed=1),
        Field(8).random_matrix(inner, columns, seed=2),
    )
    assert list(A @ B) == [v @ B for v in A]


@every_layout
def test_powers_are_repeated_products(F):
    for size, rank in [(0, 0), (1, 1), (1, 0), (9, 9), (9, 7)]:
        for M in (matrix_of_rank(F, size, size, rank), F.random_binary_matrix(size, size, rank, 1)):
            powers = itertools.accumulate([M] * 11, operator.matmul, initial=F.identity(size))
            for e, power in enumerate(powers):
                assert M**e == power
                assert rank < size or M**-e @ power == F.identity(size)
            if rank < size:
                with pytest.raises(ValueError, match="singular"):
                    M**-1


@every_layout
def test_an_exponent_may_have_any_size(F):
    a = F(3)
    for e in (2**64, 7**200, -(7**200), 2**300 - 1):
        # The binomial theorem leaves two terms, since the corner's square is zero.
        expected = F.matrix([[a**e, e % 2 * a ** (e - 1)], [0, a**e]])
        assert F.matrix([[a, 1], [0, a]]) ** e == expected
        assert (
            F.matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]]) ** e
            == F.identity(3)[[(i + e) % 3 for i in range(3)]]
        )


def test_long_combinations_agree_with_their_columns():
    M, v = Field(8).random_matrix(1030, 1029, seed=1), Field(8).random_vector(1030, seed=1)
    assert v @ M == M.T @ v


@every_limb_count
def test_scaling_and_frobenius_act_on_each_entry(F):
    a = F(elements(F, 1)[-1])
    for shape in SHAPES[:6]:
        A, B = F.random_matrix(*shape, seed=1), F.random_matrix(*shape, seed=2)
        assert a * (A + B) == A * a - -(a * B) and a * A / a == A == sum([A, B, B])
        assert A.frobenius(-3).frobenius(3) == A
        for v, scaled, power in zip(A, a * A, A.frobenius(-3)):
            assert scaled == a * v == F.vector(a * entry for entry in v)
            assert power == v.frobenius(-3) == F.vector(entry.frobenius(-3) for entry in v)
            assert v - v == F.zeros(len(v)) and v * a / a == v == sum([v, v, v])


@every_limb_count
def test_elementwise_products_act_on_each_entry(F):
    for shape in [*SHAPES[:6], (2, 70)]:
        A, B = F.random_matrix(*shape, seed=1), F.random_matrix(*shape, seed=2)
        P, Q = (F.random_binary_matrix(*shape, seed=seed) for seed in (1, 2))
        for M, N in [(A, B), (A, P), (P, A), (P, Q), (A, P + P), (2 * P, Q / 2)]:
            rows = [F.vector(map(operator.mul, v, w)) for v, w in zip(M, N)]
            assert M.elementwise_product(N) == F.stack([F.zeros((0, shape[1])), *rows])
            assert [v.elementwise_product(w) for v, w in zip(M, N)] == rows


@every_limb_count
def test_the_determinant_is_multiplicative_and_zero_for_singular_matrices(F):
    assert F.identity(0).det() == 1 and F.matrix([[0, 3], [5, 7]]).det() == F(3) * 5
    for n in (1, 2, 17, 40):
        A, B = matrix_of_rank(F, n, n, n), F.random_matrix(n, n, seed=1)
        P = F.random_invertible_binary_matrix(n, seed=1)
        assert (A @ B).det() == A.det() * B.det() and B.T.det() == (P @ B).det() == B.det()
        assert P.det() == 1 and (5 * P).det() == F(5) ** n
        singular = matrix_of_rank(F, n, n, n - 1), F.random_binary_matrix(n, n, n - 1, seed=1)
        assert [M.det() for M in singular] == [0, 0]


@every_limb_count
def test_rank_kernels_inverse_and_solutions(F):
    for rows, columns in SHAPES:
        for rank in {0, min(rows, columns) // 2, min(rows, columns)}:
            M = matrix_of_rank(F, rows, columns, rank)
            left, right = M.left_kernel(), M.right_kernel()
            assert M.rank() == M.T.rank() == rank
            assert (left.rank(), right.rank()) == (rows - rank, columns - rank)
            assert left @ M == F.zeros((rows - rank, columns))
            assert F.zeros((rows, columns - rank)) == M @ right.T
            assert (F.random_invertible_binary_matrix(rows, seed=1) @ M).right_kernel() == right

            reduced = M.echelon_form()
            pivots = [next(j for j, a in enumerate(row) if a) for row in reduced[:rank]]
            assert pivots == sorted(pivots) and reduced[:rank, pivots] == F.identity(rank)
            assert reduced.shape == M.shape and not reduced[rank:] and not reduced @ right.T

            v = F.random_vector(rows, seed=1) @ M
            assert M.solve_left(v) @ M == v
            if rank < columns:
                outside = next(e for e in F.identity(columns) if any(right @ e))
                with pytest.raises(ValueError, match="no solution"):
                    M.solve_left(v + outside)
            if rank == rows == columns:
                assert M.inverse() @ M == M @ M.inverse() == F.identity(rank)
            else:
                with pytest.raises(ValueError, match="singular|not square"):
                    M.inverse()


@every_limb_count
def test_rank_weight_and_support_of_any_length(F):
    for n in (0, 1, 9, F.degree, 300, 1100):
        for weight in {0, min(n, 5), min(n, F.degree)}:
            v = F.random_vector(n, rank_weight=weight, seed=1)
            support = v.support()
            assert v.rank_weight() == F.matrix([v]).rank_weight() == len(support) == weight
            assert v[::-1].support() == support
            if n < 1000 or weight < 100:
                assert binary_rank(v.tolist()) == weight
                assert binary_rank(support.tolist() + v[:70].tolist()) == weight


@every_limb_count
def test_rank_weight_of_matrices_beyond_m(F):
    for rows, columns, weight in [(0, 4, 0), (4, 0, 0), (3, 70, 0), (3, 70, 17), (40, 270, 259)]:
        M = F.random_matrix(rows, columns, rank_weight=weight, seed=1)
        assert M.shape == (rows, columns) and M.rank_weight() == column_rank(M) == weight
    assert F.random_matrix(2, 600, seed=1).rank_weight() == 2 * F.degree


def test_moore_matrices_have_the_rank_of_their_weight_and_wrap_round():
    F = Field(12)
    for weight in (0, 5, 12):
        v = F.random_vector(30, rank_weight=weight, seed=1)
        for k in (0, 3, 40):
            assert list(v.moore(k)) == [v.frobenius(i) for i in range(k)]
            assert v.moore(k).rank() == min(k, weight) == 30 - len(v.moore(k).right_kernel())


def test_stacks_and_moore_matrices_of_matrices():
    F = Field(92)
    A, P = F.random_matrix(3, 70, seed=1), F.random_binary_matrix(3, 70, seed=1)
    for parts in ([A, A[:, :3], A], [P[:, :5], A, P], [P, P[:, :0], P[:, :59], P]):
        joined = F.hstack(parts)
        assert joined.tolist() == [sum(rows, []) for rows in zip(*(M.tolist() for M in parts))]
        assert F.stack(M.T for M in parts) == joined.T
        assert joined[1] == F.hstack(M[1] for M in parts)
    for M in (A, P, A[:0]):
        assert M.moore(4) == F.stack(M.frobenius(i) for i in range(4))
        assert M.moore(0).shape == (0, 70)


def test_seeds_determine_values_and_nothing_else_does():
    F = Field(92)
    for draw in (
        F.random_vector,
        F.random_invertible_binary_matrix,
        functools.partial(F.random_vector, rank_weight=3),
        functools.partial(F.random_matrix, 2),
        functools.partial(F.random_binary_matrix, 9),
        functools.partial(F.random_binary_matrix, 9, rank=3),
        functools.partial(F.random_matrix, 2, rank_weight=3),
    ):
        seeds = [0, 1, -1, 7**6000, b"", b"\0", bytes(32)]
        drawn = [draw(12, seed=seed) for seed in seeds]
        assert drawn == [draw(12, seed=seed) for seed in seeds]
        assert len({*drawn, draw(12), draw(12)}) == len(seeds) + 2
        assert draw(12, seed=bytearray(32)) == drawn[-1]
    assert F.random_vector(3, seed=1) != F.random_vector(4, seed=1)[:3]


def test_small_draws_are_uniform():
    F = Field(8)
    matrices = (F.random_invertible_binary_matrix(2, seed=seed) for seed in range(600))
    patterns = (tuple(map(bool, F.random_vector(3, 1, seed))) for seed in range(700))
    of_rank_one = (F.random_binary_matrix(2, 2, 1, seed) for seed in range(900))
    of_any_rank = (F.random_binary_matrix(1, 3, seed=seed) for seed in range(800))
    for draws, kinds in [(matrices, 6), (patterns, 7), (of_rank_one, 9), (of_any_rank, 8)]:
        counts = collections.Counter(draws).values()
        assert len(counts) == kinds and min(counts) > 65 and max(counts) < 135


@pytest.mark.parametrize("n", [0, 1, 64, 70])
def test_random_binary_matrices_are_binary_and_invertible(n):
    P = Field(8).random_invertible_binary_matrix(n, seed=1)
    assert P.shape == (n, n) and set(bytes(P)) <= {0, 1} and column_rank(P) == n


@every_limb_count
def test_linearized_polynomials_are_a_ring_of_linear_maps(F):
    v = F.random_vector(11, seed=1)
    polynomials = [F.linearized_polynomial(F.random_vector(n, seed=2)) for n in (0, 1, 4, 19)]
    for p in polynomials:
        assert p(v) == p.coefficients @ v.moore(p.degree + 1) == F.vector(map(p, v))
        assert (3 * p)(v) == 3 * p(v) and not p - p
        for d in polynomials:
            assert (p @ d)(v) == p(d(v)) and (p + d)(v) == p(v) + d(v)
            if d:
                q, r = p.right_divide(d)
                assert q @ d + r == p and r.degree < d.degree
                q, r = p.left_divide(d)
                assert d.compose(q) + r == p and r.degree < d.degree


@every_limb_count
def test_the_adjoint_moves_a_polynomial_across_the_trace(F):
    for n in (0, 1, 5, F.degree, F.degree + 3):
        p = F.linearized_polynomial(F.random_vector(n, seed=1))
        q, (a, b) = p.adjoint(), F.random_matrix(2, 12, seed=n)
        assert all((x * p(y)).trace() == (y * q(x)).trace() for x, y in zip(a, b))
        assert q.degree < F.degree and q.adjoint()(F.basis()) == p(F.basis())


@every_limb_count
def test_a_subspace_polynomial_has_exactly_its_subspace_as_roots(F):
    for weight in (0, 1, 7, F.degree):
        v = F.random_vector(weight + 3, rank_weight=weight, seed=1)
        p = v.subspace_polynomial()
        assert (p.degree, p.coefficients[-1]) == (weight, 1) and not any(p(v))
        assert p.roots() == v.support()
    assert p == F.linearized_polynomial([1] + [0] * (F.degree - 1) + [1])
    assert F.linearized_polynomial([]).roots() == p.roots()

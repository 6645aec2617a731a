"""Gabidulin codes and interleaved ones."""

import collections
import random

import pytest
from plain_algebra import every_layout, every_limb_count

from liga.algebra import Field
from liga.gabidulin import Code, DecodingError, InterleavedCode


def random_code(F, n, k):
    return Code(F.random_vector(n, rank_weight=n, seed=k), k)


def decoded(code, word, **erasures):
    try:
        return code.decode(word, **erasures)
    except DecodingError:
        return None


@every_limb_count
def test_codes_of_every_rate_decode_up_to_their_radius(F):
    m = F.degree
    for n, k in [(1, 1), (7, 7), (7, 6), (8, 1), (m, m // 2)]:
        code, message = random_code(F, n, k), F.random_vector(k, seed=1)
        G, H = code.generator_matrix(), code.parity_check_matrix()
        assert code.points.moore(k) == G and code.encode(message) == message @ G
        assert F.zeros((k, n - k)) == G @ H.T and H.rank() == n - k
        assert code.radius == (n - k) // 2
        for weight in (0, code.radius, code.radius + 1):
            word = message @ G + F.random_vector(n, rank_weight=weight, seed=2)
            assert (decoded(code, word) == message) == (weight <= code.radius)


def test_erasures_cost_half_as_much_as_errors():
    F, n, k = Field(70), 20, 13
    code, message = random_code(F, n, k), F.random_vector(k, seed=1)
    a, B = F.random_vector(n, n, seed=1), F.random_invertible_binary_matrix(n, seed=1)
    for rows in range(n - k + 1):
        for columns in range(n - k - rows + 1):
            radius = (n - k - rows - columns) // 2
            known = {"row_erasures": a[:rows], "column_erasures": B[rows : rows + columns].tolist()}
            for weight in (rows + columns + radius, rows + columns + radius + 1):
                found = decoded(code, code.encode(message) + a[:weight] @ B[:weight], **known)
                assert (found == message) == (weight - rows - columns <= radius)


@every_limb_count
def test_interleaving_reaches_its_radius(F):
    n = min(F.degree, 130)
    for u, k in [(1, n // 2), (2, n), (2, n - 1), (3, n // 2), (n + 3, n - 6)]:
        code, x = InterleavedCode(random_code(F, n, k), u), F.random_matrix(u, k, seed=1)
        assert code.radius == u * (n - k) // (u + 1)
        assert code.encode(x) == x @ code.code.generator_matrix()
        for weight in (0, code.radius, code.radius + 1):
            words = code.encode(x) + F.random_matrix(u, n, rank_weight=weight, seed=2)
            assert (decoded(code, words) == x) == (weight <= code.radius)


def test_interleaved_decoding_succeeds_whenever_the_moore_matrix_has_full_rank():
    """In small fields, where zero discrepancies and other codewords within reach are common."""
    rng, outcomes = random.Random(1), collections.Counter()
    for seed in range(1500):
        F, u = Field(rng.randint(8, 12)), rng.randint(1, 5)
        n = rng.randint(5, F.degree)
        k, zeta = rng.randint(1, 3), rng.randint(1, u)
        code, x = InterleavedCode(random_code(F, n, k), u), F.random_matrix(u, k, seed=seed)
        z = F.random_matrix(zeta, n, rng.randint(code.code.radius, code.radius), seed)
        z = F.random_matrix(u, zeta, seed=seed + 1) @ z
        w, found = z.rank_weight(), decoded(code, code.encode(x) + z)
        full = F.stack(row.moore(n - k - w) for row in z).rank() == w
        assert found == x or not full and w > code.code.radius
        assert found is None or (code.encode(found + x) + z).rank_weight() <= code.radius
        outcomes[full, w > code.code.radius] += 1
    assert min(outcomes.values()) > 150 and len(outcomes) == 3


def test_bad_arguments_are_refused_with_their_cause():
    F = Field(8)
    word = F.vector([1, 2, 4, 8, 16])
    code = Code(word, 2)
    for call, cause in [
        (lambda: Code(word, 0), "1 <= k <= n"),
        (lambda: Code(word, 6), "1 <= k <= n"),
        (lambda: Code(F.vector([1, 2, 3]), 1), "dependent"),
        (lambda: Code(F.zeros(300), 1), "n <= m"),
        (lambda: code.encode(word), "must have 2 entries, but 5"),
        (lambda: code.decode([]), "must have 5 entries, but 0"),
        (lambda: code.decode(Field(9).zeros(5)), "cannot mix"),
        (lambda: code.decode(word, row_erasures=Field(9).zeros(0)), "cannot mix"),
        (lambda: code.decode(word, row_erasures=[3, 3]), "dependent"),
        (lambda: code.decode(word, column_erasures=F.zeros((1, 5))), "dependent"),
        (lambda: code.decode(word, column_erasures=F.zeros((300, 5))), "exceed n - k"),
        (lambda: code.decode(word, column_erasures=[word]), "binary"),
        (lambda: code.decode(word, column_erasures=[[1, 0]]), "1 x 5, not 1 x 2"),
        (lambda: InterleavedCode(code, 0), "u >= 1"),
        (lambda: InterleavedCode(code, 10**30), "size limit"),
        (lambda: InterleavedCode(code, 2).encode([word]), "2 x 2, not 1 x 5"),
        (lambda: InterleavedCode(code, 2).decode([word]), "2 x 5, not 1 x 5"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()


@every_layout
def test_the_dual_code_is_the_kernel_of_the_generator_matrix(F):
    m = F.degree
    for n, k in {(2, 1), (m, 1), (m, m - 1), (m // 2 + 1, m // 4 + 1)}:
        code = Code(F.random_vector(n, rank_weight=n, seed=1), k)
        G, dual = code.generator_matrix(), code.dual_code()
        assert (dual.n, dual.k, dual.points.rank_weight()) == (n, n - k, n)
        assert not G @ dual.generator_matrix().T
        message, error = F.random_vector(n - k, seed=1), F.random_vector(n, dual.radius, seed=1)
        assert dual.decode(dual.encode(message) + error) == message
    for n in (1, m):
        with pytest.raises(ValueError, match="k = n"):
            Code(F.basis()[:n], n).dual_code()

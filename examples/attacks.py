"""The attacks that work_factors.py measures, each short enough to be read beside the paper.

They see public data only. Those that guess take one of `seeds` for each trial.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from contextlib import suppress

from liga import PublicKey
from liga.algebra import Matrix, Vector
from liga.gabidulin import Code, DecodingError, InterleavedCode


def interleaved_decoding(pk: PublicKey, seeds: Iterator[int]) -> Matrix:
    """Finds a valid z, by searching the kernel that is too large for the GOT attack."""
    F, kernel = pk.params.field, got_kernel(pk)
    while True:
        h = F.random_vector(len(kernel), seed=next(seeds)) @ kernel
        if h.rank_weight() == pk.params.n - pk.params.w:
            return key_error(pk, h)


def close_error(pk: PublicKey, seeds: Iterator[int]) -> Matrix:
    """Finds a valid z, by adding an error y for which the interleaved decoder corrects z + y."""
    F, n, k, u, w = pk.params.field, pk.params.n, pk.params.k, pk.params.u, pk.params.w
    phi = pk.params.zeta * (n - k - w)
    code = InterleavedCode(Code(pk.g, k), u)
    while True:
        y = F.random_matrix(u, n, rank_weight=w - phi, seed=next(seeds))
        with suppress(DecodingError):
            z = pk.k_pub - code.encode(code.decode(pk.k_pub + y))
            if z.rank_weight() <= w:
                return z


def randomized_decoding(code: Code, word: Vector, weight: int, seeds: Iterator[int]) -> Vector:
    """Finds some error of at most this weight, by guessing enough of its row support."""
    F, n, k = word.field, len(word), len(code.generator_matrix())
    erasures = 2 * weight - (n - k)
    while True:
        guess = F.random_binary_matrix(erasures, n, rank=erasures, seed=next(seeds))
        with suppress(DecodingError):
            return word - code.encode(code.decode(word, column_erasures=guess))


def combinatorial_decoding(pk: PublicKey, c: Vector, seeds: Iterator[int]) -> Vector:
    """Finds e, of which a multiple is a light word in the code that c extends."""
    extended = pk.params.field.stack([public_code(pk), c])
    multiples = words_of_weight(extended, pk.params.t, seeds)
    return next(word / factor for word in multiples if (factor := extended.solve_left(word)[-1]))


def combinatorial_key(pk: PublicKey, seeds: Iterator[int]) -> Matrix:
    """Finds a valid z, by combinatorial decoding of the GOT attack's kernel."""
    return key_error(pk, next(words_of_weight(got_kernel(pk), pk.params.n - pk.params.w, seeds)))


def words_of_weight(G: Matrix, weight: int, seeds: Iterator[int]) -> Iterator[Vector]:
    """Yields codewords of this rank weight, by guessing a space that holds their entries."""
    F, m, (dimension, n) = G.field, G.field.degree, G.shape
    binary_basis = F.stack(a * G for a in F.basis())
    # The space is where the first coordinates in a random basis vanish. It takes this many of
    # them to have no more unknowns than equations over F(2).
    vanishing = math.ceil(m * dimension / n)
    equations = [m * column + i for column in range(n) for i in range(vanishing)]
    columns = binary_basis.T
    while True:
        system = columns.expand(F.random_vector(m, rank_weight=m, seed=next(seeds)))[equations]
        for word in binary_span(system.right_kernel() @ binary_basis):
            if word.rank_weight() == weight:
                yield word


def brute_force_alpha(pk: PublicKey, c: Vector, seeds: Iterator[int]) -> Vector:
    """Finds e, by guessing alpha. Only alpha·z has to be right, as the rest is a codeword."""
    F, k, u, t = pk.params.field, pk.params.k, pk.params.u, pk.params.t
    code, H = Code(pk.g, k), public_code(pk).right_kernel()
    while True:
        word = c - F.random_vector(u, seed=next(seeds)) @ pk.k_pub
        with suppress(DecodingError):
            e = word - code.encode(code.decode(word))
            if e.rank_weight() <= t and not H @ (c - e):
                return e


def distinguisher(pk: PublicKey, seeds: Iterator[int]) -> Vector:
    """Finds a combination of zeta + 1 rows of k_pub that is a codeword. Random rows have none."""
    F, rows = pk.params.field, pk.k_pub[: pk.params.zeta + 1]
    syndromes = rows @ Code(pk.g, pk.params.k).parity_check_matrix().T
    while True:
        combination = F.random_vector(len(rows), seed=next(seeds))
        if combination and not combination @ syndromes:
            return combination


def max_minors(G: Matrix, c: Vector, t: int) -> tuple[int, Vector | None]:
    """Returns the dimension of the MaxMinors system's kernel and, if that is 1, the error in c.

    Write e = s·C for a binary t × n matrix C, and let H check G and c. Then s·C·H^T = 0, so the
    t × t minors of C·H^T vanish. By the Cauchy–Binet formula they are linear in the minors of C.
    """
    F = G.field
    H = F.stack([G, c]).right_kernel()
    kernel = minors(H, t).expand().right_kernel()
    if len(kernel) != 1:
        return len(kernel), None
    return 1, error_with_support(G, c, F.matrix(rows_from_minors(kernel[0], t, len(c))))


def max_minors_key(pk: PublicKey, j: int) -> tuple[int, Matrix | None]:
    """Returns the dimension of the MaxMinors system's kernel, and a valid z if that reveals one.

    Keep n − w + j columns K of the GOT attack's kernel, which has d rows. A binary matrix B of j
    rows annihilates the light word there, so the d × d minors of K·B^T vanish. That gives one
    equation in B's j × j minors for each set of j − d columns.
    """
    F, weight, kernel = pk.params.field, pk.params.n - pk.params.w, got_kernel(pk)
    d, length = len(kernel), weight + j
    K = kernel[:, :length]

    # An unknown's coefficient is K's minor at those of its columns that the equation's set lacks.
    minor_at = dict(zip(subsets(length, d), minors(K, d)[0]))
    unknowns = subsets(length, j)
    equations = {common: [F(0)] * len(unknowns) for common in subsets(length, j - d)}
    for i, columns in enumerate(unknowns):
        for chosen in itertools.combinations(columns, d):
            equations[tuple(c for c in columns if c not in chosen)][i] = minor_at[chosen]
    solutions = F.matrix(equations.values()).expand().right_kernel()

    # If the word is lighter on these columns, B has more rows to choose from.
    for solution in solutions:
        B = F.matrix(rows_from_minors(solution, j, length))
        for h in (K @ B.T).left_kernel() @ kernel:
            if h.rank_weight() == weight:
                return len(solutions), key_error(pk, h)
    return len(solutions), None


# The attacks use this linear algebra.


def got_kernel(pk: PublicKey) -> Matrix:
    """Returns the code in which the GOT attack looks for a word of rank weight n − w."""
    F, n, k, w = pk.params.field, pk.params.n, pk.params.k, pk.params.w
    return F.stack([pk.g.moore(k), pk.k_pub]).moore(n - k - w).right_kernel()


def key_error(pk: PublicKey, h: Vector) -> Matrix:
    """Returns the z that a word h of rank weight n − w in that code reveals."""
    # The binary rows of h are orthogonal to z, so they give its row support.
    return key_error_with_support(pk, h.expand().right_kernel())


def key_error_with_support(pk: PublicKey, support: Matrix) -> Matrix:
    """Returns the z whose row support these rows span, or raises ValueError if there is none."""
    G = pk.g.moore(pk.params.k)
    return G.field.stack([support, G]).solve_left(pk.k_pub)[:, : len(support)] @ support


def public_code(pk: PublicKey) -> Matrix:
    """Returns a generator matrix of the code in which a ciphertext has the error e."""
    return pk.params.field.stack([pk.g.moore(pk.params.k - pk.params.u), pk.k_pub])


def error_with_support(G: Matrix, word: Vector, support: Matrix) -> Vector:
    """Finds the combination of the rows of `support` that takes `word` to a codeword of G."""
    return G.field.stack([support, G]).solve_left(word)[: len(support)] @ support


def binary_span(rows: Matrix) -> list[Vector]:
    """Lists the sums of all subsets of the rows."""
    sums = [rows.field.zeros(rows.shape[1])]
    for row in rows:
        sums += [row + other for other in sums]
    return sums


def subsets(n: int, size: int) -> list[tuple[int, ...]]:
    return list(itertools.combinations(range(n), size))


def minors(M: Matrix, t: int) -> Matrix:
    """Returns all t × t minors, with a row for each t rows and a column for each t columns."""
    if t == 1:
        return M
    height, width = M.shape
    rows, columns = subsets(height, t), subsets(width, t)
    row_index = {subset: i for i, subset in enumerate(subsets(height, t - 1))}
    column_index = {subset: j for j, subset in enumerate(subsets(width, t - 1))}

    # Laplace's expansion along the first row has no signs in characteristic 2.
    first_rows = M[[subset[0] for subset in rows]]
    cofactors = minors(M, t - 1)[[row_index[subset[1:]] for subset in rows]]
    total = M.field.zeros((len(rows), len(columns)))
    for j in range(t):
        chosen = [subset[j] for subset in columns]
        others = [column_index[subset[:j] + subset[j + 1 :]] for subset in columns]
        total += first_rows[:, chosen].elementwise_product(cofactors[:, others])
    return total


def rows_from_minors(values: Vector, t: int, n: int) -> list[list[int]]:
    """Returns a binary t × n matrix whose t × t minors have these values."""
    nonzero = [set(subset) for subset, value in zip(subsets(n, t), values) if value]
    # With the identity in the pivots' columns, an entry is the minor with one pivot exchanged.
    pivots = nonzero[0]
    return [[int((pivots - {pivot}) | {j} in nonzero) for j in range(n)] for pivot in pivots]

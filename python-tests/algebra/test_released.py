"""Version 1 of the algebra: bytes, pickles, hashes, bases and seeded values that never change."""

import hashlib
import pickle
import sys

import pytest

from liga.algebra import Field

# Made by commit 06cdb47: the values' pickles, and their hashes on a 64-bit little-endian machine.
DIGESTS = {
    9: ("a9c2c9195727a19e", "121c3a2461ee2ff1"),
    64: ("acc8c51ce48d5619", "7c625ac44220a475"),
    92: ("bed85d931947a006", "dc9636435634119e"),
    148: ("747bc7e920c1d146", "79a0133c169e9a9a"),
    256: ("2320b3d465546111", "a4652bac41d20ba2"),
}


def matrices(F):
    for n in (1, 2, 63, 64, 65, 130, 300):
        P = F.random_invertible_binary_matrix(n, seed=n)
        yield from (P, P.inverse(), P[: n // 2], P[::-1, ::3], P[:, : n // 3] @ P[: n // 3])
    A, P = F.random_matrix(5, 70, seed=1), F.random_invertible_binary_matrix(70, seed=b"P")
    yield from (A, A @ P, P @ A.T, P[:5] + A, 3 * P[:9], F.stack([P[:4], A, P[:2]]), A.T @ A)
    yield from (F.zeros((3, 0)), F.zeros((0, 3)), F.zeros((2, 70)), F.identity(9), A + A + P[:5])
    for shape in [(1, 70, 7), (3, 200, 20), (40, 140, 130), (9, 66, 66), (2, 9, 0)]:
        yield F.random_matrix(*shape, seed=2)


def values(F):
    for M in matrices(F):
        yield from (M, M.T, M.rank(), M.rank_weight(), M.left_kernel(), M.right_kernel())
        yield M.solve_left(F.random_vector(len(M), seed=3) @ M)
        yield M @ F.random_vector(M.shape[1], seed=3)
    for n, weight in [(0, 0), (5, None), (70, 7), (300, F.degree - 1), (1100, 6), (1100, None)]:
        v = F.random_vector(n, weight, seed=4)
        yield from (v, v.support(), v.subspace_polynomial(), v[:3].subspace_polynomial().roots())


def digest(parts):
    return hashlib.sha256(b"".join(parts)).hexdigest()[:16]


def digests(m):
    drawn = list(values(Field(m)))
    hashes = (b"%d," % hash(value) for value in drawn if value)
    return digest(pickle.dumps(value, 4) for value in drawn), digest(hashes)


@pytest.mark.parametrize("m", DIGESTS)
def test_values_are_those_of_version_1(m):
    pickles, hashes = digests(m)
    assert pickles == DIGESTS[m][0]
    if sys.maxsize > 2**32 and sys.byteorder == "little":
        assert hashes == DIGESTS[m][1]

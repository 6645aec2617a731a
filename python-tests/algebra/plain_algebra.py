"""The arithmetic on plain integers, to check the library against."""

import random

import pytest

from liga.algebra import Field

# Both ends of each limb count.
every_limb_count = pytest.mark.parametrize(
    "F", [Field(m) for m in (8, 64, 65, 128, 129, 192, 193, 256)], ids=repr
)
# Packed rows, whole elements, and the limb counts 1, 2 and 4.
every_layout = pytest.mark.parametrize(
    "F", [Field(m) for m in (2, 8, 9, 64, 65, 92, 256)], ids=repr
)


def product(F, a, b):
    result, modulus = 0, F.modulus
    for i in reversed(range(F.degree)):
        result = result << 1 ^ (modulus if result >> (F.degree - 1) else 0) ^ (b >> i & 1) * a
    return result


def binary_rank(numbers):
    basis = []
    for number in numbers:
        for other in basis:
            number = min(number, number ^ other)
        basis += [number] if number else []
    return len(basis)


def column_rank(M):
    m = M.field.degree
    return binary_rank(sum(a << m * i for i, a in enumerate(column)) for column in M.T.tolist())


def elements(F, count):
    rng = random.Random(F.degree)
    return [0, 1, 2**F.degree - 1] + [rng.getrandbits(F.degree) for _ in range(count)]


def matrix_of_rank(F, rows, columns, rank, seed=0):
    """Its rank is exact, and its pivots are not the first rows and columns."""

    def spread(size):
        order = random.Random(seed + size).sample(range(size), size)
        unit = F.stack([F.identity(rank), F.random_matrix(size - rank, rank, seed=seed)])
        return F.stack([F.zeros((0, rank)), *(unit[i] for i in order)])

    return spread(rows) @ spread(columns).T

"""Linear systems with one or several sides, on either side of the matrix."""

import numpy as np
import pytest
from plain_algebra import every_layout, matrix_of_rank

from liga.algebra import Field

# Rows, columns and rank.
SYSTEMS = [(0, 0, 0), (0, 3, 0), (3, 0, 0), (4, 4, 0), (1, 1, 1), (9, 9, 9), (9, 9, 7), (5, 19, 5)]
SYSTEMS += [(19, 5, 5), (70, 67, 35)]


def matrices(F):
    for rows, columns, rank in SYSTEMS:
        yield matrix_of_rank(F, rows, columns, rank)
        yield F.random_binary_matrix(rows, columns, rank, seed=1)


@every_layout
def test_solutions_solve_and_are_those_of_each_side_alone(F):
    for M in matrices(F):
        for count in (0, 1, 11):
            for draw in (F.random_matrix, F.random_binary_matrix):
                B = M @ draw(M.shape[1], count, seed=2)
                X = M.solve_right(B)
                assert B == M @ X and X.shape == (M.shape[1], count)
                assert M.T.solve_left(B.T) == X.T
                for b, x in zip(B.T, X.T):
                    assert M.solve_right(b) == M.T.solve_left(b) == x


@every_layout
def test_a_solution_is_zero_at_the_rows_that_depend_on_earlier_ones(F):
    for M in (matrix_of_rank(F, 12, 9, 5), F.random_binary_matrix(12, 9, 5, seed=1)):
        dependent = [i for i in range(12) if M[: i + 1].rank() == M[:i].rank()]
        X = M.solve_left(F.random_matrix(3, 12, seed=1) @ M)
        assert X[:, dependent] == F.zeros((3, 7))


@every_layout
def test_a_matrix_of_elements_takes_binary_sides(F):
    M = matrix_of_rank(F, 9, 9, 9)
    assert M.solve_right(F.identity(9)) == M.solve_left(F.identity(9)) == M.inverse()


@every_layout
def test_one_side_without_a_solution_is_an_error(F):
    for M in matrices(F):
        if not (kernel := M.left_kernel()):
            continue
        unit = F.identity(len(M))[next(i for i, entry in enumerate(kernel[0]) if entry)]
        for outside in (unit, 2 * unit):
            with pytest.raises(ValueError, match="no solution: the vector .* column space"):
                M.solve_right(outside)
            sides = F.stack([M.T, outside, M.T])
            with pytest.raises(ValueError, match="no solution: a column .* column space"):
                M.solve_right(sides.T)
            with pytest.raises(ValueError, match="no solution: a row .* row space"):
                M.T.solve_left(sides)


def test_lists_arrays_and_generators_are_sides_by_their_axes():
    F = Field(9)
    for solve in (F.identity(2).solve_left, F.identity(2).solve_right):
        for kind in (list, tuple, iter, np.array):
            assert solve(kind([5, 7])) == F.vector([5, 7])
            assert solve(kind([[5, 7], [1, 2]])) == F.matrix([[5, 7], [1, 2]])
    for row in ([F.vector([5, 7])], np.array([[5, 7]]), F.matrix([[5, 7]])):
        assert F.identity(2).solve_left(row) == F.matrix([[5, 7]])
    assert F.identity(2).solve_left(np.zeros((0, 2), int)) == F.zeros((0, 2))
    assert F.identity(0).solve_right([]) == F.zeros(0)


def test_a_binary_system_stays_bits():
    # As elements, this matrix would be beyond the size limit.
    F = Field(256)
    M, B = F.identity(4200)[::-1], F.random_matrix(4200, 2, seed=1)
    assert M.solve_right(B) == B[::-1] and M.solve_left(M) == F.identity(4200)

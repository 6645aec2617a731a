"""Data frames and matrices of other libraries are read by rows, however they iterate."""

import operator
import tracemalloc

import numpy as np
import pandas as pd
import polars as pl
import pytest
import sympy
from sage_names import GF, ZZ, matrix, vector
from scipy import sparse

from liga.algebra import Field

F = Field(12)
ROWS = [[5, 0, 7], [1, 2, 3]]
FORMATS = ("bsr", "coo", "csc", "csr", "dia", "dok", "lil")
SPARSE = [getattr(sparse, f"{name}_{kind}") for name in FORMATS for kind in ("matrix", "array")]

pytestmark = pytest.mark.filterwarnings("ignore:the matrix subclass")


@pytest.mark.parametrize("kind", [pd.DataFrame, np.matrix, sympy.Matrix, sympy.Array, *SPARSE])
def test_a_table_is_read_by_rows(kind):
    table = kind(np.array(ROWS))
    assert F.matrix(table).tolist() == ROWS
    assert F.stack([table, [4, 4, 4]]).tolist() == [*ROWS, [4, 4, 4]]
    assert F.hstack([table, table]).tolist() == [row + row for row in ROWS]
    with pytest.raises(TypeError, match="[fF]loat"):
        F.matrix(kind(np.array(ROWS) / 2))


def test_a_frame_of_polars_is_read_by_rows():
    assert F.matrix(pl.DataFrame(ROWS, orient="row")).tolist() == ROWS
    assert Field(64).matrix(pl.DataFrame([[2**64 - 1]], {"a": pl.UInt64})).tolist() == [[2**64 - 1]]
    with pytest.raises(TypeError, match="DataFrame.*give a list"):
        F.vector(pl.DataFrame([[5], [6]]))


def test_a_subclass_keeps_no_operator_of_its_library():
    class Series(pl.Series):
        def __rmatmul__(self, other):
            return "asked"

    assert F.identity(2) @ Series([3, 5]) == "asked"
    for operate in (operator.add, operator.sub, operator.mul, operator.truediv, operator.eq):
        with pytest.raises(TypeError, match="array"):
            operate(F(3), Series([3, 5]))


def test_the_labels_and_types_of_columns_do_not_matter():
    for labels in (["toarray", "dtype", "getA"], [(0, 1), (1, 0), (1, 1)]):
        assert F.matrix(pd.DataFrame(ROWS, columns=labels)).tolist() == ROWS
    for m, rows in [(64, [[1, 2**64 - 1]]), (92, [[1, 2**91]])]:
        assert Field(m).matrix(pd.DataFrame(rows)).tolist() == rows
    assert F.matrix(pd.DataFrame(ROWS, dtype="Int64")).tolist() == ROWS
    assert F.matrix(pd.DataFrame(ROWS)[:0]).shape == (0, 3)


def test_the_labels_of_a_data_frame_are_not_taken_for_values():
    for read in (F.vector, F.linearized_polynomial, F.stack, F.hstack):
        with pytest.raises(TypeError, match="DataFrame.*give a list"):
            read(pd.DataFrame([[5, 6, 7]]))
    with pytest.raises(TypeError):
        F.zeros(pd.DataFrame([[5, 6]]))


def test_a_single_column_is_still_a_vector():
    columns = [pd.Series({3: 5, 0: 7}), pl.Series([5, 7]), sympy.Matrix([5, 7])]
    columns.append(sparse.dok_array(np.array([5, 7])))
    assert all(F.vector(column).tolist() == [5, 7] for column in columns)
    assert all(F.identity(2).solve_left(column) == F.vector([5, 7]) for column in columns)


def test_a_table_holds_the_sides_of_a_system_even_if_it_has_one_row():
    kinds = [np.array, pd.DataFrame, sparse.coo_matrix, lambda x: pl.DataFrame(x, orient="row")]
    for rows in ([[5, 7]], [[5, 7], [1, 2]]):
        for kind in kinds:
            assert F.identity(2).solve_left(kind(rows)) == F.matrix(rows)
    assert F.identity(2).solve_right(sympy.Matrix(rows)) == F.matrix(rows)


def test_a_masked_entry_is_refused():
    with pytest.raises(TypeError):
        F.matrix(np.ma.masked_equal(ROWS, 7))


def test_a_sparse_matrix_beyond_the_size_limit_is_not_made_dense():
    with pytest.raises(ValueError, match="size limit"):
        F.matrix(sparse.coo_matrix((10**6, 10**6), dtype=int))


@pytest.mark.parametrize(
    "array",
    [
        *(np.eye(2, dtype=int), sympy.eye(2), sparse.identity(2, dtype=int, format="csr")),
        *(pd.DataFrame(ROWS), matrix(GF(2), [[1, 0], [0, 1]]), vector(ZZ, [1, 0])),
        *(sympy.Array([3, 1]), pl.Series([3, 1]), pl.DataFrame(ROWS)),
    ],
    ids=lambda array: type(array).__name__,
)
def test_no_operator_is_left_to_an_array_on_the_right(array):
    a, v, M, p = F(3), F.vector([1, 0]), F.identity(2), F.linearized_polynomial([1])
    operators = {
        **dict.fromkeys([operator.add, operator.sub, operator.mul], (a, v, M, p)),
        **{operator.matmul: (v, M, p), operator.truediv: (a, v, M), operator.pow: (a,)},
    }
    for operate, values in operators.items():
        for value in values:
            with pytest.raises(TypeError, match="convert it with F.matrix"):
                operate(value, array)
    for value in (a, v, M, p):
        for compare in (operator.eq, operator.ne):
            with pytest.raises(TypeError, match="cannot compare with an array"):
                compare(value, array)


def test_of_sages_rings_only_the_integers_and_gf2_are_read():
    for ring in (ZZ, GF(2)):
        for is_sparse in (False, True):
            assert F.matrix(matrix(ring, [[1, 0], [0, 1]], sparse=is_sparse)) == F.identity(2)
        assert F.vector(vector(ring, [1, 0])) == F.vector([ring(1), 0]) == F.identity(2)[0]
        for shape in [(0, 3), (3, 0), (0, 0)]:
            assert F.matrix(matrix(ring, *shape)).shape == shape
    for ring in (GF(3), ZZ.quotient(ZZ(4))):
        S = matrix(ring, [[1, 2], [2, 1]])
        for read, value in [(F.matrix, S), (F.matrix, list(S)), (F.vector, S[0]), (F, S[0, 0])]:
            with pytest.raises(ValueError, match="does not lie in"):
                read(value)
        assert F.matrix(S.lift()).tolist() == [[1, 2], [2, 1]]


@pytest.mark.parametrize("kind", [sympy.Matrix, np.array, sparse.csr_matrix, matrix])
def test_a_matrix_is_no_vector(kind):
    with pytest.raises(TypeError, match="expected a vector"):
        F.vector(kind(ROWS))
    assert F.vector(sympy.Matrix(ROWS[:1])).tolist() == ROWS[0]


@pytest.mark.parametrize("kind", SPARSE)
def test_a_sparse_matrix_of_several_bands_or_none(kind):
    dense, basis = np.eye(150, 1000, 7, dtype=int), F.random_vector(12, 12, seed=1)
    dense[-1, -1] = 9
    assert F.matrix(kind(dense)) == F.matrix(dense)
    assert F.matrix(kind(dense), basis=basis) == F.matrix(dense, basis=basis)
    assert F.matrix(kind((0, 3), dtype=int)).shape == (0, 3)


def test_a_sparse_matrix_is_never_dense_as_a_whole():
    identity = sparse.identity(4000, dtype=int, format="coo")
    tracemalloc.start()
    try:
        assert F.matrix(identity) == F.identity(4000)
        with pytest.raises(TypeError, match="astype"):
            F.matrix(sparse.identity(20000))
        with pytest.raises(ValueError, match="size limit"):
            F.matrix(2 * sparse.identity(20000, dtype=int))
        assert tracemalloc.get_traced_memory()[1] < 2**23
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("kind", [sparse.coo_array, sparse.csr_array, sparse.dok_array])
def test_a_sparse_vector_is_not_read_entry_by_entry(kind):
    class Whole(kind):
        __iter__ = __getitem__ = None

    dense, basis = np.arange(300) % 7, F.random_vector(12, 12, seed=1)
    assert F.vector(Whole(dense)) == F.vector(dense)
    assert F.vector(Whole(dense), basis=basis) == F.vector(dense, basis=basis)
    with pytest.raises(ValueError, match="size limit"):
        F.vector(Whole((10**12,), dtype=int))


def test_sympy_leaves_its_operators_to_liga():
    a, v, M, three, x = F(3), F.vector([3, 3]), F.matrix([[3], [3]]), sympy.Integer(3), sympy.S("x")
    assert (three * a, three + a, three - a, three / a) == (F(5), F(0), F(0), F(1))
    assert (three * v, three * M) == (3 * v, 3 * M)
    assert three == a and a == three
    for other in (x, x + 1, sympy.Rational(1, 2), sympy.Matrix([[1, 1]])):
        for operate in (
            operator.add,
            operator.sub,
            operator.mul,
            operator.truediv,
            operator.matmul,
        ):
            for value in (a, v, M):
                for operands in [(other, value), (value, other)]:
                    with pytest.raises((TypeError, sympy.SympifyError, sympy.ShapeError)):
                        operate(*operands)


@pytest.mark.parametrize(
    "compute",
    [
        lambda x: sympy.Poly(x**2 + x + 1, modulus=2)(F(2)),
        lambda x: sympy.Array([3, 5]) * F(3),
        lambda x: F(3) * sympy.Poly(x + 1, modulus=2),
        lambda x: (x**2).subs(x, F(3)),
        lambda x: sympy.Matrix([F(3)]),
        lambda x: F(3) == x,
    ],
)
def test_sympy_takes_no_element_for_an_integer(compute):
    with pytest.raises(sympy.SympifyError, match=r"use int\(a\)"):
        compute(sympy.Symbol("x"))


def test_sympy_takes_no_vector_or_matrix_for_integers():
    for value in (F.vector([3, 5]), F.matrix(ROWS)):
        with pytest.raises(sympy.SympifyError, match=r"tolist\(\)"):
            sympy.sympify(value)
        with pytest.raises(sympy.SympifyError):
            sympy.Matrix(value)
        assert sympy.Array(value.tolist()).tolist() == value.tolist()
    with pytest.raises(TypeError):
        sympy.MatrixSymbol("A", 2, 2) * F(3)


def test_no_value_equals_a_polynomial_of_sympy():
    x = sympy.Symbol("x")
    # sympy would take [1, 1] for the coefficients of x + 1.
    values = [F(3), F.vector([1, 1]), F.matrix([[1], [1]]), F.linearized_polynomial([1, 1])]
    values.append(F.zeros((0, 0)))
    for other in (
        sympy.Poly(0, x),
        sympy.Poly(x + 1),
        sympy.Poly(x + 1, modulus=2),
        sympy.Poly(x + sympy.sqrt(2), x),
    ):
        for value in values:
            assert [value == other, other == value, value in [other]] == [False] * 3


def test_the_documented_limits():
    assert (pl.Series([3, 5]) * F(3)).to_list() == [9, 15]
    twice = sparse.coo_matrix(([1, 1], ([0, 0], [0, 0])))
    assert F.matrix(twice).tolist() == [[2]]
    assert sympy.diag(Field(8).matrix([[3, 5], [7, 9]])).det() == -8
    assert (sympy.Integer(F(7)), sympy.nextprime(F(7))) == (7, 11)
    x = sympy.Symbol("x")
    assert sympy.lambdify(x, 2 * x)(F(3)) == F(6)

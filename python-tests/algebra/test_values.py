"""The values as Python objects: subscripts, equality, pickles, text, refusals and threads."""

import collections
import copy
import itertools
import pickle
import re
import sqlite3
import sys
import threading
import types
from pathlib import Path

import pytest
from plain_algebra import every_limb_count
from support import BUILD

import liga
from liga.algebra import Field
from liga.gabidulin import Code, InterleavedCode

F, OTHER = Field(12), Field(13)
a, v, M = F(5), F.vector([1, 2, 4]), F.matrix([[1, 2, 3], [4, 5, 6]])
p = F.linearized_polynomial(v)
wide, huge = F.identity(9000), F.zeros((20000, 20000))


def values(F):
    points = F.vector([1, 2, 4])
    codes = [Code(points, 1), Code(points, 2), Code(points[::-1], 1)]
    zeros = [F.zeros(shape) for shape in (0, 1, 2, (0, 0), (0, 2), (2, 0), (1, 2), (2, 1))]
    others = [F, F(5), F(6), points, points.moore(2), F.linearized_polynomial(points)]
    return [*others, *zeros, *codes, InterleavedCode(codes[0], 1), InterleavedCode(codes[0], 2)]


def test_values_compare_by_value_hash_pickle_and_are_immutable():
    ours, again = values(F) + values(OTHER), values(F) + values(OTHER)
    for i, value in enumerate(ours):
        assert [value == other for other in again] == [i == j for j in range(len(again))]
        assert hash(value) == hash(again[i]) and value != "text"
        assert copy.copy(value) == copy.deepcopy(value) == value
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            assert pickle.loads(pickle.dumps(value, protocol)) == value
        with pytest.raises(AttributeError):
            value.field = OTHER
    with pytest.raises(TypeError):
        v[0] = 1


def test_an_element_is_interchangeable_with_its_integer():
    class Index:
        def __index__(self):
            return 5

    large = Field(256)(2**256 - 1)
    assert {5: "found"}[a] == {2**256 - 1: "found"}[large] == "found"
    assert large != 2**256 and large != 2**257 - 1 and Field(64)(2**63) == 2**63
    assert a != 6 and a != -5 and a != 5 + 2**12 and not F(False)
    assert F(Index()) == F(a) == a and Index() * v == a * v and 4 in v and 5 not in v


def test_a_subclass_of_int_counts_as_the_plain_integer():
    methods = ("__format__", "__abs__", "__mod__", "__rshift__", "bit_length", "to_bytes")
    Odd = type("Odd", (int,), dict.fromkeys(methods, lambda *_: "odd"))
    assert F.random_vector(3, seed=Odd(7)) == F.random_vector(3, seed=7)
    assert a ** Odd(3) == a**3 and v.frobenius(Odd(2)) == v.frobenius(2)
    assert Field(92)(Odd(2**80)) == 2**80 and F.basis(Odd(F.modulus)) == F.basis(F.modulus)


def test_only_zero_is_false():
    assert a and p and v and M and F.vector([0, 1]) and F.matrix([[0, 0], [0, 1]])
    assert not any([a + a, p + p, v + v, M + M, v[:0], M[:, :0]])


def test_a_zero_value_equals_zero_and_hashes_like_it():
    for zero in (a + a, p + p, v + v, M + M, v[:0], M[:, :0]):
        assert zero == 0 == zero == F(0) and (zero != 0) is False and {0: "found"}[zero] == "found"
        assert zero != 1 and zero != OTHER(0) and zero != None  # noqa: E711
    assert not any(value == 0 for value in (a, p, v, M, F.identity(1))) and v + v != M + M
    assert sum([p, p, p]) == p and p * a == a * p


def test_a_list_picks_along_one_axis():
    for matrix in (F.random_matrix(4, 70, seed=1), F.random_binary_matrix(4, 70, seed=1)):
        rows, picks = matrix.tolist(), [69, 0, -2, 0, 1, 2, 64]
        assert matrix[[3, -4, 3]].tolist() == [rows[3], rows[0], rows[3]]
        assert matrix[1:, picks].tolist() == [[row[j] for j in picks] for row in rows[1:]]
        assert matrix[1, picks] == matrix[1][picks] == matrix.T[picks, 1] == matrix[:, picks][1]
        assert (matrix[[]].shape, matrix[:, []].shape) == ((0, 70), (4, 0))
        assert matrix[:, range(3, 68)] == matrix[:, 3:68]


def test_a_tuple_inside_a_subscript_is_a_list():
    assert M[:, (0, 2)] == M[:, [0, 2]] and M[(1, 0), :] == M[(1, 0),] == M[[1, 0]]
    assert M[1, (2, 0)].tolist() == [6, 4] and M[(1, 0), 2].tolist() == [6, 3]
    assert M[0, 2] == M[(0, 2)] == 3 and M[:, ()].shape == (2, 0) and M[1,] == M[1]
    assert v[(2, 0),] == v[[2, 0]] and v[2,] == 4


def test_subscripts_are_those_of_lists():
    rows = F.random_matrix(4, 11, seed=1).tolist()
    slices = [slice(*s) for s in itertools.product((None, -3, 2), (None, -1, 99), (None, -2))]
    for i in [*range(-4, 4), *slices]:
        assert F.matrix(rows)[i].tolist() == rows[i]
        for j in [0, 10, -11, *slices]:
            got = F.matrix(rows)[i, j]
            expected = rows[i][j] if isinstance(i, int) else [row[j] for row in rows[i]]
            assert (got if isinstance(expected, int) else got.tolist()) == expected
    assert all(F.vector(rows[0])[j].tolist() == rows[0][j] for j in slices)
    assert (v[-1], M[2:].shape, M[:, 3:].shape, len(M)) == (4, (0, 3), (2, 0), 2)
    assert list(reversed(v)) == [4, 2, 1] and F.stack([M[:0], v, M]) == F.matrix([v, *M])


@every_limb_count
def test_bytes_are_the_formats_bit_string(F):
    for rows, columns in [(0, 0), (1, 1), (3, 3), (1, 300)]:
        matrix = F.random_matrix(rows, columns, seed=1)
        flat = F.vector(entry for row in matrix for entry in row)
        number = sum(entry << F.degree * i for i, entry in enumerate(flat.tolist()))
        data = number.to_bytes(-(-len(flat) * F.degree // 8), "little")
        assert bytes(flat) == bytes(matrix) == data
        assert F.vector_from_bytes(memoryview(data), len(flat)) == flat
        assert F.matrix_from_bytes(data, rows, columns) == matrix


def test_huge_values_fit_a_screen():
    wide = Field(256)
    for value, facts in [
        (wide.random_vector(5000), "5000 over F(2^256)"),
        (wide.random_matrix(40, 50), "40 x 50 over F(2^256)"),
        (wide.zeros((5000, 0)), "5000 x 0"),
        (wide.identity(200), "[1, 0, 0, ..., 0, 0, 0]"),
        (wide.linearized_polynomial(wide.random_vector(500)), "x^[499] + "),
    ]:
        lines = repr(value).splitlines()
        assert facts in repr(value) and len(lines) <= 8 and max(map(len, lines)) < 170
    assert hex(2**256 - 1) in repr(wide.vector([2**256 - 1]))


def test_str_shows_every_digit_of_up_to_a_thousand_entries():
    wide = Field(256)
    entries = wide.random_vector(1001, seed=1)
    for make in (wide.vector, wide.linearized_polynomial, lambda x: wide.matrix([x]).T):
        shown = re.findall(r"0x\w+", str(make(entries[:1000])))
        assert sorted(shown) == sorted(map(hex, entries[:1000].tolist()))
        assert str(make(entries)) == repr(make(entries))
    assert str(F.identity(20)).splitlines()[10] == f" {F.identity(20)[9].tolist()}"
    for small in (*values(F), p + p, F.matrix([[0, 0x123], [0x45, 1]])):
        assert str(small) == repr(small)


def test_an_element_is_formatted_as_its_integer():
    assert f"{a:x} {a:08b} {a:>3} {Field(92)(2**91):#x}" == f"5 00000101   5 {2**91:#x}"
    assert f"{a}" == str(a) == "Field(12)(0x5)"


REFUSALS = {
    (ValueError, "2 <= m <= 256"): ["Field(1)", "Field(257)", "Field(-1)", "Field(10**30)"],
    (ValueError, r"outside F\(2\^12\)"): [
        *("F(4096)", "F(-1)", "F(7**9000)", "a + 4096", "-1 * v", "M / 4096", "p(4096)"),
        *("F.vector([0, 4096])", "F.matrix([[4096]])"),
    ],
    (ValueError, "cannot mix the fields"): [
        *("a + OTHER(1)", "a / OTHER(1)", "OTHER(a)", "OTHER(1) * v", "M * OTHER(1)"),
        *("v + OTHER.zeros(3)", "v @ OTHER.zeros(3)", "M @ OTHER.zeros(3)", "OTHER.zeros(2) @ M"),
        *("M @ OTHER.identity(3)", "M + OTHER.zeros((2, 3))", "M.solve_left(OTHER.zeros(3))"),
        *("M.solve_right(OTHER.zeros(2))", "M.solve_right(OTHER.identity(2))"),
        "F.dual_basis(OTHER.basis())",
        *("OTHER.vector(v)", "OTHER.vector(v[:0])", "OTHER.matrix(M)", "OTHER.stack([M])"),
        *("p(OTHER(1))", "p @ OTHER.linearized_polynomial([])"),
        *("OTHER.hstack([v])", "M.expand(OTHER.basis())", "v.support_intersection(OTHER.basis())"),
        *("v.elementwise_product(OTHER.zeros(3))", "M.elementwise_product(OTHER.zeros((2, 3)))"),
    ],
    (ValueError, "must have|cannot multiply"): [
        *("v + v[1:]", "v @ v[1:]", "v @ M", "M.T @ v", "M @ M", "M + M.T", "M.solve_left([1])"),
        *("F.matrix([[1], [1, 2]])", "F.stack([M, M.T])", "F.stack([v, v[1:]])"),
        *("F.dual_basis(v)", "F.dual_basis([])"),
        *("F.hstack([M, M.T])", "v.expand(v)", "F.matrix([[1]], basis=v)"),
        *(
            "M.solve_right(v)",
            "M.solve_right(M.T)",
            "M.solve_left(M.T)",
            "M.solve_right([[1], []])",
        ),
        *("v.elementwise_product([1])", "M.elementwise_product(M.T)"),
    ],
    (ValueError, "2 x 3 matrix is not square"): [
        "M.det()",
        "M.inverse()",
        "(M + M).det()",
        "M ** 0",
        "M ** -1",
    ],
    (TypeError, "of the same shape"): ["v.elementwise_product(M)", "M.elementwise_product(v)"],
    (TypeError, "expected a vector, not (Matrix|list), which holds rows"): [
        *("M.solve_left([1, [2], 3])", "p(M)", "p(M[:0])", "F.vector([[1], [2]])"),
        *("Code(F.basis(), 3).encode(M)", "Code(F.basis(), 3).decode(M)"),
    ],
    (TypeError, "use @ .* or elementwise_product"): ["v * v", "M * M", "v * M", "M * v"],
    (ValueError, "must be 5 bytes"): ["F.vector_from_bytes(bytes(4), 3)"],
    (ValueError, "unused bits"): ["F.vector_from_bytes(b'\\0\\x10', 1)"],
    (ValueError, "negative"): [
        "v.moore(-1)",
        "F.basis(-3)",
        "F.zeros((1, -1))",
        "F.random_vector(3, -1)",
    ],
    (ValueError, "is at most"): [
        *("F.random_vector(3, 4)", "F.random_vector(20, 13)", "F.random_matrix(2, 30, 25)"),
        *("F.random_matrix(0, 3, 1)", "F.random_vector(3, 10**30)"),
        "F.random_binary_matrix(3, 9, rank=4)",
    ],
    (ValueError, "size limit"): [
        *("F.random_vector(10**30)", "F.random_matrix(8193, 8192)", "F.zeros((0, 2**20 + 1))"),
        *("F.identity(65537)", "F.random_invertible_binary_matrix(10**5)", "v.moore(10**9)"),
        *("F.vector(range(10**12))", "F.vector(range(10**30))", "F.matrix([[2] * 9000] * 9000)"),
        *("F.stack([F.random_vector(9000)] * 9000)", "F.vector_from_bytes(b'', 2**62)"),
        *("F.zeros((10**5, 1)) @ F.zeros((1, 10**5))", "F.zeros((1, 10**5)).right_kernel()"),
        *("Field(256).random_matrix(4097, 4096)", "a * wide"),
        *("wide.T @ F.random_matrix(9000, 1) @ F.identity(1)[:, [0] * 9000]", "bytes(huge)"),
        *("F.stack([wide, F.random_vector(9000)])", "huge.tolist()", "huge.expand()"),
        *("F.hstack([wide, F.random_matrix(9000, 1)])", "F.hstack([F.zeros(2**20), v])"),
        *("wide.moore(60)", "M.moore(10**30)", "F.random_binary_matrix(10**5, 10**5)"),
        *("F.stack(itertools.repeat(wide))", "F.hstack(itertools.repeat(wide))"),
        *("F.zeros((10**5, 1)).left_kernel()", "F.linearized_polynomial([1] * 4097)"),
        "F.linearized_polynomial([1] * 4096) @ p",
        *(
            "F.random_matrix(9000, 1).solve_right(wide)",
            "F.random_matrix(1, 9000).solve_left(wide)",
        ),
        *(
            "F.zeros((1, 10**5)).solve_right(F.zeros((1, 10**5)))",
            "M.solve_left([[2] * 9000] * 9000)",
        ),
    ],
    (ZeroDivisionError, "division by zero"): [
        *("a / 0", "1 / F(0)", "F(0) ** -1", "v / 0", "M / F(0)"),
        *("p.left_divide(p - p)", "p.right_divide(p - p)"),
    ],
    (IndexError, "index"): ["v[3]", "v[-4]", "v[10**30]", "M[2]", "M[:, -4]", "M[0, 0, 0]"],
    (IndexError, "out of range|one axis"): [
        "v[[0, 3]]",
        "M[:, [-4]]",
        "M[[0], [1]]",
        "M[(0,), (1,)]",
    ],
    (ValueError, "is reducible"): ["F.basis(0x1000)", "F.basis(0x1001)", "F.basis(0x1045)"],
    (ValueError, "must have degree 12"): ["F.basis(0)", "F.basis(0x11B)", "F.basis(7**9000)"],
    (ValueError, "linearly dependent"): [
        *("v.expand([1] * 12)", "M.tolist(basis=[0] * 12)", "F.vector([], basis=[1] * 12)"),
        "F.dual_basis([1] * 12)",
    ],
    (TypeError, None): [
        *("F(1.0)", "F('1')", "Field(8.0)", "a + 1.0", "a ** 0.5", "a ** a", "pow(a, 2, 3)"),
        *("M[:, :2] ** 0.5", "M[:, :2] ** a", "pow(M[:, :2], 2, 3)", "2 ** M", "v ** 2"),
        *("v + 1", "1 + v", "v + M", "a < a", "v[1.0]", "v.frobenius(0.5)"),
        *("F.vector(3)", "F.vector(b'abc')", "F.vector(M)", "F.matrix([1, 2])", "F.zeros('3')"),
        *("F.random_vector(3, seed=1.5)", "v[[True, False]]", "v[0, 1]", "v[[0.5]]", "v[None]"),
        *("F.hstack([v, M])", "F.basis(1.0)", "v[b'1']"),
    ],
}


def test_bad_arguments_are_refused_with_their_cause():
    for (kind, cause), expressions in REFUSALS.items():
        for expression in expressions:
            with pytest.raises(kind, match=cause):
                pytest.fail(f"{expression} gave {eval(expression)}")


@pytest.mark.parametrize("kind", [dict, collections.UserDict, types.MappingProxyType])
def test_the_keys_of_a_mapping_are_not_taken_for_values(kind):
    entries, rows = kind({0: 5, 2: 1, 1: 7}), kind({(0, 1): 1, (1, 0): 1})
    for read in (F.vector, F.linearized_polynomial, p, M.solve_left, lambda x: F.matrix([x])):
        with pytest.raises(TypeError, match="give a list"):
            read(entries)
    for read in (F.matrix, F.stack, F.hstack):
        with pytest.raises(TypeError, match="give a list"):
            read(rows)
    for read in (F.zeros, v.__getitem__):
        with pytest.raises(TypeError):
            read(kind({1: 2}))


def test_whatever_iterates_over_its_values_is_read():
    database = sqlite3.connect(":memory:")
    database.row_factory = sqlite3.Row
    row_with_keys = database.execute("select 5").fetchone()
    database.close()
    for entries in ({5}, {0: 5}.values(), {5: 0}.keys(), collections.deque([5]), row_with_keys):
        assert F.vector(entries).tolist() == [5]
    assert F.matrix({1: 2}.items()).tolist() == [[1, 2]]


def test_long_work_lets_other_threads_run():
    matrix, finished = Field(92).random_matrix(200, 200, seed=1), []
    interval = sys.getswitchinterval()
    # Now this thread gets to run only when the worker lets go of the GIL.
    sys.setswitchinterval(100)
    try:
        products = (lambda: matrix @ matrix, lambda: matrix**2, lambda: matrix.solve_right(matrix))
        for work in (matrix.rank, matrix.inverse, matrix.left_kernel, *products):
            seen = threading.Event()

            def repeat(work=work, seen=seen):
                finished.append(any(work() is None or seen.is_set() for _ in range(200)))

            worker = threading.Thread(target=repeat)
            worker.start()
            seen.set()
            worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert finished == [True] * 6


def test_the_c_library_holds_none_of_this():
    ours, c_library = Path(liga._liga.__file__), BUILD / "lib/libliga.so"
    for text in (b"the size limit is", b"cannot mix the fields", b"erasures", b"kernels/vartime"):
        assert text in ours.read_bytes() and text not in c_library.read_bytes()

"""Whole numpy arrays in and out, against the same entries as lists of integers."""

import operator

import numpy as np
import pytest
from plain_algebra import every_limb_count
from support import in_new_interpreter

import liga
from liga.algebra import Element, Field

INTEGERS = [f"{order}{kind}{size}" for order in "<>" for kind in "iu" for size in (1, 2, 4, 8)]
FLOATS = ["f2", "f4", ">f8", "f8", np.longdouble]
SHAPES = [(0, 0), (0, 3), (3, 0), (1, 1), (7, 9), (65, 130)]


def layouts(array):
    """The same type in Fortran's order, with gaps, reversed, repeated and at an odd address."""
    unaligned = np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)
    repeated = np.broadcast_to(array[:1], array.shape)
    return [
        array,
        np.asfortranarray(array),
        array[::2, ::3],
        array[::-1, ::-1],
        repeated,
        unaligned,
    ]


@pytest.mark.parametrize("dtype", [*INTEGERS, bool])
def test_an_array_is_read_like_its_list(dtype):
    rng = np.random.default_rng(1)
    largest = 1 if dtype is bool else np.iinfo(dtype).max
    for F in (Field(12), Field(64), Field(148)):
        for most in {1, min(largest, 2**F.degree - 1)}:
            for shape in SHAPES:
                entries = rng.integers(most, size=shape, dtype=np.uint64, endpoint=True)
                for array in layouts(entries.astype(dtype)):
                    M = F.matrix(array)
                    assert M.shape == array.shape and M.tolist() == array.tolist()
                    assert [F.vector(row) for row in array[:2]] == list(M[:2])


def test_one_entry_in_a_late_band_decides():
    F, array = Field(12), np.eye(1100, 1001, dtype=np.int16)
    assert F.matrix(array) == F.identity(1100)[:, :1001]
    array[-1, -1] = 4095
    M = F.matrix(array)
    assert M[:-1] == F.identity(1100)[:-1, :1001] and M[-1].tolist() == array[-1].tolist()
    assert np.array_equal(np.asarray(M, np.int16), array)
    for array[-1, -1] in (-1, 4096):
        with pytest.raises(ValueError, match=r"outside F\(2\^12\)"):
            F.matrix(array)


def test_an_array_is_checked_like_its_list():
    for F in (Field(8), Field(64), Field(92)):
        for dtype in ("i1", ">i8"):
            for read, entries in [(F.vector, [1] * 130 + [-1]), (F.matrix, [[1, -1]])]:
                with pytest.raises(ValueError, match="an integer outside"):
                    read(np.array(entries, dtype))
    F = Field(8)
    refused = [np.ones((2, 2)), np.ones(2, int), np.ones((2, 2, 2), int), np.array(1)]
    for array in [*refused, np.ma.masked_equal([[0, 1]], 1)]:
        with pytest.raises(TypeError):
            F.matrix(array)
    with pytest.raises(TypeError):
        F.vector(np.ones((2, 2), int))


def test_under_a_basis_the_integers_are_coordinates():
    F = Field(92)
    basis = F.random_vector(92, rank_weight=92, seed=1)
    for array in (np.eye(3, 130, dtype=bool), np.arange(390).reshape(3, 130)):
        assert F.matrix(array, basis=basis).tolist(basis=basis) == array.tolist()
        assert F.vector(array[1], basis=basis).tolist(basis=basis) == array[1].tolist()


@every_limb_count
@pytest.mark.parametrize("dtype", [*INTEGERS, *FLOATS, bool], ids=str)
def test_an_array_has_the_type_that_was_asked_for(F, dtype):
    for shape in SHAPES:
        P = F.random_binary_matrix(*shape, seed=1)
        for value in (P, 127 * P, *P[:1], *(6 * P)[:1]):
            array = np.asarray(value, dtype=dtype)
            assert (array.shape, array.dtype) == (value.shape, dtype) and array.flags.writeable
            assert array.tolist() == np.array(value.tolist(), dtype).tolist()


@pytest.mark.parametrize("dtype", [*INTEGERS, *FLOATS], ids=str)
def test_an_entry_comes_out_exactly_or_not_at_all(dtype):
    def fits(number):
        if np.dtype(dtype).kind != "f":
            return number <= np.iinfo(dtype).max
        zeros = (number & -number).bit_length() - 1
        limits = np.finfo(dtype)
        return number <= int(limits.max) and number >> zeros < 2 ** (limits.nmant + 1)

    F = Field(256)
    for ones in (1, 7, 8, 11, 12, 24, 25, 53, 54, 63, 64, 65):
        for zeros in (0, 4, 5, 6, 15, 16, 31, 32, 63, 64, 104, 105, 127, 128, 191):
            number = 2**ones - 1 << zeros
            M = F.matrix([[0, 1], [number, 2]])
            if fits(number):
                assert [int(a) for a in np.asarray(M, dtype).flat] == [0, 1, number, 2]
            else:
                with pytest.raises(OverflowError, match="cannot hold"):
                    np.asarray(M, dtype)


def test_bool_gives_the_nonzero_pattern():
    v = Field(256).vector([0, 1, 256, 2**64, 0, 2**255])
    assert np.asarray(v, dtype=bool).tolist() == [False, True, True, True, False, True]


def test_without_a_type_an_array_holds_elements():
    F = Field(92)
    for value in (F.random_vector(3, seed=1), F.random_matrix(2, 3, seed=1), F.identity(2)):
        for array in (np.asarray(value), np.array(value, dtype=object)):
            assert (array.shape, array.dtype) == (value.shape, object)
            assert {type(a) for a in array.flat} == {Element} and array.tolist() == value.tolist()
    assert np.array([F.zeros(2), F.basis()[:2]], dtype=np.uint8).tolist() == [[0, 0], [1, 2]]
    with pytest.raises(ValueError, match="cannot share memory"):
        F.identity(2).__array__(copy=False)


def test_a_binary_matrix_shares_one_zero_and_one_one():
    M = Field(8).random_binary_matrix(1100, 70, seed=1)
    array = np.asarray(M)
    assert len(set(map(id, array.flat))) == 2 and array.tolist() == M.tolist()


@pytest.mark.parametrize("dtype", FLOATS)
@pytest.mark.parametrize(
    ("m", "advice"), [(53, r"astype\(int\)"), (54, "read the data as integers")]
)
def test_floats_are_refused_by_their_type_unless_there_are_none(dtype, m, advice):
    F = Field(m)
    for read, array in [(F.matrix, np.eye(2)), (F.vector, np.ones(2)), (F.stack, np.eye(2))]:
        with pytest.raises(TypeError, match=advice):
            read(array.astype(dtype))
    assert F.matrix(np.zeros((0, 3), dtype)).shape == (0, 3) and not F.vector(np.zeros(0, dtype))


@pytest.mark.parametrize(
    "scalar",
    [np.str_("password"), np.float64(3), np.float32(3), np.complex128(1), np.array("8" * 8)],
)
def test_a_number_or_a_string_is_not_read_as_its_memory(scalar):
    F = Field(8)
    for read in (
        lambda: F.random_vector(3, seed=scalar),
        lambda: F.vector_from_bytes(scalar, scalar.nbytes),
        lambda: liga.keygen("LIGA-128", seed=scalar),
    ):
        with pytest.raises(TypeError, match="must be a bytes-like object, not"):
            read()


def test_a_memoryview_is_no_array_and_compares_like_bytes():
    assert Field(8).vector([1, 2]) != memoryview(b"\1\2")


def test_numpys_bytes_are_bytes():
    F = Field(8)
    for data in (np.bytes_(b"abc"), np.void(b"abc"), np.array(b"abc"), np.frombuffer(b"abc", "u1")):
        assert F.random_vector(3, seed=data) == F.random_vector(3, seed=b"abc")


def test_the_size_limit_holds_in_both_directions():
    F = Field(8)
    for entry, shape in [(1, (10**5, 10**5)), (2, (9000, 9000)), (0, (1, 2**20 + 1))]:
        with pytest.raises(ValueError, match="size limit"):
            F.matrix(np.broadcast_to(entry, shape))
    for side, dtype in [(24000, bool), (9000, np.uint64), (9000, None)]:
        with pytest.raises(ValueError, match="size limit"):
            np.asarray(F.zeros((side, side)), dtype)


def test_numpy_is_not_imported_unasked():
    in_new_interpreter("""if True:
        import pickle, sys, liga
        F = liga.algebra.Field(8)
        pickle.dumps(F.matrix([F.vector(memoryview(b"\\0\\1"))]))
        assert "numpy" not in sys.modules
    """)


class Reflecting:
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rmatmul__ = lambda self, other: "asked"


class WithShape(Reflecting):
    shape = (2, 2)


class WithRowsAndColumns(Reflecting):
    nrows = ncols = lambda self: 2


class OwnArray(Reflecting, np.ndarray):
    pass


@pytest.mark.parametrize("own", [WithShape(), WithRowsAndColumns(), OwnArray((2, 2), int)])
def test_a_class_of_the_users_own_is_asked_for_its_operators(own):
    F = Field(8)
    a, v, M, p = F(3), F.vector([1, 2]), F.identity(2), F.linearized_polynomial([1])
    answers = [a + own, a - own, a * own, a / own, v + own, v * own, v / own, v @ own]
    answers += [M + own, M - own, M * own, M @ own, p + own, p * own, p @ own]
    assert set(answers) == {"asked"}


def test_a_shape_alone_does_not_keep_a_class_from_being_compared():
    assert Field(8)(3) != WithShape() and Field(8).identity(2) != WithRowsAndColumns()


@pytest.mark.parametrize("defined", [None, "add", "sub", "mul", "truediv", "matmul", "pow"])
def test_a_subclass_is_asked_only_for_the_operators_that_it_defines(defined):
    members = {f"__r{defined}__": lambda self, other: "asked"}
    own, F = np.eye(2, dtype=int).view(type("Own", (np.ndarray,), members)), Field(8)
    a, v, M, p = F(3), F.vector([1, 2]), F.identity(2), F.linearized_polynomial([1])
    operands = dict.fromkeys(["add", "sub", "mul"], (a, v, M, p))
    for name, values in {**operands, "truediv": (a, v, M), "matmul": (v, M, p), "pow": [a]}.items():
        for value in values:
            if name == defined:
                assert getattr(operator, name)(value, own) == "asked"
            else:
                with pytest.raises(TypeError, match="operators take no arrays"):
                    getattr(operator, name)(value, own)

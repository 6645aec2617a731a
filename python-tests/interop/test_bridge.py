"""liga_bridge.py against liga.sage.reference, and how it refuses bad input."""

import copy
import ctypes
import ctypes.util
import json
import multiprocessing
import os
import pickle
import re
import sys
from collections import Counter
from pathlib import Path

import pytest
from bridged import BRIDGE, EMBEDDING, LIBRARY, RAGGED, SMALLEST, liga_bridge, raises
from sage_names import GF, ZZ, matrix, set_random_seed, vector
from stored_vectors import load, stored_embedding
from support import ROOT, code_blocks, run
from towers import TOY, all_embeddings, random_embedding

import liga
from liga.sage import Converter
from liga.sage.reference import Scheme

Bridge = liga_bridge.Bridge

set_random_seed(0)
SMALL = EMBEDDING.domain()
(X, P), (G, K_PUB) = SK, PK = BRIDGE.keygen(bytes(32))
MESSAGE = vector([SMALL.random_element() for _ in range(14)])
C = BRIDGE.encrypt(MESSAGE, PK, bytes(32))


def assert_same_as_the_reference(numbers, embedding):
    scheme = Scheme(**numbers, embedding=embedding)
    as_preparsed = {name: ZZ(number) for name, number in numbers.items()}
    bridge = Bridge(**as_preparsed, embedding=embedding, library=str(LIBRARY))
    seed, message = bytes(range(32)), scheme.random_message()
    sk, pk = bridge.keygen(seed)
    assert (sk, pk) == scheme.keygen(seed)
    c = bridge.encrypt(message, pk, seed)
    assert c == scheme.encrypt(message, pk, seed) and bridge.decrypt(c, sk, pk) == message


@pytest.mark.parametrize("numbers", [TOY, SMALLEST, RAGGED], ids=lambda numbers: str(numbers["m"]))
def test_one_seed_gives_the_references_values(numbers):
    assert_same_as_the_reference(numbers, random_embedding(numbers["m"], numbers["u"]))


def test_so_it_does_in_the_fields_of_the_published_script():
    record = load("sage-128")
    assert_same_as_the_reference(record["params"], stored_embedding(record))


def test_so_it_does_under_sages_own_coercion():
    assert_same_as_the_reference(TOY, GF(2**30).coerce_map_from(GF(2**10)))


def test_without_a_seed_every_call_is_fresh():
    assert BRIDGE.keygen() != BRIDGE.keygen()
    assert BRIDGE.encrypt(MESSAGE, PK) != BRIDGE.encrypt(MESSAGE, PK)


def test_the_forms_of_the_published_script():
    whole = matrix(GF(2), 37, 11, lambda i, j: i == j).augment(P)
    assert BRIDGE.encrypt([*MESSAGE, 0, 0, 0], (G, matrix(K_PUB)), bytearray(32)) == C
    assert BRIDGE.decrypt(C, (matrix(X), whole), PK) == MESSAGE


def test_a_word_beyond_the_radius_gives_none():
    assert BRIDGE.decrypt([SMALL.random_element() for _ in range(37)], SK, PK) is None


def test_bytes_are_the_librarys_and_the_converters():
    convert = Converter(liga.Params(**RAGGED), embedding=EMBEDDING)
    sk = liga.keygen(convert.params, seed=bytes(32))
    secret, public = sk.to_bytes(), sk.public_key().to_bytes()
    assert (BRIDGE.secret_key_to_bytes(SK, PK), BRIDGE.public_key_to_bytes(PK)) == (secret, public)
    assert BRIDGE.secret_key_from_bytes(secret) == (convert.secret_key_to_sage(sk), PK)
    assert BRIDGE.public_key_from_bytes(public) == convert.public_key_to_sage(sk.public_key())

    message, c = BRIDGE.message_to_bytes(MESSAGE), BRIDGE.ciphertext_to_bytes(C)
    assert sk.decrypt(c) == message == convert.message_from_sage(MESSAGE)
    assert BRIDGE.message_from_bytes(bytearray(message)) == MESSAGE
    assert BRIDGE.ciphertext_from_bytes(memoryview(c)) == C


@pytest.mark.parametrize(
    ("kind", "values"),
    [("public_key", [PK]), ("secret_key", [SK, PK]), ("message", [MESSAGE]), ("ciphertext", [C])],
)
def test_wrong_bytes(kind, values):
    data, read = getattr(BRIDGE, f"{kind}_to_bytes")(*values), getattr(BRIDGE, f"{kind}_from_bytes")
    for wrong in (b"", data[1:], data + bytes(1)):
        with pytest.raises(ValueError, match=f"must be {len(data)} bytes, got {len(wrong)}$"):
            read(wrong)
    with raises(ValueError, "unused bits"):
        read(data[:-1] + bytes([data[-1] | 0x80]))
    with raises(TypeError, "must be bytes, got str"):
        read(data.hex())
    with raises(ValueError, "of PEM; write it with `--format raw`"):
        read(liga.keygen(liga.Params(**RAGGED)).public_key().to_pem().encode())


def test_a_secret_key_has_padding_before_its_public_key_too():
    data = bytearray(BRIDGE.secret_key_to_bytes(SK, PK))
    data[-len(BRIDGE.public_key_to_bytes(PK)) - 1] |= 0x80
    with raises(ValueError, "unused bits"):
        BRIDGE.secret_key_from_bytes(data)


def test_a_known_answer_opens():
    case = json.loads(run(sys.executable, "-m", "liga", "kat", "-n", "1", "--json"))["cases"][0]
    record = load("sage-128")
    bridge = Bridge(**record["params"], embedding=stored_embedding(record), library=LIBRARY)
    sk, pk = bridge.secret_key_from_bytes(bytes.fromhex(case["sk"]))
    c = bridge.ciphertext_from_bytes(bytes.fromhex(case["ct"])[:-32])
    assert bridge.message_to_bytes(bridge.decrypt(c, sk, pk)) == bytes.fromhex(case["msg"])


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_works_in_the_same_fields(clone):
    coerced = GF(2**30).coerce_map_from(GF(2**10))
    for bridge in (BRIDGE, Bridge(**TOY, embedding=coerced, library=LIBRARY)):
        bridge = copy.copy(bridge)
        bridge.label = "mine"
        (sk, pk), other = bridge.keygen(bytes(32)), clone(bridge)
        assert (other.keygen(bytes(32)), other.label) == ((sk, pk), "mine")
        assert other.secret_key_to_bytes(sk, pk) == bridge.secret_key_to_bytes(sk, pk)


def test_a_bridge_goes_to_another_process():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.starmap(BRIDGE.decrypt, [(C, SK, PK)]) == [MESSAGE]


def test_every_handle_is_freed_once_even_after_a_failure(monkeypatch):
    made, freed = Counter(), Counter()

    class Counting(ctypes.CDLL):
        def __getattr__(self, name):
            function = self[name]
            if name.endswith("_free"):
                return lambda handle: (freed.update([handle.value]), function(handle))
            if not re.search("keygen|_from_", name):
                return super().__getattr__(name)

            def make(*arguments):
                status = function(*arguments)
                made[arguments[-1]._obj.value] += 1
                return status

            return make

    monkeypatch.setattr(liga_bridge.ctypes, "CDLL", Counting)
    bridge = Bridge(**RAGGED, embedding=EMBEDDING, library=LIBRARY)
    bridge.cross_check(bridge.keygen, bridge.encrypt, bridge.decrypt, rounds=1)
    with raises(ValueError, "does not belong"):
        bridge.decrypt(C, bridge.keygen()[0], PK)
    assert made == freed and sum(made.values()) > 48


def test_a_wrong_embedding_is_named_as_the_likely_cause():
    other = next(phi for phi in all_embeddings(SMALL, EMBEDDING.codomain()) if phi != EMBEDDING)
    with raises(ValueError, "does not belong to the public part. Most often the embedding"):
        Bridge(**RAGGED, embedding=other, library=LIBRARY).decrypt(C, SK, PK)


@pytest.mark.parametrize(
    ("change", "kind", "text"),
    [
        ({"m": 41.0}, TypeError, "m must be an integer, got float"),
        ({"n": 2**64 + 37}, ValueError, "n <= m"),
        ({"w": -11}, ValueError, "whole numbers"),
        ({"u": 4}, ValueError, "embedding must map GF(2^41) to GF(2^164)"),
        ({"embedding": None}, TypeError, "embedding must be a Sage homomorphism, got NoneType"),
        (
            {"embedding": SMALL.hom([EMBEDDING.codomain().gen()], check=False)},
            ValueError,
            "root of its modulus",
        ),
        ({"library": "/nowhere/libliga.so"}, OSError, "cannot load liga's C library (/nowhere"),
        ({"library": ctypes.util.find_library("m")}, OSError, "is not liga's C library"),
    ],
)
def test_wrong_arguments_of_a_bridge(change, kind, text):
    with raises(kind, text):
        Bridge(**{**RAGGED, "embedding": EMBEDDING, "library": LIBRARY, **change})


def test_a_quotient_ring_is_refused_with_a_way_forward():
    # extension() registers a coercion for the whole process, so no other test uses these names.
    small = GF(2**10, "bottom")
    ring = small.extension(small["x"].irreducible_element(3), "root")
    with raises(ValueError, '`Fqm.extension(u, "b", map=True)` gives a field and its embedding'):
        Bridge(**TOY, embedding=ring.coerce_map_from(small), library=LIBRARY)
    assert_same_as_the_reference(TOY, small.extension(3, "b", map=True)[1])


@pytest.mark.parametrize(
    ("call", "kind", "text"),
    [
        (lambda: BRIDGE.keygen(bytes(31)), ValueError, "seed must be 32 bytes, got 31"),
        (lambda: BRIDGE.encrypt(MESSAGE, PK, 32), TypeError, "theta must be bytes, got int"),
        (lambda: BRIDGE.encrypt(MESSAGE[1:], PK), ValueError, "have 14 or 17 entries, got 13"),
        (lambda: BRIDGE.encrypt([*MESSAGE, 1, 0, 0], PK), ValueError, "its last u must be zero"),
        (lambda: BRIDGE.encrypt(bytes(14), PK), TypeError, "must be a vector or a list, got bytes"),
        (lambda: BRIDGE.encrypt([5] * 14, PK), TypeError, "message[0] must be in Finite Field"),
        (lambda: BRIDGE.encrypt([GF(2**41, "c").gen()] * 14, PK), ValueError, "another modulus"),
        (lambda: BRIDGE.encrypt(MESSAGE, G), TypeError, "pk must be the pair (g, k_pub)"),
        (lambda: BRIDGE.encrypt(MESSAGE, (K_PUB, G)), ValueError, "g[0] must be in the embedding"),
        (lambda: BRIDGE.encrypt(MESSAGE, ([1] * 37, K_PUB)), ValueError, "not have full rank"),
        (lambda: BRIDGE.public_key_to_bytes(([1] * 37, K_PUB)), ValueError, "not have full rank"),
        (lambda: BRIDGE.secret_key_to_bytes((X[::-1], P), PK), ValueError, "does not belong"),
        (lambda: BRIDGE.decrypt(matrix([C, C]), SK, PK), ValueError, "c must be one row, got 2"),
        (lambda: BRIDGE.decrypt(C, (X, P.rows()), PK), TypeError, "P must be a Sage matrix"),
        (lambda: BRIDGE.decrypt(C, (X, P.T), PK), ValueError, "37 x 37 or 37 x 26, got 26 x 37"),
        (lambda: BRIDGE.decrypt(C, (X, P.change_ring(ZZ) * 3), PK), ValueError, "over GF(2)"),
        (lambda: BRIDGE.cross_check(None, None, None, 0), ValueError, "at least 1"),
    ],
)
def test_wrong_values(call, kind, text):
    with raises(kind, text):
        call()


@pytest.mark.parametrize("finder", ["installation", "loader"])
def test_the_manuals_example_finds_the_library_and_prints_what_it_shows(tmp_path, finder):
    code, output = ("".join(code_blocks(ROOT / "docs/sagemath.md", x)) for x in ("sage", "console"))
    env = {"PYTHONPATH": ROOT / "liga-ffi/sage", "LD_LIBRARY_PATH": LIBRARY.parent}
    if finder == "installation":
        run("make", "install", f"PREFIX={tmp_path}/first", "LIBDIR=lib/é", cwd=ROOT)
        env = {"PYTHONPATH": (tmp_path / "first").rename(tmp_path / "moved") / "share/liga/sage"}
    env["PATH"] = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    program = f"""if True:
        from importlib.util import find_spec
        names = 'sage.all' if find_spec('sage.all') else 'sage.all__sagemath_modules'
        exec(f"from {{names}} import *")
        from sage.repl.preparse import preparse
        exec(preparse({code!r}))
    """
    assert run(sys.executable, "-c", program, env=env, cwd=tmp_path) == output

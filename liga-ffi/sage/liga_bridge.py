# -*- coding: utf-8 -*-
"""LIGA's public-key encryption on Sage values, through liga's C library.

LIGA is broken: Bombar and Couvreur (2021) recover every message in polynomial time. For real
secrets use ML-KEM (FIPS 203).

This file runs in SageMath 8.8 and later, under Python 2 or 3, and needs no other part of liga than
libliga.so. Import it. Do not `load` it, since a script's globals would replace its names.

    from liga_bridge import Bridge
    bridge = Bridge(m=92, n=92, k=53, u=5, w=27, zeta=2, embedding=phi)
    bridge.cross_check(my_keygen, my_encrypt, my_decrypt)

Conversion is not constant-time and does not erase its copies of secrets.
"""

from __future__ import absolute_import, division, print_function

import binascii
import collections
import contextlib
import copy
import ctypes
import itertools
import operator
import os
import sys
import traceback

try:
    from sage.all import GF, ZZ, matrix, parent, prod, vector
except ImportError:
    from sage.all__sagemath_modules import GF, ZZ, matrix, parent, prod, vector
from sage.categories.map import Map
from sage.libs.pari.all import pari
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix, Vector

# Python 2 may have no `typing`, and only the type comments need it.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterable, Iterator, Sequence  # noqa: F401

__all__ = ["Bridge"]

# `make install` fills in the path of the library, as seen from this file's folder.
_INSTALLED_LIBRARY = os.path.join(os.path.dirname(os.path.realpath(__file__)), "@BRIDGE_LIBRARY@")

# The library says this of a secret key for which (k_pub - x*G)*P' is not zero.
_KEY_MISMATCH = "does not belong to the public part"
# How a function of the caller's can fail. A script may answer a failure with `sys.exit`.
_FAILURES = (Exception, SystemExit)


class Bridge(object):
    """liga's KeyGen, Encrypt and Decrypt for one parameter set, in the caller's Sage fields.

    `embedding` is the homomorphism from GF(2^m) to GF(2^(m*u)) with which the caller computes.
    The fields may have any moduli. `library` is the path of libliga.so. By default it is the one
    that was installed with this file, and else the one that the system's loader finds.

    A public key is (g, k_pub), and a secret key is (x, P), where P is the binary n x n matrix or
    its last n - w columns. A message has k - u entries, or k if the last u are zero. A vector may
    be a Sage vector, a list, a tuple or a matrix of one row. Bytes are raw, in liga's format.

    A value of the wrong kind is a `TypeError`. A wrong field, a wrong length, a nonzero padding bit
    or an invalid key is a `ValueError`. A library that cannot be loaded is an `OSError`.
    """

    def __init__(self, m, n, k, u, w, zeta, embedding, library=None):
        # type: (int, int, int, int, int, int, Any, str | os.PathLike[str] | None) -> None
        numbers = [("m", m), ("n", n), ("k", k), ("u", u), ("w", w), ("zeta", zeta)]
        m, n, k, u, w, zeta = values = [_integer(name, value) for name, value in numbers]
        self._m, self._n, self._k, self._u, self._w, self._zeta = values
        self._arguments = (m, n, k, u, w, zeta, embedding, library)
        self._liga = _Library(library, "m={},n={},k={},u={},w={},zeta={}".format(*values))

        _check_embedding(embedding, m, u)
        self._Fqm, self._Fqmu = embedding.domain(), embedding.codomain()
        root = _least_root(_format_modulus(m), self._Fqm)
        powers = [root**i for i in range(m)]
        images = [embedding(power) for power in powers]
        self._embedding, self._gamma_dual = embedding, _dual_of_gamma(self._Fqmu, m)
        # In these bases, the coordinates of an element are its bits in the byte format. For an
        # element v of the large field, those are the u traces Tr(gamma_i * v).
        self._small = _BinaryBasis(powers)
        self._large = _BinaryBasis([d * a for d in self._gamma_dual for a in images])

    def __getstate__(self):
        # type: () -> tuple[Any, ...]
        """Returns the arguments and the caller's own attributes, since ctypes does not pickle."""
        public = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        return self._arguments, public

    def __setstate__(self, state):
        # type: (tuple[Any, ...]) -> None
        arguments, public = state
        Bridge.__init__(self, *arguments)
        vars(self).update(public)

    def keygen(self, seed=None):
        # type: (bytes | None) -> tuple[tuple[Any, Any], tuple[Any, Any]]
        """Returns the keys (x, the last n - w columns of P) and (g, k_pub).

        A `seed` of 32 bytes gives the same keys every time.
        """
        seed = None if seed is None else _bytes("seed", seed, 32)
        return self.secret_key_from_bytes(self._liga.keygen(seed))

    def encrypt(self, message, pk, theta=None):
        # type: (Any, tuple[Any, Any], bytes | None) -> Any
        """Returns the ciphertext c. A `theta` of 32 bytes determines alpha and the error."""
        message = self.message_to_bytes(message)
        coins = None if theta is None else _bytes("theta", theta, 32)
        c = self._liga.encrypt(self.public_key_to_bytes(pk), message, coins)
        return self.ciphertext_from_bytes(c)

    def decrypt(self, c, sk, pk):
        # type: (Any, tuple[Any, Any], tuple[Any, Any]) -> Any
        """Returns the k - u entries of the message, or None if decoding fails."""
        c = self.ciphertext_to_bytes(c)
        message = self._liga.decrypt(self.secret_key_to_bytes(sk, pk), c)
        return None if message is None else self.message_from_bytes(message)

    def public_key_to_bytes(self, pk):
        # type: (tuple[Any, Any]) -> bytes
        """Returns the bytes of the public key (g, k_pub)."""
        n, (g, k_pub) = self._n, _pair("pk", pk, "(g, k_pub)")
        words = [self._small.coordinates(a) for a in _entries("g", g, self._Fqm, n)]
        words += self._trace_rows(_entries("k_pub", k_pub, self._Fqmu, n))
        data = _to_bytes(_join(words, self._m), len(words) * self._m)
        self._liga.validate("public_key", data)
        return data

    def public_key_from_bytes(self, data):
        # type: (bytes) -> tuple[Any, Any]
        """Returns the public key (g, k_pub) that has these bytes."""
        data = _bytes("a public key", data, self._liga.sizes["public_key"])
        self._liga.validate("public_key", data)
        m, n, bits = self._m, self._n, _to_number(data)
        return self._small_vector(bits, n), self._large_vector(bits >> (n * m), n)

    def secret_key_to_bytes(self, sk, pk):
        # type: (tuple[Any, Any], tuple[Any, Any]) -> bytes
        """Returns the bytes of the secret key (x, P), which end with those of its public key."""
        m, n, (x, P) = self._m, self._n, _pair("sk", sk, "(x, P)")
        words = self._trace_rows(_entries("x", x, self._Fqmu, self._k))
        columns = _last_columns(P, n, n - self._w)
        bits = _join(words, m) | _join(columns, n) << (len(words) * m)
        data = _to_bytes(bits, len(words) * m + len(columns) * n) + self.public_key_to_bytes(pk)
        self._liga.validate("secret_key", data)
        return data

    def secret_key_from_bytes(self, data):
        # type: (bytes) -> tuple[tuple[Any, Any], tuple[Any, Any]]
        """Returns the keys (x, the last n - w columns of P) and (g, k_pub) in these bytes."""
        data = _bytes("a secret key", data, self._liga.sizes["secret_key"])
        self._liga.validate("secret_key", data)
        m, n, k, u, w, bits = self._m, self._n, self._k, self._u, self._w, _to_number(data)
        columns = _split(bits >> (u * k * m), n - w, n)
        P = matrix(GF(2), [_split(column, n, 1) for column in columns]).transpose()
        pk = self.public_key_from_bytes(data[-self._liga.sizes["public_key"] :])
        return (self._large_vector(bits, k), P), pk

    def message_to_bytes(self, message):
        # type: (Any) -> bytes
        """Returns the bytes of a message."""
        return self._small_to_bytes(self._message("message", message))

    def message_from_bytes(self, data):
        # type: (bytes) -> Any
        """Returns the k - u entries of the message that has these bytes."""
        return self._small_from_bytes("a message", data, self._k - self._u)

    def ciphertext_to_bytes(self, c):
        # type: (Any) -> bytes
        """Returns the bytes of a PKE ciphertext."""
        return self._small_to_bytes(_entries("c", c, self._Fqm, self._n))

    def ciphertext_from_bytes(self, data):
        # type: (bytes) -> Any
        """Returns the PKE ciphertext c that has these bytes. The KEM's has 32 more at its end."""
        return self._small_from_bytes("a PKE ciphertext", data, self._n)

    def cross_check(self, keygen, encrypt, decrypt, rounds=3, strict=True):
        # type: (Callable[[], Any], Callable[..., Any], Callable[..., Any], int, bool) -> None
        """Tests the caller's three algorithms against liga's, and then against the paper.

        The functions are called as `keygen()`, `encrypt(message, pk)` and `decrypt(c, sk, pk)`.
        They get fresh copies, in the shapes that they themselves return, and the message in a form
        that `encrypt` handles rightly. A returned c or message may lie in the large field.

        There are eight ways to share the functions between liga and the caller. Each gets `rounds`
        new keys and random messages, and prints one line. An exception or `sys.exit` makes its way
        fail, and the first one's traceback is printed.

        Four more lines compare the caller's z, e, alpha and decoding radius with the paper.

        Raises `AssertionError` unless all twelve lines are "ok". With `strict=False`, only the
        eight ways count. Returns None.
        """
        if _integer("rounds", rounds) < 1:
            raise ValueError("rounds must be at least 1")
        script = _Script(self, keygen, encrypt, decrypt)
        failed = _RoundTrips(self, script, rounds).report()
        unconfirmed = _PaperChecks(self, script, rounds).report()
        script.report()
        if failed:
            text = "{} of the 8 ways failed (keygen/encrypt/decrypt): {}"
            raise AssertionError(text.format(len(failed), ", ".join(failed)))
        if strict and unconfirmed:
            text = "{} of the 4 checks against the paper did not pass: {}"
            raise AssertionError(text.format(len(unconfirmed), "; ".join(unconfirmed)))

    def _random_message(self):
        # type: () -> Any
        return vector([self._Fqm.random_element() for _ in range(self._k - self._u)])

    def _message(self, name, message):
        # type: (str, Any) -> list[Any]
        length = self._k - self._u
        entries = _entries(name, message, self._Fqm, length, self._k)
        if any(entries[length:]):
            raise ValueError("{} has k entries, so its last u must be zero".format(name))
        return entries[:length]

    def _small_to_bytes(self, entries):
        # type: (Sequence[Any]) -> bytes
        words = [self._small.coordinates(entry) for entry in entries]
        return _to_bytes(_join(words, self._m), len(words) * self._m)

    def _small_from_bytes(self, name, data, length):
        # type: (str, bytes, int) -> Any
        bits = _to_number(_bytes(name, data, (length * self._m + 7) // 8))
        if bits >> (length * self._m):
            raise ValueError("the unused bits in the last byte of {} must be zero".format(name))
        return self._small_vector(bits, length)

    def _small_vector(self, bits, length):
        # type: (int, int) -> Any
        return vector(self._Fqm, [self._small.element(a) for a in _split(bits, length, self._m)])

    def _lifted(self, entries):
        # type: (Iterable[Any]) -> Any
        return vector(self._Fqmu, [self._embedding(a) for a in entries])

    def _trace_rows(self, entries):
        # type: (Sequence[Any]) -> list[int]
        """Returns the u rows Tr(gamma_i * v) of a vector v over the large field, in one list."""
        columns = [_split(self._large.coordinates(entry), self._u, self._m) for entry in entries]
        return [word for row in zip(*columns) for word in row]

    def _trace_matrix(self, entries):
        # type: (Sequence[Any]) -> Any
        """Returns the u rows Tr(gamma_i * v) of a vector v over the large field, as a matrix."""
        elements = [self._small.element(word) for word in self._trace_rows(entries)]
        return matrix(self._Fqm, self._u, len(entries), elements)

    def _large_vector(self, bits, length):
        # type: (int, int) -> Any
        words = _split(bits, self._u * length, self._m)
        columns = [_join(words[j::length], self._m) for j in range(length)]
        return vector(self._Fqmu, [self._large.element(column) for column in columns])


# The cross check


class _Caught(Exception):
    """Stands for an exception of the caller's, and shows the text that it had when it was caught.

    Sage's `AttributeError`s share one message, which each failed lookup overwrites.
    """

    def __init__(self, error):
        # type: (BaseException) -> None
        self._text = repr(error)

    def __repr__(self):
        # type: () -> str
        return self._text


class _Outcome(object):
    """What one call of a function of the caller's returned or raised."""

    def __init__(self, function, *arguments):
        # type: (Callable[..., Any], *Any) -> None
        self.value = None  # type: Any
        self.error = None  # type: _Caught | None
        self.traceback = ""
        try:
            self.value = function(*arguments)
        except _FAILURES as error:
            # The text comes first, since formatting a traceback may look up attributes.
            self.error = _Caught(error)
            self.traceback = traceback.format_exc().rstrip()


class _Script(object):
    """The caller's three functions, which get fresh copies in the shapes that they return.

    The shapes are those of a sample, one key and one ciphertext of the caller's. A failure in
    the search for a sample is repeated in place of a later call, so that it fails a way.
    """

    # A key's shapes have no other source, while most forms of a message are expected to raise.
    _KEYGEN_TRIES = 20
    _PASSES_OVER_FORMS = 3

    def __init__(self, bridge, keygen, encrypt, decrypt):
        # type: (Bridge, Callable[[], Any], Callable[..., Any], Callable[..., Any]) -> None
        self._bridge = bridge
        self._keygen, self._encrypt, self._decrypt = keygen, encrypt, decrypt
        self._first_traceback = ""

        ligas_keys = bridge.keygen()
        self._keygen_outcomes = self._try_keygen()
        sample = self._keygen_outcomes[-1]
        self._has_sample_key = sample.error is None
        keys = sample.value if self._has_sample_key else ligas_keys  # type: tuple[Any, Any]
        self._sample_sk, self._sample_pk = keys

        self._trials = self._try_message_forms(*ligas_keys)
        chosen = max(self._trials, key=lambda trial: (trial.is_right, trial.c is not None))
        self._message_form, self._sample_c = chosen.form, chosen.c
        # Without a right ciphertext, the later calls fail by themselves.
        self._encrypt_outcomes = chosen.outcomes[:-1] if chosen.is_right else []

    def keygen(self):
        # type: () -> Any
        """Returns the keys in the caller's own shapes."""
        if self._keygen_outcomes:
            return self._result(self._keygen_outcomes.pop(0))
        return self._result(_Outcome(self._call_keygen))

    def encrypt(self, message, pk):
        # type: (Any, Any) -> Any
        """Returns c as a vector over the small field."""
        if self._encrypt_outcomes:
            outcome = self._encrypt_outcomes.pop(0)
        else:
            outcome = _Outcome(self._call_encrypt, self._message_form, message, pk)
        return self._small_c(self._result(outcome))

    def decrypt(self, c, sk, pk):
        # type: (Any, Any, Any) -> Any
        """Returns the message's entries in the small field, or None."""
        (x, P), (sample_x, sample_P) = sk, self._sample_sk
        sk = _pair_like(self._sample_sk, [self._vector_like(sample_x, x), _P_like(sample_P, P)])
        c, pk = self._vector_like(self._sample_c, c), self._public_key_like_sample(pk)
        message = self._result(_Outcome(self._decrypt, c, sk, pk))
        return None if message is None else self._in_small_field("its result", message)

    def report(self):
        # type: () -> None
        """Prints what the table has no room for."""
        paragraphs = []
        if not self._has_sample_key:
            paragraphs.append("Your keygen gave no key, so keys were passed in liga's shapes.")
        if self._sample_c is None:
            paragraphs.append("Your encrypt gave no ciphertext, so c was passed as a vector.")
        if not any(trial.is_right for trial in self._trials):
            heading = "Your encrypt handled no form of the message rightly:"
            paragraphs.append("\n".join([heading] + [trial.summary() for trial in self._trials]))
        shown = [self._first_traceback]
        if self._first_traceback:
            paragraphs.append("The first exception in your functions:\n" + self._first_traceback)
        if self._sample_c is None:
            # The first exception is often only about the message's length.
            for trial in self._trials:
                text = trial.outcomes[-1].traceback
                if text not in shown:
                    shown.append(text)
                    paragraphs.append("With {}:\n{}".format(trial.form, text))
        for paragraph in paragraphs:
            print("\n" + paragraph)
        sys.stdout.flush()

    def _result(self, outcome):
        # type: (_Outcome) -> Any
        if outcome.error is not None:
            self._first_traceback = self._first_traceback or outcome.traceback
            raise outcome.error
        return outcome.value

    def _call_keygen(self):
        # type: () -> Any
        sk, pk = self._keygen()
        _pair("sk", sk, "(x, P)")
        _pair("pk", pk, "(g, k_pub)")
        return sk, pk

    def _call_encrypt(self, form, message, pk):
        # type: (_MessageForm, Any, Any) -> Any
        c = self._encrypt(form.of(message), self._public_key_like_sample(pk))
        # A script may refuse a form by returning None, which must not become the sample.
        _row("c", c)
        return c

    def _try_keygen(self):
        # type: () -> list[_Outcome]
        """Calls the caller's KeyGen until it returns, and keeps the outcome of each call."""
        outcomes = [_Outcome(self._call_keygen)]
        while outcomes[-1].error is not None and len(outcomes) < self._KEYGEN_TRIES:
            outcomes.append(_Outcome(self._call_keygen))
        return outcomes

    def _try_message_forms(self, sk, pk):
        # type: (Any, Any) -> list[_Trial]
        """Has the caller encrypt each form in turn, until liga decrypts one to the message."""
        bridge = self._bridge
        # An entry that is zero would not show if the script dropped it.
        message = bridge._random_message().apply_map(lambda a: a or bridge._Fqm.gen())

        def is_right(c):
            # type: (Any) -> bool
            try:
                return bool(bridge.decrypt(self._small_c(c), sk, pk) == message)
            except (TypeError, ValueError):
                return False

        lengths = len(message), bridge._k
        trials = [_Trial(_MessageForm(shape, length)) for shape in _SHAPES for length in lengths]
        # Further passes tell a form that is refused from an Encrypt that fails now and then.
        for _ in range(self._PASSES_OVER_FORMS):
            for trial in trials:
                if not trial.is_right:
                    outcome = _Outcome(self._call_encrypt, trial.form, message, pk)
                    trial.add(outcome, is_right(outcome.value))
                if trial.is_right:
                    break
        return trials

    def _public_key_like_sample(self, pk):
        # type: (Any) -> Sequence[Any]
        return _pair_like(self._sample_pk, map(self._vector_like, self._sample_pk, pk))

    def _vector_like(self, sample, value):
        # type: (Any, Any) -> Any
        """Returns a copy of `value` in the shape of `sample`, and in the large field if that is."""
        bridge = self._bridge
        shapes = [shape for shape in _SHAPES if isinstance(sample, shape.kind)]
        # liga's values are all vectors, so any other is the caller's own, and in shape already.
        if not shapes or not isinstance(value, Vector):
            return copy.copy(value)
        entries = sample.list() if isinstance(sample, Matrix) else sample
        if value.base_ring() == bridge._Fqm and any(parent(a) == bridge._Fqmu for a in entries):
            value = bridge._lifted(value)
        return shapes[0].copy(value)

    def _small_c(self, c):
        # type: (Any) -> Any
        Fqm = self._bridge._Fqm
        return vector(Fqm, _entries("c", self._in_small_field("c", c), Fqm, self._bridge._n))

    def _in_small_field(self, name, values):
        # type: (str, Any) -> list[Any]
        """Returns the entries, with each one in the large field replaced by its preimage."""
        bridge, entries = self._bridge, _row(name, values)
        for i, entry in enumerate(entries):
            if parent(entry) == bridge._Fqmu:
                # The first m elements of the large basis are this factor times the small basis.
                bits = bridge._large.coordinates(bridge._gamma_dual[0] * entry)
                if bits >> bridge._m:
                    raise ValueError("{}[{}] is not in the image of the embedding".format(name, i))
                entries[i] = bridge._small.element(bits)
        return entries


# A shape that a vector may have: its name, its class, and a function that copies a vector into it.
_Shape = collections.namedtuple("_Shape", ["name", "kind", "copy"])
_SHAPES = [
    _Shape("a vector", Vector, copy.copy),
    _Shape("a list", list, list),
    _Shape("a tuple", tuple, tuple),
    _Shape("a matrix of one row", Matrix, lambda v: matrix(v.base_ring(), 1, len(v), list(v))),
]


class _MessageForm(object):
    """A shape and a length in which the caller's Encrypt may want its message."""

    def __init__(self, shape, length):
        # type: (_Shape, int) -> None
        self._shape, self._length = shape, length

    def __str__(self):
        # type: () -> str
        return "{} entries in {}".format(self._length, self._shape.name)

    def of(self, message):
        # type: (Any) -> Any
        zeros = [0] * (self._length - len(message))
        return self._shape.copy(vector(message.base_ring(), list(message) + zeros))


class _Trial(object):
    """What the caller's Encrypt did with one form of a message. If it kept raising, `c` is None."""

    def __init__(self, form):
        # type: (_MessageForm) -> None
        self.form, self.is_right = form, False
        self.outcomes = []  # type: list[_Outcome]
        self.c = None  # type: Any

    def add(self, outcome, is_right):
        # type: (_Outcome, bool) -> None
        self.outcomes.append(outcome)
        self.is_right = is_right
        if outcome.error is None:
            self.c = outcome.value

    def summary(self):
        # type: () -> str
        error = self.outcomes[-1].error
        result = "liga does not get the message back" if error is None else repr(error)
        return "{:40}{}".format(str(self.form), result)


def _pair_like(sample, values):
    # type: (Any, Iterable[Any]) -> Sequence[Any]
    return list(values) if isinstance(sample, list) else tuple(values)


def _P_like(sample, P):
    # type: (Any, Any) -> Any
    """Returns a copy of P over the base ring of `sample`, and whole if that is."""
    if not isinstance(sample, Matrix) or not isinstance(P, Matrix):
        return copy.copy(P)
    if sample.is_square() and not P.is_square():
        # Unit vectors at the rows that depend on others make the whole invertible.
        free = P.transpose().nonpivots()
        P = matrix(P.base_ring(), P.nrows(), len(free), lambda i, j: int(i == free[j])).augment(P)
    return copy.copy(P.change_ring(sample.base_ring()))


class _RoundTrips(object):
    """The eight ways to share KeyGen, Encrypt and Decrypt between liga and the caller."""

    def __init__(self, bridge, script, rounds):
        # type: (Bridge, _Script, int) -> None
        self._bridge, self._rounds = bridge, rounds
        self._functions = {
            "liga": (bridge.keygen, bridge.encrypt, bridge.decrypt),
            "yours": (script.keygen, script.encrypt, script.decrypt),
        }  # type: dict[str, Sequence[Callable[..., Any]]]

    def report(self):
        # type: () -> list[str]
        """Prints a line for each way, and returns the ways that failed."""
        failed = []
        print("keygen  encrypt decrypt")
        for way in itertools.product(["liga", "yours"], repeat=3):
            fault = self._first_fault(way)
            print("{:8}{:8}{:8}".format(*way) + ("FAILED: " + fault if fault else "ok"))
            sys.stdout.flush()
            if fault:
                failed.append("/".join(way))
        return failed

    def _first_fault(self, way):
        # type: (Sequence[str]) -> str | None
        keygen, encrypt, decrypt = [self._functions[side][step] for step, side in enumerate(way)]
        for _ in range(self._rounds):
            try:
                sk, pk = keygen()
            except _FAILURES as error:
                return "in keygen, {!r}".format(error)
            fault = self._message_fault(encrypt, decrypt, sk, pk)
            if fault:
                # A bad key shows only in a later step, which must not take the blame.
                key_fault = self._key_fault(sk, pk) if way[0] == "yours" else None
                return key_fault or fault
        return None

    def _message_fault(self, encrypt, decrypt, sk, pk):
        # type: (Callable[..., Any], Callable[..., Any], Any, Any) -> str | None
        message = self._bridge._random_message()
        try:
            step = "encrypt"
            c = encrypt(message, pk)
            step = "decrypt"
            decrypted = decrypt(c, sk, pk)
            if decrypted is None:
                return "decrypt gave None"
            if self._bridge._message("its result", decrypted) != list(message):
                return "decrypt gave another message"
        except _FAILURES as error:
            return "in {}, {!r}".format(step, error)
        return None

    def _key_fault(self, sk, pk):
        # type: (Any, Any) -> str | None
        try:
            self._bridge.secret_key_to_bytes(sk, pk)
        except (TypeError, ValueError) as error:
            if _KEY_MISMATCH not in str(error):
                return "your keygen gave a key that liga refuses: {}".format(error)
            return (
                "your keygen gave a key in which (k_pub - x*G)*P' is not zero. Check the "
                "embedding, P (transposed or inverted?) and the Moore matrix G (is row 0 g?)"
            )
        return None


class _NotDecrypted(Exception):
    """liga does not get the message back from a ciphertext of the caller's."""


class _PaperChecks(object):
    """The checks of what the paper asks for, and a round trip does not show.

    A vector over the large field is held as its u trace rows, and alpha as its u coordinates in
    gamma. The ranks that are checked do not depend on gamma.
    """

    def __init__(self, bridge, script, rounds):
        # type: (Bridge, _Script, int) -> None
        self._bridge, self._script, self._rounds = bridge, script, rounds
        self._t = (bridge._n - bridge._k - bridge._w) // 2
        # Converting a key is slow, so the caller's Encrypt and Decrypt get the same one each time.
        self._sk, self._pk = bridge.keygen()
        g, k_pub = self._pk
        self._G, self._k_pub = _moore(g, bridge._k - bridge._u), bridge._trace_matrix(k_pub)
        self._keys = self._keys_that_reveal_alpha()

    def report(self):
        # type: () -> list[str]
        """Prints a line for each check, and returns the lines that are not "ok"."""
        claims = [
            "z has rank {} and rank weight {}".format(self._bridge._zeta, self._bridge._w),
            "e has rank weight {}".format(self._t),
            "alpha is nonzero, from the large field",
            "decrypt works at error ranks below {}".format(self._t),
        ]
        verdicts = [self._z_verdict()] + self._e_and_alpha_verdicts() + [self._decrypt_verdict()]
        for claim, verdict in zip(claims, verdicts):
            print("{:40}{}".format(claim, verdict))
        sys.stdout.flush()
        return [", ".join(line) for line in zip(claims, verdicts) if line[1] != "ok"]

    def _z_verdict(self):
        # type: () -> str
        zeta, w = self._bridge._zeta, self._bridge._w

        def is_sparse(z):
            # type: (Any) -> bool
            return sum(map(any, z.columns())) == w

        try:
            found = self._draws(self._key_error, [is_sparse])
        except _FAILURES as error:
            return "NOT CHECKED: your keygen failed, {!r}".format(error)
        for ranks in [(z.rank(), self._rank_weight(z.rows())) for z in found]:
            if ranks != (zeta, w):
                return "DIFFERS: it has rank {} and rank weight {}".format(*ranks)
        if all(map(is_sparse, found)):
            return "DIFFERS: it has only {} nonzero columns in all {} draws".format(w, len(found))
        return "ok"

    def _e_and_alpha_verdicts(self):
        # type: () -> list[str]
        try:
            found = self._draws(self._alpha_and_e, [self._has_sparse_e, self._has_small_alpha])
        except _NotDecrypted as error:
            return ["NOT CHECKED: your encrypt gave what liga {}".format(error)] * 2
        except _FAILURES as error:
            return ["NOT CHECKED: your encrypt failed, {!r}".format(error)] * 2
        of_e = of_alpha = "ok"
        in_all_draws = "in all {} draws".format(len(found))
        other_weights = {self._rank_weight([e]) for _, e in found} - {self._t}
        if other_weights:
            of_e = "DIFFERS: it has rank weight {}".format(min(other_weights))
        elif all(map(self._has_sparse_e, found)):
            of_e = "DIFFERS: it has only {} nonzero entries {}".format(self._t, in_all_draws)
        if any(alpha.is_zero() for alpha, _ in found):
            of_alpha = "DIFFERS: it is zero"
        elif all(map(self._has_small_alpha, found)):
            of_alpha = "DIFFERS: it lies in the small field " + in_all_draws
        return [of_e, of_alpha]

    def _has_sparse_e(self, alpha_and_e):
        # type: (tuple[Any, Any]) -> bool
        _, e = alpha_and_e
        return bool(e.hamming_weight() == self._t)

    def _has_small_alpha(self, alpha_and_e):
        # type: (tuple[Any, Any]) -> bool
        alpha, _ = alpha_and_e
        # The first element of gamma is 1.
        return not any(alpha[1:])

    def _draws(self, draw, suspicions):
        # type: (Callable[[], Any], Sequence[Callable[[Any], bool]]) -> list[Any]
        """Draws a value for each round, and up to ten more while a suspicion holds for them all.

        A right value is suspect at most one time in ten, on the smallest sets.
        """
        found = [draw() for _ in range(self._rounds)]
        for _ in range(10):
            if any(all(map(is_suspect, found)) for is_suspect in suspicions):
                found.append(draw())
        return found

    def _decrypt_verdict(self):
        # type: () -> str
        failing = [rank for rank in range(self._t) if not self._decrypts(rank)]
        if not failing:
            return "ok"
        if len(failing) == self._t and not self._decrypts(self._t):
            return "NOT CHECKED: your decrypt failed at rank {} too".format(self._t)
        return "DIFFERS: it fails at rank " + ", ".join(map(str, failing))

    def _key_error(self):
        # type: () -> Any
        """Returns z = k_pub - x*G for a new key of the caller's."""
        bridge = self._bridge
        (x, _), (g, k_pub) = self._script.keygen()
        x = bridge._trace_matrix(_entries("x", x, bridge._Fqmu, bridge._k))
        k_pub = bridge._trace_matrix(_entries("k_pub", k_pub, bridge._Fqmu, bridge._n))
        return k_pub - x * _moore(_entries("g", g, bridge._Fqm, bridge._n), bridge._k)

    def _keys_that_reveal_alpha(self):
        # type: () -> list[bytes]
        """Returns the secret key, and a variant of it for each d in the dual basis of gamma.

        Adding d to x[0] and d*g to k_pub gives a valid key with the same z. Under it, the first
        entry of a message differs by Tr(alpha*d), which is a coordinate of alpha.
        """
        bridge, (x, P), (g, k_pub) = self._bridge, self._sk, self._pk
        lifted_g = bridge._lifted(g)
        return [
            bridge.secret_key_to_bytes(([x[0] + d] + list(x[1:]), P), (g, k_pub + d * lifted_g))
            for d in [0] + bridge._gamma_dual
        ]

    def _alpha_and_e(self):
        # type: () -> tuple[Any, Any]
        """Has the caller encrypt a message, and returns its alpha and e."""
        bridge, message = self._bridge, self._bridge._random_message()
        c = bridge.ciphertext_to_bytes(self._script.encrypt(message, self._pk))
        decrypted = [bridge._liga.decrypt(key, c) for key in self._keys]  # type: list[Any]
        if decrypted[0] is None:
            raise _NotDecrypted("cannot decrypt; is e too heavy?")
        if decrypted[0] != bridge.message_to_bytes(message):
            causes = "the zeros in the message, the rows of G, the trace and the embedding"
            raise _NotDecrypted("decrypts to another message. Check the place of " + causes)
        alpha = vector([bridge.message_from_bytes(data)[0] - message[0] for data in decrypted[1:]])
        return alpha, bridge.ciphertext_from_bytes(c) - message * self._G - alpha * self._k_pub

    def _decrypts(self, rank):
        # type: (int) -> bool
        """Returns whether the caller's Decrypt corrects one error of this rank weight."""
        bridge, message = self._bridge, self._bridge._random_message()
        alpha = vector([bridge._Fqm.random_element() for _ in range(bridge._u)])
        c = message * self._G + alpha * self._k_pub + self._random_error(rank)
        try:
            decrypted = self._script.decrypt(c, self._sk, self._pk)
            return bridge._message("its result", decrypted) == list(message)
        except _FAILURES:
            return False

    def _random_error(self, rank):
        # type: (int) -> Any
        Fqm, n = self._bridge._Fqm, self._bridge._n
        while True:
            span = [Fqm.random_element() for _ in range(rank)]
            e = vector(Fqm, [sum(a for a in span if ZZ.random_element(2)) for _ in range(n)])
            if self._rank_weight([e]) == rank:
                return e

    def _rank_weight(self, rows):
        # type: (Sequence[Any]) -> int
        """Returns the rank over GF(2) of the columns of these rows over the small field."""
        columns = [_join(map(_polynomial_bits, column), self._bridge._m) for column in zip(*rows)]
        rank = 0
        while any(columns):
            pivot = max(columns)
            columns, rank = [min(column, column ^ pivot) for column in columns], rank + 1
        return rank


def _moore(points, height):
    # type: (Iterable[Any], int) -> Any
    rows = [list(points)]
    while len(rows) < height:
        rows.append([a * a for a in rows[-1]])
    return matrix(rows)


# The C library


class _Library(object):
    """The C library for one parameter set, on bytes. No handle outlives a call."""

    _ERROR_DECRYPTION = 7
    _ERROR_ENTROPY = 8
    # LIGA_ERROR_LENGTH, _PARAMS, _INVALID_KEY and _PADDING
    _BAD_INPUT = (2, 3, 4, 5)

    def __init__(self, path, params_name):
        # type: (str | os.PathLike[str] | None, str) -> None
        self._c, self._params_name = _load(path), params_name.encode("ascii")
        self._c.liga_last_error.restype = ctypes.c_char_p
        self.sizes = {}  # type: dict[str, int]
        with self._params() as params:
            for name in ("public_key", "secret_key", "message", "pke_ciphertext"):
                size = getattr(self._c, "liga_{}_size".format(name))
                size.restype = ctypes.c_size_t
                self.sizes[name] = size(params)

    def keygen(self, seed):
        # type: (bytes | None) -> bytes
        key = ctypes.create_string_buffer(self.sizes["secret_key"])
        function, inputs = ("keygen", []) if seed is None else ("keygen_from_seed", [seed])
        with self._params() as params, self._handle("secret_key", function, params, inputs) as sk:
            self._check(self._c.liga_secret_key_to_bytes(sk, *_with_lengths([key])))
        return key.raw

    def validate(self, kind, data):
        # type: (str, bytes) -> None
        """Raises `ValueError` unless `data` is a valid "public_key" or "secret_key"."""
        with self._key(kind, data):
            pass

    def encrypt(self, public_key, message, coins):
        # type: (bytes, bytes, bytes | None) -> bytes
        c = ctypes.create_string_buffer(self.sizes["pke_ciphertext"])
        with self._key("public_key", public_key) as pk:
            if coins is None:
                status = self._c.liga_encrypt(pk, *_with_lengths([message, c]))
            else:
                status = self._c.liga_encrypt_with_coins(pk, *_with_lengths([message, coins, c]))
        self._check(status)
        return c.raw

    def decrypt(self, secret_key, c):
        # type: (bytes, bytes) -> bytes | None
        message = ctypes.create_string_buffer(self.sizes["message"])
        with self._key("secret_key", secret_key) as sk:
            status = self._c.liga_decrypt(sk, *_with_lengths([c, message]))
        if status == self._ERROR_DECRYPTION:
            return None
        self._check(status)
        return message.raw

    def _params(self):
        # type: () -> contextlib.AbstractContextManager[ctypes.c_void_p]
        return self._handle("params", "params_from_name", self._params_name, [])

    @contextlib.contextmanager
    def _key(self, kind, data):
        # type: (str, bytes) -> Iterator[ctypes.c_void_p]
        function = kind + "_from_bytes"
        with self._params() as params, self._handle(kind, function, params, [data]) as key:
            yield key

    @contextlib.contextmanager
    def _handle(self, kind, function, first, inputs):
        # type: (str, str, object, Sequence[bytes]) -> Iterator[ctypes.c_void_p]
        """Lends the handle that liga_`function` makes from `first` and `inputs`, then frees it."""
        handle = ctypes.c_void_p()
        try:
            arguments = [first] + _with_lengths(inputs) + [ctypes.byref(handle)]
            self._check(getattr(self._c, "liga_" + function)(*arguments))
            yield handle
        finally:
            getattr(self._c, "liga_{}_free".format(kind))(handle)

    def _check(self, status):
        # type: (int) -> None
        if status == 0:
            return
        cause = self._c.liga_last_error().decode("utf-8")
        if _KEY_MISMATCH in cause:
            cause += ". Most often the embedding is not the one that the keys were made with"
        if status in self._BAD_INPUT:
            raise ValueError(cause)
        raise OSError(cause) if status == self._ERROR_ENTROPY else RuntimeError(cause)


def _load(path):
    # type: (str | os.PathLike[str] | None) -> ctypes.CDLL
    if path is None:
        name = "libliga.1.dylib" if sys.platform == "darwin" else "libliga.so.1"
        path = _INSTALLED_LIBRARY if os.path.exists(_INSTALLED_LIBRARY) else name
    if sys.version_info[0] == 2:
        # `str` would encode a `unicode` path as ASCII.
        path = path.encode("utf-8") if isinstance(path, unicode) else path  # noqa: F821
    try:
        library = ctypes.CDLL(str(path))
    except OSError as error:
        text = "cannot load liga's C library ({}): run `make install`, or pass its path as library="
        raise OSError(text.format(error))
    if not hasattr(library, "liga_version"):
        raise OSError("{} is not liga's C library".format(path))
    return library


def _with_lengths(buffers):
    # type: (Iterable[Any]) -> list[object]
    """Returns each buffer followed by its length, as the C functions take them."""
    return [argument for data in buffers for argument in (data, ctypes.c_size_t(len(data)))]


# The fields


class _BinaryBasis(object):
    """A basis over GF(2) of a Sage field. Bit i of the coordinates belongs to element i."""

    def __init__(self, elements):
        # type: (Sequence[Any]) -> None
        self._elements = elements
        # The elimination is on integers, since not every Sage has fast matrices over GF(2).
        self._echelon = {}  # type: dict[int, tuple[int, int]]
        for i, element in enumerate(elements):
            rest, coordinates = self._reduce(element)
            self._echelon[rest.bit_length()] = (rest, coordinates | 1 << i)

    def element(self, coordinates):
        # type: (int) -> Any
        terms = (term for i, term in enumerate(self._elements) if coordinates >> i & 1)
        return sum(terms, self._elements[0].parent().zero())

    def coordinates(self, element):
        # type: (Any) -> int
        return self._reduce(element)[1]

    def _reduce(self, element):
        # type: (Any) -> tuple[int, int]
        rest, coordinates = _polynomial_bits(element), 0
        while rest.bit_length() in self._echelon:
            row, row_coordinates = self._echelon[rest.bit_length()]
            rest, coordinates = rest ^ row, coordinates ^ row_coordinates
        return rest, coordinates


def _polynomial_bits(element):
    # type: (Any) -> int
    return _join([int(bit) for bit in element.polynomial().list()], 1)


def _format_modulus(m):
    # type: (int) -> Any
    """Returns the first irreducible trinomial of degree m, or else the first pentanomial."""
    x = GF(2)["x"].gen()
    trinomials = (x**m + x**a + 1 for a in range(1, m))
    pentanomials = (
        x**m + x**a + x**b + x**c + 1 for a in range(3, m) for b in range(2, a) for c in range(1, b)
    )
    return next(f for f in itertools.chain(trinomials, pentanomials) if f.is_irreducible())


def _least_root(modulus, field):
    # type: (Any, Any) -> Any
    """Returns the root of `modulus` whose polynomial in the generator is the least number."""
    # Sage's own root finding is slow in some versions, and PARI's is fast in all.
    _, image = pari.ffembed(pari(modulus).ffgen(), pari(field.modulus()).ffgen())
    bits = [int(bit) for bit in pari("a -> Vecrev(a.pol)")(image)]
    roots = [GF(2)["x"](bits)(field.gen())]
    while len(roots) < field.degree():
        roots.append(roots[-1] ** 2)
    return min(roots, key=_polynomial_bits)


def _dual_of_gamma(Fqmu, m):
    # type: (Any, int) -> list[Any]
    """Returns the trace dual of gamma, the first u powers of the generator b, over GF(2^m).

    It consists of the coefficients of f(X) / ((X - b) f'(b)), where f is b's minimal polynomial.
    """
    b, X = Fqmu.gen(), Fqmu["X"].gen()
    quotient = prod(X - b ** (ZZ(2) ** i) for i in range(m, Fqmu.degree(), m))
    return [coefficient / quotient(b) for coefficient in quotient.list()]


# Bit strings, which have no gaps and put the least significant bit first


def _join(words, width):
    # type: (Iterable[int], int) -> int
    return sum(word << (i * width) for i, word in enumerate(words))


def _split(bits, count, width):
    # type: (int, int, int) -> list[int]
    return [bits >> (i * width) & ((1 << width) - 1) for i in range(count)]


def _to_bytes(bits, length):
    # type: (int, int) -> bytes
    return binascii.unhexlify(format(bits, "x").zfill((length + 7) // 8 * 2))[::-1]


def _to_number(data):
    # type: (bytes) -> int
    return int(binascii.hexlify(data[::-1]), 16)


# Checks of arguments, whose errors never show a value


def _wrong_type(name, wanted, value):
    # type: (str, str, object) -> TypeError
    return TypeError("{} must be {}, got {}".format(name, wanted, type(value).__name__))


def _integer(name, value):
    # type: (str, Any) -> int
    if not hasattr(value, "__index__"):
        raise _wrong_type(name, "an integer", value)
    return int(operator.index(value))


def _bytes(name, value, size):
    # type: (str, object, int) -> bytes
    if not isinstance(value, (bytes, bytearray, memoryview)):
        raise _wrong_type(name, "bytes", value)
    data = memoryview(value).tobytes()
    if len(data) != size:
        advice = " of PEM; write it with `--format raw`" if b"-----BEGIN" in data else ""
        raise ValueError("{} must be {} bytes, got {}{}".format(name, size, len(data), advice))
    return data


def _pair(name, value, form):
    # type: (str, object, str) -> tuple[Any, Any]
    if not isinstance(value, (tuple, list)) or len(value) != 2:
        raise TypeError("{} must be the pair {}".format(name, form))
    return value[0], value[1]


def _check_embedding(embedding, m, u):
    # type: (Any, int, int) -> None
    if not isinstance(embedding, Map):
        raise _wrong_type("embedding", "a Sage homomorphism", embedding)
    small, large = embedding.domain(), embedding.codomain()
    for field, degree in [(small, m), (large, m * u)]:
        if not isinstance(field, FiniteField) or field.order() != 2**degree:
            text = "embedding must map GF(2^{}) to GF(2^{}), both made by GF(), but it has {}"
            advice = '. `Fqm.extension(u, "b", map=True)` gives a field and its embedding'
            raise ValueError(text.format(m, m * u, field) + advice)
    # With check=False, Sage builds a map from any image at all. In 8.8, `extension` may do so too.
    if small.modulus()(embedding(small.gen())) != 0:
        advice = ", as `Fqm.hom([Fqm.modulus().roots(Fqmu)[0][0]])` does"
        raise ValueError("embedding does not send the generator to a root of its modulus" + advice)


def _row(name, values):
    # type: (str, Any) -> list[Any]
    """Returns the entries of a vector, a list, a tuple or a matrix of one row."""
    if isinstance(values, Matrix):
        if values.nrows() != 1:
            raise ValueError("{} must be one row, got {}".format(name, values.nrows()))
        values = values.row(0)
    if not isinstance(values, (list, tuple, Vector)):
        raise _wrong_type(name, "a vector or a list", values)
    return list(values)


def _entries(name, values, field, *lengths):
    # type: (str, Any, Any, *int) -> list[Any]
    """Returns the entries of a vector over `field` that has one of these `lengths`."""
    values = _row(name, values)
    if len(values) not in lengths:
        wanted = " or ".join(map(str, lengths))
        raise ValueError("{} must have {} entries, got {}".format(name, wanted, len(values)))
    return [_element("{}[{}]".format(name, i), value, field) for i, value in enumerate(values)]


def _element(name, value, field):
    # type: (str, Any, Any) -> Any
    structure = parent(value)
    if structure == field:
        return value
    # Sage would also convert between unrelated fields, and take the integer 5 for 1.
    if structure in (int, ZZ, GF(2)) and value in (0, 1):
        return field(int(value))
    if not isinstance(structure, FiniteField):
        raise _wrong_type(name, "in {}".format(field), value)
    if structure.order() == field.order():
        structure = "a field of that size with another modulus, name or implementation"
    raise ValueError("{} must be in the embedding's {}, not in {}".format(name, field, structure))


def _last_columns(P, n, count):
    # type: (Any, int, int) -> list[int]
    """Returns the last `count` columns of a binary matrix of n rows, each as a bit string."""
    if not isinstance(P, Matrix):
        raise _wrong_type("P", "a Sage matrix", P)
    if P.dimensions() not in [(n, n), (n, count)]:
        text = "P must be {0} x {0} or {0} x {1}, got {2} x {3}"
        raise ValueError(text.format(n, count, *P.dimensions()))
    is_binary = all(entry.is_zero() or entry.is_one() for entry in P.list())
    if P.base_ring().characteristic() not in (0, 2) or not is_binary:
        raise ValueError("P must be a matrix over GF(2)")
    return [_join([int(a.is_one()) for a in column], 1) for column in P.columns()[-count:]]

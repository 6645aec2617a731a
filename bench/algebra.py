"""`liga.algebra` beside Sage and galois: `make bench-algebra`."""

from __future__ import annotations

import math
import time
import warnings
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from typing import TypeVar

import galois
from sage.all__sagemath_modules import GF, codes

import liga
from liga.gabidulin import Code
from liga.sage import Converter

T = TypeVar("T")
F, N, K = liga.LIGA_128.field, 92, 53


def timed(work: Callable[[], T], calls: int = 1) -> tuple[float, T]:
    """The processor time of a call, from the fastest of three batches, and what it returns."""
    best = math.inf
    for _ in range(3):
        start = time.process_time()
        for _ in range(calls):
            result = work()
        best = min(best, (time.process_time() - start) / calls)
    return best, result


def compare(task: str, ours: float, peer: str, theirs: float) -> None:
    print(f"{task}: {1e6 * ours:.1f} us; {peer} {theirs:.2f} s; {theirs / ours:,.0f} times as fast")


def decoding() -> None:
    code, message = Code(F.random_vector(N, N, seed=1), K), F.random_vector(K, seed=1)
    word = code.encode(message) + F.random_vector(N, rank_weight=code.radius, seed=1)
    convert = Converter(liga.LIGA_128)
    points = list(convert.to_sage(code.points))
    sage_code = codes.GabidulinCode(convert.small_field, N, K, GF(2), evaluation_points=points)

    ours, decoded = timed(partial(code.decode, word), 10_000)
    decode = sage_code.decoder("Gao").decode_to_message
    theirs, polynomial = timed(partial(decode, convert.to_sage(word)))
    assert decoded == message and polynomial.list() == list(convert.to_sage(message))
    peer = f"passagemath {version('passagemath-modules')}"
    compare(f"decoding a [{N}, {K}] word with an error of rank {code.radius}", ours, peer, theirs)


def kernel() -> None:
    matrix = F.random_matrix(K, N, seed=1)
    field = galois.GF(2**F.degree, irreducible_poly=F.modulus)
    ours, basis = timed(matrix.right_kernel, 300)
    theirs, their_basis = timed(field(matrix.tolist()).null_space)
    assert F.matrix(their_basis).right_kernel() == basis.right_kernel()
    compare(f"the kernel of a {K} x {N} matrix", ours, f"galois {version('galois')}", theirs)


if __name__ == "__main__":
    warnings.simplefilter("ignore", FutureWarning)  # Sage calls its decoder experimental.
    print(f"back end: {liga.backend()}")
    decoding()
    kernel()

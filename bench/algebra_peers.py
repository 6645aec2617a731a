"""`liga.algebra` beside M4RI, M4RIE and NTL, on the selected back end: `make bench-algebra`."""

from __future__ import annotations

import ctypes
import itertools
import sys
from collections.abc import Callable
from functools import partial

import numpy as np
from timing import minima

import liga
from liga.algebra import Field, Matrix

# In the order of algebra_peers.cpp.
LIBRARIES = ["M4RI", "M4RIE", "NTL over F(2)", "NTL"]
TASKS: dict[str, Callable[[Matrix], Matrix | int]] = {
    "product": lambda M: M @ M,
    "rank": Matrix.rank,
    "kernel": Matrix.right_kernel,
    "inverse": Matrix.inverse,
}

peers = ctypes.CDLL(sys.argv[1])
peers.load.restype, peers.run.restype = ctypes.c_void_p, ctypes.c_long


class Peer:
    """One library's copy of a matrix."""

    def __init__(self, name: str, M: Matrix) -> None:
        self.name, self.field, self.columns = name, M.field, M.shape[1]
        self.size = size = (M.field.degree + 7) // 8
        entries = (int(a).to_bytes(size, "little") for row in M for a in row)
        data = np.asarray(M, np.uint8).tobytes() if size == 1 else b"".join(entries)
        modulus = M.field.modulus.to_bytes(size + 1, "little")
        handle = peers.load(LIBRARIES.index(name), *M.shape, data, size, modulus)
        self.handle = ctypes.c_void_p(handle)

    def methods(self, task: str, expected: Matrix | int) -> list[Callable[[], int]]:
        """Its ways to do the task, once each has given the expected answer."""
        found = []
        for method in range(2):
            run: Callable[[], int] = partial(peers.run, self.handle, [*TASKS].index(task), method)
            if (count := run()) >= 0:
                answer = count if task == "rank" else self.result(count)
                if isinstance(answer, Matrix) and task == "kernel":
                    answer = answer.right_kernel().right_kernel()
                assert answer == expected, f"{self.name} disagrees on the {task}"
                found.append(run)
        return found

    def result(self, rows: int) -> Matrix:
        buffer = ctypes.create_string_buffer(rows * self.columns * self.size)
        peers.write_result(self.handle, buffer)
        wide = Field(8 * self.size).matrix_from_bytes(buffer.raw, rows, self.columns)
        return wide if wide.field == self.field else self.field.matrix(wide.tolist())


def shown(seconds: float) -> str:
    return f"{1e6 * seconds:.3g} µs" if seconds < 1e-3 else f"{1e3 * seconds:.3g} ms"


def cell(task: str, M: Matrix, names: list[str]) -> str:
    """Our time, and its ratio to the fastest method of any of these libraries."""
    ours, copies = partial(TASKS[task], M), [Peer(name, M) for name in names]
    theirs = [(peer.name, run) for peer in copies for run in peer.methods(task, ours())]
    our_time, *times = minima([ours, *(run for _, run in theirs)])
    for peer in copies:
        peers.release(peer.handle)
    if not theirs:
        return shown(our_time)
    their_time, (name, _) = min(zip(times, theirs), key=lambda pair: pair[0])
    return f"{shown(our_time)}, {our_time / their_time:.2g} of {name.split()[0]}"


def row(title: str, M: Matrix, names: list[str]) -> None:
    """For an invertible M. The kernel is that of its upper 53/92, as in a LIGA-128 key."""
    cells = [cell(task, M[: len(M) * 53 // 92] if task == "kernel" else M, names) for task in TASKS]
    print("|", " | ".join([title, *cells]), "|", flush=True)


def invertible(m: int, n: int) -> Matrix:
    matrices = (Field(m).random_matrix(n, n, seed=seed) for seed in itertools.count(1))
    return next(M for M in matrices if M.det())


def small_field_row(m: int) -> None:
    """Two tasks that should take as long as a rank, and the rank of a matrix beyond the caches."""
    M = invertible(m, 1000)
    entries = np.array(M, np.uint8)
    entries[:100, -100:] = 0
    rank, *others = minima([M.rank, M.det, M.field.matrix(entries).rank])
    cells = [f"{shown(time)}, {time / rank:.2f} of the rank" for time in others]
    cells.append(cell("rank", invertible(m, 4000), ["M4RIE"]))
    print("|", " | ".join([f"F(2^{m})", *cells]), "|", flush=True)


if __name__ == "__main__":
    print(f"\n| on `{liga.backend()}` |", " | ".join(TASKS), "|\n|---|---|---|---|---|")
    for n in (100, 1000, 4000):
        P = Field(8).random_invertible_binary_matrix(n, seed=1)
        row(f"F(2), n = {n}", P, ["M4RI", "NTL over F(2)"])
    if liga.backend() == liga.available_backends()[0]:
        row("F(2^8), n = 100", Field(8).random_matrix(100, 100, seed=1), ["M4RIE", "NTL"])
        for m in (2, 4, 8):
            row(f"F(2^{m}), n = 1000", invertible(m, 1000), ["M4RIE"])
        for n in (92, 300):
            row(f"F(2^92), n = {n}", Field(92).random_matrix(n, n, seed=1), ["NTL"])
        print("\n| | det, n = 1000 | rank with a zero corner | rank, n = 4000 |\n|---|---|---|---|")
        for m in (2, 4, 8):
            small_field_row(m)

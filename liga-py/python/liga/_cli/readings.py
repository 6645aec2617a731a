"""Steps 1 to 3 of the reader in a row, and again on each result, since notations nest."""

from __future__ import annotations

from collections.abc import Iterator

from .notations import Reading, decode
from .pieces import pieces
from .text import as_text

# Work is counted in bytes. This much suffices for 4 MiB of JSON, and takes a second or two.
_MOST_WORK = 10_500_000
_WORK_FOR_A_READING = 400
# The patterns stop at these signs, so each costs as much as five bytes.
_SIGNS = b"\n\"'([{\\%=*:"


def readings(data: bytes, least_size: int, depth: int) -> list[Reading]:
    """Returns the data itself, and then all that it stands for through up to `depth` notations."""
    # Short pieces help to name a cause, but a long file has too many. So the least length grows
    # with the file, up to that of a value, or to 128, which every PEM text exceeds.
    shortest = min(least_size, 128, len(data) // 8192)
    found, work = [], 0
    for reading in _nested(Reading(data), shortest, depth):
        found.append(reading)
        work += _WORK_FOR_A_READING + len(reading.data) + 4 * sum(map(reading.data.count, _SIGNS))
        if work > _MOST_WORK:
            raise ValueError("there is too much to search; keep the value in a file of its own")
    return found


def _nested(outer: Reading, shortest: int, depth: int) -> Iterator[Reading]:
    yield outer
    if depth == 0 or outer.fault or not (text := as_text(outer.data)):
        return
    long_pieces = (piece for piece in pieces(text) if len(piece.content) >= shortest)
    for piece in dict.fromkeys(long_pieces):
        for inner in decode(piece.content):
            inner = inner._replace(
                name=piece.name,
                is_whole=piece.is_whole,
                other_order=inner.other_order or outer.other_order,
                is_doubtful=piece.is_doubtful or outer.is_doubtful,
            )
            yield from _nested(inner, shortest, depth - 1)

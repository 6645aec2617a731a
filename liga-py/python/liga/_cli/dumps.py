"""The decoder of the dumps that xxd, hexdump and od print."""

from __future__ import annotations

import re
from typing import NamedTuple

from .notations import HEX, LIMIT, WORDS_IN_A_ROW

UNKNOWN_ORDER = "it is a dump of words in an unknown byte order; use plain xxd or hexdump -C"
_SHOWN_AS = bytes(byte if 32 <= byte < 127 else ord(".") for byte in range(256))

# Each example shows its match between « and ».
# Up to the gap in hexdump -C: «\n00000000  4c 49 47 41 5c 00 5c 00  »35
_HALF_ROW = re.compile(r"(\n\w{4,18} +(?:\w\w ){8}) (?=\w\w\b)")
# The od of macOS: «\n0000000    4c  49  47»\n
_WIDE_ROW = re.compile(r"(?m)\n\w{4,18} +\w\w(?:  \w\w)+ *$")
_GROUP = rf"(?:{HEX}{{2}})+\b"  # «4c49» 4741
_OFFSET = rf"\n(?:0[xX])?({HEX}{{4,16}})"  # «\n00000010»: 4c49
# The row before repeats up to the offset after it.
_FOLD = rf"\n\* *(?={_OFFSET}\b)"  # 2020«\n*»\n00000220
# Offset, colon, digits and characters: «\n00000010: 4c49 4741  LIGA»
_ROW = re.compile(rf"{_OFFSET}(:| -|) +({_GROUP}(?:[ -]{_GROUP})*)(.*)(?:{_FOLD})?")
_NO_LETTERS = re.compile(r"\W+")  # LIGA«\\.»5
# As from `od -An -x`: « 494c 4147 005c 005c 0035 0005 001b 0002\n»
_WORD_ROW = re.compile(rb"(( [0-9a-f]{4}){8,16}|( [0-9a-f]{8}){4,8}|( [0-9a-f]{16}){2,4})\r?\n")
_ANY_ROW = "|".join(f"(?: [0-9a-f]{{{digits}}})+" for digits in (4, 8, 16))
# A whole file of such rows, of any width: « 6568 6c6c\n 206f\n»
_ONLY_WORDS = re.compile(rf"[\r\n]*(?:(?:{_ANY_ROW})[\r\n]+)+".encode())


class _Row(NamedTuple):
    offset: str
    colon: str
    digits: str
    shown: str  # The last column, of characters.
    repeated_until: str  # The next offset, if a line with * follows.
    data: bytes


def _rows(text: str) -> list[_Row]:
    narrow = _WIDE_ROW.sub(lambda row: row[0].replace("  ", " "), _HALF_ROW.sub(r"\1", text))
    found = _ROW.findall(narrow)
    return [_Row._make((*parts, bytes.fromhex(parts[2].replace("-", " ")))) for parts in found]


def from_dump(text: str) -> bytes | None:
    """Reads rows of an offset, bytes and perhaps characters, as from xxd, hexdump -C or od."""
    if not (rows := _rows(text)) or int(rows[0].offset, 16) != 0:
        return None
    first, width = rows[0], len(rows[0].data)
    is_clear = first.colon or (len(first.offset) >= 6 and len(first.digits.split()[0]) == 2)
    next_offsets = (f"{width:x}", f"{width:o}", f"{width}", "20")
    has_second = len(rows) > 1 and not first.repeated_until
    if not (rows[1].offset.lower().lstrip("0") in next_offsets if has_second else is_clear):
        return None
    if _may_swap_bytes(rows):
        raise ValueError(UNKNOWN_ORDER)
    if not any(row.repeated_until for row in rows):
        return b"".join(row.data for row in rows)
    # By default, od has seven octal digits in an offset, and the others have eight in hex.
    for base in (8, 10, 16) if len(first.offset) == 7 else (16, 10, 8):
        if lengths := _unfolded_lengths(rows, base):
            if sum(lengths) > LIMIT:
                raise ValueError("it unfolds to more than 4 MiB, the limit for any input")
            return b"".join(_repeated(row.data, length) for row, length in zip(rows, lengths))
    raise ValueError("it is a dump with rows folded into *, and its offsets do not add up")


def _unfolded_lengths(rows: list[_Row], base: int) -> list[int] | None:
    """Returns how many bytes each row stands for, or None unless the offsets fit in this base."""
    lengths, start = [], 0
    for row in rows:
        width = len(row.data)
        try:
            offset = int(row.offset, base)
            length = int(row.repeated_until, base) - start if row.repeated_until else width
        except ValueError:
            return None
        # Some versions of hexdump also fold a short last row.
        may_end_within_row = base == 16 and row is rows[-1]
        if offset != start or length < width or (length % width and not may_end_within_row):
            return None
        lengths.append(length)
        start += length
    return lengths


def _repeated(data: bytes, length: int) -> bytes:
    return (data * (length // len(data) + 1))[:length]


def _may_swap_bytes(rows: list[_Row]) -> bool:
    """Says whether the dump may be from hexdump, od or xxd -e, which swap the bytes of a word.

    Only xxd's last column can tell that it is not.
    """
    of_words = [row for row in rows if len(row.digits) < 3 * len(row.data) - 1]
    for row in of_words:
        letters = _NO_LETTERS.sub("", row.data.decode("ascii", "ignore"))
        if not row.colon or _NO_LETTERS.sub("", row.shown) not in ("", letters):
            return True
    # The letters may fit both orders. Then the places of the dots and other signs decide.
    is_in_doubt = False
    for row in of_words:
        if (shown := row.shown.strip()) and shown == _characters(swapped := _swapped(row)):
            if shown != _characters(row.data):
                return True
            # Where those fit both too, the width tells: xxd has words of two bytes, -e of four.
            is_in_doubt |= swapped != row.data and len(row.digits.split()[0]) > 4
        elif shown and shown == _characters(row.data):
            return False
    return is_in_doubt


def has_unconfirmed_order(dump: str) -> bool:
    """Says whether the dump has words, and no last column that fits their order alone."""
    rows = [r for r in _rows(dump) if WORDS_IN_A_ROW.search(r.digits) and r.data != _swapped(r)]
    confirms = (_characters(r.data) == r.shown.strip() != _characters(_swapped(r)) for r in rows)
    return bool(rows) and not any(confirms)


def _swapped(row: _Row) -> bytes:
    return bytes.fromhex("".join(reversed(row.digits.replace("-", " ").split())))[::-1]


def _characters(data: bytes) -> str:
    """Returns what a dump's last column shows for these bytes."""
    return data.translate(_SHOWN_AS).decode().strip()


def is_dump_of_words(data: bytes) -> bool:
    """Says whether `data` starts like od's words without offsets, which would pass for hex."""
    return bool(_WORD_ROW.match(data) or _ONLY_WORDS.fullmatch(data))

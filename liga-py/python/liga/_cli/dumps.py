"""A notation of step 3: the dumps that xxd, hexdump and od print."""

from __future__ import annotations

import re

from .bases import hex_may_be_decimal

LIMIT = 4 * 1024 * 1024  # The most bytes in an input, and in what a dump unfolds to.
# `re` takes memory for each repeat of a group. No key has this many bytes.
MOST_GROUPS = 300_000

_SHOWN_AS = bytes(byte if 32 <= byte < 127 else ord(".") for byte in range(256))
_ROW = re.compile(
    rf"""[ \t]*(?:0x)?(?P<offset>[0-9a-f]{{4,16}})(?P<colon>:)?(?!\S)[ \t]*
    # xxd writes the colon, and nothing but a wider gap sets its last column apart.
    (?P<digits>(?:(?:[0-9a-f]{{2}})+(?!\S)(?(colon)[ ]?|[ \t]*)){{0,{MOST_GROUPS}}})
    (?P<shown>.*)""",
    re.IGNORECASE | re.VERBOSE,
)


def from_dump(text: str) -> tuple[bytes, int, bool] | None:
    """Returns the bytes, the size of their words, and whether the numbers may be decimal.

    Words whose order is confirmed have the size 1.
    """
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    first = _ROW.match(lines[0]) if lines else None
    if not first or not first["digits"] or int(first["offset"], 16) != 0:
        return None
    rows = [row for row in map(_ROW.match, lines) if row]
    word_size = len(first["digits"].split()[0]) // 2
    offset_may_be_a_word = not first["colon"] and len(first["offset"]) == 2 * word_size
    if offset_may_be_a_word or len(rows) + lines.count("*") < len(lines):
        return None
    numbers = " ".join(row["digits"] for row in rows)
    may_be_decimal = hex_may_be_decimal(numbers) and not any(map(_confirms_hex, rows))
    if any(_confirms_order(row, word_size) for row in rows):
        word_size = 1
    # By default, od has seven octal digits in an offset, and the others have eight in hex.
    for base in (8, 10, 16) if len(first["offset"]) == 7 else (16, 10):
        if data := _unfolded(lines, base):
            return data, word_size, may_be_decimal
    raise ValueError("it is a dump, and its offsets do not add up")


def swapped(data: bytes, word_size: int) -> bytes:
    """Reverses the bytes of each word, as `od -x`, `hexdump` and `xxd -e` do."""
    return b"".join(data[i : i + word_size][::-1] for i in range(0, len(data), word_size))


def _unfolded(lines: list[str], base: int) -> bytes | None:
    """Repeats the row before each *, or returns None unless the offsets add up in this base."""
    data, repeated = bytearray(), b""
    for before, line in zip(["", *lines], lines):
        if not (row := _ROW.match(line)):
            continue
        try:
            missing = int(row["offset"], base) - len(data)
        except ValueError:
            return None
        if before == "*" and repeated:
            if len(data) + missing > LIMIT:
                raise ValueError("it unfolds to more than 4 MiB, the limit for any input")
            # Some versions of hexdump also fold a short last row.
            may_end_within_row = base == 16 and not row["digits"]
            if missing < 0 or (missing % len(repeated) and not may_end_within_row):
                return None
            data += (repeated * (missing // len(repeated) + 1))[:missing]
        elif missing and row["digits"]:
            return None
        repeated = bytes.fromhex(row["digits"])
        data += repeated
    return bytes(data)


def _confirms_order(row: re.Match[str], word_size: int) -> bool:
    """Says whether the row's last column fits its bytes as written, and not the swapped ones."""
    data = bytes.fromhex(row["digits"])
    return _characters(data) == row["shown"].strip() != _characters(swapped(data, word_size))


def _confirms_hex(row: re.Match[str]) -> bool:
    """Says whether the row's last column fits its numbers in hex, and not in decimal."""
    numbers = re.findall("[0-9]{2}", row["digits"])
    in_hex, in_decimal = (_characters(bytes(int(n, base) for n in numbers)) for base in (16, 10))
    shown = row["shown"].strip()
    # hexdump -C and od put the column between two marks.
    return bool(shown) and in_hex in (shown, shown[1:-1].strip()) and in_hex != in_decimal


def _characters(data: bytes) -> str:
    return data.translate(_SHOWN_AS).decode().strip()

"""Step 3 of the reader: from a piece to bytes, in the first notation that fits it.

Only a value that is mostly padding is also read in a later one, and its size then decides.

Each decoder returns None for another notation, and raises `ValueError` if its own is damaged.
"""

from __future__ import annotations

import base64
import re
import warnings
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from .bases import TWO_BASES, decimals_may_be_hex_or_octal, hex_may_be_decimal
from .dumps import from_dump, swapped
from .pieces import HTML_BREAK, STRINGS
from .text import STRING, with_plain_spaces

# The characters that any key takes in any notation. Decoding more would only delay an error.
_LONGEST_VALUE = 2 * 1024 * 1024
_DECIMAL_BYTES = {str(value): value % 256 for value in range(-128, 256)}

# What may stand around a value, besides quotes.
_WRAPPING = " \t\n()[]{}`.,;“”„‘’"

# An escaped or continued line, a break of HTML, or the gap between two strings.
_WRITTEN_LINE_END = re.compile(rf"""\\(?:[nr\n]|$)|{HTML_BREAK}|["'](?:[\s+,\\]+b?)?["']""")
_PREFIX_OF_BYTES = re.compile(r"""^b(?=["'])""")
# Any sign may part groups of hex, but for brackets and the = of a label.
_HEX_SEPARATOR = re.compile(r"0[xX]|\\x|_|[^\w=()\[\]{}]")
_HEX = re.compile(r"[0-9a-fA-F]+")
_LETTER_BEYOND_HEX = re.compile(r"[g-wyzG-WYZ]")
_SPLIT_PAIR = re.compile(r"\b\w\n *\w\b")
_BASE32 = re.compile(r"[A-Z2-7]{20,}")
_BASE64 = re.compile(r"[A-Za-z0-9+/_-]+")
_WORD_OF_PROSE = re.compile(r"[A-Z]?[a-z]+|[A-Z]{1,12}|[0-9]+")


class Reading(NamedTuple):
    """Bytes that a file may stand for."""

    data: bytes
    notation: str = ""  # Empty for the file's own bytes.
    other_order: bytes = b""  # What it stands for instead, if it has words that may be swapped.
    has_two_bases: bool = False  # Its numbers stand for other bytes in another base.
    fault: str = ""  # How the notation is damaged. Then `data` is only its text.
    name: str = ""
    is_whole: bool = True
    is_doubtful: bool = False  # It counts only as a second value.


def decode(piece: str | bytes) -> Iterator[Reading]:
    """Yields what a piece stands for. A string with escapes may be bytes, or hold a notation."""
    if isinstance(piece, bytes):
        yield Reading(piece, " in a mail")
    elif len(core := piece.strip(_WRAPPING)) <= _LONGEST_VALUE:
        core = _PREFIX_OF_BYTES.sub("", core)
        digits = _digits(core)
        readings = [_from_string(core), _from_digits(piece, digits), *_from_padding(digits)]
        yield from dict.fromkeys(filter(None, readings))


def _digits(core: str) -> str:
    """Returns a piece without the quotes and escapes that a text puts around digits."""
    text = _WRITTEN_LINE_END.sub("\n", with_plain_spaces(core)).replace("\\/", "/")
    return unquote(text.strip(_WRAPPING + "\"'<>"))


def _from_digits(piece: str, text: str) -> Reading | None:
    # od indents its words, so an indented group is a word even if it is alone.
    is_indented = piece.lstrip("\n").startswith(" ")
    is_list = "[" in piece or "{" in piece
    try:
        if dump := from_dump(piece):
            data, word_size, may_be_decimal = dump
            return _in_words(data, word_size, " in a dump")._replace(has_two_bases=may_be_decimal)
        if as_decimals := _from_decimals(text, is_list):
            return as_decimals._replace(has_two_bases=decimals_may_be_hex_or_octal(text))
        if as_hex := from_hex(text, is_indented):
            # Unbroken hex is no list of numbers, unless it is one byte that is set off like one.
            is_one_number = len(as_hex.data) == 1 and (is_list or is_indented)
            are_numbers = is_one_number or not text.isalnum()
            return as_hex._replace(has_two_bases=are_numbers and hex_may_be_decimal(text))
        return _from_base32_or_64(text)
    except ValueError as error:
        return Reading(text.encode(), fault=str(error))


def _from_string(text: str) -> Reading | None:
    """Reads string literals of C, JSON or Python. Without escapes, they are only a text."""
    if "\\" not in text or not STRINGS.fullmatch(text):
        return None
    inside = "".join(string[1:-1] for string in re.findall(STRING, text))
    # The backslash may only continue a line between two strings.
    if "\\" not in inside:
        return None
    with warnings.catch_warnings():
        # Python warns of escapes that only other languages have.
        warnings.simplefilter("ignore")
        try:
            data = inside.replace("\\/", "/").encode().decode("unicode_escape").encode("latin-1")
        except UnicodeError:
            return None
    return Reading(data, " in a string")


def _in_words(data: bytes, word_size: int, notation: str) -> Reading:
    other_order = swapped(data, word_size) if word_size > 1 else data
    return Reading(data, notation, b"" if other_order == data else other_order)


def _from_decimals(text: str, is_list: bool) -> Reading | None:
    """Reads a number for each byte, as in the arrays of Java, JSON and Rust."""
    numbers = text.replace(",", " ").split()
    if not numbers or not all(number in _DECIMAL_BYTES for number in numbers):
        return None
    widths = {len(number) for number in numbers}
    may_be_hex = max(widths) == 2 and "-" not in text
    if may_be_hex and widths == {2} and "," not in text:
        return None
    if may_be_hex and not is_list:
        raise ValueError(TWO_BASES)
    return Reading(bytes(_DECIMAL_BYTES[number] for number in numbers), " as numbers")


def from_hex(text: str, is_indented: bool = False) -> Reading | None:
    if _LETTER_BEYOND_HEX.search(text):
        return None
    groups = _HEX_SEPARATOR.sub(" ", text).split()
    if not _HEX.fullmatch("".join(groups)):
        return None
    widest = max(map(len, groups))
    if widest <= 2 and _lacks_leading_zeros(text, groups):
        groups = [group.zfill(2) for group in groups]
    digits = "".join(groups)
    if len(digits) % 2:
        raise ValueError(f"it has an odd number of hex digits, {len(digits)}")
    has_words = widest in (4, 8, 16) and (len(groups) > 1 or is_indented)
    return _in_words(bytes.fromhex(digits), widest // 2 if has_words else 1, " in hex")


def _lacks_leading_zeros(text: str, groups: list[str]) -> bool:
    """Says whether single digits are whole bytes, and not pairs that a line end has split."""
    singles = sum(len(group) == 1 for group in groups)
    if not singles:
        return False
    has_leading_zero = any(len(group) == 2 and group[0] == "0" for group in groups)
    return singles > 2 * len(_SPLIT_PAIR.findall(text)) and ("0x" in text or not has_leading_zero)


def _from_base32_or_64(text: str) -> Reading | None:
    digits = "".join(text.split()).rstrip("=")
    if not _BASE64.fullmatch(digits) or _is_prose(text):
        return None
    if reading := _from_base32(digits) or _from_base64(digits):
        return reading
    raise ValueError("its Base64 has lost or gained a character")


def _from_base32(digits: str) -> Reading | None:
    if not _BASE32.fullmatch(digits) or len(digits) % 8 in (1, 3, 6):
        return None
    return Reading(base64.b32decode(digits + "=" * (-len(digits) % 8)), " in Base32")


def _from_base64(digits: str) -> Reading | None:
    if not _BASE64.fullmatch(digits) or len(digits) % 4 == 1:
        return None
    digits = digits.replace("-", "+").replace("_", "/")
    return Reading(base64.b64decode(digits + "=" * (-len(digits) % 4)), " in Base64")


def _from_padding(text: str) -> list[Reading]:
    """Reads Base32 and Base64 of mostly one byte, whose few digits also fit other notations.

    Any hex is Base64 too, so without that condition, hex of a wrong size could pass for a message.
    """
    digits = "".join(text.split()).rstrip("=")
    readings = filter(None, [_from_base32(digits), _from_base64(digits)])
    return [reading for reading in readings if _is_mostly_padding(reading.data)]


def _is_mostly_padding(data: bytes) -> bool:
    # A run of more than half the bytes covers the middle one.
    middle = len(data) // 2
    return data.count(data[middle]) > max(middle, 1)


def _is_prose(text: str) -> bool:
    """Says whether a text consists of words, rather than of the lines of one wrapped value."""
    *widths, last = map(len, text.split())
    is_even = all(last <= width == widths[0] for width in widths)
    # A second wrapping leaves uneven lines, but long ones.
    is_wrapped = is_even or (widths[0] >= 16 and sum(widths) >= 16 * len(widths))
    if not is_wrapped:
        return True
    words = re.split(r"[\s_-]+", text.rstrip(" \t\n_-"))
    return all(map(_WORD_OF_PROSE.fullmatch, words))

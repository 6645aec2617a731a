"""A check of step 3: whether numbers stand for other bytes in another base."""

from __future__ import annotations

import re

TWO_BASES = (
    "its numbers may be decimal or hex, or octal, and two bases give different bytes; "
    "give raw bytes or unbroken hex, as from xxd -p"
)

_NUMBER = re.compile(r"(?<![^\W_])-?[^\W_]+")
_WITH_PREFIX = re.compile(r"(?:0[xX]|\\x)\w+")
_LETTER = re.compile(r"[a-fA-F]")
_DECIMAL = re.compile(r"-?[0-9]+")
_OCTAL_BYTE = re.compile(r"[0-7]{1,3}")
_HEX_BYTE = re.compile(r"[0-9]{1,2}")
_SAME_IN_ANY_BASE = re.compile(r"0+|0?[1-9]")
# The digits of one or two bytes, in decimal or octal. Four are a word, which has its own rule.
_WIDTHS = (1, 2, 3, 5, 6)


def hex_may_be_decimal(text: str) -> bool:
    text = _WITH_PREFIX.sub("", text)
    if _LETTER.search(text):
        return False
    numbers = _NUMBER.findall(text)
    if not _differ_in(_DECIMAL, numbers):
        return False
    # Numbers may stand between longer offsets, and unbroken hex may end in a short line.
    short_numbers = sum(len(number.lstrip("-")) in _WIDTHS for number in numbers)
    return 2 * short_numbers > len(numbers)


def decimals_may_be_hex_or_octal(text: str) -> bool:
    numbers = _NUMBER.findall(text)
    # No tool prints a list of octal numbers without a prefix, unless it pads them as od does.
    may_be_octal = "," not in text or all(len(number) == 3 for number in numbers)
    return _differ_in(_HEX_BYTE, numbers) or (may_be_octal and _differ_in(_OCTAL_BYTE, numbers))


def _differ_in(other_base: re.Pattern[str], numbers: list[str]) -> bool:
    """Says whether all numbers fit the pattern of another base, and one is worth more or less."""
    distinct = set(numbers)
    fit = all(map(other_base.fullmatch, distinct))
    return fit and not all(map(_SAME_IN_ANY_BASE.fullmatch, distinct))

"""A decoder for each notation of bytes. It gives None for others, and raises at damage."""

from __future__ import annotations

import base64
import re
from collections.abc import Mapping
from typing import Callable, NamedTuple, Optional

Decoder = Callable[[str], Optional[bytes]]

LIMIT = 4 * 1024 * 1024  # The most bytes in an input.
HEX = "[0-9a-fA-F]"  # «c»
_ESCAPES = dict(zip("abfnrtv\n", [*"\a\b\f\n\r\t\v", ""]))
_DECIMAL_BYTES = {str(value): value % 256 for value in range(-128, 256)}

# Each example shows its match between « and ».
_HEX_WORD = f"(?:{HEX}{{4}}|{HEX}{{8}}|{HEX}{{16}})"  # «4c49»
WORDS_IN_A_ROW = re.compile(f"(?<!{HEX}){_HEX_WORD}[ :;,._-]+{_HEX_WORD}(?!{HEX})")  # «4c49 4741»
_RUST_SUFFIX = re.compile(r"_u8\b|u8\b")  # 76«_u8», 73
_HEX_BYTE = re.compile(rf"0[xX]{HEX}{{1,2}}")  # «0x4c»
_HEX_TEXT = re.compile(r"[0-9a-fA-FxX\s\\:;,._-]+")  # «0x4c, 0x49;»
_HEX_DIGITS = re.compile(f"{HEX}+")  # «4c49»
_HEX_PREFIX = re.compile(r"0[xX]|\\\\?x")  # «0x»4c49
_WIDE_NUMBER = re.compile(r"0(?<!\w0)[xX]\w{3,16}\b")  # 0x4c, «0x4947»
_LEADING_ZERO = re.compile(rf"0(?<!\w0){HEX}")  # 40a «0a»
_SURELY_HEX = re.compile(f"{HEX}{{32}}")  # «00112233445566778899aabbccddeeff»
_BASE32 = re.compile(r"[A-Z2-7]{20,}")  # «JREUOQK4ABOAANIAAUABWAAC»====
_BASE64 = re.compile(r"[A-Za-z0-9+/_-]+")  # «TElHQQ»==
_ESCAPE = re.compile(rf"(?s)\\(?:(x{HEX}{{2}}|u{HEX}{{4}})|([0-7]{{1,3}})|(.))")  # LI«\\x00»
# The first alternatives find a stray character in hex, and the last finds one in Base64.
_STRAY = re.compile(  # 00112233445566778899aabbccddeeff«O»0
    rf"(?<={HEX}{{32}})[g-zG-Z]|[g-wyzG-WYZ](?={HEX}{{32}})"
    r"""|(?<=[A-Za-z0-9+/\n]{16})[^\w\s+/=%"'`,;:\\<>()\[\]{}-](?=(?:\n?[A-Za-z0-9+/]){16})"""
)


class Reading(NamedTuple):
    data: bytes
    notation: str = ""
    name: str = ""  # The name that the file gives the value.
    fault: str = ""  # Why `data` is no more than the text that could not be decoded.


def in_first_notation(text: str, decoders: Mapping[str, Decoder]) -> Reading | None:
    for notation, decode in decoders.items():
        try:
            if data := decode(text):
                return Reading(data, notation)
        except ValueError as error:
            return Reading(text.encode(), notation, fault=str(error))
    return None


def from_numbers(text: str) -> bytes | None:
    """Reads a number for each byte, as in the arrays of C, Java, JSON and Rust."""
    numbers = _RUST_SUFFIX.sub("", text).replace(",", " ").split()
    if all(map(_HEX_BYTE.fullmatch, distinct := set(numbers))):
        return bytes(int(number, 16) for number in numbers)
    may_be_hex = "," not in text and all(len(number) == 2 for number in distinct)
    if may_be_hex or not distinct <= _DECIMAL_BYTES.keys():
        return None
    return bytes(map(_DECIMAL_BYTES.__getitem__, numbers))


def from_hex(text: str) -> bytes | None:
    if not _HEX_TEXT.fullmatch(text):
        return None
    groups = _HEX_PREFIX.sub(" ", text).translate(str.maketrans(":;,._-", " " * 6)).split()
    if not _HEX_DIGITS.fullmatch(digits := "".join(groups)):
        return None
    if len(_WIDE_NUMBER.findall(text)) > 2:
        raise ValueError("its numbers are wider than a byte, so their byte order is unknown")
    # Single digits are bytes without their leading zero, unless a line end has split a pair.
    if set(map(len, groups)) == {1, 2} and not _LEADING_ZERO.search(text):
        digits = "".join(group.zfill(2) for group in groups)
    if len(digits) % 2:
        raise ValueError(f"it has an odd number of hex digits, {len(digits)}")
    return bytes.fromhex(digits)


def from_base32(text: str) -> bytes | None:
    digits = "".join(text.split()).rstrip("=")
    if not _BASE32.fullmatch(digits) or len(set(digits)) < 3 or len(digits) % 8 in (1, 3, 6):
        return None
    return base64.b32decode(digits + "=" * (-len(digits) % 8))


def from_base64(text: str) -> bytes | None:
    """Reads Base64 of either alphabet, padded or not. A run of A is zero bytes, and not hex."""
    digits = "".join(lines := text.split()).rstrip("=")
    is_prose = len(digits) < min(12 * (len(lines) - 1), 200)
    if is_prose or not _BASE64.fullmatch(digits) or _SURELY_HEX.search(text.replace("AAAA", "+")):
        return None
    if len(digits) % 4 == 1:
        raise ValueError("its Base64 has lost or gained a character")
    return base64.b64decode(digits.replace("-", "+").replace("_", "/") + "=" * (-len(digits) % 4))


PLAIN_DECODERS = {
    " as numbers": from_numbers,
    " in hex": from_hex,
    " in Base32": from_base32,
    " in Base64": from_base64,
}


def from_escapes(text: str) -> bytes:
    """Reads the inside of a string literal of C, JSON or Python."""

    def character(escape: re.Match[str]) -> str:
        digits, octal, letter = escape.groups()
        if letter:
            return _ESCAPES.get(letter, letter)
        return chr(int(octal, 8) if octal else int(digits[1:], 16))

    text = _ESCAPE.sub(character, text)
    return text.encode("latin-1" if max(text, default="") <= "\xff" else "utf-8", "replace")


def stray_character(text: str) -> str | None:
    """Says where a long run of hex or Base64 is interrupted."""
    found = _STRAY.search(text.replace("AAAA", "++++"))
    line = text.count("\n", 0, found.start()) if found else 0
    return f"line {line} has a stray {found[0]!r} among its digits" if found else None

"""What a file holds in place of the value that step 4 wants, and how to tell the user."""

from __future__ import annotations

import json
import re

import liga

from .notations import Reading
from .text import as_text, is_surely_text

NAMED_SETS = (liga.LIGA_128, liga.LIGA_192, liga.LIGA_256)
UNKNOWN_ORDER = (
    "it has words of hex in an unknown byte order, which od -x, hexdump and xxd -e swap; "
    "give raw bytes, or hex without groups, as from xxd -p"
)
CHANGED_STRING = (
    "a string in it has a zero byte, a terminal's colour or a byte of another encoding; "
    "write those as escapes, or give raw bytes"
)

_SHORTEST_KEY = 18
# What the fields of liga's own output hold. On a small set, lengths do not tell.
_FIELDS = dict.fromkeys(("pk", "sk", "public_key", "secret_key"), "key")
_FIELDS |= dict(ct="ciphertext", ciphertext="ciphertext", public_key_sha3_256="key's hash")
_FIELDS |= dict(ss="shared secret", shared_secret="shared secret", seed="seed")

_STRAY_IN_HEX = r"(?<=[0-9a-fA-F]{32})[g-zG-Z]|[g-wyzG-WYZ](?=[0-9a-fA-F]{32})"
_STRAY_IN_BASE64 = r"""(?<=[\w+/\n]{16})[^\w\s+/=%"'`,;:\\<>()\[\]{}-](?=(?:\n?[\w+/]){16})"""
_STRAY = re.compile(f"{_STRAY_IN_HEX}|{_STRAY_IN_BASE64}")


def not_named_otherwise(found: list[Reading], wanted: str) -> list[Reading]:
    """Leaves out the values that a field's name shows to be something else."""
    others = {reading.data for reading in found if _kind(reading) not in ("", wanted)}
    return [reading for reading in found if reading.data not in others]


def several(wanted: str) -> str:
    return f"there is more than one {wanted}; keep each in a file of its own"


def with_order(cause: str, reading: Reading) -> str:
    return f"{cause}. The cause may be that {UNKNOWN_ORDER}" if reading.other_order else cause


def no_value(
    found: list[Reading], wanted: str, params: liga.Params | None, sizes: list[int]
) -> str:
    """Says why a file holds no key or no ciphertext."""
    data = found[0].data
    text = as_text(data[:600_000])  # The longest key's hex fits.
    if text is None or (b"\0" in data and not is_surely_text(data)):
        return _damage_to_raw_bytes(data, sizes) or _wrong_length(found[0], wanted, params, sizes)
    # In Base64, a run of A is zero bytes, and not hex.
    if stray := _STRAY.search(text.replace("AAAA", "++++")):
        line = text.count("\n", 0, stray.start()) + 1
        return f"line {line} has a stray {stray[0]!r} among its digits"
    decoded = [
        r for r in not_named_otherwise(found, wanted) if r.fault or not is_surely_text(r.data)
    ]
    if best := _likeliest([r for r in decoded if _kind(r)] or decoded, len(text)):
        return best.fault or with_order(_wrong_length(best, wanted, params, sizes), best)
    for name in re.findall(r"\b(\w+)\W?[:=]", text):
        if _FIELDS.get(name) == wanted:
            return f"its field {name!r} holds no {wanted} in hex, Base64 or another known form"
    if others := sorted({_kind(reading) for reading in found} - {"", wanted}):
        return f"this holds a {' and a '.join(others)}, but a {wanted} is needed"
    return f"this is text, but no {wanted} is in it in hex, Base64 or another known form"


def no_message(allowed: list[Reading], params: liga.Params) -> str:
    has = f"{len(allowed[0].data)} bytes"
    if best := _likeliest(allowed, len(allowed[0].data)):
        has += f" ({best.fault or f'{len(best.data)} bytes{best.notation}'})"
    cause = (
        f"this has {has}, but a message for {params} has exactly {params.message_size}, and is "
        "the whole file, in at most one notation, or a field named msg or message in JSON, YAML "
        "or .env; of a declaration in source code, keep only the value"
    )
    return with_order(cause, best or allowed[0])


def _kind(reading: Reading) -> str:
    return _FIELDS.get(reading.name.lower(), "")


def _likeliest(found: list[Reading], file_size: int) -> Reading | None:
    """Returns the longest decoded reading. Short ones are only words, taken for hex or Base64."""
    least = min(max(16, file_size // 20), 100)
    found = [r for r in found if not r.is_doubtful]
    decoded = [r for r in found if (r.notation or r.fault) and len(r.data) >= least]
    # A fault's data is still a text, of about two characters a byte.
    return max(decoded, key=lambda r: len(r.data) // (2 if r.fault else 1), default=None)


def _damage_to_raw_bytes(data: bytes, sizes: list[int]) -> str | None:
    if data.startswith((b"\x1f\x8b\x08", b"PK\x03\x04")):
        return "this is a compressed file; unpack it first"
    encoding = json.detect_encoding(data)
    is_encoded = data.decode(encoding, "ignore") == data.decode(encoding, "replace")
    if is_encoded and len(data) >= min(sizes) and not data.isascii():
        done = f"re-encoded as {encoding[:6].rstrip('-').upper()} text"
    elif len(data.replace(b"\r\n", b"\n")) in sizes:
        done = "given CRLF line ends"
    else:
        return None
    return f"these are raw bytes that a shell or an editor has {done}; copy them anew, as binary"


def _wrong_length(
    reading: Reading, wanted: str, params: liga.Params | None, sizes: list[int]
) -> str:
    size = len(reading.data)
    has = f"{size} bytes{reading.notation}"
    if other := _describe_size(size, params):
        needed = f"{wanted} for {params}" if params else wanted
        return f"this has the length of {other} ({has}), but a {needed} is needed"
    if any(size - first in sizes for first in sizes):
        return f"this has the length of more than one {wanted}; keep each in a file of its own"
    if params is not None:
        return f"this has {has}, but {wanted}s for {params} have {sizes[0]} or {sizes[1]}"
    if size < _SHORTEST_KEY:
        return f"this has {has}, too few for any key"
    if near := [near for near in sizes if abs(near - size) <= 8]:
        return f"this has {has}, but {_describe_size(near[0], None)} has {near[0]}"
    return f"this has {has}: it is incomplete, or a key of a custom set, which needs --params"


def _describe_size(size: int, params: liga.Params | None) -> str | None:
    if size == 32:
        return "a shared secret or a seed"
    for candidate in NAMED_SETS if params is None else (params, *NAMED_SETS):
        for kind in ("public key", "secret key", "ciphertext", "PKE ciphertext", "message"):
            if size == getattr(candidate, f"{kind.lower().replace(' ', '_')}_size"):
                return f"a {candidate.name or 'custom'} {kind}"
    return None

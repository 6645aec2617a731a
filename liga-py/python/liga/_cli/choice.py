"""The choice of the wanted value among a file's readings, or the reason why there is none."""

from __future__ import annotations

import re
import struct
from collections.abc import Collection

import liga

from .dumps import UNKNOWN_ORDER, is_dump_of_words
from .messages import report
from .notations import Reading, stray_character
from .readings import PEM, Search, as_text, encoding_of

_NAMED = (liga.LIGA_128, liga.LIGA_192, liga.LIGA_256)
_SHORTEST_KEY = 18
# The fields of liga's own output hold these objects. On a small set, lengths do not tell.
_FIELDS = dict.fromkeys(("pk", "sk", "public_key", "secret_key"), "key")
_FIELDS |= dict(ct="ciphertext", ciphertext="ciphertext", public_key_sha3_256="key's hash")
_FIELDS |= dict(ss="shared secret", shared_secret="shared secret", seed="seed")
_PARAMS_PREFIX = re.compile(rb"(?s)LIGA(.[\0\1]){6}")  # «LIGA\\\0\\\0\x35\0\5\0\x1b\0\2\0»
_FIELD = re.compile(rf"\b({'|'.join(_FIELDS)})\W?[:=]")  # {"«ct":» null}


def choose_key(data: bytes, params: liga.Params | None) -> liga.PublicKey | liga.SecretKey:
    file = _File(data, "key", params, list(_key_sizes(params)))
    if texts := {reading.data for reading in file.found if reading.notation == PEM}:
        longest = max(texts, key=len)
        others = [] if longest == data else [text for text in texts if text not in longest]
        key = liga.load_pem(b"\n".join([longest, *others]))
        # A small key's length proves nothing: a line of the PEM or a checksum may have it.
        if key.params.public_key_size <= 128:
            return key
        file.eligible.append(Reading(key.to_bytes()))
        longest_key = file.key_by_length(key.params)
        return longest_key if isinstance(key, liga.PublicKey) and longest_key else key
    if is_dump_of_words(data):  # With swapped bytes, a public key would still be valid.
        raise ValueError(UNKNOWN_ORDER)
    if bare := _pem_without_boundaries(file.found) or file.key_by_length(params):
        return bare
    if b"-----BEGIN" in data.replace(b"\0", b""):
        return liga.load_pem(data)
    raise ValueError(file.cause())


def choose_ciphertext(data: bytes, params: liga.Params) -> bytes:
    file = _File(data, "ciphertext", params, [params.ciphertext_size, params.pke_ciphertext_size])
    if value := file.value(file.sizes):
        return value
    if any(reading.notation == PEM for reading in file.found):
        raise ValueError("this holds a PEM key, but a ciphertext is needed")
    raise ValueError(file.cause())


def choose_message(data: bytes, params: liga.Params) -> Reading:
    """Returns the message, with a notation unless it is all of `data`."""
    size = params.message_size
    if len(data) == size:
        return Reading(data)
    if is_dump_of_words(data) and not _is_one(data, size):
        raise ValueError(UNKNOWN_ORDER)
    file = _File(data, "message", params, [size])
    if Reading(data, PEM) in file.found:
        raise ValueError("this holds a PEM key, but a message is needed")
    fitting: dict[bytes, str] = {}
    for reading in file.eligible:
        if not reading.fault and _is_one(reading.data, size):
            fitting.setdefault(reading.data[:size], reading.notation or " before a line end")
    # Nothing would notice later that a message is only some lines of a longer value.
    longer = [r.data for r in file.found if r.notation == " in hex" and not _is_one(r.data, size)]
    messages = [part for part in fitting if not any(part in whole for whole in longer)]
    if len(messages) > 1:
        raise ValueError("there is more than one message; keep each in a file of its own")
    if messages:
        return Reading(file.noting_order(messages[0]), fitting[messages[0]])
    if any(reading.fault == UNKNOWN_ORDER for reading in file.found):
        raise ValueError(UNKNOWN_ORDER)
    has = f"{len(data)} bytes"
    # Shorter readings of a text are its words taken for Base64.
    if decoded := [r for r in file.eligible if r.notation and len(r.data) > len(data) // 20]:
        best = max(decoded, key=lambda r: len(r.data) // (1 + bool(r.fault)))
        has += f" ({best.fault or f'{len(best.data)} bytes{best.notation}'})"
    raise ValueError(f"this has {has}, but a message for {params} has exactly {size}")


class _File:
    def __init__(self, data: bytes, wanted: str, params: liga.Params | None, sizes: list[int]):
        self.data, self.wanted, self.params, self.sizes = data, wanted, params, sizes
        # A long file has too many short pieces to try. No whole PEM has under 128 characters.
        # The body of a seed's PEM has 64, so by itself it is not found in a file above 512 KiB.
        shortest = min(*sizes, 128, len(data) // 8192)
        self.search = Search(shortest, may_be_text=wanted == "message")
        self.found = list(self.search.readings(data))
        mislabelled = {reading.data for reading in self.found if _kind(reading) not in ("", wanted)}
        self.eligible = [reading for reading in self.found if reading.data not in mislabelled]

    def value(self, sizes: Collection[int]) -> bytes:
        """Returns the longest reading that fits, if any. It must contain the others that fit."""
        fitting = {
            part for r in self.eligible if not r.fault for part in _split_values(r.data, sizes)
        }
        longest = max(fitting, key=len, default=b"")
        if all(longest.startswith(part) or longest.endswith(part) for part in fitting):
            return self.noting_order(longest)
        raise ValueError(f"there is more than one {self.wanted}; keep each in a file of its own")

    def noting_order(self, value: bytes) -> bytes:
        if value and any(value in data for data in self.search.maybe_swapped):
            order = "bytes were taken in the order written; od -x, hexdump and xxd -e swap them"
            report("note", f"the {self.wanted}'s {order}")
        return value

    def key_by_length(self, params: liga.Params | None) -> liga.PublicKey | liga.SecretKey | None:
        value = self.value(sizes := _key_sizes(params))
        return _key(sizes[len(value)], value) if value else None

    def cause(self) -> str:
        text, wanted = as_text(self.data[:600_000]), self.wanted  # The longest key's hex fits.
        if self.data.startswith((b"\x1f\x8b\x08", b"PK\x03\x04")):
            return "this is a compressed file; unpack it first"
        if (
            cause := _explain_reencoding(self.data, self.sizes)
            if text is None
            else stray_character(text)
        ):
            return cause
        # Shorter readings of a text are its words taken for Base64, or scraps of an unknown form.
        least = 0 if text is None else min(max(16, len(text) // 20), 100)
        if long_enough := [reading for reading in self.eligible if len(reading.data) >= least]:
            # A fault's data is still a text, of about two characters a byte.
            best = max(
                long_enough, key=lambda r: (bool(_kind(r)), len(r.data) // (1 + bool(r.fault)))
            )
            return best.fault or self.wrong_length(len(best.data), best.notation)
        if names := [name for name in _FIELD.findall(text or "") if _FIELDS[name] == wanted]:
            return f"its field {names[0]!r} holds no {wanted} in hex, Base64 or another known form"
        if others := sorted({_kind(reading) for reading in self.found} - {"", wanted}):
            return f"this holds a {' and a '.join(others)}, but a {wanted} is needed"
        return f"this is text, but no {wanted} is in it in hex, Base64 or another known form"

    def wrong_length(self, size: int, notation: str) -> str:
        wanted, params, sizes, has = self.wanted, self.params, self.sizes, f"{size} bytes{notation}"
        if other := _describe_size(size, params):
            needed = f"{wanted} for {params}" if params else wanted
            return f"this has the length of {other} ({has}), but a {needed} is needed"
        if any(size - first - line_ends in sizes for first in sizes for line_ends in (0, 2, 4)):
            return f"this has the length of more than one {wanted}; keep each in a file of its own"
        if params is not None:
            return f"this has {has}, but {wanted}s for {params} have {sizes[0]} or {sizes[1]}"
        if size < _SHORTEST_KEY:
            return f"this has {has}, too few for any key"
        if near := [near for near in sizes if abs(near - size) <= 8]:
            return f"this has {has}, but {_describe_size(near[0], None)} has {near[0]}"
        return f"this has {has}: it is incomplete, or a key of a custom set, which needs --params"


def _kind(reading: Reading) -> str:
    return _FIELDS.get(reading.name.lower(), "")


def _key_sizes(params: liga.Params | None) -> dict[int, liga.Params]:
    sets = _NAMED if params is None else (params,)
    return {size: one for one in sets for size in (one.public_key_size, one.secret_key_size)}


def _key(params: liga.Params, value: bytes) -> liga.PublicKey | liga.SecretKey:
    kind = liga.PublicKey if len(value) == params.public_key_size else liga.SecretKey
    return kind.from_bytes(params, value)


def _is_one(data: bytes, size: int) -> bool:
    """Says whether `data` is one value of this size, and perhaps a line end."""
    return size <= len(data) <= size + 4 and not data[size:].strip(b"\r\n")


def _split_values(data: bytes, sizes: Collection[int]) -> list[bytes]:
    """Splits off one value and perhaps a line end, or a secret and a public key in a row."""
    for size in sorted(sizes, reverse=True):
        if _is_one(data, size):
            return [data[:size]]
    for size, end in ((size, end) for size in sizes for end in (b"", b"\n", b"\r\n")):
        first, second = data[:size], data[size:].removeprefix(end).removesuffix(end)
        if len(second) in sizes and (first.endswith(second) or second.endswith(first)):
            return [first, second]
    return []


def _pem_without_boundaries(found: list[Reading]) -> liga.PublicKey | liga.SecretKey | None:
    bodies = sorted({r.data for r in found if len(r.data) >= 16 + _SHORTEST_KEY}, key=len)
    if not bodies or not _PARAMS_PREFIX.match(bodies[-1]):
        return None
    (m, n, k, u, w, zeta), key = struct.unpack_from("<6H", bodies[-1], 4), bodies[-1][16:]
    params = liga.Params(m=m, n=n, k=k, u=u, w=w, zeta=zeta)
    # The first line of any body would pass for a seed, so it must be all that there is.
    is_seed = len(key) == 32 and len(bodies) == 1
    if is_seed != (len(key) in _key_sizes(params)):
        return liga.keygen(params, seed=key) if is_seed else _key(params, key)
    raise ValueError("this is a part of a PEM text; give all of it, from -----BEGIN to -----END")


def _explain_reencoding(data: bytes, sizes: list[int]) -> str | None:
    """Says what a program did to raw bytes that it took for a text."""
    encoding = encoding_of(data)
    if len(data) >= min(sizes) and encoding != "cp1252" and not data.isascii():
        done = f"re-encoded as {encoding[:6].upper()} text"
    elif _split_values(data.replace(b"\r\n", b"\n"), sizes):
        done = "given CRLF line ends"
    else:
        return None
    return f"these are raw bytes that a shell or an editor has {done}; copy them anew, as binary"


def _describe_size(size: int, params: liga.Params | None) -> str | None:
    if size == 32:
        return "a shared secret or a seed"
    for candidate in _NAMED if params is None else (params, *_NAMED):
        for kind in ("public key", "secret key", "ciphertext", "PKE ciphertext", "message"):
            if size == getattr(candidate, f"{kind.lower().replace(' ', '_')}_size"):
                return f"a {candidate.name or 'custom'} {kind}"
    return None

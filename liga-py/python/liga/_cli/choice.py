"""Step 4 of the reader: from a file's readings to the one value, by its length and its name.

Nothing checks a public key or a message afterwards, so three rules keep them from being guessed:

1. Neither is taken from words of an unknown byte order.
2. A message is the whole file or a field named for it, in at most one notation.
3. A message is not taken from numbers that give different bytes in two bases.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Collection

import liga

from . import causes
from .bases import TWO_BASES
from .notations import Reading
from .readings import readings
from .text import changes_a_string, is_surely_text

_PEM_START = rb"BEGIN.{1,6}LIGA"
_PEM_END = rb"END.{1,6}LIGA.{1,40}-----"
_PEM_BLOCK = re.compile(rb"-----BEGIN [^-]+-----[^-]+-----END [^-]+-----\r?\n")
# The body of a PEM text begins with LIGA and the six parameters.
_PARAMS_PREFIX = re.compile(rb"(?s)LIGA(.[\0\1]){6}")


def choose_key(data: bytes, params: liga.Params | None) -> liga.PublicKey | liga.SecretKey:
    sizes = _key_sizes(params)
    found = readings(data, min(sizes), depth=3)
    if key := _key_in_pem(found) or _key_in_pem_body(found):
        # A small key's length proves nothing: a line of the PEM or a checksum may have it.
        if key.params.public_key_size <= 128:
            return key
        # Any other key in the file must be the same one. Raw bytes may stand beside the PEM too.
        found += [Reading(key.to_bytes()), Reading(_PEM_BLOCK.sub(b"", data))]
        found = [_without_params(reading) for reading in found]
        sizes = _key_sizes(key.params)
    if value := _value(found, "key", sizes):
        return key if key and key.to_bytes() == value.data else _key(sizes[len(value.data)], value)
    if _has(found[0], b"-----BEGIN"):
        return liga.load_pem(data)
    raise ValueError(causes.no_value(found, "key", params, list(sizes)))


def choose_ciphertext(data: bytes, params: liga.Params) -> Reading:
    sizes = [params.ciphertext_size, params.pke_ciphertext_size]
    found = readings(data, min(sizes), depth=3)
    if value := _value(found, "ciphertext", sizes):
        return value
    if any(_has(reading, _PEM_START) for reading in found):
        raise ValueError("this holds a PEM key, but a ciphertext is needed")
    raise ValueError(causes.no_value(found, "ciphertext", params, sizes))


def choose_message(data: bytes, params: liga.Params) -> Reading:
    """Returns the message, with a notation unless it is all of `data`."""
    size = params.message_size
    if _is_one(data, size):
        return Reading(data[:size], " before a line end" if data[size:] else "")
    found = readings(data, size, depth=1)
    allowed = [r for r in found if r.is_whole or r.name.lower() in ("msg", "message")]
    fitting = [r for r in allowed if not r.fault and len(r.data) == size]
    if any(r.has_two_bases for r in fitting) or any(r.fault == TWO_BASES for r in allowed):
        raise ValueError(TWO_BASES)
    if any(r.notation == " in a string" for r in allowed) and changes_a_string(data):
        raise ValueError(causes.CHANGED_STRING)
    if not fitting and _has(found[0], _PEM_START):
        raise ValueError("this holds a PEM key, but a message is needed")
    if not fitting:
        raise ValueError(causes.no_message(allowed, params))
    if len({reading.data for reading in fitting}) > 1:
        raise ValueError(causes.several("message"))
    if any(reading.other_order for reading in fitting):
        raise ValueError(causes.UNKNOWN_ORDER)
    return fitting[0]


def _value(found: list[Reading], wanted: str, sizes: Collection[int]) -> Reading | None:
    """Returns the longest value of one of these sizes. It must contain all the others.

    A doubtful value counts among the others, but is never returned.
    """
    values = [
        reading._replace(data=reading.data[:size], other_order=reading.other_order[:size])
        for reading in causes.not_named_otherwise(found, wanted)
        for size in sizes
        if _is_one(reading.data, size) and not reading.fault and not is_surely_text(reading.data)
    ]
    values.sort(key=lambda r: (len(r.data), bool(r.other_order)), reverse=True)
    if not all(value.data in values[0].data for value in values):
        raise ValueError(causes.several(wanted))
    return next((value for value in values if not value.is_doubtful), None)


def _is_one(data: bytes, size: int) -> bool:
    """Says whether `data` is one value of this size, and perhaps a line end."""
    return size <= len(data) <= size + 4 and not data[size:].strip(b"\r\n")


def _key_sizes(params: liga.Params | None) -> dict[int, liga.Params]:
    sets = causes.NAMED_SETS if params is None else (params,)
    return {size: one for one in sets for size in (one.public_key_size, one.secret_key_size)}


def _key(params: liga.Params, value: Reading) -> liga.PublicKey | liga.SecretKey:
    if len(value.data) == params.public_key_size:
        if value.other_order:
            raise ValueError(causes.UNKNOWN_ORDER)
        return liga.PublicKey.from_bytes(params, value.data)
    try:
        return liga.SecretKey.from_bytes(params, value.data)
    except ValueError as error:
        raise ValueError(causes.with_order(str(error), value)) from None


def _has(reading: Reading, pattern: bytes) -> bool:
    """Says whether a reading holds this ASCII, which UTF-16 and -32 only pad with zero bytes."""
    return not reading.fault and re.search(pattern, reading.data.replace(b"\0", b"")) is not None


def _key_in_pem(found: list[Reading]) -> liga.PublicKey | liga.SecretKey | None:
    # Some lines of an encoded PEM text decode to a scrap of it, and so does a dump's last column.
    texts = [r for r in found if _has(r, _PEM_START) and (r is found[0] or _has(r, _PEM_END))]
    texts = [text for text in texts if text.notation == " in a dump"] or texts
    if not texts:
        return None
    key = liga.load_pem(b"\n".join({text.data: None for text in texts}))
    if isinstance(key, liga.PublicKey) and any(text.other_order for text in texts):
        raise ValueError(causes.UNKNOWN_ORDER)
    return key


def _key_in_pem_body(found: list[Reading]) -> liga.PublicKey | liga.SecretKey | None:
    """Returns the key of a PEM text that lacks its first and last lines."""
    bodies = [r for r in found if _PARAMS_PREFIX.match(r.data)]
    if not bodies:
        return None
    if len({r.data[:16] for r in bodies}) > 1:
        raise ValueError(causes.several("key"))
    body = max(bodies, key=lambda r: len(r.data))
    m, n, k, u, w, zeta = struct.unpack_from("<6H", body.data, 4)
    params, key = liga.Params(m=m, n=n, k=k, u=u, w=w, zeta=zeta), _without_params(body).data
    # The first line of any body would pass for a seed, so it must be all that there is.
    others = [r for r in found if r.data != body.data and len(r.data) > 32]
    if len(key) == 32 and all(is_surely_text(r.data) and not r.fault for r in others):
        return liga.keygen(params, seed=key)
    value = _value([_without_params(r) for r in bodies], "key", _key_sizes(params).keys() - {32})
    if not value:
        raise ValueError("this is a part of a PEM text; give it all, from -----BEGIN to -----END")
    return _key(params, value)


def _without_params(reading: Reading) -> Reading:
    """Returns the key in a PEM's body, and any other reading as it is."""
    prefix = _PARAMS_PREFIX.match(reading.data)
    return reading._replace(data=reading.data[prefix.end() :]) if prefix else reading

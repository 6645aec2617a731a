"""Reading keys, ciphertexts and messages from files.

The reader has four steps, each in a file: `text`, `pieces`, `notations` and `choice`.
`readings` runs the first three, and `causes` has the words of the last one's errors.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

import liga

from .causes import UNKNOWN_ORDER, with_order
from .choice import choose_ciphertext, choose_key, choose_message
from .dumps import LIMIT
from .messages import naming_file_in_errors
from .notations import Reading
from .slips import may_be_a_secret

_Value = TypeVar("_Value")
_REJECTIONS = (ValueError, liga.DecapsulationError, liga.DecryptionError, liga.analysis.AttackError)


def read_key(path: str, params: liga.Params | None) -> liga.PublicKey | liga.SecretKey:
    key = _read_with(path, "KEY", lambda data: choose_key(data, params))
    if params not in (None, key.params):
        raise ValueError(f"{_name(path)} holds a key for {key.params}, not for {params}")
    return key


def read_public_key(path: str, params: liga.Params | None) -> liga.PublicKey:
    """Returns a public key, or the one inside a secret key."""
    key = read_key(path, params)
    return key.public_key() if isinstance(key, liga.SecretKey) else key


def read_secret_key(path: str, params: liga.Params | None) -> liga.SecretKey:
    key = read_key(path, params)
    if isinstance(key, liga.PublicKey):
        raise ValueError(f"{_name(path)} holds a public key, but the secret key is needed")
    return key


def read_ciphertext(path: str, key_path: str, params: liga.Params) -> Reading:
    """Returns a KEM or a PKE ciphertext, for `opened`."""
    if path == key_path == "-":
        raise ValueError("standard input cannot hold both the key and the ciphertext")
    return _read_with(path, "CIPHERTEXT", lambda data: choose_ciphertext(data, params))


def opened(ciphertext: Reading, open_bytes: Callable[[bytes], bytes]) -> bytes:
    """Opens a ciphertext as it is written, and names its byte order if that may be at fault."""
    try:
        result = open_bytes(ciphertext.data)
    except _REJECTIONS as error:
        raise ValueError(with_order(str(error), ciphertext)) from None
    if not ciphertext.other_order:
        return result
    # On a tiny set, even a random word may decrypt.
    try:
        open_bytes(ciphertext.other_order)
    except _REJECTIONS:
        return result
    raise ValueError(f"the ciphertext decrypts in either order, and {UNKNOWN_ORDER}")


def read_message(path: str, key_path: str, params: liga.Params) -> Reading:
    if path == key_path == "-":
        raise ValueError("standard input cannot hold both the key and the message")
    return _read_with(path, "MESSAGE", lambda data: choose_message(data, params))


def _read_with(path: str, argument: str, choose: Callable[[bytes], _Value]) -> _Value:
    # The system's error would quote it.
    if may_be_a_secret(path):
        raise ValueError(
            f"argument {argument} names no file that can be reached. "
            "If it holds the bytes themselves, give their file, or '-' and a pipe"
        )
    data = _read(path)
    try:
        return choose(data)
    except ValueError as error:
        raise ValueError(f"{_name(path)}: {error}") from None


def _read(path: str) -> bytes:
    source = 0 if path == "-" else path
    with naming_file_in_errors(_name(path)), open(source, "rb", closefd=path != "-") as file:
        data = file.read(LIMIT + 1)
    if not data:
        raise ValueError(f"{_name(path)} is empty")
    if len(data) > LIMIT:
        raise ValueError(f"{_name(path)} is larger than 4 MiB, the limit for any input")
    return data


def _name(path: str) -> str:
    return "standard input" if path == "-" else path

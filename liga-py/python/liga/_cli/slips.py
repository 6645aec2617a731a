"""Slips in the arguments that would cost or show a secret."""

from __future__ import annotations

import difflib
import os
import re
from collections.abc import Sequence
from itertools import takewhile

from .messages import without_hex

# A seed has 43 characters in Base64.
_SHORTEST_SECRET = 40
_QUOTED = re.compile(r"""(['"])((?:\\.|[^\\])*?)\1""")
_LONG_OPTIONS = (
    *("--ciphertext", "--count", "--explain", "--force", "--format", "--help", "--json", "--nist"),
    *("--out", "--params", "--public-out", "--seed", "--version", "--weak-key-bits"),
)


def find_slip(words: Sequence[str]) -> str | None:
    """Returns the cause of a slip that argparse would miss or quote."""
    for number, word in enumerate(words, 1):
        if "-----BEGIN" in word:
            return f"argument {number} holds the text of a key: give its file, or '-' and a pipe"
    # argparse would read -force as -f -o rce.
    for word in takewhile(lambda word: word != "--", words):
        if meant := _long_options_like(word):
            return f"a long option has two dashes: write {' or '.join(meant)}"
    return None


def _long_options_like(word: str) -> list[str]:
    """Returns the long options that a word with one dash shortens, lengthens or misspells."""
    name, has_value, _ = word.partition("=")
    # Two letters, as in -fo, are short options.
    if not re.fullmatch(r"-[a-z][a-z-]{2,}", name):
        return []
    name = f"-{name}"
    if has_value and (close := difflib.get_close_matches(name, _LONG_OPTIONS, n=1, cutoff=0.8)):
        return close
    return [long for long in _LONG_OPTIONS if long.startswith(name) or name.startswith(long)]


def may_be_a_secret(argument: str) -> bool:
    """Says whether an argument may be a key that was given in place of its file."""
    return len(argument) >= _SHORTEST_SECRET and not os.path.lexists(argument)


def list_surplus(surplus: Sequence[str], words: Sequence[str]) -> str:
    """Lists arguments up to the first that may be a secret, which the shell may have split."""
    for count, word in enumerate(surplus):
        if may_be_a_secret(word):
            # Of joined short options, argparse may leave only the unknown rest.
            place = f"argument {words.index(word) + 1}" if word in words else "after an option"
            return " ".join([*surplus[:count], _hidden(word), f"({place})"])
    return " ".join(surplus)


def without_quoted_secrets(message: str) -> str:
    """Hides a long value that a usage error quotes, as in `invalid choice: '…'`."""
    return _QUOTED.sub(lambda quoted: quoted[1] + _hidden(quoted[2]) + quoted[1], message)


def _hidden(argument: str) -> str:
    shown = without_hex(argument)
    return "<a long text>" if may_be_a_secret(shown) else shown

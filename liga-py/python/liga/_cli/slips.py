"""Slips in the arguments that would cost or show a secret."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

LONG_OPTIONS = (
    *("--ciphertext", "--count", "--explain", "--force", "--format", "--help", "--json", "--nist"),
    *("--out", "--params", "--public-out", "--seed", "--version", "--weak-key-bits"),
)


def find_slip(words: Sequence[str]) -> str | None:
    """Returns the cause of a slip that argparse would miss or quote."""
    for number, word in enumerate(words, 1):
        if "-----BEGIN" in word:
            return f"argument {number} holds the text of a key: give its file, or '-' and a pipe"
    # argparse would read -force as -f -o rce. Two letters, as in -fo, are short options.
    for word in takewhile(lambda word: word != "--", words):
        name = word.partition("=")[0]
        meant = [option for option in LONG_OPTIONS if option.startswith(f"-{name}")]
        if meant and len(name) > len("-fo"):
            return f"a long option has two dashes: write {' or '.join(meant)}, not {name}"
    return None

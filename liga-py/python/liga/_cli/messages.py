"""Errors, warnings and notes, which take one line each, and never show a secret."""

from __future__ import annotations

import contextlib
import os
import re
import sys
from collections.abc import Iterator


def report(kind: str, message: object) -> None:
    if isinstance(message, OSError) and message.strerror:
        place = "" if message.filename is None else f"{message.filename or repr('')}: "
        message = place + message.strerror
    text = without_hex(str(message))
    line = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    if sys.stderr is not None:
        with contextlib.suppress(OSError):
            os.write(2, f"liga: {kind}: {line}\n".encode())


def without_hex(text: str) -> str:
    """Hides long runs of hex, since a misplaced argument may be a seed or a shared secret."""
    return re.sub(r"[0-9a-fA-F]{32,}", "<hex digits>", text)


@contextlib.contextmanager
def naming_file_in_errors(name: str) -> Iterator[None]:
    """Reports an error under the name that the user knows."""
    try:
        yield
    except OSError as error:
        error.filename = name
        raise

"""Step 1 of the reader: from bytes to a text with plain spaces and line ends."""

from __future__ import annotations

import json
import re

# A terminal's colours, zero bytes that pad a text, and the Ctrl-Z with which DOS ends one.
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*[mK]|\x00|\x1a\Z")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x1b]")
# Spaces of any width. Those of no width still part two words.
_OTHER_SPACE = re.compile(r"[^\S\n\t ]|[\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")


def as_text(data: bytes) -> str | None:
    """Returns the text in `data`, or None if the data is binary."""
    text = _INVISIBLE.sub("", data.decode(json.detect_encoding(data), "replace"))
    if not text or _CONTROL.search(text):
        return None
    return _OTHER_SPACE.sub(" ", "\n".join(text.splitlines()))


def is_surely_text(data: bytes) -> bool:
    """Says whether `data` begins as a text that random bytes would not make by chance."""
    return re.search(r"[\n -~]{24}", as_text(data[:10_000]) or "") is not None

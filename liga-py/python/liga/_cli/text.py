"""Step 1 of the reader: from bytes to a text with plain spaces and line ends."""

from __future__ import annotations

import json
import re

# Neither an escaped quote nor an apostrophe opens a string.
_IN_DOUBLE_QUOTES = r'"(?<!\\")[^"\\\n]*(?:\\.[^"\\\n]*)*"'
_IN_SINGLE_QUOTES = r"'(?<![\\ac-zA-Z]')[^'\\\n]*(?:\\.[^'\\\n]*)*'"
STRING = f"{_IN_DOUBLE_QUOTES}|{_IN_SINGLE_QUOTES}"

# A terminal's colours, zero bytes that pad a text, and the Ctrl-Z with which DOS ends one.
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*[mK]|\x00|\x1a\Z")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x1b]")
# Spaces of any width. Those of no width still part two words.
_OTHER_SPACE = re.compile(r"[^\S\n\t ]|[\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_STRING_OR_OTHER_SPACE = re.compile(f"({STRING})|{_OTHER_SPACE.pattern}")


def as_text(data: bytes) -> str | None:
    """Returns the text in `data`, or None if the data is binary. Strings keep their spaces."""
    text = _INVISIBLE.sub("", _decoded(data, "replace"))
    if not text or _CONTROL.search(text):
        return None
    text = "\n".join(text.splitlines())
    if text.isascii():
        return text
    return _STRING_OR_OTHER_SPACE.sub(lambda found: found[1] or " ", text)


def with_plain_spaces(text: str) -> str:
    return text if text.isascii() else _OTHER_SPACE.sub(" ", text)


def changes_a_string(data: bytes) -> bool:
    """Says whether `as_text` drops a character of a string, or replaces a byte that is none."""
    replaced, intact = (re.findall(STRING, _decoded(data, how)) for how in ("replace", "ignore"))
    return replaced != intact or any(map(_INVISIBLE.search, intact))


def is_surely_text(data: bytes) -> bool:
    """Says whether `data` begins as a text that random bytes would not make by chance."""
    return re.search(r"[\n -~]{24}", as_text(data[:10_000]) or "") is not None


def _decoded(data: bytes, errors: str) -> str:
    return data.decode(json.detect_encoding(data), errors)

"""Step 2 of the reader: from a text to its pieces. They overlap, and most are no value at all."""

from __future__ import annotations

import email
import quopri
import re
from collections.abc import Iterator
from itertools import groupby, takewhile
from typing import NamedTuple

from .dumps import MOST_GROUPS
from .text import STRING

# Strings in a row make one value, but one before a colon is a name.
_NEXT_STRING = rf"b?(?:{STRING})(?! *:)"
STRINGS = re.compile(rf"(?:{STRING})(?:[\s+,\\]*{_NEXT_STRING}){{0,{MOST_GROUPS}}}")
_STRINGS_UP_TO_A_COMMA = re.compile(rf"(?:{STRING})(?:\s*{_NEXT_STRING}){{0,{MOST_GROUPS}}}")
HTML_BREAK = r"<br ?/?>|</?p>"

_QUOTED_PRINTABLE = re.compile(r"=(?<=\S{60}=)\n.|=3D(?!.)")
_REPLY_MARGIN = re.compile(r"\n[ \t]*[>|](?: ?[>|]){0,99} ?")
_COMMENT_MARGIN = re.compile(r"\n[ \t]*(?:#+ ?|(?://|[*;%]) (?=.*\S))")
# It also matches strings, since a comment's mark means nothing in them.
_COMMENT = re.compile(rf"({STRING})|/\*[^*]*\*/|#(?<=\s#).*|/(?<=\s/)/ .*")
_TYPE_OF_A_BYTE = re.compile(r"\(byte\)|_?u8(?=[,\]])")
_BRACKETS = re.compile(r"[\[{(][^\[\]{}()]+[\]})]")
_HEX_BYTE = r"(?:0x)?[0-9a-fA-F]{2}\b"
_NO_HEX_BYTE = rf"\b(?!{_HEX_BYTE})\w|[^\w\s:,-]|\Z"
# It looks for the run's end, since `re` takes memory for each repeat of a group. The numbers may
# be decimal, so the first keeps its sign.
_HEX_BYTES = re.compile(rf"(?s)-?(?:\b{_HEX_BYTE}[\s:,-]*){{16}}.*?(?={_NO_HEX_BYTE})")
# A word that is too long for prose, the further lines that it was wrapped into, and a short last
# one, unless that begins a label or a sentence.
_DIGIT = r"[\w+/%\\-]"
_LONG_WORD = re.compile(
    rf"{_DIGIT}{{16,}}(?:\n\s*{_DIGIT}{{16,}})*(?:\n *{_DIGIT}+(?![\w+/:]|[= ]+\w))?=*"
)
# Shorter runs would be lines of a PEM's body.
_UNBROKEN_HEX = re.compile(r"[0-9a-fA-F]{256,}")
_UNBROKEN_BASE64 = re.compile(r"[A-Za-z0-9+/]{256,}=*")
_SECTION_START = re.compile(
    r"""\n[ \t]*(?=\n\S) | \n```.* | \n\[\w+\]$        # A blank line, a fence, or [section]
    | [ ]\w+:$                                         # Bob wrote:
    | [{,] [ ]* ["'](\w+)["'] [ ]*:                    # {"name":
    | \n[ \t-]* (?![0-9a-fA-F]+:\S)                    # name: or name: |, but not ab:cd:ef
      ["']?([A-Za-z_][\w.-]*)["']? [ ]*: (?:[ ][|>][+-]?$)?
    | \n[ \t]* (?:(?:export|const|let|static|unsigned|char|uint8_t)[ ])*
      ([A-Za-z_]\w{0,39}) (?:\[\w*\])? [ ]*= (?!=|\\?$)  # name =, but not the padding of Base64
    """,
    re.MULTILINE | re.VERBOSE,
)


class Piece(NamedTuple):
    content: str | bytes  # Bytes are a part of a mail.
    name: str = ""  # Only a whole field has one.
    is_whole: bool = False
    is_doubtful: bool = False  # It counts only as a second value.


def pieces(text: str) -> Iterator[Piece]:
    if parts := _parts_of_a_mail(text):
        yield from map(Piece, parts)
        return
    text = _REPLY_MARGIN.sub("\n", "\n" + text)
    prose = _COMMENT_MARGIN.sub("\n", text)
    code = _COMMENT.sub(r"\1", text)

    yield Piece(prose, is_whole=True)
    if _QUOTED_PRINTABLE.search(text):
        yield Piece(quopri.decodestring(text.encode()))
    yield from _sections(code)
    for strings in (STRINGS, _STRINGS_UP_TO_A_COMMA, STRING):
        yield from map(Piece, re.findall(strings, text))
    yield from map(Piece, _BRACKETS.findall(_TYPE_OF_A_BYTE.sub("", code)))
    lines = re.sub(rf"(?:{HTML_BREAK})\n?", "\n", prose)
    yield from map(Piece, _blocks(lines))
    for word in _LONG_WORD.findall(lines) + _HEX_BYTES.findall(lines):
        yield Piece(word)
        yield from _without_tail(word)
    yield from map(Piece, _UNBROKEN_HEX.findall(prose) + _UNBROKEN_BASE64.findall(prose))


def _parts_of_a_mail(text: str) -> list[bytes]:
    """Returns the decoded body and attachments, or nothing if the text is no mail."""
    # Thousands of parts would take long to parse.
    if "\ncontent-transfer-encoding:" not in text.lower() or text.count("\n--") > 1000:
        return []
    try:
        mail = email.message_from_bytes(text.encode())
        parts = [part.get_payload(decode=True) for part in mail.walk()] if mail.keys() else []
    except RecursionError:
        raise ValueError("the parts of this mail are nested too deeply") from None
    except TypeError:
        # Up to Python 3.13.0, `email` fails on a parameter that is both whole and in sections.
        return []
    return [part for part in parts if isinstance(part, bytes)]


def _sections(text: str) -> Iterator[Piece]:
    """Yields each paragraph, and each field of JSON, YAML, `.env` or source code with its name."""
    start, name = 0, ""
    for found in _SECTION_START.finditer(text):
        yield Piece(text[start : found.start()].removeprefix(" "), name)
        start, name = found.end(), "".join(found.groups(""))
    yield Piece(text[start:].removeprefix(" "), name)


def _blocks(text: str) -> Iterator[str]:
    """Yields each run of lines of one width, with and without the line that follows."""
    runs = [list(run) for _, run in groupby(map(str.lstrip, text.split("\n")), key=len)]
    for lines, (following, *_) in zip(runs, [*runs[1:], [""]]):
        if lines[0]:
            yield "\n".join([*lines, following])
        if lines[0] and not _may_continue(lines, following):
            yield "\n".join(lines)


def _without_tail(word: str) -> Iterator[Piece]:
    """Yields a word up to its first shorter line, with and without that line.

    That line may end a wrapped value, or begin the text after one.
    """
    lines = [line for line in map(str.strip, word.split("\n")) if line]
    if len(lines) < 2:
        return
    # A label may have shortened the first line.
    width = max(len(lines[0]), len(lines[1]))
    full_lines = 1 + len(list(takewhile(lambda line: len(line) == width, lines[1:-1])))
    for count in (full_lines + 1, full_lines):
        value = "\n".join(lines[:count])
        may_go_on = count == full_lines > 1
        tail_may_be_a_value = len(word) > 2 * len(value)
        yield Piece(value, is_doubtful=may_go_on or tail_may_be_a_value)


def _may_continue(lines: list[str], following: str) -> bool:
    """Says whether `following` begins as these wrapped lines do, and so may be their last one."""
    if len(lines) == 1 or not following or lines[-1].endswith("="):
        return False
    beginnings = "".join(line.split()[0] for line in lines)
    return set(following.split()[0]) <= {*beginnings, "="}

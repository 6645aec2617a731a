"""Readings: the byte strings that a file may stand for. Their lengths tell which is meant."""

from __future__ import annotations

import codecs
import quopri
import re
from collections.abc import Iterator
from unicodedata import category
from urllib.parse import unquote

from .dumps import from_dump, has_unconfirmed_order
from .notations import HEX, PLAIN_DECODERS, WORDS_IN_A_ROW, Reading, from_escapes, in_first_notation

PEM = " of PEM"
_PLAIN = {"\t": " ", "Zs": " ", "Cf": "", "“": '"', "”": '"', "„": '"', "‘": "'", "’": "'"}

# Most patterns begin with a literal, which `re` finds fast.
_PRINTABLE = re.compile(r"[\n -~]{24}")  # «too long to be by chance»
_PEM_START = re.compile(rb"BEGIN.{1,6}LIGA")  # -----«BEGIN%20LIGA»
_PEM_BLOCK = re.compile(rb"-----BEGIN (?:[^-]+-----){3}\r?\n")  # «-----BEGIN A-----B-----C-----\n»
_LATIN = re.compile(r"[\x01-\xff]")  # Ω«é»
_COLOUR = re.compile(r"\x1b\[[0-9;]*[mK]")  # «\x1b[1;34m»ct
_CONTROL = re.compile(r"[\0-\x08\x0e-\x1f]")  # LIGA«\x01»
_QUOTED_PRINTABLE = re.compile(r"(?m)\n\S{60,77}=\n\S{60,77}=$|=(?<=\w=)3D$")  # TEk«=3D»
_MARGIN = re.compile(r"\n[ >|#]+")  # Bob wrote:«\n> »4c49
_CONTINUATION = re.compile(r"(?m)\\(?<=[\w +/=]\\)$")  # 4c49«\\»\n4741
_HTML_BREAK = re.compile(r"<br ?/?>\n?")  # 4c49«<br/>»4741
_INNER_LINE_END = re.compile(r"""\\[nr]|",\s*["']|',\s*["']""")  # ["4c49«", "»4741"]
_CAST_OR_REMARK = re.compile(r"\(byte\)|/\*[^*]*\*/|/(?<!\S/)/ .*|#(?<!\S#) .*")  # 76, «// L»
_BRACKETS = re.compile(r"[\[{(][^\[\]{}()]+[\]})]")  # x = «{76, 73}»
_NAME_AT_END = re.compile(r"""\b(\w{1,40})["']? ?[:=]\s{0,9}\Z""")  # {"«ct": »
_COMMENT = re.compile(r"\n(?://|[*;%]) .*(?:\n(?://|[*;%]) .*)*")  # «\n// 4c49\n// 4741»\nx
_COMMENT_MARK = re.compile(r"\n\S+")  # «\n//» 4c49
# Not the start of `ab:cd:…`, and not the end of Base64: export «ct=»4c49
_LABEL = re.compile(rf"(?<![\w+/-])(?!{HEX}{{2}}:)([A-Za-z_]\w{{0,39}})\b(?: *:| +=|=(?=[^=\n]))")
_BREAK = re.compile(r"\n*(?=\n)|```.*|-----(?:BEGIN|END) .*")  # «```text»\n4c49
_HEADING = re.compile(rf"\n(?:{_BREAK.pattern}|(?=.*[:=]).{{0,80}}?{_LABEL.pattern})")  # «\na b:» c
_PAIR = rf"(?:0x)?{HEX}{{2}}\b"  # «0x4c», 0x49
# The group holds the pairs after the 15th: at «4c:49, 0x47».
_PAIRS = re.compile(rf"\b{_PAIR}(?:[\s:,-]+{_PAIR}){{1,14}}((?:[\s:,-]+{_PAIR})*)")
_WORD = re.compile(r"(?<![\w+/%-])[\w+/%-]{16,}=*")  # is «TElHQVwAXAA1AAUAGwA=», I think
# Long words, perhaps a short one, and perhaps its line end: is «TElHQVwAXAA1AAUA\nGwAC\n»
_WORDS = re.compile(rf"({_WORD.pattern}(?:\s+{_WORD.pattern})*)(\s+[\w+/=-]+(?![\w+/=:-])(\n)?)?")
_HEX_WORDS = re.compile(r"[0-9a-fA-Fx\s]+")  # «0x4c49\n4741»
_VALUE_END = re.compile(rf"(?m)\n(?:{HEX}{{1000,}}$|(?<==\n))")  # TEk=«\n»R0E=
_QUOTED = re.compile(r""""[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'""")  # «'\\0'»
_NAMING = r"""["']\w{1,40}["']? ?[:=]\s{0,9}b?["']"""  # {«"ct": "»4c49"}
# Strings that make one value: {"ct": «b"LI" + b"GA"»}
_STRINGS = re.compile(rf"""(?=[b"'])(?!{_NAMING})(?:(?<![\w\\])b?(?:{_QUOTED.pattern})[\s+]*)+""")


class Search:
    """A search that counts its work, as pieces overlap and nest. It skips any under `shortest`."""

    def __init__(self, shortest: int, may_be_text: bool = False) -> None:
        self.shortest, self.may_be_text, self.work = shortest, may_be_text, 0
        self.maybe_swapped: set[bytes] = set()  # What was read from words of an unconfirmed order.

    def readings(self, data: bytes, depth: int = 3) -> Iterator[Reading]:
        """Yields the readings of the data. One that decodes to a text is read in its turn."""
        text = as_text(data)
        self.spend(300 + _cost(text or "") + len(data) // 8)
        # Random bytes, unlike a message, pass for a text only if they are few.
        if text is None or self.may_be_text or not _PRINTABLE.search(text, 1):
            yield Reading(data)
        dump = in_first_notation(text or "", {" in a dump": from_dump})
        # A dump of PEM shows scraps of it in its last column.
        if _has_pem(data) and not (dump and not dump.fault and _has_pem(dump.data)):
            self.spend(50_000)  # The caller may have to parse each such PEM.
            yield Reading(data, PEM)
            if text is None:
                yield Reading(_PEM_BLOCK.sub(b"", data))
        if text is None or depth == 0:
            return
        if dump and has_unconfirmed_order(text):
            self.maybe_swapped.add(dump.data)
        for outer in [dump] if dump else self.decoded(text):
            for inner in [outer] if outer.fault else self.readings(outer.data, depth - 1):
                if outer.data in self.maybe_swapped:
                    self.maybe_swapped.add(inner.data)
                if notation := inner.notation or outer.notation:
                    yield inner._replace(notation=notation, name=inner.name or outer.name)

    def decoded(self, text: str) -> Iterator[Reading]:
        pieces = self.pieces(_HTML_BREAK.sub("\n", text.replace("\\/", "/")))
        long = dict.fromkeys((n, p.strip()) for n, p in pieces if len(p) >= self.shortest)
        # No notation has brackets.
        for name, piece in (p for p in long if not _BRACKETS.search(p[1])):
            self.spend(100 + _cost(piece) // 3)
            digits = unquote(_INNER_LINE_END.sub("\n", piece).strip(" \n\"'`;.,<>"))
            if reading := in_first_notation(digits, PLAIN_DECODERS):
                if reading.notation == " in hex" and WORDS_IN_A_ROW.search(digits):
                    self.maybe_swapped.add(reading.data)
                yield reading._replace(name=name)
        for name, strings in self.named(_STRINGS, text):
            inside = "".join(string[1:-1] for string in _QUOTED.findall(strings))
            # A string without escapes is a text, never raw bytes.
            yield Reading(from_escapes(inside), " in a string" if "\\" in inside else "", name)

    def pieces(self, text: str) -> Iterator[tuple[str, str]]:
        """Returns the parts of a text that may be one value, each with its name if it has one."""
        yield "", text
        code = _CAST_OR_REMARK.sub("", text)
        yield from ((name, array[1:-1]) for name, array in self.named(_BRACKETS, code))
        yield from (("", _COMMENT_MARK.sub("\n", comment)) for comment in _COMMENT.findall(text))
        parts = ["", *_HEADING.split(text)]
        yield from ((label or "", part) for label, part in zip(parts[::2], parts[1::2]))
        yield from (("", pairs[0]) for pairs in _PAIRS.finditer(text) if pairs[1])
        for lines, last, alone in _WORDS.findall(text + "\n"):
            yield "", lines + last
            # A short word on a line of its own continues the value if it can.
            is_hex_before_prose = _HEX_WORDS.fullmatch(lines) and not _HEX_WORDS.fullmatch(last)
            if lines.endswith("=") or is_hex_before_prose or not alone:
                yield from (("", piece) for piece in (lines, *lines.split()))
        yield from (("", part) for part in _VALUE_END.split(text))

    def named(self, pattern: re.Pattern[str], text: str) -> Iterator[tuple[str, str]]:
        for found in pattern.finditer(text):
            if len(found[0]) >= self.shortest:
                name = _NAME_AT_END.search(text, found.start() - 52, found.start())
                yield name[1] if name else "", found[0]

    def spend(self, work: int) -> None:
        self.work += work
        # This much work suffices for 4 MiB of JSON, and takes about a second.
        if self.work > 10_500_000:
            raise ValueError("there is too much to search; keep the value in a file of its own")


def _cost(text: str) -> int:
    # These characters cost more, because the patterns stop at them.
    return len(text) + 4 * sum(map(text.count, "\n\"'([{\\%=*:"))


def _has_pem(data: bytes) -> bool:
    return _PEM_START.search(data.replace(b"\0", b"")) is not None


def encoding_of(data: bytes) -> str:
    """Returns the encoding that `data` has if it is a text."""
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        start = data[:400].decode(encoding, "replace")
        if start[:1] == "\ufeff" or 3 * len(_LATIN.findall(start)) > len(start):
            return encoding
    try:
        codecs.utf_8_decode(data)
    except UnicodeError:
        return "cp1252"
    return "utf-8"


def as_text(data: bytes) -> str | None:
    """Returns the data as a plain text, or None if it is binary.

    The text has plain spaces and quotes, \\n before each line, and no colours or margin.
    """
    text = _COLOUR.sub("", data.decode(encoding_of(data), "replace").rstrip("\0\x1a"))
    if not text or _CONTROL.search(text):
        return None
    for character in "\t" if text.isascii() else set(text):
        if (key := character if character in _PLAIN else category(character)) in _PLAIN:
            text = text.replace(character, _PLAIN[key])
    text = "\n" + "\n".join(text.splitlines())
    if _QUOTED_PRINTABLE.search(text):
        text = quopri.decodestring(text.encode()).decode(errors="replace")
    return _MARGIN.sub("\n", _CONTINUATION.sub("", text))

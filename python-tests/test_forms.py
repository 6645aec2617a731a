"""Keys and ciphertexts as people save, paste and mail them, through the command line's reader."""

import base64
import contextlib
import gzip
import itertools
import json
import os
import pprint
import quopri
import re
import shutil
import subprocess
import textwrap
import tracemalloc
from email.message import EmailMessage
from urllib.parse import quote

import pytest

import liga
from liga._cli import known_answers
from liga._cli.choice import choose_ciphertext, choose_key, choose_message

SK = liga.keygen("LIGA-128", seed=bytes(32))
PK = SK.public_key()
SS, CT = PK.encaps(message=bytes(552))
OTHER = liga.keygen("LIGA-128", seed=bytes([1] * 32))
# Its PKE ciphertext is as long as a seed or a shared secret.
TOY = liga.Params(m=16, n=16, k=6, u=3, w=6, zeta=2)


def b64(data):
    return base64.b64encode(data).decode()


def wrap(text, width):
    return "".join(text[i : i + width] + "\n" for i in range(0, len(text), width))


def dump(data, row):
    parts = ((i, data[i : i + 16]) for i in range(0, len(data), 16))
    return "".join(row(i, p, re.sub(rb"[^ -~]", b".", p).decode()) + "\n" for i, p in parts)


def array(data, number):
    return wrap("".join(f"{number(byte):>6}, " for byte in data), 96)


def mailed(data):
    mail = EmailMessage()
    mail["Message-ID"] = f"<{'0123456789abcdef' * 3}@example.org>"
    mail.set_content(f"Here it is.\n\n{b64(data)}\n", cte="quoted-printable")
    return mail.as_string()


def attached(data):
    mail = EmailMessage()
    mail.set_content("Here it is.")
    mail.add_attachment(data, "application", "octet-stream", filename="x.bin")
    return mail.as_string()


FORMS = {
    "hex": bytes.hex,
    "hex, wrapped within a byte": lambda d: wrap(d.hex().upper(), 75),
    "0x": lambda d: f"0x{d.hex()}\n",
    "0x each": lambda d: " ".join(map(hex, d)),
    "colons": lambda d: "pub:\n" + textwrap.indent(wrap(d.hex(":"), 45), "    "),
    "no leading zeros": lambda d: " ".join(f"{byte:x}" for byte in d),
    "colons, wrapped within a byte": lambda d: wrap(d.hex(":"), 64),
    "dashes": lambda d: d.hex("-").upper(),
    "semicolons": lambda d: d.hex(";"),
    "no-break spaces": lambda d: d.hex(" ").replace(" ", "\xa0"),
    "invisible breaks": lambda d: d.hex(" ", 8).replace(" ", "\u200b\u202f\v"),
    "escapes": lambda d: "".join(f"\\x{byte:02x}" for byte in d),
    "xxd": lambda d: dump(d, lambda i, p, shown: f"{i:08x}: {p.hex(' ', -2):39}  {shown}"),
    "hexdump -C": lambda d: (
        dump(d, lambda i, p, shown: f"{i:08x}  {p[:8].hex(' '):23}  {p[8:].hex(' '):23}  |{shown}|")
        + f"{len(d):08x}\n"
    ),
    "od -tx1": lambda d: dump(d, lambda i, p, _: f"{i:07o} {p.hex(' ')}") + f"{len(d):07o}\n",
    "macOS's od -tx1": lambda d: (
        dump(d, lambda i, p, _: f"{i:07o}    {p.hex(' ').replace(' ', '  '):62}")
        + f"{len(d):07o}\n"
    ),
    "C": lambda d: f"uint8_t x[{len(d)}] = {{ /* x */\n{array(d, hex)}}};\nint x_len = {len(d)};",
    "Java": lambda d: f"new byte[] {{{array(d, lambda byte: (byte ^ 128) - 128)}}}",
    "Rust": lambda d: f"const X: [u8; {len(d)}] = {list(d)};",
    "repr": lambda d: f">>> x\n{bytearray(d)!r}\n",
    "pprint": pprint.pformat,
    "Base32": lambda d: wrap(base64.b32encode(d).decode(), 76),
    "Base64": b64,
    "Base64 with escaped line ends": lambda d: wrap(b64(d), 64).replace("\n", "\\n"),
    "continued lines": lambda d: "KEY=" + wrap(b64(d), 17).replace("\n", "\\\n"),
    "a comment": lambda d: textwrap.indent(wrap(d.hex(), 64), "// "),
    "HTML": lambda d: wrap(b64(d), 64).replace("\n", "<br>\n"),
    "a list of lines": lambda d: json.dumps(wrap(b64(d), 64).split()),
    "Base64, wrapped": lambda d: wrap(b64(d), 76),
    "Base64 for URLs": lambda d: base64.urlsafe_b64encode(d).decode().rstrip("="),
    "Base64 in a URL": lambda d: quote(b64(d), safe=""),
    "Base64 of hex": lambda d: b64(wrap(d.hex(), 60).encode()),
    "JSON": lambda d: json.dumps({"id": 7, "value": wrap(b64(d), 64)}).replace("/", "\\/"),
    "colours": lambda d: f'{{\x1b[1;34m"ct1"\x1b[0m: \x1b[0;32m"{d.hex()}"\x1b[0m}}',
    "YAML": lambda d: "id: 7\nvalue: |\n" + textwrap.indent(wrap(b64(d), 64), "  ") + "more: 8\n",
    ".env": lambda d: f"A=1\nexport VALUE='{b64(d)}'\nB=2\n",
    "typeset quotes": lambda d: f"“{d.hex()}”",
    "Markdown": lambda d: f"Try this:\n```text\n{wrap(d.hex(), 60)}```\n",
    "a sentence": lambda d: f"Zoë's value is {b64(d)}, I think.",
    "a reply": lambda d: (
        "Bob wrote:\n> Hi,\n>\n" + textwrap.indent(wrap(b64(d), 72), "> ") + ">\n> Bob\n"
    ),
    "quoted-printable": lambda d: quopri.encodestring(b64(d).encode()).decode(),
    "a mail": mailed,
    "an attachment": attached,
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


def as_bytes(data):
    return data.encode() if isinstance(data, str) else data


def ciphertext_in(data, params=PK.params):
    return choose_ciphertext(as_bytes(data), params).data


def message_in(data, params=PK.params):
    return choose_message(as_bytes(data), params).data


def refuses_the_order():
    return pytest.raises(ValueError, match="^it has words of hex in an unknown byte order.* xxd -p")


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(form):
    write = FORMS[form]
    for encoding in ENCODINGS:
        assert ciphertext_in(write(CT).replace("\n", "\r\n").encode(encoding)) == CT
    # This form has groups of 16 digits, which are words.
    with refuses_the_order() if form == "invisible breaks" else contextlib.nullcontext():
        assert choose_key(write(PK.to_bytes()).encode(), None) == PK
    toy = liga.keygen(TOY, seed=bytes(32))
    assert choose_key(write(toy.to_bytes()).encode(), TOY) == toy
    ciphertext = toy.public_key().encaps(message=bytes(6)).ciphertext
    for value in (ciphertext, ciphertext[:-32]):
        assert ciphertext_in(write(value), TOY) == value


@pytest.mark.parametrize("form", FORMS)
def test_each_form_refuses_a_byte_too_few_or_too_many(form):
    for value in (CT[:-1], CT + b"*"):
        with pytest.raises(ValueError, match=f"has {len(value)} bytes.* have 1090 or 1058"):
            choose_ciphertext(FORMS[form](value).encode(), PK.params)


MESSAGES = [CT[:552], b"Meet me at noon.\n".ljust(552), b"00ff\n".ljust(552, b"0")]


# In these, the value is a part of a text, is in two notations, or is in words.
NO_MESSAGE = {
    *("colons", "C", "Java", "Rust", "repr", "continued lines", "JSON", "colours", "YAML", ".env"),
    *("Markdown", "a sentence", "a reply", "a mail", "an attachment"),
    *("Base64 of hex", "quoted-printable", "invisible breaks"),
}


@pytest.mark.parametrize("form", [form for form in FORMS if form not in NO_MESSAGE])
def test_a_whole_file_in_one_notation_is_a_message_even_if_that_is_a_text(form):
    for message in MESSAGES:
        assert message_in(FORMS[form](message)) == message
        for wrong in (message[:-1], message + b"\n"):
            with pytest.raises(ValueError, match="has exactly 552"):
                message_in(FORMS[form](wrong))


@pytest.mark.parametrize("form", sorted(NO_MESSAGE))
def test_no_other_form_is_a_message(form):
    with pytest.raises(ValueError, match="field named msg or message|unknown byte order"):
        message_in(FORMS[form](CT[:552]))


FIELDS = {
    "JSON": lambda d, name: json.dumps({"id": 7, name: wrap(b64(d), 64), "to": "Bob"}),
    "a list": lambda d, name: json.dumps({name: list(d)}, indent=2),
    "YAML": lambda d, name: f"{name}: |\n" + textwrap.indent(wrap(d.hex(), 48), "  ") + "more: 8",
    ".env": lambda d, name: f"A=1\n{name.upper()}={b64(d)} # the first\n# and\nB=2\n",
    "C": lambda d, name: f"uint8_t {name}[] = {{\n{array(d, hex)}}};",
    "Python": lambda d, name: f"{name} = (\n{pprint.pformat(d)[1:]}\n",
}


@pytest.mark.parametrize("form", FIELDS)
def test_a_field_is_a_message_only_by_its_name_and_as_a_whole(form):
    write, message = FIELDS[form], CT[:552]
    assert message_in(write(message, "msg")) == message_in(write(message, "message")) == message
    for value, name in [(message, "text"), (message, "my_message"), (message + b"*", "message")]:
        with pytest.raises(ValueError, match="exactly 552"):
            message_in(write(value, name))


@pytest.mark.parametrize(
    "letter",
    [
        "Dear Bob,\n\n{}\n\nYours, Alice\n",
        "Here is my message: {}",
        'Here is my message: "{}"',
        "I think that the message = {}",
        "message: {} is what she sent",
        "message: |\n  {}\n\n  Yours, Alice\n",
        "# Dear Bob,\n{}\n",
    ],
)
def test_a_message_is_never_a_part_of_a_text(letter):
    for value in (b64(CT[:552]), CT[:552].hex()):
        with pytest.raises(ValueError, match="is the whole file.* or a field named msg or message"):
            message_in(letter.format(value))


@pytest.mark.parametrize("separator", [" ", "\n", "-", ""])
@pytest.mark.parametrize("words", ["meet me at noon by the old mill ", "four more days till then "])
def test_prose_is_not_base64(words, separator):
    text = separator.join((words * 100).split())
    # As many characters as 552 bytes have in Base64, and in Base32.
    for prose, length in [(text, 736), (text.capitalize(), 736), (text.upper(), 884)]:
        end = [i for i, character in enumerate(prose) if not character.isspace()][length]
        if separator or not prose.isupper():
            with pytest.raises(ValueError, match=f"^this has {end} bytes, but"):
                message_in(prose[:end])
    with pytest.raises(ValueError, match="has exactly 8"):
        message_in("Temperature", SHORT)


def test_a_message_may_hold_anything_but_has_the_exact_size():
    for message in [*MESSAGES, bytes(552), SK.to_pem().encode().ljust(552)]:
        assert choose_message(message, PK.params).data == message
        assert choose_message(message.hex().encode(), PK.params).data == message
    for message in MESSAGES:
        assert choose_message(message + b"\r\n", PK.params).data == message
    for data, cause in [
        (bytes(1104), "has 1104 bytes, but"),
        (CT[:500].hex().encode(), r"has 1000 bytes \(500 bytes in hex\), but"),
        (f"msg = {CT[:552].hex()}\nmsg = {CT[-552:].hex()}".encode(), "more than one message"),
    ]:
        with pytest.raises(ValueError, match=cause):
            choose_message(data, PK.params)


def words(data, width, order):
    return " ".join(data[i : i + width][::order].hex() for i in range(0, len(data), width))


def xxd(data, width, order):
    """With the order -1, this is xxd -e."""
    return dump(data, lambda i, p, shown: f"{i:08x}: {words(p, width, order):39}  {shown}").encode()


HELLO, UNPRINTABLE = b"hello world".ljust(552), bytes(range(128, 220)) * 6
# The letters of these read the same with swapped bytes.
SIGNS, LONE_LETTERS = b"+-*/(){}" * 69, b"a\1\2\3\4\5\6\7" * 69
SHORT = liga.Params(m=16, n=16, k=6, u=2, w=6, zeta=1)


@pytest.mark.parametrize("width", [2, 4, 8])
def test_a_message_in_swapped_words_is_refused(width):
    cases = [(PK.params, HELLO), (SHORT, HELLO[:8])]
    for (params, message), row in itertools.product(cases, (8, 16, 64)):
        rows = (message[i : i + row] for i in range(0, len(message), row))
        od = "".join(f" {words(part, width, -1)}\n" for part in rows).encode()
        with refuses_the_order():
            choose_message(od, params)
    for message in [HELLO, SIGNS, LONE_LETTERS, UNPRINTABLE]:
        with refuses_the_order():
            choose_message(xxd(message, width, -1), PK.params)


@pytest.mark.parametrize("width", [2, 4, 8])
def test_a_message_in_words_is_read_if_their_order_is_known(width):
    for message in [HELLO, SIGNS, LONE_LETTERS, bytes(552)]:
        assert message_in(xxd(message, width, 1)) == message
    assert message_in(words(b"*" * 552, width, 1)) == b"*" * 552


def rows_of_words(data, width, order=1, margin="    "):
    return dump(data, lambda _, part, __: margin + words(part, width, order))


IN_WORDS = {
    **{f"{n} bytes each": lambda d, n=n: rows_of_words(d, n) for n in (2, 4, 8)},
    **{
        f"parted by {separator!r}": lambda d, s=separator: words(d, 2, 1).replace(" ", s)
        for separator in ["\n", "\t", ", 0x", ":", "|", "/", "_", "\u200b", "<br>", '", "', "\\\n"]
    },
    "strings in a row": lambda d: '"' + words(d, 2, 1).replace(" ", '" "') + '"',
    "UTF-16": lambda d: rows_of_words(d, 2, margin=" ").encode("utf-16"),
    "macOS": lambda d: rows_of_words(d, 2).replace(" ", "    "),
    "quoted": lambda d: rows_of_words(d, 2, margin="> "),
    "in a field": lambda d: f"id: 7\nmessage:\n{rows_of_words(d, 2)}",
    "od": lambda d: dump(d, lambda i, p, _: f"{i:07o} {words(p, 2, 1)}"),
    "macOS's od": lambda d: dump(
        d, lambda i, p, _: f"{i:07o} {words(p, 2, 1)}".replace(" ", "    ")
    ),
    "no last column": lambda d: dump(d, lambda i, p, _: f"{i:08x}: {words(p, 2, 1)}"),
    "a column of dots": lambda d: dump(d, lambda i, p, _: f"{i:08x}: {words(p, 2, 1)}  ...."),
}
NESTED_WORDS = {
    "in a mail": lambda d: f"Bob wrote:\n{rows_of_words(d, 2, margin='> ')}Bye",
    "inside Base64": lambda d: b64(rows_of_words(d, 2).encode()),
    "around Base64": lambda d: rows_of_words(b64(d).encode(), 2),
}


@pytest.mark.parametrize("form", IN_WORDS)
def test_words_of_an_unknown_order_are_no_message(form):
    with refuses_the_order():
        message_in(IN_WORDS[form](CT[:552]))


@pytest.mark.parametrize("form", IN_WORDS | NESTED_WORDS)
def test_words_of_an_unknown_order_are_a_secret_key_or_a_ciphertext_but_no_public_key(form):
    write, toy = (IN_WORDS | NESTED_WORDS)[form], liga.keygen(TOY, seed=bytes(32))
    assert ciphertext_in(write(CT)) == CT
    assert choose_key(as_bytes(write(toy.to_bytes())), TOY) == toy
    with refuses_the_order():
        choose_key(as_bytes(write(toy.public_key().to_bytes())), TOY)


def test_a_public_key_in_words_is_refused_as_pem_too():
    pem = PK.to_pem().encode()
    for value in (pem, base64.b64decode(re.sub(b"-.*-", b"", pem))):
        with refuses_the_order():
            choose_key(rows_of_words(value, 2).encode(), None)


def test_words_on_other_lines_do_not_matter():
    beside_words = f"fingerprint: {words(SS, 2, 1)}\nvalue: {PK.to_bytes().hex()}"
    assert choose_key(beside_words.encode(), None) == PK


def test_full_lines_are_no_value_without_the_line_that_continues_them():
    # Such a key fills its last line, so a header before it would shift a key into those lines.
    longer = b"head" + liga.keygen("LIGA-192", seed=bytes(32)).public_key().to_bytes()
    for lines in (wrap(longer.hex(), 60), wrap(b64(longer), 64)):
        with pytest.raises(ValueError, match="has 10804 bytes"):
            choose_key(f"Here it is\n{lines}".encode(), None)


def test_a_string_is_read_as_utf_8_with_the_escapes_of_json():
    message = "Grüße/\n".encode().ljust(552)
    assert (
        message_in(json.dumps(message.decode(), ensure_ascii=False).replace("/", "\\/")) == message
    )


@pytest.mark.parametrize(
    "form", ["JSON", "xxd", "colons, wrapped within a byte", "continued lines"]
)
def test_no_scrap_of_a_toy_ciphertext_passes_for_another(form):
    key = liga.keygen(TOY, seed=bytes(32)).public_key()
    for number in [*range(20), 316]:
        ciphertext = key.encaps(message=number.to_bytes(6, "big")).ciphertext
        for value in (ciphertext, ciphertext[:-32]):
            assert ciphertext_in(FORMS[form](value), TOY) == value


BESIDE_PROSE = {
    "a prompt after full rows": lambda d: f"$ xxd file\n{FORMS['xxd'](d)}$ ",
    "double spacing": lambda d: f"Hi,\n\n{wrap(b64(d), 64)}".replace("\n", "\n\n") + "Bye, Bob",
    "wrapped twice": lambda d: (
        "Bob wrote:\n" + "".join(wrap(x, 70) for x in wrap(b64(d), 76).split())
    ),
    "bytes in a sentence": lambda d: f"It is {d.hex(':')}, I think.",
    "typed bytes": lambda d: f"x = [{array(d, lambda byte: f'{byte}u8')}];",
    "casts": lambda d: f"x = {{{', '.join(f'(byte) {byte:#x}' for byte in d)}}};",
}


@pytest.mark.parametrize("form", BESIDE_PROSE)
def test_a_key_that_fills_its_last_line_is_found_beside_prose(form):
    key = liga.keygen("LIGA-192", seed=bytes(32)).public_key()
    assert choose_key(BESIDE_PROSE[form](key.to_bytes()).encode(), None) == key


def test_the_headers_of_a_mail_hold_no_value():
    ciphertext = CT[: TOY.pke_ciphertext_size]
    assert ciphertext_in(f"X-Checksum: {SS.hex()}\n{attached(ciphertext)}", TOY) == ciphertext


def test_a_mail_with_a_malformed_boundary_is_read():
    headers = "Content-Type: multipart/mixed; boundary*=a; boundary*0=b\n"
    assert ciphertext_in(f"{headers}Content-Transfer-Encoding: 7bit\n\n{b64(CT)}\n") == CT


FOLDING = ["hexdump -C", "od -tx1", "od -Ad -tx1", "od -Ax -tx1z", "od -tx1 -w32", "xxd -a"]


@pytest.mark.parametrize("command", FOLDING)
@pytest.mark.parametrize("params", [liga.LIGA_128, liga.LIGA_192], ids=str)
def test_rows_that_a_dump_folds_are_read(command, params):
    if os.name != "posix" or not shutil.which(command.split()[0]):
        pytest.skip(f"needs {command}")
    size = params.message_size
    two_folds = bytes(64) + CT[:40] + bytes(size - 107) + b"end"
    for message in (bytes(size), b"hello world".ljust(size, b"\0"), two_folds):
        shown = subprocess.check_output(command.split(), input=message)
        assert b"\n*\n" in shown
        assert choose_message(shown, params)[:2] == (message, " in a dump")
        with pytest.raises(ValueError, match=f"{size + 16} bytes in a dump"):
            choose_message(
                subprocess.check_output(command.split(), input=message + CT[:16]), params
            )


def test_a_fold_ends_at_the_next_offset():
    folded = "00000000  " + " ".join(["2b"] * 16) + "\n*\n{}\n"
    assert choose_message(folded.format("00000228").encode(), PK.params).data == b"+" * 552
    for end, cause in [
        ("00400000", "4194304 bytes in a dump"),
        ("00400010", "unfolds to more than 4 MiB"),
        ("f" * 16, "unfolds to more than 4 MiB"),
        ("00000008", "offsets do not add up"),
        ("00000221  20 20 20 20 20 20 20", "offsets do not add up"),
        ("00000210  20 20 20 20\n00000224  20 20 20 20", "offsets do not add up"),
    ]:
        with pytest.raises(ValueError, match=cause):
            choose_message(folded.format(end).encode(), PK.params)


@pytest.mark.parametrize("end", [b"", b"\n", b"\r\n"])
def test_raw_bytes_may_have_a_line_end(end):
    for value in (CT, CT[:-32], CT[:-1] + b"\n", b"\xff\xfe" + CT[2:]):
        assert ciphertext_in(value + end) == value
    assert choose_key(SK.to_bytes() + end, None) == SK


@pytest.mark.parametrize("params", [PK.params, TOY])
def test_it_reads_what_the_commands_write(params):
    case = known_answers.case(params, bytes(32), 0)
    ct, sk = bytes.fromhex(case["ct"]), bytes.fromhex(case["sk"])
    for text in (known_answers.as_rsp(params, [case]), json.dumps({"cases": [case]}, indent=2)):
        assert ciphertext_in(text, params) == ct
        assert choose_key(text.encode(), params).to_bytes() == sk
        assert choose_message(text.encode(), params).data.hex() == case["msg"]
    assert ciphertext_in(json.dumps({"message": case["ct"]}), params) == ct
    sent = json.dumps({"shared_secret": case["ss"], "ciphertext": case["ct"]}, indent=2)
    assert ciphertext_in(f"liga: warning: LIGA is broken\n{sent}", params) == ct


def test_pem_may_be_encoded_again_or_lack_its_first_and_last_lines():
    for key in (SK, PK, liga.SecretKey.from_bytes(SK.params, SK.to_bytes())):
        pem = key.to_pem()
        again = (FORMS[form](pem.encode()) for form in ("Base64, wrapped", "xxd", "repr"))
        noted = FORMS["xxd"](CT) + pem
        for text in (*again, noted, json.dumps({"key": pem}), re.sub("-.*-", "", pem)):
            assert choose_key(text.encode(), None) == key


def test_a_secret_key_with_its_public_key_is_that_secret_key():
    def forms(key):
        raw = key.to_bytes()
        texts = [key.to_pem(), raw.hex() + "\n", wrap(b64(raw), 76)]
        return [*map(str.encode, texts), raw]

    texts = itertools.product(range(3), repeat=2)
    for i, j in [*texts, (0, 3), (3, 0)]:
        secret, public = forms(SK)[i], forms(PK)[j]
        assert choose_key(secret + public, None) == choose_key(public + secret, None) == SK
        with pytest.raises(ValueError, match="more than one"):
            choose_key(forms(OTHER)[i] + public, None)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (CT.decode("cp437").encode("utf-16"), "re-encoded as UTF-16"),
        (CT.decode("latin-1").encode("utf-16-le"), "re-encoded as UTF-16"),
        (CT.decode(errors="replace"), "re-encoded as UTF-8"),
        (CT.replace(b"\n", b"\r\n"), "CRLF"),
        (CT + b"\0", "has 1091 bytes, but"),
        (CT.hex()[:-1], "odd number of hex digits"),
        (CT.hex()[:1090], "has 545 bytes in hex"),
        (wrap(CT.hex(), 20) + "00\n", "has 1091 bytes in hex"),
        (wrap(CT.hex()[:100] + "O" + CT.hex()[101:], 60), "line 2 has a stray 'O'"),
        (b64(CT)[:700] + "…" + b64(CT)[800:], "stray '…'"),
        (b64(CT)[1:], "lost or gained a character"),
        (rows_of_words(CT + bytes(6), 8, -1), "has 1096 bytes in hex.* unknown byte order"),
        (FORMS["xxd"](CT).replace("00000020", "00000030"), "offsets do not add up"),
        (f"{CT.hex()}\n{CT[::-1].hex()}\n", "more than one ciphertext"),
        (SS.hex(), "the length of a shared secret"),
        (json.dumps({"shared_secret": SS.hex()}), "holds a shared secret, but a ciphertext"),
        (
            json.dumps({"shared_secret": SS.hex(), "ciphertext": None}),
            "field 'ciphertext' holds no",
        ),
        (PK.to_pem(), "holds a PEM key"),
        (b64(PK.to_bytes()), "the length of a LIGA-128 public key"),
        ("Dear Bob, I forgot the attachment.", "no ciphertext is in it"),
        ("\r\n", "no ciphertext is in it"),
    ],
    ids=lambda value: value if len(value) < 45 and isinstance(value, str) else "",
)
def test_what_is_no_ciphertext_gets_its_cause(data, cause):
    with pytest.raises(ValueError, match=cause):
        choose_ciphertext(as_bytes(data), PK.params)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (PK.to_bytes().decode("cp437").encode("utf-16"), "re-encoded as UTF-16"),
        (PK.to_bytes()[:-1], "6347 bytes, but a LIGA-128 public key has 6348"),
        (PK.to_bytes().hex()[:-1], "odd number"),
        (PK.to_bytes().hex()[:6348], "3174 bytes in hex.* needs --params"),
        (wrap(b64(PK.to_bytes() * 2)[:14404], 64), "10803 bytes in Base64"),
        (liga.keygen(TOY).to_bytes(), "needs --params"),
        (re.sub("-.*-", "", PK.to_pem())[:200], "a part of a PEM text"),
        ("-----BEGIN EC PRIVATE KEY-----\n", '"EC PRIVATE KEY" is not a LIGA key'),
        (json.dumps({"ciphertext": CT.hex()}), "holds a ciphertext, but a key"),
        (dump(PK.to_bytes(), lambda _, p, __: " " + p.hex(" ", 2)), "unknown byte order"),
        (dump(PK.to_bytes(), lambda _, p, __: " " + p.hex(" ", 8)), "unknown byte order"),
        (gzip.compress(PK.to_bytes()), "compressed"),
        (b"\1\2", "too few for any key"),
        ("junk", "no key is in it"),
        ("See the_page_on_the_command_line for more.\n" * 20, "no key is in it"),
    ],
    ids=lambda value: value if len(value) < 45 and isinstance(value, str) else "",
)
def test_what_is_no_key_gets_its_cause_and_no_other_hint(data, cause):
    with pytest.raises(ValueError, match=cause) as raised:
        choose_key(as_bytes(data), None)
    assert ("--params" in str(raised.value)) == ("--params" in cause)


def test_a_value_is_found_among_more_short_pieces_than_could_be_tried():
    log = "".join(f'{{"id": "{number:x}"}}\n' for number in range(30_000))
    assert ciphertext_in(f"{log}ct = {CT.hex()}\n") == CT


def test_a_search_that_would_take_too_long_is_refused():
    folded = "".join(f"00000000  {byte:02x}\n*\n00400000\n\nand\n\n" for byte in range(9))
    with pytest.raises(ValueError, match="too much to search"):
        ciphertext_in(folded)


@pytest.mark.parametrize("unit", ["4c ", "z ", ">"])
def test_the_memory_for_a_long_run_is_in_proportion_to_300_mb_for_4_mib(unit):
    text = unit * 1000
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="ciphertext"):
            ciphertext_in(text)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 70 * len(text)

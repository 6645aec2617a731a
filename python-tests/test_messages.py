"""A message's content does not choose its notation."""

import base64
import json
import os
import shutil
import subprocess

import pytest
from test_forms import CT, FORMS, TOY, b64, ciphertext_in, dump, message_in

import liga

HELLO, TEST = b"HELLO".ljust(552), b"test".ljust(552)
TYPED = [
    text.encode().ljust(552, padding)
    for text in ("HELLO", "hello world", "test", "1234", "Prix\xa0: 5\xa0€")
    for padding in (b" ", b"\0")
]
REPEATED = [bytes([byte]) * 552 for byte in b"\0\1\x10 AUwx\xaa\xff"]
RANDOM = CT[:552]


def refuses_the_base():
    return pytest.raises(
        ValueError, match="^its numbers may be.* two bases.* raw bytes or unbroken"
    )


def decimals(data, separator):
    return separator.join(map(str, data))


TWO_BASES = {
    "spaced hex": TEST.hex(" "),
    "hex with commas": TEST.hex(","),
    "hex with colons": TEST.hex(":"),
    "hex with leading zeros": b"test".ljust(552, b"\0").hex(" "),
    "hex without them": FORMS["no leading zeros"](b"test".ljust(552, b"\0")),
    "Rust's {:02x?}": f"[{TEST.hex(',').replace(',', ', ')}]",
    "Go's %v": f"[{decimals(HELLO, ' ')}]",
    "a list": str(list(HELLO)),
    "a field": f'{{"message": {list(HELLO)}}}',
    "semicolons": decimals(HELLO, ";"),
    "signs": decimals([-1] * 552, ";"),
    "0x before one only": f"{{0x48, {decimals(HELLO[1:], ', ')}}}",
    "octal": "101 " * 552,
    "octal in brackets": str([101] * 552),
    "octal without leading zeros": " ".join(f"{byte:o}" for byte in TEST),
    "as many digits as hex has": "040 " * 368,
    "octal words": "020040 " * 184,
    "only the last number": "00 " * 551 + "10",
    "a dump": FORMS["od -tx1"](TEST),
    "a last column that fits both": FORMS["hexdump -C"](b"\x10" * 552),
}


@pytest.mark.parametrize("form", TWO_BASES)
def test_numbers_of_two_bases_are_refused(form):
    with refuses_the_base():
        message_in(TWO_BASES[form])


def test_numbers_are_read_if_something_settles_their_base():
    for message in (TEST, b" " * 552):
        for form in ("hex", "hex, wrapped within a byte", "0x each", "escapes", "hexdump -C"):
            assert message_in(FORMS[form](message)) == message
    xxd_g1 = dump(TEST, lambda i, row, shown: f"{i:08x}: {row.hex(' '):47}  {shown}")
    assert message_in(xxd_g1) == message_in(str(list(TEST))) == TEST
    assert message_in(decimals([-1] * 552, " ")) == b"\xff" * 552
    assert message_in("00 07 09 " * 184) == b"\0\7\x09" * 184
    assert message_in(f"{{0x48{', 0' * 551}}}") == b"H".ljust(552, b"\0")


@pytest.mark.parametrize("m", [8, 12, 16])
def test_short_unbroken_hex_is_read_though_its_digits_are_decimal(m):
    params = liga.Params(m=m, n=8, k=4, u=2, w=2, zeta=1)
    message = bytes.fromhex("12340678")[: params.message_size]
    for text in (f"{message.hex()}\n", json.dumps({"message": message.hex()})):
        assert message_in(text, params) == message


def test_one_byte_is_unbroken_hex_unless_it_is_set_off_as_a_number():
    params = liga.Params(m=8, n=8, k=3, u=2, w=3, zeta=1)
    assert message_in("21\n", params) == b"!"
    for text in ("[33]", "  33\n"):
        with refuses_the_base():
            message_in(text, params)


def test_a_ciphertext_is_read_in_hex_or_as_a_decimal_list_whatever_its_numbers():
    ciphertext = bytes([*range(16, 26), *range(32, 42), *range(48, 58), 64, 65])
    assert ciphertext_in(ciphertext.hex(" "), TOY) == ciphertext
    assert ciphertext_in(str(list(ciphertext)), TOY) == ciphertext


@pytest.mark.skipif(os.name != "posix" or not shutil.which("od"), reason="needs od")
@pytest.mark.parametrize("options", ["-tx1", "-tu1", "-An -v -tu1", "-An -v -td1", "-An -v -b"])
def test_od_gives_the_message_or_an_error(options):
    read = []
    for message in [RANDOM, *TYPED, *REPEATED]:
        shown = subprocess.check_output(["od", *options.split()], input=message)
        try:
            read.append(message_in(shown) == message)
        except ValueError:
            assert message is not RANDOM or options in ("-tu1", "-An -v -b")
    assert all(read)


@pytest.mark.parametrize("form", ["hex", "Base32", "Base64", "Base64, wrapped", "Base64 for URLs"])
def test_digits_that_fit_another_notation_too_are_read_by_their_size(form):
    for message in TYPED + REPEATED:
        assert message_in(FORMS[form](message)) == message
    # Its Base32 needs no =.
    assert message_in(FORMS[form](bytes(960)), liga.LIGA_192) == bytes(960)
    assert message_in(json.dumps({"message": b64(bytes(552))})) == bytes(552)


def test_hex_or_base32_of_a_wrong_size_is_not_base64():
    for message in (RANDOM, HELLO, bytes(552), b"\xff" * 552):
        with pytest.raises(ValueError, match="368 bytes in hex"):
            message_in(message[:368].hex())
    for message in (RANDOM, HELLO):
        with pytest.raises(ValueError, match="460 bytes in Base32"):
            message_in(base64.b32encode(message[:460]))


def as_json(message):
    return json.dumps({"message": message}, ensure_ascii=False)


@pytest.mark.parametrize("character", ["\xa0", "\xad", "\u200d", "\u3000", "\ufeff"], ids=ascii)
def test_a_string_keeps_its_spaces(character):
    message = f"Prix{character}: 5 €\n".encode().ljust(552)
    assert message_in(as_json(message.decode()).replace(": ", f":{character}", 1)) == message
    with pytest.raises(ValueError, match="553 bytes in a string"):
        message_in(as_json(message.decode() + " "))
    in_hex = RANDOM.hex(" ").replace(" ", character)
    in_base64 = FORMS["Base64, wrapped"](RANDOM).replace("\n", character)
    assert message_in(as_json(in_hex)) == message_in(as_json(in_base64)) == RANDOM


@pytest.mark.parametrize("lost", [b"\xe9", b"\0", b"\x1b[0m", "\u2028".encode(), b"\r"], ids=ascii)
def test_a_string_that_would_lose_a_character_is_refused(lost):
    for spaces in range(546, 553):
        with pytest.raises(ValueError, match="write those as escapes|has exactly 552"):
            message_in(b'{"message": "\\n%b%b"}' % (lost, b" " * spaces))


def test_a_string_may_hold_the_replacement_character_itself():
    message = "\ufffd\n".encode().ljust(552)
    assert message_in(as_json(message.decode())) == message

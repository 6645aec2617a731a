"""Fuzzes the command line's reader with atheris: `fuzz_cli.py CORPUS [libFuzzer's options]`."""

import base64
import contextlib
import re
import sys
import warnings
from pathlib import Path
from urllib.parse import unquote

import atheris

warnings.filterwarnings("ignore", "LIGA is broken")
with atheris.instrument_imports(include=["liga"]):
    import liga
    from liga._cli.choice import choose_ciphertext, choose_key, choose_message
    from liga._cli.readings import readings
    from liga._cli.text import as_text

from test_forms import CT, ENCODINGS, FORMS, PK, TOY  # noqa: E402

WRITTEN = [write(CT) for write in FORMS.values()]


def is_within(items, others):
    rest = iter(others)
    return all(item in rest for item in items)


def spells(text, notation, value):
    """Whether the value's digits are in the text, in their order."""
    if notation == " in Base64":
        digits = base64.b64encode(value).decode().rstrip("=")[:-1]  # The last may have spare bits.
        return is_within(digits, text.replace("-", "+").replace("_", "/"))
    if notation == " in Base32":
        return is_within(base64.b32encode(value).decode().rstrip("=")[:-1], text)
    if notation == " in a dump" and "*" in text:  # It spells a folded row only once.
        return all(f"{byte:02x}" in text.lower() for byte in set(value))
    decimals = (int(number) % 256 for number in re.findall(r"-?[0-9]{1,3}", text))
    is_decimal = notation == " as numbers" and is_within(value, decimals)
    return is_decimal or is_within("".join(f"{byte:x}" for byte in value), text.lower())


def check_as_a_file(data):
    """Only ValueError refuses it, and nothing is decoded that it does not spell."""
    choices = [(choose_key, None), (choose_key, TOY), (choose_ciphertext, TOY)]
    for choose, params in [*choices, (choose_message, TOY)]:
        with contextlib.suppress(ValueError):
            choose(data, params)
    text = as_text(data)
    with contextlib.suppress(ValueError):
        for reading in readings(data, least_size=0, depth=1):
            if reading.notation not in ("", " in a mail", " in a string"):
                views = (text, unquote(text))
                assert any(spells(view, reading.notation, reading.data) for view in views)


def check_around_a_ciphertext(data):
    """It is too short to hold another ciphertext, so this one is read or none."""
    form, encoding, middle, *_ = data
    noise, middle = data[3:200].decode(errors="ignore"), middle % 128
    text = f"{noise[:middle]}\n\n{WRITTEN[form % len(WRITTEN)]}\n\n{noise[middle:]}"
    with contextlib.suppress(ValueError):
        file = text.encode(ENCODINGS[encoding % len(ENCODINGS)])
        assert choose_ciphertext(file, PK.params).data == CT


def check(data):
    check_as_a_file(data)
    if len(data) >= 3:
        check_around_a_ciphertext(data)


def sow(corpus):
    key = liga.keygen(TOY, seed=bytes(32))
    pem = key.to_pem()
    values = [key.to_bytes(), CT[: TOY.ciphertext_size], pem.encode()]
    texts = [write(value) for write in FORMS.values() for value in values]
    texts += [pem + key.public_key().to_pem(), re.sub("-.*-", "", pem)]
    corpus.mkdir(parents=True, exist_ok=True)
    for number, data in enumerate([*values, *map(str.encode, texts), pem.encode("utf-16")]):
        (corpus / f"seed-{number}").write_bytes(data)


if __name__ == "__main__":
    sow(Path(sys.argv[1]))
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()

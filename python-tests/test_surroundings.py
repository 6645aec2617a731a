"""One value among other lines is read, and two are refused."""

import base64
import pprint
import re
import textwrap

import pytest
from support import CUSTOM
from test_forms import CT, PK, SS, TOY, b64, ciphertext_in, wrap

import liga
from liga._cli.choice import choose_key

UNBROKEN = [bytes.hex, b64, lambda d: d.hex(" ")]
WRAPPED = [
    lambda d: wrap(d.hex(), 60).strip(),
    lambda d: wrap(b64(d), 64).strip(),
    lambda d: wrap(b64(d), 76).strip(),
]
# A key of LIGA-192 fills its last line at the widths 60 and 64.
PAIRS = {
    name: [liga.keygen(name, seed=bytes([i]) * 32).public_key() for i in (1, 2)]
    for name in ("LIGA-128", "LIGA-192")
}


def key_in(text):
    return choose_key(text.encode(), None)


def body(key):
    return base64.b64decode(re.sub("-.*-", "", key.to_pem()))


@pytest.mark.parametrize(
    "text",
    [
        "value = {}\nDone\n",
        "Here you go: {}\nCheers,\nAlice\n",
        "The value is {}\n1090 bytes\n",
        "2024-05-01 12:00:01 INFO value={}\n2024-05-01 12:00:02 INFO done\n",
        "12:00:01 value {}\n12:00:02 done\n",
        "alice,{}\nbenjamin_franklin\nnone\n",
        "1\t{}\n2\t-\n",
    ],
)
def test_the_next_line_is_no_part_of_a_value(text):
    for write in UNBROKEN:
        assert ciphertext_in(text.format(write(CT))) == CT
    for write in UNBROKEN + WRAPPED:
        assert key_in(text.format(write(PK.to_bytes()))) == PK


@pytest.mark.parametrize("text", ["alice_{}_old", "key-{}-1"])
def test_a_long_unbroken_value_is_read_whatever_touches_it(text):
    for write in (bytes.hex, b64):
        assert key_in(text.format(write(PK.to_bytes()))) == PK


@pytest.mark.parametrize(
    "text",
    [
        "alice,{}\nbob,{}\n",
        "alice,{}\nbenjamin_franklin,{}\nend\n",
        "Old key: {}\nNew key: {}\nThanks\n",
        "12:00:01 key {}\n12:00:02 key {}\n",
        "1. {}\n2. {}\n",
        "- {}\n- {}\n",
        "{}\n{}\n",
        "<p>{}\n<p>{}\n",
        "<p>{}</p>\n<p>{}</p>\n",
    ],
)
# Small sets are quicker. A key of the second fills its last line, as one of LIGA-192 does.
@pytest.mark.parametrize("name", [CUSTOM, "m=48,n=40,k=16,u=2,w=13,zeta=1"])
def test_two_keys_are_refused(text, name):
    params = liga.Params.from_name(name)
    keys = [liga.keygen(params, seed=bytes([i]) * 32).public_key().to_bytes() for i in (1, 2)]
    for write in UNBROKEN + WRAPPED:
        with pytest.raises(ValueError, match="more than one key"):
            choose_key(text.format(*map(write, keys)).encode(), params)


@pytest.mark.parametrize("name", PAIRS)
def test_two_wrapped_keys_of_a_named_set_are_refused(name):
    for write in WRAPPED:
        with pytest.raises(ValueError, match="more than one key"):
            key_in("alice,{}\nbob,{}\n".format(*(write(key.to_bytes()) for key in PAIRS[name])))


def test_two_keys_are_refused_if_their_labels_were_wrapped_with_them():
    rows = (wrap(f"alice,{b64(key.to_bytes())}", 76) for key in PAIRS["LIGA-128"])
    with pytest.raises(ValueError, match="more than one key"):
        key_in("".join(rows))


def test_the_body_of_a_pem_text_counts_as_a_key():
    (alice, bob), (carol, _) = PAIRS.values()
    for first in (wrap(b64(body(alice)), 64), alice.to_pem()):
        with pytest.raises(ValueError, match="more than one key"):
            key_in(f"{first}\n{b64(body(bob))}")
    with pytest.raises(ValueError, match="more than one key"):
        key_in(f"{b64(body(alice))}\n\n{b64(body(carol))}")
    # Without its last line, this body has the length of a key.
    assert key_in(carol.to_pem()) == key_in(wrap(b64(body(carol)), 64)) == carol
    assert key_in(f"value = {b64(body(alice))}\nThanks\nAlice") == alice


def test_a_wrapped_key_with_bytes_too_many_does_not_pass_without_its_last_line():
    longer = PAIRS["LIGA-192"][0].to_bytes() + b"end"
    for write in WRAPPED:
        with pytest.raises(ValueError, match="has 10803 bytes"):
            key_in(f"alice,{write(longer)}\n")


def each_line(text, template, joint):
    return joint.join(map(template.format, text.split("\n")))


BLOCKS = {
    "a last word": lambda text: f"{text}\nThanks\n",
    "YAML": lambda text: f"a: 1\nvalue: |\n{textwrap.indent(text, '  ')}\nb: 2\n",
    "bytes in a row": lambda text: "KEY = (\n" + each_line(text, '    b"{}"', "\n") + "\n)\n",
    "pprint of bytes": lambda text: pprint.pformat(text.replace("\n", "").encode()),
    "#define": lambda text: "#define KEY \\\n" + each_line(text, '  "{}"', " \\\n") + "\n",
    "HTML": lambda text: "<p>" + each_line(text, "{}", "<br>\n") + "</p>\n",
    "a page": lambda text: "<p>Hi</p><div>" + each_line(text, "{}", "<br/>") + "</div><p>Bye</p>",
}


@pytest.mark.parametrize("form", BLOCKS)
def test_a_value_is_read_from_a_block(form):
    for write in (bytes.hex, b64, *WRAPPED):
        assert ciphertext_in(BLOCKS[form](write(CT))) == CT
        assert key_in(BLOCKS[form](write(PK.to_bytes()))) == PK


def test_each_string_of_a_row_may_be_a_value():
    for printed in (repr((SS, CT)), f"{SS} {CT}", pprint.pformat((SS, CT))):
        assert ciphertext_in(printed) == CT
    with pytest.raises(ValueError, match="more than one key"):
        key_in(repr([key.to_bytes() for key in PAIRS["LIGA-128"]]))


def test_the_first_of_some_signed_numbers_keeps_its_sign():
    numbers = [-88, *range(20, 50), -45]
    text = f"It is {', '.join(map(str, numbers))}."
    assert ciphertext_in(text, TOY) == bytes(number % 256 for number in numbers)

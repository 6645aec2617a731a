"""What `cross_check` passes to a script's functions, and what it takes from them."""

import itertools

import pytest
from bridged import LIBRARY, liga_bridge, raises
from sage_names import GF, ZZ, matrix, set_random_seed, vector
from towers import TOY, random_embedding

set_random_seed(0)
PHI = random_embedding(10, 3)
SMALL, LARGE = PHI.domain(), PHI.codomain()
BRIDGE = liga_bridge.Bridge(**TOY, embedding=PHI, library=LIBRARY)
PREIMAGES = {PHI(a): a for a in SMALL}
N, K, U, W = (TOY[name] for name in "nkuw")
SHAPES = {"vector": vector, "list": list, "tuple": tuple, "row": matrix}
WAYS_WITH_YOUR_KEYGEN = [f"yours/{a}/{b}" for a in ("liga", "yours") for b in ("liga", "yours")]


def entries(value):
    return value.list() if hasattr(value, "list") else list(value)


def kind(value):
    """The class, the length and the field, which for Sage's classes make the parent."""
    if hasattr(value, "parent"):
        return value.parent()
    return type(value), len(value), value[0].parent()


def lifted(values):
    return vector(LARGE, map(PHI, values))


def zero_filled(values):
    return (list(values) + [0] * K)[:K]


def completed(P):
    while True:
        whole = matrix(GF(2), N, W, lambda *_: GF(2).random_element()).augment(P)
        if whole.det():
            return whole


class Script:
    """A right script that returns its values in the given shapes, and takes them in no others."""

    def __init__(self, x=vector, P=matrix, g=vector, k_pub=vector, c=vector, result=vector):
        self.shapes = {"x": x, "P": P, "g": g, "k_pub": k_pub, "c": c, "result": result}
        self.kinds = {}
        _, pk = self.keygen()
        self.encrypt([1], pk)

    def give(self, **values):
        shaped = {name: self.shapes[name](value) for name, value in values.items()}
        self.kinds.update({name: kind(value) for name, value in shaped.items()})
        return tuple(shaped.values())

    def check(self, **values):
        for name, value in values.items():
            assert kind(value) == self.kinds[name], name

    def keygen(self):
        (x, P), (g, k_pub) = BRIDGE.keygen()
        return self.give(x=x, P=P), self.give(g=g, k_pub=k_pub)

    def encrypt(self, message, pk):
        self.check(g=pk[0], k_pub=pk[1])
        return self.give(c=BRIDGE.encrypt(message, pk))[0]

    def decrypt(self, c, sk, pk):
        self.check(c=c, x=sk[0], P=sk[1], g=pk[0], k_pub=pk[1])
        assert sk[1].rank() == sk[1].ncols()
        c = [PREIMAGES[a] if a.parent() is LARGE else a for a in entries(c)]
        return self.shapes["result"](BRIDGE.decrypt(c, sk, pk))

    def cross_check(self, **functions):
        own = {"keygen": self.keygen, "encrypt": self.encrypt, "decrypt": self.decrypt}
        BRIDGE.cross_check(**{**own, **functions}, rounds=1)


def assert_twelve_lines_ok(capsys):
    _, *lines = capsys.readouterr().out.splitlines()
    assert [line.split()[-1] for line in lines] == ["ok"] * 12


@pytest.mark.parametrize("shape", ["list", "tuple", "row"])
@pytest.mark.parametrize("name", ["x", "g", "k_pub", "c", "result"])
def test_each_vector_has_a_shape_of_its_own(capsys, name, shape):
    Script(**{name: SHAPES[shape]}).cross_check()
    assert_twelve_lines_ok(capsys)


@pytest.mark.parametrize("ring", [GF(2), ZZ, SMALL, LARGE], ids=["GF(2)", "ZZ", "small", "large"])
@pytest.mark.parametrize("width", [matrix, completed], ids=["cut", "whole"])
def test_p_keeps_its_width_and_its_base_ring(capsys, width, ring):
    Script(P=lambda P: width(P).change_ring(ring)).cross_check()
    assert_twelve_lines_ok(capsys)


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_a_ciphertext_and_a_message_may_lie_in_the_large_field(capsys, shape):
    Script(
        c=lambda c: shape(lifted(c)),
        result=lambda message: shape(lifted(zero_filled(message))),
    ).cross_check()
    assert_twelve_lines_ok(capsys)


@pytest.mark.parametrize(("name", "shown"), [("c", "c"), ("result", "its result")])
def test_a_value_outside_the_image_of_the_embedding_fails(capsys, name, shown):
    script = Script()
    script.shapes[name] = lambda values: lifted(values) + vector([LARGE.gen()] * len(values))
    with raises(AssertionError, "of the 8 ways failed"):
        script.cross_check()
    assert f"{shown}[0] is not in the image of the embedding" in capsys.readouterr().out


def test_the_other_methods_take_no_ciphertext_in_the_large_field():
    sk, pk = BRIDGE.keygen()
    with raises(ValueError, "c[0] must be in the embedding's"):
        BRIDGE.decrypt(lifted(BRIDGE.encrypt([1], pk)), sk, pk)


@pytest.mark.parametrize("length", [K - U, K])
@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_the_message_has_the_one_form_that_encrypt_takes(capsys, shape, length):
    def encrypt(message, pk):
        assert kind(message) == kind(shape(vector(SMALL, length)))
        return BRIDGE.encrypt(message, pk)

    Script().cross_check(encrypt=encrypt)
    assert_twelve_lines_ok(capsys)


@pytest.mark.parametrize(
    "encrypt",
    [
        lambda message, pk: BRIDGE.encrypt(message + [0] * U, pk),
        lambda message, pk: BRIDGE.encrypt(zero_filled(message[:-U]), pk),
        lambda message, pk: BRIDGE.encrypt(message, pk) if len(message) == K else None,
    ],
    ids=["appends zeros", "drops u entries unchecked", "refuses by None"],
)
def test_a_form_that_encrypt_mishandles_is_not_used(capsys, encrypt):
    Script().cross_check(encrypt=encrypt)
    assert_twelve_lines_ok(capsys)


def test_an_encrypt_that_takes_every_form_gets_the_short_vector():
    kinds = set()

    def encrypt(message, pk):
        kinds.add(kind(message))
        return BRIDGE.encrypt(message, pk)

    Script().cross_check(encrypt=encrypt)
    assert kinds == {SMALL ** (K - U)}


@pytest.mark.parametrize("shape", ["vector", "list", "row"])
def test_a_script_may_overwrite_all_that_it_gets(capsys, shape):
    script = Script(**dict.fromkeys(["x", "g", "k_pub", "c"], SHAPES[shape]))

    def overwriting(function):
        def call(first, *keys):
            result = function(first, *keys)
            for value in [first, *itertools.chain(*keys)]:
                value[0] *= 0
            return result

        return call

    script.cross_check(encrypt=overwriting(script.encrypt), decrypt=overwriting(script.decrypt))
    assert_twelve_lines_ok(capsys)


def test_a_key_in_a_convention_of_its_own_comes_back_unchanged(capsys):
    def decrypt(c, sk, pk):
        return BRIDGE.decrypt(c, (sk[0], sk[1].transpose()), pk)

    script = Script()
    script.shapes["P"] = lambda P: completed(P).transpose()
    with pytest.raises(AssertionError):
        script.cross_check(encrypt=BRIDGE.encrypt, decrypt=decrypt)
    assert "yours   yours   yours   ok" in capsys.readouterr().out


def test_the_exception_behind_an_assertion_on_the_length_is_shown(capsys):
    def encrypt(message, pk):
        if len(entries(message)) != K:
            raise AssertionError
        return misspelt  # noqa: F821

    with raises(AssertionError, "4 of the 8"):
        Script().cross_check(encrypt=encrypt)
    shown = capsys.readouterr().out
    assert "With 4 entries in a vector:\nTraceback" in shown and shown.count("Traceback") == 2
    assert shown.endswith("NameError: name 'misspelt' is not defined\n")


def test_an_exception_beside_a_wrong_ciphertext_is_shown(capsys):
    def encrypt(message, pk):
        return misspelt if len(entries(message)) == K else BRIDGE.encrypt([0], pk)  # noqa: F821

    with raises(AssertionError, "4 of the 8"):
        Script().cross_check(encrypt=encrypt)
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "1 entries in a vector liga does not get the message back" in lines
    assert any(line.startswith("4 entries in a vector NameError(") for line in lines)


@pytest.mark.parametrize(
    ("step", "failing_calls", "failed"),
    [
        ("keygen", {0}, "yours/liga/liga"),
        ("keygen", {0, 2}, "yours/liga/liga, yours/yours/liga"),
        ("keygen", range(19), ", ".join(WAYS_WITH_YOUR_KEYGEN)),
        ("encrypt", {0}, "liga/yours/liga"),
        ("encrypt", {0, 1, 2}, "liga/yours/liga"),
        ("encrypt", range(9), "liga/yours/liga, liga/yours/yours"),
    ],
)
def test_a_function_that_sometimes_raises_fails_its_own_ways(capsys, step, failing_calls, failed):
    script, calls = Script(P=completed, x=matrix, c=list), itertools.count()

    def sometimes(*arguments):
        return 1 // 0 if next(calls) in failing_calls else getattr(script, step)(*arguments)

    with pytest.raises(AssertionError) as caught:
        script.cross_check(**{step: sometimes})
    assert str(caught.value).endswith(f"(keygen/encrypt/decrypt): {failed}")
    assert "in sometimes\n" in capsys.readouterr().out


def test_one_wrong_ciphertext_in_the_search_for_a_form_fails_a_way():
    calls = itertools.count()

    def encrypt(message, pk):
        return BRIDGE.encrypt(message if next(calls) else [0], pk)

    with raises(AssertionError, "1 of the 8 ways failed (keygen/encrypt/decrypt): liga/yours/liga"):
        Script().cross_check(encrypt=encrypt)


def test_a_key_that_is_a_list_stays_one(capsys):
    def decrypt(c, sk, pk):
        assert type(sk) is list and type(pk) is list
        return BRIDGE.decrypt(c, sk, pk)

    Script().cross_check(keygen=lambda: map(list, BRIDGE.keygen()), decrypt=decrypt)
    assert_twelve_lines_ok(capsys)


@pytest.mark.parametrize(
    ("step", "remark"),
    [("keygen", "keys were passed in liga's shapes"), ("encrypt", "c was passed as a vector")],
)
def test_without_a_sample_it_says_which_shapes_it_used(capsys, step, remark):
    with raises(AssertionError, "4 of the 8"):
        Script().cross_check(**{step: lambda *_: 1 // 0})
    assert remark in capsys.readouterr().out

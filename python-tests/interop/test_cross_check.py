"""The verdicts of the bridge's `cross_check`, on a right script and on planted bugs."""

import re
import sys
from itertools import chain, repeat

import pytest
from bridged import BRIDGE, EMBEDDING, LIBRARY, RAGGED, SMALLEST, liga_bridge, raises
from sage_names import GF, matrix, vector
from support import ROOT, code_blocks
from towers import foreign_model, random_embedding

MODEL = foreign_model(EMBEDDING, RAGGED)
SMALL, LARGE = EMBEDDING.domain(), EMBEDDING.codomain()
RIGHT = {"keygen": BRIDGE.keygen, "encrypt": BRIDGE.encrypt, "decrypt": BRIDGE.decrypt}


def verdicts(capsys):
    heading, *lines = capsys.readouterr().out.splitlines()[:9]
    assert heading.split() == ["keygen", "encrypt", "decrypt"]
    found = {"/".join(line.split()[:3]): line.split(maxsplit=3)[3] for line in lines}
    assert len(found) == 8
    return found


def comparisons(shown):
    """The verdicts on z, e, alpha and decrypt."""
    return [line[40:] for line in shown.splitlines()[9:13]]


def codeword(x, g, first_power=0):
    return x * matrix([[EMBEDDING(a**2 ** (first_power + i)) for a in g] for i in range(len(x))])


def keygen_with_whole_p():
    (x, P), pk = BRIDGE.keygen()
    while not (whole := matrix(GF(2), 37, 11, lambda *_: GF(2).random_element()).augment(P)).det():
        pass
    return (x, whole), pk


def test_the_model_passes(capsys):
    BRIDGE.cross_check(MODEL.keygen, MODEL.encrypt, MODEL.decrypt, rounds=1)
    _, *lines = capsys.readouterr().out.splitlines()
    assert [line.split()[-1] for line in lines] == ["ok"] * 12


def test_it_fails_on_faults_that_cancel(capsys):
    failing = ["liga/liga/yours", "liga/yours/liga", "yours/liga/yours", "yours/yours/liga"]
    with raises(AssertionError, "4 of the 8 ways failed") as caught:
        BRIDGE.cross_check(
            BRIDGE.keygen,
            lambda message, pk: BRIDGE.encrypt(SMALL.gen() * message, pk),
            lambda c, sk, pk: BRIDGE.decrypt(c, sk, pk) / SMALL.gen(),
        )
    assert str(caught.value).endswith(", ".join(failing))
    assert [way for way, verdict in verdicts(capsys).items() if verdict != "ok"] == failing


@pytest.mark.parametrize(
    ("decrypt", "verdict"),
    [
        (lambda *_: 1 // 0, "FAILED: in decrypt, ZeroDivisionError("),
        (lambda *_: None, "FAILED: decrypt gave None"),
        (lambda *_: "text", "FAILED: in decrypt, TypeError('its result must be a vector"),
    ],
)
def test_it_says_why_a_way_failed(capsys, decrypt, verdict):
    with raises(AssertionError, "4 of the 8"):
        BRIDGE.cross_check(BRIDGE.keygen, BRIDGE.encrypt, decrypt, rounds=1)
    found = verdicts(capsys)
    assert found["liga/liga/yours"].startswith(verdict)
    assert found["yours/liga/yours"].startswith(verdict)


def check_an_encrypt_with_fourth_powers(m, n, k, u, w):
    bridge = liga_bridge.Bridge(m, n, k, u, w, 2, random_embedding(m, u), library=LIBRARY)

    def encrypt(message, pk):
        G = matrix([[a**4**i for a in pk[0]] for i in range(k - u)])
        return message * G + bridge.encrypt(0 * message, pk)

    bridge.cross_check(bridge.keygen, encrypt, bridge.decrypt)


def test_the_manuals_set_shows_a_wrong_frobenius_power_which_one_row_hides():
    check_an_encrypt_with_fourth_powers(10, 10, 4, 3, 4)
    example = code_blocks(ROOT / "docs/sagemath.md", "sage")[0]
    numbers = re.search(r"m, n, k, u, w = (.*)", example)[1]
    with raises(AssertionError, "4 of the 8"):
        check_an_encrypt_with_fourth_powers(*map(int, numbers.split(",")))


def test_it_prints_the_first_traceback_alone(capsys):
    def raised_first(*_):
        return {}["key"]

    with pytest.raises(AssertionError):
        BRIDGE.cross_check(lambda: 1 // 0, BRIDGE.encrypt, raised_first, rounds=1)
    shown = capsys.readouterr().out
    assert shown.count("Traceback") == 1 and shown.endswith("KeyError: 'key'\n")
    assert 'in raised_first\n    return {}["key"]' in shown


def test_an_attribute_error_of_sage_keeps_its_text(capsys):
    with pytest.raises(AssertionError) as caught:
        BRIDGE.cross_check(BRIDGE.keygen, lambda _, pk: pk[1].ncols(), BRIDGE.decrypt, rounds=1)
    shown = capsys.readouterr().out + str(caught.value)
    assert set(re.findall(r"no attribute '(\w+)'", shown)) == {"ncols"}


def test_an_attribute_error_keeps_its_text_when_it_is_replayed(capsys):
    steps = chain([lambda: vector([SMALL.gen()]).ncols()], repeat(BRIDGE.keygen))

    def decrypt(c, sk, pk):
        assert not hasattr(c, "another_name")
        return BRIDGE.decrypt(c, sk, pk)

    with raises(AssertionError, "1 of the 8"):
        BRIDGE.cross_check(lambda: next(steps)(), BRIDGE.encrypt, decrypt, rounds=1)
    assert "no attribute 'ncols'" in verdicts(capsys)["yours/liga/liga"]


def keygen_with_transposed_p():
    (x, P), pk = keygen_with_whole_p()
    return (x, P.transpose()), pk


def keygen_with_shifted_moore_matrix():
    (x, P), (g, k_pub) = BRIDGE.keygen()
    return (x, P), (g, k_pub - codeword(x, g) + codeword(x, g, first_power=1))


def keygen_with_short_x():
    (x, P), pk = BRIDGE.keygen()
    return (vector(x[1:]), P), pk


@pytest.mark.parametrize(
    ("keygen", "verdict"),
    [
        (keygen_with_transposed_p, "in which (k_pub - x*G)*P' is not zero. Check the embedding, P"),
        (keygen_with_shifted_moore_matrix, "in which (k_pub - x*G)*P' is not zero"),
        (keygen_with_short_x, "that liga refuses: x must have 17 entries, got 16"),
    ],
)
def test_a_bad_key_is_blamed_on_keygen(capsys, keygen, verdict):
    with raises(AssertionError, "4 of the 8"):
        BRIDGE.cross_check(keygen, BRIDGE.encrypt, BRIDGE.decrypt, rounds=1)
    for way, found in verdicts(capsys).items():
        is_yours = way.startswith("yours")
        assert found.startswith(f"FAILED: your keygen gave a key {verdict}" if is_yours else "ok")


def test_it_runs_every_round_and_takes_a_padded_result():
    calls = []

    def decrypt(c, sk, pk):
        calls.append(c)
        return [*BRIDGE.decrypt(c, sk, pk), 0, 0, 0]

    BRIDGE.cross_check(BRIDGE.keygen, BRIDGE.encrypt, decrypt, rounds=2)
    # Four ways call it in each round, and the check against the paper at each rank below t.
    assert len(calls) == 4 * 2 + MODEL.t


@pytest.mark.parametrize("step", RIGHT)
def test_it_lets_an_interrupt_through(step):
    calls = []

    def interrupted(*arguments):
        calls.append(arguments)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        BRIDGE.cross_check(**{**RIGHT, step: interrupted}, rounds=1)
    assert len(calls) == 1


@pytest.mark.parametrize("step", RIGHT)
def test_an_exit_fails_its_ways_and_the_check_goes_on(capsys, step):
    with raises(AssertionError, "4 of the 8"):
        BRIDGE.cross_check(**{**RIGHT, step: lambda *_: sys.exit(0)}, rounds=1)
    shown = capsys.readouterr().out
    assert shown.count(f"FAILED: in {step}, SystemExit(0)") == 4
    assert f"NOT CHECKED: your {step} failed" in shown and shown.endswith("SystemExit: 0\n")


def keygen_with(change):
    """A KeyGen whose z is changed, and is still cancelled by P."""

    def keygen():
        (x, P), (g, k_pub) = BRIDGE.keygen()
        support = P.change_ring(LARGE).left_kernel().matrix()
        return (x, P), (g, codeword(x, g) + change(k_pub - codeword(x, g), support))

    return keygen


def random_large(length):
    return vector([LARGE.random_element() for _ in range(length)])


def lighter(z, support):
    """Keeps the rank of z over the small field, and drops one dimension of its support."""
    return support.solve_left(z)[1:] * support[1:]


def sparse(v):
    """Keeps only the first entries that span all of v's over GF(2), and so its rank weight."""
    degree = v.base_ring().degree()
    bits = matrix(GF(2), [a.polynomial().padded_list(degree) for a in v])
    kept = bits.transpose().pivots()
    return vector([a if i in kept else 0 * a for i, a in enumerate(v)])


def keygen_with_p_a_permutation(model=MODEL, seed=None):
    (x, _), (g, k_pub) = model.keygen(seed)
    x_times_G = x * model._moore(g, model.k).apply_map(model.embedding)
    z = sparse(k_pub - x_times_G)
    zeros = [i for i in range(model.n) if not z[i]]
    return (x, matrix(GF(2), model.n, len(zeros), lambda i, j: i == zeros[j])), (g, x_times_G + z)


def encrypt_with(alpha=lambda alpha: alpha, e=lambda e: e):
    def encrypt(message, pk):
        right_alpha, right_e = MODEL.randomness()
        return MODEL.encrypt_with(message, pk, alpha(right_alpha), e(right_e))

    return encrypt


def decrypt_except(ranks, fail):
    """A Decrypt that calls `fail` if the error has one of these ranks."""

    def decrypt(c, sk, pk):
        (_, P), (g, _) = sk, pk
        masked = MODEL._decode(c * P, g * P)
        error = (c - masked * MODEL._moore(g, MODEL.k)) * P
        return fail() if MODEL.rank(error) in ranks else BRIDGE.decrypt(c, sk, pk)

    return decrypt


# Each bug has its step, its function, the line that reports it, and what that line finds.
BUGS = {
    "z = 0": ("keygen", keygen_with(lambda z, _: 0 * z), 0, "it has rank 0 and rank weight 0"),
    "Faure and Loidreau's z": (
        "keygen",
        keygen_with(lambda _, support: random_large(11) * support),
        0,
        "it has rank 3 and rank weight 11",
    ),
    "a light z": ("keygen", keygen_with(lighter), 0, "it has rank 2 and rank weight 10"),
    "a sparse z": (
        "keygen",
        keygen_with_p_a_permutation,
        0,
        "it has only 11 nonzero columns in all 11 draws",
    ),
    "a sparse e": (
        "encrypt",
        encrypt_with(e=sparse),
        1,
        "it has only 4 nonzero entries in all 11 draws",
    ),
    "e = 0": ("encrypt", encrypt_with(e=lambda e: 0 * e), 1, "it has rank weight 0"),
    "a light e": (
        "encrypt",
        encrypt_with(e=lambda e: e.apply_map(lambda a: a * (a + max(e)))),
        1,
        "it has rank weight 3",
    ),
    "alpha = 0": ("encrypt", encrypt_with(alpha=lambda alpha: 0 * alpha), 2, "it is zero"),
    "a small alpha": (
        "encrypt",
        encrypt_with(alpha=lambda _: EMBEDDING(SMALL.random_element())),
        2,
        "it lies in the small field in all 11 draws",
    ),
    "None": ("decrypt", decrypt_except({3}, lambda: None), 3, "it fails at rank 3"),
    "an exception": ("decrypt", decrypt_except({0}, lambda: 1 // 0), 3, "it fails at rank 0"),
    "an exit": ("decrypt", decrypt_except(range(4), sys.exit), 3, "it fails at rank 0, 1, 2, 3"),
}


@pytest.mark.parametrize("bug", BUGS)
def test_a_scheme_that_merely_decrypts_differs_from_the_paper(capsys, bug):
    step, function, line, found = BUGS[bug]
    with raises(AssertionError, "1 of the 4 checks against the paper did not pass") as caught:
        BRIDGE.cross_check(**{**RIGHT, step: function}, rounds=1)
    assert str(caught.value).endswith(found)
    expected = [f"DIFFERS: {found}" if i == line else "ok" for i in range(4)]
    assert comparisons(capsys.readouterr().out) == expected


def test_a_message_in_the_clear_fails_by_default():
    in_the_clear = encrypt_with(alpha=lambda alpha: 0 * alpha, e=lambda e: 0 * e)
    with raises(AssertionError, "2 of the 4 checks against the paper did not pass"):
        BRIDGE.cross_check(BRIDGE.keygen, in_the_clear, BRIDGE.decrypt)


def test_without_strict_a_difference_is_only_printed(capsys):
    BRIDGE.cross_check(
        *(BUGS[bug][1] for bug in ("z = 0", "alpha = 0", "an exit")), 1, strict=False
    )
    assert capsys.readouterr().out.count("DIFFERS") == 3


@pytest.mark.parametrize(("last", "verdict"), [(LARGE.gen(), "ok"), (0, "DIFFERS: it is zero")])
def test_every_round_counts_for_alpha(capsys, last, verdict):
    # The probe of its form takes one, four ways take two each, and the check takes the last two.
    alphas = chain([LARGE(1)] * 10 + [LARGE(last)], repeat(LARGE(1)))
    encrypt = encrypt_with(alpha=lambda _: next(alphas))
    BRIDGE.cross_check(BRIDGE.keygen, encrypt, BRIDGE.decrypt, rounds=2, strict=False)
    assert comparisons(capsys.readouterr().out)[2] == verdict


def verdict_on_rare_values(capsys, numbers, value, seeds):
    """The verdict on a script whose z, e or alpha looks like a mistake while it has seeds."""
    embedding = EMBEDDING if numbers is RAGGED else random_embedding(8, 2)
    bridge = liga_bridge.Bridge(**numbers, embedding=embedding, library=LIBRARY)
    model, seeds = foreign_model(embedding, numbers), (bytes([seed] * 32) for seed in seeds)

    def keygen():
        if value == "z" and (seed := next(seeds, None)):
            return keygen_with_p_a_permutation(model, seed)
        return model.keygen(bytes(32))

    def encrypt(message, pk):
        if value == "z" or not (seed := next(seeds, None)):
            return model.encrypt(message, pk, bytes(32))
        alpha, e = model.randomness(seed)
        rare = (alpha, sparse(e)) if value == "e" else (embedding(max(e)), e)
        return model.encrypt_with(message, pk, *rare)

    bridge.cross_check(keygen, encrypt, bridge.decrypt, rounds=1, strict=False)
    return comparisons(capsys.readouterr().out)[["z", "e", "alpha"].index(value)]


# No valid set has a greater chance of a sparse z or e than the second.
@pytest.mark.parametrize("numbers", [SMALLEST, {**SMALLEST, "n": 6, "w": 1}], ids=["n=8", "n=6"])
@pytest.mark.parametrize("value", ["z", "e", "alpha"])
def test_on_the_smallest_sets_a_habit_differs_and_bad_luck_does_not(capsys, numbers, value):
    # The four ways take a seed each, the trial of a message's form takes one, and the check eleven.
    seeds = range(15 if value == "z" else 16)
    assert verdict_on_rare_values(capsys, numbers, value, seeds).startswith("DIFFERS: it ")
    assert verdict_on_rare_values(capsys, numbers, value, seeds[1:]) == "ok"


@pytest.mark.parametrize("value", ["z", "e", "alpha"])
def test_a_stored_key_or_theta_that_is_suspect_differs(capsys, value):
    verdict = verdict_on_rare_values(capsys, SMALLEST, value, [1] * 16)
    assert verdict.startswith("DIFFERS: it ") and verdict.endswith(" in all 11 draws")


def test_a_further_draw_is_checked_like_a_round(capsys):
    # The probe and the four ways take five, and the round takes the sixth.
    alphas = chain([1] * 6 + [0], repeat(1))
    encrypt = encrypt_with(alpha=lambda _: LARGE(next(alphas)))
    BRIDGE.cross_check(BRIDGE.keygen, encrypt, BRIDGE.decrypt, rounds=1, strict=False)
    assert comparisons(capsys.readouterr().out)[2] == "DIFFERS: it is zero"


@pytest.mark.parametrize(
    ("step", "function", "lines"),
    [
        ("keygen", lambda: 1 // 0, [0]),
        ("encrypt", lambda *_: 1 // 0, [1, 2]),
        ("decrypt", lambda *_: 1 // 0, [3]),
    ],
)
def test_a_check_that_cannot_run_says_so(capsys, step, function, lines):
    with raises(AssertionError, "of the 8 ways failed"):
        BRIDGE.cross_check(**{**RIGHT, step: function}, rounds=1)
    for i, verdict in enumerate(comparisons(capsys.readouterr().out)):
        assert verdict.startswith(f"NOT CHECKED: your {step} " if i in lines else "ok")


def encrypt_with_zeros_first(message, pk):
    return MODEL.encrypt(0 * message, pk) + message * MODEL._moore(pk[0], 17)[3:]


def encrypt_without_row_0_of_g(message, pk):
    return MODEL.encrypt(0 * message, pk) + message * MODEL._moore(pk[0], 15)[1:]


@pytest.mark.parametrize(
    ("encrypt", "cause"),
    [
        (encrypt_with(e=lambda e: e + MODEL.randomness()[1]), "cannot decrypt; is e too heavy?"),
        (encrypt_with_zeros_first, "decrypts to another message. Check the place of the zeros"),
        (encrypt_without_row_0_of_g, "decrypts to another message. Check the place of the zeros"),
    ],
)
def test_a_heavy_e_is_suspected_only_if_decoding_fails(capsys, encrypt, cause):
    with raises(AssertionError, "4 of the 8"):
        BRIDGE.cross_check(BRIDGE.keygen, encrypt, BRIDGE.decrypt, rounds=1)
    _, of_e, of_alpha, _ = comparisons(capsys.readouterr().out)
    assert of_e == of_alpha and of_e.startswith(f"NOT CHECKED: your encrypt gave what liga {cause}")

"""The break from Python: its answers, and that each explained step is what it says."""

import pickle

import pytest
from support import CUSTOM

import liga
from liga.analysis import AttackError, Eavesdropper

RAISED_ZETA = "m=92,n=92,k=53,u=5,w=27,zeta=4"


def encrypted(params, rank):
    sk = liga.keygen(params, seed=bytes(32))
    pk, params = sk.public_key(), sk.params
    message = params.field.random_vector(params.k - params.u, seed=1)
    alpha = params.field.random_vector(params.u, seed=2)
    error = params.field.random_vector(params.n, rank_weight=rank, seed=3)
    c = liga.hazmat.encrypt_with(pk, bytes(message), bytes(alpha), bytes(error))
    return pk, c, (message, alpha, error)


@pytest.mark.parametrize("params", ["LIGA-128", CUSTOM, RAISED_ZETA])
@pytest.mark.parametrize("rank", [0, 1, 4])
def test_it_finds_the_message_alpha_and_the_error(params, rank):
    pk, c, chosen = encrypted(params, rank)
    eve = pickle.loads(pickle.dumps(Eavesdropper(pk)))
    found = eve.explain(c)
    assert (found.message, found.alpha, found.error) == chosen
    assert eve.decrypt(c) == bytes(found.message)
    again = pickle.loads(pickle.dumps(found))
    assert {again: again.steps} == {found: found.steps} and found != eve.explain(pk.encaps()[1])
    assert all(f"{name} = <" in str(found) for name in found.steps)

    shared_secret, ciphertext = pk.encaps()
    assert eve.decaps(ciphertext) == shared_secret
    assert pk.encaps(message=bytes(eve.explain(ciphertext).message))[1] == ciphertext


def test_the_steps_of_message_recovery():
    pk, c, (_, _, error) = encrypted("LIGA-128", 5)
    F, steps = pk.params.field, Eavesdropper(pk).explain(c).steps
    assert (steps["key_syndromes"].shape, steps["key_syndromes"].rank()) == ((5, 39), 2)
    V = steps["annihilator"]
    assert F.linearized_polynomial(V) == error.subspace_polynomial()
    assert V @ steps["system"][:6] == F.zeros(19)
    clean = F.vector_from_bytes(c, 92) - steps["beta"] @ pk.k_pub
    assert clean == steps["masked"] @ pk.g.moore(53) + error


def test_the_steps_of_key_recovery():
    pk, c, _ = encrypted(RAISED_ZETA, 5)
    steps = Eavesdropper(pk).explain(c).steps
    assert pk.k_pub == steps["x"] @ pk.g.moore(53) + steps["z"]
    assert steps["punctured"] == pk.params.field.vector_from_bytes(c, 92) @ steps["p_prime"]
    assert liga.hazmat.secret_key(pk, steps["x"], steps["p_prime"]).public_key() == pk


def test_it_gives_no_answer_that_the_owner_would_not():
    pk, c, _ = encrypted("LIGA-128", 7)
    eve, ciphertext = Eavesdropper(pk), pk.encaps()[1]
    forged = ciphertext[:-1] + bytes([ciphertext[-1] ^ 1])
    for read, word in [
        (eve.decrypt, c),
        (eve.explain, c),
        (eve.decaps, forged),
        (eve.explain, forged),
    ]:
        with pytest.raises(AttackError):
            read(word)
    with pytest.raises(ValueError, match="must be 1090 bytes"):
        eve.decaps(c)

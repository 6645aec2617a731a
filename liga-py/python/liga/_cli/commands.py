"""The subcommands, with one function each."""

from __future__ import annotations

import hashlib
import json
from argparse import Namespace
from collections.abc import Sequence
from typing import Any

import liga
from liga import _liga

from . import known_answers
from .inputs import (
    opened,
    read_ciphertext,
    read_key,
    read_message,
    read_public_key,
    read_secret_key,
)
from .messages import report
from .outputs import Output, write_all


def keygen(arguments: Namespace) -> None:
    key = liga.keygen(arguments.params, seed=arguments.seed)
    outputs = [Output(arguments.out, _encode(key, arguments.format), secret=True)]
    if arguments.public_out is not None:
        outputs.append(Output(arguments.public_out, _encode(key.public_key(), arguments.format)))
    _write(arguments, outputs)


def pubkey(arguments: Namespace) -> None:
    key = read_public_key(arguments.key, arguments.params)
    _write(arguments, [Output(arguments.out, _encode(key, arguments.format))])


def encaps(arguments: Namespace) -> None:
    if arguments.ciphertext is None and not arguments.json:
        arguments.usage_error("the ciphertext needs a place: give --ciphertext or --json")
    if arguments.ciphertext == "-" and (arguments.json or arguments.out in (None, "-")):
        arguments.usage_error("with the ciphertext on standard output, give --out and no --json")
    secret, ciphertext = read_public_key(arguments.key, arguments.params).encaps()
    outputs = _result(arguments, "shared_secret", secret, ciphertext=ciphertext.hex())
    if arguments.ciphertext is not None:
        outputs.insert(0, Output(arguments.ciphertext, ciphertext))
    _write(arguments, outputs)


def decaps(arguments: Namespace) -> None:
    key = read_secret_key(arguments.key, arguments.params)
    ciphertext = read_ciphertext(arguments.ciphertext, arguments.key, key.params)
    if len(ciphertext.data) == key.params.pke_ciphertext_size:
        raise ValueError("the ciphertext has the length of a PKE ciphertext: use 'liga decrypt'")
    outputs = _result(arguments, "shared_secret", opened(ciphertext, key.decaps))
    _write(arguments, outputs, [arguments.ciphertext])


def encrypt(arguments: Namespace) -> None:
    key = read_public_key(arguments.key, arguments.params)
    message = read_message(arguments.message, arguments.key, key.params)
    ciphertext = key.encrypt(message.data)
    outputs = [] if arguments.out is None else [Output(arguments.out, ciphertext)]
    if arguments.json:
        outputs.append(Output("-", _json({"ciphertext": ciphertext.hex()})))
    _write(arguments, outputs or [Output("-", ciphertext.hex() + "\n")], [arguments.message])
    # Nothing in a message confirms its notation.
    if message.notation:
        report("note", f"read {len(message.data)} bytes{message.notation}")


def decrypt(arguments: Namespace) -> None:
    key = read_secret_key(arguments.key, arguments.params)
    ciphertext = read_ciphertext(arguments.ciphertext, arguments.key, key.params)
    if len(ciphertext.data) == key.params.ciphertext_size:
        raise ValueError("the ciphertext has the length of a KEM ciphertext: use 'liga decaps'")
    outputs = _result(arguments, "message", opened(ciphertext, key.decrypt))
    _write(arguments, outputs, [arguments.ciphertext])


def attack(arguments: Namespace) -> None:
    if arguments.explain and arguments.ciphertext is None:
        arguments.usage_error("--explain needs a ciphertext")
    if arguments.explain and arguments.out == "-":
        arguments.usage_error("--explain needs standard output, so give --out a file")
    key = read_public_key(arguments.key, arguments.params)
    if arguments.ciphertext is None:
        return _recover_key(arguments, key)
    ciphertext = read_ciphertext(arguments.ciphertext, arguments.key, key.params)
    eve = liga.analysis.Eavesdropper(key)
    if len(ciphertext.data) == key.params.pke_ciphertext_size:
        name, value = "message", opened(ciphertext, eve.decrypt)
    else:
        name, value = "shared_secret", opened(ciphertext, eve.decaps)
    if not arguments.explain:
        outputs = _result(arguments, name, value)
    elif arguments.json:
        steps = {step: _hex(v.tolist()) for step, v in eve.explain(ciphertext.data).steps.items()}
        outputs = _result(arguments, name, value, steps=steps)
    elif arguments.out is None:
        result = f"The {name.replace('_', ' ')} is\n{value.hex()}"
        outputs = [Output("-", f"{eve.explain(ciphertext.data)}\n{result}\n")]
    else:
        outputs = [
            *_result(arguments, name, value),
            Output("-", f"{eve.explain(ciphertext.data)}\n"),
        ]
    _write(arguments, outputs, [arguments.ciphertext])


def _recover_key(arguments: Namespace, key: liga.PublicKey) -> None:
    try:
        pem = liga.analysis.interleaved_decoding_attack(key).to_pem()
    except liga.analysis.AttackError:
        raise liga.analysis.AttackError(
            "key recovery assumed that k_pub decodes in the interleaved Gabidulin code on g. It "
            "does not, so only messages can be read: give a ciphertext as well"
        ) from None
    if arguments.json and arguments.out is None:
        pem = _json({"secret_key": pem})
    _write(arguments, [Output("-" if arguments.out is None else arguments.out, pem, secret=True)])


def inspect(arguments: Namespace) -> None:
    key = read_key(arguments.key, arguments.params)
    facts: dict[str, object] = {"type": "public key", "params": str(key.params)}
    if isinstance(key, liga.SecretKey):
        facts.update(type="secret key", has_seed=key.seed() is not None)
        key = key.public_key()
    sizes = ("public_key_size", "secret_key_size", "ciphertext_size")
    for name in ("m", "n", "k", "u", "w", "zeta", "t", *sizes):
        facts[name] = getattr(key.params, name)
    facts["public_key_sha3_256"] = hashlib.sha3_256(key.to_bytes()).hexdigest()
    table = "".join(f"{name}: {value}\n" for name, value in facts.items())
    write_all([Output("-", _json(facts) if arguments.json else table)])


def estimate(arguments: Namespace) -> None:
    data, table = _liga.estimate(arguments.params, arguments.q, arguments.weak_key_bits)
    write_all([Output("-", _json(data) if arguments.json else table)])


def kat(arguments: Namespace) -> None:
    params = arguments.params
    if arguments.nist:
        cases = known_answers.nist_cases(params, arguments.count or 100)
    else:
        seed = arguments.seed or bytes(32)
        cases = [known_answers.case(params, seed, i) for i in range(arguments.count or 10)]
    if arguments.format == "json":
        text = _json({"params": str(params), "cases": cases})
    else:
        text = known_answers.as_rsp(params, cases) + ("\n" if arguments.nist else "")
    _write(arguments, [Output(arguments.out, text)])


def _encode(key: liga.PublicKey | liga.SecretKey, form: str) -> str | bytes:
    return key.to_pem() if form == "pem" else key.to_bytes()


def _hex(entries: int | Sequence[Any]) -> object:
    """Writes a number as text, since most readers of JSON round large numbers."""
    return hex(entries) if isinstance(entries, int) else [_hex(entry) for entry in entries]


def _json(data: object) -> str:
    return json.dumps(data, indent=2) + "\n"


def _result(arguments: Namespace, name: str, secret: bytes, **public: object) -> list[Output]:
    """A secret goes raw to --out if that is given, and else in hex to standard output."""
    if arguments.out is None:
        shown = _json({name: secret.hex(), **public}) if arguments.json else secret.hex() + "\n"
        return [Output("-", shown)]
    stored = Output(arguments.out, secret, secret=True)
    return [stored, Output("-", _json(public))] if arguments.json else [stored]


def _write(arguments: Namespace, outputs: list[Output], inputs: list[str] | None = None) -> None:
    key = [arguments.key] if "key" in arguments else []
    write_all(outputs, force=arguments.force, inputs=key + (inputs or []))

"""The subcommands and their options."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Sequence
from typing import NoReturn

import liga

from . import commands
from .messages import report
from .notations import from_hex
from .outputs import Output, write_all
from .slips import find_slip, list_surplus, without_quoted_secrets

_PARAMS = "LIGA-128, LIGA-192, LIGA-256, or a custom set such as m=10,n=10,k=4,u=3,w=4,zeta=2"
_FORMS = "raw, hex, Base64 or JSON"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        report("error", f"{without_quoted_secrets(message)} (see '{self.prog} --help')")
        self.exit(2)

    def _print_message(self, message: str, file: object = None) -> None:
        """Writes help and the version like all other output, so that they fail like it."""
        write_all([Output("-", message)])


def _params(text: str) -> liga.Params:
    try:
        return liga.Params.from_name(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _seed(text: str) -> bytes:
    try:
        seed = from_hex(text)
    except ValueError:
        seed = None
    if seed is None or len(seed.data) != 32:
        raise argparse.ArgumentTypeError("a seed is 64 hex digits")
    return seed.data


def _number_up_to(largest: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and len(text) < 20 and 1 <= int(text) <= largest):
            raise argparse.ArgumentTypeError(f"must be a whole number from 1 to {largest}")
        return int(text)

    return parse


def parse(words: Sequence[str]) -> argparse.Namespace:
    parser = _parser()
    if slip := find_slip(words):
        parser.error(slip)
    arguments, surplus = parser.parse_known_args(words)
    if surplus:
        parser.error(f"unrecognized arguments: {list_surplus(surplus, words)}")
    return arguments


def _parser() -> argparse.ArgumentParser:
    root = _Parser(
        prog="liga",
        description="The rank-metric cryptosystem LIGA. It is broken: use ML-KEM for real secrets.",
        epilog="A FILE may be '-' for standard input or output.",
        allow_abbrev=False,
    )
    root.add_argument("--version", action="version", version=f"liga {liga.__version__}")
    subparsers = root.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(run: Callable[[argparse.Namespace], None], summary: str) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(
            run.__name__, help=summary, description=summary, allow_abbrev=False
        )
        sub.set_defaults(run=run)
        return sub

    def chooses_params(sub: argparse.ArgumentParser) -> None:
        text = f"{_PARAMS} (default: LIGA-128)"
        sub.add_argument("-p", "--params", type=_params, default=liga.LIGA_128, help=text)

    def reads_key(sub: argparse.ArgumentParser, what: str) -> None:
        sub.add_argument("key", metavar="KEY", help=f"the file of {what}: PEM, {_FORMS}")
        sub.add_argument("-p", "--params", type=_params, help="the set of a custom key without PEM")

    def writes(sub: argparse.ArgumentParser, what: str, default: str | None = "-") -> None:
        sub.add_argument("-o", "--out", metavar="FILE", default=default, help=f"write {what} here")
        sub.add_argument("-f", "--force", action="store_true", help="replace existing files")

    def has_formats(sub: argparse.ArgumentParser, *formats: str) -> None:
        sub.add_argument("--format", choices=formats, default=formats[0], help="default: the first")

    def has_json(sub: argparse.ArgumentParser) -> None:
        sub.add_argument("--json", action="store_true", help="print JSON")

    def yields_result(sub: argparse.ArgumentParser, what: str = "the raw shared secret") -> None:
        writes(sub, f"{what}, instead of printing it,", None)
        has_json(sub)

    sub = command(commands.keygen, "make a secret key")
    chooses_params(sub)
    sub.add_argument("--seed", type=_seed, metavar="HEX", help="derive the key from 32 bytes")
    sub.add_argument("--public-out", metavar="FILE", help="also write the public key here")
    writes(sub, "the secret key")
    has_formats(sub, "pem", "raw")

    sub = command(commands.pubkey, "extract or convert a public key")
    reads_key(sub, "a secret or public key")
    writes(sub, "the public key")
    has_formats(sub, "pem", "raw")

    sub = command(commands.encaps, "make a shared secret and its ciphertext")
    reads_key(sub, "a public key")
    sub.add_argument("-c", "--ciphertext", metavar="FILE", help="write the raw ciphertext here")
    yields_result(sub)
    sub.set_defaults(usage_error=sub.error)

    sub = command(commands.decaps, "get the shared secret from a ciphertext")
    reads_key(sub, "a secret key")
    sub.add_argument("ciphertext", metavar="CIPHERTEXT", help=f"its file: {_FORMS}")
    yields_result(sub)

    sub = command(commands.encrypt, "encrypt one message of the set's exact size")
    reads_key(sub, "a public key")
    sub.add_argument("message", metavar="MESSAGE", help=f"its file: {_FORMS}")
    yields_result(sub, "the raw ciphertext")

    sub = command(commands.decrypt, "get the message from a ciphertext of 'encrypt'")
    reads_key(sub, "a secret key")
    sub.add_argument("ciphertext", metavar="CIPHERTEXT", help=f"its file: {_FORMS}")
    yields_result(sub, "the raw message")

    sub = command(commands.attack, "get the shared secret, the message or a secret key")
    reads_key(sub, "a public key")
    text = f"a KEM or PKE one: {_FORMS}; without one, a secret key is recovered where that works"
    # With nargs="?", an option between the two files would leave the second one over.
    sub.add_argument("ciphertext", metavar="[CIPHERTEXT]", help=text).required = False
    sub.add_argument("--explain", action="store_true", help="show the steps and their values")
    yields_result(sub, "the raw result or the PEM key")
    sub.set_defaults(usage_error=sub.error)

    sub = command(commands.inspect, "describe a key without showing secrets")
    reads_key(sub, "a secret or public key")
    has_json(sub)

    sub = command(commands.estimate, "show the attacks that apply, and the paper's work factors")
    chooses_params(sub)
    sub.add_argument("-q", type=_number_up_to(2**32 - 1), default=2, help="a prime power")
    sub.add_argument(
        "--weak-key-bits",
        type=_number_up_to(65536),
        metavar="BITS",
        help="the level that the work factors must exceed by 20 bits; "
        "a key is weak above the probability 2^-BITS of a light error",
    )
    has_json(sub)

    sub = command(commands.kat, "write known answers for other implementations")
    chooses_params(sub)
    sub.add_argument("-n", "--count", type=_number_up_to(1000), help="default: 10; 100 with --nist")
    source = sub.add_mutually_exclusive_group()
    source.add_argument("--seed", type=_seed, metavar="HEX", help="default: zeros")
    source.add_argument(
        "--nist", action="store_true", help="write the file of NIST's PQCgenKAT_kem"
    )
    writes(sub, "them")
    has_formats(sub, "rsp", "json")
    sub.add_argument("--json", action="store_const", dest="format", const="json", help="as JSON")
    return root

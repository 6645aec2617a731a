"""Tries the repairs of LIGA that come to mind, and shows why each one fails.

decode_supercode works while the supercode S of the public code leaves room for the error:
dim S + t <= n. All Frobenius powers of the key's error z stay within its w binary dimensions, so
dim S <= k + t + w. The owner can decrypt one ciphertext only if k + 2t + w <= n, which is the same
line. With several ciphertexts whose errors share a row support, the owner gets beyond it, and
decode_supercode fails. But the shared support then gives the errors away.

To try a repair of your own, add it to REPAIRS. The picture needs matplotlib.
"""

from __future__ import annotations

import argparse
import math
import warnings
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

import liga
from liga.algebra import Matrix
from liga.analysis import AttackError, decode_supercode
from liga.gabidulin import Code, DecodingError, InterleavedCode

warnings.simplefilter("ignore", liga.InsecureSchemeWarning)
F, n, k, u = liga.LIGA_128.field, liga.LIGA_128.n, liga.LIGA_128.k, liga.LIGA_128.u


class Scheme:
    """LIGA-128 with a key error of another shape or, for a nonzero eta, a twisted code.

    It sends `ell` ciphertexts at once, as the rows of C. Their errors share one row support.
    """

    def __init__(self, w: int = 27, zeta: int = 2, eta: int = 0, ell: int = 1) -> None:
        sk = liga.keygen(liga.Params(m=F.degree, n=n, k=k, u=u, w=w, zeta=zeta), seed=bytes(32))
        g, (self.x, self.p_prime, z) = sk.public_key().g, liga.hazmat.secret_parts(sk)
        G = F.stack([g + eta * g.frobenius(k), g.moore(k)[1:]])
        self.public = F.stack([G[: k - u], self.x @ G + z])

        # A twisted code lies in the Gabidulin code with one more row.
        self.decoder = InterleavedCode(Code(g @ self.p_prime, k + 1 if eta else k), ell)
        self.ell, self.t = ell, self.decoder.radius

    def encrypt(self, messages: Matrix, seed: int) -> Matrix:
        alphas = F.random_matrix(self.ell, u, seed=seed)
        errors = F.random_matrix(self.ell, n, rank_weight=self.t, seed=seed)
        return F.hstack([messages, alphas]) @ self.public + errors

    def decrypt(self, C: Matrix) -> Matrix:
        masked = self.decoder.decode(C @ self.p_prime)[:, :k]
        alphas = self.x[:, -u:].solve_left(masked[:, -u:])
        return (masked - alphas @ self.x)[:, :-u]

    def attack(self, C: Matrix) -> Matrix:
        """Attacks each ciphertext by itself, from public data alone."""
        codewords = (c - decode_supercode(self.public, c, self.t) for c in C)
        return self.public.solve_left(F.stack(codewords))[:, :-u]

    def attack_shared_support(self, C: Matrix) -> Matrix:
        """Attacks all ciphertexts together, from public data alone."""
        # These Frobenius powers of the errors span the support, so the kernel is orthogonal to it.
        powers = F.stack([self.public, C]).moore(math.ceil(self.t / self.ell))
        support = powers.right_kernel().expand().right_kernel()
        return F.stack([self.public, support]).solve_left(C)[:, : k - u]

    def supercode_dimension(self, t: int) -> int:
        return self.public.moore(t + 1).rank()


REPAIRS = {
    "LIGA-128": Scheme(),
    "a larger zeta": Scheme(zeta=4),
    # The public code itself would decode a w of 19 or less.
    "a heavier e, a smaller w": Scheme(w=21, zeta=1),
    "a twisted code": Scheme(eta=0x1D),
    "interleaved ciphertexts": Scheme(ell=5),
}


def recovers(read: Callable[[Matrix], Matrix], C: Matrix, messages: Matrix) -> bool:
    """Says whether `read` gets the messages. A ValueError is a linear system with no solution."""
    try:
        return read(C) == messages
    except (AttackError, DecodingError, ValueError):
        return False


def report(name: str, scheme: Scheme, seed: int) -> None:
    messages, t = F.random_matrix(scheme.ell, k - u, seed=seed), scheme.t
    C = scheme.encrypt(messages, seed)
    owner = "decrypts" if recovers(scheme.decrypt, C, messages) else "FAILS"
    attacker = "reads the message" if recovers(scheme.attack, C, messages) else "FAILS"
    room = f"dim S + t = {scheme.supercode_dimension(t)} + {t}, n = {n}"
    print(f"{name + ':':26} the owner {owner}, the attacker {attacker} ({room})")
    if attacker == "FAILS" and recovers(scheme.attack_shared_support, C, messages):
        print(f"{'':26} but the errors' shared support gives every message away")


def plot(path: Path) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 4), layout="constrained")
    axes, weights = figure.subplots(), range(15)
    line = [n - t for t in weights]
    axes.fill_between(weights, line, n, color="0.9")
    axes.plot(weights, line, "k", label="n − t: decode_supercode needs dim S on or below it")
    for name, scheme in REPAIRS.items():
        dimensions = [scheme.supercode_dimension(t) for t in weights]
        # Interleaving leaves the code as it is, so its curve needs a mark that hides no other.
        marker = "o" if scheme.ell == 1 else "x"
        (curve,) = axes.plot(dimensions[: scheme.t + 1], marker=marker, ms=5, lw=1, label=name)
        axes.plot(dimensions, ":", color=curve.get_color())
    axes.set(xlabel="rank weight t of the error; solid as far as the owner can decrypt")
    axes.set(ylabel="dimension of the supercode S")
    axes.set_title("Of these repairs only interleaving crosses the line, and it falls too")
    axes.legend(loc="lower right", fontsize="small")
    # Fixed settings, so that the same results give the same small file.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "liga"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plot", nargs="?", type=Path, default=Path("repairs.svg"))
    path = parser.parse_args().plot

    for seed, (name, scheme) in enumerate(REPAIRS.items()):
        report(name, scheme, seed)

    if find_spec("matplotlib"):
        plot(path)
        print(f"See {path} for why.")
    else:
        print("Install matplotlib for the picture of why.")


if __name__ == "__main__":
    main()

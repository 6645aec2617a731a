"""The installed bridge on SageMath 8.8, under its Python 2. `make old-sage` runs this file."""

from __future__ import print_function

import copy
import io
import multiprocessing
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
import time
import unittest

import liga_bridge
from liga_bridge import Bridge
from paper import Paper, PublishedForm
from sage.all import GF, ZZ, identity_matrix, load, random_vector, save, set_random_seed, vector
from sage.version import version

PAGE = os.path.join(os.path.dirname(os.path.abspath(__file__)), "../../docs/sagemath.md")


def arguments(*numbers):
    """The arguments of `Bridge` and `Paper`, as Sage's integers and with Sage's own moduli."""
    m, _, _, u, _, _ = numbers = [ZZ(number) for number in numbers]
    # Sage 8.8 crashes on a large field without a name, and its `any_root` does not end.
    # Up to 2^16, it has no matrices over PARI's fields.
    Fqm, Fqmu = GF(2**m, "a"), GF(2 ** (m * u), "b", impl="pari_ffelt" if m * u > 16 else None)
    return numbers + [Fqm.hom([Fqm.modulus().roots(Fqmu)[0][0]])]


class OnSage88(unittest.TestCase):
    def setUp(self):
        self.assertEqual(version, "8.8")
        set_random_seed(0)

    def folder(self):
        path = tempfile.mkdtemp()
        self.addCleanup(shutil.rmtree, path)
        return path

    def agrees_with_the_paper(self, *numbers):
        given = arguments(*numbers)
        start = time.time()
        bridge = Bridge(*given)
        bridge.keygen()
        print("\na bridge and a key took {:.1f} s".format(time.time() - start))
        for script in (Paper(*given), PublishedForm(*given)):
            functions = script.keygen, script.encrypt, script.decrypt
            bridge.cross_check(*functions, rounds=ZZ(1))

    def test_liga_128(self):
        self.agrees_with_the_paper(92, 92, 53, 5, 27, 2)

    def test_liga_192(self):
        self.agrees_with_the_paper(120, 120, 69, 5, 35, 2)

    def test_liga_256(self):
        self.agrees_with_the_paper(148, 148, 85, 5, 43, 2)

    def test_a_set_with_n_below_m(self):
        self.agrees_with_the_paper(41, 37, 17, 3, 11, 2)

    def test_seeds_and_errors(self):
        given = arguments(41, 37, 17, 3, 11, 2)
        bridge, phi = Bridge(*given), given[-1]
        sk, pk = bridge.keygen(b"\xff" * 32)
        self.assertEqual((sk, pk), bridge.keygen(bytearray([255] * 32)))
        message = random_vector(phi.domain(), 14)
        c = bridge.encrypt(message, pk, b"\0" * 32)
        self.assertEqual(c, bridge.encrypt(list(message) + [0] * 3, pk, b"\0" * 32))
        self.assertIsNone(bridge.decrypt(random_vector(phi.domain(), 37), sk, pk))

        other = Bridge(*given[:-1], embedding=phi.domain().hom([phi(phi.domain().gen()) ** 2]))
        with self.assertRaisesRegexp(ValueError, "embedding"):
            other.decrypt(c, sk, pk)
        with self.assertRaisesRegexp(OSError, "cannot load"):
            Bridge(*given, library="/nowhere/libliga.so")
        with self.assertRaisesRegexp(AssertionError, "4 of the 8"):
            bridge.cross_check(bridge.keygen, bridge.encrypt, lambda c, sk, pk: 1 // 0, 1)
        with self.assertRaisesRegexp(AssertionError, "4 of the 8"):
            bridge.cross_check(sys.exit, bridge.encrypt, bridge.decrypt, 1)

    def test_an_attribute_error_keeps_its_text(self):
        bridge, shown = Bridge(*arguments(10, 10, 4, 3, 4, 2)), io.BytesIO()
        self.addCleanup(setattr, sys, "stdout", sys.stdout)
        sys.stdout = shown
        with self.assertRaises(AssertionError):
            bridge.cross_check(bridge.keygen, lambda _, pk: pk[1].ncols(), bridge.decrypt, 1)
        self.assertEqual(set(re.findall(r"no attribute '(\w+)'", shown.getvalue())), {"ncols"})

    def test_a_scheme_that_merely_decrypts(self):
        given = arguments(41, 37, 17, 3, 11, 2)
        # With zeta = u, z is Faure and Loidreau's.
        paper = Paper(*given[:5] + [3, given[6]])
        paper.t -= 1
        with self.assertRaisesRegexp(AssertionError, "2 of the 4.* has rank 3 .* rank weight 3$"):
            Bridge(*given).cross_check(paper.keygen, paper.encrypt, Paper(*given).decrypt, 1)

    def test_copies(self):
        given = arguments(41, 37, 17, 3, 11, 2)
        bridge, seed, path = Bridge(*given), b"\1" * 32, os.path.join(self.folder(), "bridge.sobj")
        sk, pk = keys = bridge.keygen(seed)
        save(bridge, path)
        for other in (load(path), pickle.loads(pickle.dumps(bridge)), copy.deepcopy(bridge)):
            self.assertEqual(other.keygen(seed), keys)
            self.assertEqual(other.secret_key_to_bytes(sk, pk), bridge.secret_key_to_bytes(sk, pk))
        pool = multiprocessing.Pool(1)
        self.addCleanup(pool.terminate)
        self.assertEqual(pool.map(bridge.keygen, [seed]), [keys])

    def test_a_library_whose_path_is_not_ascii(self):
        given, path = arguments(10, 10, 4, 3, 4, 2), self.folder() + b"/cl\xc3\xa9.so"
        with self.assertRaisesRegexp(OSError, "cannot load"):
            Bridge(*given, library=path.decode("utf-8"))
        shutil.copy(liga_bridge._INSTALLED_LIBRARY, path)
        keys = Bridge(*given, library=path.decode("utf-8")).keygen(b"\1" * 32)
        self.assertEqual(keys, Bridge(*given).keygen(b"\1" * 32))

    def test_named_fields_take_a_coercion(self):
        Fqm, Fqmu = GF(2**11, "c"), GF(2**33, "d")
        phi = Fqm.hom([Fqm.modulus().roots(Fqmu)[0][0]])
        Fqmu.register_coercion(phi)
        self.assertEqual(Fqm.gen() * Fqmu.one(), phi(Fqm.gen()))
        numbers, seed = (11, 11, 4, 3, 4, 2), b"\1" * 32
        keys = Bridge(*numbers, embedding=Fqmu.coerce_map_from(Fqm)).keygen(seed)
        self.assertEqual(keys, Bridge(*numbers, embedding=phi).keygen(seed))

    def test_the_extension_that_an_error_advises(self):
        Fqm, numbers = GF(2**10, "e"), (10, 10, 4, 3, 4, 2)
        ring = Fqm.extension(Fqm["x"].irreducible_element(3), "root")
        with self.assertRaisesRegexp(ValueError, "map=True"):
            Bridge(*numbers, embedding=ring.coerce_map_from(Fqm))
        given = numbers + (Fqm.extension(3, "b", map=True)[1],)
        script = PublishedForm(*given)
        Bridge(*given).cross_check(script.keygen, script.encrypt, script.decrypt, 1)
        # Sage has a Conway polynomial of degree 41 and none of degree 123, and gets this map wrong.
        with self.assertRaisesRegexp(ValueError, "root of its modulus, as `Fqm.hom"):
            Bridge(41, 37, 17, 3, 11, 2, GF(2**41, "f").extension(3, "b", map=True)[1])

    def test_hamming_weight_for_rank_weight(self):
        given = arguments(8, 8, 3, 2, 3, 1)
        script, bridge = PublishedForm(*given), Bridge(*given)
        script.error = lambda: vector([script.of_full_rank(1)[0]] + [0] * 7)
        script.invertible = lambda: identity_matrix(GF(2), 8)
        with self.assertRaisesRegexp(AssertionError, "2 of the 4.* 3 nonzero c.* 1 nonzero e"):
            bridge.cross_check(script.keygen, script.encrypt, script.decrypt, 1)

    def test_the_example_in_the_manual(self):
        with io.open(PAGE, encoding="utf-8") as page:
            text = page.read()
        code = "".join(re.findall(r"(?s)```sage\n(.*?)```", text))
        (output,) = re.findall(r"(?s)```console\n(.*?)```", text)
        folder = self.folder()
        with open(os.path.join(folder, "example.sage"), "w") as script:
            script.write(code)
        self.assertEqual(subprocess.check_output(["sage", "example.sage"], cwd=folder), output)


if __name__ == "__main__":
    unittest.main()

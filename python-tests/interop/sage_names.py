"""The Sage names that the tests use, from SageMath or passagemath. Without either, tests fail."""

from importlib.util import find_spec

if find_spec("sage.all"):
    from sage.all import GF, ZZ, matrix, set_random_seed, vector
else:
    from sage.all__sagemath_modules import GF, ZZ, matrix, set_random_seed, vector

from sage.coding.decoder import DecodingError
from sage.coding.gabidulin_code import GabidulinCode

__all__ = ["GF", "ZZ", "DecodingError", "GabidulinCode", "matrix", "set_random_seed", "vector"]

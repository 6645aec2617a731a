"""The names used from Sage, whichever distribution provides them."""

import importlib
from types import ModuleType


def _initialize_sage() -> ModuleType:
    # Sage's modules import each other in cycles, so a whole distribution has to be loaded first.
    try:
        return importlib.import_module("sage.all")
    except ImportError:
        return importlib.import_module("sage.all__sagemath_modules")


try:
    _sage = _initialize_sage()
    pari = importlib.import_module("sage.libs.pari.all").pari
    FiniteField = importlib.import_module("sage.rings.finite_rings.finite_field_base").FiniteField
    Matrix = importlib.import_module("sage.structure.element").Matrix
    RingHomomorphism = importlib.import_module("sage.rings.morphism").RingHomomorphism
except ImportError as error:
    raise ImportError(
        "liga.sage needs SageMath: run it in Sage's Python, or install the extra liga-kem[sage]"
    ) from error

GF = _sage.GF
ZZ = _sage.ZZ
matrix = _sage.matrix
parent = _sage.parent
vector = _sage.vector

"""liga_bridge.py from the checkout, and one bridge in fields with random moduli."""

import re
import sys

import pytest
from sage_names import set_random_seed
from support import BUILD, ROOT
from towers import random_embedding

sys.path.insert(0, str(ROOT / "liga-ffi/sage"))
import liga_bridge

LIBRARY = BUILD / "lib/libliga.so"
RAGGED = {"m": 41, "n": 37, "k": 17, "u": 3, "w": 11, "zeta": 2}
SMALLEST = {"m": 8, "n": 8, "k": 3, "u": 2, "w": 3, "zeta": 1}

set_random_seed(0)
EMBEDDING = random_embedding(41, 3)
BRIDGE = liga_bridge.Bridge(**RAGGED, embedding=EMBEDDING, library=LIBRARY)


def raises(kind, text):
    return pytest.raises(kind, match=re.escape(text))

"""Runs the examples in docs/sagemath.md."""

import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "docs" / "sagemath.md"


def test_the_examples_run_and_print_what_the_page_shows():
    page = PAGE.read_text(encoding="utf-8")
    code = "".join(re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL))
    output = "".join(re.findall(r"```text\n(.*?)```", page, flags=re.DOTALL))
    if find_spec("sage.all"):
        code = code.replace("from sage.all__sagemath_modules import", "from sage.all import")
    result = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=False
    )
    assert result.returncode == 0, result.stderr
    assert result.stdout == output != ""

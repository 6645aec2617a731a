"""Sage is optional for liga, and its absence is explained."""

import subprocess
import sys

import pytest
from support import ROOT


def run(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)


def test_liga_does_not_import_sage():
    result = run("import sys, liga; print('sage' in sys.modules)")
    assert result.stdout == "False\n", result.stderr


def test_liga_sage_needs_no_earlier_import():
    result = run("import liga.sage; print(liga.sage.Converter('LIGA-128').large_field.degree())")
    assert result.stdout == "460\n", result.stderr


@pytest.mark.parametrize("module", ["liga.sage", "liga_bridge"])
def test_no_import_needs_a_module_that_passagemath_lacks_on_python_3_9(monkeypatch, module):
    monkeypatch.chdir(ROOT / "liga-ffi/sage")
    result = run(f"import sys; sys.modules['passagemath_modules'] = None; import {module}")
    assert result.returncode == 0, result.stderr


def test_missing_sage_names_the_extra():
    result = run("import sys; sys.modules['sage'] = None; import liga.sage")
    last_line = result.stderr.splitlines()[-1]
    assert last_line.startswith("ImportError: ")
    assert "liga-kem[sage]" in last_line

"""The demo, the docstrings, and every Python and shell example in the documents."""

import doctest
import os
import sys
from pathlib import Path

import pytest
from support import BUILD, ROOT, code_blocks, needs_c_programs, needs_posix, run

import liga

# The SageMath page has a test of its own, which needs Sage.
DOCUMENTS = [ROOT / "README.md", *sorted(set(ROOT.glob("docs/*.md")) - {ROOT / "docs/sagemath.md"})]


def documents_with(language):
    found = [document for document in DOCUMENTS if code_blocks(document, language)]
    assert found
    return pytest.mark.parametrize("document", found, ids=lambda document: document.name)


def run_doctest(text, name):
    test = doctest.DocTestParser().get_doctest(text, {"liga": liga}, name, name, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert not failed
    return attempted


@needs_c_programs
def test_c_and_python_exchange_keys_at_every_level():
    shown = run(sys.executable, ROOT / "examples/demo.py", BUILD / "bin/peer")
    assert shown.count("same secret") == 6 and shown.count("recovered the shared secret") == 3


def test_everything_public_has_a_docstring_whose_examples_run():
    things = [liga, liga.algebra, liga.analysis, liga.gabidulin, liga.hazmat]
    things += [getattr(module, name) for module in list(things) for name in module.__all__]
    mathematics = [getattr(liga.algebra, name) for name in liga.algebra.__all__]
    mathematics += [liga.gabidulin.Code, liga.gabidulin.InterleavedCode]
    the_break = [liga.analysis.Eavesdropper, liga.analysis.Explanation]
    for owner in (liga.Params, liga.PublicKey, liga.SecretKey, *the_break, *mathematics):
        things += [getattr(owner, name) for name in vars(owner) if not name.startswith("_")]
    assert all(thing.__doc__ for thing in things)
    assert sum(run_doctest(thing.__doc__, repr(thing)) for thing in things) > 30
    members = [item for owner in mathematics for item in vars(owner).items()]
    assert all(">>>" in member.__doc__ for name, member in members if not name.startswith("_"))
    assert "LIGA is broken" in liga.__doc__ and "ML-KEM" in liga.__doc__


@documents_with("python")
def test_python_examples(document, tmp_path):
    run(sys.executable, "-c", "\n".join(code_blocks(document, "python")), cwd=tmp_path)


@pytest.mark.parametrize(
    "name",
    [
        "m=8,n=8,k=3,u=2,w=1,zeta=1",  # The least field, and the fewest missing dimensions.
        "m=8,n=8,k=3,u=2,w=2,zeta=1",  # One syndrome is to spare.
        "m=41,n=37,k=17,u=3,w=11,zeta=2",  # A prime m, and n < m.
        "m=70,n=9,k=3,u=2,w=2,zeta=2",  # Nearly all dimensions are missing.
    ],
)
def test_the_decoders_page_holds_on_other_sets_at_every_rank(name):
    program = "\n".join(code_blocks(ROOT / "docs/decoder.md", "python"))
    assert program.count("liga.LIGA_128, 6") == 1
    params = liga.Params.from_name(name)
    for rank in range(params.t + 1):
        exec(program.replace("liga.LIGA_128, 6", "case"), {"case": (params, rank)})


@documents_with("pycon")
def test_python_sessions(document):
    assert run_doctest("\n".join(code_blocks(document, "pycon")), document.name)


@needs_posix
@documents_with("bash")
def test_shell_examples(document, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    script = "\n".join(code_blocks(document, "bash"))
    run("bash", "-e", "-o", "pipefail", "-c", script, cwd=tmp_path, env={"PATH": path})

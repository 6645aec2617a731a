"""The wheel, the sdist, a git URL and the crate, each used away from the checkout."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import BUILD, ROOT, code_blocks, run

TOOLS = Path(sys.executable).parent
CHECK = """
import importlib.resources, sys, liga
sk = liga.keygen("LIGA-128")
secret, ciphertext = sk.public_key().encaps()
assert sk.decaps(bytearray(ciphertext)) == secret and liga.__file__.startswith(sys.prefix)
assert all((importlib.resources.files(liga) / name).is_file() for name in ("py.typed", "_liga.pyi"))
"""


def the_wheel():
    (wheel,) = (BUILD / "dist").glob("liga_kem-*-cp39-abi3-*.whl")
    return wheel


def install_and_use(requirement, folder, python=sys.executable, **env):
    run(python, "-m", "venv", folder / "venv")
    run(folder / "venv/bin/pip", "install", "--no-cache-dir", requirement, cwd=folder, env=env)
    run(folder / "venv/bin/python", "-c", CHECK, cwd=folder)
    run(folder / "venv/bin/liga", "keygen", "-o", "key", cwd=folder)
    assert "LIGA-128" in run(folder / "venv/bin/liga", "inspect", "key", cwd=folder)


@pytest.mark.parametrize("python", [sys.executable, *os.environ.get("OTHER_PYTHONS", "").split()])
def test_the_wheel(tmp_path, python):
    install_and_use(the_wheel(), tmp_path, python)


def test_the_sdist_with_its_locked_crates_vendored(tmp_path, sources):
    run(TOOLS / "maturin", "sdist", "--out", tmp_path, cwd=sources)
    (sdist,) = tmp_path.glob("liga_kem-*.tar.gz")
    run("tar", "-xf", sdist, cwd=tmp_path)
    tree = tmp_path / sdist.name.removesuffix(".tar.gz")
    (tree / ".cargo").mkdir()
    (tree / ".cargo/config.toml").write_text(run("cargo", "vendor", "--locked", cwd=tree))
    install_and_use(tree, tmp_path, MATURIN_PEP517_ARGS="--locked --offline")


def test_a_git_url(tmp_path, sources):
    install_and_use(f"git+{sources.as_uri()}", tmp_path)


def test_the_stubs_let_a_type_checker_find_mistakes(tmp_path):
    program = (
        "import liga\nsk = liga.keygen(liga.LIGA_128)\nsk.decaps(sk.public_key().encaps()%s)\n"
    )
    run(TOOLS / "mypy", "--strict", "-c", program % ".ciphertext", cwd=tmp_path)
    wrong = subprocess.run([TOOLS / "mypy", "-c", program % ""], cwd=tmp_path, capture_output=True)
    assert b'incompatible type "Encapsulation"' in wrong.stdout


def test_the_packaged_crate_runs_the_rust_examples_in_the_documents(tmp_path, sources):
    target = {"CARGO_TARGET_DIR": tmp_path / "target"}
    run("cargo", "package", "--locked", "-p", "liga-core", cwd=sources, env=target)
    (crate,) = (path for path in (tmp_path / "target/package").glob("liga-core-*") if path.is_dir())
    (tmp_path / "src").mkdir()
    (tmp_path / "Cargo.toml").write_text(
        f'[package]\nname = "user"\nedition = "2024"\n[dependencies]\nliga-core.path = "{crate}"\n'
    )
    pages = [ROOT / "README.md", ROOT / "liga-core/README.md", *ROOT.glob("docs/*.md")]
    examples = [block for page in pages for block in code_blocks(page, "rust")]
    assert examples
    for example in examples:
        (tmp_path / "src/main.rs").write_text(example)
        run("cargo", "run", cwd=tmp_path, env=target)

"""Make's targets fail when they cannot do their work, and install only what they use."""

import subprocess

import pytest
from support import ROOT, run


@pytest.mark.parametrize("target", ["soak", "test-rust", "bench-algebra"])
@pytest.mark.parametrize("listing", ["exit 0", "echo portable; exit 1"], ids=["empty", "failed"])
def test_a_loop_over_the_back_ends_fails_without_their_list(tmp_path, target, listing):
    (tmp_path / "cargo").write_text(f'case "$*" in *backends) {listing};; esac')
    built = ["--old-file=sage-venv", f"--old-file={tmp_path}/lib/algebra_peers.so"]
    command = ["make", target, f"CARGO=sh {tmp_path}/cargo", f"BUILD={tmp_path}", *built]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode != 0 and "could not list the back ends" in done.stderr


@pytest.mark.parametrize(
    ("target", "tools"), [("demo", ["maturin"]), ("test", ["maturin", "numpy", "pytest"])]
)
def test_the_readmes_commands_install_only_what_they_use(tmp_path, target, tools):
    # A dry run still runs the lines that call make, which here must do nothing.
    shown = run("make", "--dry-run", target, f"BUILD={tmp_path}", "MAKE=true", cwd=ROOT)
    installs = [line for line in shown.splitlines() if "pip install" in line and ".whl" not in line]
    constrained = (line.split("--constraint requirements-dev.txt")[1] for line in installs)
    assert " ".join(constrained).split() == tools

"""`make old-sage` hands micromamba no folder whose files it would delete."""

import os
import subprocess

import pytest
from support import ROOT


@pytest.fixture
def old_sage(tmp_path):
    """Runs the target with a micromamba that prints its arguments, and fails."""
    program = tmp_path / "bin/micromamba"
    program.parent.mkdir()
    program.write_text('#!/bin/sh\nprintf "%s\\n" "$@"\necho no such package >&2\nexit 1\n')
    program.chmod(0o755)
    env = {"PATH": f"{program.parent}:{os.environ['PATH']}", "HOME": str(tmp_path)}

    def run(folder):
        command = ["make", "old-sage", f"OLD_SAGE={folder}", f"BUILD={tmp_path}/build"]
        done = subprocess.run(command, env=env, cwd=ROOT, capture_output=True, text=True)
        assert done.returncode != 0
        return done.stdout.splitlines(), done.stderr

    return run


def environment(folder):
    (folder / "conda-meta").mkdir(parents=True)
    return folder


def test_a_folder_with_files_is_refused(tmp_path, old_sage):
    mine = environment(tmp_path / "build-mine")
    (tmp_path / "build").mkdir()
    (tmp_path / "build/link").symlink_to(mine)
    for folder in (mine, "~/build-mine", "~/build/link", "~/build/../build-mine", "~/build"):
        arguments, errors = old_sage(folder)
        assert not arguments and "is not empty" in errors
    arguments, errors = old_sage("")
    assert not arguments and "no folder was given" in errors


def test_other_folders_reach_micromamba_whole_and_its_errors_show(tmp_path, old_sage):
    (tmp_path / "empty").mkdir()
    environment(tmp_path / "Zoë's")
    environment(tmp_path / "build/half installed")
    for name in ("empty", "Zoë's new  folder", "build/half installed"):
        arguments, errors = old_sage(tmp_path / name)
        assert arguments[arguments.index("--prefix") + 1] == str(tmp_path / name)
        assert "--quiet" not in arguments and "no such package" in errors
        # micromamba 2.1.1 refuses an empty folder.
        assert (tmp_path / name).exists() == (name == "build/half installed")

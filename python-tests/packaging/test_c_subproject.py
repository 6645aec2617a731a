"""liga as a part of another CMake project."""

import os
import re
import shutil

import pytest
from support import ROOT, code_blocks, run

EXAMPLES = ROOT / "liga-ffi/examples"
(FETCH_CONTENT,) = code_blocks(ROOT / "docs/c.md", "cmake")
# With the checkout as the source, cargo finds in this folder what `make` has built.
CARGO = {"CARGO_TARGET_DIR": ROOT / os.environ.get("CARGO_TARGET_DIR", "target")}


@pytest.mark.parametrize(
    "pull_in",
    [
        re.sub("GIT_REPOSITORY.*}", f'SOURCE_DIR "{ROOT}"', FETCH_CONTENT),
        "add_subdirectory(liga/liga-ffi)",
    ],
    ids=["FetchContent", "add_subdirectory"],
)
def test_the_targets_are_those_of_find_package(tmp_path, pull_in):
    project, out = shutil.copytree(EXAMPLES, tmp_path / "a project"), tmp_path / "R&D build"
    (project / "liga").symlink_to(ROOT)
    lists = re.sub(r"find_package\(.*\)", pull_in, (project / "CMakeLists.txt").read_text())
    (project / "CMakeLists.txt").write_text(
        f"{lists}add_library(middle STATIC exchange.c)\n"
        "target_link_libraries(middle PRIVATE liga::liga_static)\n"
        "add_library(plugin MODULE exchange.c)\n"
        "target_include_directories(plugin PRIVATE liga/include)\n"
        "target_link_libraries(plugin middle)\n"
    )
    run("cmake", "-S", project, "-B", out)
    run("cmake", "--build", out, "--parallel", env=CARGO)

    for name, shared in [("exchange", True), ("exchange_static", False)]:
        assert run(out / name) == "both sides hold the same secret\n"
        assert ("[libliga.so.1]" in run("readelf", "-d", out / name)) == shared
    assert "NODELETE" in run("readelf", "-d", out / "libplugin.so")
    assert "rust" not in run("nm", "-D", "--defined-only", out / "libplugin.so")

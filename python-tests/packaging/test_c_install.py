"""The installed C library, with the tree that built it deleted."""

import re
import shutil
from pathlib import Path
from subprocess import PIPE, Popen

import pytest
from support import ROOT, code_blocks, run

STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
COMPILERS = {"c99": ["cc", "-std=c99"], "c++": ["c++", "-std=c++11", "-x", "c++"]}
EXAMPLES = ROOT / "liga-ffi/examples"
TESTS = ROOT / "liga-ffi/tests"
SUCCESS = "both sides hold the same secret\n"


@pytest.fixture(scope="module")
def prefix(tmp_path_factory, sources):
    """Staged under DESTDIR, then moved to its prefix, as a package manager would."""
    base = tmp_path_factory.mktemp("install")
    tree = shutil.copytree(sources, base / "tree")
    prefix, stage = base / "prefix", base / "stage"
    run(
        "make",
        "install",
        f"PREFIX={prefix}",
        f"DESTDIR={stage}",
        cwd=tree,
        env={"CARGO_TARGET_DIR": "target"},
    )
    assert not prefix.exists()
    shutil.move(f"{stage}{prefix}", prefix)
    shutil.rmtree(tree)
    return prefix


def pkg_config(prefix, *options):
    return run(
        "pkg-config", *options, "liga", env={"PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}
    ).split()


def needs_shared_liga(program):
    return "[libliga.so.1]" in run("readelf", "-d", program)


def global_symbols(*arguments):
    return set(re.findall(r"^\w+ [A-Za-z] (\S+)$", run("nm", "--defined-only", *arguments), re.M))


@pytest.mark.parametrize("static", [False, True], ids=["shared", "static"])
@pytest.mark.parametrize("language", COMPILERS)
def test_pkg_config(prefix, tmp_path, language, static):
    flags = pkg_config(prefix, "--cflags", "--libs", *["--static"] * static) + ["-static"] * static
    program = tmp_path / "exchange"
    run(*COMPILERS[language], *STRICT, EXAMPLES / "exchange.c", "-o", program, *flags)
    assert run(program, env={"LD_LIBRARY_PATH": prefix / "lib"}) == SUCCESS
    assert needs_shared_liga(program) != static


@pytest.mark.parametrize(
    ("language", "suffix", "standard"), [("C", "c", "c99"), ("CXX", "cpp", "c++11")]
)
def test_find_package(prefix, tmp_path, language, suffix, standard):
    lists = (EXAMPLES / "CMakeLists.txt").read_text().replace("exchange.c", f"exchange.{suffix}")
    (tmp_path / "CMakeLists.txt").write_text(
        lists.replace("(exchange C)", f"(exchange {language})")
    )
    shutil.copy(EXAMPLES / "exchange.c", tmp_path / f"exchange.{suffix}")
    flags = f"-DCMAKE_{language}_FLAGS=-std={standard} {' '.join(STRICT)}"
    run("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}", flags, cwd=tmp_path)
    run("cmake", "--build", "out", cwd=tmp_path)
    for name, shared in [("exchange", True), ("exchange_static", False)]:
        assert run(tmp_path / "out" / name) == SUCCESS
        assert needs_shared_liga(tmp_path / "out" / name) == shared


@pytest.mark.parametrize("tool", ["pkg-config", "cmake", "meson"])
def test_a_plugin_that_links_the_archive_stays_loaded(prefix, tmp_path, tool):
    source = TESTS / "loader_lock.c"
    if tool == "cmake":
        (tmp_path / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.20)\nproject(p C)\nfind_package(liga REQUIRED)\n"
            "add_subdirectory(older)\n"
        )
        (tmp_path / "older").mkdir()
        (tmp_path / "older/empty.c").touch()
        (tmp_path / "older/CMakeLists.txt").write_text(
            # With these policies, a private dependency passes on its libraries, but no options.
            "cmake_minimum_required(VERSION 3.10)\nadd_library(middle STATIC empty.c)\n"
            "target_link_libraries(middle PRIVATE liga::liga_static)\n"
            f'add_library(plugin MODULE "{source}")\ntarget_link_libraries(plugin middle)\n'
            f'target_include_directories(plugin PRIVATE "{prefix}/include")\n'
        )
        run("cmake", ".", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
        run("cmake", "--build", ".", cwd=tmp_path)
        shutil.copy(tmp_path / "older/libplugin.so", tmp_path)
    elif tool == "meson":
        (tmp_path / "meson.build").write_text(
            "project('p', 'c')\n"
            "liga = dependency('liga', method: 'cmake', modules: ['liga::liga_static'])\n"
            f"shared_module('plugin', '{source}', dependencies: liga)\n"
        )
        options = ["--fatal-meson-warnings", f"-Dcmake_prefix_path={prefix}"]
        run("meson", "setup", "out", *options, cwd=tmp_path)
        run("meson", "compile", "-C", "out", cwd=tmp_path)
        shutil.copy(tmp_path / "out/libplugin.so", tmp_path)
    else:
        flags = pkg_config(prefix, "--static", "--cflags", "--libs")
        flags[flags.index("-lliga")] = "-l:libliga.a"
        run("cc", "-shared", "-fPIC", source, "-o", "libplugin.so", *flags, cwd=tmp_path)
    assert not needs_shared_liga(tmp_path / "libplugin.so")
    run("cc", TESTS / "reloading.c", *pkg_config(prefix, "--cflags"), "-ldl", cwd=tmp_path)
    run(tmp_path / "a.out", tmp_path / "libplugin.so")


def test_a_platform_without_static_dependencies_lists_none(tmp_path):
    template = (ROOT / "liga-ffi/packaging/liga-config.cmake.in").read_text()
    config = re.sub(r"@[A-Z]+@", "/any", template.replace("@STATIC_DEPENDENCIES@", ""))
    (tmp_path / "CMakeLists.txt").write_text(
        f"cmake_minimum_required(VERSION 3.19)\nproject(p NONE)\n{config}"
        "get_property(libraries TARGET liga::liga_static PROPERTY INTERFACE_LINK_LIBRARIES)\n"
        'message(STATUS "libraries=[${libraries}]")\n'
    )
    assert "libraries=[]" in run("cmake", "-B", "out", cwd=tmp_path)


def test_the_library_imports_nothing_that_takes_the_loaders_lock(prefix):
    """That covers the paths that no test takes, a panic's among them."""
    imported = set(re.findall(r" [Uw] (\w+)", run("nm", "-Du", prefix / "lib/libliga.so")))
    locking = r"dl(m?open|close|v?sym|addr1?)|__cxa_thread_atexit.*|iconv_open|backtrace"
    assert "malloc" in imported and not [name for name in imported if re.fullmatch(locking, name)]


@pytest.mark.parametrize("level", [128, 192, 256])
def test_the_nist_layer_builds_from_its_installed_files(prefix, tmp_path, level):
    folder, harness = prefix / f"share/liga/nist/liga-{level}", TESTS / "nist.c"
    flags = [f"-I{folder}", *pkg_config(prefix, "--cflags", "--libs")]
    run("cc", *STRICT, harness, folder / "kem.c", *flags, cwd=tmp_path)
    randomness = "r" * (32 + {128: 552, 192: 960, 256: 1480}[level])
    shown = run(tmp_path / "a.out", input=randomness, env={"LD_LIBRARY_PATH": prefix / "lib"})
    assert shown.startswith(f"# LIGA-{level}\ndraw = 32\n")


@pytest.mark.parametrize("header", ["randombytes.h", "rng.h"])
def test_the_nist_layer_calls_randombytes_as_the_harness_declares_it(prefix, tmp_path, header):
    """As in PQClean, the length is a size_t and the symbol has another name."""
    (tmp_path / header).write_text(
        "#include <stddef.h>\n#define LENGTH size_t\n#define randombytes own_randombytes\n"
        "void randombytes(unsigned char *x, size_t xlen);\n"
    )
    folder = prefix / "share/liga/nist/liga-128"
    flags = [*STRICT, "-I.", f"-I{folder}", *pkg_config(prefix, "--cflags")]
    named = [f'-DLIGA_RANDOMBYTES_HEADER="{header}"'] * (header != "randombytes.h")
    run("cc", "-c", *flags, *named, folder / "kem.c", cwd=tmp_path)
    harness = ["-include", header, "-D_POSIX_C_SOURCE=200809L", TESTS / "nist.c"]
    run("cc", *flags, *harness, "kem.o", *pkg_config(prefix, "--libs"), cwd=tmp_path)
    shown = run(tmp_path / "a.out", input="r" * (32 + 552), env={"LD_LIBRARY_PATH": prefix / "lib"})
    assert re.findall(r"draw = (\d+)", shown) == ["32", "552"]


def test_both_libraries_export_exactly_the_headers_functions(prefix):
    code = re.sub(r"/\*.*?\*/", "", (prefix / "include/liga.h").read_text(), flags=re.S)
    declared = set(re.findall(r"\b(liga_\w+)\(", code))
    assert "liga_decaps" in declared
    assert global_symbols("-D", prefix / "lib/libliga.so") == declared
    assert global_symbols("-g", prefix / "lib/libliga.a") == declared

    pinned = set(
        re.findall(r"\b(?:liga|LIGA)_\w+", (ROOT / "liga-ffi/tests/released_abi.c").read_text())
    )
    assert declared | set(re.findall(r"#define (LIGA_\w+) \d", code)) <= pinned


def test_the_library_holds_nothing_of_the_toolkit(prefix):
    symbols = run("nm", "--demangle", prefix / "lib/libliga.so")
    assert "liga_core::scheme" in symbols and "liga_core::toolkit" not in symbols


@pytest.mark.parametrize("lto", ["off", "fat"])
def test_the_archive_links_beside_another_rust_library(prefix, tmp_path, lto):
    (tmp_path / "other.rs").write_text(
        '#[no_mangle] pub extern "C" fn other() -> bool {'
        "    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(1))).is_err() }"
    )
    (tmp_path / "main.c").write_text(
        "#define main exchange\n#include <exchange.c>\n#undef main\n"
        "_Bool other(void); int main(void) { return !other() || exchange(); }"
    )
    run("rustc", "--crate-type=staticlib", "-O", f"-Clto={lto}", "other.rs", cwd=tmp_path)
    archives = [prefix / "lib/libliga.a", "libother.a"]
    for order in (archives, archives[::-1]):
        includes = [f"-I{EXAMPLES}", *pkg_config(prefix, "--cflags")]
        run("cc", "main.c", *includes, *order, "-lpthread", "-ldl", "-lm", cwd=tmp_path)
        assert run(tmp_path / "a.out") == SUCCESS


def build_with_sanitizer(prefix: Path, source: Path, folder: Path) -> Path:
    """AddressSanitizer makes the program fail if it leaks or makes an invalid access."""
    flags = [*STRICT, "-fsanitize=address", *pkg_config(prefix, "--cflags", "--libs")]
    run(*COMPILERS["c99"], source, *flags, f"-Wl,-rpath,{prefix}/lib", cwd=folder)
    return folder / "a.out"


def test_the_c_examples_in_the_documents(prefix, tmp_path):
    examples = [
        block
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
        for block in code_blocks(page, "c")
    ]
    assert examples
    for example in examples:
        (tmp_path / "example.c").write_text(example)
        run(build_with_sanitizer(prefix, tmp_path / "example.c", tmp_path))


def test_the_example_programs_free_what_they_allocate(prefix: Path, tmp_path: Path) -> None:
    assert run(build_with_sanitizer(prefix, EXAMPLES / "exchange.c", tmp_path)) == SUCCESS

    peer = build_with_sanitizer(prefix, EXAMPLES / "peer.c", tmp_path)
    with Popen([peer, "receive", "LIGA-128"], stdin=PIPE, stdout=PIPE, text=True) as receiver:
        public_key = receiver.stdout.readline()
        ciphertext, secret, _ = run(peer, "send", "LIGA-128", input=public_key).splitlines()
        assert receiver.communicate(ciphertext)[0].startswith(secret)
    assert receiver.returncode == 0

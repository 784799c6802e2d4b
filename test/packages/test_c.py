"""The C libraries, installed by CMake, GNU make and BSD make, and found by pkg-config."""

from pathlib import Path

import pytest
from support import EXAMPLES, NAMES, ROOT, VERSION, run


def with_cmake(repository, build, prefix):
    run(
        "cmake",
        "-S",
        repository,
        "-B",
        build,
        f"-DCMAKE_INSTALL_PREFIX={prefix}",
        "-DCMAKE_INSTALL_LIBDIR=lib",
    )
    run("cmake", "--build", build, "--target", "install")


def with_make(repository, build, prefix):
    run("make", "-C", repository, "install", f"BUILD={build}", f"PREFIX={prefix}")


def with_bsd_make(repository: Path, build: Path, prefix: Path) -> None:
    run("bmake", "-C", repository, "install", f"BUILD={build}", f"PREFIX={prefix}")


@pytest.mark.parametrize("install", [with_cmake, with_make, with_bsd_make])
def test_a_program_parses_each_format(install, repository, runtime, tmp_path):
    prefix, program = tmp_path / "prefix", tmp_path / "parse"
    install(repository, tmp_path / "build", prefix)
    for name in NAMES:
        found = {"PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}
        assert run("pkg-config", "--modversion", f"tree-sitter-{name}", **found).strip() == VERSION
        flags = run("pkg-config", "--cflags", "--libs", f"tree-sitter-{name}", **found).split()
        macros = [f"-DLANGUAGE=tree_sitter_{name}", f"-DHEADER=<tree_sitter/tree-sitter-{name}.h>"]
        strict = ["-Wall", "-Wextra", "-Werror"]
        run("cc", *strict, *macros, ROOT / "test/packages/parse.c", *runtime, *flags, "-o", program)
        assert run(program, EXAMPLES[name], LD_LIBRARY_PATH=prefix / "lib") == f"{name} document\n"
        assert (prefix / "share/tree-sitter/queries" / name / "highlights.scm").exists()

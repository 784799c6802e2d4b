"""The Makefile, building for other systems. test_c.py uses what it builds for this one."""

import os
import shutil
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pytest
from support import run

ZIG = f"{sys.executable} -m ziglang"

# On macOS and the BSDs, -D and -t are missing or mean something else.
INSTALL = f"""#!/bin/sh
for word; do
  case $word in -d | -m) ;; -*) echo "install: illegal option $word" >&2; exit 64 ;; esac
done
exec {shutil.which("install")} "$@"
"""

ON_EVERY_SYSTEM = {"include/tree_sitter/tree-sitter-up.h", "lib/libtree-sitter-up.a"}

Make = Callable[..., str]


@pytest.fixture(params=["make", "bmake"])
def make(request: pytest.FixtureRequest, repository: Path, tmp_path: Path) -> Make:
    """Runs GNU make or BSD make on one grammar, to install it under `stage` and a space."""
    install = tmp_path / "bin/install"
    install.parent.mkdir()
    install.write_text(INSTALL)
    install.chmod(0o755)
    settings = ["NAMES=up", f"BUILD={tmp_path}/build", f"DESTDIR={tmp_path}/the stage"]
    # With DESTDIR, the defaults of BSD make on Linux would hide the system's headers.
    settings.append("CPPFLAGS=")
    path = f"{install.parent}:{os.environ['PATH']}"
    return lambda *words: run(request.param, "-j2", *settings, *words, cwd=repository, PATH=path)


def libraries(prefix: Path) -> dict[str, str | None]:
    """The installed files that differ between systems, with the target of each link."""
    files = {str(it.relative_to(prefix)): it for it in prefix.rglob("*") if it.is_file()}
    assert files.keys() >= ON_EVERY_SYSTEM
    return {
        name: os.readlink(path) if path.is_symlink() else None
        for name, path in files.items()
        if name not in ON_EVERY_SYSTEM and path.suffix not in (".scm", ".pc")
    }


def test_for_freebsd(make: Make, tmp_path: Path) -> None:
    make("install", f"CC={ZIG} cc -target x86_64-freebsd", "PREFIX=/opt")
    prefix, soname = tmp_path / "the stage/opt", "libtree-sitter-up.so.15.0"
    assert libraries(prefix) == {"lib/libtree-sitter-up.so": soname, f"lib/{soname}": None}
    dynamic = run("readelf", "--dynamic", "--dyn-syms", "--wide", prefix / "lib" / soname)
    assert f"soname: [{soname}]" in dynamic and "[libc.so.7]" in dynamic
    assert "tree_sitter_up\n" in dynamic


def test_for_macos_with_a_prefix_that_is_given_late(make: Make, tmp_path: Path) -> None:
    tools = [f"CC={ZIG} cc -target aarch64-macos", f"AR={ZIG} ar"]
    make(*tools)
    make("install-up", *tools, "PREFIX=/opt")
    prefix, name = tmp_path / "the stage/opt", "libtree-sitter-up.15.0.dylib"
    assert libraries(prefix) == {"lib/libtree-sitter-up.dylib": name, f"lib/{name}": None}
    library = (prefix / "lib" / name).read_bytes()
    assert library.startswith(b"\xcf\xfa\xed\xfe") and f"\0/opt/lib/{name}\0".encode() in library


def test_for_windows(make: Make, tmp_path: Path) -> None:
    mingw = "x86_64-w64-mingw32"
    # The objects of an earlier build for this machine must not be linked.
    make()
    time.sleep(1)
    make("install", f"CC={mingw}-gcc", f"AR={mingw}-ar", "PREFIX=/opt")
    prefix = tmp_path / "the stage/opt"
    assert b"\x7fELF" not in (prefix / "lib/libtree-sitter-up.a").read_bytes()
    library = "bin/libtree-sitter-up.dll"
    assert libraries(prefix) == {library: None, "lib/libtree-sitter-up.dll.a": None}
    assert "] tree_sitter_up\n" in run(f"{mingw}-objdump", "-p", prefix / library)

    source, program = tmp_path / "main.c", tmp_path / "main.exe"
    source.write_text(
        "#include <tree_sitter/tree-sitter-up.h>\nint main(void) { return !tree_sitter_up(); }\n"
    )
    flags = [f"-I{prefix}/include", f"-L{prefix}/lib", "-ltree-sitter-up"]
    run(f"{mingw}-gcc", source, *flags, "-o", program)
    assert "DLL Name: libtree-sitter-up.dll" in run(f"{mingw}-objdump", "-p", program)


def test_only_what_is_stale_is_built_again(make: Make, tmp_path: Path) -> None:
    make()
    # BSD make compares times to the second.
    time.sleep(1)
    os.utime(tmp_path / "build/up/src/scanner.o", (1, 1))
    commands = make(tmp_path / "build/libtree-sitter-up.so")
    assert "scanner.c" in commands and "-shared" in commands and "parser.c" not in commands

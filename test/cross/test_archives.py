"""The archives that `cargo xtask test --cross` has built. Only Linux's can be run here."""

import struct
import tarfile

import pytest
from support import DIST, ROOT, VERSION, run

PT_INTERP = 3


@pytest.fixture
def unpack(tmp_path):
    def unpack(target):
        name = f"humanconf-{VERSION}-{target}"
        with tarfile.open(DIST / f"{name}.tar.gz") as archive:
            archive.extractall(tmp_path)
        assert (tmp_path / name / "LICENSE").exists()
        assert (tmp_path / name / "man/man1/humanconf-check.1").exists()
        return tmp_path / name / "humanconf"

    return unpack


def interpreter(program):
    """The dynamic linker that an ELF file asks for, if any."""
    data = program.read_bytes()
    assert data.startswith(b"\x7fELF\x02")
    start, size, count = struct.unpack_from("<Q14xHH", data, 32)
    for index in range(count):
        kind, offset, length = struct.unpack_from("<I4xQ16xQ", data, start + index * size)
        if kind == PT_INTERP:
            return data[offset : offset + length - 1].decode()
    return None


def test_the_program_for_freebsd_asks_for_its_linker(unpack):
    assert interpreter(unpack("x86_64-unknown-freebsd")) == "/libexec/ld-elf.so.1"


def test_the_program_for_macos_is_an_executable_for_arm(unpack):
    header = struct.unpack_from("<II4xI", unpack("aarch64-apple-darwin").read_bytes())
    magic, arm64, executable = 0xFEEDFACF, 0x0100000C, 2
    assert header == (magic, arm64, executable)


def test_the_program_for_linux_is_static_and_works(unpack):
    program = unpack("x86_64-unknown-linux-musl")
    assert interpreter(program) is None
    assert (
        run(program, "get", "--expand", "greylist.delay", "examples/layered/mail.ucl") == "540.0\n"
    )
    assert run(program, "check", ROOT / "examples") == ""

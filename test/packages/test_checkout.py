"""The repository can be checked out on every system, and builds as it is on Windows."""

import re
import shutil
from pathlib import Path

from support import EXAMPLES, NAMES, ROOT, run
from windows_checkout import clone

# As in test_rust.py, so that the dependencies are compiled once.
TARGET = ROOT / "target/packages"

NOT_ON_WINDOWS = re.compile(
    r'[<>:"\\|?*]|[. ](/|$)|(^|/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)', re.IGNORECASE
)


def test_the_only_links_are_those_to_the_queries(repository: Path) -> None:
    entries = run("git", "ls-files", "--stage", cwd=repository).splitlines()
    links = {it.split("\t")[1] for it in entries if not it.startswith("100")}
    assert links == {f"queries/{name}" for name in NAMES}


def test_windows_and_macos_can_hold_every_name(repository: Path) -> None:
    names = run("git", "ls-files", "-z", cwd=repository).split("\0")
    assert [it for it in names if NOT_ON_WINDOWS.search(it)] == []
    assert len({it.lower() for it in names}) == len(names)


def test_git_for_windows_changes_only_the_links(repository: Path, tmp_path: Path) -> None:
    checkout = clone(repository, tmp_path / "checkout", has_crlf=False)
    changes = run("diff", "--recursive", "--exclude=.git", repository, checkout, check=False).stdout
    assert [it for it in changes.splitlines() if "is a regular file" not in it] == []
    assert changes.count("\n") == len(NAMES), "each link has become a text file"


def test_a_tree_with_crlf_builds_the_same_files_and_program(
    repository: Path, tmp_path: Path
) -> None:
    checkout = clone(repository, tmp_path / "with crlf", has_crlf=True)
    # This also compares the README's picture, which is drawn with the embedded queries.
    run("cargo", "xtask", "generate", "--check", cwd=checkout, CARGO_TARGET_DIR=TARGET)
    run("cargo", "build", "--locked", "--package=humanconf", cwd=checkout, CARGO_TARGET_DIR=TARGET)
    program = shutil.copy(TARGET / "debug/humanconf", tmp_path)

    for example in EXAMPLES.values():
        assert "\x1b[38;5;" in run(program, "highlight", "--color=always", example)
    # These come from the embedded tables of options.
    (tmp_path / "rspamd/local.d").mkdir(parents=True)
    (tmp_path / "rspamd/local.d/greylist.conf").write_text("timeuot = 5min;\nexpire = true;\n")
    done = run(program, "check", "rspamd", cwd=tmp_path, check=False)
    assert "`timeout`" in done.stdout + done.stderr and "a time" in done.stdout + done.stderr

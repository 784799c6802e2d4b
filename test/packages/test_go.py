"""The Go module, from a checkout and from a git repository, in a module outside the checkout."""

import shutil
from collections.abc import Callable
from pathlib import Path

import pytest
from support import EXAMPLES, MANIFEST, NAMES, ROOT, run

MODULE = "tree-sitter-humanconf"

Go = Callable[..., str]


@pytest.fixture
def go(repository: Path, runtime: tuple[str, Path], tmp_path: Path) -> Go:
    """Runs Go in a new module that uses the binding. It can reach no proxy and no host."""
    entries = (f'"{it["name"]}": h.Language{it["camelcase"]}' for it in MANIFEST["grammars"])
    project = tmp_path / "project"
    project.mkdir()
    (project / "go.mod").write_text(f"module user\ngo 1.19\nrequire {MODULE} v0.0.0\n")
    source = (ROOT / "test/packages/parse.go").read_text()
    (project / "main.go").write_text(source.replace("//go:build ignore\n", ""))
    (project / "languages.go").write_text(
        f"package main\n// #cgo CFLAGS: {runtime[0]}\n// #cgo LDFLAGS: {runtime[1]}\n"
        f'import "C"\nimport ("unsafe"; h "{MODULE}/bindings/go")\n'
        f"var languages = map[string]func() unsafe.Pointer{{{', '.join(entries)}}}\n"
    )
    (tmp_path / "gitconfig").write_text(
        f'[url "{repository.as_uri()}"]\ninsteadOf = https://example.test/humanconf\n'
        '[protocol]\nallow = never\n[protocol "file"]\nallow = always\n'
    )
    variables = {
        "GIT_CONFIG_GLOBAL": tmp_path / "gitconfig",
        "GOCACHE": tmp_path / "cache",
        "GOFLAGS": "-modcacherw",
        "GOPATH": tmp_path / "go",
        "GOPRIVATE": "example.test",
        "GOPROXY": "off",
    }
    return lambda *words: run("go", *words, cwd=project, **variables)


def assert_each_format_parses(go: Go, program: Path) -> None:
    go("build", "-o", program)
    for name in NAMES:
        assert run(program, name, EXAMPLES[name]) == f"{name} false true\n"


def test_from_a_checkout_and_after_it_changes(go: Go, repository: Path, tmp_path: Path) -> None:
    checkout, program = shutil.copytree(repository, tmp_path / "a checkout"), tmp_path / "parse"
    go("mod", "edit", f"-replace={MODULE}={checkout}")
    assert_each_format_parses(go, program)
    assert b"ts_lex_modes[STATE_COUNT]" not in program.read_bytes(), "the C source is embedded"

    parser = checkout / "grammars/up/src/parser.c"
    parser.write_text(parser.read_text().replace('.name = "up"', '.name = "changed"'))
    go("build", "-o", program)
    assert run(program, "up", EXAMPLES["up"]) == "changed false true\n"


def test_from_the_zip_of_a_commit_and_vendored(go: Go, repository: Path, tmp_path: Path) -> None:
    commit = run("git", "rev-parse", "HEAD", cwd=repository).strip()
    go("mod", "edit", f"-replace={MODULE}=example.test/humanconf.git@{commit}")
    go("mod", "tidy")
    go("mod", "vendor")
    assert list((tmp_path / "go/pkg/mod/cache/download/example.test").rglob("*.zip"))
    shutil.rmtree(tmp_path / "go")
    assert_each_format_parses(go, tmp_path / "parse")

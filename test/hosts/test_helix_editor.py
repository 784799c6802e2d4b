"""The real Helix 25.07.1, in tmux. It is not packaged, so these run only if HELIX names it."""

import os
import re
import time

import pytest
from file_types import NOT_UCL, UCL
from support import NAMES, humanconf, program, run
from typed import FILES

pytestmark = pytest.mark.skipif("HELIX" not in os.environ, reason="HELIX names no program")

KEYS = {"\n": "Enter", "\b": "BSpace", "\x1b": "F2", "\t": "Tab", "↓": "Down", "→": "End"}


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    folder = tmp_path_factory.mktemp("config")
    run("cargo", "xtask", "helix", XDG_CONFIG_HOME=folder)
    # Escape would join the next key, as if that were pressed with Alt.
    settings = 'editor.auto-completion = false\nkeys.insert.F2 = "normal_mode"\n'
    (folder / "helix/config.toml").write_text(settings)
    return folder


def edit(config, path, *steps, **variables):
    """Presses keys in Helix, saves, and returns the file's text.

    A step is some keys, or a pattern that the screen must come to show.
    """
    tmux = ["tmux", "-S", config / "socket"]
    variables |= {"XDG_CONFIG_HOME": config, "XDG_CACHE_HOME": config}
    run(*tmux, "new-session", "-d", os.environ["HELIX"], path, **variables)
    try:
        wait(lambda: "NOR" in run(*tmux, "capture-pane", "-p"))
        for step in [*steps, "\x1b:wq\n"]:
            if isinstance(step, re.Pattern):
                wait(lambda step=step: step.search(run(*tmux, "capture-pane", "-p")))
                continue
            for key in step:
                run(*tmux, "send-keys", *([KEYS[key]] if key in KEYS else ["-H", f"{ord(key):x}"]))
        wait(lambda: run(*tmux, "has-session", check=False).returncode != 0)
    finally:
        run(*tmux, "kill-server", check=False)
    return path.read_text()


def wait(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


# Helix supplies each closing bracket, and never takes a level back by itself.
TYPED = {
    "ucl": 's "one" {\nt {\np = <<EOD\nhello {\x1b;dA\nEOD\nq = [\n1,',
    "huml": 'a::\nb:: 1, 2\nc:: []\nd::\n- ::\ne: """\ntext\nmore\n\b"""\nf: 1',
    "up": "s {\nt {\ncode ```sh\necho {\x1b;dA\n```\nq [\nx↓↓↓→\nmotd!2:\none\ntwo\n\bn 1",
    "udl": "a: {\nb: {\n<+p>\ntext\n\b<->↓→;\nc: [\n1;↓→;↓→;",
    "uber": 'a {\nb {\nc [\n1↓→\nd """\n  text\n"""\ne 1',
}


@pytest.mark.parametrize("name", NAMES)
def test_a_nested_file_typed_key_by_key(config, tmp_path, name):
    path = tmp_path / f"new.{name}"
    assert edit(config, path, "i" + TYPED[name]) == FILES[name]
    assert humanconf("check", path) == ""


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("ucl", "s {\n  p = <<EOD|\nhello\nEOD\n}\n", 0),
        ("ucl", "s {\n  p = <<EOD\nhello|\nEOD\n}\n", 0),
        ("ucl", "s {\n  p = <<EOD\nhello\nEOD|\n}\n", 2),
        ("ucl", "s {\n  p = <<EOD|\n}\nt = <<EOD\nx $A\nEOD\n", 0),
        ("ucl", "s {\n  p = <<EOD|\n}\nt = $A\n", 0),
        ("ucl", "s {\n  t {|\n", 4),
        ("huml", 'a::\n  b: """\n    x|\n  """\n', 4),
        ("huml", 'a::\n  b: """|\n    x\n  """\n', 4),
        ("huml", "a::\n  - ::|\n    x: 1\n", 4),
        ("huml", "a::\n  - 1\n  - ::|\n  - 2\n", 4),
        ("huml", "a::\n  - :: x: 1|\n", 2),
        ("huml", "- ::|\n", 2),
        ("huml", "a::\n  - :: # note|\n", 4),
        ("huml", "a::|\n  b: 1\n", 2),
        ("huml", "a::\n  b: 1|\nc: 1\n", 2),
        ("up", "m!4:|\n    one\n", 4),
        ("up", "m!4: # note|\n", 2),
        ("huml", "a:: # note|\n", 2),
        ("huml", "a:: 1, 2|\n", 0),
        ("huml", "a:: []|\n", 0),
        ("up", "s {\n  c ```|\nx\n```\n}\n", 0),
        ("up", "s {\n  c ```\nx|\n```\n}\n", 0),
        ("up", "s {\n  c ```|\n}\n", 0),
        ("up", "s {\n  m!4:|\n}\n", 4),
        ("up", "s {\n  m!4:\n    one|\n}\n", 4),
        ("udl", "a: {|\n};\n", 2),
        ("uber", 'a {\n  b """\n    x|\n    """\n}\n', 4),
    ],
)
def test_a_new_line(config, tmp_path, name, text, expected):
    path = tmp_path / f"old.{name}"
    path.write_text(text.replace("|", ""))
    line = text[: text.index("|")].count("\n") + 1
    assert len(re.search("( *)Z", edit(config, path, f":{line}\noZ"))[1]) == expected


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("ucl", "a = [one, two]\n", "a = [ two]\n"),
        ("huml", 'a:: "one", "two"\n', 'a::  "two"\n'),
        ("up", "a [one, two]\n", "a [ two]\n"),
        ("udl", "a: [one; two];\n", "a: [ two];\n"),
        ("uber", "a [one, two]\n", "a [ two]\n"),
    ],
)
def test_around_an_argument(config, tmp_path, name, text, expected):
    (tmp_path / f"a.{name}").write_text(text)
    assert edit(config, tmp_path / f"a.{name}", "fn;maad") == expected


@pytest.mark.parametrize("name", [*UCL, *NOT_UCL])
def test_file_types(config, tmp_path, name):
    path = tmp_path / name[1:]
    path.parent.mkdir(parents=True)
    language = edit(config, path, ":insert-output echo %{language}\n").strip()
    assert (language == "ucl") == (name in UCL), language


def test_the_language_server(config, tmp_path):
    (tmp_path / "s.ucl").write_text('properties level { enum = [loud]; description = "Noise" }')
    path = tmp_path / "a.ucl"
    path.write_text("# schema: s.ucl\nt=10s # wait\n")
    shows = re.compile
    steps = [
        *["jll", shows("libucl reads"), " a", shows("Fix:"), "\n", shows("10s; #"), "gh"],
        *[" k", shows("10 seconds"), "ole\x18", shows("level +property"), "\t\n"],
        *["\x18", shows("loud"), "\t\n", "\x1b:format\n", shows("t = 10s")],
    ]
    text = edit(config, path, *steps, PATH=f"{program().parent}{os.pathsep}{os.environ['PATH']}")
    assert text == '# schema: s.ucl\nt = 10s; # wait\nlevel = "loud"\n'

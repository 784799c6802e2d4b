"""Indents, text objects and file types in a real Helix."""

import re

import pytest
from file_types import NOT_UCL, UCL
from helix import edit, needs_helix
from support import NAMES, humanconf
from typed import FILES

pytestmark = needs_helix

# Helix supplies each closing bracket, and never takes a level back by itself.
TYPED = {
    "ucl": 's "one" {\nt {\np = <<EOD\nhello {\x1b;dA\nEOD\nq = [\n1,',
    "huml": 'a::\nb:: 1, 2\nc:: []\nd::\n- ::\ne: """\ntext\nmore\n\b"""\nf: 1',
    "up": "s {\nt {\ncode ```sh\necho {\x1b;dA\n```\nq [\nx↓↓↓→\nmotd!2:\none\ntwo\n\bn 1",
    "udl": "a: {\nb: {\n<+p>\ntext\n\b<->↓→;\nc: [\n1;↓→;↓→;",
    "uber": 'a {\nb {\nc [\n1↓→\nd """\n  text\n"""\ne 1',
}


@pytest.mark.parametrize("name", NAMES)
def test_a_nested_file_typed_key_by_key(helix_config, tmp_path, name):
    path = tmp_path / f"new.{name}"
    assert edit(helix_config, path, "i" + TYPED[name]) == FILES[name]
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
def test_a_new_line(helix_config, tmp_path, name, text, expected):
    path = tmp_path / f"old.{name}"
    path.write_text(text.replace("|", ""))
    line = text[: text.index("|")].count("\n") + 1
    assert len(re.search("( *)Z", edit(helix_config, path, f":{line}\noZ"))[1]) == expected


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
def test_around_an_argument(helix_config, tmp_path, name, text, expected):
    (tmp_path / f"a.{name}").write_text(text)
    assert edit(helix_config, tmp_path / f"a.{name}", "fn;maad") == expected


@pytest.mark.parametrize("name", [*UCL, *NOT_UCL])
def test_file_types(helix_config, tmp_path, name):
    path = tmp_path / name[1:]
    path.parent.mkdir(parents=True)
    language = edit(helix_config, path, ":insert-output echo %{language}\n").strip()
    assert (language == "ucl") == (name in UCL), language

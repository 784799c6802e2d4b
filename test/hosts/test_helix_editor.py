"""Indents, text objects and file types in a real Helix."""

import os
import re

import pytest
from file_types import NOT_UCL, UCL
from helix import edit, needs_helix
from support import NAMES, humanconf, run
from typed import FILES

pytestmark = needs_helix


@pytest.fixture(scope="module")
def is_after_25_07(helix_config):
    """Later builds give the same version number, but their report has a line on rainbows."""
    return "Rainbow" in run(os.environ["HELIX"], "--health", "ucl", XDG_CONFIG_HOME=helix_config)


# Helix supplies each closing bracket, and never takes a level back by itself.
# Only a Helix after 25.07.1 needs the keys between « and », for the reasons that follow.
TYPED = {
    "ucl": 's "one" {\nt {\np = <<EOD\n«\b\b»hello {\x1b;dA\nEOD\nq = [\n1,',
    "huml": 'a::\nb:: 1, 2\nc:: []\nd::\n- ::\ne: """\ntext\nmore\n\b"""\nf: 1',
    "up": "s {\nt {\ncode ```sh\n«\b\b»echo {\x1b;dA\n```\nq [\nx↓↓↓→\nmotd!2:\none\ntwo\n\bn 1",
    "udl": "a: {\nb: {\n<+p>\n«  »text\n\b<->↓→;\nc: [\n1;↓→;↓→;",
    "uber": 'a {\nb {\nc [\n1↓→\nd """\n  text\n"""\ne 1',
}

# Why a case fails in a Helix after 25.07.1, which counts only the nodes that reach the new line.
IN_ONE_ERROR = "one error node holds both lines, so nothing takes the new one to the margin"
HAS_LINES = "a node that indents here would also dedent after the last line of its block"
NOT_AT_THE_BREAK = "the missing value stands before the space, and not where the line breaks"
FIRST_IN_BRACES = "Helix starts from the node of the braces for both lines"
UNCLOSED = "the error node ends at the bracket, and 25.07.1 needs the pattern that is there"


@pytest.mark.parametrize("name", NAMES)
def test_a_nested_file_typed_key_by_key(helix_config, is_after_25_07, tmp_path, name):
    path = tmp_path / f"new.{name}"
    keys = re.sub("«(.*?)»", r"\1" if is_after_25_07 else "", TYPED[name])
    assert edit(helix_config, path, "i" + keys) == FILES[name]
    assert humanconf("check", path) == ""


def case(name, text, expected, fails_after_25_07=None):
    """A new line is opened at the `|`, and must start with so many spaces."""
    return pytest.param(name, text, expected, fails_after_25_07, id=f"{name}-{text}")


@pytest.mark.parametrize("keys", ["o", "A\n"], ids=["o", "Enter"])
@pytest.mark.parametrize(
    ("name", "text", "expected", "fails_after_25_07"),
    [
        case("ucl", "s {\n  p = <<EOD|\nhello\nEOD\n}\n", 0),
        case("ucl", "s {\n  p = <<EOD\nhello|\nEOD\n}\n", 0),
        case("ucl", "s {\n  p = <<EOD\nhello\nEOD|\n}\n", 2),
        case("ucl", "s {\n  p = <<EOD|\n}\nt = <<EOD\nx $A\nEOD\n", 0),
        case("ucl", "s {\n  p = <<EOD|\n}\nt = $A\n", 0),
        case("ucl", "s {\n  p = <<EOD|\n}\n", 0, IN_ONE_ERROR),
        case("ucl", "s {\n  t {|\n", 4, UNCLOSED),
        case("ucl", "s {|\n", 2),
        case("ucl", "s {\n  a = 1;|\n", 2),
        case("ucl", "a = 1;\ns {|\n  b = 1;\n", 2),
        case("ucl", "s\n{|\n  b = 1;\n", 2),
        case("ucl", "s {\n  a = 1;\n}|\n", 0),
        case("huml", "a::|\n", 2),
        case("huml", "a:: # note|\n", 2),
        case("huml", "a: 1\nb::|\n", 2),
        case("huml", 'a: 1\n"b c"::|\nd: 1\n', 2),
        case("huml", "a::|\n# note\nb: 1\n", 2),
        case("huml", "a::\r\n  b::|\r\nc: 1\r\n", 4),
        case("huml", "a:: |\n", 2, NOT_AT_THE_BREAK),
        case("huml", "a::\n  b::\n    c::|\n  d: 1\n", 6),
        case("huml", "a::\n  b: 1\n  c:|\nd: 1\n", 2),
        case("huml", "a::\n  b::|\nc: 1\n", 4),
        case("huml", "a::\n  b: 1\n  c::|\n  d: 1\n", 4),
        case("huml", "\n".join("  " * depth + "a::" for depth in range(10)) + "|\n", 20),
        case("huml", "a: 1\nb::|\n  c: 1\n", 2, HAS_LINES),
        case("huml", "a: 1\nb:: # note|\n  c: 1\n", 2, HAS_LINES),
        case("huml", "a::|\n  b: 1\n", 2, HAS_LINES),
        case("huml", "a::\n  b: 1|\nc: 1\n", 2),
        case("huml", "a::\n  b::\n  c: 1|\n", 2),
        case("huml", "a:: 1, 2|\n", 0),
        case("huml", "a:: []|\n", 0),
        case("huml", "a:|\n", 0),
        case("huml", "- ::|\n", 2),
        case("huml", "- ::\n  a::|\n- 2\n", 4),
        case("huml", "a::\n  - 1\n  - ::|\n  - 2\n", 4),
        case("huml", "a::\n  - :: # note|\n", 4),
        case("huml", "a::\n  - ::|\n    x: 1\n", 4, HAS_LINES),
        case("huml", "a::\n  - :: x: 1|\n", 2),
        case("huml", 'a::\n  b: """|\n', 4),
        case("huml", 'a::\n  b: """|\n  c: 1\n', 4),
        case("huml", "a::\n  - ```|\n", 4),
        case("huml", 'a::\n  b: """|\n  """\n', 4),
        case("huml", 'a::\n  b: """|\n    x\n  """\n', 4),
        case("huml", 'a::\n  b: """\n    x|\n', 4),
        case("huml", 'a::\n  b: """\n    x|\n  """\n', 4),
        case("huml", 'a::\n  b: """\n    x\n  """|\n', 2),
        case("up", "m!4:|\n", 2),
        case("up", "m!4: # note|\n", 2),
        case("up", "a 1\nm!4:|\nb 1\n", 2),
        case("up", "s {\n  m!4:|\n}\n", 4),
        case("up", "s {\n  a 1\n  m!4:|\n  b 1\n}\n", 4),
        case("up", "m!4:|\n    one\n", 4, HAS_LINES),
        case("up", "s {\n  m!4:\n    one|\n}\n", 4),
        case("up", "m!4: one|\n", 0),
        case("up", "s {|\n", 2),
        case("up", "s {\n  a 1|\n", 2),
        case("up", "s {\n  c ```|\nx\n```\n}\n", 0),
        case("up", "s {\n  c ```\nx|\n```\n}\n", 0),
        case("up", "s {\n  c ```|\n}\n", 0, IN_ONE_ERROR),
        case("udl", "a: {|\n};\n", 2),
        case("udl", "<+p>|\n", 2),
        case("udl", "<+p>|\n<->\n", 2),
        case("udl", "<+a>\n  <+b>\n    <+c>|\n", 6),
        case("udl", "<+a>\n  <+b>|\n<->\n", 4),
        case("udl", "<+a>\n  x\n<->\n<+b>|\n<+c>\n  y\n<->\n", 2),
        case("udl", "<+p>\n  text|\n", 2),
        case("udl", "<+p>text<->|\n", 0),
        case("udl", "a: <+p>|\nb: 1;\n", 2),
        case("udl", "a: 1;\n# note\nb: text <+p>|\n", 2),
        case("udl", "<a>\n<+p>|\n", 2),
        case("udl", "<+a>\n  one\n  two\n  <+p>|\n", 4),
        case("udl", "<a>\n<b>\n<+p>|\n", 2),
        case("udl", "<+a>\n  # note\n  <+p>|\n", 4),
        case("udl", "a: {\n  b: 1;\n  c: <+p>|\n};\n", 4),
        case("udl", "a: {\n  text\n  <+p>|\n};\n", 4),
        case("udl", "a: {\n  text\n  <+p> # note|\n};\n", 4),
        case("udl", "a: [\n  <+p>|\n];\n", 4),
        case("udl", "a: {\n  <+p>|\n};\n", 4, FIRST_IN_BRACES),
        case("uber", "s {|\n  a 1\n}\n", 2),
        case("uber", "s {\n  a [\n    1|\n  ]\n}\n", 4),
        case("uber", "s {\n  a 1\n}|\n", 0),
        case("uber", 'a {\n  b """\n    x|\n    """\n}\n', 4),
    ],
)
def test_a_new_line(
    request, helix_config, is_after_25_07, tmp_path, keys, name, text, expected, fails_after_25_07
):
    path = tmp_path / f"old.{name}"
    path.write_text(text.replace("|", ""))
    line = text[: text.index("|")].count("\n") + 1
    edited = edit(helix_config, path, f":{line}\n{keys}Z")
    if fails_after_25_07 and is_after_25_07:
        request.applymarker(pytest.mark.xfail(reason=fails_after_25_07, strict=True))
    assert len(re.search("( *)Z", edited)[1]) == expected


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

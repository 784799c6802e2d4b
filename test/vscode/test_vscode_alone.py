"""The extension in real VS Code, where the program is not installed."""

import file_types
import pytest
import theme
import typed
from code_server import wait_for
from support import EXAMPLES, NAMES


@pytest.fixture(scope="module")
def window(launch):
    with launch(has_program=False) as window:
        # VS Code reads a language's configuration some time after its first file opens.
        for name in NAMES:
            window.open(f"first.{name}", "one")
            wait_for(lambda: window.press("Control+/") or window.text(), lambda it: "#" in it)
        yield window


def language_of(window, path):
    window.open(path.lstrip("/"), "")
    return window.language()


def test_each_format_is_known_by_its_extension(window):
    assert [language_of(window, f"types/a.{name}") for name in NAMES] == NAMES
    assert language_of(window, "types/a.up-schema") == "up"


def test_the_files_of_rspamd_and_pkg_are_ucl(window):
    assert [path for path in file_types.UCL if language_of(window, path) != "ucl"] == []


def test_the_exceptions_are_not_ucl(window):
    assert [path for path in file_types.NOT_UCL if language_of(window, path) == "ucl"] == []
    assert language_of(window, "/etc/rspamd/maps.d/a.json") == "json"


@pytest.mark.parametrize("name", NAMES)
def test_the_example_has_colours(window, name):
    window.open(EXAMPLES[name].name, EXAMPLES[name].read_text(encoding="utf-8"))
    wait_for(lambda: set(window.colours()), {theme.COMMENT, theme.KEY, theme.STRING}.issubset)


def test_textmate_takes_a_fenced_block_for_text(window):
    """With the server it has its own colours, which shows that semantic tokens are in use."""
    window.open("fence.up", "outer ```ucl\ninner = 1;\n```\n")
    window.expect_colour("outer", theme.KEY)
    window.expect_colour("inner", theme.STRING)


@pytest.mark.parametrize("name", NAMES)
def test_toggling_a_comment(window, name):
    window.open(f"comment.{name}", "one")
    window.press("Control+/")
    window.expect_text("# one")
    window.expect_colour("one", theme.COMMENT)
    window.press("Control+/")
    window.expect_text("one")


@pytest.mark.parametrize("name", ["ucl", "uber"])
def test_toggling_a_block_comment(window, name):
    window.open(f"block.{name}", "one")
    window.press("Control+a")
    window.command("Toggle Block Comment")
    window.expect_text("/* one */")


@pytest.mark.parametrize(
    ("name", "keys", "text"),
    [
        ("ucl", 'a {\nb = [\n"c', 'a {\n  b = [\n    "c"\n  ]\n}'),
        ("huml", "a::\nb:: 1, 2\nc::\nd: 1", "a::\n  b:: 1, 2\n  c::\n    d: 1"),
        ("huml", 'a::\nb: """\ntext', 'a::\n  b: """\n    text\n  """'),
        ("up", "a {\nb!4:\ntext", "a {\n  b!4:\n    text\n}"),
        ("udl", "a: {\n<b", "a: {\n  <b>\n}"),
        ("uber", "a {\nb 'c", "a {\n  b 'c'\n}"),
    ],
    ids=["ucl", "huml", "huml-text", "up", "udl", "uber"],
)
def test_typing_closes_pairs_and_indents(window, request, name, keys, text):
    window.open(f"typed/{request.node.callspec.id}.{name}", "")
    window.type(keys)
    window.expect_text(text)


@pytest.mark.parametrize("name", ["huml", "up"])
def test_reindenting_changes_no_value(window, name):
    window.open(f"reindent.{name}", typed.FILES[name])
    window.press("Control+End")
    window.command("Reindent Lines")
    window.type("#")
    window.expect_text(typed.FILES[name] + "#")


def test_nothing_nags(window):
    window.open("quiet.huml", "a:  1\n")
    wait_for(window.server.log, lambda it: "The language server is off" in it)
    window.command("Notifications: Show Notifications")
    assert [it for it in window.notifications.all_inner_texts() if "humanconf" in it] == []

"""The extension in real VS Code, with the program on the PATH."""

import json

import pytest
import theme
from code_server import wait_for
from playwright.sync_api import expect
from support import EXAMPLES, NAMES

SCHEMA = {"properties": {"level": {"enum": ["info", "warn"]}, "port": {"type": "integer"}}}

# What the TextMate grammars colour less exactly in the examples, without its spaces.
CORRECTED = {"up": "timeout30s#highlightedasUCL", "udl": ">" * 8}


@pytest.fixture(scope="module")
def window(launch):
    with launch(has_program=True) as window:
        window.open("first.ucl", "")
        wait_for(window.server.log, lambda it: "Starting" in it, seconds=90)
        yield window


def test_an_error_appears_and_goes(window):
    window.open("error.huml", "a:  1\n")
    window.expect_marks("error", 1)
    window.command("View: Focus Problems")
    expect(window.page.locator(".markers-panel .marker-code")).to_contain_text("spacing")
    window.command("View: Focus Active Editor Group")
    window.press("ArrowRight", "ArrowRight", "Delete")
    window.expect_marks("error", 0)
    window.command("View: Toggle Panel Visibility")


def test_semantic_tokens_colour_a_fenced_block_as_its_format(window):
    window.open("fence.up", "outer ```ucl\ninner = 1;\n```\n")
    window.expect_colour("inner", theme.KEY)


@pytest.mark.parametrize("name", NAMES)
def test_semantic_tokens_keep_the_colours_of_the_example(window, name):
    marked = window.editor.locator(".view-line .mtku")
    window.set({f"[{name}]": {"editor.semanticHighlighting.enabled": False}})
    window.open(EXAMPLES[name].name, EXAMPLES[name].read_text(encoding="utf-8"))
    wait_for(lambda: set(window.colours()), {theme.KEY, theme.STRING}.issubset)
    before = window.colours()

    # The underline shows when the tokens have come.
    window.set({"editor.semanticTokenColorCustomizations": {"rules": {"*": {"underline": True}}}})
    expect(marked.first).to_be_visible()
    pairs = zip(window.text(), before, window.colours(), strict=True)
    changed = "".join(letter for letter, old, new in pairs if old != new and letter != " ")
    window.set({})
    expect(marked).to_have_count(0)
    assert changed == CORRECTED.get(name, "")


def test_accepting_completions(window):
    window.write("complete/s.json", json.dumps(SCHEMA))
    window.write("complete/humanconf.ucl", 'schemas { "a.ucl" = "s.json"; }\n')
    window.open("complete/a.ucl", "")
    chosen = window.page.locator(".suggest-widget.visible .monaco-list-row.focused")
    for keys, item in [("le", "level"), ("w", "warn")]:
        window.type(keys)
        expect(chosen).to_contain_text(item)
        window.press("Tab")
    wait_for(window.text, lambda it: it.rstrip(";") == 'level = "warn"')


def test_hover_and_a_quick_fix_for_an_option_of_rspamd(window):
    window.open("rspamd/local.d/options.inc", "disable_monitored = true;\n")
    window.expect_marks("warning", 1)
    expect(window.editor.locator(".lightBulbWidget")).to_be_visible()
    window.press("Control+.")
    expect(window.page.locator(".action-widget .focused")).to_contain_text("disable_monitoring")
    window.press("Enter")
    window.expect_text("disable_monitoring = true;\n")
    window.expect_marks("warning", 0)
    window.press("Home")
    window.command("Show or Focus Hover")
    expect(window.page.locator(".monaco-hover:visible")).to_contain_text("boolean")


def test_a_schema_that_changes_on_disk_applies_at_once(window):
    window.write("watch/s.json", json.dumps(SCHEMA))
    window.write("watch/humanconf.ucl", 'schemas { "a.huml" = "s.json"; }\n')
    window.open("watch/a.huml", 'port: "x"\n')
    window.expect_marks("error", 1)
    window.write("watch/s.json", "{}")
    window.expect_marks("error", 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_from_windows_keeps_its_form_when_it_is_formatted(window, encoding):
    path = window.folder / f"{encoding}.huml"
    path.write_bytes('a:: "😀",  1\r\nb:  2\r\n'.encode(encoding))
    window.open_path(path)
    window.expect_marks("error", 2)
    window.command("Format Document")
    window.expect_marks("error", 0)
    window.press("Control+s")
    wait_for(path.read_bytes, 'a:: "😀", 1\r\nb: 2\r\n'.encode(encoding).__eq__)


def test_formatting(window):
    window.open("format.uber", "é  {\nb :1\n\n\n}\n")
    window.expect_text("é  {\nb :1\n\n\n}\n")
    window.command("Format Document")
    window.expect_text("é {\n  b: 1\n\n}\n")


def test_an_untitled_document_is_served(window):
    window.press("Control+Alt+n")
    expect(window.editor.locator('.monaco-editor[data-uri^="untitled:"]')).to_be_visible()
    window.command("Change Language Mode")
    window.choose("huml", "HUML")
    window.type("a:  1")
    window.expect_marks("error", 1)


def test_a_setting_applies_at_once_and_unset_ones_leave_the_project_file_alone(window):
    window.write("set/s.json", json.dumps(SCHEMA))
    window.write("set/humanconf.ucl", 'huml_version = "0.1";\n')
    # Only HUML 0.1 has this fence, so its line would be a second error.
    window.open("set/a.huml", 'port: "x"\ntext: ```\n  a\n```\n')
    window.set({"humanconf.schemas": {"set/a.huml": str(window.folder / "set/s.json")}})
    window.expect_marks("error", 1)
    window.set({})
    window.expect_marks("error", 0)
    window.set({"humanconf.huml_version": "0.2"})
    expect(window.editor.locator(".squiggly-error").first).to_be_attached()
    window.set({})


def test_a_workspace_cannot_choose_the_program(window):
    window.write("own/s.json", json.dumps(SCHEMA))
    window.open("own/a.huml", 'port: "x"\n')
    settings = {"humanconf.path": "/no/program", "humanconf.schemas": {"own/*": "own/s.json"}}
    path = window.write(".vscode/settings.json", json.dumps(settings))
    window.expect_marks("error", 1)
    assert "/no/program" not in window.server.log()
    path.write_text("{}")


def test_a_wrong_path_is_reported_and_a_right_one_starts_the_server_again(window):
    window.open("path.huml", "a:  1\n")
    window.expect_marks("error", 1)
    window.set({"humanconf.path": "/no/humanconf"})
    expect(window.notifications.filter(has_text='"/no/humanconf"')).to_be_visible()
    window.expect_marks("error", 0)

    home = window.server.home
    (home / "bin/humanconf").rename(home / "other name")
    window.set({"humanconf.path": "~/other name"})
    window.expect_marks("error", 1)
    (home / "other name").rename(home / "bin/humanconf")


def test_restarting_finds_a_program_that_was_just_installed(window):
    home = window.server.home
    (home / "bin/humanconf").rename(home / "aside")
    window.set({})
    window.open("restart.huml", "a:  1\n")
    window.command("humanconf: Restart Server")
    wait_for(window.server.log, lambda it: it.endswith("since humanconf was not found.\n"))
    window.expect_marks("error", 0)
    (home / "aside").rename(home / "bin/humanconf")
    window.command("humanconf: Restart Server")
    window.expect_marks("error", 1)
    assert "[error]" not in window.server.log()


def test_each_workspace_folder_has_its_own_settings(window):
    for folder, kind in [("one", "string"), ("two", "integer")]:
        schema = {"additionalProperties": {"type": kind}}
        window.write(f"{folder}/s.json", json.dumps(schema))
        settings = {"humanconf.schemas": {"*.huml": "s.json"}}
        window.write(f"{folder}/.vscode/settings.json", json.dumps(settings))
    folders = {"folders": [{"path": "one"}, {"path": "two"}]}
    window.load("workspace", window.write("both.code-workspace", json.dumps(folders)))
    for folder, errors in [("one", 1), ("two", 2)]:
        window.open(f"{folder}/a.huml", 'a: 1\nb: "x"\nc: "y"\n')
        window.expect_marks("error", errors)

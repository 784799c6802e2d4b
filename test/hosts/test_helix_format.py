"""Formatting on save in a real Helix, as docs/editors.md describes it."""

import os
import re
import shutil

import pytest
from helix import edit, needs_helix
from support import NAMES, program

pytestmark = needs_helix

# Each file before and after formatting.
FILES = {
    "ucl": ("s {\na=1\n}\n", "s {\n  a = 1\n}\n"),
    "huml": ("a::\n  b:   1\n", "a::\n  b: 1\n"),
    "up": ("s {\na   1\n}\n", "s {\n  a 1\n}\n"),
    "udl": ("s: {\na:1;\n};\n", "s: {\n  a: 1;\n};\n"),
    "uber": ("s {\na   1\n}\n", "s {\n  a 1\n}\n"),
}
BAD_LINE = "}\n"
DELETE_BAD_LINE = "gexd"


@pytest.fixture(scope="module")
def auto_format_config(helix_config, tmp_path_factory):
    folder = tmp_path_factory.mktemp("auto-format")
    shutil.copytree(helix_config / "helix", folder / "helix")
    languages = folder / "helix/languages.toml"
    header = "[[language]]\n"
    languages.write_text(languages.read_text().replace(header, header + "auto-format = true\n"))
    return folder


def save(config, path, text, keys):
    """The text gets a bad line, since the mark of its error shows that the server has started."""
    path.write_text(text + BAD_LINE)
    search_path = f"{program().parent}{os.pathsep}{os.environ['PATH']}"
    return edit(config, path, re.compile("●"), keys, PATH=search_path)


@pytest.mark.parametrize("name", NAMES)
def test_saving_formats_the_file(auto_format_config, tmp_path, name):
    before, after = FILES[name]
    assert save(auto_format_config, tmp_path / f"a.{name}", before, DELETE_BAD_LINE) == after


def test_a_file_with_a_syntax_error_is_saved_as_typed(auto_format_config, tmp_path):
    before, _ = FILES["ucl"]
    saved = save(auto_format_config, tmp_path / "a.ucl", before, "ib=2\n")
    assert saved == "b=2\n" + before + BAD_LINE


def test_it_is_off_by_default(helix_config, tmp_path):
    before, _ = FILES["ucl"]
    assert save(helix_config, tmp_path / "a.ucl", before, DELETE_BAD_LINE) == before

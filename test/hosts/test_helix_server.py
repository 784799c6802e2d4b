"""The language server in a real Helix."""

import os
import re

import pytest
from helix import edit, needs_helix
from support import program

pytestmark = needs_helix


def test_the_language_server(helix_config, tmp_path):
    (tmp_path / "s.ucl").write_text('properties level { enum = [loud]; description = "Noise" }')
    path = tmp_path / "a.ucl"
    path.write_text("# schema: s.ucl\nt=10s # wait\n")
    shows = re.compile
    steps = [
        *["jll", shows("libucl reads"), " a", shows("Fix:"), "\n", shows("10s; #"), "gh"],
        *[" k", shows("10 seconds"), "ole\x18", shows("level +property"), "\t\n"],
        *["\x18", shows("loud"), "\t\n", "\x1b:format\n", shows("t = 10s")],
    ]
    search_path = f"{program().parent}{os.pathsep}{os.environ['PATH']}"
    text = edit(helix_config, path, *steps, PATH=search_path)
    assert text == '# schema: s.ucl\nt = 10s; # wait\nlevel = "loud"\n'


@pytest.mark.parametrize(
    ("name", "before", "keys", "item", "after"),
    [
        ("[prod]/a.ucl", 'level = "add header";', "fa;i", "warn", 'level = "warn";'),
        ("a.ucl", 'level = "";', "f;;hi", "warn", 'level = "warn";'),
        ("a.up", "por!int 1", "f!;i", "port", "port!int 1"),
        ("a.udl", "log: {  };", "f};hi", "file", "log: { file:  };"),
    ],
)
def test_a_completion_replaces_its_whole_word(
    helix_config, tmp_path, name, before, keys, item, after
):
    path = tmp_path / name
    path.parent.mkdir(exist_ok=True)
    schema = "properties { port { type = integer } level { const = warn } log properties file {} }"
    path.with_name("s.ucl").write_text(schema + '\nrequired = ["never"]')
    path.write_text(f"# schema: s.ucl\n{before}\n")
    steps = [re.compile("● 1|● 2"), f"j{keys}\x18", re.compile(f"{item} +(property|enum)"), "\t\n"]
    search_path = f"{program().parent}{os.pathsep}{os.environ['PATH']}"
    assert edit(helix_config, path, *steps, PATH=search_path).splitlines()[1] == after

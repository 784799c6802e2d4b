"""The language server in a real Helix."""

import os
import re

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

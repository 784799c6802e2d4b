"""Patterns and rewrites in the real ast-grep."""

import json

import pytest
from support import NAMES, ROOT, run

CONFIG = ROOT / "integrations/ast-grep/sgconfig.yml"

# A file, with `{port}` for the key that is rewritten; and the spelling of an entry.
FILES = {
    "ucl": (
        '# port = 0\n{port} = 80;\nweb {{\n  {port} = 81\n  ports = 82\n  note = "port = 83"\n}}\n',
        "{} = {}",
    ),
    "huml": (
        '# port: 0\n{port}: 80\nweb::\n  {port}: 81\n  ports: 82\n  note: "port: 83"\n',
        "{}: {}",
    ),
    "up": ('# port 0\n{port} 80\nweb {{\n  {port} 81\n  ports 82\n  note "port 83"\n}}\n', "{} {}"),
    "udl": (
        '# port: 0\n{port}: 80;\nweb: {{\n  {port}: 81;\n  ports: 82;\n  note: "port: 83";\n}};\n',
        "{}: {}",
    ),
    "uber": (
        '# port: 0\n{port}: 80\nweb {{\n  {port}: 81\n  ports: 82\n  note: "port: 83"\n}}\n',
        "{}: {}",
    ),
}


def ast_grep(folder, *args):
    return run(
        "ast-grep", "run", "--config", CONFIG, "--custom-languages", "allow", *args, ".", cwd=folder
    )


def captures(folder, name, pattern, variable):
    found = json.loads(ast_grep(folder, "--lang", name, "--pattern", pattern, "--json"))
    return sorted(match["metaVariables"]["single"][variable]["text"] for match in found)


@pytest.fixture
def folder(tmp_path):
    for name, (text, _) in FILES.items():
        (tmp_path / f"file.{name}").write_text(text.format(port="port"))
    return tmp_path


@pytest.mark.parametrize("name", NAMES)
def test_a_metavariable_as_value_or_as_key(folder, name):
    entry = FILES[name][1]
    assert captures(folder, name, entry.format("port", "$VALUE"), "VALUE") == ["80", "81"]
    assert captures(folder, name, entry.format("$KEY", "82"), "KEY") == ["ports"]


@pytest.mark.parametrize("name", NAMES)
def test_a_rewrite_changes_one_file(folder, name):
    entry = FILES[name][1]
    rewrite = ["--pattern", entry.format("port", "$V"), "--rewrite", entry.format("listen", "$V")]
    ast_grep(folder, "--lang", name, *rewrite, "--update-all")
    for other, (text, _) in FILES.items():
        assert (folder / f"file.{other}").read_text() == text.format(
            port="listen" if other == name else "port"
        )


@pytest.mark.parametrize("name", ["pkg.conf", "+COMPACT_MANIFEST", "rspamd.conf.local", "a.ucl.in"])
def test_other_names_of_ucl(tmp_path, name):
    (tmp_path / name).write_text("DEBUG_LEVEL = 2;\n")
    assert captures(tmp_path, "ucl", "DEBUG_LEVEL = $V", "V") == ["2"]

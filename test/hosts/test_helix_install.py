"""`cargo xtask helix` keeps what the user has. test/hosts/helix tests what it installs."""

import tomllib
from support import NAMES, ROOT, run

OWN = """\
# My languages.
[[language]]
name = "rust"
auto-format = false  # not for me

[[language]]
name = "ucl"
file-types = ["mine"]
comment-token = "#"

[language-server.mine]
command = "mine"
"""


LANGUAGES = [*NAMES, "ucl-list"]

# As the first release wrote it, but for the user's "mine".
EARLIER = """\
[[language]]
name = "ucl"
file-types = ["ucl", { glob = "pkg.conf" }, "mine", { glob = "rspamd/**/*.conf" }]  # more

[[grammar]]
name = "ucl"
source = { path = "/moved/humanconf/grammars/ucl" }  # here

[[grammar]]
name = "up"
source = { git = "https://example.org/fork", rev = "abc" }
"""


def install(config, **options):
    return run("cargo", "xtask", "helix", "--config", config, **options)


def test_an_empty_home_folder(tmp_path):
    run("cargo", "xtask", "helix", XDG_CONFIG_HOME=tmp_path)
    config = tomllib.loads((tmp_path / "helix/languages.toml").read_text())
    assert [language["name"] for language in config["language"]] == LANGUAGES
    assert config["grammar"] == [
        {"name": name, "source": {"path": str(ROOT / "grammars" / name)}} for name in NAMES
    ]
    assert {"glob": "rspamd/**/*.conf"} in config["language"][0]["file-types"]


def test_settings_comments_links_and_queries_stay(tmp_path):
    real, query = tmp_path / "dotfiles.toml", tmp_path / "runtime/queries/ucl/highlights.scm"
    real.write_text(OWN)
    (tmp_path / "languages.toml").symlink_to(real)
    query.parent.mkdir(parents=True)
    query.write_text("(key) @string\n")

    install(tmp_path)
    first = real.read_text()
    assert set(OWN.splitlines()) <= set(first.splitlines())
    config = tomllib.loads(first)
    assert [language["name"] for language in config["language"]] == ["rust", *LANGUAGES]
    ucl = config["language"][1]
    assert (ucl["file-types"], ucl["scope"], "comment-tokens" in ucl) == (
        ["mine"],
        "source.ucl",
        False,
    )
    assert config["language-server"]["mine"] == {"command": "mine"}
    assert query.read_text() == "(key) @string\n"

    install(tmp_path)
    assert real.read_text() == first


def test_a_second_run_updates_the_file_types_and_paths(tmp_path):
    (tmp_path / "languages.toml").write_text(EARLIER)
    install(tmp_path)
    text = (tmp_path / "languages.toml").read_text()
    config = tomllib.loads(text)
    ours = tomllib.loads((ROOT / "editors/helix/languages.toml").read_text())
    assert sorted(map(str, config["language"][0]["file-types"])) == sorted(
        map(str, [*ours["language"][0]["file-types"], "mine"])
    )
    assert [grammar["source"] for grammar in config["grammar"][:2]] == [
        {"path": str(ROOT / "grammars/ucl")},
        {"git": "https://example.org/fork", "rev": "abc"},
    ]
    assert "# more" in text and "# here" in text


def test_the_server_is_added_and_its_settings_stay(tmp_path):
    (tmp_path / "languages.toml").write_text("[language-server.humanconf.config]\nmine = 1\n")
    install(tmp_path)
    config = tomllib.loads((tmp_path / "languages.toml").read_text())
    server = {"config": {"mine": 1}, "command": "humanconf", "args": ["lsp"]}
    assert config["language-server"] == {"humanconf": server}
    assert config["language"][0]["language-servers"] == ["humanconf"]


def test_inline_lists(tmp_path):
    (tmp_path / "languages.toml").write_text('language = [{ name = "rust" }]\n')
    install(tmp_path)
    config = tomllib.loads((tmp_path / "languages.toml").read_text())
    assert [language["name"] for language in config["language"]] == ["rust", *LANGUAGES]


def test_a_broken_file_is_left_alone(tmp_path):
    (tmp_path / "languages.toml").write_text("[[language\n")
    done = install(tmp_path, check=False)
    assert done.returncode == 1 and "nothing was installed" in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["[[language\n"]

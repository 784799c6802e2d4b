"""What the packaged VS Code extension holds. `test/vscode` runs it in the editor."""

import json
import subprocess
import zipfile

import pytest
from support import MANIFEST, NAMES, ROOT, VERSION, program, run

# The types of the protocol that the server uses, for which VS Code has colours of its own.
STANDARD_TOKENS = {"comment", "decorator", "function", "keyword", "macro", "number", "property"}
STANDARD_TOKENS |= {"string", "type", "variable"}


@pytest.fixture(scope="module")
def extension(tmp_path_factory):
    """The folder of the unpacked extension."""
    folder = tmp_path_factory.mktemp("vscode")
    run("cargo", "xtask", "vscode", "--out", folder / "a.vsix")
    zipfile.ZipFile(folder / "a.vsix").extractall(folder)
    return folder / "extension"


@pytest.fixture(scope="module")
def manifest(extension):
    return json.loads((extension / "package.json").read_text(encoding="utf-8"))


def test_it_has_the_files_that_its_manifest_names_and_no_others(extension, manifest):
    contributes = manifest["contributes"]
    named = [it["configuration"] for it in contributes["languages"] if it["id"] in NAMES]
    named += [it["path"] for it in contributes["grammars"]]
    named += [it.name for it in ROOT.glob("editors/vscode/*.js")]
    named += ["package.json", "LICENSE.txt", "readme.md"]
    files = [str(it.relative_to(extension)) for it in extension.rglob("*") if it.is_file()]
    assert sorted(it for it in files if not it.startswith("node_modules/")) == sorted(named)
    assert manifest["version"] == VERSION


def test_each_language_has_linguists_textmate_grammar(extension, manifest):
    for entry, grammar in zip(
        manifest["contributes"]["grammars"], MANIFEST["grammars"], strict=True
    ):
        text = (extension / entry["path"]).read_bytes()
        source = ROOT / f"integrations/linguist/grammars/{grammar['name']}.tmLanguage.json"
        assert text == source.read_bytes()
        assert (entry["language"], entry["scopeName"]) == (
            grammar["name"],
            json.loads(text)["scopeName"],
        )


def test_it_has_the_packages_that_it_runs_with_their_licences(extension):
    lock = json.loads((ROOT / "editors/vscode/package-lock.json").read_text())["packages"]
    assert not any("resolved" in it for it in lock.values())
    needed = {path for path, it in lock.items() if path and not it.get("dev")}
    folders = [it.parent for it in extension.glob("**/node_modules/*/package.json")]
    assert {str(it.relative_to(extension)) for it in folders} == needed
    assert [it.name for it in folders if not any(it.glob("[Ll][Ii][Cc]*"))] == []


def test_no_setting_wins_over_the_project_file_unless_it_is_set(manifest):
    settings = dict(manifest["contributes"]["configuration"]["properties"])
    assert settings.pop("humanconf.path")["scope"] == "machine"
    assert {(it["default"], it["scope"]) for it in settings.values()} == {(None, "resource")}


def test_each_token_type_of_the_server_has_a_colour(manifest):
    tokens = {"requests": {"full": True}, "formats": ["relative"]}
    tokens |= {"tokenTypes": sorted(STANDARD_TOKENS), "tokenModifiers": []}
    params = {
        "clientInfo": {"name": "Visual Studio Code"},
        "capabilities": {"textDocument": {"semanticTokens": tokens}},
    }
    request = json.dumps({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": params})
    message = f"Content-Length: {len(request)}\r\n\r\n{request}"
    done = subprocess.run(
        [program(), "lsp"], input=message.encode(), capture_output=True, timeout=60
    )
    answer, _ = json.JSONDecoder().raw_decode(done.stdout.decode().split("\r\n\r\n", 1)[1])
    legend = answer["result"]["capabilities"]["semanticTokensProvider"]["legend"]
    custom = set(legend["tokenTypes"]) - STANDARD_TOKENS

    contributes = manifest["contributes"]
    assert {it["id"] for it in contributes["semanticTokenTypes"]} == custom
    mapped = [
        it["language"] for it in contributes["semanticTokenScopes"] if custom <= set(it["scopes"])
    ]
    assert mapped == NAMES

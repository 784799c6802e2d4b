"""The Zed extension's Rust part, which `cargo xtask test --zed` has built, in wasmtime."""

import json
import os
import re
import struct
from pathlib import Path

import pytest
from support import run
from wasmtime import Engine
from wasmtime.component import Component
from zed_host import SHELL, Host

ENGINE = Engine()
INSTALLED = {"humanconf": "/opt/bin/humanconf"}


@pytest.fixture(scope="module")
def binary():
    return Path(os.environ["ZED_COMPONENT"]).read_bytes()


@pytest.fixture(scope="module")
def component(binary):
    return Component(ENGINE, binary)


@pytest.fixture(scope="module")
def api():
    """Cargo's description of the crate zed_extension_api."""
    manifest = "--manifest-path=editors/zed/Cargo.toml"
    metadata = json.loads(run("cargo", "metadata", "--format-version=1", "--locked", manifest))
    return next(it for it in metadata["packages"] if it["name"] == "zed_extension_api")


@pytest.fixture
def load(component, tmp_path):
    return lambda programs, **settings: Host(ENGINE, component, tmp_path, programs, settings)


def command(host):
    answer = host.ask("language-server-command")
    return answer.command, answer.args, dict(answer.env)


def custom_sections(binary):
    """The names and contents of the custom sections, also those of nested modules."""

    def sized(at):
        size = shift = 0
        while True:
            size |= (binary[at] & 0x7F) << shift
            at, shift = at + 1, shift + 7
            if binary[at - 1] < 0x80:
                return at, at + size

    is_component, end = binary[6] == 1, 8
    while end < len(binary):
        kind, (start, end) = binary[end], sized(end + 1)
        if kind == 0:
            name, content = sized(start)
            yield binary[name:content].decode(), binary[content:end]
        elif is_component and kind in (1, 4):
            yield from custom_sections(binary[start:end])


def test_the_version_section_names_the_api(binary, api):
    versions = [content for name, content in custom_sections(binary) if name == "zed:api-version"]
    assert versions == [struct.pack(">3H", *map(int, api["version"].split(".")))]


def test_it_exports_the_whole_interface_and_imports_nothing_else(component, api):
    folders = Path(api["manifest_path"]).parent.glob("wit/since_v*")
    newest = max(folders, key=lambda it: [int(part) for part in re.findall(r"\d+", it.name)])
    world = re.sub(r"//.*", "", (newest / "extension.wit").read_text())

    declared = {
        name: re.findall(r"([\w-]+):", parameters)
        for name, parameters in re.findall(r"export ([\w-]+): func\((.*?)\)", world)
    }
    exports = component.type.exports(ENGINE)
    assert {name: [it for it, _ in item.ty.params] for name, item in exports.items()} == declared

    offered = {f"zed:extension/{it}" for it in re.findall(r"(?:import|use) ([\w-]+)[;.]", world)}
    offered.update(re.findall(r"import ([\w-]+): func", world))
    for resource, body in re.findall(r"resource ([\w-]+) \{(.*?)\}", world, re.DOTALL):
        offered.add(resource)
        offered.update(f"[method]{resource}.{it}" for it in re.findall(r"([\w-]+): func", body))
    imports = {it for it in component.type.imports(ENGINE) if not re.match(r"wasi:.*@0\.2\.", it)}
    assert "get-settings" in imports and imports <= offered


def test_the_program_on_the_path_is_started(load):
    assert command(load(INSTALLED)) == ("/opt/bin/humanconf", ["lsp"], SHELL)


def test_a_missing_program_is_an_error_that_says_so(load):
    assert "`humanconf` is not on the PATH" in load({}).ask("language-server-command")


@pytest.mark.parametrize("programs", [INSTALLED, {}])
def test_a_path_in_the_settings_wins(load, programs):
    host = load(programs, binary={"path": "/own/humanconf"})
    assert command(host) == ("/own/humanconf", ["lsp"], SHELL)


@pytest.mark.parametrize("is_wrapped", [False, True])
def test_the_configuration_has_the_section_that_the_server_asks_for(load, is_wrapped):
    own = {"schemas": {"*.huml": "s.json"}}
    host = load(INSTALLED, settings={"humanconf": own} if is_wrapped else own)
    answer = host.ask("language-server-workspace-configuration")
    assert (answer.tag, json.loads(answer.payload)) == ("ok", {"humanconf": own})


def test_no_settings_are_no_configuration(load):
    answer = load(INSTALLED).ask("language-server-workspace-configuration")
    assert (answer.tag, answer.payload) == ("ok", None)

"""`convert --to yaml`, as a parser of YAML 1.1 and one of 1.2 read it."""

import json
import random

import pytest
import ruamel.yaml
import yaml
from random_data import value
from support import humanconf

PIECES = [
    *"yes No on ~ null 010 0o7 0x1 1e3 e3 1_0 1:30 .inf 2001-02-03 << = - ? a é 🍎 --- ...".split(),
    *":#'\"\\|>&*!%@`[]{}, \t\n\r\0\x7f\x85\xa0\u2028\ufeff",
    *["\n", "\n", "\n\n", "\n ", "word", "k" * 1100],
]


@pytest.mark.parametrize("load", [yaml.safe_load, ruamel.yaml.YAML(typ="safe", pure=True).load])
def test_random_data_comes_back(load, tmp_path):
    rng = random.Random(1)
    for data in [[value(rng, PIECES, 0) for _ in range(3000)], "a\nb", {}, {"a": "b\n"}]:
        (tmp_path / "data.json").write_text(json.dumps(data))
        written = humanconf("convert", tmp_path / "data.json", "--to", "yaml")
        assert json.dumps(load(written)) == json.dumps(data)


@pytest.mark.parametrize("style", [None, '"', "|", ">"])
def test_yaml_is_read_as_ruamel_reads_it(style, tmp_path):
    rng, other = random.Random(1), ruamel.yaml.YAML(typ="safe", pure=True)
    other.default_style = style
    # It writes some of these unescaped, which version 1.2 forbids or reads in another way.
    pieces = [it for it in PIECES[:-1] if it.isprintable() or it.startswith("\n")]
    shared = [value(rng, pieces, 0) for _ in range(500)]
    other.dump([shared, {"again": shared}], tmp_path / "data.yaml")
    read = json.loads(humanconf("convert", tmp_path / "data.yaml", "--to", "json"))
    assert read == other.load(tmp_path / "data.yaml")

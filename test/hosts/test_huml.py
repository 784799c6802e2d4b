"""`convert --to huml`, as pyhuml reads it."""

import json
import random

import pyhuml
from random_data import text, value
from support import humanconf

PIECES = [
    *'a é 🍎 8080:80 :: - -1 true null [] {} """ ``` %HUML'.split(),
    *":#,'\"\\/ \t\r\b\f\v\x01\x7f\xa0\u2028",
    *["\n", "\n", "\n\n", "\n ", "\n  ", ", ", ": ", " # ", "word"],
]


def test_random_data_comes_back(tmp_path):
    rng = random.Random(1)
    small = [{text(rng, PIECES): value(rng, PIECES, 2)} for _ in range(300)]
    for data in [[value(rng, PIECES, 0) for _ in range(5000)], {}, [], "a\nb", "a,b", *small]:
        (tmp_path / "data.json").write_text(json.dumps(data))
        written = humanconf("convert", tmp_path / "data.json", "--to", "huml")
        assert json.dumps(pyhuml.loads(written)) == json.dumps(data), written


def test_what_is_set_comes_back(tmp_path):
    rng, file = random.Random(1), tmp_path / "data.huml"
    file.write_text('list:: "a", "b"\nempty:: {}\n')
    data = {"list": ["a", "b"], "empty": {}}
    for step in range(300):
        new, name = value(rng, PIECES, 3), f"k{rng.randrange(5)}"
        key = ["list[0]", "list[]", f"empty.{name}", name][min(step // 5 % 8, rng.randrange(2, 4))]
        humanconf("set", "--json", key, json.dumps(new), file)
        match key.split("."):
            case ["list[0]"]:
                data["list"][0] = new
            case ["list[]"]:
                data["list"].append(new)
            case ["empty", name]:
                data["empty"][name] = new
            case _:
                data[name] = new
        assert pyhuml.loads(file.read_text()) == data, file.read_text()


def test_no_comment_follows_an_inline_list(tmp_path):
    (tmp_path / "data.toml").write_text('a = ["b"] # one\nc = 1 # two\n')
    file = tmp_path / "data.huml"
    file.write_text(humanconf("convert", tmp_path / "data.toml", "--to", "huml"))
    humanconf("set", "c", "1, 2", file)
    assert pyhuml.loads(file.read_text()) == {"a": ["b"], "c": [1, 2]}
    assert file.read_text().count("#") == 2

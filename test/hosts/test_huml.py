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

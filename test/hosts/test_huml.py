"""`convert --to huml`, as pyhuml reads it."""

import json
import random

import pyhuml
from support import humanconf

PIECES = [
    *'a é 🍎 8080:80 :: - -1 true null [] {} """ ``` %HUML'.split(),
    *":#,'\"\\/ \t\r\b\f\v\x01\x7f\xa0\u2028",
    *["\n", "\n", "\n\n", "\n ", "\n  ", ", ", ": ", " # ", "word"],
]


def text(rng):
    return "".join(rng.choices(PIECES, k=rng.randrange(5)))


def value(rng, depth):
    kind = rng.randrange(6 if depth < 4 else 4)
    if kind == 4:
        return [value(rng, depth + 1) for _ in range(rng.randrange(4))]
    if kind == 5:
        return {text(rng): value(rng, depth + 1) for _ in range(rng.randrange(4))}
    return text(rng) if kind else rng.choice([None, True, -7, 2**70, 1e21, 1e-7, 0.5])


def test_random_data_comes_back(tmp_path):
    rng = random.Random(1)
    small = [{text(rng): value(rng, 2)} for _ in range(300)]
    for data in [[value(rng, 0) for _ in range(5000)], {}, [], "a\nb", "a,b", *small]:
        (tmp_path / "data.json").write_text(json.dumps(data))
        written = humanconf("convert", tmp_path / "data.json", "--to", "huml")
        assert json.dumps(pyhuml.loads(written)) == json.dumps(data), written
